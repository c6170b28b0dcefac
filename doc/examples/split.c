/* Prints the symbols of a string, and the bytes that each came from. */
#include <stdio.h>
#include <stringdist.h>

static int print_symbol(void *user, sd_str symbol, sd_span origin)
{
    (void)user;
    printf("'%.*s' from bytes %zu to %zu\n", (int)symbol.size, symbol.data, origin.start,
           origin.end);
    return 0;
}

int main(void)
{
    sd_options options;
    if (sd_options_init(&options, "lv:ignore=case+accents+punctuation") != SD_OK ||
        sd_split(&options, sd_cstr("(É), ß"), print_symbol, NULL) != SD_OK) {
        fprintf(stderr, "%s\n", sd_last_error());
        return 1;
    }
    return 0;
}
