/* What CREATE VIRTUAL TABLE name USING stringdist(table, column [, spec]) says. */
#ifndef SQL_SQLITE_DECLARATION_H
#define SQL_SQLITE_DECLARATION_H

#include "bridge.h"

/* All without their quotes. */
typedef struct declaration {
    char *schema, *name, *table, *column, *spec;
} declaration;

/* From the arguments of xCreate. *out starts as zeros, and is to be freed even after a failure. */
int read_declaration(int count, const char *const *arguments, declaration *out, char **error);

/* Frees *declared and makes it a copy of `with`, or fails and leaves it as it is. */
int replace_declaration(declaration *declared, const declaration *with);
void free_declaration(const declaration *declared);

#endif
