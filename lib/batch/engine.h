/* What one thread needs to run a plan's kernel on strings of one alphabet. */
#ifndef SD_BATCH_ENGINE_H
#define SD_BATCH_ENGINE_H

#include "kernels/kernel.h"
#include "metrics/method.h"

typedef struct sd_engine {
    const sd_plan *plan;
    sd_worker *worker;
    const sd_kernel *kernel; /* or NULL */
    size_t vector_bytes;
    sd_alphabet alphabet;
    uint32_t *numbers; /* by symbol: its number in the group at hand */
    uint64_t *zeros;   /* by symbol */
} sd_engine;

/* An engine without its tables, which can answer questions but not run. */
SD_INLINE sd_engine sd_idle_engine(const sd_plan *plan, sd_alphabet alphabet)
{
    const sd_tier *tier = sd_current_tier();
    return (sd_engine){.plan = plan,
                       .kernel = tier->kernels[plan->kernel],
                       .vector_bytes = tier->vector_bytes,
                       .alphabet = alphabet};
}

/* False: out of memory. */
SD_INLINE bool sd_take_engine_tables(sd_engine *engine, sd_arena *arena)
{
    size_t symbols = engine->kernel ? engine->alphabet.size : 0;
    engine->numbers = sd_take_zeroed(arena, symbols, sizeof *engine->numbers);
    engine->zeros = sd_take_zeroed(arena, symbols, sizeof *engine->zeros);
    return engine->numbers && engine->zeros;
}

SD_INLINE bool sd_start_engine(sd_engine *engine, sd_worker *worker)
{
    engine->worker = worker;
    return sd_take_engine_tables(engine, &worker->arena);
}

SD_INLINE bool sd_has_slabs(const sd_engine *engine)
{
    return engine->kernel && engine->kernel->run_slab;
}

/* The vectors that a group has side by side. */
SD_INLINE size_t sd_group_bytes(const sd_engine *engine)
{
    return engine->vector_bytes * (engine->kernel->layout == SD_LAYOUT_BITS ? SD_BIT_VECTORS : 1);
}

/* The shape of a group whose lanes have this width, or a wider one if SD_LAYOUT_SYMBOLS needs it
 * to tell this many numbers apart. */
SD_INLINE sd_group sd_shape_group(const sd_engine *engine, size_t longest, int bits, size_t numbers)
{
    while (engine->kernel->layout == SD_LAYOUT_SYMBOLS && numbers >= sd_low_bits((size_t)bits))
        bits *= 2;
    int shift = __builtin_ctz((unsigned)bits);
    return (sd_group){.bits = bits,
                      .lanes = sd_group_bytes(engine) * 8 >> shift,
                      .words = (sd_max(longest, 1) + (size_t)bits - 1) >> shift,
                      .longest = longest};
}

/* For sd_spend: more than most methods take, since a program's own metric may be slow. */
SD_INLINE uint64_t sd_pair_work(size_t a, size_t b)
{
    return 4096 + (uint64_t)a * b + a + b;
}

/* One pair without a kernel. */
SD_INLINE double sd_engine_pair(const sd_engine *engine, sd_symbols a, sd_symbols b, double bound)
{
    return sd_pair_steps(&(sd_pair){engine->plan, a, b, engine->alphabet, bound, engine->worker});
}

/* Measures a[i] against b[i], many pairs to a vector, and writes steps as a method does; NaN where
 * a string is missing. */
void sd_run_pairs(const sd_engine *engine, const sd_symbols *a, const sd_symbols *b, size_t count,
                  double bound, double *out);

#endif
