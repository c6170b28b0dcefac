/* Lays out the columns of several tables, from the pairs that two tables at a time give. Columns
 * are numbered through all tables, as in `places`. Surer pairs go first: those of headings, then
 * those of a whole with its parts, and then those of one column with one. */
#include "core/sort.h"
#include "core/tree.h"
#include "text/source.h"

/* The values of a table are held against so many others, so that the work is linear. */
enum { MOST_PARTNERS = 4 };

typedef struct stacked_table {
    size_t position, rows;
    uint64_t layout; /* a hash of the headings, in any order */
    size_t repeat;   /* how many larger tables have that layout */
} stacked_table;

/* Disjoint sets of columns. */
typedef struct column_sets {
    size_t *first, *next; /* by column: the first of its set, and the next in a ring */
} column_sets;

typedef struct column_pair {
    size_t one, other;
} column_pair;

typedef struct stack {
    const sd_table *tables;
    size_t table_count, column_count;
    size_t *starts;   /* by table: its first column */
    size_t *table_of; /* by column */
    size_t *pair_of;  /* by column: what the latest pairing of its table gave */
    bool *is_whole, *is_part;
    bool *is_marked; /* by table; all false between uses */
    column_sets places, compared;
    column_pair *deferred; /* the pairs of one column with one by their values */
    size_t deferred_count;
    stacked_table *order;
    sd_arena arena;
} stack;

/* ---- Sets of columns ---- */

static column_sets new_sets(stack *s)
{
    column_sets sets = {sd_take(&s->arena, s->column_count, sizeof(size_t)),
                        sd_take(&s->arena, s->column_count, sizeof(size_t))};
    for (size_t c = 0; sets.first && sets.next && c < s->column_count; c++)
        sets.first[c] = sets.next[c] = c;
    return sets;
}

/* True if one of the set's tables was marked before. */
static bool mark_tables(stack *s, const column_sets *sets, size_t member, bool mark)
{
    bool was_marked = false;
    size_t c = member;
    do {
        was_marked |= s->is_marked[s->table_of[c]];
        s->is_marked[s->table_of[c]] = mark;
    } while ((c = sets->next[c]) != member);
    return was_marked;
}

static bool share_a_table(stack *s, const column_sets *sets, column_pair pair)
{
    mark_tables(s, sets, pair.one, true);
    bool share = mark_tables(s, sets, pair.other, false);
    mark_tables(s, sets, pair.one, false);
    return share;
}

static bool are_together(const column_sets *sets, column_pair pair)
{
    return sets->first[pair.one] == sets->first[pair.other];
}

static void unite(column_sets *sets, column_pair pair)
{
    if (are_together(sets, pair))
        return;
    size_t kept = sd_min(sets->first[pair.one], sets->first[pair.other]),
           joining = sd_max(sets->first[pair.one], sets->first[pair.other]);
    for (size_t c = joining; sets->first[c] != kept; c = sets->next[c])
        sets->first[c] = kept;
    size_t after_kept = sets->next[kept];
    sets->next[kept] = sets->next[joining];
    sets->next[joining] = after_kept;
}

static void share_place(stack *s, column_pair pair)
{
    if (are_together(&s->places, pair) || share_a_table(s, &s->places, pair))
        return;
    unite(&s->places, pair);
    unite(&s->compared, pair);
}

static bool place_has(const stack *s, size_t member, const bool *property)
{
    size_t c = member;
    while (!property[c] && s->places.next[c] != member)
        c = s->places.next[c];
    return property[c];
}

/* A full name may have paired with a surname alone, where the given names showed no match. */
static bool is_whole_and_part(const stack *s, size_t whole, size_t part)
{
    return place_has(s, whole, s->is_whole) && place_has(s, part, s->is_part);
}

static void adopt_deferred(stack *s, column_pair pair)
{
    if (!are_together(&s->compared, pair) && share_a_table(s, &s->compared, pair))
        return;
    unite(&s->compared, pair);
    if (!is_whole_and_part(s, pair.one, pair.other) && !is_whole_and_part(s, pair.other, pair.one))
        share_place(s, pair);
}

/* ---- Two tables at a time ---- */

