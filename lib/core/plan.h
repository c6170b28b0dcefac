/* A plan: checked options, and what a method works out from them once for a whole job. */
#ifndef SD_CORE_PLAN_H
#define SD_CORE_PLAN_H

#include <math.h>

#include "core/compiler.h"
#include "core/corpus.h"
#include "stringdist.h"

/* A string after decoding. data == NULL is a missing one. */
typedef struct sd_symbols {
    const uint32_t *data;
    size_t length;
} sd_symbols;

typedef struct sd_alphabet {
    size_t size;                      /* every symbol is below this, but under SD_READ_VALUES */
    const struct sd_numbering *names; /* under SD_READ_TOKENS, it has each symbol's text */
} sd_alphabet;

/* What a method wants for symbols. */
typedef enum sd_reading {
    SD_READ_NUMBERS, /* dense numbers, by which tables can be indexed */
    SD_READ_VALUES,  /* the code points themselves */
    SD_READ_REDUCED, /* a number for each code that plan->reduce makes of the code points */
    SD_READ_PARSED,  /* what plan->read_value makes of the whole text */
    SD_READ_TOKENS,
    SD_READ_TERMS,     /* a number for each term of tfidf, in ascending order */
    SD_READ_WORD_SET,  /* these two are forms of text/word_forms.h: the last alone, */
    SD_READ_WORD_FORMS /* or all three */
} sd_reading;

enum { SD_PARSED_SYMBOLS = 6 };

struct sd_source;

/* A string's distinct codes, none of them empty. With no code, it stands only for itself. */
typedef struct sd_codes {
    size_t count;
    sd_str each[2]; /* ASCII without NUL */
} sd_codes;

SD_INLINE void sd_set_only_code(sd_codes *codes, const char *code, size_t size)
{
    codes->count = size > 0;
    codes->each[0] = (sd_str){code, size};
}

struct sd_arena;

/* The codes live in the arena. False: out of memory, or the job is to stop. */
typedef bool (*sd_reduce_fn)(sd_symbols points, struct sd_arena *arena, sd_codes *out);

typedef enum sd_kernel_id {
    SD_KERNEL_NONE,
    SD_KERNEL_EDIT_BITS,
    SD_KERNEL_DL_BITS,
    SD_KERNEL_EDIT_TABLE,
    SD_KERNEL_EDIT_COSTS,
    SD_KERNEL_ANY_GAP,
    SD_KERNEL_HAMMING,
    SD_KERNEL_JARO,
    SD_KERNEL_SIFT3,
    SD_KERNEL_SIFT4_SIMPLE,
    SD_KERNEL_SIFT4,
    SD_KERNEL_BAG,
    SD_KERNEL_LOCAL,
    SD_KERNEL_PARTIAL,
    SD_KERNEL_TOKEN_SET,
    SD_KERNEL_WRATIO,
    SD_KERNEL_COUNT
} sd_kernel_id;

/* The edits that can lie on a cheapest path. Weights can rule out some that a method allows. */
typedef enum sd_edits {
    SD_EDITS_LCS,
    SD_EDITS_LV,
    SD_EDITS_OSA,
    SD_EDITS_DL,     /* a transposition may span a gap in one of the strings */
    SD_EDITS_ANY_GAP /* or in both */
} sd_edits;

/* What a q-gram that occurs x and y times adds to the overlap of two profiles. */
typedef enum sd_overlap {
    SD_OVERLAP_NONE, /* the method does not compare q-grams */
    SD_OVERLAP_FEWER,
    SD_OVERLAP_PRODUCT,
    SD_OVERLAP_WEIGHTED, /* the product, times the square of the term's weight */
    /* The rest add 1, and differ in the count of distinct q-grams that they divide by. */
    SD_OVERLAP_ONCE_OF_ALL,
    SD_OVERLAP_ONCE_OF_MEAN,
    SD_OVERLAP_ONCE_OF_SMALLER
} sd_overlap;

struct sd_plan;

/* A kernel for one pair whose bytes are its symbols. It gives steps as a method does; or
 * SD_DECLINED if the pair is too long, or with `only_ascii` has another byte. */
typedef double (*sd_direct_fn)(const struct sd_plan *plan, sd_str a, sd_str b, double bound,
                               bool only_ascii);
#define SD_DECLINED (-1.0)

