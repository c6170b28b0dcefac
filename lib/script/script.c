/* The edits of two strings, with their places in bytes: as a script, or as opcodes. */
#include "batch/cells.h"
#include "options/memo.h"
#include "script/align.h"
#include "text/decoder.h"

enum { FEW_EDITS = 128 };

typedef struct operand {
    sd_str text;
    const char *name;
} operand;

typedef struct aligned {
    sd_pieces a, b;
    double distance;
    double scale; /* of the costs, which add up to a normalized distance too */
    const sd_plain_edit *edits;
    size_t count;
} aligned;

/* Gives one block of memory, or NULL. */
typedef void *write_fn(const sd_plan *plan, const aligned *found);

SD_INLINE sd_status read_string(sd_decoder *decoder, operand given, sd_arena *arena,
                                sd_pieces *pieces, sd_symbols *symbols)
{
    *symbols = (sd_symbols){NULL, 0};
    if (!given.text.data)
        return SD_OK;
    SD_TRY(sd_cut_pieces(sd_cutting_of(&decoder->plan->options, true), given.text,
                         sd_source_of(given.name, SD_SINGLE), arena, pieces));
    return sd_decode_pieces(decoder, pieces, arena, symbols);
}

static sd_status find_edits(sd_decoder *decoder, operand a, operand b, sd_pair *pair,
                            sd_edit_list *list, aligned *out)
{
    const sd_plan *plan = pair->plan;
    SD_TRY(read_string(decoder, a, &pair->worker->arena, &out->a, &pair->a));
    SD_TRY(read_string(decoder, b, &pair->worker->arena, &out->b, &pair->b));
    out->distance = NAN;
    out->count = 0;
    if (!a.text.data || !b.text.data)
        return SD_OK;
    pair->alphabet = sd_decoder_alphabet(decoder);
    pair->bound = sd_steps_within(plan, plan->bound, pair->a.length, pair->b.length);
    double steps = sd_align(list);
    double divisor = plan->options.normalized ? sd_pair_divisor(plan, pair->a, pair->b) : 1;
    out->distance = sd_bounded(plan, sd_distance_of(plan, steps, divisor));
    out->scale = plan->options.normalized && steps > 0
                     ? out->distance / sd_steps_to_distance(plan, steps)
                     : 1;
    out->edits = list->edits.data;
    out->count = out->distance < INFINITY ? list->count : 0;
    return sd_worker_status(pair->worker);
}

static sd_status write_planned(const sd_plan *plan, operand a, operand b, write_fn *write,
                               void **out)
{
    if (!plan->options.method->has_script)
        return sd_fail(SD_ERROR_ARGUMENT, "method '%s' has no edit script: use lcs, lv, osa or dl",
                       plan->options.method->name);
    sd_job job;
    SD_TRY(sd_job_start_for(&job, &plan->options, 1));
    uint64_t storage[1024];
    sd_worker worker;
    sd_start_worker(&worker, storage, sizeof storage);
    sd_join_job(&worker, &job, true);
    sd_decoder decoder;
    sd_decoder_init(&decoder, plan);
    sd_plain_edit few[FEW_EDITS];
    sd_pair pair = {.plan = plan, .worker = &worker};
    sd_edit_list list = {&pair, {few, sizeof few, false}, 0};
    aligned found;
    sd_status status = sd_job_finish(&job, find_edits(&decoder, a, b, &pair, &list, &found));
    if (status == SD_OK && !(*out = write(plan, &found)))
        status = SD_ERROR_MEMORY;
    sd_buffer_free(&list.edits);
    sd_decoder_free(&decoder);
    sd_arena_free(&worker.arena);
    return status;
}

static sd_status align_and_write(const sd_options *options, operand a, operand b, write_fn *write,
                                 void **out)
{
    sd_memo *own = sd_this_threads_memo();
    sd_plan room;
    const sd_plan *plan;
    SD_TRY(sd_find_plan(own, options, &room, &plan));
    own->users++;
    sd_status status = write_planned(plan, a, b, write, out);
    own->users--;
    return status;
}

