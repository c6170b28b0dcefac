/* Values that are not words: numbers, dates and phone numbers. A value's symbols are the bytes of
 * its struct, and a text that cannot be read has no symbols. */
#ifndef SD_VALUES_PARSER_H
#define SD_VALUES_PARSER_H

#include "core/plan.h"
#include "text/source.h"

/* A number, or a date in seconds from 1970 on. */
typedef struct sd_quantity {
    double at;
    uint32_t line;    /* of a date: an sd_date_line */
    int32_t exponent; /* a number's magnitude is exactly digits * 10^exponent */
    uint64_t digits;
} sd_quantity;

/* A date whose year has two digits is held as one of the years 2000 to 2099. Its line says how it
 * moves to another century, whose year 00 may lack a leap day. */
typedef enum sd_date_line {
    SD_IN_FULL,
    SD_BEFORE_LEAP_DAY,
    SD_ON_LEAP_DAY,
    SD_AFTER_LEAP_DAY,
    SD_LINES
} sd_date_line;

enum { SD_SECONDS_A_DAY = 86400 };

typedef struct sd_phone {
    uint64_t national;  /* without a country code or a trunk 0 */
    uint64_t other;     /* the same number as it may stand without any prefix marked; or 0 */
    uint32_t extension; /* plus 1; or 0 */
    uint16_t country;   /* or 0 */
    uint16_t is_bare;   /* it has neither a country code nor a trunk 0 */
} sd_phone;

typedef union sd_parsed {
    sd_quantity quantity;
    sd_phone phone;
} sd_parsed;

_Static_assert(sizeof(sd_parsed) == SD_PARSED_SYMBOLS * sizeof(uint32_t) &&
                   sizeof(sd_quantity) == sizeof(sd_phone),
               "equal values have equal symbols");

/* Of a value that could be read. */
SD_INLINE sd_parsed sd_parsed_of(sd_symbols value)
{
    sd_parsed parsed;
    memcpy(&parsed, value.data, sizeof parsed);
    return parsed;
}

/* Some values are written by one of two conventions, which are numbered as in sd_decimal and
 * sd_order. A finding says what a text shows of them. */
typedef enum sd_finding {
    SD_SHOWS_NEITHER,
    SD_SHOWS_FIRST,
    SD_SHOWS_SECOND,
    SD_AMBIGUOUS, /* each convention gives another value */
    SD_UNREADABLE,
    SD_FINDINGS
} sd_finding;

typedef struct sd_parser {
    /* `text` is from sd_fold_value, and *out is zero. An ambiguous text is read by the first
     * convention unless the second is asked for. */
    sd_finding (*parse)(const char *text, bool by_second, sd_parsed *out);
    bool first_is_default; /* or an ambiguous value that nothing settles is an error */
    /* For messages. */
    const char *noun, *examples;
    const char *readings[2]; /* how each convention reads, as in "is read ..." */
    const char *key_advice;
} sd_parser;

extern const sd_parser sd_number_parser, sd_date_parser, sd_phone_parser;

/* digits * 10^exponent. It rounds at most twice, and once more for each 22 powers of ten. */
double sd_scale_by_ten(uint64_t digits, int exponent);

/* The convention that the options give for one side, or SD_SHOWS_NEITHER. */
sd_finding sd_convention_given(const sd_options *options, size_t side);

/* Sets the keys that the options' method reads. Neither convention is SD_SHOWS_NEITHER. */
void sd_give_conventions(sd_options *options, sd_finding left, sd_finding right);

/* Whether the options name a convention for each of two tables. */
SD_INLINE bool sd_has_two_conventions(const sd_options *options)
{
    return options->right_decimal != SD_DECIMAL_UNSET || options->right_order != SD_ORDER_UNSET;
}

sd_finding sd_parse(const sd_parser *parser, sd_str text, sd_finding convention, sd_parsed *out);

/* For a text that cannot be read: fails if the cause is its encoding. */
sd_status sd_check_unread(const sd_options *options, sd_str text, sd_source source);

/* `remark` follows the two readings in the message. */
sd_status sd_fail_ambiguous(const sd_parser *parser, sd_str text, sd_source source,
                            const char *remark);

/* Makes the plan's texts go through the parser. */
void sd_plan_parsing(sd_plan *plan, const sd_parser *parser);

/* From now on, the plan's texts hold an sd_parsed each. */
void sd_expect_parsed(sd_plan *plan);

#endif
