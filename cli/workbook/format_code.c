#include <config.h>

#include "workbook/format_code.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>

#include "base/text.h"
#include "workbook/dates.h"

/* A symbol is a letter, in lower case, or a sign that has a meaning. These are the other kinds. */
enum { LITERAL = -1, BRACKET = -2, PADDING = -3, GENERAL = -4, HALF_OF_DAY = -5, CALENDAR = -6 };

struct token {
    int kind;
    sd_str text;
};

static sd_str take_until(sd_str *rest, char closer)
{
    const char *end = memchr(rest->data, closer, rest->size);
    sd_str taken = {rest->data, end ? (size_t)(end - rest->data) : rest->size};
    *rest = text_from(*rest, taken.size + (end != NULL));
    return taken;
}

static sd_str take_one(sd_str *rest)
{
    const char *start = rest->data;
    if (rest->size > 0)
        text_take_character(rest);
    return (sd_str){start, (size_t)(rest->data - start)};
}

static bool take_word(sd_str *rest, const char *word)
{
    size_t size = strlen(word);
    if (rest->size < size || strncasecmp(rest->data, word, size) != 0)
        return false;
    *rest = text_from(*rest, size);
    return true;
}

/* Some writers leave the word in their own language. */
static bool take_general(sd_str *rest)
{
    static const char *const words[] = {"General", "Standard", "G/標準", "G/通用格式", "G/표준"};
    int initial = toupper((unsigned char)*rest->data);
    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (initial == *words[i] && take_word(rest, words[i]))
            return true;
    return false;
}

static struct token take_token(sd_str *rest)
{
    if (take_general(rest))
        return (struct token){GENERAL, MISSING};
    sd_str first = take_one(rest);
    int symbol = tolower((unsigned char)*first.data);
    if (symbol == '"')
        return (struct token){LITERAL, take_until(rest, '"')};
    if (symbol == '[')
        return (struct token){BRACKET, take_until(rest, ']')};
    if (symbol == '\\' || symbol == '_' || symbol == '*')
        return (struct token){symbol == '\\' ? LITERAL : PADDING, take_one(rest)};
    if (symbol == 'b' && (take_word(rest, "1") || take_word(rest, "2")))
        return (struct token){CALENDAR, {first.data, 2}};
    if (symbol == 'a' && (take_word(rest, "m/pm") || take_word(rest, "/p")))
        return (struct token){HALF_OF_DAY, first};
    return (struct token){isalpha(symbol) || strchr("0#?.,%/;@", symbol) ? symbol : LITERAL, first};
}

static bool is_one_of(struct token token, const char *symbols)
{
    return token.kind > 0 && strchr(symbols, token.kind);
}

/* For a digit of the number. */
static bool is_place(struct token token)
{
    return is_one_of(token, "0#?") || token.kind == GENERAL;
}

/* Among digits, a letter that lacks its quotes stands for itself, as in R0000. */
static bool is_shown_as_written(struct token token)
{
    return token.kind == LITERAL || token.kind == CALENDAR ||
           (token.kind > 0 && isalpha(token.kind) && !is_one_of(token, "eymdhs"));
}

/* `text` is what stands in brackets: a condition such as <=9999, or else anything. */
static bool rules_out(sd_str text, double number)
{
    if (text.size == 0 || !strchr("<=>", *text.data))
        return false;
    char condition[40];
    snprintf(condition, sizeof condition, "%.*s", (int)text.size, text.data);
    size_t signs = strspn(condition, "<=>");
    double bound = strtod(condition + signs, NULL);
    return !memchr(condition, number < bound ? '<' : number > bound ? '>' : '=', signs);
}

/* Sections that have no condition only adorn a negative number or 0, so the first speaks for all.
 */
static sd_str section_for(sd_str code, double number)
{
    const char *start = code.data;
    bool applies = true;
    while (code.size > 0) {
        struct token token = take_token(&code);
        if (token.kind == ';' && applies)
            return (sd_str){start, (size_t)(token.text.data - start)};
        if (token.kind == ';')
            start = code.data;
        applies = token.kind == ';' ||
                  (applies && !(token.kind == BRACKET && rules_out(token.text, number)));
    }
    return (sd_str){start, applies ? (size_t)(code.data - start) : 0};
}

