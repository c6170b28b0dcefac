/* The keys of a spec: each one's value as text, and the field of sd_options that holds it. */
#ifndef SD_OPTIONS_KEYS_H
#define SD_OPTIONS_KEYS_H

#include "options/options.h"

typedef struct sd_spec_key sd_spec_key;

/* Fails, with a list of the method's keys, unless it takes one of this name. */
sd_status sd_find_key(const sd_method *method, sd_str name, const sd_spec_key **out);

/* Adds that list to the message. */
void sd_list_keys(const sd_method *method);

const char *sd_key_name(const sd_spec_key *key);
bool sd_is_key_given(const sd_options *options, const sd_spec_key *key);

/* Sets the key's field, and notes the key as given. `value` is no longer than a spec. */
sd_status sd_read_key(sd_options *options, const sd_spec_key *key, sd_str value);

/* Enough for four weights, or all that can be ignored. */
typedef struct sd_key_value {
    char text[128];
} sd_key_value;

/* As sd_options_get, for checked options. */
sd_key_value sd_write_key(const sd_options *options, const sd_spec_key *key);

#endif
