#include "records/measure.h"

/* The largest distance in a field that keeps within its own bounds, and adds at most `room`. */
SD_INLINE double wanted_distance(const sd_measuring *how, const sd_field *field, double room,
                                 double divisor)
{
    sd_selection bounds = {.by_similarity = how->by_similarity,
                           .bound = field->plan.bound,
                           .min_similarity = field->plan.options.min_similarity};
    return sd_wanted_distance(room, &bounds, &field->plan, divisor);
}

/* It errs on the high side, since the sum is rounded in another order. */
SD_INLINE double room_within(const sd_measuring *how, double bound)
{
    return bound * (1 + 1e-13) - how->known.key;
}

double sd_steps_left(const sd_measuring *how, size_t f, double bound, size_t a, size_t b)
{
    const sd_field *field = &how->records->tables->fields[f];
    double divisor = sd_divisor_of(&field->plan, a, b);
    return sd_steps_within(&field->plan,
                           wanted_distance(how, field, room_within(how, bound), divisor), a, b);
}

/* By the lengths, and the symbols that one has and the other lacks. */
SD_INLINE bool may_match(const sd_plan *plan, sd_value a, sd_value b, double wanted)
{
    size_t common = sd_min(a.length - sd_popcount(a.signature & ~b.signature),
                           b.length - sd_popcount(b.signature & ~a.signature));
    return sd_fewest_steps(plan, a.length, b.length, common) <=
           sd_steps_within(plan, wanted, a.length, b.length);
}

SD_INLINE bool is_blank(sd_value value)
{
    return !value.symbols && value.signature == 0;
}

static bool measure_field(const sd_measuring *how, size_t f, sd_value a, sd_value b, double room,
                          sd_score *out)
{
    const sd_field *field = &how->records->tables->fields[f];
    const sd_plan *plan = &field->plan;
    if (SD_UNLIKELY(!a.symbols || !b.symbols)) {
        *out = (sd_score){0, 0};
        return is_blank(a) || is_blank(b) || (a.symbols == b.symbols && a.signature == b.signature);
    }
    sd_symbols x = {a.symbols, a.length}, y = {b.symbols, b.length};
    double divisor = sd_pair_divisor(plan, x, y),
           wanted = wanted_distance(how, field, room, divisor);
    sd_pair pair = {plan,
                    x,
                    y,
                    how->records->dictionaries[f].alphabet,
                    sd_steps_within(plan, wanted, a.length, b.length),
                    how->worker};
    double distance = sd_distance_of(plan, sd_pair_steps(&pair), divisor);
    double key =
        sd_key_of(&(sd_selection){.by_similarity = how->by_similarity}, plan, distance, divisor);
    *out = (sd_score){key, distance};
    return sd_spend(how->worker, sd_pair_work(a.length, b.length)) && distance <= wanted &&
           distance < INFINITY;
}

bool sd_field_matches(const sd_measuring *how, size_t f, const sd_value *a, const sd_value *b)
{
    sd_score score;
    return measure_field(how, f, a[f], b[f], INFINITY, &score);
}

bool sd_measure_records(const sd_measuring *how, const sd_value *a, const sd_value *b, double bound,
                        sd_score *out)
{
    const sd_tables *tables = how->records->tables;
    double room = room_within(how, bound);
    size_t gaps = 0;
    for (size_t f = 0; f < tables->field_count; f++) {
        const sd_field *field = &tables->fields[f];
        if (SD_UNLIKELY(!a[f].symbols || !b[f].symbols))
            gaps += is_blank(a[f]) || is_blank(b[f]);
        else if (f != how->driver &&
                 !may_match(&field->plan, a[f], b[f],
                            wanted_distance(how, field, room,
                                            sd_divisor_of(&field->plan, a[f].length, b[f].length))))
            return false;
    }
    if (gaps == tables->column_count)
        return false;
    *out = (sd_score){0, 0};
    for (size_t f = 0; f < tables->field_count; f++) {
        sd_score part = how->known;
        if (f != how->driver) {
            if (!measure_field(how, f, a[f], b[f], room, &part))
                return false;
            room -= part.key;
        }
        *out = (sd_score){out->key + part.key, out->distance + part.distance};
    }
    return out->key <= bound;
}
