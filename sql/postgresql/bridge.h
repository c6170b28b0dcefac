/* Between PostgreSQL and the library: text, specs, interrupts and errors.
 *
 * PostgreSQL raises an error by a long jump, which must never cross the library, or its memory
 * would be lost. So a callback catches the error and cancels the library's call, and check_status
 * raises it again. Until then, nothing may call PostgreSQL. */
#ifndef SQL_POSTGRESQL_BRIDGE_H
#define SQL_POSTGRESQL_BRIDGE_H

#include <postgres.h>

#include <fmgr.h>

#include "../common.h"

/* In UTF-8. It lasts as long as the datum and the current memory context. */
sd_str read_text(Datum datum);

/* Options under which a long call heeds interrupts. They last until the next call at this place of
 * the statement, which parses its spec only if it is another. */
const sd_options *read_spec(FunctionCallInfo fcinfo, Datum spec);

/* For a callback of the library: runs work(argument), and returns 1 if that raised an error. */
int catch_error(void (*work)(void *argument), void *argument);

/* Raises the error of a failed call. `culprit` is NULL, or SQL's name for the string at fault. */
void check_status(sd_status status, const char *culprit);

#endif
