#include "core/sort.h"

enum { MOST_RANKED = 96, BLOCK = 16 };

static bool is_lower(const void *x, const void *y)
{
    return *(const uint32_t *)x < *(const uint32_t *)y;
}

/* A few numbers are sorted by counting the lower ones for each, which vectorises and has no branch
 * to mispredict. */
bool sd_sort_numbers(const sd_arena *arena, uint32_t *numbers, size_t count)
{
    if (count > MOST_RANKED)
        return sd_sort_in(arena, numbers, count, sizeof *numbers, is_lower);
    int32_t keys[MOST_RANKED + BLOCK]; /* signed, as vectors compare them */
    uint8_t placed[MOST_RANKED] = {0};
    for (size_t i = 0; i < count; i++)
        keys[i] = (int32_t)(numbers[i] ^ 0x80000000U);
    memset(keys + count, 0, BLOCK * sizeof *keys);
    for (size_t first = 0; first < count; first += BLOCK) {
        int32_t lower[BLOCK] = {0};
        for (size_t j = 0; j < count; j++) {
            SD_UNROLL_BY(4)
            for (size_t i = 0; i < BLOCK; i++)
                lower[i] += keys[j] < keys[first + i];
        }
        for (size_t i = 0; i < sd_min(count - first, BLOCK); i++)
            numbers[lower[i] + placed[lower[i]]++] = (uint32_t)keys[first + i] ^ 0x80000000U;
    }
    return true;
}
