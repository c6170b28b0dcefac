/* Counts of q-grams, and when each was first met, which decides stringdist's order of them. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "front.h"

/* The counter has no progress callback, so it gets its text in parts. */
enum { PART_BYTES = 1 << 16 };

typedef struct table {
    size_t size, groups, filled, bytes;
    sd_str *grams; /* in the order of their bytes */
    char *text;
    double *counts;
} table;

static void free_counter(void *counter)
{
    sd_qgrams_free(counter);
}

/* Each part starts again with the last q - 1 symbols of the part before. */
static void add_long_string(job *work, sd_qgrams *counter, const char *name, sd_str text)
{
    sd_unit unit = work->options.unit;
    size_t start = 0, end = 0;
    for (int symbols = 1; symbols < work->options.q && end < text.size; symbols++)
        end += symbol_size(text, end, unit);
    while (end < text.size) {
        size_t next = start;
        for (; next - start < PART_BYTES && end < text.size; end += symbol_size(text, end, unit))
            next += symbol_size(text, next, unit);
        check(work, sd_qgrams_add(counter, name, &(sd_str){text.data + start, end - start}, 1));
        R_CheckUserInterrupt();
        start = next;
    }
}

static void add_group(job *work, sd_qgrams *counter, size_t position, strings group)
{
    char name[24];
    snprintf(name, sizeof name, "%lu", (unsigned long)position);
    size_t first = 0, bytes = 0;
    for (size_t i = 0; i < group.count; i++) {
        bool is_long = group.items[i].size > PART_BYTES;
        bytes += group.items[i].size + 1;
        if (bytes <= PART_BYTES)
            continue;
        check(work, sd_qgrams_add(counter, name, group.items + first, i - first + !is_long));
        R_CheckUserInterrupt();
        if (is_long)
            add_long_string(work, counter, name, group.items[i]);
        first = i + 1, bytes = 0;
    }
    check(work, sd_qgrams_add(counter, name, group.items + first, group.count - first));
}

static int measure_gram(void *user, sd_str gram, const uint64_t *counts)
{
    (void)counts;
    ((table *)user)->bytes += gram.size;
    return 0;
}

static int copy_gram(void *user, sd_str gram, const uint64_t *counts)
{
    table *out = user;
    out->grams[out->filled] = (sd_str){memcpy(out->text, gram.data, gram.size), gram.size};
    out->text += gram.size;
    for (size_t group = 0; group < out->groups; group++)
        out->counts[out->filled * out->groups + group] = (double)counts[group];
    out->filled++;
    return 0;
}

static int compare_grams(const void *first, const void *second)
{
    const sd_str *a = first, *b = second;
    int order = memcmp(a->data, b->data, smaller(a->size, b->size));
    return order ? order : (a->size > b->size) - (a->size < b->size);
}

/* Numbers the text's q-grams that have no number in `met` yet. */
static void meet_grams(const sd_options *options, const table *all, sd_str text, double *met,
                       size_t *met_count)
{
    size_t start = 0, end = 0;
    for (int symbols = 1; end < text.size && *met_count < all->size;
         symbols += symbols < options->q) {
        end += symbol_size(text, end, options->unit);
        if (symbols < options->q)
            continue;
        sd_str gram = {text.data + start, end - start};
        const sd_str *found = bsearch(&gram, all->grams, all->size, sizeof gram, compare_grams);
        if (found && met[found - all->grams] == 0)
            met[found - all->grams] = (double)++*met_count;
        if (start % PART_BYTES < sizeof(int32_t))
            R_CheckUserInterrupt();
        start += symbol_size(text, start, options->unit);
    }
}

static SEXP first_meetings(const sd_options *options, const table *all, const strings *groups)
{
    SEXP met = PROTECT(Rf_allocVector(REALSXP, (R_xlen_t)all->size));
    for (size_t i = 0; i < all->size; i++)
        REAL(met)[i] = 0;
    size_t met_count = 0;
    for (size_t group = 0; group < all->groups; group++)
        for (size_t i = 0; i < groups[group].count && met_count < all->size; i++)
            meet_grams(options, all, groups[group].items[i], REAL(met), &met_count);
    UNPROTECT(1);
    return met;
}

static SEXP grams_as_vector(const table *all, sd_unit unit)
{
    if (unit == SD_UNIT_INT32) {
        SEXP symbols = Rf_allocVector(INTSXP, (R_xlen_t)(all->bytes / sizeof(int32_t)));
        if (all->size > 0)
            memcpy(INTEGER(symbols), all->grams[0].data, all->bytes);
        return symbols;
    }
    SEXP texts = PROTECT(Rf_allocVector(STRSXP, (R_xlen_t)all->size));
    for (size_t i = 0; i < all->size; i++)
        SET_STRING_ELT(texts, (R_xlen_t)i, r_string(all->grams[i]));
    UNPROTECT(1);
    return texts;
}

SEXP qgrams(SEXP settings, SEXP groups)
{
    job work;
    begin_job(&work, settings);
    SEXP owner = PROTECT(new_owner(free_counter));
    sd_qgrams *counter;
    sd_status status = sd_qgrams_new(&work.options, &counter);
    R_SetExternalPtrAddr(owner, counter);
    check(&work, status);
    table all = {.groups = (size_t)XLENGTH(groups)};
    strings *texts = (strings *)R_alloc(all.groups, sizeof *texts);
    for (size_t group = 0; group < all.groups; group++) {
        texts[group] = strings_of(VECTOR_ELT(groups, (R_xlen_t)group));
        add_group(&work, counter, group, texts[group]);
    }
    all.size = sd_qgrams_size(counter);
    check(&work, sd_qgrams_walk(counter, measure_gram, &all));
    SEXP result = PROTECT(Rf_mkNamed(VECSXP, (const char *[]){"counts", "grams", "met", ""}));
    all.counts =
        REAL(SET_VECTOR_ELT(result, 0, Rf_allocMatrix(REALSXP, (int)all.groups, (int)all.size)));
    all.grams = (sd_str *)R_alloc(all.size, sizeof *all.grams);
    all.text = R_alloc(all.bytes, 1);
    check(&work, sd_qgrams_walk(counter, copy_gram, &all));
    release_owned(owner);
    SET_VECTOR_ELT(result, 1, grams_as_vector(&all, work.options.unit));
    SET_VECTOR_ELT(result, 2, first_meetings(&work.options, &all, texts));
    UNPROTECT(2);
    return result;
}
