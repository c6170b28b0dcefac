/* The table of one pair, along antidiagonals that stay in registers (Wozniak, "Using video-oriented
 * instructions to speed up sequence comparison", 1997). A strip has `depth` vectors, and each lane
 * has that many consecutive rows. So only what leaves the last vector moves to another lane.
 *
 * Invariant: each row works one column behind the row above it. Before its first column and after
 * its last it sees symbols that match nothing, and values that change nothing. */
#include "core/job.h"
#include "kernels/shuffle.h"

enum { DEEPEST = 4, NO_SYMBOL = -1, NO_ROW = -2, COLUMNS_A_LOOK = 1 << 14 };

/* The rows of one vector. */
typedef struct rows {
    vec symbols;
    vec substitution; /* gains: 0 in rows of padding, which then copy the row above */
    vec passing;      /* the symbol of the latest column */
    vec value;        /* what that column hands down */
    vec kept;         /* strands: the one that goes on to the right; else the value above */
} rows;

SD_INLINE void next_cells(rows *own, vec symbol, vec above, vec match, sd_wave_kind kind, int bits)
{
    vec kept = own->kept;
    own->passing = symbol;
    own->kept = above;
    if (kind == SD_WAVE_STRANDS) {
        own->value = larger(kept, where_equal(own->symbols, symbol, ONES, above, bits), bits);
        own->kept = kept ^ above ^ own->value;
        return;
    }
    vec step = where_equal(own->symbols, symbol, match,
                           kind == SD_WAVE_LOCAL ? ZEROS : own->substitution, bits);
    vec best = larger(larger(add(kept, step, bits), own->value, bits), above, bits);
    own->value = kind == SD_WAVE_LOCAL ? excess(best, splat(1, bits), bits) : best;
}

/* The top row is in the highest lane that is used, and padding comes above it. */
SD_INLINE void start_rows(const sd_wave *wave, sd_symbols strip, rows *all, size_t depth, int bits)
{
    vec symbols[DEEPEST];
    uint64_t lowest = (uint64_t)1 << (bits - 1);
    uint64_t idle = wave->kind == SD_WAVE_LOCAL ? 0 : lowest - (wave->kind == SD_WAVE_STRANDS);
    SD_UNROLL
    for (size_t v = 0; v < depth; v++)
        symbols[v] = splat((uint64_t)NO_ROW, bits);
    for (size_t below = 0; below < strip.length; below++)
        set_lane(&symbols[depth - 1 - below % depth], below / depth,
                 strip.data[strip.length - 1 - below], bits);
    SD_UNROLL
    for (size_t v = 0; v < depth; v++) {
        vec is_padding = equal(symbols[v], splat((uint64_t)NO_ROW, bits), bits);
        all[v] = (rows){symbols[v], splat((uint64_t)wave->substitution, bits) & ~is_padding,
                        splat((uint64_t)NO_SYMBOL, bits), splat(idle, bits),
                        wave->kind == SD_WAVE_STRANDS ? ONES : splat(idle, bits)};
    }
}

/* Returns the highest value of each lane, for SD_WAVE_LOCAL. */
SD_INLINE vec run_strip(const sd_wave *wave, sd_symbols strip, sd_wave_kind kind, size_t depth,
                        int bits)
{
    rows all[DEEPEST];
    start_rows(wave, strip, all, depth, bits);
    size_t lanes = sd_divide_up(strip.length, depth), delay = lanes * depth - 1;
    vec entry = equal(lane_numbers(bits), splat(lanes - 1, bits), bits);
    vec match = splat((uint64_t)wave->match, bits), best = ZEROS;
    const uint32_t *text = wave->text.data;
    int32_t *edge = wave->edge;
    for (size_t j = 0, columns = wave->text.length; j <= columns + delay; j++) {
        uint32_t symbol = text[sd_min(j - 1, columns - 1)] | -(uint32_t)(j - 1 >= columns);
        vec entering = choose(entry, splat(symbol, bits), lanes_down(all[depth - 1].passing, bits));
        vec above = choose(entry, splat((uint64_t)edge[sd_min(j, columns)], bits),
                           lanes_down(all[depth - 1].value, bits));
        SD_UNROLL
        for (size_t v = depth; v-- > 0;) {
            next_cells(&all[v], v > 0 ? all[v - 1].passing : entering,
                       v > 0 ? all[v - 1].value : above, match, kind, bits);
            best = kind == SD_WAVE_LOCAL ? larger(best, all[v].value, bits) : best;
        }
        if (j >= delay)
            edge[j - delay] = first_lane(all[depth - 1].value, bits);
        if (SD_UNLIKELY((j + 1) % COLUMNS_A_LOOK == 0) && !sd_spend_in(wave->arena, COLUMNS_A_LOOK))
            break;
    }
    return best;
}

SD_INLINE int32_t run_strips(const sd_wave *wave, sd_wave_kind kind, int bits)
{
    vec best = ZEROS;
    for (sd_symbols rest = wave->rows; rest.length > 0;) {
        /* Only the first can have padding. */
        sd_symbols strip = {rest.data, (rest.length - 1) % (DEEPEST * LANES(bits)) + 1};
        vec found = strip.length <= LANES(bits)       ? run_strip(wave, strip, kind, 1, bits)
                    : strip.length <= 2 * LANES(bits) ? run_strip(wave, strip, kind, 2, bits)
                                                      : run_strip(wave, strip, kind, DEEPEST, bits);
        best = larger(best, found, bits);
        rest = (sd_symbols){rest.data + strip.length, rest.length - strip.length};
        if (!sd_spend_in(wave->arena, 2 * wave->text.length))
            break;
    }
    uint32_t highest = 0;
    for (size_t lane = 0; kind == SD_WAVE_LOCAL && lane < LANES(bits); lane++) {
        uint32_t value = (uint32_t)lane_of(&best, lane, bits);
        highest = value > highest ? value : highest;
    }
    return (int32_t)highest;
}

SD_INLINE int32_t run_kind(const sd_wave *wave, sd_wave_kind kind)
{
    bool is_narrow = sd_max(wave->highest, wave->alphabet) < INT16_MAX;
    return is_narrow ? run_strips(wave, kind, 16) : run_strips(wave, kind, 32);
}

int32_t IN_TIER(sd_run_wave)(const sd_wave *wave)
{
    switch (wave->kind) {
    case SD_WAVE_STRANDS:
        return run_kind(wave, SD_WAVE_STRANDS);
    case SD_WAVE_LOCAL:
        return run_kind(wave, SD_WAVE_LOCAL);
    default:
        return run_kind(wave, SD_WAVE_GAINS);
    }
}
