/* The parts of the benchmark that Python would slow down. The library's functions arrive as
 * pointers, because one copy of the library is loaded for each instruction set. */
#include "reference/reference.h"

#include <math.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <time.h>

typedef double distance_fn(const char *method, const char *a, const char *b);
typedef sd_status compare_fn(const sd_options *options, sd_str a, sd_str b, double *out);
typedef sd_status best_fn(const sd_index *index, sd_str x, sd_match *out);
typedef sd_status join_fn(const sd_index *index, const sd_query *query, const sd_str *x, size_t nx,
                          sd_row_fn receive, void *user);
typedef sd_status find_all_fn(const sd_options *options, sd_str pattern, sd_str text, size_t window,
                              sd_place_fn receive, void *user);
typedef sd_status link_fn(const sd_linker *linker, const sd_str *const *columns, size_t n,
                          const sd_query *query, sd_links **out);
typedef void free_links_fn(sd_links *links);

/* Python is the only caller. */
#pragma GCC diagnostic ignored "-Wmissing-prototypes"

/* ---- Options, so that Python need not know their layout ---- */

size_t options_size(void)
{
    return sizeof(sd_options);
}

void set_threads(sd_options *options, size_t threads)
{
    options->threads = (int)threads;
}

void set_costs(sd_options *options, const sd_costs *costs)
{
    options->costs = costs;
}

size_t query_size(void)
{
    return sizeof(sd_query);
}

void set_query(sd_query *query, size_t k, size_t threads)
{
    query->k = k;
    query->threads = (int)threads;
}

/* ---- One call at a time ---- */

/* Every string is followed by a NUL. */
void distance_each(distance_fn *distance, const char *spec, const sd_str *a, const sd_str *b,
                   size_t n, double *out)
{
    for (size_t i = 0; i < n; i++)
        out[i] = distance(spec, a[i].data, b[i].data);
}

sd_status compare_each(compare_fn *compare, const sd_options *options, const sd_str *a,
                       const sd_str *b, size_t n, double *out)
{
    sd_status status = SD_OK;
    for (size_t i = 0; i < n && status == SD_OK; i++)
        status = compare(options, a[i], b[i], &out[i]);
    return status;
}

sd_status best_each(best_fn *best, const sd_index *index, const sd_str *x, size_t nx, sd_match *out)
{
    sd_status status = SD_OK;
    for (size_t i = 0; i < nx && status == SD_OK; i++)
        status = best(index, x[i], &out[i]);
    return status;
}

sd_status compare_with_all(compare_fn *compare, const sd_options *options, const sd_str *x,
                           size_t nx, const sd_str *table, size_t nt, sd_match *out)
{
    for (size_t i = 0; i < nx; i++) {
        out[i] = (sd_match){SD_NO_MATCH, INFINITY};
        for (size_t j = 0; j < nt; j++) {
            double distance;
            sd_status status = compare(options, x[i], table[j], &distance);
            if (status != SD_OK)
                return status;
            if (distance < out[i].distance)
                out[i] = (sd_match){j, distance};
        }
    }
    return SD_OK;
}

sd_status link_each(link_fn *link, free_links_fn *free_links, const sd_linker *linker,
                    const sd_str *const *columns, size_t column_count, size_t n, size_t *found,
                    double *seconds)
{
    for (size_t i = 0; i < n; i++) {
        const sd_str *row[SD_MAX_COLUMNS];
        for (size_t c = 0; c < column_count; c++)
            row[c] = columns[c] + i;
        struct timespec start, end;
        sd_links *links;
        (void)timespec_get(&start, TIME_UTC);
        sd_status status = link(linker, row, 1, NULL, &links);
        if (status != SD_OK)
            return status;
        found[i] = links->rows[0].linked ? links->rows[0].index : SD_NO_MATCH;
        free_links(links);
        (void)timespec_get(&end, TIME_UTC);
        seconds[i] =
            difftime(end.tv_sec, start.tv_sec) + (double)(end.tv_nsec - start.tv_nsec) / 1e9;
    }
    return SD_OK;
}

