#include "records/review.h"

#include "columns/slips.h"
#include "options/options.h"

static sd_listener listener_for(sd_tables *tables, unsigned wanted)
{
    return (sd_listener){tables->query.warn, tables->query.warn_user, wanted, &tables->worker};
}

sd_status sd_review_plain_column(sd_tables *tables, sd_column column, size_t position,
                                 bool is_block)
{
    if (!tables->query.warn)
        return SD_OK;
    sd_listener listener = listener_for(tables, is_block ? ~0U : SD_SLIP_EMPTY_COLUMN);
    sd_values sides[SD_SIDES];
    for (size_t side = 0; side < tables->sides; side++) {
        sides[side] = (sd_values){sd_texts_of(&column, side), tables->rows[side],
                                  sd_source_of_column(position, side)};
        SD_TRY(sd_warn_of_values(&listener, NULL, sides[side]));
    }
    return is_block ? sd_warn_of_block(&listener, sides, tables->sides) : SD_OK;
}

static sd_values values_of(const sd_tables *tables, const sd_field *field, size_t side)
{
    if (field->plan.parser)
        return field->parsed[side].given;
    return (sd_values){field->texts[side], tables->rows[side], field->sources[side]};
}

sd_status sd_review_field(sd_tables *tables, const sd_field *field)
{
    sd_listener listener = listener_for(tables, ~0U);
    for (size_t side = 0; side < tables->sides; side++) {
        sd_values values = values_of(tables, field, side);
        SD_TRY(sd_warn_of_values(&listener, &field->plan.options, values));
        SD_TRY(field->plan.parser
                   ? sd_warn_of_parsing(&listener, field->plan.parser, &field->parsed[side])
                   : sd_warn_of_contents(&listener, &field->plan, values, field->contents[side]));
    }
    /* Only for groups does a bound as wide as the values ruin the result: a join still ranks. */
    bool decides_groups = tables->sides == 1 && tables->column_count == 1;
    listener.wanted =
        SD_SLIP_FRACTION_OF_EDIT | (decides_groups ? SD_SLIP_ONE_GROUP : SD_SLIP_LOOSE_BOUND);
    return sd_warn_of_bounds(&listener, &field->plan, values_of(tables, field, SD_LEFT));
}

static sd_status review_lack_of_bounds(sd_tables *tables)
{
    for (size_t f = 0; f < tables->field_count; f++)
        if (sd_has_bound(&tables->fields[f].plan.options))
            return SD_OK;
    sd_listener listener = listener_for(
        tables, tables->query.keep == SD_KEEP_ALL ? SD_SLIP_ALL_PAIRS : SD_SLIP_NO_BOUND);
    return sd_warn_of_bounds(&listener, &tables->fields->plan,
                             (sd_values){.source = sd_source_of(NULL, SD_SINGLE)});
}

sd_status sd_review_tables(sd_tables *tables)
{
    if (!tables->query.warn)
        return SD_OK;
    const sd_field *field = tables->fields;
    for (size_t c = 0; c < tables->column_count; c++)
        SD_TRY(tables->columns[c].options
                   ? sd_review_field(tables, field++)
                   : sd_review_plain_column(tables, tables->columns[c], c, true));
    return review_lack_of_bounds(tables);
}
