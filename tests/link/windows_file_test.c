/* A linker's file under the names, the attributes and the sharing of Windows. */
#include "files.h"

#include <windows.h>

#include <aclapi.h>

/* No code page has all of these letters, and the last takes two units of UTF-16. */
START_TEST(a_path_is_utf8)
{
    const char *folder = new_folder(),
               *path = formatted("%s/M\u00FCller \u0416\u4E2D\U00020BB7", folder);
    wchar_t name[MAX_PATH];
    require(swprintf(name, MAX_PATH, L"%s/M\u00FCller \u0416\u4E2D\U00020BB7", folder) > 0);
    const sd_linker *linker = small_linker(2);
    sd_linker *loaded;
    assert_ok(sd_linker_save(small_linker(1), path));
    assert_ok(sd_linker_save(linker, path));
    assert_ok(sd_linker_load(path, NULL, &loaded));
    require(same_text(sd_linker_bytes(loaded), sd_linker_bytes(linker)));
    require(DeleteFileW(name));
    assert_folder_ends_with(folder, 0);
}
END_TEST

START_TEST(a_path_that_windows_cannot_take_is_refused)
{
    static const struct {
        const char *name;
        int cause;
    } paths[] = {{"caf\xE9", EILSEQ}, {"what?", EINVAL}};
    const char *folder = new_folder(), *path = formatted("%s/%s", folder, paths[_i].name);
    sd_linker *loaded;
    require(sd_linker_save(small_linker(1), path) == SD_ERROR_FILE);
    ck_assert_int_eq(errno, paths[_i].cause);
    require(sd_linker_load(path, NULL, &loaded) == SD_ERROR_FILE);
    ck_assert_int_eq(errno, paths[_i].cause);
    assert_folder_ends_with(folder, 0);
}
END_TEST

START_TEST(a_path_may_have_a_drive_and_backslashes)
{
    const char *folder = new_folder();
    char path[MAX_PATH];
    require(GetFullPathNameA(formatted("%s/people", folder), MAX_PATH, path, NULL) > 0);
    require(path[1] == ':' && !strchr(path, '/'));
    const sd_linker *linker = small_linker(1);
    assert_ok(sd_linker_save(linker, path));
    assert_file_holds(path, linker);
    assert_folder_ends_with(folder, 1);
}
END_TEST

static void assert_save_is_denied(const char *path)
{
    require(sd_linker_save(small_linker(3), path) == SD_ERROR_FILE);
    ck_assert_int_eq(errno, EACCES);
    assert_error_says("people");
}

START_TEST(a_read_only_file_is_read_and_not_replaced)
{
    const char *folder = new_folder(), *path = formatted("%s/people", folder);
    const sd_linker *old = small_linker(1);
    assert_ok(sd_linker_save(old, path));
    require(SetFileAttributesA(path, FILE_ATTRIBUTE_READONLY));
    assert_save_is_denied(path);
    assert_file_holds(path, old);
    require(SetFileAttributesA(path, FILE_ATTRIBUTE_NORMAL));
    assert_folder_ends_with(folder, 1);
}
END_TEST

/* If its holder lets others write, the save fails only as it renames the new file. */
START_TEST(a_file_that_is_held_open_is_left_as_it_was)
{
    const char *folder = new_folder(), *path = formatted("%s/people", folder);
    const sd_linker *old = small_linker(1);
    assert_ok(sd_linker_save(old, path));
    HANDLE held = CreateFileA(path, GENERIC_READ, FILE_SHARE_READ | (_i ? FILE_SHARE_WRITE : 0),
                              NULL, OPEN_EXISTING, 0, NULL);
    require(held != INVALID_HANDLE_VALUE);
    assert_save_is_denied(path);
    assert_file_holds(path, old);
    require(CloseHandle(held));
    assert_folder_ends_with(folder, 1);
}
END_TEST

static bool everyone_may_read(const char *path)
{
    PACL list;
    PSECURITY_DESCRIPTOR all;
    void *entry;
    bool may = false;
    require(GetNamedSecurityInfoA(path, SE_FILE_OBJECT, DACL_SECURITY_INFORMATION, NULL, NULL,
                                  &list, NULL, &all) == ERROR_SUCCESS);
    for (DWORD i = 0; GetAce(list, i, &entry); i++) {
        ACCESS_ALLOWED_ACE *allowed = entry;
        may |= allowed->Header.AceType == ACCESS_ALLOWED_ACE_TYPE &&
               (allowed->Mask & FILE_READ_DATA) && IsWellKnownSid(&allowed->SidStart, WinWorldSid);
    }
    LocalFree(all);
    return may;
}

/* Whichever of the two a new file would get, one case differs from it. */
START_TEST(a_save_keeps_who_may_read_the_file)
{
    const char *folder = new_folder(), *path = formatted("%s/people", folder);
    EXPLICIT_ACCESSA rights[2];
    PACL list;
    assert_ok(sd_linker_save(small_linker(1), path));
    BuildExplicitAccessWithNameA(&rights[0], "CURRENT_USER", FILE_ALL_ACCESS, GRANT_ACCESS, 0);
    BuildExplicitAccessWithNameA(&rights[1], "Everyone", FILE_GENERIC_READ, GRANT_ACCESS, 0);
    require(SetEntriesInAclA(1 + _i, rights, NULL, &list) == ERROR_SUCCESS);
    SECURITY_DESCRIPTOR security;
    require(InitializeSecurityDescriptor(&security, SECURITY_DESCRIPTOR_REVISION) &&
            SetSecurityDescriptorDacl(&security, TRUE, list, FALSE) &&
            SetFileSecurityA(path, DACL_SECURITY_INFORMATION, &security));
    require(everyone_may_read(path) == _i);
    assert_ok(sd_linker_save(small_linker(2), path));
    ck_assert_int_eq(everyone_may_read(path), _i);
    assert_folder_ends_with(folder, 1);
}
END_TEST

void add_tests(Suite *suite)
{
    add_test(suite, a_path_is_utf8, 1);
    add_test(suite, a_path_that_windows_cannot_take_is_refused, 2);
    add_test(suite, a_path_may_have_a_drive_and_backslashes, 1);
    add_test(suite, a_read_only_file_is_read_and_not_replaced, 1);
    add_test(suite, a_file_that_is_held_open_is_left_as_it_was, 2);
    add_test(suite, a_save_keeps_who_may_read_the_file, 2);
}
