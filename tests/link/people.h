/* Random people for the suites of linking, and copies of them with errors. */
#ifndef TESTS_PEOPLE_H
#define TESTS_PEOPLE_H

#include "linking.h"

enum { GIVEN, BORN, SURNAME, STREET, PHONE, NOTE, PEOPLE = 400 };

static const alphabet LETTERS = {'a', 26, 1}, DIGITS = {'0', 10, 1};

static inline alphabet alphabet_of(size_t field)
{
    return field == BORN || field == PHONE ? DIGITS : LETTERS;
}

/* Each is another person. Names repeat, and with `households` each second lives with the last. */
static inline table random_people(size_t fields, bool households)
{
    table people = new_table(PEOPLE, fields);
    for (size_t row = 0; row < PEOPLE; row++) {
        people.entity[row] = row;
        for (size_t f = 0; f < fields; f++) {
            sd_str *values = people.columns[f].items;
            if (households && row % 2 && f >= SURNAME)
                values[row] = values[row - 1];
            else if ((f == GIVEN || f == SURNAME) && row > 20 && random_below(2))
                values[row] = values[random_below(row)];
            else
                values[row] = encode(random_text(alphabet_of(f), random_between(6, 9)));
        }
    }
    return people;
}

static inline sd_str retyped(sd_str value, size_t field)
{
    ref_text text = decode(value, SD_UNIT_CODEPOINT);
    size_t fate = random_below(12);
    if (field == NOTE)
        return encode(random_text(LETTERS, text.length));
    return fate == 0  ? MISSING
           : fate < 3 ? encode(edit_text(text, alphabet_of(field), 1, 0, text.length))
                      : value;
}

/* The first `kept` people as they are, and then everyone from `first` on with errors. */
static inline table with_copies(const table *people, size_t kept, size_t first)
{
    table all = new_table(kept + PEOPLE - first, people->fields);
    for (size_t row = 0; row < all.rows; row++) {
        size_t person = all.entity[row] = row < kept ? row : row - kept + first;
        for (size_t f = 0; f < all.fields; f++) {
            sd_str value = people->columns[f].items[person];
            all.columns[f].items[row] = row < kept ? value : retyped(value, f);
        }
    }
    return all;
}

/* Everyone with errors. The first DOUBTFUL also have another given name and no date of birth, so
 * that the tables cannot tell whether they are the same people. */
enum { DOUBTFUL = 80 };

static inline table doubtful_copies(const table *people)
{
    table copies = with_copies(people, 0, 0);
    for (size_t row = 0; row < DOUBTFUL; row++) {
        for (size_t f = SURNAME; f < copies.fields; f++)
            copies.columns[f].items[row] = people->columns[f].items[row];
        copies.columns[GIVEN].items[row] = encode(random_text(LETTERS, 7));
        copies.columns[BORN].items[row] = MISSING;
    }
    return copies;
}

typedef struct outcome {
    size_t right, wrong;
} outcome;

static inline outcome count_pairs(const sd_links *links, const table *left, const table *right)
{
    outcome found = {0};
    for (size_t i = 0; i < left->rows; i++) {
        if (right && links->rows[i].linked)
            ++*(left->entity[i] == right->entity[links->rows[i].index] ? &found.right
                                                                       : &found.wrong);
        for (size_t j = 0; !right && j < i; j++)
            if (links->group[i] == links->group[j])
                ++*(left->entity[i] == left->entity[j] ? &found.right : &found.wrong);
    }
    return found;
}

static inline void assert_finds(outcome found, size_t matches)
{
    ck_assert_uint_ge(found.right + 6, matches * 9 / 10); /* few matches vary much by chance */
    ck_assert_uint_le(found.wrong, PEOPLE / 50);
}

#endif
