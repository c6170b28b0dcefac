/* What the tool says on standard error. Control characters in a message are written as escapes. */
#ifndef CLI_MESSAGE_H
#define CLI_MESSAGE_H

#include <stdbool.h>

#include <stringdist.h>

#define PRINTF_LIKE(position) __attribute__((format(printf, position, (position) + 1)))

/* Fixed buffers, so that running out of memory can be reported too. */
enum { MESSAGE_SIZE = 4096 };

enum failure {
    FAILURE_NONE,
    FAILURE_GENERAL,
    FAILURE_USAGE,
    FAILURE_FIELD_LIMIT,
    FAILURE_CLOSED_PIPE
};

/* Keeps the first failure, for main to report. */
void failure_record(enum failure kind, const char *format, ...) PRINTF_LIKE(2);
void failure_append(const char *format, ...) PRINTF_LIKE(1);
enum failure failure_kind(void);
void failure_print(void);
void failure_clear(void);

/* These are false, so that a function can end with `return fail(...)`. */
static inline bool failed(void)
{
    return false;
}
#define fail_as(kind, ...) (failure_record(kind, __VA_ARGS__), failed())
#define fail(...) fail_as(FAILURE_GENERAL, __VA_ARGS__)
#define fail_usage(...) fail_as(FAILURE_USAGE, __VA_ARGS__)
#define fail_memory() fail("out of memory")

enum failure failure_of(sd_status status);

/* Whether a call of the library succeeded; if not, its message becomes the failure. */
bool library_ok(sd_status status);

void warning(const char *format, ...) PRINTF_LIKE(1);

/* What the tool chose where the user left it open. It is muted with the warnings. */
void notice(const char *format, ...) PRINTF_LIKE(1);

/* Returns the setting that it replaces. */
bool warnings_mute(bool mute);

/* Adds to the closing line, which is printed only once the result is complete. */
void summary_append(const char *format, ...) PRINTF_LIKE(1);
void summary_print(void);

static inline const char *plural(size_t count)
{
    return count == 1 ? "" : "s";
}

#endif
