#include "link/compare/survey.h"

#include <math.h>

#include "core/tree.h"
#include "link/compare/knowledge.h"
#include "text/utf8.h"
#include "values/parser.h"

enum {
    SAMPLE = 400, /* values of each side */
    LONGEST_NAME = 4 /* words */,
    SHORT_CODE = 8,
    MOST_EXACT_DIGITS = 15,
    FEWEST_PHONE_DIGITS = 7,
    NANOSECONDS_A_BYTE = 100
};

typedef enum reading { AS_NUMBER, AS_DATE, AS_PHONE, READINGS } reading;
static const sd_parser *const PARSERS[READINGS] = {&sd_number_parser, &sd_date_parser,
                                                   &sd_phone_parser};

/* Counts of the sampled values of one side that are not blank. */
typedef struct tally {
    double values, words, points, with_digits, given_names, code_like;
    double only_digits, too_many_digits, dialled; /* the last: written as only a phone number is */
    double findings[READINGS][SD_FINDINGS];
    double letters[SD_SCRIPTS];
} tally;

typedef struct surveyor {
    tally sides[SD_SIDES], all;
    size_t side_count;
    double least[READINGS], most[READINGS];
    sd_tree distinct[SD_SIDES];
} surveyor;

static bool has_any(sd_str text, const char *characters)
{
    for (; *characters; characters++)
        if (memchr(text.data, *characters, text.size))
            return true;
    return false;
}

static void count_words(tally *t, sd_symbols plain)
{
    bool has_given_name = false;
    for (size_t start = 0, end = 0; start < plain.length; start = ++end, t->words++) {
        for (; end < plain.length && plain.data[end] != ' '; end++)
            t->letters[sd_script_of(plain.data[end])]++;
        has_given_name = has_given_name || (start < SD_MOST_WORDS / 4 &&
                                            sd_is_given_name(sd_slice(plain, start, end)));
    }
    t->given_names += has_given_name;
}

static void count_value(tally *t, sd_str text, sd_symbols plain)
{
    size_t digits = 0;
    for (size_t at = 0; at < plain.length; at++)
        digits += plain.data[at] - '0' < 10;
    t->values++;
    t->points += (double)plain.length;
    t->with_digits += digits > 0;
    t->only_digits += digits == text.size;
    t->too_many_digits += digits == text.size && digits > MOST_EXACT_DIGITS;
    t->dialled += digits >= FEWEST_PHONE_DIGITS && !has_any(text, ".,") && text.data[0] != '-' &&
                  (text.data[0] == '0' || has_any(text, "+-/( "));
    t->code_like +=
        (digits > 0 || has_any(text, "@")) && (plain.length <= SHORT_CODE || !has_any(text, " "));
    count_words(t, plain);
}

static void count_readings(surveyor *s, size_t side, sd_str text)
{
    for (reading r = 0; r < READINGS; r++) {
        sd_parsed parsed;
        sd_finding finding = sd_parse(PARSERS[r], text, SD_SHOWS_FIRST, &parsed);
        s->sides[side].findings[r][finding]++;
        if (r != AS_PHONE && finding != SD_UNREADABLE) {
            s->least[r] = sd_fmin(s->least[r], parsed.quantity.at);
            s->most[r] = sd_fmax(s->most[r], parsed.quantity.at);
        }
    }
}

/* It takes the first value that is not blank from each of SAMPLE stretches. */
static sd_status sample_side(surveyor *s, size_t side, sd_values values, sd_worker *worker)
{
    size_t stretch = sd_divide_up(values.count, SAMPLE);
    for (size_t row = 0; row < values.count; row++) {
        sd_arena_mark mark = sd_mark(&worker->arena);
        sd_str text = values.texts[row];
        sd_symbols plain;
        SD_TRY(sd_plain_text(text, sd_source_at(values.source, values.source.position + row),
                             &worker->arena, &plain));
        if (plain.length > 0 && !(plain.length == 1 && plain.data[0] == '0') &&
            !sd_is_placeholder(text, plain)) {
            count_value(&s->sides[side], text, plain);
            count_value(&s->all, text, plain);
            count_readings(s, side, text);
            sd_key key = {.rank =
                              sd_key_hashed(plain.data, plain.length * sizeof *plain.data).rank};
            if (!sd_tree_add(&s->distinct[side], &key))
                return SD_ERROR_MEMORY;
            row += stretch - 1 - row % stretch;
        }
        sd_rewind(&worker->arena, mark);
        if (!sd_spend(worker, (plain.length + 1) * (uint64_t)NANOSECONDS_A_BYTE))
            break;
    }
    return sd_worker_status(worker);
}