typedef struct sd_plan {
    sd_options options; /* at full size; unread weights are 1, and unread pointers NULL */
    double bound;       /* the largest distance within max_dist; infinity if that is not set */
    double similarity_scale;

    /* Methods count in steps, so that a sum is exact in any order and in narrow lanes.
     * A distance is steps * numerator / denominator. */
    sd_weights steps;
    double numerator, denominator;
    bool whole_steps; /* every count of steps is a whole number */
    double cheapest_substitution;
    /* Under a table of costs, `steps` has the cheapest deletion and insertion. */
    sd_weights steps_a_part;
    double dearest_gaps; /* a deletion and an insertion together; 0 without a table */

    sd_reading reading;
    sd_kernel_id kernel;
    sd_direct_fn direct; /* or NULL */
    sd_edits edits;
    bool only_substitutes; /* so no edit moves a symbol, and `edits` says nothing */
    sd_overlap overlap;
    sd_term_weights term_weights; /* for SD_OVERLAP_WEIGHTED */
    size_t rewarded_prefix;       /* up to so many equal first symbols lower the distance */
    bool rounds_like_rapidfuzz;   /* jaro_winkler rather than jw */

    /* For numbers, dates and phone numbers; else NULL. See values/parser.h. */
    const struct sd_parser *parser;
    sd_status (*read_value)(const struct sd_plan *plan, sd_str text, struct sd_source source,
                            uint32_t symbols[SD_PARSED_SYMBOLS], size_t *length);

    /* For SD_READ_REDUCED. A string with fewer codes than `reduced_length` repeats its symbol. */
    sd_reduce_fn reduce;
    bool reduce_needs_unicode;
    size_t reduced_length;
} sd_plan;

/* Whether it is an edit distance whose cells differ by single bits. */
SD_INLINE bool sd_counts_in_bits(const sd_plan *plan)
{
    return plan->kernel == SD_KERNEL_EDIT_BITS || plan->kernel == SD_KERNEL_DL_BITS;
}

/* As it is before `normalized`. */
SD_INLINE double sd_steps_to_distance(const sd_plan *plan, double steps)
{
    steps *= plan->numerator;
    return plan->denominator == 1 ? steps : steps / plan->denominator;
}

/* The kernels add in the same way, so that a sum which is not whole is rounded alike. */
SD_INLINE double sd_unmatched_steps(const sd_plan *plan, size_t in_a, size_t in_b)
{
    return (double)(int64_t)in_a * plan->steps.insertion +
           (double)(int64_t)in_b * plan->steps.deletion;
}

/* At most 1, but NaN stays. */
SD_INLINE double sd_share_of(double distance, double divisor)
{
    return distance == 0 ? 0 : sd_fmin(1, distance / divisor);
}

/* Infinity if it is above the plan's bound. */
SD_INLINE double sd_bounded(const sd_plan *plan, double distance)
{
    return distance > plan->bound ? INFINITY : distance;
}

/* Errs on the high side, so that rounding loses no distance within the bound. */
SD_INLINE double sd_bound_in_steps(const sd_plan *plan, double bound)
{
    bound *= 1 + 1e-13;
    return plan->numerator == plan->denominator ? bound
                                                : bound * plan->denominator / plan->numerator;
}

SD_INLINE bool sd_is_whole(double value)
{
    return value == floor(value);
}

SD_INLINE bool sd_are_whole(sd_weights w)
{
    return sd_is_whole(w.deletion) && sd_is_whole(w.insertion) && sd_is_whole(w.substitution) &&
           sd_is_whole(w.transposition);
}

SD_INLINE bool sd_whole_distances(const sd_plan *plan)
{
    return plan->whole_steps && !plan->options.normalized &&
           sd_is_whole(plan->numerator / plan->denominator);
}

SD_INLINE double sd_largest_weight(sd_weights w)
{
    return sd_fmax(sd_fmax(w.deletion, w.insertion), sd_fmax(w.substitution, w.transposition));
}

/* No edit on a cheapest path takes more steps. */
SD_INLINE double sd_dearest_edit(const sd_plan *plan)
{
    return sd_fmax(sd_largest_weight(plan->steps), plan->dearest_gaps);
}

/* Sets the steps and their size from the weights in use; give 0 for the others. */
void sd_plan_steps(sd_plan *plan, sd_weights weights);

/* Makes each step this many smaller ones. */
void sd_divide_steps(sd_plan *plan, double parts);

uint64_t sd_gcd(uint64_t x, uint64_t y);

#endif
