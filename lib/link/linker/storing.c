/* A linker to bytes and files, and back. */
#include "core/files.h"
#include "link/linker/linker.h"

sd_str sd_linker_bytes(const sd_linker *linker)
{
    return linker ? linker->bytes : sd_cstr(NULL);
}

static sd_status start_opening(const sd_query *given, sd_query *query, sd_linker **out)
{
    if (!out)
        return sd_fail_null("out");
    *out = NULL;
    return given ? sd_copy_query(given, query) : sd_query_init(query, SD_KEEP_BEST);
}

sd_status sd_linker_from_bytes(sd_str bytes, const sd_query *query, sd_linker **out)
{
    sd_query checked;
    SD_TRY(start_opening(query, &checked, out));
    if (!bytes.data)
        return sd_fail_null("bytes.data");
    char *copy = sd_allocate(bytes.size, 1);
    if (!copy)
        return SD_ERROR_MEMORY;
    return sd_open_linker((sd_str){memcpy(copy, bytes.data, bytes.size), bytes.size}, &checked,
                          NULL, out);
}

sd_status sd_linker_save(const sd_linker *linker, const char *path)
{
    if (!linker || !path)
        return sd_fail_null(linker ? "path" : "linker");
    return sd_replace_file(path, linker->bytes);
}

sd_status sd_linker_load(const char *path, const sd_query *query, sd_linker **out)
{
    sd_query checked;
    sd_str bytes;
    SD_TRY(start_opening(query, &checked, out));
    if (!path)
        return sd_fail_null("path");
    SD_TRY(sd_read_file(path, sd_cstr(SD_LINKER_MAGIC), &bytes));
    return sd_open_linker(bytes, &checked, NULL, out);
}
