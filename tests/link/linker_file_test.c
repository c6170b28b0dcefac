/* A linker's bytes and its file: damage is refused, and a save is whole or nothing. */
#include "linkers.h"

#include <dirent.h>
#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

static const char ROWS[] = "aAnn Tarnwick|Elmford;bCarl Oxlow|;cDora Fenn|M\u00FChlbach;";

static const sd_linker *small_linker(size_t rows)
{
    table all = table_from(ROWS), right = rows_of(&all, 0, rows);
    sheet *labels = new_sheet(all.fields);
    add_label(labels, "no", &all, 0, &all, 1);
    sd_options options = options_for("jw:p=0.1");
    sd_query query = query_taught(SD_KEEP_BEST, labels);
    query.column_options = (const sd_options *[]){NULL, &options};
    return new_linker(&all, &right, NULL, &query);
}

/* Of exactly this size, so that a sanitizer sees a read past the end. */
static char *copy_of(sd_str bytes, size_t size)
{
    return memcpy(test_array(size, 1), bytes.data, size < bytes.size ? size : bytes.size);
}

static void assert_refused(const char *bytes, size_t size, const char *cause)
{
    sd_linker *linker;
    assert_fails(sd_linker_from_bytes((sd_str){bytes, size}, NULL, &linker), SD_ERROR_FORMAT,
                 cause);
    require(!linker);
}

START_TEST(every_other_size_is_refused)
{
    sd_str bytes = sd_linker_bytes(small_linker(3));
    for (size_t size = 0; size < bytes.size + 9; size++)
        if (size != bytes.size)
            assert_refused(copy_of(bytes, size), size, "linker");
    assert_refused(bytes.data, bytes.size - 1, "cut short");
}
END_TEST

START_TEST(every_flipped_bit_is_refused)
{
    sd_str bytes = sd_linker_bytes(small_linker(3));
    unsigned char *copy = (unsigned char *)copy_of(bytes, bytes.size);
    for (size_t at = 0; at < bytes.size; at++) {
        copy[at] ^= 1U << _i;
        assert_refused((char *)copy, bytes.size, at < FORMAT_AT ? "linker" : "damaged");
        copy[at] ^= 1U << _i;
    }
}
END_TEST

/* The checksum is right, so that only the reader's own checks stand in the way. */
START_TEST(a_body_that_ends_early_or_late_is_refused)
{
    sd_str bytes = sd_linker_bytes(small_linker(3)), body = body_of(bytes);
    require(same_text(sealed(body, 1), bytes));
    for (size_t size = 0; size < body.size + 3; size++) {
        sd_str other = sealed((sd_str){copy_of(body, size), size}, 1);
        if (size != body.size)
            assert_refused(other.data, other.size, "damaged");
    }
}
END_TEST

START_TEST(a_later_format_is_named)
{
    sd_str later = sealed(sd_cstr("whatever it may hold"), _i ? UINT32_MAX : 2);
    assert_refused(later.data, later.size, "newer release");
}
END_TEST

START_TEST(another_kind_of_file_is_named)
{
    assert_refused(ROWS, sizeof ROWS - 1, "not a saved linker");
}
END_TEST

/* ---- Files ---- */

static size_t count_files(const char *folder, bool removes)
{
    DIR *listing = opendir(folder);
    size_t count = 0;
    require(listing);
    for (struct dirent *entry; (entry = readdir(listing));) {
        if (strcmp(entry->d_name, ".") == 0 || strcmp(entry->d_name, "..") == 0)
            continue;
        count++;
        require(!removes || remove(formatted("%s/%s", folder, entry->d_name)) == 0);
    }
    closedir(listing);
    return count;
}

static const char *new_folder(void)
{
    char name[] = "linker-XXXXXX";
    require(mkdtemp(name));
    return formatted("%s", name);
}

static void assert_folder_ends_with(const char *folder, size_t files)
{
    size_t found = count_files(folder, true);
    require(rmdir(folder) == 0);
    ck_assert_uint_eq(found, files);
}

static void assert_file_holds(const char *path, const sd_linker *expected)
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

START_TEST(a_save_replaces_the_file)
{
    const char *folder = new_folder(), *path = formatted("%s/people", folder);
    for (size_t rows = 3; rows > 0; rows--) {
        const sd_linker *linker = small_linker(rows);
        assert_ok(sd_linker_save(linker, path));
        assert_file_holds(path, linker);
    }
    assert_folder_ends_with(folder, 1);
}
END_TEST

