/* The signature filter of lookups, a vector of signatures at a time.
 * Invariant: a bit that only one signature has is a symbol that only one string has. */
#include "kernels/lanes.h"

enum { MOST_CLEARED = 2, ANY = -1 };

/* The lanes that have at most `most` bits. A few are quicker to clear than to count. */
SD_INLINE vec has_at_most(vec bits, uint32_t most, int cleared)
{
    if (cleared == ANY)
        return greater(splat(sd_min(most, 32) + 1, 32), count_bits(bits, 32), 32);
    SD_UNROLL
    for (int i = 0; i < cleared; i++)
        bits &= add(bits, splat((uint32_t)i < most ? UINT32_MAX : 0, 32), 32);
    return equal(bits, ZEROS, 32);
}

SD_INLINE size_t sieve(const uint32_t *signatures, size_t count, vec own, uint32_t may_lack,
                       uint32_t may_add, uint32_t *passed, int cleared)
{
    size_t found = 0;
    for (size_t first = 0; first < count; first += SD_SIEVE_PADDING) {
        uint32_t flags = 0;
        SD_UNROLL
        for (size_t lane = 0; lane < SD_SIEVE_PADDING; lane += LANES(32)) {
            vec next;
            memcpy(&next, signatures + first + lane, sizeof next);
            flags |= lane_flags(has_at_most(~next & own, may_lack, cleared) &
                                has_at_most(~own & next, may_add, cleared))
                     << lane;
        }
        for (flags &= (uint32_t)sd_low_bits(count - first); flags != 0; flags &= flags - 1)
            passed[found++] = (uint32_t)(first + (size_t)__builtin_ctz(flags));
    }
    return found;
}

size_t IN_TIER(sd_sieve)(const uint32_t *signatures, size_t count, uint32_t signature,
                         uint32_t may_lack, uint32_t may_add, uint32_t *passed)
{
    vec own = splat(signature, 32);
    size_t most = sd_max(may_lack, may_add);
    if (most <= 1)
        return sieve(signatures, count, own, may_lack, may_add, passed, 1);
    if (most <= MOST_CLEARED)
        return sieve(signatures, count, own, may_lack, may_add, passed, MOST_CLEARED);
    return sieve(signatures, count, own, may_lack, may_add, passed, ANY);
}
