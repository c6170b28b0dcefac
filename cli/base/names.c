#include <config.h>

#include "base/names.h"

#include <stdio.h>
#include <stdlib.h>

#include <utf8proc.h>

#include "base/formula.h"
#include "base/message.h"
#include "base/text.h"

enum { LONGEST_FOLDED_NAME = 1024, MOST_NUMBERS_IN_TURN = 99 };

static bool append_words(struct buffer *words, sd_str text)
{
    bool after_space = false;
    for (sd_str rest = text_trim(text); rest.size > 0;) {
        const char *start = rest.data;
        bool space = is_space(text_take_character(&rest));
        if (!space && ((after_space && !buffer_append(words, " ", 1)) ||
                       !buffer_append(words, start, (size_t)(rest.data - start))))
            return false;
        after_space = space;
    }
    return true;
}

bool fold_name(sd_str name, struct buffer *folded)
{
    folded->size = 0;
    name = without_guard(name);
    /* Normalizing takes quadratic time on a long run of accents. */
    if (name.size == 0 || name.size > LONGEST_FOLDED_NAME)
        return append_words(folded, name);
    uint8_t *mapped = NULL;
    utf8proc_ssize_t size = utf8proc_map(
        (const uint8_t *)name.data, (utf8proc_ssize_t)name.size, &mapped,
        UTF8PROC_STABLE | UTF8PROC_COMPOSE | UTF8PROC_COMPAT | UTF8PROC_CASEFOLD | UTF8PROC_IGNORE);
    if (size == UTF8PROC_ERROR_NOMEM)
        return fail_memory();
    bool ok = append_words(folded, size < 0 ? name : (sd_str){(char *)mapped, (size_t)size});
    free(mapped);
    return ok;
}

bool add_distinct_name(struct strings *names, struct string_set *folded, sd_str name,
                       const struct string_set *reserved)
{
    struct buffer full = {0}, key = {0};
    bool ok = buffer_append(&full, name.data, name.size);
    for (size_t number = 2; ok; number++) {
        ok = fold_name(buffer_text(&full), &key);
        if (!ok || (string_set_find(folded, buffer_text(&key)) == NOT_FOUND &&
                    (!reserved || string_set_find(reserved, buffer_text(&key)) == NOT_FOUND)))
            break;
        /* Counting through thousands of namesakes would take quadratic time. */
        if (number > MOST_NUMBERS_IN_TURN && number < names->count)
            number = names->count;
        char suffix[32];
        snprintf(suffix, sizeof suffix, "_%zu", number);
        full.size = name.size;
        ok = buffer_print(&full, suffix);
    }
    size_t column;
    ok = ok && string_set_add(folded, buffer_text(&key), &column) &&
         strings_append(names, buffer_text(&full));
    buffer_free(&full);
    buffer_free(&key);
    return ok;
}
