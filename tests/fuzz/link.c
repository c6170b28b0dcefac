/* Linking against its contract in the header. Four bytes choose the columns, a spec, the roles, the
 * query and the size, and two the labels and the sources. The rest is lines of cells that end in |,
 * dealt to the two tables in turn. */
#include "../link/linkers.h"
#include "fuzz.h"

enum { MOST_COLUMNS = 4, MOST_LINES = 40 };

/* Further rows mix the cells of those that were read, so that a short input makes large tables. */
static void take_tables(sd_str input, size_t fields, size_t further, table both[2])
{
    for (size_t side = 0; side < 2; side++) {
        both[side] = new_table(MOST_LINES + further, fields);
        both[side].rows = 0;
    }
    for (size_t n = 0; input.size > 0 && n < MOST_LINES; n++) {
        sd_str line = take_until(&input, '\n');
        size_t row = both[n % 2].rows++;
        for (size_t f = 0; f < fields && line.size > 0; f++)
            both[n % 2].columns[f].items[row] = take_until(&line, '|');
    }
    for (table *side = both; side < both + 2; side++)
        for (size_t read = side->rows; read > 0 && side->rows < read + further; side->rows++)
            for (size_t f = 0; f < fields; f++)
                side->columns[f].items[side->rows] = side->columns[f].items[random_below(read)];
}

static bool is_valid(const table *rows, size_t field)
{
    for (size_t row = 0; row < rows->rows; row++)
        if (!is_utf8(rows->columns[field].items[row]))
            return false;
    return true;
}

static void check_blocks_hold(const sd_links *links, const table *left, const table *right,
                              const sd_role *roles)
{
    for (size_t f = 0; f < left->fields; f++) {
        require(roles[f] == SD_ROLE_OFFERED ||
                !isnan(links->weights[f]) == (roles[f] == SD_ROLE_COMPARED));
        for (size_t row = 0; roles[f] == SD_ROLE_BLOCK && row < left->rows; row++) {
            sd_str value = left->columns[f].items[row];
            size_t other = links->rows[row].index;
            require(other == SD_NO_MATCH || (ref_split(value, SD_UNIT_WORD).count > 0 &&
                                             same_text(value, right->columns[f].items[other])));
        }
    }
}

typedef struct verdict {
    size_t left, right;
    bool is_match;
} verdict;

enum { MOST_VERDICTS = 7 };

static bool are_equal_rows(const table *rows, size_t x, size_t y)
{
    for (size_t f = 0; f < rows->fields; f++)
        if (!same_text(rows->columns[f].items[x], rows->columns[f].items[y]))
            return false;
    return true;
}

/* If no label is contradicted. Equal rows cannot be told apart, so any of them may get a link. */
static void check_obeyed(const sd_links *links, const table *right, const sd_query *query,
                         verdict label)
{
    if (links->group && are_equal_rows(right, label.left, label.right))
        return;
    if (!label.is_match)
        require(!are_joined(links, label.left, label.right));
    else if (query->keep != SD_KEEP_ONE_TO_ONE)
        require(links->group
                    ? are_joined(links, label.left, label.right)
                    : links->rows[label.left].score == 1 && links->rows[label.left].linked);
}

static const sheet *draw_labels(const table *left, const table *right, size_t count,
                                verdict *verdicts)
{
    sheet *labels = new_sheet(left->fields);
    for (verdict *v = verdicts; v < verdicts + count && left->rows > 0 && right->rows > 0; v++) {
        *v = (verdict){random_below(left->rows), random_below(right->rows), random_below(2)};
        add_label(labels, v->is_match ? "yes" : "no", left, v->left, right, v->right);
    }
    return labels;
}

static void check_linker(const table *left, const table *right, const sd_role *roles,
                         const sd_query *query, const sd_links *expected)
{
    sd_query asking = query_with(query->keep, NAN);
    const sd_linker *linker = new_linker(left, right, roles, query);
    assert_same_rows(link_by(linker, left, &asking), expected, 0);
    table strangers = rows_of(right, 0, right->rows < 4 ? right->rows : 4);
    assert_same_alone(linker, &strangers, &asking, link_by(linker, &strangers, &asking));
}

