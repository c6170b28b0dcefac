/* The calls for the columns of tables, against their contracts in the header. A byte chooses a
 * spec, and three tables follow. */
#include "../support/prose.h"
#include "../support/tables.h"
#include "fuzz.h"

enum { TABLES = 3 };

static size_t *new_positions(size_t count)
{
    return test_array(count, sizeof(size_t));
}

/* Only two columns of one name may stand in the way. */
static bool is_paired(sd_status status)
{
    require(status == SD_OK || sd_last_problem()->slip == SD_SLIP_UNCLEAR_NAME);
    return status == SD_OK;
}

/* Returns how many different numbers there are, which must first appear in order from 0. */
static size_t count_in_order(const size_t *numbers, size_t count)
{
    size_t next = 0;
    for (size_t i = 0; i < count; i++) {
        require(numbers[i] <= next || numbers[i] == SD_NO_MATCH);
        next += numbers[i] == next;
    }
    return next;
}

static void check_pairs(const sd_table *left, const sd_table *right)
{
    size_t nl = left->column_count, nr = right->column_count, count;
    size_t *partners = new_positions(nl), *left_pairs = new_positions(nl),
           *right_pairs = new_positions(nr);
    bool by_name = is_paired(sd_pair_columns(left->headings, nl, right->headings, nr, partners));
    require(by_name ==
            is_paired(sd_pair_columns_by_content(left, right, left_pairs, right_pairs, &count)));
    if (!by_name)
        return;
    require(count_in_order(left_pairs, nl) == count);
    for (size_t c = 0; c < nl; c++) {
        require(left->headings[c].data || left_pairs[c] == SD_NO_MATCH);
        require(partners[c] == SD_NO_MATCH ||
                (left_pairs[c] < count && left_pairs[c] == right_pairs[partners[c]]));
    }
    size_t *widths = new_positions(count);
    for (size_t c = 0; c < nr; c++) {
        if (right_pairs[c] == SD_NO_MATCH)
            continue;
        require(right_pairs[c] < count && right->headings[c].data);
        widths[right_pairs[c]]++;
    }
    for (size_t pair = 0; pair < count; pair++)
        require(widths[pair] > 0);
}

static void check_stack(const sd_table given[TABLES])
{
    size_t total = 0, count;
    for (size_t t = 0; t < TABLES; t++)
        total += given[t].column_count;
    size_t *places = new_positions(total), *pairs = new_positions(total);
    if (!is_paired(sd_stack_columns(given, TABLES, places, pairs, &count)))
        return;
    require(count_in_order(places, total) == count);
    count_in_order(pairs, count);
    for (size_t t = 0; t < TABLES; places += given[t++].column_count)
        for (size_t c = 0; c < given[t].column_count; c++)
            for (size_t earlier = 0; earlier < c; earlier++)
                require(places[c] != places[earlier]);
}

static bool is_blank(sd_str value)
{
    return !value.data || (is_utf8(value) && ref_split(value, SD_UNIT_WORD).count == 0);
}

/* In the groups of the even and the odd rows. */
static void check_commonest(const sd_str *values, size_t count)
{
    size_t *group = new_positions(count), rows[2], best[] = {SD_NO_MATCH, SD_NO_MATCH},
           most[2] = {0};
    for (size_t row = 0; row < count; row++) {
        size_t g = group[row] = row % 2, votes = is_blank(values[row]) ? 0 : count;
        for (size_t other = g; other < count; other += 2)
            votes += same_text(values[row], values[other]);
        if (votes > most[g])
            most[g] = votes, best[g] = row;
    }
    assert_ok(sd_commonest_values(values, group, count, COUNT(rows), rows));
    require(rows[0] == best[0] && rows[1] == best[1]);
}

static int check_warning(void *user, const sd_problem *warning)
{
    const strings *values = user;
    size_t row = warning->at.row;
    check_message(warning->what);
    require(warning->count <= values->count);
    require(!warning->value.data ||
            (row < values->count && same_text(warning->value, values->items[row])));
    return 0;
}

/* The values settle how they are read, unless they are refused. */
static void check_lookups(const sd_options *options, strings values)
{
    sd_column_index *index;
    sd_status status = sd_column_index_new(options, values.items, values.count, &index);
    if (status != SD_OK) {
        require(status == SD_ERROR_ENCODING || sd_last_problem()->slip == SD_SLIP_AMBIGUOUS);
        check_message(sd_last_error());
        return;
    }
    sd_query query = query_for(SD_KEEP_ALL, NAN, NAN);
    bool is_ambiguous = false;
    for (size_t row = 0; row < values.count; row++) {
        sd_results *found;
        status = sd_column_index_lookup(index, &query, values.items[row], &found);
        require(status == SD_OK || sd_last_problem()->slip == SD_SLIP_AMBIGUOUS);
        is_ambiguous |= status != SD_OK;
        sd_results_free(found);
    }
    sd_column_index_free(index);
    if (!is_ambiguous)
        check_column_index((sd_column){options, values.items, values.items}, values.count,
                           values.count, query);
}

void try_input(sd_str input)
{
    static const char *const specs[] = {"osa:max=2",
                                        "qgram:q=3,short=count,ignore=style,max=4",
                                        "double_metaphone:max=0",
                                        "number:max=1",
                                        "number:decimal=comma,max=1",
                                        "date:max=40",
                                        "date:order=dmy,max=40",
                                        "phone:max=0"};
    sd_options options = options_for(take_choice(&input, specs));
    sd_table given[TABLES];
    for (size_t t = 0; t < TABLES; t++)
        given[t] = take_table(&input);
    check_pairs(&given[0], &given[1]);
    check_stack(given);
    for (size_t c = 0; c < given->column_count; c++) {
        strings values = {(sd_str *)given->columns[c], given->row_count};
        check_commonest(values.items, values.count);
        assert_ok(sd_find_slips(&options, values.items, values.count, ~0U, check_warning, &values));
        check_lookups(&options, values);
    }
}