/* A struct, and `count` items after it. */
static void *allocate_with(size_t size, size_t count, size_t item_size)
{
    return sd_allocate(count + sd_divide_up(size, item_size), item_size);
}

static void *write_script(const sd_plan *plan, const aligned *found)
{
    size_t count = found->count;
    sd_script *script =
        allocate_with(sizeof *script, count, sizeof(sd_edit) + sizeof(sd_edit_size));
    if (!script)
        return NULL;
    sd_edit *edits = (sd_edit *)(script + 1);
    sd_edit_size *sizes = (sd_edit_size *)(edits + count);
    for (size_t i = 0; i < count; i++) {
        sd_plain_edit edit = found->edits[i];
        edits[i] = (sd_edit){edit.kind,
                             edit.a_position,
                             edit.b_position,
                             sd_pieces_origin(&found->a, edit.a_position, edit.a_count),
                             sd_pieces_origin(&found->b, edit.b_position, edit.b_count),
                             sd_steps_to_distance(plan, edit.steps) * found->scale};
        sizes[i] = (sd_edit_size){edit.a_count, edit.b_count};
    }
    *script = (sd_script){found->distance, count, count ? edits : NULL, count ? sizes : NULL};
    return script;
}

sd_status sd_edit_script(const sd_options *options, sd_str a, sd_str b, sd_script **out)
{
    if (!out)
        return sd_fail_null("out");
    void *script = NULL;
    sd_status status =
        align_and_write(options, (operand){a, "a"}, (operand){b, "b"}, write_script, &script);
    *out = script;
    return status;
}

void sd_script_free(sd_script *script)
{
    sd_release(script);
}

/* Adds an opcode that goes on from the last one up to these positions, unless it would be empty. */
static void add_opcode(sd_opcodes *all, const aligned *found, bool is_equal, size_t source_end,
                       size_t target_end)
{
    const sd_opcode *last = all->count > 0 ? &all->opcodes[all->count - 1] : NULL;
    sd_span source = {last ? last->source.end : 0, source_end},
            target = {last ? last->target.end : 0, target_end};
    size_t removed = source.end - source.start, added = target.end - target.start;
    sd_opcode_tag tag = is_equal       ? SD_OPCODE_EQUAL
                        : added == 0   ? SD_OPCODE_DELETE
                        : removed == 0 ? SD_OPCODE_INSERT
                                       : SD_OPCODE_REPLACE;
    if (removed + added > 0)
        all->opcodes[all->count++] =
            (sd_opcode){tag, source, target, sd_pieces_origin(&found->b, source.start, removed),
                        sd_pieces_origin(&found->a, target.start, added)};
}

static void *write_opcodes(const sd_plan *plan, const aligned *found)
{
    (void)plan;
    sd_opcodes *all = allocate_with(sizeof *all, 2 * found->count + 1, sizeof(sd_opcode));
    if (!all)
        return NULL;
    *all = (sd_opcodes){found->distance, 0, (sd_opcode *)(all + 1)};
    for (size_t i = 0; i < found->count;) {
        size_t in_a = found->edits[i].a_position, in_b = found->edits[i].b_position;
        add_opcode(all, found, true, in_b, in_a);
        /* Edits that touch make one opcode. */
        for (; i < found->count && found->edits[i].a_position == in_a; i++) {
            in_a += found->edits[i].a_count;
            in_b += found->edits[i].b_count;
        }
        add_opcode(all, found, false, in_b, in_a);
    }
    if (found->distance < INFINITY)
        add_opcode(all, found, true, found->b.count, found->a.count);
    return all;
}

sd_status sd_edit_opcodes(const sd_options *options, sd_str source, sd_str target, sd_opcodes **out)
{
    if (!out)
        return sd_fail_null("out");
    void *all = NULL;
    sd_status status = align_and_write(options, (operand){target, "target"},
                                       (operand){source, "source"}, write_opcodes, &all);
    *out = all;
    return status;
}

void sd_opcodes_free(sd_opcodes *opcodes)
{
    sd_release(opcodes);
}