/* The failure that was just set speaks of a left and a right table. */
static sd_status blame_table(const stack *s, sd_status status, size_t left, size_t right)
{
    sd_failure *failure = sd_this_threads_failure();
    if (status == SD_OK || !failure->has_parts || !failure->at.argument ||
        failure->at.column == SD_NO_MATCH)
        return status;
    size_t table = strcmp(failure->at.argument, "left") == 0 ? left : right;
    failure->message[0] = '\0';
    sd_extend_message("%scolumn %zu of tables[%zu] %s%s%s",
                      failure->at.row == SD_NO_MATCH ? "" : "a value in ", failure->at.column,
                      table, failure->what, *failure->advice ? ": " : "", failure->advice);
    failure->at.argument = "tables";
    failure->at.column += s->starts[table];
    return status;
}

static sd_status pair_headings(stack *s, size_t left, size_t right)
{
    const sd_table *l = &s->tables[left], *r = &s->tables[right];
    /* Two single columns would pair whatever their names, so the right gets a nameless second. */
    sd_str padded[2] = {r->column_count == 1 ? r->headings[0] : (sd_str){0}};
    size_t *partners = s->pair_of + s->starts[left];
    sd_status status =
        sd_pair_columns(l->headings, l->column_count, r->column_count == 1 ? padded : r->headings,
                        r->column_count == 1 ? 2 : r->column_count, partners);
    for (size_t c = 0; status == SD_OK && c < l->column_count; c++)
        if (partners[c] != SD_NO_MATCH)
            share_place(s, (column_pair){s->starts[left] + c, s->starts[right] + partners[c]});
    return blame_table(s, status, left, right);
}

/* The table's only column in that pair, or SD_NO_MATCH if it has several. */
static size_t only_column_in(const stack *s, size_t table, size_t pair)
{
    size_t found = SD_NO_MATCH, count = 0;
    for (size_t c = s->starts[table]; c < s->starts[table + 1]; c++)
        if (s->pair_of[c] == pair)
            found = c, count++;
    return count == 1 ? found : SD_NO_MATCH;
}

static void adopt_parts(stack *s, size_t whole, size_t table_of_parts)
{
    s->is_whole[whole] = true;
    for (size_t c = s->starts[table_of_parts]; c < s->starts[table_of_parts + 1]; c++) {
        if (s->pair_of[c] == s->pair_of[whole]) {
            s->is_part[c] = true;
            unite(&s->compared, (column_pair){whole, c});
        }
    }
}

static sd_status pair_values(stack *s, size_t left, size_t right)
{
    size_t count;
    sd_status status = sd_pair_columns_by_content(&s->tables[left], &s->tables[right],
                                                  s->pair_of + s->starts[left],
                                                  s->pair_of + s->starts[right], &count);
    for (size_t pair = 0; status == SD_OK && pair < count; pair++) {
        column_pair only = {only_column_in(s, left, pair), only_column_in(s, right, pair)};
        if (only.one == SD_NO_MATCH)
            adopt_parts(s, only.other, left);
        else if (only.other == SD_NO_MATCH)
            adopt_parts(s, only.one, right);
        else
            s->deferred[s->deferred_count++] = only;
    }
    return blame_table(s, status, left, right);
}

/* ---- All tables ---- */

static sd_status check_table(stack *s, size_t table)
{
    sd_status status = sd_pair_columns_by_content(&s->tables[table], &(sd_table){0},
                                                  s->pair_of + s->starts[table], NULL, NULL);
    return blame_table(s, status, table, table);
}

static uint64_t hash_headings(const sd_table *table)
{
    uint64_t sum = 0;
    for (size_t c = 0; c < table->column_count; c++)
        if (table->headings[c].data)
            sum += sd_key_hashed(table->headings[c].data, table->headings[c].size).rank;
    return sum;
}

static bool goes_before(const void *x, const void *y)
{
    const stacked_table *a = x, *b = y;
    return a->repeat != b->repeat   ? a->repeat < b->repeat
           : a->rows != b->rows     ? a->rows > b->rows
           : a->layout != b->layout ? a->layout < b->layout
                                    : a->position < b->position;
}

/* The largest table of each layout comes first, whatever order the caller gave. */
static void order_tables(stack *s)
{
    for (size_t t = 0; t < s->table_count; t++)
        s->order[t] = (stacked_table){t, s->tables[t].row_count, hash_headings(&s->tables[t]), 0};
    sd_sort(s->order, s->table_count, sizeof *s->order, goes_before);
    for (size_t t = 0; t < s->table_count; t++)
        for (size_t earlier = 0; earlier < t; earlier++)
            s->order[t].repeat += s->order[earlier].layout == s->order[t].layout;
    sd_sort(s->order, s->table_count, sizeof *s->order, goes_before);
}

