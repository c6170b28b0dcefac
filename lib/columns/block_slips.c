/* A block keeps rows apart unless they have the same bytes. This finds values that differ there,
 * but have one meaning: they are the same number, or the same text but for style and spaces. */
#include "columns/contents.h"
#include "columns/slips.h"
#include "core/tree.h"
#include "text/pieces.h"
#include "text/unicode.h"
#include "text/utf8.h"

enum { NANOSECONDS_A_ROW = 100, NANOSECONDS_A_BYTE = 30 };

typedef struct sighting {
    uint32_t side, row;
} sighting;

typedef struct survey {
    const sd_values *sides;
    sd_worker *worker;
    sd_tree spellings, meanings;
    sd_buffer firsts; /* a sighting for each meaning */
    bool shares;      /* the right table has a value of the left one */
    sd_problem respelled;
} survey;

static bool is_digit_at(sd_str text, size_t at)
{
    return at < text.size && text.data[at] >= '0' && text.data[at] <= '9';
}

static size_t count_digits(sd_str text, size_t start)
{
    size_t end = start;
    while (is_digit_at(text, end))
        end++;
    return end - start;
}

/* Spells a number without the zeros that a spreadsheet drops in front and a data frame adds behind,
 * and without commas between thousands. Returns its size, which is at most 1 above the text's; or 0
 * for any other text, such as 1.2.3. */
static size_t spell_number(sd_str text, char *out)
{
    size_t at = text.data[0] == '-' || text.data[0] == '+', sign = text.data[0] == '-', size = sign;
    if (!is_digit_at(text, at))
        return 0;
    out[0] = '-';
    for (; at < text.size; at++) {
        if (!is_digit_at(text, at)) {
            if (text.data[at] != ',' || count_digits(text, at + 1) != 3 || size == sign)
                break;
        } else if (text.data[at] != '0' || size > sign) {
            out[size++] = text.data[at];
        }
    }
    out[size++] = '.';
    if (at == text.size)
        return size;
    size_t decimals = count_digits(text, at + 1);
    if ((text.data[at] != '.' && text.data[at] != ',') || at + 1 + decimals < text.size)
        return 0;
    while (decimals > 0 && text.data[at + decimals] == '0')
        decimals--;
    memcpy(out + size, text.data + at + 1, decimals);
    return size + decimals;
}

/* A space counts only where it keeps two numbers apart. */
static size_t close_gaps(sd_str text, char *out)
{
    size_t size = 0;
    for (size_t at = 0; at < text.size; at++)
        if (text.data[at] != ' ' ||
            (at > 0 && is_digit_at(text, at - 1) && is_digit_at(text, at + 1)))
            out[size++] = text.data[at];
    return size;
}

/* `value` is trimmed and not empty. The meaning is empty if nothing is left of it. */
static sd_status find_meaning(sd_str value, sd_source source, sd_arena *arena, sd_str *out)
{
    char *meaning = sd_take(arena, value.size + 1, 1);
    if (!meaning)
        return SD_ERROR_MEMORY;
    *out = (sd_str){meaning, spell_number(value, meaning)};
    if (out->size > 0 || !(SD_HAS_UNICODE ? sd_is_valid_utf8(value) : sd_is_ascii(value)))
        return SD_OK;
    sd_pieces plain;
    SD_TRY(sd_cut_pieces((sd_cutting){SD_UNIT_BYTE, SD_IGNORE_STYLE, false}, value, source, arena,
                         &plain));
    if (!(meaning = sd_take(arena, plain.text.size + 1, 1)))
        return SD_ERROR_MEMORY;
    *out = (sd_str){meaning, close_gaps(plain.text, meaning)};
    /* The minus of a grade or a blood group is no punctuation. */
    if (value.data[value.size - 1] == '-')
        meaning[out->size++] = '-';
    return SD_OK;
}

static sd_status note_new_spelling(survey *s, sighting seen)
{
    sd_values values = s->sides[seen.side];
    sd_str meaning;
    SD_TRY(find_meaning(sd_trim_white_space(values.texts[seen.row]),
                        sd_source_at(values.source, seen.row), &s->worker->arena, &meaning));
    if (meaning.size == 0)
        return SD_OK;
    sd_key key = sd_key_hashed(meaning.data, meaning.size);
    uint32_t known = s->meanings.count, number = sd_tree_add(&s->meanings, &key);
    if (number == 0 || !sd_buffer_reserve(&s->firsts, number, sizeof seen))
        return SD_ERROR_MEMORY;
    sighting *first = (sighting *)s->firsts.data + number - 1;
    if (number > known) {
        *first = seen;
        return SD_OK;
    }
    if (s->respelled.count == 0) {
        const sd_values *other = &s->sides[first->side];
        s->respelled.other_at = sd_locate(sd_source_at(other->source, first->row), SD_NO_MATCH);
        s->respelled.other_value = other->texts[first->row];
    }
    sd_note_value(&s->respelled, values, seen.row);
    return SD_OK;
}

static sd_status survey_side(survey *s, uint32_t side)
{
    uint32_t earlier = s->spellings.count;
    sd_arena_mark mark = sd_mark(&s->worker->arena);
    for (uint32_t row = 0; row < s->sides[side].count; row++) {
        sd_str value = s->sides[side].texts[row];
        if (sd_is_blank(value))
            continue;
        sd_key key = sd_key_hashed(value.data, value.size);
        uint32_t known = s->spellings.count, number = sd_tree_add(&s->spellings, &key);
        if (number == 0)
            return SD_ERROR_MEMORY;
        s->shares |= number <= earlier;
        if (number > known)
            SD_TRY(note_new_spelling(s, (sighting){side, row}));
        sd_rewind(&s->worker->arena, mark);
        if (!sd_spend(s->worker, NANOSECONDS_A_ROW + value.size * (uint64_t)NANOSECONDS_A_BYTE))
            return sd_worker_status(s->worker);
    }
    return SD_OK;
}

sd_status sd_warn_of_block(const sd_listener *listener, const sd_values *sides, size_t count)
{
    survey s = {sides, listener->worker,
                .respelled =
                    sd_warning(SD_SLIP_BLOCK_SPELLING, SD_NOWHERE, "is another spelling of",
                               "a block keeps their rows apart, so spell them alike, or "
                               "leave the block out")};
    sd_status status = SD_OK;
    for (uint32_t side = 0; status == SD_OK && side < count; side++)
        status = survey_side(&s, side);
    sd_tree_free(&s.spellings);
    sd_tree_free(&s.meanings);
    sd_buffer_free(&s.firsts);
    SD_TRY(status);
    if (s.respelled.count > 0)
        return sd_tell(listener, &s.respelled);
    if (count == 1 || s.shares || sides[SD_LEFT].count == 0 || sides[SD_RIGHT].count == 0)
        return SD_OK;
    sd_problem apart =
        sd_warning(SD_SLIP_NO_COMMON_BLOCK, sd_locate_column(sides[SD_RIGHT]),
                   "has no value in common with the left table's block, so no rows are compared",
                   "check the columns of the block");
    return sd_tell(listener, &apart);
}
