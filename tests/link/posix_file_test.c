/* A linker's file under the permissions and the limits of POSIX. */
#include "files.h"

#include <signal.h>
#include <sys/resource.h>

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

void add_tests(Suite *suite)
{
    add_test(suite, a_private_file_stays_private, 1);
    add_test(suite, a_failed_save_leaves_the_old_file, 1);
}
