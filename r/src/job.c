/* Interrupts and failures, neither of which may jump through the library. */
#include <setjmp.h>
#include <string.h>

#include "front.h"

/* One token serves all jobs, since no R code runs while a jump is held back. */
static SEXP held_jump;

void prepare_jobs(void)
{
    held_jump = R_MakeUnwindCont();
    R_PreserveObject(held_jump);
}

static void hold_back(void *place, Rboolean is_jumping)
{
    if (is_jumping)
        longjmp(*(jmp_buf *)place, 1);
}

int call_r(job *work, SEXP (*action)(void *), void *data)
{
    jmp_buf place;
    if (work->is_leaving)
        return 1;
    if (setjmp(place)) {
        work->is_leaving = true;
        return 1;
    }
    R_UnwindProtect(action, data, hold_back, &place, held_jump);
    return 0;
}

static SEXP look_for_interrupt(void *unused)
{
    (void)unused;
    R_CheckUserInterrupt();
    return R_NilValue;
}

static int stop_on_interrupt(void *work, uint64_t done, uint64_t total)
{
    (void)done, (void)total;
    return call_r(work, look_for_interrupt, NULL);
}

SEXP element(SEXP list, const char *name)
{
    SEXP names = Rf_getAttrib(list, R_NamesSymbol);
    for (R_xlen_t i = 0; i < Rf_xlength(names); i++)
        if (strcmp(CHAR(STRING_ELT(names, i)), name) == 0)
            return VECTOR_ELT(list, i);
    return R_NilValue;
}

void begin_job(job *work, SEXP settings)
{
    *work = (job){.settings = settings};
    check(work, sd_options_init(&work->options, CHAR(STRING_ELT(element(settings, "spec"), 0))));
    work->options.threads = Rf_asInteger(element(settings, "threads"));
    work->options.progress = stop_on_interrupt;
    work->options.progress_user = work;
}

SEXP call_package(const char *name, SEXP first, SEXP second)
{
    SEXP call = PROTECT(Rf_lang3(Rf_install(name), first, second));
    SEXP package = PROTECT(R_FindNamespace(PROTECT(Rf_mkString("libstringdist"))));
    SEXP value = Rf_eval(call, package);
    UNPROTECT(3);
    return value;
}

static SEXP position_from_one(size_t position)
{
    return Rf_ScalarReal(position == SD_NO_MATCH ? NA_REAL : (double)position + 1);
}

static SEXP location_as_list(sd_location at)
{
    SEXP list = PROTECT(Rf_mkNamed(VECSXP, (const char *[]){"argument", "column", "row", ""}));
    SET_VECTOR_ELT(list, 0, Rf_ScalarString(r_string(sd_cstr(at.argument))));
    SET_VECTOR_ELT(list, 1, position_from_one(at.column));
    SET_VECTOR_ELT(list, 2, position_from_one(at.row));
    UNPROTECT(1);
    return list;
}

SEXP problem_as_list(const sd_problem *problem)
{
    const char *names[] = {"slip",  "what",     "advice",      "count", "at",
                           "value", "other_at", "other_value", ""};
    SEXP list = PROTECT(Rf_mkNamed(VECSXP, names));
    SET_VECTOR_ELT(list, 0, Rf_ScalarInteger((int)problem->slip));
    SET_VECTOR_ELT(list, 1, Rf_ScalarString(r_string(sd_cstr(problem->what))));
    SET_VECTOR_ELT(list, 2, Rf_ScalarString(r_string(sd_cstr(problem->advice))));
    SET_VECTOR_ELT(list, 3, Rf_ScalarReal((double)problem->count));
    SET_VECTOR_ELT(list, 4, location_as_list(problem->at));
    SET_VECTOR_ELT(list, 5, Rf_ScalarString(r_string(problem->value)));
    SET_VECTOR_ELT(list, 6, location_as_list(problem->other_at));
    SET_VECTOR_ELT(list, 7, Rf_ScalarString(r_string(problem->other_value)));
    UNPROTECT(1);
    return list;
}

void fail_at(job *work, size_t row)
{
    sd_problem problem = *sd_last_problem();
    problem.at.row = row;
    call_package("fail", PROTECT(problem_as_list(&problem)), work->settings);
    UNPROTECT(1);
}

void check(job *work, sd_status status)
{
    if (work->is_leaving)
        R_ContinueUnwind(held_jump);
    if (status != SD_OK)
        fail_at(work, sd_last_problem()->at.row);
}
