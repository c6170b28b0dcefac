/* Finds which columns of two tables go together, by their values. */
#include <stdio.h>
#include <stringdist.h>

int main(void)
{
    sd_str names[] = {sd_cstr("Ann Lee"), sd_cstr("Bob Ray")};
    sd_str firsts[] = {sd_cstr("Bob"), sd_cstr("Ann")}, lasts[] = {sd_cstr("Ray"), sd_cstr("Lee")};
    sd_str ids[] = {sd_cstr("1"), sd_cstr("2")};
    sd_str left_headings[] = {sd_cstr("name")};
    sd_str right_headings[] = {sd_cstr("id"), sd_cstr("first"), sd_cstr("last")};
    const sd_str *left_columns[] = {names}, *right_columns[] = {ids, firsts, lasts};
    sd_table left = {left_headings, left_columns, 1, 2},
             right = {right_headings, right_columns, 3, 2};
    size_t left_pairs[1], right_pairs[3];
    if (sd_pair_columns_by_content(&left, &right, left_pairs, right_pairs, NULL) != SD_OK)
        return 1;
    for (size_t c = 0; c < 3; c++)
        if (right_pairs[c] != SD_NO_MATCH && right_pairs[c] == left_pairs[0])
            printf("name goes with %s\n", right_headings[c].data);
    return 0;
}