/* What one query found, in a form that does not depend on the order. */
typedef struct digest {
    size_t count, index_sum;
    double distance_sum;
} digest;

int digest_matches(void *digests, size_t row, const sd_match *matches, size_t count)
{
    digest *out = (digest *)digests + row;
    *out = (digest){count, 0, 0};
    for (size_t i = 0; i < count; i++) {
        out->index_sum += matches[i].index;
        out->distance_sum += matches[i].distance;
    }
    return 0;
}

sd_status join_in_calls(join_fn *join, const sd_index *index, const sd_query *query,
                        const sd_str *x, size_t nx, size_t queries_a_call, digest *out)
{
    sd_status status = SD_OK;
    for (size_t i = 0; i < nx && status == SD_OK; i += queries_a_call) {
        size_t count = nx - i < queries_a_call ? nx - i : queries_a_call;
        status = join(index, query, x + i, count, digest_matches, out + i);
    }
    return status;
}

typedef struct places {
    sd_place *next, *end;
} places;

static int keep_place(void *context, sd_place place)
{
    places *kept = context;
    if (kept->next == kept->end)
        return 1;
    *kept->next++ = place;
    return 0;
}

/* `count` is the room in `out`, and then the number of places. */
sd_status gather_places(find_all_fn *find_all, const sd_options *options, const sd_str operands[2],
                        sd_place *out, size_t *count)
{
    places kept = {out, out + *count};
    sd_status status = find_all(options, operands[0], operands[1], 0, keep_place, &kept);
    *count = (size_t)(kept.next - out);
    return status;
}

/* ---- The textbook Sift, with the default options ---- */

enum { SIFT_OFFSET = 5 };

void sift3_matrix(const ref_text *a, size_t na, const ref_text *b, size_t nb, double *out)
{
    for (size_t i = 0; i < na; i++)
        for (size_t j = 0; j < nb; j++)
            *out++ = ref_sift3(a[i], b[j], SIFT_OFFSET);
}

void sift4_matrix(const ref_text *a, size_t na, const ref_text *b, size_t nb, double *out)
{
    for (size_t i = 0; i < na; i++)
        for (size_t j = 0; j < nb; j++)
            *out++ = ref_sift4(a[i], b[j], SIFT_OFFSET, 1);
}

/* ---- What the host gives two threads ---- */

/* Independent sums keep a core busy, so that two threads that share one gain little. */
static void *spin(void *rounds)
{
    uint64_t sums[8] = {1, 2, 3, 4, 5, 6, 7, 8};
    for (size_t left = *(const size_t *)rounds; left > 0; left--) {
#pragma GCC unroll 8
        for (size_t i = 0; i < 8; i++) {
            sums[i] += left;
            __asm__ volatile("" : "+r"(sums[i]));
        }
    }
    return NULL;
}

/* On 1 or 2 threads. Returns 0, or why the second did not start. */
int plain_loop(size_t rounds, size_t threads)
{
    size_t share = rounds / threads;
    pthread_t second;
    int error = threads > 1 ? pthread_create(&second, NULL, spin, &share) : 0;
    spin(&share);
    return threads > 1 && error == 0 ? pthread_join(second, NULL) : error;
}

/* ---- An allocator that records its peak ---- */

typedef union block_header {
    size_t size;
    max_align_t alignment;
} block_header;

static atomic_size_t bytes_held, most_bytes_held;

void *counting_allocate(void *user, size_t size)
{
    (void)user;
    block_header *block = malloc(sizeof *block + size);
    if (!block)
        return NULL;
    block->size = size;
    size_t held = atomic_fetch_add(&bytes_held, size) + size;
    size_t most = atomic_load(&most_bytes_held);
    while (held > most && !atomic_compare_exchange_weak(&most_bytes_held, &most, held))
        continue;
    return block + 1;
}

void counting_release(void *user, void *memory)
{
    (void)user;
    if (!memory)
        return;
    block_header *block = (block_header *)memory - 1;
    atomic_fetch_sub(&bytes_held, block->size);
    free(block);
}

/* The peak since the last call. */
size_t take_peak(void)
{
    return atomic_exchange(&most_bytes_held, atomic_load(&bytes_held));
}