static bool reads_as(const surveyor *s, reading r)
{
    for (size_t side = 0; side < s->side_count; side++)
        if (s->sides[side].findings[r][SD_UNREADABLE] > 0.25 * s->sides[side].values)
            return false;
    return s->all.values > 0;
}

static sd_kind kind_of_text(const tally *t, unsigned hints)
{
    double unspaced = 0, words = t->words / sd_fmax(1, t->values);
    for (size_t script = 0; script < SD_SCRIPTS; script++)
        unspaced += sd_scripts[script].lacks_spaces ? t->letters[script] : 0;
    if (unspaced > t->points / 2)
        return SD_KIND_UNSPACED_TEXT;
    if (t->code_like > 0.75 * t->values)
        return SD_KIND_CODE;
    bool is_named = hints & SD_HINT_GIVEN_NAME, has_names = t->given_names > 0.15 * t->values;
    if (t->with_digits > t->values / 4 || words > LONGEST_NAME ||
        (!is_named && (!has_names || (hints & SD_HINT_ADDRESS))))
        return SD_KIND_TEXT;
    if (words > 1.5 && !(is_named && !(hints & (SD_HINT_FAMILY_NAME | SD_HINT_NAME))))
        return SD_KIND_PERSON;
    return hints & SD_HINT_FAMILY_NAME ? SD_KIND_TEXT : SD_KIND_GIVEN_NAME;
}

static sd_kind kind_of(const surveyor *s, unsigned hints, const sd_plan *plan)
{
    const tally *t = &s->all;
    sd_kind date = hints & SD_HINT_BIRTH ? SD_KIND_BIRTH_DATE : SD_KIND_DATE;
    if (plan)
        return plan->parser == &sd_number_parser  ? SD_KIND_NUMBER
               : plan->parser == &sd_date_parser  ? date
               : plan->parser == &sd_phone_parser ? SD_KIND_PHONE
                                                  : SD_KIND_SPECIFIED;
    if (reads_as(s, AS_DATE) && !(hints & SD_HINT_PHONE))
        return date;
    if (reads_as(s, AS_PHONE) && ((hints & SD_HINT_PHONE) || t->dialled > t->values / 4))
        return SD_KIND_PHONE;
    if (!reads_as(s, AS_NUMBER) || t->too_many_digits > 0)
        return kind_of_text(t, hints);
    bool is_code = t->only_digits > 0.9 * t->values || (hints & SD_HINT_ADDRESS);
    return is_code && !(hints & SD_HINT_QUANTITY) ? SD_KIND_DIGITS : SD_KIND_NUMBER;
}

static reading reading_of(sd_kind kind)
{
    return kind == SD_KIND_DATE || kind == SD_KIND_BIRTH_DATE ? AS_DATE : AS_NUMBER;
}

/* A side that shows no convention has that of the other. */
static sd_finding convention_of(const surveyor *s, size_t side, reading r)
{
    const double *own = s->sides[side].findings[r], *other = s->sides[1 - side].findings[r];
    const double *shown = own[SD_SHOWS_FIRST] + own[SD_SHOWS_SECOND] > 0 ? own : other;
    return shown[SD_SHOWS_SECOND] > shown[SD_SHOWS_FIRST] ? SD_SHOWS_SECOND : SD_SHOWS_FIRST;
}

/* A few values span less than their kind does, so they get some room beyond it. */
static double spread_of(const surveyor *s, sd_kind kind, reading r)
{
    if (s->least[r] > s->most[r])
        return 1;
    double size = sd_fmax(fabs(s->least[r]), fabs(s->most[r]));
    double room = r == AS_DATE ? 3650.0 * SD_SECONDS_A_DAY : kind == SD_KIND_NUMBER ? size : 0;
    double few = 4 / (4 + s->all.values);
    return sd_fmax(s->most[r] - s->least[r] + room * few * few, 1e-300);
}

static size_t script_of(const tally *t)
{
    double letters = 0;
    for (size_t script = 1; script < SD_SCRIPTS; script++)
        letters += t->letters[script];
    for (size_t script = 1; script < SD_SCRIPTS; script++)
        if (t->letters[script] > 0.8 * letters && letters > t->points / 2)
            return script;
    return 0;
}

