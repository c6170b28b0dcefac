#include <config.h>

#include "output/screen_text.h"

#include <utf8proc.h>

#include "base/text.h"

#define DOTTED_CIRCLE "\u25CC"
#define ELLIPSIS "\u2026"

enum { JOINER = 0x200D, FIRST_SKIN_TONE = 0x1F3FB, LAST_SKIN_TONE = 0x1F3FF };

/* The parts of one emoji share their place on the screen. */
static size_t width_after(int32_t previous, int32_t character)
{
    bool is_skin_tone = character >= FIRST_SKIN_TONE && character <= LAST_SKIN_TONE;
    if (previous == JOINER ? character > JOINER : previous != 0 && is_skin_tone)
        return 0;
    return (size_t)utf8proc_charwidth(character);
}

bool screen_append(struct buffer *out, sd_str text, size_t room, size_t *width)
{
    size_t cut_size = out->size, cut_width = 0; /* the most that leaves room for the ellipsis */
    bool ok = true;
    *width = 0;
    for (int32_t previous = 0; ok && text.size > 0 && *width <= room;) {
        char escape[ESCAPE_SIZE];
        sd_str ahead = text, shown = text_take_visible(&text, escape);
        int32_t character = text_take_character(&ahead);
        *width += is_control(character) ? shown.size : width_after(previous, character);
        /* An accent on its own would sit on the column before. */
        if (*width == 0) {
            ok = buffer_print(out, DOTTED_CIRCLE);
            *width = 1;
        }
        ok = ok && buffer_append(out, shown.data, shown.size);
        if (*width < room) {
            cut_size = out->size;
            cut_width = *width;
        }
        previous = character;
    }
    if (!ok || *width <= room)
        return ok;
    out->size = cut_size;
    *width = cut_width + 1;
    return buffer_print(out, ELLIPSIS);
}
