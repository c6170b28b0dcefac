#include "core/memory.h"

#include <stdlib.h>
#include <string.h>

#include "core/status.h"

static struct {
    void *(*allocate)(void *user, size_t size);
    void (*release)(void *user, void *memory);
    void *user;
} custom;

sd_status sd_set_allocator(void *(*allocate)(void *user, size_t size),
                           void (*release)(void *user, void *memory), void *user)
{
    if (!allocate != !release)
        return sd_fail(SD_ERROR_ARGUMENT, "give both `allocate` and `release`, or neither");
    custom.allocate = allocate;
    custom.release = release;
    custom.user = user;
    return SD_OK;
}

/* A size that overflows becomes one that sd_allocate refuses, with room to add a header. */
static size_t saturated_size(size_t count, size_t size)
{
    size_t bytes;
    return __builtin_mul_overflow(count, size, &bytes) ? PTRDIFF_MAX : sd_min(bytes, PTRDIFF_MAX);
}

void *sd_allocate(size_t count, size_t size)
{
    size_t bytes = sd_max(saturated_size(count, size), 1);
    void *memory = NULL;
    if (bytes < PTRDIFF_MAX)
        memory = custom.allocate ? custom.allocate(custom.user, bytes) : malloc(bytes);
    if (!memory)
        sd_set_message("out of memory: could not allocate %zu bytes; split the job", bytes);
    return memory;
}

void sd_release(void *memory)
{
    if (!custom.release)
        free(memory);
    else if (memory)
        custom.release(custom.user, memory);
}

static bool resize(sd_buffer *buffer, size_t bytes)
{
    void *data = sd_allocate(bytes, 1);
    if (!data)
        return false;
    if (buffer->data)
        memcpy(data, buffer->data, sd_min(buffer->bytes, bytes));
    sd_buffer_free(buffer);
    *buffer = (sd_buffer){data, bytes, true};
    return true;
}

bool sd_buffer_grow(sd_buffer *buffer, size_t count, size_t size)
{
    return resize(buffer, sd_max(saturated_size(count, size), sd_max(2 * buffer->bytes, 256)));
}

bool sd_buffer_shrink(sd_buffer *buffer, size_t bytes)
{
    return bytes >= buffer->bytes || resize(buffer, bytes);
}

void sd_buffer_free(sd_buffer *buffer)
{
    if (buffer->owned)
        sd_release(buffer->data);
    *buffer = (sd_buffer){0};
}

typedef struct sd_chunk {
    struct sd_chunk *older;
    size_t bytes; /* of the memory that follows */
} chunk;

enum { SMALLEST_CHUNK = 4096, LARGE_PIECE = 16 << 10, LARGEST_SHARED_CHUNK = 1 << 20 };

static void release_chunk(sd_arena *arena, chunk **list)
{
    chunk *first = *list;
    *list = first->older;
    arena->held -= sizeof *first + first->bytes;
    sd_release(first);
}

bool sd_arena_refill(sd_arena *arena, size_t count, size_t size)
{
    size_t needed = saturated_size(count, size) + SD_VECTOR_ALIGNMENT;
    while (arena->spares && (arena->spares->bytes < needed || SD_SEPARATE_PIECES))
        release_chunk(arena, &arena->spares);
    chunk *fresh = arena->spares;
    if (fresh) {
        arena->spares = fresh->older;
    } else {
        size_t usual = arena->roomy && needed >= LARGE_PIECE
                           ? LARGEST_SHARED_CHUNK
                           : sd_min(sd_max(arena->held, SMALLEST_CHUNK), LARGEST_SHARED_CHUNK);
        /* A large piece is mostly followed by others. In one chunk, malloc keeps their pages. */
        size_t surplus = 3 * sd_min(needed, LARGEST_SHARED_CHUNK);
        size_t bytes =
            arena->exact || SD_SEPARATE_PIECES ? needed : sd_max(needed + surplus, usual);
        fresh = sd_allocate(sizeof *fresh + bytes, 1);
        if (!fresh) {
            arena->failed = true;
            return false;
        }
        fresh->bytes = bytes;
        arena->held += sizeof *fresh + bytes;
    }
    fresh->older = arena->chunks;
    arena->chunks = fresh;
    arena->next = (char *)(fresh + 1);
    arena->left = fresh->bytes;
    return true;
}

/* Keeps the chunks as spares, since a loop that rewinds will ask for the same again. */
void sd_arena_retire(sd_arena *arena, const chunk *keep)
{
    while (arena->chunks != keep) {
        chunk *newest = arena->chunks;
        arena->chunks = newest->older;
        newest->older = arena->spares;
        arena->spares = newest;
    }
}

void sd_arena_release_chunks(sd_arena *arena)
{
    sd_arena_retire(arena, NULL);
    while (arena->spares)
        release_chunk(arena, &arena->spares);
    *arena = (sd_arena){0};
}

void *sd_take_last(sd_arena *arena, size_t count, size_t size)
{
    bool exact = arena->exact;
    arena->exact = true;
    void *memory = sd_take_aligned(arena, count, size, SD_VECTOR_ALIGNMENT);
    arena->exact = exact;
    return memory;
}

void *sd_take_zeroed(sd_arena *arena, size_t count, size_t size)
{
    void *memory = sd_take_aligned(arena, count, size, SD_VECTOR_ALIGNMENT);
    return memory ? memset(memory, 0, count * size) : NULL;
}
