/* A tour of its own for tables of people. It takes many rows for linking to learn and to use
 * threads, and no setting would change that work. */
#include <stdio.h>

#include "../reference/memory.h"
#include "../support/prose.h"
#include "digest.h"
#include "people.h"

/* ---- Records ---- */

/* Under this method the shortest surnames are featureless, which makes blocks of them. */
static const char SURNAME_SPEC[] = "qgram:q=3,short=count,ignore=style,max=2";

static sd_status match_people(const workload *w, digest *result, const sd_query *query)
{
    sd_options streets, surnames;
    TRY(sd_options_init(&streets, "tfidf:max=0.7"));
    TRY(sd_options_init(&surnames, SURNAME_SPEC));
    sd_column columns[] = {{w->options, BOTH_SIDES(w, NAME)},
                           {&streets, BOTH_SIDES(w, STREET)},
                           {&surnames, BOTH_SIDES(w, SURNAME)},
                           {NULL, BOTH_SIDES(w, REGION)}};
    if (query->keep != SD_KEEP_ALL)
        return sd_records_join(columns, COUNT(columns), ROWS, ROWS, query, note_records, result);
    size_t group[ROWS];
    TRY(sd_records_groups(columns, COUNT(columns), ROWS, query, group, NULL));
    for (size_t row = 0; row < ROWS; row++)
        note_count(result, group[row]);
    return SD_OK;
}

static sd_status join_others(const workload *w, digest *result)
{
    size_t excluded[ROWS];
    for (size_t row = 0; row < ROWS; row++)
        excluded[row] = row;
    sd_query query = query_to(SD_KEEP_NEAREST, w);
    query.ranking = SD_RANK_BY_SIMILARITY;
    query.excluded = excluded;
    return match_people(w, result, &query);
}

static sd_status join_one_to_one(const workload *w, digest *result)
{
    sd_query query = query_to(SD_KEEP_ONE_TO_ONE, w);
    return match_people(w, result, &query);
}

static sd_status group_people(const workload *w, digest *result)
{
    sd_query query = query_to(SD_KEEP_ALL, w);
    return match_people(w, result, &query);
}

/* Every pair of some values, so that there are heavy hitters whichever field wins the race. */
static sd_status join_heavy_hitters(const workload *w, digest *result)
{
    enum { VALUES = 36, GRID = VALUES * VALUES, ASKED = 100 };
    sd_options options;
    TRY(sd_options_init(&options, "osa:max=1"));
    sd_str *first = allocate_array(2 * GRID, sizeof *first), *second = first + GRID;
    for (size_t row = 0; row < GRID; row++) {
        first[row] = column_of(w->a, SERIAL)[row / VALUES];
        second[row] = column_of(w->a, SERIAL)[row % VALUES];
    }
    sd_column columns[] = {{&options, first, first}, {&options, second, second}};
    sd_query query = query_to(SD_KEEP_NEAREST, w);
    sd_status status = sd_records_join(columns, 2, ASKED, GRID, &query, note_records, result);
    free(first);
    return status;
}

/* The serial numbers of each length are all close, so that their group is settled at once. */
static sd_status group_serials(const workload *w, digest *result)
{
    sd_options options;
    size_t group[ROWS];
    sd_query query = query_to(SD_KEEP_ALL, w);
    TRY(sd_options_init(&options, "hamming:max=3"));
    sd_column columns[] = {{&options, BOTH_SIDES(w, SERIAL)}, {&options, BOTH_SIDES(w, SERIAL)}};
    TRY(sd_records_groups(columns, COUNT(columns), ROWS, &query, group, NULL));
    for (size_t row = 0; row < ROWS; row++)
        note_count(result, group[row]);
    return SD_OK;
}

static sd_status judge_surnames(const workload *w, digest *result)
{
    sd_options options;
    sd_content contents[ROWS];
    TRY(sd_options_init(&options, SURNAME_SPEC));
    TRY(sd_judge_values(&options, column_of(w->a, SURNAME), ROWS, contents));
    for (size_t row = 0; row < ROWS; row++)
        note_count(result, contents[row]);
    return SD_OK;
}

/* Each kind of value is the driver by itself, and then stands beside an optional column. */
static sd_status join_values(const workload *w, digest *result)
{
    static const char *const specs[] = {"number:normalized=yes,max=0.01", "date:max=1", "phone"};
    char texts[ROWS][sizeof "19700304"];
    sd_str values[ROWS];
    for (size_t row = 0; row < ROWS; row++) {
        (void)snprintf(texts[row], sizeof *texts, "19%02zu03%02zu", row % 97, row % 33);
        values[row] = sd_cstr(texts[row]);
    }
    sd_options options, surnames;
    TRY(sd_options_init(&surnames, SURNAME_SPEC));
    surnames.optional = true;
    sd_column columns[] = {{&options, values, values}, {&surnames, BOTH_SIDES(w, SURNAME)}};
    sd_query query = query_to(SD_KEEP_BEST, w);
    for (size_t i = 0; i < COUNT(specs) * COUNT(columns); i++) {
        TRY(sd_options_init(&options, specs[i / COUNT(columns)]));
        TRY(sd_records_join(columns, 1 + i % COUNT(columns), BRIDGES, ROWS, &query, note_records,
                            result));
    }
    return SD_OK;
}

