/* The benchmark times these as its peer, so short pairs allocate nothing here either. */
#include "memory.h"
#include "reference.h"

#include <string.h>

enum { RECORDS_ON_STACK = 128 };

typedef struct step {
    size_t a, b;
} step;

typedef struct record {
    size_t i, j;
    bool marked;
} record;

typedef struct record_list {
    record *items;
    size_t count, capacity;
    record on_stack[RECORDS_ON_STACK];
} record_list;

static size_t larger(size_t x, size_t y)
{
    return x > y ? x : y;
}

static size_t smaller(size_t x, size_t y)
{
    return x < y ? x : y;
}

static size_t gap(size_t x, size_t y)
{
    return larger(x, y) - smaller(x, y);
}

static bool matches(ref_text a, size_t i, ref_text b, size_t j)
{
    return i < a.length && j < b.length && a.symbols[i] == b.symbols[j];
}

/* Leaves *found alone if there is no hit. */
static bool look_ahead(ref_text a, size_t i, ref_text b, size_t j, size_t offset, step *found)
{
    for (size_t k = 0; k < offset && (i + k < a.length || j + k < b.length); k++) {
        if (matches(a, i + k, b, j)) {
            *found = (step){k, 0};
            return true;
        }
        if (matches(a, i, b, j + k)) {
            *found = (step){0, k};
            return true;
        }
    }
    return false;
}

double ref_sift3(ref_text a, ref_text b, size_t offset)
{
    if (a.length == 0 || b.length == 0)
        return (double)(a.length + b.length);
    step shift = {0, 0};
    size_t count = 0;
    for (size_t c = 0; c + shift.a < a.length && c + shift.b < b.length; c++) {
        if (a.symbols[c + shift.a] == b.symbols[c + shift.b])
            count++;
        else if (!look_ahead(a, c, b, c, offset, &shift))
            shift = (step){0, 0};
    }
    return (double)(a.length + b.length) / 2 - (double)count;
}

double ref_sift4_simple(ref_text a, ref_text b, size_t offset)
{
    size_t count = 0;
    for (size_t i = 0, j = 0; i < a.length && j < b.length; i++, j++) {
        if (a.symbols[i] == b.symbols[j]) {
            count++;
            continue;
        }
        step hit = {0, 0};
        i = j = larger(i, j);
        count += look_ahead(a, i, b, j, offset, &hit);
        i += hit.a;
        j += hit.b;
    }
    return (double)larger(a.length, b.length) - (double)count;
}

static void append(record_list *list, record item)
{
    if (list->count == list->capacity) {
        record *items = allocate_array(2 * list->capacity, sizeof *items);
        memcpy(items, list->items, list->count * sizeof *items);
        if (list->items != list->on_stack)
            free(list->items);
        list->items = items;
        list->capacity *= 2;
    }
    list->items[list->count++] = item;
}

/* Returns whether the match at (i, j) counts a crossing. */
static bool record_match(record_list *list, size_t i, size_t j)
{
    record match = {i, j, false};
    bool crossing = false;
    for (size_t n = 0; n < list->count;) {
        record *old = &list->items[n];
        if (i <= old->i || j <= old->j) {
            if (gap(i, j) >= gap(old->i, old->j))
                crossing = match.marked = true;
            else if (!old->marked)
                crossing = old->marked = true;
            break;
        }
        if (i > old->j && j > old->i) {
            list->count--;
            for (size_t later = n; later < list->count; later++)
                list->items[later] = list->items[later + 1];
        } else {
            n++;
        }
    }
    append(list, match);
    return crossing;
}

double ref_sift4(ref_text a, ref_text b, size_t offset, double transposition)
{
    record_list list;
    list.items = list.on_stack;
    list.count = 0;
    list.capacity = RECORDS_ON_STACK;

    size_t i = 0, j = 0, count = 0, crossings = 0;
    while (i < a.length && j < b.length) {
        step next = {1, 1};
        if (a.symbols[i] == b.symbols[j]) {
            count++;
            crossings += record_match(&list, i, j);
        } else {
            i = j = smaller(i, j);
            look_ahead(a, i, b, j, offset, &next);
        }
        i += next.a;
        j += next.b;
        if (i >= a.length || j >= b.length)
            i = j = smaller(i, j);
    }
    if (list.items != list.on_stack)
        free(list.items);
    double d =
        (double)larger(a.length, b.length) - (double)count + transposition * (double)crossings;
    return d > 0 ? d : 0;
}
