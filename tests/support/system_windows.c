#include "system.h"

#include "cases.h"

#include <locale.h>
#include <process.h>
#include <stdlib.h>
#include <windows.h>

#include <tlhelp32.h>

bool system_has(feature needed)
{
    (void)needed;
    return true;
}

int run_again(void)
{
    wchar_t program[4096];
    STARTUPINFOW start = {.cb = sizeof start};
    PROCESS_INFORMATION child;
    DWORD status = WAIT_TIMEOUT;
    SetErrorMode(SEM_NOGPFAULTERRORBOX); /* so that a crash waits for no one */
    require(GetModuleFileNameW(NULL, program, COUNT(program)));
    /* Under Wine, one start in some thousands fails before the program has run. */
    for (int tries = 1;
         !CreateProcessW(program, NULL, NULL, NULL, TRUE, 0, NULL, NULL, &start, &child); tries++)
        if (tries == 3)
            fail_test("cannot start a process: error %lu", GetLastError());
    if (WaitForSingleObject(child.hProcess, 1000 * TIMEOUT_SECONDS) == WAIT_OBJECT_0)
        GetExitCodeProcess(child.hProcess, &status);
    else
        TerminateProcess(child.hProcess, status);
    CloseHandle(child.hThread);
    CloseHandle(child.hProcess);
    return (int)status;
}

void set_variable(const char *name, const char *value)
{
    require(_putenv_s(name, value) == 0);
}

unsigned process_number(void)
{
    return GetCurrentProcessId();
}

void make_folder(const char *path)
{
    require(CreateDirectoryA(path, NULL));
}

bool use_turkish_locale(void)
{
    return setlocale(LC_ALL, "Turkish_Turkey.1254") != NULL;
}

struct test_thread {
    HANDLE handle;
    thread_task task;
    void *argument;
};

static unsigned __stdcall run_task(void *thread)
{
    test_thread *self = thread;
    self->task(self->argument);
    return 0;
}

test_thread *start_thread(thread_task task, void *argument)
{
    test_thread *thread = test_array(1, sizeof *thread);
    *thread = (test_thread){.task = task, .argument = argument};
    /* NOLINTNEXTLINE(performance-no-int-to-ptr) */
    thread->handle = (HANDLE)_beginthreadex(NULL, 0, run_task, thread, 0, NULL);
    require(thread->handle);
    return thread;
}

void join_thread(test_thread *thread)
{
    require(WaitForSingleObject(thread->handle, INFINITE) == WAIT_OBJECT_0);
    CloseHandle(thread->handle);
}

void end_this_thread(void)
{
    _endthreadex(0);
}

size_t count_threads(void)
{
    size_t count = 0;
    THREADENTRY32 thread = {.dwSize = sizeof thread};
    HANDLE all = CreateToolhelp32Snapshot(TH32CS_SNAPTHREAD, 0);
    for (BOOL found = Thread32First(all, &thread); found; found = Thread32Next(all, &thread))
        count += thread.th32OwnerProcessID == GetCurrentProcessId();
    CloseHandle(all);
    require(count > 0);
    return count;
}

void sleep_a_millisecond(void)
{
    Sleep(1);
}

static SRWLOCK lock = SRWLOCK_INIT;

void take_test_lock(void)
{
    AcquireSRWLockExclusive(&lock);
}

void release_test_lock(void)
{
    ReleaseSRWLockExclusive(&lock);
}

/* No thread gets so small a stack under Wine, so a page of this one is closed. A large frame cannot
 * step over it, since a function touches each page of its frame in turn. */
void run_on_stack_of_128_kib(thread_task task, void *argument)
{
    char *page = (char *)__builtin_frame_address(0) - (128 << 10) - page_size();
    require(VirtualAlloc(page, 1, MEM_COMMIT, PAGE_NOACCESS));
    task(argument);
    require(VirtualAlloc(page, 1, MEM_COMMIT, PAGE_READWRITE));
}

size_t page_size(void)
{
    SYSTEM_INFO machine;
    GetSystemInfo(&machine);
    return machine.dwPageSize;
}

static char *reserve(size_t size)
{
    void *memory = VirtualAlloc(NULL, size, MEM_RESERVE, PAGE_NOACCESS);
    require(memory);
    return memory;
}

void *forbidden_memory(void)
{
    return reserve(1);
}

void *fenced_pages(size_t size)
{
    char *pages = reserve(size + 2 * page_size()) + page_size();
    require(VirtualAlloc(pages, size, MEM_COMMIT, PAGE_READWRITE));
    return pages;
}

void make_read_only(void *pages, size_t size)
{
    DWORD before;
    require(VirtualProtect(pages, size, PAGE_READONLY, &before));
}

const char *long_text(size_t size)
{
    return memset(test_array(size + 1, 1), 'x', size);
}

void limit_growth(size_t size)
{
    (void)size;
}
