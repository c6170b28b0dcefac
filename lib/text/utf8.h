/* Strict UTF-8: no overlong forms, no surrogates, nothing above U+10FFFF. */
#ifndef SD_TEXT_UTF8_H
#define SD_TEXT_UTF8_H

#include <string.h>

#include "core/compiler.h"
#include "stringdist.h"

SD_INLINE int sd_utf8_continues(unsigned char byte)
{
    return (byte & 0xc0) == 0x80;
}

/* The first byte is lowest. */
SD_INLINE uint64_t sd_four_bytes(const char *text)
{
    const unsigned char *bytes = (const unsigned char *)text;
    return bytes[0] | (uint32_t)bytes[1] << 8 | (uint32_t)bytes[2] << 16 | (uint32_t)bytes[3] << 24;
}

SD_INLINE uint64_t sd_eight_bytes(const char *text)
{
    return sd_four_bytes(text) | sd_four_bytes(text + 4) << 32;
}

/* Where one of four pieces of `piece_size` bytes starts, if they are to cover `size` bytes. Pieces
 * that overlap spare the branches that no processor can predict, and read nothing past the end. */
SD_INLINE size_t sd_piece_at(size_t piece, size_t piece_size, size_t size)
{
    return piece == 3 ? size - piece_size : sd_min(piece * piece_size, size - piece_size);
}

/* The bytes of those four pieces, of 4 or 16 bytes, on top of each other in one word. */
SD_INLINE uint64_t sd_merge_pieces(const char *bytes, size_t size, size_t piece_size)
{
    uint64_t seen = 0;
    SD_UNROLL
    for (size_t piece = 0; piece < 4; piece++) {
        uint64_t words[2] = {0, 0};
        memcpy(words, bytes + sd_piece_at(piece, piece_size, size), piece_size);
        seen |= words[0] | words[1];
    }
    return seen;
}

SD_INLINE bool sd_is_ascii(sd_str text)
{
    uint64_t seen = 0;
    if (text.size >= 4 && text.size <= 16) {
        seen = sd_merge_pieces(text.data, text.size, 4);
    } else if (text.size > 16 && text.size <= 64) {
        seen = sd_merge_pieces(text.data, text.size, 16);
    } else {
        unsigned char any = 0;
        for (size_t i = 0; i < text.size; i++)
            any |= (unsigned char)text.data[i];
        seen = any;
    }
    return (seen & 0x8080808080808080U) == 0;
}

SD_INLINE size_t sd_utf8_size(uint32_t code_point)
{
    return (size_t)1 + (code_point >= 0x80) + (code_point >= 0x800) + (code_point >= 0x10000);
}

/* Returns the size. */
SD_INLINE size_t sd_utf8_write(uint32_t code_point, unsigned char *out)
{
    size_t size = sd_utf8_size(code_point);
    for (size_t at = size - 1; at > 0; at--, code_point >>= 6)
        out[at] = (unsigned char)(0x80 | (code_point & 0x3f));
    out[0] = (unsigned char)(size == 1 ? code_point : (0xff00U >> size) | code_point);
    return size;
}

/* Reads the code point at `bytes`, of which left >= 1 remain. Returns its size, or 0 if invalid. */
SD_INLINE size_t sd_utf8_read(const unsigned char *bytes, size_t left, uint32_t *code_point)
{
    uint32_t lead = bytes[0];
    *code_point = lead;
    if (lead < 0x80)
        return 1;
    if (lead < 0xc2 || left < 2 || !sd_utf8_continues(bytes[1]))
        return 0;
    uint32_t tail = bytes[1] & 0x3fU;
    if (lead < 0xe0) {
        *code_point = (lead & 0x1f) << 6 | tail;
        return 2;
    }
    if (left < 3 || !sd_utf8_continues(bytes[2]))
        return 0;
    tail = tail << 6 | (bytes[2] & 0x3fU);
    if (lead < 0xf0) {
        *code_point = (lead & 0x0f) << 12 | tail;
        return *code_point >= 0x800 && (*code_point & 0xf800) != 0xd800 ? 3 : 0;
    }
    if (lead > 0xf4 || left < 4 || !sd_utf8_continues(bytes[3]))
        return 0;
    *code_point = (lead & 0x07) << 18 | tail << 6 | (bytes[3] & 0x3fU);
    return *code_point >= 0x10000 && *code_point <= 0x10ffff ? 4 : 0;
}

/* The bytes before the first that is not valid. */
SD_INLINE size_t sd_valid_utf8_size(sd_str text)
{
    uint32_t code_point;
    size_t at = 0, size = 1;
    for (; at < text.size && size > 0; at += size)
        size = sd_utf8_read((const unsigned char *)text.data + at, text.size - at, &code_point);
    return at;
}

SD_INLINE bool sd_is_valid_utf8(sd_str text)
{
    return sd_valid_utf8_size(text) == text.size;
}

#endif
