/* Where an output goes: standard output, a device or pipe, or a file that is replaced only once
 * the output is complete. */
#ifndef CLI_SINK_H
#define CLI_SINK_H

#include <stdbool.h>
#include <stddef.h>
#include <string.h>
#include <sys/stat.h>

#include "output/replacement.h"

enum { SINK_BUFFER_SIZE = 1 << 16 };

struct sink {
    const char *name; /* NULL if it was never opened */
    enum temporary temporary;
    int descriptor;
    bool owns_descriptor, is_terminal;
    bool failed; /* the failure is recorded, and whatever is written later is dropped */
    struct replacement replacement;
    size_t size;
    char buffer[SINK_BUFFER_SIZE];
};

/* `path` is NULL or "-" for standard output. Call sink_close in any case. */
bool sink_open(struct sink *sink, enum temporary which, const char *path);

/* Whether it was given the name of this regular file. */
bool sink_replaces(const struct sink *sink, const struct stat *file);

/* Whether two open sinks would write over each other. */
bool sinks_collide(const struct sink *a, const struct sink *b);

void sink_write(struct sink *sink, const void *bytes, size_t size);
bool sink_flush(struct sink *sink);

static inline void sink_print(struct sink *sink, const char *text)
{
    sink_write(sink, text, strlen(text));
}

static inline void sink_put(struct sink *sink, char byte)
{
    if (sink->size == SINK_BUFFER_SIZE)
        sink_flush(sink);
    sink->buffer[sink->size++] = byte;
}

/* Puts a complete result in place, or removes what there is of another. */
bool sink_close(struct sink *sink, bool complete);

#endif