static sd_status pair_tables(stack *s)
{
    const stacked_table *order = s->order;
    for (size_t t = 0; t < s->table_count; t++)
        for (size_t earlier = 0; earlier < t; earlier++)
            SD_TRY(pair_headings(s, order[earlier].position, order[t].position));
    for (size_t t = 0; t < s->table_count; t++) {
        for (size_t earlier = 0, partners = 0; earlier < t && partners < MOST_PARTNERS; earlier++) {
            if (order[earlier].layout == order[t].layout)
                continue;
            SD_TRY(pair_values(s, order[earlier].position, order[t].position));
            partners++;
        }
    }
    for (size_t i = 0; i < s->deferred_count; i++)
        adopt_deferred(s, s->deferred[i]);
    return SD_OK;
}

/* Returns the number of places. */
static size_t number_places(const stack *s, size_t *places, size_t *pairs)
{
    size_t place_count = 0, pair_count = 0;
    for (size_t c = 0; c < s->column_count; c++) {
        if (s->places.first[c] != c) {
            places[c] = places[s->places.first[c]];
            continue;
        }
        places[c] = place_count++;
        size_t first = s->compared.first[c];
        pairs[places[c]] = first != c                 ? pairs[places[first]]
                           : s->compared.next[c] != c ? pair_count++
                                                      : SD_NO_MATCH;
    }
    return place_count;
}

static sd_status number_columns(stack *s)
{
    if (!(s->starts = sd_take_zeroed(&s->arena, s->table_count + 1, sizeof *s->starts)))
        return SD_ERROR_MEMORY;
    for (size_t t = 0; t < s->table_count; t++) {
        if (s->tables[t].column_count > SD_MAX_STRINGS - s->column_count)
            return sd_fail(SD_ERROR_LIMIT, "the tables have more than the limit of %zu columns",
                           SD_MAX_STRINGS);
        s->starts[t + 1] = s->column_count += s->tables[t].column_count;
    }
    if (!(s->table_of = sd_take(&s->arena, s->column_count, sizeof *s->table_of)))
        return SD_ERROR_MEMORY;
    for (size_t t = 0; t < s->table_count; t++)
        for (size_t c = s->starts[t]; c < s->starts[t + 1]; c++)
            s->table_of[c] = t;
    return SD_OK;
}

static sd_status take_memory(stack *s)
{
    sd_arena *arena = &s->arena;
    s->pair_of = sd_take(arena, s->column_count, sizeof *s->pair_of);
    s->is_whole = sd_take_zeroed(arena, s->column_count, sizeof *s->is_whole);
    s->is_part = sd_take_zeroed(arena, s->column_count, sizeof *s->is_part);
    s->is_marked = sd_take_zeroed(arena, s->table_count, sizeof *s->is_marked);
    s->places = new_sets(s);
    s->compared = new_sets(s);
    s->deferred = sd_take(arena, s->column_count, MOST_PARTNERS * sizeof *s->deferred);
    s->order = sd_take(arena, s->table_count, sizeof *s->order);
    return arena->failed ? SD_ERROR_MEMORY : SD_OK;
}

static sd_status lay_out(stack *s, size_t *places, size_t *pairs, size_t *place_count)
{
    SD_TRY(number_columns(s));
    if (s->column_count > 0 && (!places || !pairs))
        return sd_fail_null(places ? "pairs" : "places");
    SD_TRY(take_memory(s));
    for (size_t t = 0; t < s->table_count; t++)
        SD_TRY(check_table(s, t));
    order_tables(s);
    SD_TRY(pair_tables(s));
    *place_count = number_places(s, places, pairs);
    return SD_OK;
}

sd_status sd_stack_columns(const sd_table *tables, size_t table_count, size_t *places,
                           size_t *pairs, size_t *place_count)
{
    if (!place_count)
        return sd_fail_null("place_count");
    *place_count = 0;
    if (table_count > 0 && !tables)
        return sd_fail_null("tables");
    if (table_count > SD_MAX_STRINGS)
        return sd_fail(SD_ERROR_LIMIT, "there are %zu tables, but the limit is %zu", table_count,
                       SD_MAX_STRINGS);
    stack s = {.tables = tables, .table_count = table_count};
    sd_status status = lay_out(&s, places, pairs, place_count);
    sd_arena_free(&s.arena);
    return status;
}
