/* Failures and their messages. */
#ifndef SD_CORE_STATUS_H
#define SD_CORE_STATUS_H

#include "core/compiler.h"
#include "stringdist.h"

enum { SD_MESSAGE_SIZE = 512, SD_WHAT_SIZE = 256 };

#define SD_NOWHERE ((sd_location){NULL, SD_NO_MATCH, SD_NO_MATCH, SD_NO_MATCH})

typedef struct sd_failure {
    char message[SD_MESSAGE_SIZE];
    bool has_parts; /* or the message is all that there is to say */
    sd_slip slip;
    sd_location at;
    char what[SD_WHAT_SIZE];
    const char *advice;
} sd_failure;

sd_failure *sd_this_threads_failure(void);

/* Sets this thread's message. A macro adds the status, so that analysers see what is returned. */
void sd_set_message(const char *format, ...) SD_FORMATS(1);
#define sd_fail(status, ...) (sd_set_message(__VA_ARGS__), (status))

/* Adds to the message that was just set. */
void sd_extend_message(const char *format, ...) SD_FORMATS(1);

/* Makes the message from the parts of an sd_problem. The format gives `what`, and the strings of
 * `at` and `advice` are static. */
void sd_set_problem(sd_slip slip, sd_location at, const char *advice, const char *format, ...)
    SD_FORMATS(4);
#define sd_fail_at(status, at, advice, ...)                                                        \
    (sd_set_problem(SD_SLIP_NONE, at, advice, __VA_ARGS__), (status))
#define sd_fail_slip(slip, at, advice, what)                                                       \
    (sd_set_problem(slip, at, advice, what), SD_ERROR_ARGUMENT)

/* For a problem that was just set, where the usual remedy does not apply. */
void sd_replace_advice(const char *advice) __attribute__((cold));

/* For a problem that was just set, whose place is a whole array and no string. */
void sd_speak_of_array(void) __attribute__((cold));

/* For a failure that was just set, and whose cause is the options of a column. */
void sd_blame_column(size_t column) __attribute__((cold));

#define sd_fail_null(name) sd_fail(SD_ERROR_ARGUMENT, "the argument `%s` must not be NULL", (name))
#define sd_fail_cancelled() sd_fail(SD_ERROR_CANCELLED, "a callback cancelled the job")

/* Returns from the calling function on a failure. Not for use while something must be freed. */
#define SD_TRY(call)                                                                               \
    do {                                                                                           \
        sd_status status_ = (call);                                                                \
        if (status_ != SD_OK)                                                                      \
            return status_;                                                                        \
    } while (0)

#endif
