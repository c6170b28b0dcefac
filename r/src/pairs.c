/* A growing list of pairs, which callbacks fill without R's allocator. */
#include <limits.h>
#include <stdlib.h>

#include "front.h"

struct pair {
    int left, right;
    double value;
};

pair_list new_pairs(void)
{
    return (pair_list){.owner = new_owner(free)};
}

int add_pair(pair_list *pairs, size_t left, size_t right, double value)
{
    if (pairs->count == pairs->capacity) {
        size_t capacity = pairs->capacity + pairs->capacity / 2 + 256;
        if (capacity > INT_MAX) /* the most rows of a data frame */
            capacity = INT_MAX;
        bool fits = capacity > pairs->count && capacity <= SIZE_MAX / sizeof(struct pair);
        struct pair *items = fits ? realloc(pairs->items, capacity * sizeof *items) : NULL;
        if (!items) {
            pairs->is_full = true;
            return 1;
        }
        R_SetExternalPtrAddr(pairs->owner, items);
        pairs->items = items;
        pairs->capacity = capacity;
    }
    pairs->items[pairs->count++] = (struct pair){from_one(left), from_one(right), value};
    return 0;
}

SEXP finish_pairs(job *work, pair_list *pairs, sd_status status)
{
    /* The collector does not know how large the list is, and might keep it for long. */
    if (status != SD_OK || pairs->is_full)
        release_owned(pairs->owner);
    check(work, pairs->is_full ? SD_OK : status);
    if (pairs->is_full)
        Rf_errorcall(R_NilValue,
                     "more than %.0f pairs match, which is too many to hold; tighten max_dist, or "
                     "keep fewer matches",
                     (double)pairs->count);
    R_xlen_t count = (R_xlen_t)pairs->count;
    SEXP result = PROTECT(Rf_mkNamed(VECSXP, (const char *[]){"left", "right", "value", ""}));
    int *left = INTEGER(SET_VECTOR_ELT(result, 0, Rf_allocVector(INTSXP, count)));
    int *right = INTEGER(SET_VECTOR_ELT(result, 1, Rf_allocVector(INTSXP, count)));
    double *value = REAL(SET_VECTOR_ELT(result, 2, Rf_allocVector(REALSXP, count)));
    for (R_xlen_t i = 0; i < count; i++) {
        left[i] = pairs->items[i].left;
        right[i] = pairs->items[i].right;
        value[i] = pairs->items[i].value;
    }
    release_owned(pairs->owner);
    UNPROTECT(1);
    return result;
}
