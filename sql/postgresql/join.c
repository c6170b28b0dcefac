/* stringdist_join(a, b, spec, k). Its rows go to a tuplestore, which spills to disk, so the index
 * lives only within the one call. */
#include "bridge.h"

#include <funcapi.h>
#include <miscadmin.h>
#include <utils/array.h>
#include <utils/tuplestore.h>

enum { A, B, SPEC, K };
enum { A_POSITION, B_POSITION, DISTANCE, COLUMN_COUNT };

typedef struct side {
    sd_str *strings;
    size_t count;
    int first; /* subscript */
} side;

static side read_array(Datum datum, const char *name)
{
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): a Datum is an integer. */
    ArrayType *array = DatumGetArrayTypeP(datum);
    if (ARR_NDIM(array) > 1)
        ereport(ERROR, (errcode(ERRCODE_ARRAY_SUBSCRIPT_ERROR),
                        errmsg("%s has %d dimensions, but must have one", name, ARR_NDIM(array))));
    if (ARR_NDIM(array) == 0)
        return (side){0};
    size_t count = (size_t)ARR_DIMS(array)[0];
    side read = {palloc_extended(count * sizeof(sd_str), MCXT_ALLOC_HUGE), 0, ARR_LBOUND(array)[0]};
    ArrayIterator elements = array_create_iterator(array, 0, NULL);
    Datum element;
    for (bool is_null; array_iterate(elements, &element, &is_null);) {
        CHECK_FOR_INTERRUPTS();
        read.strings[read.count++] = is_null ? sd_cstr(NULL) : read_text(element);
    }
    array_free_iterator(elements);
    return read;
}

static int subscript(const side *of, size_t position)
{
    return of->first + (int)position;
}

static ReturnSetInfo *start_result(FunctionCallInfo fcinfo)
{
    ReturnSetInfo *result = (ReturnSetInfo *)fcinfo->resultinfo;
    if (!result || !IsA(result, ReturnSetInfo) || !(result->allowedModes & SFRM_Materialize))
        ereport(ERROR, (errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
                        errmsg("stringdist_join returns a set, which cannot be taken here")));
    TupleDesc columns;
    if (get_call_result_type(fcinfo, NULL, &columns) != TYPEFUNC_COMPOSITE)
        elog(ERROR, "stringdist_join must be declared to return rows");
    MemoryContext before = MemoryContextSwitchTo(result->econtext->ecxt_per_query_memory);
    result->setDesc = CreateTupleDescCopy(columns);
    result->returnMode = SFRM_Materialize;
    result->setResult =
        tuplestore_begin_heap(result->allowedModes & SFRM_Materialize_Random, false, work_mem);
    MemoryContextSwitchTo(before);
    return result;
}

typedef struct joining {
    ReturnSetInfo *result;
    side a, b;
    size_t row, count; /* these and `matches` are the ones to store next */
    const sd_record_match *matches;
    const sd_problem *slip; /* the one to warn of next */
} joining;

static void store_matches(void *argument)
{
    const joining *join = argument;
    bool nulls[COLUMN_COUNT] = {false};
    for (size_t i = 0; i < join->count; i++) {
        Datum values[COLUMN_COUNT] = {
            [A_POSITION] = Int32GetDatum(subscript(&join->a, join->row)),
            [B_POSITION] = Int32GetDatum(subscript(&join->b, join->matches[i].index)),
            [DISTANCE] = Float8GetDatum(join->matches[i].distance)};
        tuplestore_putvalues(join->result->setResult, join->result->setDesc, values, nulls);
        CHECK_FOR_INTERRUPTS();
    }
}

static int receive_row(void *user, size_t row, const sd_record_match *matches, size_t count)
{
    joining *join = user;
    join->row = row;
    join->matches = matches;
    join->count = count;
    return count > 0 && catch_error(store_matches, join);
}

/* As SQL names it, or NULL if no element is at fault. */
static const char *name_element(const joining *join, sd_location at)
{
    if (at.row == SD_NO_MATCH)
        return NULL;
    bool is_in_a = strcmp(at.argument, "left") == 0;
    return psprintf("%s[%d]", is_in_a ? "a" : "b",
                    subscript(is_in_a ? &join->a : &join->b, at.row));
}

static void raise_warning(void *argument)
{
    const joining *join = argument;
    const sd_problem *slip = join->slip;
    const char *other = name_element(join, slip->other_at);
    ereport(WARNING, (errmsg_internal("%s %s%s%s (%zu such value%s)", name_element(join, slip->at),
                                      slip->what, other ? " " : "", other ? other : "", slip->count,
                                      slip->count == 1 ? "" : "s"),
                      errhint("%s", slip->advice)));
}

/* Only of values that it may have misread: a statement's bounds are its author's business. */
static int hear_slip(void *user, const sd_problem *slip)
{
    joining *join = user;
    join->slip = slip;
    return (slip->slip & (SD_SLIP_UNREADABLE | SD_SLIP_AMBIGUOUS | SD_SLIP_CONTRARY)) &&
           catch_error(raise_warning, join);
}

PG_FUNCTION_INFO_V1(stringdist_join);

Datum stringdist_join(PG_FUNCTION_ARGS)
{
    joining join = {.result = start_result(fcinfo)};
    if (PG_ARGISNULL(A) || PG_ARGISNULL(B) || PG_ARGISNULL(SPEC))
        return 0;
    if (!PG_ARGISNULL(K) && PG_GETARG_INT64(K) < 0)
        ereport(ERROR, (errcode(ERRCODE_INVALID_PARAMETER_VALUE), errmsg(SQL_BAD_K)));
    sd_options options = *read_spec(fcinfo, PG_GETARG_DATUM(SPEC));
    check_status(sd_options_for_tables(&options, NULL), NULL);
    sd_query query = sql_query(&options, PG_ARGISNULL(K) ? SQL_ALL_MATCHES : PG_GETARG_INT64(K));
    join.a = read_array(PG_GETARG_DATUM(A), "a");
    join.b = read_array(PG_GETARG_DATUM(B), "b");
    if (sd_method_reads(options.method) & SD_READS_VALUES) { /* no other can misread one */
        query.warn = hear_slip;
        query.warn_user = &join;
    }

    sd_column column = {&options, join.a.strings, join.b.strings};
    sd_status status =
        sd_records_join(&column, 1, join.a.count, join.b.count, &query, receive_row, &join);
    bool has_place = status != SD_OK && status != SD_ERROR_CANCELLED;
    check_status(status, has_place ? name_element(&join, sd_last_problem()->at) : NULL);
    return 0;
}
