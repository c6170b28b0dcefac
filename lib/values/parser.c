#include "values/parser.h"

#include "values/cursor.h"

sd_finding sd_convention_given(const sd_options *options, size_t side)
{
    /* A plan has only those of its own method. */
    bool is_right = side == SD_RIGHT && sd_has_two_conventions(options);
    return (sd_finding)(is_right ? (int)options->right_decimal + (int)options->right_order
                                 : (int)options->decimal + (int)options->order);
}

void sd_give_conventions(sd_options *options, sd_finding left, sd_finding right)
{
    unsigned reads = sd_method_reads(options->method);
    if (reads & SD_READS_DECIMAL) {
        options->decimal = (sd_decimal)left;
        options->right_decimal = (sd_decimal)right;
    } else if (reads & SD_READS_ORDER) {
        options->order = (sd_order)left;
        options->right_order = (sd_order)right;
    }
}

sd_finding sd_parse(const sd_parser *parser, sd_str text, sd_finding convention, sd_parsed *out)
{
    char folded[SD_LONGEST_VALUE + 1];
    memset(out, 0, sizeof *out);
    return sd_fold_value(text, folded) ? parser->parse(folded, convention == SD_SHOWS_SECOND, out)
                                       : SD_UNREADABLE;
}

sd_status sd_check_unread(const sd_options *options, sd_str text, sd_source source)
{
    if (options->unit != SD_UNIT_BYTE)
        SD_TRY(sd_check_utf8(text, source));
    return sd_need_unicode(text, source);
}

sd_status sd_fail_ambiguous(const sd_parser *parser, sd_str text, sd_source source,
                            const char *remark)
{
    sd_set_problem(SD_SLIP_AMBIGUOUS, sd_locate(source, SD_NO_MATCH), parser->key_advice,
                   "has the %s '%s', which can be read %s or %s%s", parser->noun,
                   sd_quote_word(text).text, parser->readings[0], parser->readings[1], remark);
    return SD_ERROR_ARGUMENT;
}

static sd_status read_text(const sd_plan *plan, sd_str text, sd_source source,
                           uint32_t symbols[SD_PARSED_SYMBOLS], size_t *length)
{
    const sd_options *options = &plan->options;
    sd_finding convention = sd_convention_given(options, SD_LEFT);
    sd_parsed parsed;
    sd_finding finding = sd_parse(plan->parser, text, convention, &parsed);
    memcpy(symbols, &parsed, sizeof parsed);
    *length = finding == SD_UNREADABLE ? 0 : SD_PARSED_SYMBOLS;
    if (finding != SD_AMBIGUOUS)
        return finding == SD_UNREADABLE ? sd_check_unread(options, text, source) : SD_OK;
    if (convention != sd_convention_given(options, SD_RIGHT))
        return sd_fail_ambiguous(plan->parser, text, source,
                                 ", and a key with two values is only for a join of tables");
    if (convention == SD_SHOWS_NEITHER && !plan->parser->first_is_default)
        return sd_fail_ambiguous(plan->parser, text, source, "");
    return SD_OK;
}

void sd_plan_parsing(sd_plan *plan, const sd_parser *parser)
{
    plan->reading = SD_READ_PARSED;
    plan->parser = parser;
    plan->read_value = read_text;
    /* Other columns of a table may need these. Here they would spoil signs and separators. */
    plan->options.ignore = 0;
    if (plan->options.unit != SD_UNIT_BYTE)
        plan->options.unit = SD_UNIT_CODEPOINT;
}

static sd_status read_parsed(const sd_plan *plan, sd_str text, sd_source source,
                             uint32_t symbols[SD_PARSED_SYMBOLS], size_t *length)
{
    (void)plan, (void)source;
    memcpy(symbols, text.data, sizeof(sd_parsed));
    *length = SD_PARSED_SYMBOLS;
    return SD_OK;
}

void sd_expect_parsed(sd_plan *plan)
{
    plan->read_value = read_parsed;
}
