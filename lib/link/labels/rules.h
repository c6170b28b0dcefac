/* The labels as rules about records, which they know by their identities. */
#ifndef SD_LINK_RULES_H
#define SD_LINK_RULES_H

#include "link/labels/labels.h"

typedef enum sd_standing {
    SD_IN_FORCE,
    SD_REPEATED, /* an earlier label says the same */
    SD_VOID      /* it contradicts a label, a block or a bound */
} sd_standing;

/* Identities count from 1 here. */
typedef struct sd_rule {
    uint32_t identities[SD_SIDES];
    uint32_t records[SD_SIDES]; /* of the host, or SD_NO_RECORD */
    uint32_t next[SD_SIDES];    /* another rule in force with that identity on that side */
    sd_standing standing;
    bool is_match;
} sd_rule;

#define SD_NO_RULE UINT32_MAX

SD_INLINE bool sd_binds_host(const sd_rule *rule)
{
    return rule->standing == SD_IN_FORCE && rule->records[SD_LEFT] != SD_NO_RECORD &&
           rule->records[SD_RIGHT] != SD_NO_RECORD;
}

/* All zeros is none. There is a rule for each label, in their order. */
typedef struct sd_rules {
    size_t count;
    sd_rule *each;
    bool are_mutual; /* both rows of each are looked for in one table, the right one */
    sd_tree identities;
    uint32_t (*firsts)[SD_SIDES]; /* by identity: the first rule in force that has it there */
} sd_rules;

/* The guests are the labels' rows. Free rules->identities in any case; the rest is in the arena of
 * the host. It warns of the contradictions that need no grouping to show. */
sd_status sd_make_rules(sd_link_records *host, const sd_link_records *guests,
                        const sd_labels *labels, sd_rules *rules);

/* The number of a record's identity, or 0 if no label has it. */
uint32_t sd_identity_among(const sd_rules *rules, const sd_link_records *records, size_t side,
                           size_t record);

/* How many labels are about two rows of these records, which are the host or its guests. */
sd_status sd_count_found_labels(const sd_rules *rules, sd_link_records *records, size_t *out);

#endif
