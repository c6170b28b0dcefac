#include <config.h>

#include "base/string_set.h"

#include <stdlib.h>

#include "base/text.h"

/* FNV-1a, with the high bits folded in, since only the low ones pick a slot. */
static size_t hash_of(sd_str text)
{
    uint64_t hash = 0xcbf29ce484222325;
    for (size_t i = 0; i < text.size; i++)
        hash = (hash ^ (unsigned char)text.data[i]) * 0x100000001b3;
    return (size_t)(hash ^ hash >> 32);
}

static size_t *slot_for(const struct string_set *set, sd_str text)
{
    for (size_t position = hash_of(text);; position++) {
        size_t *slot = &set->slots[position & (set->slot_count - 1)];
        if (*slot == 0 || text_equal(strings_at(&set->members, *slot - 1), text))
            return slot;
    }
}

static bool grow(struct string_set *set)
{
    size_t slot_count = set->slot_count ? 2 * set->slot_count : 16;
    size_t *slots = allocate(slot_count, sizeof *slots);
    if (!slots)
        return false;
    free(set->slots);
    set->slots = slots;
    set->slot_count = slot_count;
    for (size_t i = 0; i < set->members.count; i++)
        *slot_for(set, strings_at(&set->members, i)) = i + 1;
    return true;
}

bool string_set_add(struct string_set *set, sd_str text, size_t *number)
{
    if (set->members.count >= set->slot_count / 2 && !grow(set))
        return false;
    size_t *slot = slot_for(set, text);
    if (*slot == 0) {
        if (!strings_append(&set->members, text))
            return false;
        *slot = set->members.count;
    }
    *number = *slot - 1;
    return true;
}

size_t string_set_find(const struct string_set *set, sd_str text)
{
    size_t slot = set->slot_count ? *slot_for(set, text) : 0;
    return slot ? slot - 1 : NOT_FOUND;
}

void string_set_free(struct string_set *set)
{
    strings_free(&set->members);
    free(set->slots);
    *set = (struct string_set){0};
}
