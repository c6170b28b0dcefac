/* Tables of phonetic rules, and their matcher.
 *
 * A context is a row of letters, or several with | between them. An empty one always fits.
 *
 *     #       the edge of the word      [AB]    A or B
 *     .       anything, or the edge     [^AB]   anything else, or the edge
 *
 * No rule may look further than SD_WORD_MARGIN to either side. */
#ifndef SD_PHONETIC_RULES_H
#define SD_PHONETIC_RULES_H

#include "phonetic/word.h"

typedef struct sd_sound_rule {
    const char *before;                  /* the context that ends just before the letters */
    char letters[SD_WORD_MARGIN];        /* from the current one on */
    const char *after;                   /* the context that follows them */
    bool (*holds)(sd_spelled_word word); /* a condition on the whole word, or NULL */
    char primary[4], alternate[4];
    unsigned char advance;
} sd_sound_rule;

/* For each letter, the rules that start with it, or NULL. The first rule that fits applies. */
typedef const sd_sound_rule *const sd_rule_table[128];

#define SD_RULES(...) ((const sd_sound_rule[]){__VA_ARGS__, {0}})

bool sd_context_starts_at(const char *context, const char *at);
bool sd_context_ends_at(const char *context, const char *at);

SD_INLINE bool sd_rule_fits(const sd_sound_rule *rule, sd_spelled_word word, const char *at)
{
    size_t length = 1;
    for (; rule->letters[length] != '\0'; length++)
        if (rule->letters[length] != at[length])
            return false;
    return (!*rule->after || sd_context_starts_at(rule->after, at + length)) &&
           (!*rule->before || sd_context_ends_at(rule->before, at)) &&
           (!rule->holds || rule->holds(word));
}

/* NULL if no rule fits. */
SD_INLINE const sd_sound_rule *sd_rule_at(sd_rule_table table, sd_spelled_word word,
                                          size_t position)
{
    const char *at = word.letters + position;
    for (const sd_sound_rule *rule = table[(unsigned char)*at]; rule && rule->before; rule++)
        if (sd_rule_fits(rule, word, at))
            return rule;
    return NULL;
}

#endif
