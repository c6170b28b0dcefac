/* What to type, for a warning or a failure of the library. */
#ifndef CLI_ADVICE_H
#define CLI_ADVICE_H

#include "base/message.h"
#include "commands/job.h"

/* It starts as {0}, and is cut where it is full. */
struct sentence {
    char text[MESSAGE_SIZE];
    size_t size;
};

void sentence_add(struct sentence *sentence, const char *format, ...) PRINTF_LIKE(2);

static inline size_t pick_at(sd_location at)
{
    return at.column == SD_NO_MATCH ? 0 : at.column;
}

/* `input` is where the problem lies; NULL if that is no file. */
void add_advice(struct sentence *out, const struct job *job, const struct input *input,
                const sd_problem *problem);

#endif
