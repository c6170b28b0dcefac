/* The rule of sharing. The codes are the library's, which other tests hold to its peers. */
#include "memory.h"
#include "reference.h"

#include <stdlib.h>
#include <string.h>

typedef struct codes {
    char *each[2];
    size_t count;
} codes;

static int keep(void *user, sd_str code)
{
    codes *kept = user;
    kept->each[kept->count++] = memcpy(allocate_array(code.size + 1, 1), code.data, code.size);
    return 0;
}

static codes codes_of(const sd_method *method, ref_text text)
{
    sd_options options;
    codes found = {0};
    if (sd_options_init(&options, "soundex:unit=int32") != SD_OK)
        abort();
    options.method = method;
    sd_str values = {(const char *)text.symbols, text.length * sizeof *text.symbols};
    if (sd_phonetic_codes(&options, values, keep, &found) != SD_OK)
        abort();
    return found;
}

bool ref_is_phonetic(const sd_method *method)
{
    static const char *const names[] = {"soundex", "double_metaphone", "cologne", "nysiis"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        if (strcmp(sd_method_name(method), names[i]) == 0)
            return true;
    return false;
}

double ref_shared_code(const sd_method *method, ref_text a, ref_text b)
{
    codes x = codes_of(method, a), y = codes_of(method, b);
    bool shared =
        a.length == b.length && memcmp(a.symbols, b.symbols, a.length * sizeof *a.symbols) == 0;
    for (size_t i = 0; i < x.count; i++)
        for (size_t j = 0; j < y.count; j++)
            shared |= strcmp(x.each[i], y.each[j]) == 0;
    for (size_t i = 0; i < 2; i++) {
        free(x.each[i]);
        free(y.each[i]);
    }
    return !shared;
}
