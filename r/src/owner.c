/* External pointers that free an object of the library. */
#include <string.h>

#include "front.h"

void release_owned(SEXP owner)
{
    void (*release)(void *);
    void *object = R_ExternalPtrAddr(owner);
    /* An owner that was saved and read back has no object, and its function is stale. */
    if (!object)
        return;
    memcpy(&release, RAW(R_ExternalPtrTag(owner)), sizeof release);
    R_ClearExternalPtr(owner);
    release(object);
}

SEXP new_owner(void (*release)(void *))
{
    SEXP tag = PROTECT(Rf_allocVector(RAWSXP, sizeof release));
    memcpy(RAW(tag), &release, sizeof release);
    SEXP owner = PROTECT(R_MakeExternalPtr(NULL, tag, R_NilValue));
    R_RegisterCFinalizer(owner, release_owned);
    UNPROTECT(2);
    return owner;
}
