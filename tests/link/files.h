/* For the suites of a linker's file. */
#ifndef TESTS_LINK_FILES_H
#define TESTS_LINK_FILES_H

#include "../support/system.h"
#include "linkers.h"

#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

static const char ROWS[] = "aAnn Tarnwick|Elmford;bCarl Oxlow|;cDora Fenn|M\u00FChlbach;";

static inline const sd_linker *small_linker(size_t rows)
{
    table all = table_from(ROWS), right = rows_of(&all, 0, rows);
    sheet *labels = new_sheet(all.fields);
    add_label(labels, "no", &all, 0, &all, 1);
    sd_options options = options_for("jw:p=0.1");
    sd_query query = query_taught(SD_KEEP_BEST, labels);
    query.column_options = (const sd_options *[]){NULL, &options};
    return new_linker(&all, &right, NULL, &query);
}

static inline const char *new_folder(void)
{
    const char *name = formatted("linker-%u-%lld", process_number(), (long long)time(NULL));
    make_folder(name);
    return name;
}

/* Removes the folder, with its files and its empty folders. */
static inline void assert_folder_ends_with(const char *folder, size_t files)
{
    DIR *listing = opendir(folder);
    size_t found = 0;
    require(listing);
    for (struct dirent *entry; (entry = readdir(listing));) {
        if (strcmp(entry->d_name, ".") == 0 || strcmp(entry->d_name, "..") == 0)
            continue;
        const char *path = formatted("%s/%s", folder, entry->d_name);
        require(unlink(path) == 0 || rmdir(path) == 0);
        found++;
    }
    closedir(listing);
    require(rmdir(folder) == 0);
    ck_assert_uint_eq(found, files);
}

static inline void assert_file_holds(const char *path, const sd_linker *expected)
{
    sd_linker *loaded;
    assert_ok(sd_linker_load(path, NULL, &loaded));
    hold_for_test(loaded, free_linker);
    struct stat facts;
    require(stat(path, &facts) == 0 && (size_t)facts.st_size == sd_linker_bytes(expected).size);
    require(same_text(sd_linker_bytes(loaded), sd_linker_bytes(expected)));
    table rows = table_from(ROWS);
    assert_same_links(link_by(loaded, &rows, NULL), link_by(expected, &rows, NULL));
}

#endif
