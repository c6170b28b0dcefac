/* From the starts that are within the bound to the places that the caller gets. */
#include "core/sort.h"
#include "search/search.h"

static bool starts_earlier(const void *x, const void *y)
{
    return ((const sd_candidate *)x)->start < ((const sd_candidate *)y)->start;
}

static sd_status find_starts(sd_search *search)
{
    if (!search->any_length)
        return sd_can_roll(search) ? sd_roll_window(search) : sd_slide_window(search);
    sd_sweep_starts(search);
    return sd_worker_status(search->pair.worker);
}

static sd_place place_of(const sd_search *search, sd_candidate found)
{
    sd_span bytes =
        sd_pieces_origin(search->text, search->offset + found.start, found.end - found.start);
    return (sd_place){bytes.start, bytes.end, found.distance};
}

sd_status sd_improve_place(sd_search *search)
{
    search->best.distance = INFINITY;
    SD_TRY(find_starts(search));
    sd_candidate best = search->best;
    if (best.distance + SD_TOLERANCE >= search->place.distance)
        return SD_OK;
    if (search->any_length)
        best = sd_best_piece(search, best.start, search->bound * (1 + 1e-12), NULL);
    if (best.distance < INFINITY)
        search->place = place_of(search, best);
    return sd_worker_status(search->pair.worker);
}

/* What a start still offers, now that some symbols are taken. */
static sd_candidate review(const sd_search *search, sd_candidate old, const bool *taken)
{
    if (search->any_length && !taken[old.start])
        return sd_best_piece(search, old.start, search->bound, taken);
    /* Windows are all as long, so one that overlaps another has an end in it. */
    if (taken[old.start] || old.end == old.start || taken[old.end - 1])
        old.distance = INFINITY;
    return old;
}

/* The starts are a heap, in which a distance may be too low but never too high. Those that are
 * chosen gather at the end of its array. Returns how many there are. */
static size_t choose_places(const sd_search *search, bool *taken)
{
    sd_candidate *heap = search->candidates.data;
    size_t chosen = 0;
    sd_make_heap(heap, search->count, sizeof *heap, sd_is_worse);
    for (size_t left = search->count; left > 0 && sd_advance(search->pair.worker, 0);) {
        sd_candidate best = review(search, heap[0], taken);
        if (best.distance < INFINITY && sd_is_worse(&best, &heap[0])) {
            heap[0] = best;
            sd_sift_down(heap, left, sizeof *heap, 0, sd_is_worse);
            continue;
        }
        sd_pop_heap(heap, left--, sizeof *heap, sd_is_worse);
        if (best.distance < INFINITY) {
            memset(taken + best.start, true, best.end - best.start);
            heap[search->count - ++chosen] = best;
        }
    }
    return chosen;
}

static sd_status deliver_places(sd_search *search)
{
    sd_worker *worker = search->pair.worker;
    SD_TRY(find_starts(search));
    if (search->count == 0 || search->length == 0)
        return SD_OK;
    bool *taken = sd_take_zeroed(&worker->arena, search->length, sizeof *taken);
    size_t count = taken ? choose_places(search, taken) : 0;
    SD_TRY(sd_worker_status(worker));
    sd_candidate *chosen = (sd_candidate *)search->candidates.data + (search->count - count);
    sd_sort(chosen, count, sizeof *chosen, starts_earlier);
    for (size_t i = 0; i < count; i++) {
        sd_place place = place_of(search, chosen[i]);
        /* One character of the given text may have become several symbols. */
        if (search->place.end != SD_NO_MATCH && place.start < search->place.end)
            continue;
        if (search->receive(search->user, sd_divided_place(search, place)) != 0)
            return sd_fail_cancelled();
        search->place = place;
    }
    return SD_OK;
}

sd_status sd_deliver_places(sd_search *search)
{
    sd_status status = deliver_places(search);
    sd_buffer_free(&search->candidates);
    search->count = 0;
    return status;
}
