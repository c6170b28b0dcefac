#include "harness.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef struct held {
    void *object;
    void (*release)(void *object);
} held;

static held *blocks;
static size_t block_count, block_capacity;

void *hold_for_test(void *object, void (*release)(void *object))
{
    if (block_count == block_capacity) {
        block_capacity = 2 * block_capacity + 1024;
        held *grown = realloc(blocks, block_capacity * sizeof *blocks);
        if (!grown)
            abort();
        blocks = grown;
    }
    blocks[block_count++] = (held){object, release};
    return object;
}

void *test_array(size_t count, size_t size)
{
    void *block = count ? calloc(count, size) : malloc(1);
    if (!block)
        abort();
    return hold_for_test(block, free);
}

size_t memory_mark(void)
{
    return block_count;
}

void release_since(size_t mark)
{
    for (; block_count > mark; block_count--)
        blocks[block_count - 1].release(blocks[block_count - 1].object);
}

sd_options options_for(const char *spec)
{
    sd_options options;
    if (sd_options_init(&options, spec) != SD_OK)
        fail_test("%s: %s", spec, sd_last_error());
    return options;
}

bool last_error_says(const char *text)
{
    for (const char *rest = sd_last_error(); *rest; rest++)
        if (strncasecmp(rest, text, strlen(text)) == 0)
            return true;
    return false;
}

bool agree(double actual, double expected)
{
    if (!isfinite(actual) || !isfinite(expected))
        return actual == expected || (isnan(actual) && isnan(expected));
    /* 1 - x, for x close to 1, has an absolute error. */
    return fabs(actual - expected) <= 1e-9 * fabs(expected) + 1e-13;
}

void report_skipped(const char *what)
{
    printf("skipped: %s\n", what);
    (void)fflush(stdout);
}

bool running_slowly(void)
{
#if defined(SD_SEPARATE_PIECES) || defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
    return true;
#elif defined(__has_feature)
#if __has_feature(address_sanitizer) || __has_feature(thread_sanitizer)
    return true;
#endif
#endif
    return getenv("SD_TEST_EMULATED") != NULL;
}
