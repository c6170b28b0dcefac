/* stringdist(a, b, spec) and stringsim(a, b, spec). */
#include "bridge.h"

enum { A, B, SPEC };

static Datum measure(FunctionCallInfo fcinfo, sql_measure_fn measure_fn)
{
    const sd_options *options = read_spec(fcinfo, PG_GETARG_DATUM(SPEC));
    sd_str a = read_text(PG_GETARG_DATUM(A)), b = read_text(PG_GETARG_DATUM(B));
    double result;
    check_status(measure_fn(options, a, b, &result), NULL);
    PG_RETURN_FLOAT8(result);
}

PG_FUNCTION_INFO_V1(stringdist_distance);

Datum stringdist_distance(PG_FUNCTION_ARGS)
{
    return measure(fcinfo, sd_compare);
}

PG_FUNCTION_INFO_V1(stringdist_similarity);

Datum stringdist_similarity(PG_FUNCTION_ARGS)
{
    return measure(fcinfo, sd_compare_similarity);
}
