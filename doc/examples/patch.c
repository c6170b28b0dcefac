/* Lists the edits that turn b into a, and applies them to b. */
#include <stdio.h>
#include <stringdist.h>

static void print_bytes(const char *text, size_t start, size_t end)
{
    fwrite(text + start, 1, end - start, stdout);
}

int main(void)
{
    static const char *const verbs[] = {"delete", "insert", "substitute", "transpose"};
    const char *a = "receive café", *b = "recieved cafe";
    sd_options options;
    sd_script *script;
    if (sd_options_init(&options, "osa:w=1/1/1/0.5") != SD_OK ||
        sd_edit_script(&options, sd_cstr(a), sd_cstr(b), &script) != SD_OK) {
        fprintf(stderr, "%s\n", sd_last_error());
        return 1;
    }
    printf("distance %g\n", script->distance);
    for (size_t i = 0; i < script->count; i++) {
        sd_edit edit = script->edits[i];
        printf("%s at %zu, cost %g\n", verbs[edit.kind], edit.b_position, edit.cost);
    }

    size_t done = 0;
    for (size_t i = 0; i < script->count; i++) {
        sd_edit edit = script->edits[i];
        print_bytes(b, done, edit.b_bytes.start);
        print_bytes(a, edit.a_bytes.start, edit.a_bytes.end);
        done = edit.b_bytes.end;
    }
    puts(b + done);
    sd_script_free(script);
    return 0;
}
