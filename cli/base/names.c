#include <config.h>

#include "base/names.h"

#include <stdio.h>

#include "base/formula.h"
#include "base/message.h"
#include "base/symbols.h"
#include "base/text.h"

enum { MOST_NUMBERS_IN_TURN = 99 };

bool fold_name(sd_str name, struct buffer *folded)
{
    name = without_guard(name);
    if (text_valid_size(name) < name.size) {
        folded->size = 0;
        return buffer_append(folded, name.data, name.size);
    }
    sd_options words;
    return library_ok(sd_options_init(&words, "lv:unit=word,ignore=compat+case")) &&
           spell_symbols(&words, name, folded);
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
