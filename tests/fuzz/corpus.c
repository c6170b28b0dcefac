/* tfidf under a corpus against its textbook. Three bytes choose q, the unit and what to ignore, and
 * the rest is lines of text, the first few of which are the corpus. */
#include "../support/prose.h"
#include "fuzz.h"

enum { MOST_LINES = 7, MOST_BYTES = 120 };

void try_input(sd_str input)
{
    static const char *const units[] = {"codepoint", "byte", "grapheme", "word"};
    static const char *const ignored[] = {"none", "case", "style", "accents+order"};
    unsigned q = 1 + take_byte(&input) % 6;
    const char *unit = take_choice(&input, units), *ignore = take_choice(&input, ignored);
    input.size = input.size < MOST_BYTES ? input.size : MOST_BYTES;
    const char *spec = formatted("tfidf:q=%u,unit=%s,ignore=%s", q, unit, ignore);
    sd_options options = options_for(spec);
    if (!is_utf8(input) && (options.unit != SD_UNIT_BYTE || options.ignore)) {
        sd_corpus *corpus;
        require(sd_corpus_new(&options, &input, 1, &corpus) == SD_ERROR_ENCODING && !corpus);
        return;
    }
    strings lines = {new_strings(MOST_LINES).items, 0};
    do {
        sd_str line = take_until(&input, '\n');
        lines.items[lines.count++] = same_text(line, sd_cstr("?")) ? MISSING : line;
    } while (input.size > 0 && lines.count < MOST_LINES);
    answers known = new_answers(spec, lines, lines);
    fill_from_textbook(&known);
    check_everywhere(&known);
}
