/* Pairs the columns of two tables by their names. */
#include "columns/names.h"

#include "core/tree.h"
#include "text/pieces.h"
#include "text/utf8.h"

/* The columns that have one name, and no partner yet. */
typedef struct namesakes {
    size_t counts[SD_SIDES];
    size_t last[SD_SIDES];
} namesakes;

typedef struct pairing {
    const sd_str *names[SD_SIDES];
    size_t counts[SD_SIDES];
    bool *is_paired[SD_SIDES];
    size_t *partners;
    sd_arena arena;
} pairing;

sd_status sd_fold_name(sd_str name, sd_source source, sd_arena *arena, sd_str *out)
{
    sd_cutting how = {SD_UNIT_BYTE, SD_IGNORE_COMPAT | SD_IGNORE_CASE | SD_IGNORE_SPACE, false};
    sd_pieces pieces = {.text = name};
    if (name.data && sd_is_valid_utf8(name))
        SD_TRY(sd_cut_pieces(how, name, source, arena, &pieces));
    *out = pieces.text;
    return SD_OK;
}

static sd_status number_name(pairing *p, sd_str name, sd_source source, bool folds, sd_tree *known,
                             uint32_t *number)
{
    sd_arena_mark mark = sd_mark(&p->arena);
    if (folds)
        SD_TRY(sd_fold_name(name, source, &p->arena, &name));
    sd_key key = sd_key_hashed(name.data, name.size);
    *number = sd_tree_add(known, &key);
    sd_rewind(&p->arena, mark);
    return *number != 0 ? SD_OK : SD_ERROR_MEMORY;
}

static sd_status gather_namesakes(pairing *p, bool folds, sd_tree *known, namesakes *all)
{
    for (size_t side = 0; side < SD_SIDES; side++) {
        for (size_t c = 0; c < p->counts[side]; c++) {
            uint32_t number;
            if (!p->names[side][c].data || p->is_paired[side][c])
                continue;
            sd_source source = sd_source_at(sd_source_of_column(c, side), SD_SINGLE);
            SD_TRY(number_name(p, p->names[side][c], source, folds, known, &number));
            all[number - 1].counts[side]++;
            all[number - 1].last[side] = c;
        }
    }
    return SD_OK;
}

static sd_status pair_namesakes(pairing *p, const namesakes *same)
{
    if (same->counts[SD_LEFT] == 0 || same->counts[SD_RIGHT] == 0)
        return SD_OK;
    for (size_t side = 0; side < SD_SIDES; side++) {
        sd_source column = sd_source_at(sd_source_of_column(same->last[side], side), SD_SINGLE);
        if (same->counts[side] > 1)
            return sd_fail_slip(SD_SLIP_UNCLEAR_NAME, sd_locate(column, SD_NO_MATCH),
                                "rename one of them",
                                "is named like another column of its table, so it is unclear which "
                                "of them the other table has");
        p->is_paired[side][same->last[side]] = true;
    }
    p->partners[same->last[SD_LEFT]] = same->last[SD_RIGHT];
    return SD_OK;
}

static sd_status pair_under(pairing *p, bool folds)
{
    namesakes *all =
        sd_take_zeroed(&p->arena, p->counts[SD_LEFT] + p->counts[SD_RIGHT], sizeof *all);
    sd_tree known = {0};
    sd_status status = all ? gather_namesakes(p, folds, &known, all) : SD_ERROR_MEMORY;
    for (size_t i = 0; status == SD_OK && i < known.count; i++)
        status = pair_namesakes(p, &all[i]);
    sd_tree_free(&known);
    return status;
}

static sd_status pair_all(pairing *p)
{
    for (size_t side = 0; side < SD_SIDES; side++)
        if (!(p->is_paired[side] = sd_take_zeroed(&p->arena, p->counts[side], sizeof(bool))))
            return SD_ERROR_MEMORY;
    SD_TRY(pair_under(p, false));
    return pair_under(p, true);
}

sd_status sd_pair_columns(const sd_str *left, size_t nl, const sd_str *right, size_t nr,
                          size_t *partners)
{
    SD_TRY(sd_check_strings(left, nl, sd_source_of("left", 0)));
    SD_TRY(sd_check_strings(right, nr, sd_source_of("right", 0)));
    if (nl > 0 && !partners)
        return sd_fail_null("partners");
    for (size_t c = 0; c < nl; c++)
        partners[c] = SD_NO_MATCH;
    if (nl == 1 && nr == 1 && left->data && right->data) {
        partners[0] = 0;
        return SD_OK;
    }
    pairing p = {{left, right}, {nl, nr}, .partners = partners};
    sd_status status = pair_all(&p);
    sd_arena_free(&p.arena);
    return status;
}
