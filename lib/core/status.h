/* Failures and their messages. */
#ifndef SD_CORE_STATUS_H
#define SD_CORE_STATUS_H

#include "stringdist.h"

enum { SD_MESSAGE_SIZE = 512 };

/* Sets this thread's message. A macro adds the status, so that analysers see what is returned. */
void sd_set_message(const char *format, ...) __attribute__((format(printf, 1, 2), cold));
#define sd_fail(status, ...) (sd_set_message(__VA_ARGS__), (status))

/* Adds to the message that was just set. */
void sd_extend_message(const char *format, ...) __attribute__((format(printf, 1, 2), cold));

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
