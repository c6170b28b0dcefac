#include "core/files.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>

#include "core/memory.h"
#include "core/status.h"
#include "core/system.h"

enum { FIRST_READ = 4096, MOST_ATTEMPTS = 10000 };

static sd_status fail_for(int error, const char *verb, const char *path)
{
    sd_set_message("cannot %s '%.300s': %s", verb, path, strerror(error));
    errno = error;
    return SD_ERROR_FILE;
}

/* Returns 0, an errno, or -1 for a lack of memory. */
static int read_all(sd_file file, sd_str start, sd_buffer *buffer, size_t *size)
{
    uint64_t known = sd_file_size(file);
    size_t expected = known < SIZE_MAX ? (size_t)known : 0;
    for (size_t room = FIRST_READ, count;; room = sd_max(expected, *size) + 1) {
        if (!sd_buffer_reserve(buffer, room, 1))
            return -1;
        int error = sd_read_some(file, (char *)buffer->data + *size, buffer->bytes - *size, &count);
        *size += count;
        if (error != 0 || count == 0 ||
            memcmp(buffer->data, start.data, sd_min(*size, start.size)) != 0)
            return error;
    }
}

sd_status sd_read_file(const char *path, sd_str start, sd_str *out)
{
    sd_file file;
    int error = sd_open_file(path, &file);
    if (error != 0)
        return fail_for(error, "read", path);
    sd_buffer buffer = {0};
    size_t size = 0;
    error = read_all(file, start, &buffer, &size);
    sd_close_file(file);
    *out = (sd_str){buffer.data, size};
    if (error == 0)
        return SD_OK;
    sd_buffer_free(&buffer);
    return error < 0 ? SD_ERROR_MEMORY : fail_for(error, "read", path);
}

/* Returns 0 or an errno, and closes the file. */
static int write_all(sd_file file, sd_str bytes)
{
    int error = 0;
    for (size_t done = 0, count; done < bytes.size && error == 0; done += count)
        error = sd_write_some(file, (sd_str){bytes.data + done, bytes.size - done}, &count);
    if (error == 0)
        error = sd_flush_file(file);
    int closing = sd_close_file(file);
    return error != 0 ? error : closing;
}

/* In the target's folder, since only there is renaming one step. */
static int create_beside(const char *target, char name[SD_PATH_SIZE], sd_file *out)
{
    int folder = (int)strlen(target), error = EEXIST;
    while (folder > 0 && !sd_ends_folder(target[folder - 1]))
        folder--;
    for (int attempt = 0; attempt < MOST_ATTEMPTS && error == EEXIST; attempt++) {
        int size = snprintf(name, SD_PATH_SIZE, "%.*s.stringdist-%" PRIx32, folder, target,
                            (uint32_t)(sd_now() + attempt));
        error = size < SD_PATH_SIZE ? sd_create_file(name, target, out) : ENAMETOOLONG;
    }
    return error;
}

sd_status sd_replace_file(const char *path, sd_str bytes)
{
    char target[SD_PATH_SIZE], temporary[SD_PATH_SIZE];
    sd_file file;
    int error = sd_find_target(path, target);
    if (error == 0)
        error = create_beside(target, temporary, &file);
    if (error != 0)
        return fail_for(error, error == EISDIR || error == ENOTSUP ? "replace" : "write", path);
    error = write_all(file, bytes);
    if (error == 0)
        error = sd_rename_file(temporary, target);
    if (error == 0)
        return SD_OK;
    sd_remove_file(temporary);
    return fail_for(error, "write", path);
}
