#include "pages.h"

#include "harness.h"

static size_t whole_pages(size_t size)
{
    return size ? (size + page_size() - 1) / page_size() * page_size() : page_size();
}

const void *guarded_copy(const void *bytes, size_t size, guard side)
{
    size_t room = whole_pages(size);
    char *pages = fenced_pages(room), *start = side == GUARD_AFTER ? pages + room - size : pages;
    memcpy(start, bytes, size);
    make_read_only(pages, room);
    return start;
}

void *guarded_memory(size_t size)
{
    return (char *)fenced_pages(whole_pages(size)) + whole_pages(size) - size;
}
