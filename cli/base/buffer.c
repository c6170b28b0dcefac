#include <config.h>

#include "base/buffer.h"

#include <stdlib.h>
#include <string.h>

#include "base/message.h"

void *allocate(size_t count, size_t size)
{
    void *memory = calloc(count ? count : 1, size);
    if (!memory)
        fail_memory();
    return memory;
}

bool buffer_reserve(struct buffer *buffer, size_t more)
{
    if (buffer->data && more <= buffer->capacity - buffer->size)
        return true;
    if (more > SIZE_MAX / 2 || buffer->size > SIZE_MAX / 2 - more)
        return fail_memory();
    size_t needed = buffer->size + more;
    size_t capacity = needed + needed / 2 + 64;
    void *data = realloc(buffer->data, capacity);
    if (!data)
        return fail_memory();
    buffer->data = data;
    buffer->capacity = capacity;
    return true;
}

bool buffer_print(struct buffer *buffer, const char *text)
{
    return buffer_append(buffer, text, strlen(text));
}

void buffer_free(struct buffer *buffer)
{
    free(buffer->data);
    *buffer = (struct buffer){0};
}

void strings_truncate(struct strings *strings, size_t count)
{
    strings->text.size = strings_start(strings, count);
    strings->ends.size = count * sizeof(size_t);
    strings->count = count;
}

void strings_drop_first(struct strings *strings, size_t count)
{
    size_t dropped = strings_start(strings, count), *ends = strings->ends.data;
    if (dropped > 0)
        memmove(strings->text.data, (char *)strings->text.data + dropped,
                strings->text.size - dropped);
    for (size_t i = count; i < strings->count; i++)
        ends[i - count] = ends[i] - dropped;
    strings_truncate(strings, strings->count - count);
}

void strings_cut(struct strings *strings, const struct span *spans, size_t count)
{
    char *text = strings->text.data;
    size_t removed = 0, next = 0, *ends = strings->ends.data;
    for (size_t i = 0; i < count; i++) {
        size_t start = spans[i].start + spans[i].size;
        size_t end = i + 1 < count ? spans[i + 1].start : strings->text.size;
        while (ends[next] < start)
            next++;
        removed += spans[i].size;
        memmove(text + start - removed, text + start, end - start);
        for (; next < strings->count && ends[next] <= end; next++)
            ends[next] -= removed;
    }
    strings->text.size -= removed;
}

void strings_free(struct strings *strings)
{
    buffer_free(&strings->text);
    buffer_free(&strings->ends);
    strings->count = 0;
}