/* ---- Columns ---- */

static sd_status hear_warnings(const workload *w, digest *result)
{
    enum { FEW = 12 };
    sd_options options;
    TRY(sd_options_init(&options, "soundex:max=0"));
    TRY(sd_find_slips(&options, column_of(w->a, SURNAME), ROWS, ~0U, note_warning, result));
    sd_column columns[] = {{&options, BOTH_SIDES(w, SURNAME)}, {NULL, BOTH_SIDES(w, STREET)}};
    sd_query query = query_to(SD_KEEP_BEST, w);
    query.warn = note_warning;
    query.warn_user = result;
    return sd_records_join(columns, COUNT(columns), FEW, FEW, &query, note_records, result);
}

static sd_status look_up_surnames(const workload *w, digest *result)
{
    sd_options options;
    TRY(sd_options_init(&options, SURNAME_SPEC));
    workload surnames = {.options = &options,
                         .threads = w->threads,
                         .a = slice(w->a, SURNAME * ROWS, BRIDGES),
                         .b = slice(w->b, SURNAME * ROWS, ROWS)};
    options.threads = w->threads;
    return look_up_in_column(&surnames, result);
}

static sd_status look_up_in_shared_column(const workload *w, digest *result)
{
    return ask_column_index(w->column_index, slice(w->a, NAME * ROWS, ROWS), w, result);
}

static sd_status pair_names(const workload *w, digest *result)
{
    size_t partners[BRIDGES];
    const sd_str *names = column_of(w->a, SERIAL);
    TRY(sd_pair_columns(names, BRIDGES, names + 3, BRIDGES, partners));
    for (size_t c = 0; c < BRIDGES; c++)
        note_count(result, partners[c]);
    return SD_OK;
}

static sd_status pair_contents(const workload *w, digest *result)
{
    enum { FEW = 40 };
    const sd_str left_headings[] = {LITERAL("a"), LITERAL("b"), LITERAL("c"), LITERAL("d")},
                 right_headings[] = {LITERAL("x"), LITERAL("y"), LITERAL("z")};
    const sd_str *left[] = {column_of(w->a, NAME), column_of(w->a, STREET), column_of(w->a, REGION),
                            column_of(w->a, SERIAL)},
                 *right[] = {column_of(w->b, STREET), column_of(w->b, NAME),
                             column_of(w->b, SURNAME)};
    size_t pairs[COUNT(left) + COUNT(right)];
    TRY(sd_pair_columns_by_content(&(sd_table){left_headings, left, COUNT(left), FEW},
                                   &(sd_table){right_headings, right, COUNT(right), FEW}, pairs,
                                   pairs + COUNT(left), NULL));
    for (size_t c = 0; c < COUNT(pairs); c++)
        note_count(result, pairs[c]);
    return SD_OK;
}

static sd_status stack_tables(const workload *w, digest *result)
{
    const sd_str *left[] = {column_of(w->a, NAME), column_of(w->a, STREET)},
                 *right[] = {column_of(w->b, STREET), column_of(w->b, NAME)};
    sd_table tables[] = {
        {NAMES, left, 2, FEW_PEOPLE}, {NAMES + 1, right, 2, FEW_PEOPLE}, {NAMES, left, 1, 1}};
    size_t places[5], pairs[5], count;
    TRY(sd_stack_columns(tables, COUNT(tables), places, pairs, &count));
    for (size_t c = 0; c < COUNT(places); c++)
        note_count(result, places[c] + count * pairs[places[c]]);
    return SD_OK;
}

static sd_status choose_values(const workload *w, digest *result)
{
    size_t group[ROWS], rows[BRIDGES];
    for (size_t row = 0; row < ROWS; row++)
        group[row] = row % BRIDGES;
    TRY(sd_commonest_values(column_of(w->a, STREET), group, ROWS, BRIDGES, rows));
    for (size_t g = 0; g < BRIDGES; g++)
        note_count(result, rows[g]);
    return SD_OK;
}

/* ---- The corpus, which all that take this tour share ---- */

static sd_status weigh_matrix(const workload *w, digest *result)
{
    enum { FEW = 4 };
    double cells[FEW * ROWS];
    TRY(sd_matrix(w->options, column_of(w->a, NAME), FEW, column_of(w->b, NAME), ROWS, cells));
    for (size_t i = 0; i < COUNT(cells); i++)
        note_number(result, cells[i]);
    return SD_OK;
}