static sd_status survey(surveyor *s, const sd_values *sides, sd_str heading, const sd_plan *plan,
                        sd_worker *worker, sd_survey *out)
{
    sd_symbols words = {0};
    if (heading.data && sd_is_valid_utf8(heading))
        SD_TRY(sd_plain_text(heading, sd_source_of("headings", 0), &worker->arena, &words));
    for (size_t side = 0; side < s->side_count; side++)
        SD_TRY(sample_side(s, side, sides[side], worker));
    unsigned hints = sd_hints_of(words);
    sd_kind kind = kind_of(s, hints, plan);
    reading r = reading_of(kind);
    double values = sd_fmax(1, s->all.values);
    *out =
        (sd_survey){.type = {kind, .is_address = hints & SD_HINT_ADDRESS,
                             .spread = spread_of(s, kind, r), .length = s->all.points / values},
                    .hints = hints,
                    .distinct = (s->distinct[SD_LEFT].count + s->distinct[SD_RIGHT].count) / values,
                    .with_digits = s->all.with_digits / values};
    for (size_t side = 0; side < SD_SIDES; side++) {
        out->type.conventions[side] = (uint8_t)convention_of(s, side, r);
        out->scripts[side] = script_of(&s->sides[side]);
    }
    return SD_OK;
}

sd_status sd_survey_field(const sd_values *sides, size_t side_count, sd_str heading,
                          const sd_plan *plan, sd_worker *worker, sd_survey *out)
{
    surveyor s = {
        .side_count = side_count, .least = {INFINITY, INFINITY}, .most = {-INFINITY, -INFINITY}};
    sd_status status = survey(&s, sides, heading, plan, worker, out);
    sd_tree_free(&s.distinct[SD_LEFT]);
    sd_tree_free(&s.distinct[SD_RIGHT]);
    return status;
}

sd_status sd_survey_convention(sd_values values, sd_kind kind, sd_worker *worker,
                               uint8_t *convention)
{
    surveyor s = {.side_count = 1};
    sd_status status = sample_side(&s, SD_LEFT, values, worker);
    sd_tree_free(&s.distinct[SD_LEFT]);
    s.sides[SD_RIGHT].findings[reading_of(kind)][*convention] = 1;
    *convention = (uint8_t)convention_of(&s, SD_LEFT, reading_of(kind));
    return status;
}

/* How much a field looks like the name of what the rows describe. */
static double claim_to_name(const sd_survey *its, bool is_first_text)
{
    sd_kind kind = its->type.kind;
    if (!sd_comparators[kind].has_views || kind == SD_KIND_CODE ||
        (its->hints & (SD_HINT_ADDRESS | SD_HINT_PERSONAL)))
        return -INFINITY;
    if (kind == SD_KIND_GIVEN_NAME || (its->hints & SD_HINT_GIVEN_NAME))
        return its->hints & SD_HINT_GIVEN_NAME ? 4 : 1.5 + its->distinct;
    bool is_named = (its->hints & SD_HINT_NAME) && !(its->hints & SD_HINT_FAMILY_NAME);
    return its->distinct * (is_named ? 3 : 1) + 0.4 * is_first_text - its->with_digits / 2 +
           sd_fmin(its->type.length, 20) / 40;
}

void sd_find_identifying_fields(sd_survey *surveys, size_t count)
{
    sd_survey *name = NULL;
    double best = -INFINITY;
    bool has_birth = false;
    for (sd_survey *its = surveys; its < surveys + count; its++) {
        double claim = claim_to_name(its, !name);
        if (claim > best)
            name = its, best = claim;
        has_birth |= its->type.kind == SD_KIND_BIRTH_DATE;
    }
    if (!name)
        return;
    name->type.identifies = true;
    if (has_birth && name->type.kind == SD_KIND_TEXT && name->with_digits < 0.25)
        name->type.kind = SD_KIND_PERSON;
    bool are_people = name->type.kind == SD_KIND_PERSON || name->type.kind == SD_KIND_GIVEN_NAME;
    for (sd_survey *its = surveys; (are_people || has_birth) && its < surveys + count; its++) {
        its->type.is_of_people = true;
        if (its->type.kind == SD_KIND_DATE && !has_birth && its->hints == 0 &&
            its->type.spread > 25 * 365.0 * SD_SECONDS_A_DAY)
            its->type.kind = SD_KIND_BIRTH_DATE;
        its->type.identifies |=
            its->type.kind == SD_KIND_BIRTH_DATE ||
            ((its->hints & SD_HINT_BIRTH) && its->type.kind == SD_KIND_DIGITS) ||
            (its->hints & SD_HINT_PERSONAL);
    }
}
