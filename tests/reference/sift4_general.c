/* The parts may run on the library's threads, so they keep to the stack. */
#include "shaped.h"

#include <stdio.h>
#include <stdlib.h>

enum { LONGEST_TOKEN = 512, LETTERS = 26, DIGITS = 24 };

static ref_text symbols_of_token(const sd_options *options, sd_str token, uint32_t *symbols)
{
    size_t length = 0;
    if (token.size > LONGEST_TOKEN)
        abort();
    /* Only equality counts, so the bytes of a code point can stand for it. */
    for (size_t i = 0; i < token.size; i++) {
        unsigned char byte = (unsigned char)token.data[i];
        if (length > 0 && options->unit != SD_UNIT_BYTE && byte >> 6 == 2)
            symbols[length - 1] = symbols[length - 1] << 8 | byte;
        else
            symbols[length++] = byte;
    }
    return (ref_text){symbols, length};
}

static double sim(const sd_options *options, sd_str x, sd_str y)
{
    uint32_t x_symbols[LONGEST_TOKEN], y_symbols[LONGEST_TOKEN];
    ref_text a = symbols_of_token(options, x, x_symbols);
    ref_text b = symbols_of_token(options, y, y_symbols);
    return 1 - ref_sift4(a, b, 5, 1) / fmax((double)a.length, (double)b.length);
}

static bool matcher(void *user, sd_str x, sd_str y)
{
    const sd_options *options = user;
    if (options->matcher == SD_MATCHER_SIMILAR)
        return sim(options, x, y) > 0.7;
    return x.size == y.size && memcmp(x.data, y.data, x.size) == 0;
}

static double match_value(void *user, sd_str x, sd_str y)
{
    const sd_options *options = user;
    return options->match_value == SD_MATCH_VALUE_SIMILARITY ? sim(options, x, y) : 1;
}

static double run_value(void *user, double run)
{
    const sd_options *options = user;
    if (options->run_value == SD_RUN_VALUE_POWER)
        return pow(run, 1.5);
    return options->run_value == SD_RUN_VALUE_REWARD && run >= 1 ? run - 1 / (run + 1) : run;
}

static double crossing_cost(void *user, size_t i, size_t j)
{
    const sd_options *options = user;
    bool by_gap = options->crossing_cost == SD_CROSSING_COST_BY_GAP;
    return by_gap ? fabs((double)j - (double)i) / 9 + 1 : 1;
}

static double combine(void *user, double total, double crossings)
{
    (void)user;
    return total - crossings;
}

sd_sift4_callbacks ref_sift4_parts(sd_options *options)
{
    return (sd_sift4_callbacks){NULL,          matcher, match_value, run_value,
                                crossing_cost, combine, options};
}

static strings letter_counts(sd_str text)
{
    strings tokens = new_strings(LETTERS);
    for (int letter = 0; letter < LETTERS; letter++) {
        size_t count = 0;
        for (size_t i = 0; i < text.size; i++)
            count += text.data[i] == 'a' + letter || text.data[i] == 'A' + letter;
        char *digits = test_array(DIGITS, 1);
        (void)snprintf(digits, DIGITS, "%zu", count);
        tokens.items[letter] = sd_cstr(digits);
    }
    return tokens;
}

static strings ascii_words(sd_str text)
{
    strings words = {new_strings(text.size).items, 0};
    for (size_t start = 0, end = 0; end <= text.size; end++) {
        unsigned char byte = end < text.size ? (unsigned char)text.data[end] : ' ';
        if (byte >= 0x80 || !ref_is_space(byte))
            continue;
        if (end > start)
            words.items[words.count++] = (sd_str){text.data + start, end - start};
        start = end + 1;
    }
    return words;
}

strings ref_tokens(const sd_options *options, sd_str text)
{
    text = ref_ignore(text, options->ignore);
    if (options->tokens == SD_TOKENS_LETTER_COUNTS)
        return letter_counts(text);
    if (options->tokens == SD_TOKENS_WORDS)
        return options->unit == SD_UNIT_BYTE ? ascii_words(text) : ref_split(text, SD_UNIT_WORD);
    strings symbols = ref_split(text, options->unit);
    size_t q = options->tokens == SD_TOKENS_NGRAMS ? (size_t)options->q : 1;
    strings grams = new_strings(symbols.count < q ? 0 : symbols.count - q + 1);
    for (size_t i = 0; i < grams.count; i++)
        grams.items[i] = ref_join(slice(symbols, i, q), options->unit == SD_UNIT_WORD ? " " : "");
    return grams;
}

typedef struct past_match {
    size_t i, j;
    bool marked, dropped;
} past_match;

/* The cost of the crossing that the last of the matches makes, or 0. */
static double crossing_of_last(const sd_sift4_callbacks *parts, past_match *matches, size_t count)
{
    past_match *last = &matches[count - 1];
    for (past_match *old = matches; old < last; old++) {
        if (old->dropped)
            continue;
        if (last->i > old->i && last->j > old->j) {
            old->dropped = last->i > old->j && last->j > old->i;
            continue;
        }
        bool wider = labs((long)last->j - (long)last->i) >= labs((long)old->j - (long)old->i);
        past_match *blamed = wider ? last : old;
        if (blamed->marked)
            return 0;
        blamed->marked = true;
        return parts->crossing_cost(parts->user, blamed->i, blamed->j);
    }
    return 0;
}

static bool tokens_match(const sd_sift4_callbacks *parts, strings a, size_t i, strings b, size_t j)
{
    return i < a.count && j < b.count && parts->matcher(parts->user, a.items[i], b.items[j]);
}

static void step_after_mismatch(const sd_sift4_callbacks *parts, size_t offset, strings a,
                                size_t *i, strings b, size_t *j)
{
    size_t level = *i = *j = *i < *j ? *i : *j;
    for (size_t k = 0; k < offset; k++) {
        if (tokens_match(parts, a, level + k, b, level)) {
            *i += k;
            return;
        }
        if (tokens_match(parts, a, level, b, level + k)) {
            *j += k;
            return;
        }
    }
    *i = *j = level + 1;
}

double ref_sift4_general(const sd_sift4_callbacks *parts, size_t offset, strings a, strings b)
{
    if (a.count == 0 || b.count == 0)
        return (double)(a.count + b.count);
    size_t mark = memory_mark(), i = 0, j = 0, count = 0;
    /* The smaller cursor goes up with every match. */
    past_match *matches = test_array(a.count + b.count, sizeof *matches);
    double total = 0, run = 0, crossings = 0;
    while (i < a.count && j < b.count) {
        if (tokens_match(parts, a, i, b, j)) {
            run += parts->match_value(parts->user, a.items[i], b.items[j]);
            matches[count++] = (past_match){.i = i++, .j = j++};
            crossings += crossing_of_last(parts, matches, count);
        } else {
            total += parts->run_value(parts->user, run);
            run = 0;
            step_after_mismatch(parts, offset, a, &i, b, &j);
        }
        if (i >= a.count || j >= b.count) {
            total += parts->run_value(parts->user, run);
            run = 0;
            i = j = i < j ? i : j;
        }
    }
    release_since(mark);
    double whole = parts->run_value(parts->user, fmax((double)a.count, (double)b.count));
    return fmax(floor(whole - parts->combine(parts->user, total, crossings) + 0.5), 0);
}
