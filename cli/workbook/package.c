#include <config.h>

#include "workbook/package.h"

#include "input/foreign.h"
#include "workbook/part_names.h"
#include "workbook/workbook.h"

/* Deflate packs to a 1,032nd at best, and a sheet that repeats one long text comes close to that. A
 * bomb needs more: another packer, or cells that share a text or lie far apart. */
enum { MOST_GROWTH = 1100, LEAST_LIMIT_MIB = 64, PIECE_SIZE = 1 << 17 };

static size_t limit_for(size_t size)
{
    const size_t least = (size_t)LEAST_LIMIT_MIB << 20, most = (size_t)MAX_WORKBOOK_MIB << 20;
    if (size > most / MOST_GROWTH)
        return most;
    return size * MOST_GROWTH > least ? size * MOST_GROWTH : least;
}

bool fail_unpacked_size(const struct package *package)
{
    return fail("%s: this workbook unpacks to more than its limit of %zu MiB (%d times its "
                "size, but at least %d and at most %d MiB); save the sheet as CSV",
                package->name, package->limit >> 20, MOST_GROWTH, LEAST_LIMIT_MIB,
                MAX_WORKBOOK_MIB);
}

static bool fail_zip(const struct package *package, const char *where, zip_error_t *error)
{
    switch (zip_error_code_zip(error)) {
    case ZIP_ER_MEMORY:
        return fail_memory();
    case ZIP_ER_NOPASSWD:
    case ZIP_ER_ENCRNOTSUPP:
        return fail_encrypted(package->name);
    case ZIP_ER_NOZIP:
        return fail_damaged(package, "it lacks the end of a zip archive, so it may be cut short");
    case ZIP_ER_CRC:
        return fail_damaged(package, "%s does not match its checksum", where);
    default:
        return fail_damaged(package, "%s cannot be unpacked (%s)", where,
                            zip_error_strerror(error));
    }
}

/* False for a path that is longer than a zip archive can have. *folded lasts to the next call. */
static bool fold_path(const char *path, sd_str *folded)
{
    static char room[UINT16_MAX + 1];
    size_t size = strlen(path);
    if (size >= sizeof room)
        return false;
    memcpy(room, path, size + 1);
    *folded = (sd_str){room, fold_part_name(room, size)};
    return true;
}

static bool list_members(struct package *package)
{
    bool ok = true;
    zip_int64_t count = zip_get_num_entries(package->zip, 0);
    for (zip_uint64_t member = 0; ok && member < (zip_uint64_t)count; member++) {
        const char *path = zip_get_name(package->zip, member, 0);
        size_t known = package->folded_paths.members.count, number;
        sd_str folded;
        if (path && fold_path(path, &folded))
            ok = string_set_add(&package->folded_paths, folded, &number) &&
                 (number < known || buffer_append(&package->members, &member, sizeof member));
    }
    return ok;
}

bool package_open(struct package *package, const char *name, sd_str bytes)
{
    *package = (struct package){.name = name, .limit = limit_for(bytes.size)};
    if (bytes.size == 0)
        return fail_damaged(package, "the file is empty");
    zip_error_t error;
    zip_error_init(&error);
    zip_source_t *source = zip_source_buffer_create(bytes.data, bytes.size, 0, &error);
    package->zip = source ? zip_open_from_source(source, ZIP_RDONLY, &error) : NULL;
    if (!package->zip) {
        zip_source_free(source);
        fail_zip(package, "its zip archive", &error);
    }
    zip_error_fini(&error);
    return package->zip && list_members(package);
}

void package_close(struct package *package)
{
    if (package->zip)
        zip_discard(package->zip);
    package->zip = NULL;
    string_set_free(&package->folded_paths);
    buffer_free(&package->members);
}

static bool find_part(const struct package *package, const char *path, zip_stat_t *entry)
{
    if (zip_stat(package->zip, path, 0, entry) == 0)
        return true;
    sd_str folded;
    size_t number =
        fold_path(path, &folded) ? string_set_find(&package->folded_paths, folded) : NOT_FOUND;
    const zip_uint64_t *members = package->members.data;
    return number != NOT_FOUND && zip_stat_index(package->zip, members[number], 0, entry) == 0;
}

bool package_has(const struct package *package, const char *path)
{
    zip_stat_t entry;
    return find_part(package, path, &entry);
}

/* The size that a part declares is counted before it is unpacked, and the part is then held to it.
 * A small one counts as a whole piece, so that their number has a limit too. */
static bool count_part(struct package *package, zip_uint64_t size)
{
    size = size > PIECE_SIZE ? size : PIECE_SIZE;
    if (size > package->limit - package->unpacked)
        return fail_unpacked_size(package);
    package->unpacked += (size_t)size;
    return true;
}

bool package_read(struct package *package, const char *path, bool (*take)(void *user, sd_str piece),
                  void *user)
{
    static char piece[PIECE_SIZE];
    zip_stat_t entry;
    if (!find_part(package, path, &entry))
        return fail_damaged(package, "it lacks its part %s", path);
    if (!count_part(package, entry.size))
        return false;
    zip_file_t *file = zip_fopen_index(package->zip, entry.index, 0);
    if (!file)
        return fail_zip(package, path, zip_get_error(package->zip));
    bool ok = true;
    zip_uint64_t total = 0;
    for (zip_int64_t size = 1; ok && size > 0;) {
        size = zip_fread(file, piece, sizeof piece);
        total += (zip_uint64_t)size;
        if (size < 0)
            ok = fail_zip(package, path, zip_file_get_error(file));
        else if (total > entry.size)
            ok = fail_damaged(package, "%s unpacks to more than the size that it declares", path);
        else
            ok = take(user, (sd_str){piece, (size_t)size});
    }
    zip_fclose(file);
    return ok;
}
