/* Single lanes in an array of vectors of any size. `bits` is the width of a lane, and a constant.
 * Compilers vectorise the loops over these. */
#ifndef SD_KERNELS_LANE_ACCESS_H
#define SD_KERNELS_LANE_ACCESS_H

#include "core/compiler.h"

/* Calls function(arguments..., bits) with `bits` as a constant. */
#define WITH_BITS(bits, function, ...)                                                             \
    ((bits) == 8    ? function(__VA_ARGS__, 8)                                                     \
     : (bits) == 16 ? function(__VA_ARGS__, 16)                                                    \
     : (bits) == 32 ? function(__VA_ARGS__, 32)                                                    \
                    : function(__VA_ARGS__, 64))

typedef uint16_t aliased_u16 __attribute__((may_alias));
typedef uint32_t aliased_u32 __attribute__((may_alias));
typedef uint64_t aliased_u64 __attribute__((may_alias));

SD_INLINE uint64_t lane_of(const void *vectors, size_t lane, int bits)
{
    return bits == 8    ? ((const uint8_t *)vectors)[lane]
           : bits == 16 ? ((const aliased_u16 *)vectors)[lane]
           : bits == 32 ? ((const aliased_u32 *)vectors)[lane]
                        : ((const aliased_u64 *)vectors)[lane];
}

SD_INLINE void set_lane(void *vectors, size_t lane, uint64_t value, int bits)
{
    if (bits == 8)
        ((uint8_t *)vectors)[lane] = (uint8_t)value;
    else if (bits == 16)
        ((aliased_u16 *)vectors)[lane] = (uint16_t)value;
    else if (bits == 32)
        ((aliased_u32 *)vectors)[lane] = (uint32_t)value;
    else
        ((aliased_u64 *)vectors)[lane] = value;
}

#endif