static sd_status weigh_index(const workload *w, digest *result)
{
    sd_index *index;
    sd_query query = query_to(SD_KEEP_BEST, w);
    TRY(sd_index_new(w->options, column_of(w->b, NAME), ROWS, &index));
    sd_status status = sd_index_join(index, &query, column_of(w->a, NAME), ROWS, note_row, result);
    sd_index_free(index);
    return status;
}

static const call TABLE_CALLS[] = {
    {"sd_records_join", join_others, READS_A | READS_B},
    {"sd_records_join, one to one", join_one_to_one, READS_A | READS_B},
    {"sd_records_join among heavy hitters", join_heavy_hitters, 0},
    {"sd_records_groups", group_people, READS_A},
    {"sd_records_groups, where they are dense", group_serials, 0},
    {"sd_records_join of numbers, dates and phone numbers", join_values, 0},
    {"sd_judge_values", judge_surnames, 0},
    {"sd_find_slips, and the warnings of a join", hear_warnings, 0},
    {"sd_column_index_lookup", look_up_surnames, 0},
    {"sd_column_index_lookup in a shared index", look_up_in_shared_column, READS_A},
    {"sd_pair_columns", pair_names, 0},
    {"sd_pair_columns_by_content", pair_contents, 0},
    {"sd_stack_columns", stack_tables, 0},
    {"sd_commonest_values", choose_values, 0},
    {"sd_matrix with a corpus", weigh_matrix, READS_A | READS_B},
    {"sd_index_new with a corpus", weigh_index, READS_A | READS_B},
    {0},
};

/* ---- The tables ---- */

static const char *random_word(void)
{
    return with_nul(encode(random_text(LATIN, random_between(4, 9))));
}

/* Most people have several rows in each table, and half of those rows have a typing error. */
static void fill_tables(strings tables[TABLES])
{
    enum { PEOPLE = ROWS / 2 };
    static const char *const surnames[] = {"Li", "Okafor", "M\u00FCller", "Ng", " - ", "Reed"};
    sd_str people[PEOPLE][FIELDS];
    for (size_t p = 0; p < PEOPLE; p++) {
        const char *surname = surnames[p % COUNT(surnames)], *first = random_word();
        people[p][NAME] = sd_cstr(formatted("%s %s", first, surname));
        people[p][STREET] = sd_cstr(formatted("%zu %s Road", p % 20, random_word()));
        people[p][SURNAME] = sd_cstr(surname);
        people[p][REGION] = sd_cstr(p % 5 ? "North" : "South");
    }
    for (size_t n = 0; n < TABLES * ROWS; n++) {
        sd_str *cells = tables[n / ROWS].items + n % ROWS, *person = people[random_below(PEOPLE)];
        if (n % ROWS == 0) /* tests spoil this row, and one that cannot match is not decoded */
            person = people[1];
        for (size_t field = 0; field < SERIAL; field++)
            cells[field * ROWS] =
                n % ROWS >= 2 * BRIDGES && random_below(30) == 0 ? MISSING : person[field];
        ref_text name = decode(person[NAME], SD_UNIT_CODEPOINT);
        cells[NAME * ROWS] = encode(edit_text(name, LATIN, random_below(2), 0, name.length));
        cells[SERIAL * ROWS] = sd_cstr(formatted("P%zu", ROWS - n % ROWS));
    }
}

/* The last rows each hold two earlier ones, so that linking has to refuse to chain their groups. */
static void add_bridges(strings table)
{
    for (size_t field = NAME; field <= STREET; field++) {
        sd_str *cells = table.items + field * ROWS;
        for (size_t n = 0; n < BRIDGES; n++)
            cells[ROWS - 1 - n] = ref_join((strings){cells + 2 * n, 2}, " ");
    }
}

workload table_workload(int threads)
{
    static const call *const lists[] = {LINK_CALLS, TABLE_CALLS, NULL};
    strings tables[TABLES] = {new_strings(FIELDS * ROWS), new_strings(FIELDS * ROWS)};
    sd_options *options = test_array(1, sizeof *options);
    workload work = {.lists = lists,
                     .spec = "tfidf:ignore=style,max=0.6",
                     .options = options,
                     .threads = threads,
                     .a = tables[0],
                     .b = tables[1]};
    start_random("people");
    fill_tables(tables);
    add_bridges(tables[0]);
    *options = options_for(work.spec);
    options->threads = threads;
    assert_ok(sd_corpus_new(options, column_of(work.b, NAME), ROWS, &work.corpus));
    options->corpus = work.corpus;
    assert_ok(sd_column_index_new(options, column_of(work.b, NAME), ROWS, &work.column_index));
    assert_ok(make_linker(&work, 0, FEW_PEOPLE, &work.linker));
    return work;
}
