/* The edits of a script while it is found: in symbols and steps, from left to right. */
#ifndef SD_SCRIPT_EDITS_H
#define SD_SCRIPT_EDITS_H

#include "core/pair.h"

typedef struct sd_plain_edit {
    sd_edit_kind kind;
    uint32_t a_position, b_position, a_count, b_count;
    double steps;
} sd_plain_edit;

typedef struct sd_edit_list {
    const sd_pair *pair; /* the whole strings */
    sd_buffer edits;
    size_t count;
} sd_edit_list;

/* Room for so many more edits. NULL: the worker has failed. */
SD_INLINE sd_plain_edit *sd_reserve_edits(sd_edit_list *list, size_t count)
{
    sd_arena *arena = &list->pair->worker->arena;
    if (!arena->failed &&
        sd_buffer_reserve(&list->edits, list->count + count, sizeof(sd_plain_edit)))
        return (sd_plain_edit *)list->edits.data + list->count;
    arena->failed = true;
    return NULL;
}

/* The edit that turns a stretch of b into one of a. */
SD_INLINE sd_plain_edit sd_edit_of(const sd_pair *pair, sd_edit_kind kind, sd_symbols a,
                                   sd_symbols b, double steps)
{
    return (sd_plain_edit){kind,
                           (uint32_t)(a.data - pair->a.data),
                           (uint32_t)(b.data - pair->b.data),
                           (uint32_t)a.length,
                           (uint32_t)b.length,
                           steps};
}

/* Each symbol between the two that trade places costs as much as they do. */
SD_INLINE sd_plain_edit sd_transposition_of(const sd_pair *pair, sd_symbols a, sd_symbols b)
{
    return sd_edit_of(pair, SD_EDIT_TRANSPOSE, a, b,
                      (double)(a.length + b.length - 3) * pair->plan->steps.transposition);
}

#endif