START_TEST(a_private_file_stays_private)
{
    const char *folder = new_folder(), *path = formatted("%s/people", folder);
    struct stat facts;
    umask(022);
    assert_ok(sd_linker_save(small_linker(1), path));
    require(chmod(path, 0600) == 0);
    assert_ok(sd_linker_save(small_linker(2), path));
    require(stat(path, &facts) == 0);
    assert_folder_ends_with(folder, 1);
    ck_assert_uint_eq(facts.st_mode & 0777, 0600);
}
END_TEST

/* A limit on the size of files stands in for a full disk. */
START_TEST(a_failed_save_leaves_the_old_file)
{
    const char *folder = new_folder(), *path = formatted("%s/people", folder);
    const sd_linker *old = small_linker(1), *new = small_linker(3);
    assert_ok(sd_linker_save(old, path));
    struct rlimit usual;
    require(getrlimit(RLIMIT_FSIZE, &usual) == 0 && signal(SIGXFSZ, SIG_IGN) != SIG_ERR);
    require(setrlimit(RLIMIT_FSIZE, &(struct rlimit){50, usual.rlim_max}) == 0);
    sd_status status = sd_linker_save(new, path);
    int cause = errno;
    require(setrlimit(RLIMIT_FSIZE, &usual) == 0);
    assert_fails(status, SD_ERROR_FILE, "people");
    ck_assert_int_eq(cause, EFBIG);
    assert_file_holds(path, old);
    assert_folder_ends_with(folder, 1);
}
END_TEST

START_TEST(a_wrong_path_gives_its_cause)
{
    const char *folder = new_folder(), *inner = formatted("%s/inner", folder),
               *absent = formatted("%s/absent/people", folder);
    const sd_linker *linker = small_linker(1);
    sd_linker *loaded;
    require(mkdir(inner, 0700) == 0);
    require(sd_linker_save(linker, absent) == SD_ERROR_FILE && errno == ENOENT);
    require(sd_linker_save(linker, inner) == SD_ERROR_FILE && errno == EISDIR);
    require(sd_linker_load(inner, NULL, &loaded) == SD_ERROR_FILE && errno == EISDIR);
    require(sd_linker_load(absent, NULL, &loaded) == SD_ERROR_FILE && errno == ENOENT && !loaded);
    assert_error_says("absent/people");
    assert_folder_ends_with(folder, 1);
}
END_TEST

START_TEST(a_file_of_another_size_is_refused)
{
    const char *folder = new_folder(), *path = formatted("%s/people", folder);
    const sd_linker *linker = small_linker(3);
    const off_t size = (off_t)sd_linker_bytes(linker).size, sizes[] = {size + 1, size - 1, 12, 0};
    sd_linker *loaded;
    assert_ok(sd_linker_save(linker, path));
    for (size_t i = 0; i < COUNT(sizes); i++) {
        require(truncate(path, sizes[i]) == 0);
        assert_fails(sd_linker_load(path, NULL, &loaded), SD_ERROR_FORMAT, "linker");
    }
    assert_folder_ends_with(folder, 1);
}
END_TEST

START_TEST(bad_arguments)
{
    const sd_linker *linker = small_linker(1);
    sd_linker *loaded;
    assert_fails(sd_linker_save(NULL, "people"), SD_ERROR_ARGUMENT, "linker");
    assert_fails(sd_linker_save(linker, NULL), SD_ERROR_ARGUMENT, "path");
    assert_fails(sd_linker_load(NULL, NULL, &loaded), SD_ERROR_ARGUMENT, "path");
    assert_fails(sd_linker_load("people", NULL, NULL), SD_ERROR_ARGUMENT, "out");
    assert_fails(sd_linker_from_bytes(sd_linker_bytes(linker), NULL, NULL), SD_ERROR_ARGUMENT,
                 "out");
    require(sd_linker_from_bytes((sd_str){NULL, 100}, NULL, &loaded) != SD_OK && !loaded);
}
END_TEST

void add_tests(Suite *suite)
{
    add_test(suite, every_other_size_is_refused, 1);
    add_test(suite, every_flipped_bit_is_refused, 8);
    add_test(suite, a_body_that_ends_early_or_late_is_refused, 1);
    add_test(suite, a_later_format_is_named, 2);
    add_test(suite, another_kind_of_file_is_named, 1);
    add_test(suite, a_save_replaces_the_file, 1);
    add_test(suite, a_private_file_stays_private, 1);
    add_test(suite, a_failed_save_leaves_the_old_file, 1);
    add_test(suite, a_wrong_path_gives_its_cause, 1);
    add_test(suite, a_file_of_another_size_is_refused, 1);
    add_test(suite, bad_arguments, 1);
}
