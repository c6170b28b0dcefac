/* The instruction set that a kernel is being compiled for. */
#ifndef SD_KERNELS_TIER_H
#define SD_KERNELS_TIER_H

#include "kernels/kernel.h"

#if defined(SD_TIER_AVX512)
#define TIER_NAME "avx512"
#define IN_TIER(name) name##_avx512
#elif defined(SD_TIER_AVX2)
#define TIER_NAME "avx2"
#define IN_TIER(name) name##_avx2
#else
#define TIER_NAME "baseline"
#define IN_TIER(name) name##_baseline
#endif

/* A kernel that runs only now and then defines AMONG_SCALAR_CODE first: vectors of 64 bytes lower
 * some processors' clock, for the other code too. */
#if defined(SD_TIER_AVX512) && !defined(AMONG_SCALAR_CODE)
#define VECTOR_BYTES 64
#define X86(operation) _mm512_##operation
#define X86_VECTOR __m512i
#elif defined(SD_TIER_AVX512) || defined(SD_TIER_AVX2)
#define VECTOR_BYTES 32
#define X86(operation) _mm256_##operation
#define X86_VECTOR __m256i
#else
#define VECTOR_BYTES 16
#define X86(operation) _mm_##operation
#define X86_VECTOR __m128i
#endif

#if defined(SD_PORTABLE_KERNELS)
#elif defined(__SSE2__)
#define USE_X86
#elif defined(__aarch64__)
#define USE_NEON
#endif

extern const sd_kernel IN_TIER(sd_edit_bits), IN_TIER(sd_dl_bits), IN_TIER(sd_edit_table),
    IN_TIER(sd_edit_costs), IN_TIER(sd_any_gap), IN_TIER(sd_hamming), IN_TIER(sd_jaro),
    IN_TIER(sd_sift), IN_TIER(sd_bag), IN_TIER(sd_local), IN_TIER(sd_partial),
    IN_TIER(sd_token_set), IN_TIER(sd_wratio);
extern const sd_strip_kernel IN_TIER(sd_strip);

bool IN_TIER(sd_edit_slab)(const sd_sweep *sweep);
bool IN_TIER(sd_jaro_slab)(const sd_sweep *sweep);
void IN_TIER(sd_make_cells)(const sd_plan *plan, const sd_results_row *row, sd_cell cell,
                            void *out);
void IN_TIER(sd_transpose)(const char *cells, size_t pitch, size_t rows, size_t size, char *out,
                           size_t out_pitch);
size_t IN_TIER(sd_sieve)(const uint32_t *signatures, size_t count, uint32_t signature,
                         uint32_t may_lack, uint32_t may_add, uint32_t *passed);
size_t IN_TIER(sd_pick_ranks)(const sd_key_run *runs, size_t count, uint32_t first, uint32_t end,
                              uint32_t *ranks);
size_t IN_TIER(sd_count_few_edits)(const sd_short_query *query, const unsigned char *entries,
                                   size_t length, size_t most, uint32_t *ranks, size_t count,
                                   uint8_t *edits);
size_t IN_TIER(sd_test_planes)(const sd_plane_test *test, size_t first, size_t end,
                               uint32_t *passed);
void IN_TIER(sd_add_bitmaps)(const sd_weighted_bitmap *bitmaps, size_t count, size_t first,
                             size_t end, uint16_t *sums);
size_t IN_TIER(sd_take_sums)(uint16_t *sums, size_t count, uint16_t least, uint32_t *taken);
size_t IN_TIER(sd_advance_front)(sd_front *front, sd_edits edits);
void IN_TIER(sd_mark_slots)(const void *slots, size_t size, const unsigned char *symbols,
                            size_t count, void *table, void *high_bits);
void IN_TIER(sd_lay_out_pairs)(const sd_group *group, const sd_symbols *a, const sd_symbols *b,
                               const uint32_t *members, size_t count, void *table);
size_t IN_TIER(sd_count_byte_edits)(sd_symbols a, sd_symbols b, sd_edits edits, size_t most,
                                    sd_arena *arena);
int32_t IN_TIER(sd_run_wave)(const sd_wave *wave);
sd_direct_fn IN_TIER(sd_direct_kernel)(const sd_plan *plan);
double IN_TIER(sd_direct_jaro)(const sd_plan *plan, sd_str a, sd_str b, double bound,
                               bool only_ascii);
void IN_TIER(sd_lower_ascii)(sd_str text, char *out);
extern const sd_direct_fn IN_TIER(sd_direct_edits)[]; /* by sd_edits */
extern const sd_stored_kernels IN_TIER(sd_stored);
extern const sd_screen_kernels IN_TIER(sd_screen_text);

#endif