/* As in [h] or [mm], and unlike [Magenta]. */
static bool is_elapsed_unit(sd_str text)
{
    for (size_t i = 0; i < text.size; i++)
        if (!strchr("hms", tolower((unsigned char)text.data[i])))
            return false;
    return text.size > 0;
}

static unsigned moment_shown(sd_str section)
{
    unsigned shown = 0;
    bool has_m = false, has_era = false, has_other_letter = false;
    while (section.size > 0) {
        struct token token = take_token(&section);
        bool is_elapsed = token.kind == BRACKET && is_elapsed_unit(token.text);
        if (is_place(token))
            return 0; /* so the letters are a unit that lacks its quotes, as in 0.00 USD */
        if (token.kind == 'y' || token.kind == 'd' ||
            (token.kind == 'm' && take_word(&section, "mm")) ||
            (token.kind == 'a' && take_word(&section, "aa"))) /* an East Asian weekday */
            shown |= SHOWS_DATE;
        if (token.kind == 'h' || token.kind == 's' || token.kind == HALF_OF_DAY || is_elapsed)
            shown |= SHOWS_TIME | (is_elapsed ? SHOWS_DURATION : 0);
        if ((token.kind == 's' || is_elapsed) && take_word(&section, ".0")) {
            shown |= SHOWS_MILLISECONDS;
            while (take_word(&section, "0"))
                ;
        }
        has_m |= token.kind == 'm';
        has_era |= is_one_of(token, "gerb");
        has_other_letter |= is_one_of(token, "cfijklnopqtuvwxz");
    }
    /* g is an era, e and r are its year, and b is the Buddhist year, but not in a word like EUR. */
    if (has_era && !has_other_letter)
        shown |= SHOWS_DATE;
    /* An m is a minute beside hours or seconds, and otherwise a month. */
    return shown ? shown : has_m ? SHOWS_DATE : 0;
}

/* As in [$€-2], and unlike [$-407], which names only a locale. */
static bool is_currency(sd_str text)
{
    return text_starts_with(text, "$") && !text_starts_with(text, "$-");
}

/* A shape has leading zeros, a fixed digit before a place, or a dash among its digits, and nothing
 * that scales or rounds. A digit in a label, as in "CO2 "0, is no fixed digit. */
static size_t places_of_shape(sd_str section)
{
    size_t places = 0;
    bool is_shape = false, after_mark = false, has_label = false;
    while (section.size > 0) {
        struct token token = take_token(&section);
        if (is_place(token)) {
            places++;
            is_shape |= after_mark;
            after_mark |= token.kind == '0';
        } else if (is_shown_as_written(token)) {
            for (size_t i = 0; i < token.text.size; i++)
                has_label |= isalpha((unsigned char)token.text.data[i]) != 0;
            after_mark |= (!has_label && text_holds_any(token.text, "0123456789")) ||
                          (places > 0 && text_holds_any(token.text, "-"));
        } else if (token.kind == BRACKET ? is_currency(token.text) : token.kind != PADDING) {
            return 0;
        }
    }
    return is_shape ? places : 0;
}

struct number_format number_format_for(sd_str code, double number)
{
    sd_str section = section_for(code, number);
    return (struct number_format){section, moment_shown(section), places_of_shape(section)};
}

bool append_in_shape(struct buffer *out, struct number_format format, sd_str digits)
{
    bool ok = true;
    for (sd_str rest = format.section; ok && rest.size > 0;) {
        struct token token = take_token(&rest);
        if (is_shown_as_written(token))
            ok = buffer_append(out, token.text.data, token.text.size);
        if (!is_place(token))
            continue;
        /* The first place takes the digits that the others have no room for. */
        format.places--;
        size_t count = digits.size > format.places ? digits.size - format.places : 0;
        ok = count ? buffer_append(out, digits.data, count)
                   : buffer_append(out, "0", token.kind == '0' || token.kind == GENERAL);
        digits = text_from(digits, count);
    }
    return ok;
}
