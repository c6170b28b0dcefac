/* Counts the features that entries lack, one entry to a bit, with carry-save adders (Muła, Kurz and
 * Lemire, "Faster population counts using AVX2 instructions", 2018).
 *
 * Invariant: for an entry that is `alive`, its bits in `left` spell the slack that it has left. To
 * add a plane is to subtract 1 where the feature is lacking, so a carry of 0 is a borrow. */
#include "kernels/vector.h"

enum { VECTOR_BITS = 8 * VECTOR_BYTES, WORDS_AHEAD = 32 };

typedef struct counter {
    vec left[SD_SLACK_BITS], alive;
} counter;

SD_INLINE vec plane_at(const uint64_t *plane, size_t word)
{
    __builtin_prefetch(plane + word + WORDS_AHEAD);
    return *(const vec *)(const void *)(plane + word);
}

/* Returns the carry. */
SD_INLINE vec add_two(vec *bit, vec x, vec y)
{
    vec carry = majority(x, y, *bit);
    *bit ^= x ^ y;
    return carry;
}

SD_INLINE void add_group(counter *c, const uint64_t *const *planes, size_t word, int bits)
{
    vec first = add_two(&c->left[0], plane_at(planes[0], word), plane_at(planes[1], word));
    vec second = add_two(&c->left[0], plane_at(planes[2], word), plane_at(planes[3], word));
    vec carry = add_two(&c->left[1], first, second);
    SD_UNROLL
    for (int bit = 2; bit < bits; bit++) {
        vec old = c->left[bit];
        c->left[bit] = ~(old ^ carry);
        carry |= old;
    }
    c->alive &= carry;
}

SD_INLINE counter counter_at(int32_t slack, int bits)
{
    counter c;
    SD_UNROLL
    for (int bit = 0; bit < bits; bit++)
        c.left[bit] = splat(-((uint64_t)slack >> bit & 1), 64);
    c.alive = splat(-(uint64_t)(slack >= 0), 64);
    return c;
}

/* `starts` has a counter for each slack. */
SD_INLINE vec survivors(const sd_plane_test *test, const counter *starts, size_t word, int bits)
{
    counter c;
    SD_UNROLL
    for (int bit = 0; bit < bits; bit++)
        c.left[bit] = starts->left[bit];
    c.alive = starts->alive;
    vec open = ONES;
    for (size_t gate = 0; gate < test->gate_count; gate++) {
        open &= plane_at(test->gates[gate], word);
        SD_UNROLL
        for (int bit = 0; bit < bits; bit++)
            c.left[bit] = choose(open, starts[gate + 1].left[bit], c.left[bit]);
        c.alive = choose(open, starts[gate + 1].alive, c.alive);
    }
    size_t at = 0;
    /* Until then, every entry is within the slack. */
    for (; at < sd_min(test->count, (size_t)test->slack[0] + 1); at += SD_PLANES_A_GROUP)
        add_group(&c, test->planes + at, word, bits);
    for (; at < test->count && any(c.alive); at += SD_PLANES_A_GROUP)
        add_group(&c, test->planes + at, word, bits);
    return c.alive;
}

SD_INLINE size_t test_range(const sd_plane_test *test, size_t first, size_t end, uint32_t *passed,
                            int bits)
{
    counter starts[SD_MOST_GATES + 1];
    for (size_t gate = 0; gate <= test->gate_count; gate++) {
        counter start = counter_at(test->slack[gate], bits);
        memcpy(starts[gate].left, start.left, (size_t)bits * sizeof(vec));
        starts[gate].alive = start.alive;
    }
    size_t count = 0;
    for (size_t at = first - first % VECTOR_BITS; at < end; at += VECTOR_BITS) {
        vec alive = survivors(test, starts, at / 64, bits);
        for (uint32_t flags = lanes_in_use(alive); flags != 0;) {
            size_t lane = (size_t)__builtin_ctz(flags) / 2, base = at + 64 * lane;
            flags &= ~(3U << 2 * lane);
            uint64_t word = lane_of(&alive, lane, 64) & sd_low_bits(sd_excess(end, base)) &
                            ~sd_low_bits(sd_excess(first, base));
            if (test->passed_before) {
                word &= ~test->passed_before[base / 64];
                test->passed_before[base / 64] |= word;
            }
            for (; word != 0; word &= word - 1)
                passed[count++] = (uint32_t)(base + (size_t)__builtin_ctzll(word));
        }
    }
    return count;
}

size_t IN_TIER(sd_test_planes)(const sd_plane_test *given, size_t first, size_t end,
                               uint32_t *passed)
{
    const sd_plane_test test = *given; /* a copy, which the stores cannot alias */
    int32_t most = test.slack[test.gate_count];
    if (most < 1 << 3)
        return test_range(&test, first, end, passed, 3);
    if (most < 1 << 5)
        return test_range(&test, first, end, passed, 5);
    if (most < 1 << 8)
        return test_range(&test, first, end, passed, 8);
    return test_range(&test, first, end, passed, SD_SLACK_BITS);
}
