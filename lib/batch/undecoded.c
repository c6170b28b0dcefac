/* Texts queue by size until they fill a group. Each is then copied into a slot, padded with zeros,
 * and one comparison finds a symbol of the one string in several slots. */
#include "batch/undecoded.h"

#include "batch/engine.h"
#include "kernels/lane_access.h"

enum {
    LONGEST = 256,
    SAMPLES = 8,
    FEWEST_IN_GROUP = 4, /* fewer are quicker one at a time */
    SIZE_STEP = 8,
    /* One for each width of a lane, and then for each number of words from 3 on. */
    QUEUES = 4 + (LONGEST - SD_WORD_SYMBOLS) / SD_LONG_WORD_BITS
};

/* Texts whose sizes take lanes of one shape. */
typedef struct text_queue {
    sd_group shape;
    size_t count;
    uint16_t positions[SD_MOST_LANES];
} text_queue;

/* The one string, as the row 0, 1, 2, ... Number 0 is for the symbols that are not bytes. */
typedef struct numbered_row {
    uint32_t positions[LONGEST], numbers[LONGEST];
    unsigned char symbols[LONGEST]; /* by number, less 1 */
    size_t distinct;
} numbered_row;

typedef struct measuring {
    sd_engine engine;
    const sd_one_to_many *pairs;
    numbered_row row;
    text_queue queues[QUEUES];
    text_queue *queue_of[LONGEST / SIZE_STEP]; /* by size, less 1 */
    double *steps;
    bool *left_over; /* by position */
} measuring;

/* Under a bound, longer texts gain more from a band of their own. */
SD_INLINE size_t longest_text(const sd_plan *plan)
{
    return plan->bound < INFINITY ? SD_WORD_SYMBOLS : LONGEST;
}

SD_INLINE bool fits_slot(sd_str text, size_t longest)
{
    return text.data && text.size - 1 < longest;
}

/* U+0000 would match the padding. Without it, the numbers of all other bytes fit in one. */
static bool fits_row(sd_symbols one)
{
    bool fits = one.length > 0 && one.length <= LONGEST;
    for (size_t j = 0; fits && j < one.length; j++)
        fits = one.data[j] != 0;
    return fits;
}

bool sd_worth_leaving_undecoded(const sd_one_to_many *pairs)
{
    const sd_decoder *decoder = pairs->decoder;
    const sd_tier *tier = sd_current_tier();
    const sd_kernel *kernel = tier->kernels[decoder->plan->kernel];
    if (pairs->count < SD_FEWEST_UNDECODED || !tier->mark_slots || !kernel ||
        !kernel->takes_pairs || kernel->layout != SD_LAYOUT_BITS || !fits_row(pairs->one))
        return false;
    size_t fitting = 0;
    for (size_t i = 0; i < SAMPLES; i++) {
        sd_str text = pairs->texts[i * pairs->count / SAMPLES];
        fitting +=
            fits_slot(text, longest_text(decoder->plan)) && sd_bytes_are_symbols(decoder, text);
    }
    return 2 * fitting >= SAMPLES;
}

static void number_row(numbered_row *row, sd_symbols one)
{
    uint8_t number_of[SD_BYTE_SYMBOLS] = {0};
    row->distinct = 0;
    for (uint32_t j = 0; j < one.length; j++) {
        uint32_t symbol = one.data[j];
        if (symbol < SD_BYTE_SYMBOLS && number_of[symbol] == 0) {
            row->symbols[row->distinct++] = (unsigned char)symbol;
            number_of[symbol] = (uint8_t)row->distinct;
        }
        row->positions[j] = j;
        row->numbers[j] = symbol < SD_BYTE_SYMBOLS ? number_of[symbol] : 0;
    }
}

static void shape_queues(measuring *m)
{
    const sd_engine *engine = &m->engine;
    size_t longest = SIZE_STEP, step = 0;
    for (text_queue *queue = m->queues; queue < m->queues + QUEUES; queue++) {
        int bits = engine->kernel->lane_bits(engine->plan, longest);
        queue->shape = sd_shape_group(engine, longest, bits, 0);
        queue->count = 0;
        while (step < longest / SIZE_STEP)
            m->queue_of[step++] = queue;
        longest += longest < SD_WORD_SYMBOLS ? longest : SD_LONG_WORD_BITS;
    }
}

