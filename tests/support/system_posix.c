#include "system.h"

#include "harness.h"

#include <dirent.h>
#include <locale.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

bool system_has(feature needed)
{
    (void)needed;
    return true;
}

void set_variable(const char *name, const char *value)
{
    require(setenv(name, value, 1) == 0);
}

unsigned process_number(void)
{
    return (unsigned)getpid();
}

void make_folder(const char *path)
{
    require(mkdir(path, 0700) == 0);
}

bool use_turkish_locale(void)
{
    set_variable("LOCPATH", "tests/locales");
    return setlocale(LC_ALL, "tr_TR") != NULL;
}

struct test_thread {
    pthread_t id;
    thread_task task;
    void *argument;
};

static void *run_task(void *thread)
{
    test_thread *self = thread;
    self->task(self->argument);
    return NULL;
}

test_thread *start_thread(thread_task task, void *argument)
{
    test_thread *thread = test_array(1, sizeof *thread);
    *thread = (test_thread){.task = task, .argument = argument};
    require(pthread_create(&thread->id, NULL, run_task, thread) == 0);
    return thread;
}

void join_thread(test_thread *thread)
{
    require(pthread_join(thread->id, NULL) == 0);
}

void end_this_thread(void)
{
    pthread_exit(NULL);
}

size_t count_threads(void)
{
    size_t count = 0;
    DIR *tasks = opendir("/proc/self/task");
    require(tasks);
    for (const struct dirent *task; (task = readdir(tasks));)
        count += task->d_name[0] != '.';
    closedir(tasks);
    return count;
}

void sleep_a_millisecond(void)
{
    usleep(1000);
}

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

void take_test_lock(void)
{
    pthread_mutex_lock(&lock);
}

void release_test_lock(void)
{
    pthread_mutex_unlock(&lock);
}

/* As under musl, the size is the default for all threads, the library's too. A wide guard keeps a
 * large frame from stepping over it. */
void run_on_stack_of_128_kib(thread_task task, void *argument)
{
    pthread_attr_t small;
    require(pthread_attr_init(&small) == 0 && pthread_attr_setstacksize(&small, 128 << 10) == 0 &&
            pthread_attr_setguardsize(&small, 1 << 20) == 0);
    require(pthread_setattr_default_np(&small) == 0);
    join_thread(start_thread(task, argument));
}

size_t page_size(void)
{
    return (size_t)sysconf(_SC_PAGESIZE);
}

static char *reserve(size_t size)
{
    void *memory = mmap(NULL, size, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    require(memory != MAP_FAILED);
    return memory;
}

void *forbidden_memory(void)
{
    return reserve(1);
}

void *fenced_pages(size_t size)
{
    char *pages = reserve(size + 2 * page_size()) + page_size();
    require(mprotect(pages, size, PROT_READ | PROT_WRITE) == 0);
    return pages;
}

void make_read_only(void *pages, size_t size)
{
    require(mprotect(pages, size, PROT_READ) == 0);
}

/* It takes little memory however long it is: the same pages, mapped again and again. */
const char *long_text(size_t size)
{
    enum { PIECE = 2 << 20 };
    static char letters[PIECE];
    size_t whole = size / PIECE * PIECE;
    char *text = reserve(whole + PIECE);
    FILE *file = tmpfile();
    require(file && fwrite(memset(letters, 'x', PIECE), PIECE, 1, file) == 1 && fflush(file) == 0);
    for (size_t at = 0; at <= whole; at += PIECE)
        require(mmap(text + at, PIECE, at < whole ? PROT_READ : PROT_READ | PROT_WRITE,
                     MAP_PRIVATE | MAP_FIXED, fileno(file), 0) != MAP_FAILED);
    (void)fclose(file);
    text[size] = '\0';
    return text;
}

void limit_growth(size_t size)
{
    char pages[64];
    FILE *status = fopen("/proc/self/statm", "r");
    require(status && fgets(pages, sizeof pages, status));
    (void)fclose(status);
    rlim_t cap = strtoull(pages, NULL, 10) * page_size() + size;
    require(setrlimit(RLIMIT_AS, &(struct rlimit){cap, cap}) == 0);
}
