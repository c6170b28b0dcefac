/* Checked allocation. Whatever fails here has recorded "out of memory". */
#ifndef CLI_BUFFER_H
#define CLI_BUFFER_H

#include <stdbool.h>
#include <stddef.h>
#include <string.h>

#include <stringdist.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* A zeroed array, not NULL even for a count of 0. */
void *allocate(size_t count, size_t size);

/* Bytes, or items of one type, that grow at the end. It starts as {0}. */
struct buffer {
    void *data;
    size_t size, capacity;
};

bool buffer_reserve(struct buffer *buffer, size_t more);
bool buffer_print(struct buffer *buffer, const char *text);
void buffer_free(struct buffer *buffer);

static inline bool buffer_append(struct buffer *buffer, const void *bytes, size_t size)
{
    if (size == 0)
        return true;
    if ((!buffer->data || size > buffer->capacity - buffer->size) && !buffer_reserve(buffer, size))
        return false;
    memcpy((char *)buffer->data + buffer->size, bytes, size);
    buffer->size += size;
    return true;
}

static inline sd_str buffer_text(const struct buffer *buffer)
{
    return (sd_str){buffer->data ? buffer->data : "", buffer->size};
}

/* Strings that lie end to end, at a cost of one offset each. It starts as {0}. */
struct strings {
    struct buffer text, ends;
    size_t count;
};

void strings_truncate(struct strings *strings, size_t count);
void strings_drop_first(struct strings *strings, size_t count);
void strings_free(struct strings *strings);

/* Bytes of that text, all within one string. */
struct span {
    size_t start, size;
};

/* Removes the spans, which are in order and not empty. */
void strings_cut(struct strings *strings, const struct span *spans, size_t count);

static inline bool strings_append(struct strings *strings, sd_str text)
{
    if (!buffer_append(&strings->text, text.data, text.size) ||
        !buffer_append(&strings->ends, &strings->text.size, sizeof(size_t)))
        return false;
    strings->count++;
    return true;
}

static inline size_t strings_start(const struct strings *strings, size_t position)
{
    return position ? ((const size_t *)strings->ends.data)[position - 1] : 0;
}

/* Valid until the next append. */
static inline sd_str strings_at(const struct strings *strings, size_t position)
{
    size_t start = strings_start(strings, position);
    return (sd_str){buffer_text(&strings->text).data + start,
                    strings_start(strings, position + 1) - start};
}

#endif