/* The text has `half` to twice as many bytes, a constant. Two pieces that overlap spare a branch
 * on its size, and read nothing past its end. */
SD_INLINE void copy_in_halves(sd_str text, char *slot, size_t half)
{
    memcpy(slot, text.data, half);
    memcpy(slot + text.size - half, text.data + text.size - half, half);
}

SD_INLINE void copy_to_slot(sd_str text, char *slot, size_t slot_size)
{
    if (slot_size > SIZE_STEP || text.size >= SIZE_STEP / 2)
        copy_in_halves(text, slot, slot_size / 2);
    else if (text.size >= 2)
        copy_in_halves(text, slot, 2);
    else
        *slot = *text.data;
}

SD_INLINE void copy_single_words(const sd_str *texts, const text_queue *queue, char *slots,
                                 int32_t *lengths, size_t slot_size)
{
    for (size_t lane = 0, count = queue->count; lane < count; lane++) {
        sd_str text = texts[queue->positions[lane]];
        copy_to_slot(text, slots + lane * slot_size, slot_size);
        lengths[lane] = (int32_t)text.size;
    }
}

/* The slots of one word lie together. */
static void copy_several_words(const sd_str *texts, const text_queue *queue, char *slots,
                               int32_t *lengths)
{
    enum { SLOT = SD_LONG_WORD_BITS };
    for (size_t lane = 0; lane < queue->count; lane++) {
        sd_str text = texts[queue->positions[lane]];
        char *slot = slots + lane * SLOT;
        size_t at = 0;
        for (; at + SLOT < text.size; at += SLOT, slot += queue->shape.lanes * SLOT)
            memcpy(slot, text.data + at, SLOT);
        memcpy(slot, text.data + at, text.size - at);
        lengths[lane] = (int32_t)text.size;
    }
}

/* Such a text keeps its lane, and gets steps that mean nothing. */
static void leave_non_ascii(const measuring *m, const text_queue *queue, const uint64_t *high_bits,
                            size_t size)
{
    int shift = __builtin_ctz((unsigned)queue->shape.bits);
    for (size_t w = 0; w < size / 64; w++) {
        for (uint64_t bits = high_bits[w]; bits != 0; bits &= bits - 1) {
            size_t slot = (w * 64 + (size_t)__builtin_ctzll(bits)) >> shift;
            m->left_over[queue->positions[slot & (queue->shape.lanes - 1)]] = true;
        }
    }
}

/* Sets each lane's length, and gives the group's data. NULL: out of memory. */
static const void *lay_out(const measuring *m, const text_queue *queue, int32_t *lengths)
{
    sd_arena *arena = &m->engine.worker->arena;
    const sd_group *shape = &queue->shape;
    size_t row_size = shape->words * sd_group_bytes(&m->engine), size = 8 * row_size;
    char *slots = sd_take_aligned(arena, size, 1, SD_VECTOR_ALIGNMENT);
    char *table = sd_take_aligned(arena, m->row.distinct + 1, row_size, SD_VECTOR_ALIGNMENT);
    uint64_t *high_bits = sd_take(arena, row_size, 1);
    if (!slots || !table || !high_bits)
        return NULL;
    memset(slots, 0, size);
    memset(table, 0, row_size);
    memset(lengths + queue->count, 0, (shape->lanes - queue->count) * sizeof *lengths);
    if (shape->words > 1)
        copy_several_words(m->pairs->texts, queue, slots, lengths);
    else
        WITH_BITS(shape->bits, copy_single_words, m->pairs->texts, queue, slots, lengths);
    sd_current_tier()->mark_slots(slots, size, m->row.symbols, m->row.distinct, table + row_size,
                                  high_bits);
    if (m->engine.plan->options.unit != SD_UNIT_BYTE)
        leave_non_ascii(m, queue, high_bits, size);
    return table;
}

