/* A container's limit is a quota of time, which the mask of processors does not show. The files
 * are those of cgroups(7) and proc(5). They are read without stdio, which would allocate. */
#include "core/cpus.h"

#include <errno.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "core/compiler.h"
#include "core/system.h"

enum { PATH_SIZE = 1024, LINE_SIZE = 2048, MOUNT_ROOT_FIELD = 3 };

typedef struct lines {
    bool is_open;
    sd_file file;
    size_t start, end;
    char text[LINE_SIZE];
} lines;

static void open_lines(lines *in, const char *directory, const char *name)
{
    int size = snprintf(in->text, LINE_SIZE, "%s/%s", directory, name);
    in->is_open = size < LINE_SIZE && sd_open_file(in->text, &in->file) == 0;
    in->start = in->end = 0;
}

static void close_lines(const lines *in)
{
    if (in->is_open)
        sd_close_file(in->file);
}

/* NULL at the end. A line that is too long, as an overlay's mount can be, is passed over. */
static char *next_line(lines *in)
{
    for (bool too_long = false; in->is_open;) {
        char *line = in->text + in->start, *end = memchr(line, '\n', in->end - in->start);
        if (end) {
            *end = '\0';
            in->start = (size_t)(end + 1 - in->text);
            if (!too_long)
                return line;
            too_long = false;
            continue;
        }
        size_t kept = (in->end - in->start) % LINE_SIZE;
        too_long |= in->end - in->start == LINE_SIZE;
        memmove(in->text, line, kept);
        size_t size;
        if (sd_read_some(in->file, in->text + kept, LINE_SIZE - kept, &size) != 0 || size == 0)
            break;
        in->start = 0;
        in->end = kept + size;
    }
    return NULL;
}

/* Takes the text up to `separator` off the front of *rest. */
static char *take_field(char **rest, char separator)
{
    char *field = *rest, *end = strchr(field, separator);
    *rest = end ? end + 1 : field + strlen(field);
    if (end)
        *end = '\0';
    return field;
}

/* mountinfo writes a space, a tab, a line feed and a backslash as \ooo, in octal. */
static char *unescape(char *path)
{
    char *to = path;
    for (const char *from = path; *from; to++) {
        bool is_escape = *from == '\\' && strspn(from + 1, "01234567") >= 3;
        *to = (char)(is_escape ? (from[1] - '0') << 6 | (from[2] - '0') << 3 | (from[3] - '0')
                               : *from);
        from += is_escape ? 4 : 1;
    }
    *to = '\0';
    return path;
}

static bool lists_cpu(char *list)
{
    while (*list)
        if (strcmp(take_field(&list, ','), "cpu") == 0)
            return true;
    return false;
}

/* The number in this field of a file's first line; 0 or less if it has none. */
static long long read_number(const char *directory, const char *name, int field)
{
    lines in;
    open_lines(&in, directory, name);
    char *line = next_line(&in);
    close_lines(&in);
    while (line && field-- > 0)
        take_field(&line, ' ');
    return line ? strtoll(line, NULL, 10) : 0;
}

static size_t own_quota(const char *group, bool version_1)
{
    long long quota = read_number(group, version_1 ? "cpu.cfs_quota_us" : "cpu.max", 0);
    if (quota <= 0)
        return SIZE_MAX;
    long long period =
        version_1 ? read_number(group, "cpu.cfs_period_us", 0) : read_number(group, "cpu.max", 1);
    return period > 0 ? (size_t)((quota - 1) / period + 1) : SIZE_MAX;
}

/* `mount` is a line of mountinfo. It shows the groups below its root, at its mount point. */
static size_t quota_in_mount(char *mount, const char *group, bool version_1)
{
    char *system = strstr(mount, " - ");
    if (!system)
        return SIZE_MAX;
    system += strlen(" - ");
    bool is_hierarchy = strcmp(take_field(&system, ' '), version_1 ? "cgroup" : "cgroup2") == 0;
    take_field(&system, ' '); /* its source; the options follow */
    if (!is_hierarchy || (version_1 && !lists_cpu(system)))
        return SIZE_MAX;
    for (int field = 0; field < MOUNT_ROOT_FIELD; field++)
        take_field(&mount, ' ');
    const char *root = unescape(take_field(&mount, ' ')),
               *point = unescape(take_field(&mount, ' '));
    size_t hidden = strcmp(root, "/") == 0 ? 0 : strlen(root), least = SIZE_MAX;
    char path[PATH_SIZE];
    if (strncmp(group, root, hidden) != 0 || (group[hidden] != '/' && group[hidden] != '\0') ||
        snprintf(path, sizeof path, "%s%s", point, group + hidden) >= PATH_SIZE)
        return SIZE_MAX;
    for (char *end = path + strlen(path); end; end = strrchr(path + strlen(point), '/')) {
        *end = '\0';
        least = sd_min(least, own_quota(path, version_1));
    }
    return least;
}

static size_t quota_of_group(const char *process, const char *group, bool version_1)
{
    size_t least = SIZE_MAX;
    lines mounts;
    open_lines(&mounts, process, "mountinfo");
    for (char *mount; (mount = next_line(&mounts));)
        least = sd_min(least, quota_in_mount(mount, group, version_1));
    close_lines(&mounts);
    return least;
}

size_t sd_cpu_quota(const char *process)
{
    size_t least = SIZE_MAX;
    lines groups;
    open_lines(&groups, process, "cgroup");
    /* A line is NUMBER:CONTROLLERS:PATH, and has no controllers in version 2. */
    for (char *line; (line = next_line(&groups));) {
        take_field(&line, ':');
        char *controllers = take_field(&line, ':');
        bool version_1 = *controllers != '\0';
        if (!version_1 || lists_cpu(controllers))
            least = sd_min(least, quota_of_group(process, line, version_1));
    }
    close_lines(&groups);
    return least;
}

/* Reading costs as much as a small job, and a quota seldom changes: so once a second. */
static size_t recent_quota(const char *process)
{
    static atomic_size_t quota, read_at;
    size_t second = (size_t)(sd_now() / SD_SECOND);
    if (atomic_load(&quota) == 0 || atomic_load(&read_at) != second) {
        int caller_errno = errno;
        atomic_store(&quota, sd_cpu_quota(process));
        atomic_store(&read_at, second);
        errno = caller_errno;
    }
    return atomic_load(&quota);
}

size_t sd_usable_cpus(void)
{
    const char *process = sd_process_folder();
    return sd_min(sd_allowed_cpus(), process ? recent_quota(process) : SIZE_MAX);
}
