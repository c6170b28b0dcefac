#include "bridge.h"

#include <mb/pg_wchar.h>
#include <miscadmin.h>
#if PG_VERSION_NUM >= 160000
#include <varatt.h>
#endif

PG_MODULE_MAGIC;

/* SQL_ASCII declares no encoding, so its bytes are the library's to judge. */
static bool needs_conversion(sd_str string)
{
    if (GetDatabaseEncoding() == PG_UTF8 || GetDatabaseEncoding() == PG_SQL_ASCII)
        return false;
    for (size_t i = 0; i < string.size; i++)
        if (IS_HIGHBIT_SET(string.data[i]))
            return true;
    return false;
}

static sd_str bytes_of(Datum datum)
{
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): a Datum is an integer. */
    text *value = DatumGetTextPP(datum);
    return (sd_str){VARDATA_ANY(value), VARSIZE_ANY_EXHDR(value)};
}

static sd_str in_utf8(sd_str string)
{
    if (!needs_conversion(string))
        return string;
    return sd_cstr(pg_server_to_any(string.data, (int)string.size, PG_UTF8));
}

sd_str read_text(Datum datum)
{
    return in_utf8(bytes_of(datum));
}

int catch_error(void (*work)(void *argument), void *argument)
{
    volatile bool caught = false;
    PG_TRY();
    {
        work(argument);
    }
    PG_CATCH();
    {
        caught = true;
    }
    PG_END_TRY();
    return caught;
}

static void process_interrupts(void *unused)
{
    (void)unused;
    CHECK_FOR_INTERRUPTS();
}

/* Not every interrupt ends the query, so only PostgreSQL can tell whether to go on. */
static int heed_interrupts(void *user, uint64_t done, uint64_t total)
{
    (void)done, (void)total;
    return InterruptPending && catch_error(process_interrupts, user);
}

typedef struct parsed_spec {
    sd_options options;
    size_t size;
    char bytes[];
} parsed_spec;

const sd_options *read_spec(FunctionCallInfo fcinfo, Datum spec)
{
    sd_str given = bytes_of(spec);
    parsed_spec *last = fcinfo->flinfo->fn_extra;
    if (last && last->size == given.size && memcmp(last->bytes, given.data, given.size) == 0)
        return &last->options;

    sd_str converted = in_utf8(given);
    sd_options options;
    check_status(
        sql_options(pnstrdup(converted.data, converted.size), heed_interrupts, NULL, &options),
        NULL);
    parsed_spec *parsed = MemoryContextAlloc(fcinfo->flinfo->fn_mcxt, sizeof *parsed + given.size);
    memcpy(&parsed->options, &options, sizeof options);
    parsed->size = given.size;
    memcpy(parsed->bytes, given.data, given.size);
    fcinfo->flinfo->fn_extra = parsed;
    if (last)
        pfree(last);
    return &parsed->options;
}

static int sqlstate_of(sd_status status)
{
    switch (status) {
    case SD_ERROR_ENCODING:
        return ERRCODE_CHARACTER_NOT_IN_REPERTOIRE;
    case SD_ERROR_LIMIT:
        return ERRCODE_PROGRAM_LIMIT_EXCEEDED;
    case SD_ERROR_MEMORY:
        return ERRCODE_OUT_OF_MEMORY;
    default:
        return ERRCODE_INVALID_PARAMETER_VALUE;
    }
}

void check_status(sd_status status, const char *culprit)
{
    if (status == SD_OK)
        return;
    if (status == SD_ERROR_CANCELLED)
        PG_RE_THROW();
    const sd_problem *problem = sd_last_problem();
    const char *message = culprit ? psprintf("%s %s", culprit, problem->what) : sd_last_error();
    message = pg_any_to_server(message, (int)strlen(message), PG_UTF8);
    ereport(ERROR, (errcode(sqlstate_of(status)), errmsg_internal("%s", message),
                    culprit && *problem->advice ? errhint("%s", problem->advice) : 0));
}
