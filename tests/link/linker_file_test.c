/* A linker's bytes and its file: damage is refused, and a save is whole or nothing. */
#include "files.h"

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

START_TEST(a_wrong_path_gives_its_cause)
{
    const char *folder = new_folder(), *inner = formatted("%s/inner", folder),
               *absent = formatted("%s/absent/people", folder);
    const sd_linker *linker = small_linker(1);
    sd_linker *loaded;
    make_folder(inner);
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
    add_test(suite, a_wrong_path_gives_its_cause, 1);
    add_test(suite, a_file_of_another_size_is_refused, 1);
    add_test(suite, bad_arguments, 1);
}
