/* No part of the library: configure and CMake link this program with a tier's flags, to see whether
 * the compiler can build that tier and choose it at run time. */
#ifdef __x86_64__
#include <immintrin.h>
#endif

int main(void)
{
#if defined(SD_TIER_AVX512)
    __m512i v = _mm512_set1_epi8((char)__builtin_cpu_supports("avx512bw"));
    return (int)_mm512_movepi8_mask(_mm512_shuffle_epi8(v, v));
#elif defined(SD_TIER_AVX2)
    __m256i v = _mm256_set1_epi8((char)__builtin_cpu_supports("avx2"));
    return _mm256_movemask_epi8(_mm256_shuffle_epi8(v, v));
#endif
}
