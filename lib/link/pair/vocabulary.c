#include "link/pair/vocabulary.h"

enum { IN_PARTS = 1, COUNTED = 2 };

#define LONGEST_PARTS 1.3 /* in terms, as a multiple of the whole */

sd_vocabulary sd_new_vocabulary(const sd_sample *sample, sd_arena *arena)
{
    size_t terms = sample->terms.numbers.count;
    return (sd_vocabulary){sample, .counts = sd_take(arena, terms, sizeof(uint32_t)),
                           .marks = sd_take(arena, terms, sizeof(uint8_t))};
}

static double terms_a_row(const sd_sample *sample, sd_side_column at)
{
    return (double)sd_terms_of_column(sample, at).count / (double)sample->tables[at.side].rows;
}

static void mark_part(sd_vocabulary *vocabulary, sd_side_column part)
{
    sd_term_list list = sd_terms_of_column(vocabulary->sample, part);
    for (size_t i = 0; i < list.count; i++)
        vocabulary->marks[list.terms[i]] = IN_PARTS;
    vocabulary->room -= terms_a_row(vocabulary->sample, part);
}

void sd_load_vocabulary(sd_vocabulary *vocabulary, const sd_column_pairs *pairs,
                        sd_side_column whole)
{
    const sd_sample *sample = vocabulary->sample;
    sd_term_list list = sd_terms_of_column(sample, whole);
    sd_column_set known = sd_columns_paired_with(pairs, whole);
    vocabulary->whole = whole;
    vocabulary->room = LONGEST_PARTS * terms_a_row(sample, whole);
    memset(vocabulary->counts, 0, sample->terms.numbers.count * sizeof *vocabulary->counts);
    memset(vocabulary->marks, 0, sample->terms.numbers.count);
    for (size_t i = 0; i < list.count; i++)
        vocabulary->counts[list.terms[i]]++;
    size_t side = sd_other_side(whole.side);
    for (size_t c = 0; c < sample->tables[side].column_count; c++)
        if (known.has[side][c])
            mark_part(vocabulary, (sd_side_column){side, c});
}

bool sd_has_room_for(const sd_vocabulary *vocabulary, sd_side_column part)
{
    return terms_a_row(vocabulary->sample, part) <= vocabulary->room;
}

static double share_of(size_t some, size_t all)
{
    return (double)some / (double)sd_max(all, 1);
}

sd_term_shares sd_measure_overlap(sd_vocabulary *vocabulary, sd_side_column part)
{
    sd_term_list list = sd_terms_of_column(vocabulary->sample, part);
    size_t contained = 0, new_in_part = 0, added = 0;
    for (size_t i = 0; i < list.count; i++) {
        uint32_t count = vocabulary->counts[list.terms[i]];
        uint8_t *mark = &vocabulary->marks[list.terms[i]];
        contained += count > 0;
        new_in_part += count > 0 && !(*mark & IN_PARTS);
        added += *mark == 0 ? count : 0;
        *mark |= COUNTED;
    }
    for (size_t i = 0; i < list.count; i++)
        vocabulary->marks[list.terms[i]] &= IN_PARTS;
    return (sd_term_shares){
        share_of(contained, list.count), share_of(new_in_part, list.count),
        share_of(added, sd_terms_of_column(vocabulary->sample, vocabulary->whole).count)};
}

void sd_add_part(sd_vocabulary *vocabulary, sd_column_pairs *pairs, sd_side_column part)
{
    sd_pair_with(pairs, part, vocabulary->whole);
    mark_part(vocabulary, part);
}
