/* Prints the Double Metaphone codes of a name. */
#include <stdio.h>
#include <stringdist.h>

static int print(void *user, sd_str code)
{
    return fprintf(user, "%.*s\n", (int)code.size, code.data) < 0;
}

int main(void)
{
    sd_options options;
    return sd_options_init(&options, "double_metaphone") != SD_OK ||
           sd_phonetic_codes(&options, sd_cstr("Smith"), print, stdout) != SD_OK;
}
