/* Registers the routines, which R knows as c_NAME. */
#include "front.h"

#include <R_ext/Rdynload.h>
#include <R_ext/Visibility.h>

/* The first cast tells the compiler that the change of type is meant. */
#define ROUTINE(name, arguments) {#name, (DL_FUNC)(void (*)(void))(name), arguments},

/* clang-format off */
static const R_CallMethodDef routines[] = {
    ROUTINE(amatch, 5)
    ROUTINE(blank_values, 2)
    ROUTINE(commonest_rows, 4)
    ROUTINE(condensed, 3)
    ROUTINE(first_codes, 2)
    ROUTINE(group_records, 2)
    ROUTINE(has_object, 1)
    ROUTINE(join_records, 3)
    ROUTINE(link_rows, 3)
    ROUTINE(look_up, 4)
    ROUTINE(matrix_by_rows, 4)
    ROUTINE(new_index, 2)
    ROUTINE(pair_columns, 3)
    ROUTINE(pairwise, 5)
    ROUTINE(places, 4)
    ROUTINE(qgrams, 2)
    ROUTINE(soundex, 3)
    ROUTINE(spec_keys, 1)
    ROUTINE(spec_with, 3)
    ROUTINE(string_lengths, 2)
    {0}};
/* clang-format on */

attribute_visible void R_init_libstringdist(DllInfo *library);

void R_init_libstringdist(DllInfo *library)
{
    R_registerRoutines(library, NULL, routines, NULL, NULL);
    R_useDynamicSymbols(library, FALSE);
    R_forceSymbols(library, TRUE);
    prepare_jobs();
}
