/* The temporary files of the process, of which a signal leaves none behind. */
#ifndef CLI_TEMPORARY_H
#define CLI_TEMPORARY_H

#include <signal.h>
#include <stdbool.h>
#include <sys/types.h>

/* Each file that a run writes grows in one. A workbook is first put together in another. */
enum temporary {
    TEMPORARY_RESULT,
    TEMPORARY_REVIEW,
    TEMPORARY_LINKER,
    TEMPORARY_FIRST_WORKBOOK,
    TEMPORARIES = 2 * TEMPORARY_FIRST_WORKBOOK
};

static inline enum temporary workbook_temporary(enum temporary file)
{
    return (enum temporary)(TEMPORARY_FIRST_WORKBOOK + file);
}

enum { PRIVATE_MODE = 0600 };

/* Both return a descriptor for reading and writing, or -1 and errno. */
int temporary_create_beside(enum temporary which, const char *neighbour, mode_t mode);
int temporary_create_elsewhere(enum temporary which);

/* Where "elsewhere" is. */
const char *temporary_directory(void);

const char *temporary_path(enum temporary which);

/* For a file that has been renamed, or is to stay. */
void temporary_forget(enum temporary which);

/* For a signal handler too. */
void temporary_remove(enum temporary which);

/* Grows a file to at least this size. False, with errno, only if there is no room for that. */
bool reserve_room(int descriptor, off_t size);

/* Blocks all signals, and returns the mask to go back to. */
sigset_t hold_signals(void);

#endif
