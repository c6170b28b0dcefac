#include "link/labels/answers.h"

#include <string.h>

/* An x is none of them, since it is a tick to some people and a cross to others. */
static const char *const WORDS[SD_ANSWER_UNCLEAR] = {
    [SD_ANSWER_NO] =
        "no|n|0|0.0|0,0|false|f|different|no match|nope|wrong|nein|falsch|non|faux|nee|onwaar|"
        "nej|falso|não|nao|✗|✘|❌",
    [SD_ANSWER_YES] =
        "yes|y|1|1.0|1,0|true|t|same|match|yep|correct|ok|ja|j|wahr|oui|vrai|waar|si|sí|sì|"
        "sim|verdadero|verdadeiro|vero|✓|✔|✔️|✅",
    [SD_ANSWER_SKIPPED] = "|?|??|unsure|not sure|maybe|unknown|skip|n/a|na|nan|null"};

static bool is_listed(sd_str word, const char *list)
{
    for (size_t size;; list += size + 1) {
        size = strcspn(list, "|");
        if (size == word.size && (size == 0 || memcmp(list, word.data, size) == 0))
            return true;
        if (list[size] == '\0')
            return false;
    }
}

sd_answer sd_answer_of(sd_str word)
{
    while (word.size > 1 && (word.data[word.size - 1] == '.' || word.data[word.size - 1] == '!'))
        word.size--;
    sd_answer answer = SD_ANSWER_NO;
    while (answer < SD_ANSWER_UNCLEAR && !is_listed(word, WORDS[answer]))
        answer++;
    return answer;
}
