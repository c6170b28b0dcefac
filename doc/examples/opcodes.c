/* Shows the difference between two strings. */
#include <stdio.h>
#include <stringdist.h>

int main(void)
{
    const char *source = "kitten", *target = "sitting";
    sd_options options;
    sd_opcodes *all;
    if (sd_options_init(&options, "lv") != SD_OK ||
        sd_edit_opcodes(&options, sd_cstr(source), sd_cstr(target), &all) != SD_OK) {
        fprintf(stderr, "%s\n", sd_last_error());
        return 1;
    }
    for (size_t i = 0; i < all->count; i++) {
        sd_span old = all->opcodes[i].source_bytes, new = all->opcodes[i].target_bytes;
        int removed = (int)(old.end - old.start), added = (int)(new.end - new.start);
        if (all->opcodes[i].tag == SD_OPCODE_EQUAL)
            printf("%.*s", removed, source + old.start);
        else
            printf("[%.*s>%.*s]", removed, source + old.start, added, target + new.start);
    }
    putchar('\n');
    sd_opcodes_free(all);
    return 0;
}
