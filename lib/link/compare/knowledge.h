/* All that linking knows of the world. Text is in lower case, and without its style. */
#ifndef SD_LINK_KNOWLEDGE_H
#define SD_LINK_KNOWLEDGE_H

#include "core/plan.h"

/* What a word of a heading suggests. */
typedef enum sd_hint {
    SD_HINT_GIVEN_NAME = 1 << 0,
    SD_HINT_FAMILY_NAME = 1 << 1,
    SD_HINT_NAME = 1 << 2, /* of whatever the row describes */
    SD_HINT_BIRTH = 1 << 3,
    SD_HINT_PERSONAL = 1 << 4, /* something else in which relatives differ */
    SD_HINT_ADDRESS = 1 << 5,
    SD_HINT_PHONE = 1 << 6,
    SD_HINT_QUANTITY = 1 << 7
} sd_hint;

/* The hints of all its words. */
unsigned sd_hints_of(sd_symbols heading);

/* Whether a whole value, such as "unknown", stands for a blank. `plain` is without style. */
bool sd_is_placeholder(sd_str text, sd_symbols plain);

bool sd_is_given_name(sd_symbols word);

/* As "jr" and "iii" do, which tell apart things of one name. Equal ones get one number, from 1. */
unsigned sd_generation_of(sd_symbols word);

/* The length of the legal form that the text starts with, in a script without spaces; or 0.
 * A form of one character counts only between spaces. */
size_t sd_legal_form_at(sd_symbols text, bool follows_space);

typedef struct sd_writing {
    const char *name;
    bool lacks_spaces;
} sd_writing;

enum { SD_SCRIPTS = 12 };
extern const sd_writing sd_scripts[SD_SCRIPTS];

/* The position of a letter's script among those; 0 for anything else. */
size_t sd_script_of(uint32_t point);

#endif
