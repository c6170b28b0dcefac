#include <config.h>

#include "output/sink.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <unistd.h>

#include "base/buffer.h"
#include "base/message.h"
#include "output/path.h"
#include "output/progress.h"
#include "output/temporary.h"

static const int ending_signals[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGXCPU};

/* Dying of the signal itself tells the shell to stop a loop or script too. */
static void end_by_signal(int number)
{
    for (int which = 0; which < TEMPORARIES; which++)
        temporary_remove((enum temporary)which);
    progress_erase();
    signal(number, SIG_DFL);
    raise(number);
}

static void handle_signals(void)
{
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    for (size_t i = 0; i < COUNT_OF(ending_signals); i++) {
        struct sigaction action = {.sa_handler = end_by_signal}, before;
        /* nohup asks for a signal to stay ignored. */
        if (sigaction(ending_signals[i], NULL, &before) == 0 && before.sa_handler != SIG_IGN)
            sigaction(ending_signals[i], &action, NULL);
    }
}

static bool fail_writing(struct sink *sink, int error)
{
    sink->failed = true;
    bool has_read_enough = error == EPIPE && sink->temporary == TEMPORARY_RESULT;
    return fail_as(has_read_enough ? FAILURE_CLOSED_PIPE : FAILURE_GENERAL, "cannot write %s: %s",
                   sink->name, strerror(error));
}

static bool is_writable(int descriptor)
{
    int flags = fcntl(descriptor, F_GETFL);
    errno = EBADF;
    return flags >= 0 && (flags & O_ACCMODE) != O_RDONLY;
}

static bool is_same_file(const struct stat *a, const struct stat *b)
{
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

static bool writes_to(int descriptor, const struct stat *file)
{
    struct stat own;
    return fstat(descriptor, &own) == 0 && is_same_file(&own, file) && is_writable(descriptor);
}

/* A file that the shell holds open is written through that descriptor. Replacing it would lose what
 * is there and what comes later, and opening it again would part our offset from the shell's. */
static int open_path(struct sink *sink, const char *path)
{
    struct path_end end;
    struct stat old;
    if (!follow_links(path, &end))
        return -1;
    if (end.kind == END_AT_OWN_DESCRIPTOR)
        return is_writable(end.descriptor) ? dup(end.descriptor) : -1;
    if (stat(path, &old) != 0)
        return errno == ENOENT && *path
                   ? replacement_open(&sink->replacement, sink->temporary, end.path, false)
                   : -1;
    if (!S_ISREG(old.st_mode))
        return open(path, O_WRONLY | O_NOCTTY);
    for (int standard = STDOUT_FILENO; standard <= STDERR_FILENO; standard++)
        if (writes_to(standard, &old))
            return dup(standard);
    if (end.kind == END_AT_OTHER_DESCRIPTOR)
        return open(path, O_WRONLY | O_APPEND);
    return replacement_open(&sink->replacement, sink->temporary, end.path, true);
}

bool sink_open(struct sink *sink, enum temporary which, const char *path)
{
    sink->temporary = which;
    handle_signals();
    bool is_standard = !path || strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0;
    sink->name = is_standard ? "standard output" : path;
    sink->descriptor = is_standard ? STDOUT_FILENO : open_path(sink, path);
    if (sink->descriptor < 0)
        return fail_writing(sink, errno);
    sink->owns_descriptor = !is_standard;
    sink->is_terminal = isatty(sink->descriptor);
    return true;
}

/* False for a file that does not exist yet. */
static bool find_target(const struct sink *sink, struct stat *file)
{
    const char *target = sink->replacement.target;
    return (target ? stat(target, file) : fstat(sink->descriptor, file)) == 0;
}

bool sink_replaces(const struct sink *sink, const struct stat *file)
{
    struct stat own;
    return sink->owns_descriptor && find_target(sink, &own) && S_ISREG(own.st_mode) &&
           is_same_file(&own, file);
}

static bool find_directory(const char *path, struct stat *directory)
{
    char dot[PATH_MAX];
    return sibling_path(dot, path, ".") && stat(dot, directory) == 0;
}

bool sinks_collide(const struct sink *a, const struct sink *b)
{
    struct stat of_a, of_b;
    if (find_target(a, &of_a) && find_target(b, &of_b))
        return is_same_file(&of_a, &of_b) && (a->is_terminal || !S_ISCHR(of_a.st_mode));
    const char *one = a->replacement.target, *other = b->replacement.target;
    return one && other && strcmp(last_name(one), last_name(other)) == 0 &&
           find_directory(one, &of_a) && find_directory(other, &of_b) && is_same_file(&of_a, &of_b);
}

bool sink_flush(struct sink *sink)
{
    if (sink->is_terminal)
        progress_erase();
    for (size_t done = 0; done < sink->size && !sink->failed;) {
        ssize_t size = write(sink->descriptor, sink->buffer + done, sink->size - done);
        if (size >= 0)
            done += (size_t)size;
        else if (errno == EAGAIN)
            poll(&(struct pollfd){.fd = sink->descriptor, .events = POLLOUT}, 1, -1);
        else if (errno != EINTR)
            fail_writing(sink, errno);
    }
    sink->size = 0;
    return !sink->failed;
}

void sink_write(struct sink *sink, const void *bytes, size_t size)
{
    for (const char *next = bytes; size > 0;) {
        if (sink->size == SINK_BUFFER_SIZE)
            sink_flush(sink);
        size_t room = SINK_BUFFER_SIZE - sink->size, part = size < room ? size : room;
        memcpy(sink->buffer + sink->size, next, part);
        sink->size += part;
        next += part;
        size -= part;
    }
}

bool sink_close(struct sink *sink, bool complete)
{
    bool ok = complete && sink_flush(sink);
    if (ok && sink->replacement.target)
        ok = replacement_finish(&sink->replacement, sink->descriptor, sink->name);
    if (sink->owns_descriptor && close(sink->descriptor) != 0 && ok)
        ok = fail_writing(sink, errno);
    replacement_free(&sink->replacement);
    return ok;
}