static void check_linking(const table *left, const table *right, const sd_role *roles,
                          sd_query query, size_t label_count)
{
    verdict verdicts[MOST_VERDICTS];
    const table *other = right ? right : left;
    query.labels = &draw_labels(left, other, label_count, verdicts)->view;
    query.label_tables = 1;
    const contradictions *heard = listen_for_contradictions(&query);
    query.threads = 1;
    const sd_links *links = link_as(left, right, roles, &query);
    check_blocks_hold(links, left, other, roles);
    require(isnan(query.min_similarity) || links->min_score == query.min_similarity);
    require(links->label_count == query.labels->row_count);
    for (size_t i = 0; heard->count == 0 && i < links->label_count; i++)
        check_obeyed(links, other, &query, verdicts[i]);
    query.threads = 3;
    assert_same_links(link_as(left, right, roles, &query), links);
    if (right && query.keep != SD_KEEP_ONE_TO_ONE)
        check_linker(left, right, roles, &query, links);
}

void try_input(sd_str input)
{
    static const double bounds[] = {NAN, NAN, 0, 0.01, 0.5, 1};
    static const sd_keep keeps[] = {SD_KEEP_BEST, SD_KEEP_ONE_TO_ONE, SD_KEEP_NEAREST};
    static const char *const specs[] = {NULL,
                                        NULL,
                                        "osa:max=2",
                                        "tfidf:q=2",
                                        "jw:max=0.3",
                                        "number:max=1",
                                        "date:order=dmy,max=40",
                                        "soundex",
                                        "jaccard:unit=word"};
    unsigned shape = take_byte(&input);
    size_t fields = 1 + shape % MOST_COLUMNS;
    const char *spec = specs[shape / MOST_COLUMNS % COUNT(specs)];
    sd_options options = options_for(spec ? spec : "osa");
    sd_role roles[MOST_COLUMNS] = {SD_ROLE_COMPARED}; /* or there might be nothing to compare */
    for (unsigned f = 1, digits = take_byte(&input); f < MOST_COLUMNS; f++, digits /= 4)
        roles[f] = (sd_role)(digits % 4);
    unsigned kind = take_byte(&input), size = take_byte(&input), teaching = take_byte(&input),
             cut = take_byte(&input);
    sd_query query =
        query_with(keeps[kind % COUNT(keeps)], bounds[kind / COUNT(keeps) % COUNT(bounds)]);
    query.column_options = (const sd_options *[MOST_COLUMNS]){spec ? &options : NULL};
    size_t labels = teaching % (MOST_VERDICTS + 1);
    query.review = teaching / (MOST_VERDICTS + 1);
    table both[2];
    take_tables(input, fields, size < 128 ? 0 : size - 128, both);
    for (size_t f = 0; f < fields; f++) {
        if (is_valid(&both[0], f) && is_valid(&both[1], f))
            continue;
        sd_link_column column = {both[0].columns[f].items, both[1].columns[f].items,
                                 SD_ROLE_COMPARED};
        sd_links *links;
        query.column_options = NULL;
        sd_status status = sd_link_tables(&column, 1, both[0].rows, both[1].rows, &query, &links);
        require(status == SD_ERROR_ENCODING && !links && is_utf8(sd_cstr(sd_last_error())));
        return;
    }
    check_linking(&both[0], &both[1], roles, query, labels);
    size_t first = cut % (both[0].rows + 1), second = random_below(both[0].rows - first + 1),
           sources[] = {first, second, both[0].rows - first - second};
    query.source_rows = cut > 0 ? sources : NULL;
    query.source_count = cut > 0 ? COUNT(sources) : 0;
    check_linking(&both[0], NULL, roles, query, labels);
}
