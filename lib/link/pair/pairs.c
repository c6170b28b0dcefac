#include "link/pair/pairs.h"

static size_t count_members(const sd_column_pairs *pairs, size_t side, size_t pair)
{
    size_t count = 0;
    for (size_t c = 0; c < pairs->sample->tables[side].column_count; c++)
        count += pairs->of[side][c] == pair;
    return count;
}

bool sd_can_take_parts(const sd_column_pairs *pairs, sd_side_column whole)
{
    size_t pair = pairs->of[whole.side][whole.column];
    return pair != SD_NO_MATCH && sd_column_at(pairs->sample, whole)->holds == SD_HOLDS_WORDS &&
           count_members(pairs, whole.side, pair) == 1 &&
           count_members(pairs, sd_other_side(whole.side), pair) > 0;
}

void sd_pair_with(sd_column_pairs *pairs, sd_side_column unpaired, sd_side_column other)
{
    if (sd_is_unpaired(pairs, other))
        pairs->of[other.side][other.column] = pairs->count++;
    pairs->of[unpaired.side][unpaired.column] = pairs->of[other.side][other.column];
}

sd_column_set sd_columns_paired_with(const sd_column_pairs *pairs, sd_side_column member)
{
    sd_column_set set = {0};
    for (size_t side = 0; !sd_is_unpaired(pairs, member) && side < SD_SIDES; side++)
        for (size_t c = 0; c < pairs->sample->tables[side].column_count; c++)
            set.has[side][c] = pairs->of[side][c] == pairs->of[member.side][member.column];
    return set;
}
