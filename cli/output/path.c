#include <config.h>

#include "output/path.h"

#include <errno.h>
#include <fnmatch.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/buffer.h"
#include "base/text.h"

enum { MOST_LINKS = 40 };

bool sibling_path(char out[PATH_MAX], const char *path, const char *name)
{
    const char *slash = name[0] == '/' ? NULL : strrchr(path, '/');
    int size = snprintf(out, PATH_MAX, "%.*s%s", slash ? (int)(slash - path) + 1 : 0, path, name);
    errno = ENAMETOOLONG;
    return size >= 0 && size < PATH_MAX;
}

const char *last_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

static bool is_own_descriptor_directory(const char *directory)
{
    static const char *const names[] = {"/dev/fd", "/proc/self/fd", "/proc/thread-self/fd"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        char real[PATH_MAX];
        if (realpath(names[i], real) && strcmp(real, directory) == 0)
            return true;
    }
    return false;
}

static void classify(struct path_end *end)
{
    char dot[PATH_MAX], directory[PATH_MAX];
    size_t number;
    end->kind = END_AT_NAME;
    if (!parse_count(last_name(end->path), &number) || number > INT_MAX ||
        !sibling_path(dot, end->path, ".") || !realpath(dot, directory))
        return;
    end->descriptor = (int)number;
    if (is_own_descriptor_directory(directory))
        end->kind = END_AT_OWN_DESCRIPTOR;
    else if (fnmatch("/proc/*/fd", directory, 0) == 0)
        end->kind = END_AT_OTHER_DESCRIPTOR;
}

bool follow_links(const char *path, struct path_end *end)
{
    if (!sibling_path(end->path, "", path))
        return false;
    for (int links = 0; links < MOST_LINKS; links++) {
        char content[PATH_MAX], next[PATH_MAX];
        classify(end);
        ssize_t size = readlink(end->path, content, sizeof content - 1);
        if (end->kind != END_AT_NAME || size < 0)
            return true;
        content[size] = '\0';
        if (!sibling_path(next, end->path, content))
            return false;
        memcpy(end->path, next, strlen(next) + 1);
    }
    errno = ELOOP;
    return false;
}
