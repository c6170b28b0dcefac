/* All of the library's memory. A function here that fails has set the message, so its caller only
 * returns SD_ERROR_MEMORY. */
#ifndef SD_CORE_MEMORY_H
#define SD_CORE_MEMORY_H

#include "core/compiler.h"
#include "stringdist.h"

/* For tests under AddressSanitizer: an arena allocates each piece by itself, so that an overrun
 * shows and every request can be made to fail. */
#ifdef SD_SEPARATE_PIECES
#include <sanitizer/asan_interface.h>
#define SD_FENCE_OFF(memory, bytes) ASAN_POISON_MEMORY_REGION(memory, bytes)
#else
#define SD_SEPARATE_PIECES 0
#define SD_FENCE_OFF(memory, bytes) ((void)0)
#endif

/* Where size_t has 32 bits, a sum that outgrows it becomes a size that no request is granted. */
SD_INLINE size_t sd_size_within(uint64_t size)
{
    return size < PTRDIFF_MAX ? (size_t)size : PTRDIFF_MAX;
}

void *sd_allocate(size_t count, size_t size);
void sd_release(void *memory);

/* An array that grows. All zeros is an empty one. It may start in borrowed memory. */
typedef struct sd_buffer {
    void *data;
    size_t bytes;
    bool owned;
} sd_buffer;

bool sd_buffer_grow(sd_buffer *buffer, size_t count, size_t size);
bool sd_buffer_shrink(sd_buffer *buffer, size_t bytes);
void sd_buffer_free(sd_buffer *buffer);

/* Makes room for `count` elements in all, and keeps the contents. */
SD_INLINE bool sd_buffer_reserve(sd_buffer *buffer, size_t count, size_t size)
{
    return (buffer->data && count <= buffer->bytes / size) || sd_buffer_grow(buffer, count, size);
}

/* Memory that is taken piece by piece and freed at once, so that no error path can leak.
 * All zeros is an empty one. */
typedef struct sd_arena {
    char *next;
    size_t left;
    struct sd_chunk *chunks, *spares;
    struct sd_worker *worker; /* whose job can cut short the work that fills it; or NULL */
    size_t held;              /* bytes allocated */
    bool failed;              /* some request was not met */
    bool exact; /* it allocates no more than each request needs, for a few large pieces */
    bool roomy; /* any large piece gets the largest chunk, for a short life with many pieces */
} sd_arena;

typedef struct sd_arena_mark {
    char *next;
    size_t left;
    struct sd_chunk *chunks;
} sd_arena_mark;

/* Enough for any vector. */
enum { SD_VECTOR_ALIGNMENT = 64 };

/* An arena that uses `storage`, aligned to 8, before it allocates. */
SD_INLINE sd_arena sd_arena_over(void *storage, size_t bytes)
{
    return (sd_arena){.next = storage, .left = bytes};
}

bool sd_arena_refill(sd_arena *arena, size_t count, size_t size);
void sd_arena_retire(sd_arena *arena, const struct sd_chunk *keep);
void sd_arena_release_chunks(sd_arena *arena);

SD_INLINE void *sd_take_aligned(sd_arena *arena, size_t count, size_t size, size_t alignment)
{
    size_t bytes;
    if (SD_UNLIKELY(__builtin_mul_overflow(count, size, &bytes) || bytes >= arena->left ||
                    arena->left - bytes < alignment || SD_SEPARATE_PIECES) &&
        !sd_arena_refill(arena, count, size))
        return NULL;
    size_t padding = -(uintptr_t)arena->next & (alignment - 1);
    char *memory = arena->next + padding;
    arena->next = memory + bytes;
    arena->left -= padding + bytes;
    SD_FENCE_OFF(arena->next, arena->left);
    return memory;
}

/* Uninitialised memory, or NULL. */
SD_INLINE void *sd_take(sd_arena *arena, size_t count, size_t size)
{
    return sd_take_aligned(arena, count, size, 8);
}

/* For a large piece that no others follow: it allocates no room for them. */
void *sd_take_last(sd_arena *arena, size_t count, size_t size);

void *sd_take_zeroed(sd_arena *arena, size_t count, size_t size);

/* Returns the end of the latest piece, from `unused` on. */
SD_INLINE void sd_give_back(sd_arena *arena, void *unused)
{
    arena->left += (size_t)(arena->next - (char *)unused);
    arena->next = unused;
}

SD_INLINE sd_arena_mark sd_mark(const sd_arena *arena)
{
    return (sd_arena_mark){arena->next, arena->left, arena->chunks};
}

/* Returns all that was taken since the mark. */
SD_INLINE void sd_rewind(sd_arena *arena, sd_arena_mark mark)
{
    if (SD_UNLIKELY(arena->chunks != mark.chunks))
        sd_arena_retire(arena, mark.chunks);
    arena->next = mark.next;
    arena->left = mark.left;
}

SD_INLINE void sd_arena_free(sd_arena *arena)
{
    if (arena->held > 0)
        sd_arena_release_chunks(arena);
}

#endif