/* False: it wrote no steps, since all are above the bound or memory has run out. */
static bool run_kernel(const measuring *m, sd_group *group, double *steps)
{
    const sd_plan *plan = m->engine.plan;
    sd_arena *arena = &m->engine.worker->arena;
    size_t length = m->pairs->one.length;
    sd_sweep sweep = {.plan = plan,
                      .group = group,
                      .row = {m->row.positions, length},
                      .numbers = m->row.numbers,
                      .row_is_a = m->pairs->one_is_a,
                      .bound = sd_steps_within(plan, plan->bound, length, group->longest),
                      .real = true,
                      .out = steps,
                      .scratch = arena};
    const sd_kernel *kernel = m->engine.kernel;
    return (!kernel->prepare || kernel->prepare(plan, group, arena)) && kernel->run(&sweep);
}

/* Empties the queue. False: the worker has failed or is to stop. */
static bool measure_queue(const measuring *m, text_queue *queue)
{
    sd_worker *worker = m->engine.worker;
    sd_arena_mark mark = sd_mark(&worker->arena);
    int32_t lengths[SD_MOST_LANES];
    double steps[SD_MOST_LANES];
    sd_group group = queue->shape;
    group.lengths = lengths;
    group.data = lay_out(m, queue, lengths);
    if (!group.data)
        return false;
    bool within = run_kernel(m, &group, steps);
    double *out = m->steps;
    for (size_t lane = 0, count = queue->count; lane < count; lane++)
        out[queue->positions[lane]] = within ? steps[lane] : INFINITY;
    queue->count = 0;
    sd_rewind(&worker->arena, mark);
    return sd_spend(worker, sd_pair_work(m->pairs->one.length, group.longest));
}

static void measure_texts(measuring *m)
{
    const sd_str *texts = m->pairs->texts;
    size_t longest = longest_text(m->engine.plan);
    for (size_t i = 0, count = m->pairs->count; i < count; i++) {
        if (SD_UNLIKELY(!fits_slot(texts[i], longest))) {
            m->left_over[i] = true;
            continue;
        }
        __builtin_prefetch(texts[i].data);
        text_queue *queue = m->queue_of[(texts[i].size - 1) / SIZE_STEP];
        queue->positions[queue->count++] = (uint16_t)i;
        if (SD_UNLIKELY(queue->count == queue->shape.lanes) && !measure_queue(m, queue))
            return;
    }
    for (text_queue *queue = m->queues; queue < m->queues + QUEUES; queue++) {
        if (queue->count >= FEWEST_IN_GROUP && !measure_queue(m, queue))
            return;
        for (size_t lane = 0; lane < queue->count; lane++)
            m->left_over[queue->positions[lane]] = true;
    }
}

static size_t list_flagged(const bool *flags, size_t count, uint16_t *positions)
{
    size_t listed = 0;
    for (const bool *at = flags; (at = memchr(at, true, count - (size_t)(at - flags))); at++)
        positions[listed++] = (uint16_t)(at - flags);
    return listed;
}

sd_status sd_measure_undecoded(const sd_one_to_many *pairs, sd_worker *worker, double *steps,
                               sd_text_list *left_over)
{
    measuring *m = sd_take(&worker->arena, 1, sizeof *m);
    uint16_t *positions = sd_take(&worker->arena, pairs->count, sizeof *positions);
    bool *flags = sd_take_zeroed(&worker->arena, pairs->count, sizeof *flags);
    if (!m || !positions || !flags)
        return SD_ERROR_MEMORY;
    m->engine = sd_idle_engine(pairs->decoder->plan, sd_decoder_alphabet(pairs->decoder));
    m->engine.worker = worker;
    m->pairs = pairs;
    m->steps = steps;
    m->left_over = flags;
    number_row(&m->row, pairs->one);
    shape_queues(m);
    measure_texts(m);
    *left_over = (sd_text_list){positions, list_flagged(flags, pairs->count, positions)};
    return sd_worker_status(worker);
}
