#include "replay.h"

/* One of the two strings, and how far the script has come in it. */
typedef struct side {
    sd_str text;
    ref_text symbols;
    const sd_span *origins;
    size_t next;
} side;

typedef struct replay {
    const sd_options *options;
    side a, b;
} replay;

static void expect(const replay *state, bool holds, const char *what)
{
    sd_weights w = state->options->weights;
    if (!holds)
        fail_test("%s at %zu, %zu: w=%g/%g/%g/%g%s, \"%s\", \"%s\"", what, state->a.next,
                  state->b.next, w.deletion, w.insertion, w.substitution, w.transposition,
                  state->options->costs ? " with costs" : "", escaped(state->a.text),
                  escaped(state->b.text));
}

static side side_of(const sd_options *options, sd_str text)
{
    return (side){text, ref_symbols(options, text), split_by_library(options, text).origins, 0};
}

static void keep_until(replay *state, size_t a_position, size_t b_position)
{
    side *a = &state->a, *b = &state->b;
    expect(state, a_position <= a->symbols.length && b_position <= b->symbols.length,
           "a position is past the end");
    for (; a->next < a_position && b->next < b_position; a->next++, b->next++)
        expect(state, a->symbols.symbols[a->next] == b->symbols.symbols[b->next],
               "a difference has no edit");
    expect(state, a->next == a_position && b->next == b_position, "positions do not follow");
}

static const uint32_t *take(replay *state, side *from, size_t count, sd_span bytes)
{
    expect(state, from->next + count <= from->symbols.length, "an edit is past the end");
    sd_span expected = count > 0 ? bytes_of_symbols(from->origins, from->next, from->next + count)
                                 : (sd_span){bytes.start, bytes.start};
    expect(state,
           bytes.start == expected.start && bytes.end == expected.end &&
               bytes.end <= from->text.size,
           "wrong bytes");
    from->next += count;
    return from->symbols.symbols + from->next - count;
}

static void apply(replay *state, sd_edit edit, sd_edit_size size)
{
    static const size_t of_a[] = {0, 1, 1, 2}, of_b[] = {1, 0, 1, 2};
    const sd_options *options = state->options;
    bool has_gaps = edit.kind == SD_EDIT_TRANSPOSE && options->method == sd_method_find("dl");
    expect(state,
           has_gaps ? size.a >= 2 && size.b >= 2
                    : size.a == of_a[edit.kind] && size.b == of_b[edit.kind],
           "an edit has the wrong size");
    unsigned needed = (unsigned)SD_READS_DELETION << edit.kind;
    expect(state, sd_method_reads(options->method) & needed, "the method has no such edit");
    keep_until(state, edit.a_position, edit.b_position);
    const uint32_t *to = take(state, &state->a, size.a, edit.a_bytes);
    const uint32_t *from = take(state, &state->b, size.b, edit.b_bytes);
    double cost = edit.kind == SD_EDIT_DELETE ? ref_deletion(options, from[0])
                                              : ref_insertion(options, to[0]);
    if (edit.kind >= SD_EDIT_SUBSTITUTE && size.a + size.b <= 4)
        expect(state, to[0] != from[0], "an edit changes nothing");
    if (edit.kind == SD_EDIT_SUBSTITUTE)
        cost = ref_substitution(options, from[0], to[0]);
    if (edit.kind == SD_EDIT_TRANSPOSE) {
        expect(state, to[0] == from[size.b - 1] && to[size.a - 1] == from[0], "no transposition");
        cost = (double)(size.a + size.b - 3) * options->weights.transposition;
    }
    expect(state, agree(edit.cost, cost), "an edit has the wrong cost");
}

/* As a user would patch b, by bytes alone. */
static sd_str patched(const sd_script *script, sd_str a, sd_str b)
{
    strings parts = new_strings(2 * script->count + 1);
    size_t kept = 0;
    for (size_t n = 0; n < script->count; n++) {
        sd_span added = script->edits[n].a_bytes, removed = script->edits[n].b_bytes;
        parts.items[2 * n] = (sd_str){b.data + kept, removed.start - kept};
        parts.items[2 * n + 1] = (sd_str){a.data + added.start, added.end - added.start};
        kept = removed.end;
    }
    parts.items[parts.count - 1] = (sd_str){b.data + kept, b.size - kept};
    return ref_join(parts, "");
}

/* Opcodes cover both strings, and are the script's edits with those that touch joined. */
static void check_opcodes(replay *state, const sd_script *script)
{
    sd_opcodes *all = NULL;
    assert_ok(sd_edit_opcodes(state->options, state->b.text, state->a.text, &all));
    expect(state, all->distance == script->distance, "the opcodes have another distance");
    state->a.next = state->b.next = 0;
    size_t edit = 0;
    for (size_t n = 0; n < all->count; n++) {
        sd_opcode code = all->opcodes[n];
        size_t removed = code.source.end - code.source.start,
               added = code.target.end - code.target.start;
        expect(state, code.source.start == state->b.next && code.target.start == state->a.next,
               "opcodes do not follow");
        const uint32_t *from = take(state, &state->b, removed, code.source_bytes);
        const uint32_t *to = take(state, &state->a, added, code.target_bytes);
        bool is_equal = code.tag == SD_OPCODE_EQUAL;
        expect(state, n == 0 || is_equal != (all->opcodes[n - 1].tag == SD_OPCODE_EQUAL),
               "equal runs do not alternate with the others");
        expect(state,
               (removed == 0) == (code.tag == SD_OPCODE_INSERT) &&
                   (added == 0) == (code.tag == SD_OPCODE_DELETE),
               "an opcode has the wrong tag");
        if (is_equal) {
            expect(state, removed == added && memcmp(from, to, added * sizeof *to) == 0,
                   "an equal run differs");
            continue;
        }
        for (; removed + added > 0; edit++) {
            expect(state, edit < script->count, "an opcode has no edits");
            removed -= script->sizes[edit].b;
            added -= script->sizes[edit].a;
        }
    }
    expect(state,
           edit == script->count && state->a.next == state->a.symbols.length &&
               state->b.next == state->b.symbols.length,
           "the opcodes end early");
    sd_opcodes_free(all);
}

void check_script(const sd_options *options, sd_str a, sd_str b, double distance)
{
    replay state = {options, side_of(options, a), side_of(options, b)};
    sd_script *script = NULL;
    assert_ok(sd_edit_script(options, a, b, &script));
    double total = 0;
    for (size_t n = 0; n < script->count; n++) {
        apply(&state, script->edits[n], script->sizes[n]);
        total += script->edits[n].cost;
    }
    keep_until(&state, state.a.symbols.length, state.b.symbols.length);
    expect(&state, agree(script->distance, distance), "wrong distance");
    expect(&state, agree(total, distance), "the costs do not add up to the distance");
    if (!options->ignore && options->unit != SD_UNIT_WORD)
        expect(&state, same_text(patched(script, a, b), a), "patching b does not give a");
    check_opcodes(&state, script);
    sd_script_free(script);
}
