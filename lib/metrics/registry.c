/* The list of methods: the built-in ones, and then those that the program has registered. */
#include "core/ascii.h"
#include "core/status.h"
#include "core/system.h"
#include "metrics/registered.h"

/* A line here registers the entry sd_NAME_method of a file in this folder. */
#define BUILT_IN_METHODS(METHOD)                                                                   \
    METHOD(hamming)                                                                                \
    METHOD(lcs)                                                                                    \
    METHOD(lv)                                                                                     \
    METHOD(osa)                                                                                    \
    METHOD(dl)                                                                                     \
    METHOD(qgram)                                                                                  \
    METHOD(jaccard)                                                                                \
    METHOD(cosine)                                                                                 \
    METHOD(jw)                                                                                     \
    METHOD(jaro_winkler)                                                                           \
    METHOD(sift3)                                                                                  \
    METHOD(sift4)                                                                                  \
    METHOD(sift4_simple)                                                                           \
    METHOD(sift4_general)                                                                          \
    METHOD(soundex)                                                                                \
    METHOD(tfidf)                                                                                  \
    METHOD(dice)                                                                                   \
    METHOD(overlap)                                                                                \
    METHOD(partial_ratio)                                                                          \
    METHOD(token_set_ratio)                                                                        \
    METHOD(wratio)                                                                                 \
    METHOD(smith_waterman)                                                                         \
    METHOD(number)                                                                                 \
    METHOD(date)                                                                                   \
    METHOD(phone)                                                                                  \
    METHOD(double_metaphone)                                                                       \
    METHOD(cologne)                                                                                \
    METHOD(nysiis)

enum { METHODS_OF_FIRST_RELEASE = 15 }; /* later ones follow them */

#define DECLARE(name) extern const sd_method sd_##name##_method;
BUILT_IN_METHODS(DECLARE)

#define ADDRESS(name) &sd_##name##_method,
static const sd_method *const built_in[] = {BUILT_IN_METHODS(ADDRESS)};

size_t sd_method_count(void)
{
    return SD_COUNT_OF(built_in) + atomic_load(&sd_registered_count);
}

const sd_method *sd_method_at(size_t position)
{
    return position < SD_COUNT_OF(built_in) ? sd_as_listed(built_in[position])
                                            : sd_registered_at(position - SD_COUNT_OF(built_in));
}

const sd_method *sd_method_named(sd_str name)
{
    const sd_method *method;
    for (size_t i = 0; (method = sd_method_at(i)); i++)
        if (sd_ascii_is(name, method->name))
            break;
    return method;
}

const sd_method *sd_method_find(const char *name)
{
    return name ? sd_method_named(sd_ascii_trim(sd_cstr(name))) : NULL;
}

const char *sd_method_name(const sd_method *method)
{
    return method ? method->name : NULL;
}

const char *sd_method_description(const sd_method *method)
{
    return method ? method->description : NULL;
}

unsigned sd_method_reads(const sd_method *method)
{
    return method ? method->reads : 0;
}

/* Whether it is built in, and came after release 1.0.0: programs may have used its name by then. */
static bool yields_its_name(const sd_method *method)
{
    for (size_t i = METHODS_OF_FIRST_RELEASE; i < SD_COUNT_OF(built_in); i++)
        if (built_in[i] == method)
            return true;
    return false;
}

static sd_status add_by_name(const sd_metric *metric)
{
    const sd_method *namesake = sd_method_find(metric->name);
    if (namesake && !yields_its_name(namesake))
        return sd_fail(SD_ERROR_ARGUMENT, "a method is named '%s' already: choose another name",
                       metric->name);
    return sd_add_registered(metric, namesake);
}

sd_status sd_method_register(const sd_metric *metric)
{
    static sd_mutex lock = SD_MUTEX_INIT;
    if (!metric)
        return sd_fail_null("metric");
    SD_TRY(sd_check_metric(metric));
    sd_lock(&lock);
    sd_status status = add_by_name(metric);
    sd_unlock(&lock);
    return status;
}
