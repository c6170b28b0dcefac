/* The edit script of two strings, with its places in their bytes. */
#include "batch/cells.h"
#include "options/options.h"
#include "script/align.h"
#include "text/decoder.h"

static sd_status read_string(sd_decoder *decoder, sd_str text, const char *name, sd_arena *arena,
                             sd_pieces *pieces, sd_symbols *symbols)
{
    *symbols = (sd_symbols){NULL, 0};
    if (!text.data)
        return SD_OK;
    SD_TRY(sd_cut_pieces(sd_cutting_of(&decoder->plan->options, true), text,
                         sd_source_of(name, SD_SINGLE), arena, pieces));
    return sd_decode_pieces(decoder, pieces, arena, symbols);
}

static void locate_edits(sd_script *script, const sd_pieces *a, const sd_pieces *b)
{
    for (size_t i = 0; i < script->count; i++) {
        sd_edit *edit = &script->edits[i];
        size_t symbols = edit->kind == SD_EDIT_TRANSPOSE ? 2 : 1;
        edit->a_bytes =
            sd_pieces_origin(a, edit->a_position, edit->kind == SD_EDIT_DELETE ? 0 : symbols);
        edit->b_bytes =
            sd_pieces_origin(b, edit->b_position, edit->kind == SD_EDIT_INSERT ? 0 : symbols);
    }
}

static sd_status write_script(sd_decoder *decoder, sd_worker *worker, sd_str a, sd_str b,
                              sd_script *script)
{
    const sd_plan *plan = decoder->plan;
    sd_pair pair = {.plan = plan, .worker = worker};
    sd_pieces a_pieces, b_pieces;
    SD_TRY(read_string(decoder, a, "a", &worker->arena, &a_pieces, &pair.a));
    SD_TRY(read_string(decoder, b, "b", &worker->arena, &b_pieces, &pair.b));
    if (!a.data || !b.data)
        return SD_OK;
    pair.alphabet = sd_decoder_alphabet(decoder);
    pair.bound = sd_steps_within(plan, plan->bound, pair.a.length, pair.b.length);
    double steps = sd_pair_steps(&pair);
    SD_TRY(sd_worker_status(worker));
    script->distance =
        sd_bounded(plan, sd_distance_of(plan, steps, sd_pair_divisor(plan, pair.a, pair.b)));
    sd_edit_list list = {0};
    if (script->distance < INFINITY)
        sd_align(&pair, steps, &list);
    script->edits = list.edits.data;
    script->count = list.count;
    for (size_t i = 0; plan->options.normalized && steps > 0 && i < script->count; i++)
        script->edits[i].cost *= script->distance / sd_steps_to_distance(plan, steps);
    locate_edits(script, &a_pieces, &b_pieces);
    return sd_worker_status(worker);
}

sd_status sd_edit_script(const sd_options *options, sd_str a, sd_str b, sd_script **out)
{
    if (!out)
        return sd_fail_null("out");
    *out = NULL;
    sd_plan plan;
    SD_TRY(sd_make_plan(options, &plan));
    if (!plan.options.method->aligns)
        return sd_fail(SD_ERROR_ARGUMENT, "method '%s' has no edit script: use lcs, lv or osa",
                       plan.options.method->name);
    sd_job job;
    SD_TRY(sd_job_start_for(&job, &plan.options, 1));
    sd_script *script = sd_allocate(1, sizeof *script);
    if (!script)
        return SD_ERROR_MEMORY;
    *script = (sd_script){.distance = NAN};
    uint64_t storage[1024];
    sd_worker worker = {.arena = sd_arena_over(storage, sizeof storage)};
    sd_join_job(&worker, &job, true);
    sd_decoder decoder;
    sd_decoder_init(&decoder, &plan);
    sd_status status = sd_job_finish(&job, write_script(&decoder, &worker, a, b, script));
    sd_decoder_free(&decoder);
    sd_arena_free(&worker.arena);
    if (status == SD_OK)
        *out = script;
    else
        sd_script_free(script);
    return status;
}

void sd_script_free(sd_script *script)
{
    if (script)
        sd_release(script->edits);
    sd_release(script);
}
