/* Prints the phonetic codes of each line of its input, for a test that has no binding. */
#include <stdio.h>
#include <string.h>
#include <stringdist.h>

static int print_code(void *user, sd_str code)
{
    return fprintf(user, "%.*s ", (int)code.size, code.data) < 0;
}

int main(int argc, char **argv)
{
    sd_options options;
    sd_status status = sd_options_init(&options, argc == 2 ? argv[1] : "");
    char line[4096];
    while (status == SD_OK && fgets(line, sizeof line, stdin)) {
        status =
            sd_phonetic_codes(&options, (sd_str){line, strcspn(line, "\n")}, print_code, stdout);
        putchar('\n');
    }
    if (status != SD_OK)
        (void)fprintf(stderr, "%s\n", sd_last_error());
    return status != SD_OK;
}
