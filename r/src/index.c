/* An index of one column, which lives as long as its owner. */
#include "front.h"

static void release_index(void *index)
{
    sd_column_index_free(index);
}

SEXP new_index(SEXP settings, SEXP table)
{
    job work;
    begin_job(&work, settings);
    check(&work, sd_options_for_tables(&work.options, NULL));
    strings entries = strings_of(table);
    unsigned wanted = SD_SLIPS_IN_VALUES | SD_SLIP_LOOSE_BOUND | SD_SLIP_FRACTION_OF_EDIT;
    check(&work,
          sd_find_slips(&work.options, entries.items, entries.count, wanted, warn_in_r, &work));
    SEXP owner = PROTECT(new_owner(release_index));
    sd_column_index *index;
    sd_status status = sd_column_index_new(&work.options, entries.items, entries.count, &index);
    R_SetExternalPtrAddr(owner, index);
    check(&work, status);
    UNPROTECT(1);
    return owner;
}

SEXP has_object(SEXP owner)
{
    return Rf_ScalarLogical(TYPEOF(owner) == EXTPTRSXP && R_ExternalPtrAddr(owner));
}

/* A bound of NaN leaves that of the index. */
SEXP look_up(SEXP settings, SEXP owner, SEXP x, SEXP bound)
{
    job work;
    begin_job(&work, settings);
    sd_query query = query_of(&work);
    query.max_dist = Rf_asReal(bound);
    strings values = strings_of(x);
    pair_list pairs = new_pairs();
    PROTECT(pairs.owner);
    sd_status status = SD_OK;
    for (size_t row = 0; row < values.count && status == SD_OK && !pairs.is_full; row++) {
        sd_results *found = NULL;
        /* A quick lookup reports no progress itself. */
        if (query.progress(&work, row, values.count))
            status = SD_ERROR_CANCELLED;
        else
            status =
                sd_column_index_lookup(R_ExternalPtrAddr(owner), &query, values.items[row], &found);
        for (size_t i = 0; found && i < found->starts[1] && !pairs.is_full; i++)
            add_pair(&pairs, row, found->matches[i].index, found->matches[i].distance);
        sd_results_free(found);
        if (status != SD_OK && !work.is_leaving)
            fail_at(&work, row);
    }
    SEXP result = finish_pairs(&work, &pairs, status);
    UNPROTECT(1);
    return result;
}
