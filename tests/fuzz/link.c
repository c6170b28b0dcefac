/* Linking against its contract in the header. Four bytes choose the columns, their roles, the query
 * and the size. The rest is lines of cells that end in |, dealt to the two tables in turn. */
#include "../link/linking.h"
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

static void check_linking(const table *left, const table *right, const sd_role *roles,
                          sd_query query)
{
    query.threads = 1;
    const sd_links *links = link_as(left, right, roles, &query);
    check_blocks_hold(links, left, right ? right : left, roles);
    require(isnan(query.min_similarity) || links->min_score == query.min_similarity);
    query.threads = 3;
    const sd_links *again = link_as(left, right, roles, &query);
    for (size_t row = 0; row < left->rows; row++) {
        const sd_link *first = &links->rows[row], *second = &again->rows[row];
        require(first->index == second->index && first->score == second->score &&
                first->runner_up == second->runner_up && first->linked == second->linked);
        require(right || links->group[row] == again->group[row]);
    }
}

void try_input(sd_str input)
{
    static const double bounds[] = {NAN, NAN, 0, 0.01, 0.5, 1};
    size_t fields = 1 + take_byte(&input) % MOST_COLUMNS;
    sd_role roles[MOST_COLUMNS] = {SD_ROLE_COMPARED}; /* or there might be nothing to compare */
    for (unsigned f = 1, digits = take_byte(&input); f < MOST_COLUMNS; f++, digits /= 3)
        roles[f] = (sd_role)(digits % 3);
    unsigned kind = take_byte(&input), size = take_byte(&input);
    sd_query query =
        query_with(kind % 2 ? SD_KEEP_ONE_TO_ONE : SD_KEEP_BEST, bounds[kind / 2 % COUNT(bounds)]);
    table both[2];
    take_tables(input, fields, size < 128 ? 0 : size - 128, both);
    for (size_t f = 0; f < fields; f++) {
        if (is_valid(&both[0], f) && is_valid(&both[1], f))
            continue;
        sd_link_column column = {both[0].columns[f].items, both[1].columns[f].items,
                                 SD_ROLE_COMPARED};
        sd_links *links;
        sd_status status = sd_link_tables(&column, 1, both[0].rows, both[1].rows, &query, &links);
        require(status == SD_ERROR_ENCODING && !links && is_utf8(sd_cstr(sd_last_error())));
        return;
    }
    check_linking(&both[0], &both[1], roles, query);
    check_linking(&both[0], NULL, roles, query);
}
