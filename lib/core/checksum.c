#include "core/checksum.h"

static const uint32_t POLYNOMIAL = 0xedb88320;

uint32_t sd_crc32(const void *bytes, size_t size)
{
    uint32_t table[256], crc = UINT32_MAX;
    for (uint32_t byte = 0; byte < 256; byte++) {
        table[byte] = byte;
        for (int bit = 0; bit < 8; bit++)
            table[byte] = table[byte] >> 1 ^ (table[byte] & 1 ? POLYNOMIAL : 0);
    }
    for (size_t at = 0; at < size; at++)
        crc = crc >> 8 ^ table[(crc ^ ((const unsigned char *)bytes)[at]) & 255];
    return ~crc;
}
