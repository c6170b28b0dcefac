/* Reads the XML of a part with expat, and reports only the elements that the caller has rules for.
 * Names go without their prefix and namespace, in which writers and the editions of OOXML differ.
 */
#ifndef CLI_XML_H
#define CLI_XML_H

#include "workbook/package.h"

/* The parent of the root. A caller numbers its own elements from 1. */
enum { XML_DOCUMENT };

/* An element without a rule is skipped, with all that it holds. */
struct xml_rule {
    int parent, element;
    const char *name;
};

struct xml_reader {
    const struct xml_rule *rules; /* ended by one without a name */
    /* Either may be NULL. `text` is what an element without children holds, and ends with NUL. */
    bool (*start)(void *user, int element, const char **attributes);
    bool (*end)(void *user, int element, sd_str text);
};

bool xml_read(struct package *package, const char *path, const struct xml_reader *reader,
              void *user);

/* "" if there is none. */
const char *xml_attribute(const char **attributes, const char *name);

bool xml_is_true(const char *value);

#endif
