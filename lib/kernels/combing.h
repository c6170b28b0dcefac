/* Seaweed combing (Tiskin, "Semi-local string comparison: algorithmic techniques and applications",
 * 2008), one string to a lane of 8 or 16 bits. One pass over the table gives the longest common
 * subsequence of either string with every piece of the other.
 *
 * A strand enters at the left of each row and at the top of each column. They are numbered from the
 * bottom left to the top right, and two cross in a cell that is no match, unless they have before.
 * Invariant: a symbol is in the subsequence of a piece just if the strand that leaves the table at
 * it has entered before that piece, or from the side. */
#ifndef SD_KERNELS_COMBING_H
#define SD_KERNELS_COMBING_H

#include "kernels/lanes.h"

enum { LONGEST_COMBED = 127 /* so that two strings have no more strands than a byte has values */ };

/* A string in each lane. What pads them, up to `padded`, matches nothing. */
typedef struct combed {
    vec lengths;
    const vec *symbols;
    size_t shortest, longest, padded;
} combed;

/* For each symbol of either string, its leaving strand. Each string numbers them from its own side:
 * first those of the other, and then its own in order. */
typedef struct strands {
    vec of_lanes[LONGEST_COMBED], of_row[LONGEST_COMBED];
} strands;

SD_INLINE void comb(const combed *lanes, const combed *row, strands *restrict out, int bits)
{
    const vec *restrict symbols = lanes->symbols;
    size_t height = lanes->padded, width = row->padded;
    for (size_t i = 0; i < height; i++)
        out->of_lanes[i] = splat(height - 1 - i, bits);
    for (size_t j = 0; j < width; j++) {
        vec symbol = row->symbols[j], down = splat(height + j, bits);
        SD_UNROLL_BY(2)
        for (size_t i = 0; i < height; i++) {
            vec left = out->of_lanes[i], above = down;
            down = larger(left, above & ~equal(symbols[i], symbol, bits), bits);
            out->of_lanes[i] = left ^ above ^ down;
        }
        out->of_row[j] = down;
    }
    for (size_t i = 0; i < height; i++)
        out->of_lanes[i] = subtract(splat(height + width - 1, bits), out->of_lanes[i], bits);
}

/* How many of the strands from `first` up to `end` are below `limit`, added to `count`. */
SD_INLINE vec count_below(vec count, const vec *leaving, size_t first, size_t end, vec limit,
                          int bits)
{
    for (size_t k = first; k < end; k++)
        count = subtract(count, below(leaving[k], limit, bits), bits);
    return count;
}

SD_INLINE vec common_of_whole(const combed *lanes, const combed *row, const strands *found,
                              int bits)
{
    return count_below(ZEROS, found->of_row, 0, row->padded, splat(lanes->padded, bits), bits);
}

/* The best window of each lane, by common / total. Products need 16 bits, so lanes of 8 are held in
 * two vectors: the even ones, and the odd. */
typedef struct windows {
    vec common[2], total[2];
} windows;

SD_INLINE windows no_windows(void)
{
    return (windows){{ZEROS, ZEROS}, {splat(1, 16), splat(1, 16)}};
}

SD_INLINE vec half_of(vec x, int half, int bits)
{
    return bits == 16 ? x : half ? shift_down(x, 8, 16) : x & splat(0xff, 16);
}

SD_INLINE vec join_halves(const vec halves[2], int bits)
{
    return bits == 16 ? halves[0] : halves[0] | halves[1] << 8;
}

SD_INLINE void offer_windows(windows *best, vec common, vec total, int bits)
{
    SD_UNROLL
    for (int half = 0; half < 16 / bits; half++) {
        vec own_common = half_of(common, half, bits), own_total = half_of(total, half, bits);
        vec better = greater(multiply(own_common, best->total[half]),
                             multiply(best->common[half], own_total), 16);
        best->common[half] = choose(better, own_common, best->common[half]);
        best->total[half] = choose(better, own_total, best->total[half]);
    }
}

/* Offers each window of the text, in the lanes where the needle is no longer. */
SD_INLINE void slide_needle(const combed *needle, const combed *text, const vec *leaving,
                            windows *best, int bits)
{
    if (needle->shortest > text->longest)
        return;
    vec length = needle->lengths, applies = ~below(text->lengths, length, bits), common = ZEROS;
    vec side = splat(needle->padded, bits), most = ZEROS;
    for (size_t end = 1; end <= sd_min(needle->longest, text->longest); end++) {
        vec fits = applies & ~below(length, splat(end, bits), bits);
        common = count_below(common, leaving, end - 1, end, side, bits);
        offer_windows(best, common & fits, add(length, splat(end, bits), bits), bits);
    }
    for (size_t start = 1; start < text->longest; start++) {
        vec limit = splat(needle->padded + start, bits);
        size_t sure = sd_min(start + needle->shortest, text->longest);
        common = count_below(ZEROS, leaving, start, sure, limit, bits);
        for (size_t k = sure; k < sd_min(start + needle->longest, text->longest); k++)
            common = subtract(
                common,
                below(leaving[k], limit, bits) & below(splat(k - start, bits), length, bits), bits);
        if (start + needle->longest <= text->shortest) {
            most = larger(most, common, bits);
        } else {
            vec overhang = excess(length, excess(text->lengths, splat(start, bits), bits), bits);
            offer_windows(best, common & applies,
                          subtract(add(length, length, bits), overhang, bits), bits);
        }
    }
    offer_windows(best, most & applies, add(length, length, bits), bits);
}

#endif
