/* General Sift4 by words, and with a callback that splits a path into tokens. */
#include <stdio.h>
#include <stringdist.h>

static int split_at(void *separator, sd_str text, sd_tokens *out)
{
    for (size_t start = 0, end = 0; end <= text.size; end++) {
        if (end < text.size && text.data[end] != *(const char *)separator)
            continue;
        if (sd_tokens_add(out, (sd_str){text.data + start, end - start}) != SD_OK)
            return 1;
        start = end + 1;
    }
    return 0;
}

int main(void)
{
    const char *a = "several quick brown foxes", *b = "sevral quick red foxes";
    printf("%g %g\n", sd_distance("sift4_general:tokens=words", a, b),
           sd_distance("sift4_general:tokens=words,matcher=similar", a, b));

    char slash = '/';
    sd_sift4_callbacks callbacks = {.tokens = split_at, .user = &slash};
    sd_options options;
    double distance;
    if (sd_options_init(&options, "sift4_general:ignore=case") != SD_OK)
        return 1;
    options.sift4_callbacks = &callbacks;
    if (sd_compare(&options, sd_cstr("photos/2020/Rome/1.jpg"), sd_cstr("Photos/rome/1.JPG"),
                   &distance) != SD_OK)
        return 1;
    printf("%g\n", distance);
    return 0;
}
