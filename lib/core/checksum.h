/* CRC-32, as zip and PNG have it. */
#ifndef SD_CORE_CHECKSUM_H
#define SD_CORE_CHECKSUM_H

#include <stddef.h>
#include <stdint.h>

uint32_t sd_crc32(const void *bytes, size_t size);

#endif
