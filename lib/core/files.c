#include "core/files.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/memory.h"
#include "core/status.h"

enum { FIRST_READ = 4096, LARGEST_TRANSFER = 1 << 30, MOST_ATTEMPTS = 10000 };

static sd_status fail_for(int error, const char *verb, const char *path)
{
    sd_set_message("cannot %s '%.300s': %s", verb, path, strerror(error));
    errno = error;
    return SD_ERROR_FILE;
}

/* Returns 0, an errno, or -1 for a lack of memory. `expected` is its size, if that is known. */
static int read_all(int file, sd_str start, size_t expected, sd_buffer *buffer, size_t *size)
{
    for (size_t room = FIRST_READ;; room = sd_max(expected, *size) + 1) {
        if (!sd_buffer_reserve(buffer, room, 1))
            return -1;
        ssize_t count = read(file, (char *)buffer->data + *size,
                             sd_min(buffer->bytes - *size, LARGEST_TRANSFER));
        if (count < 0 && errno != EINTR)
            return errno;
        *size += count > 0 ? (size_t)count : 0;
        if (count == 0 || memcmp(buffer->data, start.data, sd_min(*size, start.size)) != 0)
            return 0;
    }
}

sd_status sd_read_file(const char *path, sd_str start, sd_str *out)
{
    int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return fail_for(errno, "read", path);
    struct stat facts;
    bool has_size = fstat(file, &facts) == 0 && (uint64_t)facts.st_size < SIZE_MAX;
    sd_buffer buffer = {0};
    size_t size = 0;
    int error = read_all(file, start, has_size ? (size_t)facts.st_size : 0, &buffer, &size);
    close(file);
    *out = (sd_str){buffer.data, size};
    if (error == 0)
        return SD_OK;
    sd_buffer_free(&buffer);
    return error < 0 ? SD_ERROR_MEMORY : fail_for(error, "read", path);
}

/* Returns 0 or an errno, and closes the file. */
static int write_all(int file, sd_str bytes, const struct stat *old)
{
    int error = 0;
    if (old) {
        /* Under another group, the group's rights would let other people read it. */
        bool keeps_group = fchown(file, old->st_uid, old->st_gid) == 0 ||
                           fchown(file, (uid_t)-1, old->st_gid) == 0;
        fchmod(file, old->st_mode & (keeps_group ? 0777 : 0707));
    }
    for (size_t done = 0; done < bytes.size && error == 0;) {
        ssize_t count = write(file, bytes.data + done, sd_min(bytes.size - done, LARGEST_TRANSFER));
        done += count > 0 ? (size_t)count : 0;
        error = count < 0 && errno != EINTR ? errno : 0;
    }
    if (error == 0 && fsync(file) != 0)
        error = errno;
    return close(file) != 0 && error == 0 ? errno : error;
}

/* In the target's folder, since only there is renaming one step. */
static int open_beside(const char *target, mode_t mode, char name[PATH_MAX])
{
    const char *slash = strrchr(target, '/');
    int folder = slash ? (int)(slash - target) + 1 : 0, file = -1;
    errno = EEXIST;
    for (int attempt = 0; attempt < MOST_ATTEMPTS && file < 0 && errno == EEXIST; attempt++) {
        if (snprintf(name, PATH_MAX, "%.*s.stringdist-%ld-%d", folder, target, (long)getpid(),
                     attempt) >= PATH_MAX)
            errno = ENAMETOOLONG;
        else
            file = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
    }
    return file;
}

sd_status sd_replace_file(const char *path, sd_str bytes)
{
    char resolved[PATH_MAX], temporary[PATH_MAX];
    struct stat old;
    bool exists = stat(path, &old) == 0;
    if (exists && !S_ISREG(old.st_mode))
        return fail_for(S_ISDIR(old.st_mode) ? EISDIR : ENOTSUP, "replace", path);
    if (exists ? access(path, W_OK) != 0 || !realpath(path, resolved) : errno != ENOENT)
        return fail_for(errno, "write", path);
    const char *target = exists ? resolved : path;
    int file = open_beside(target, exists ? 0600 : 0666, temporary);
    if (file < 0)
        return fail_for(errno, "write", path);
    int error = write_all(file, bytes, exists ? &old : NULL);
    if (error == 0 && rename(temporary, target) == 0)
        return SD_OK;
    error = error != 0 ? error : errno;
    unlink(temporary);
    return fail_for(error, "write", path);
}
