/* The CPU quota, read from made-up files, since making a control group takes privileges. This
 * suite is linked with lib/core/cpus.c and system.c. */
#include "../support/harness.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/cpus.h"

#define V2 "30 2 0:2 / v2 rw,nosuid shared:9 - cgroup2 cgroup2 rw\n"
#define V1(root)                                                                                   \
    "31 2 0:3 " root " set rw - cgroup cgroup rw,cpuset\n"                                         \
    "32 2 0:4 " root " v1 rw - cgroup cgroup rw,cpu,cpuacct\n"
#define NONE SIZE_MAX

static const struct {
    const char *groups, *mounts, *files[3][2];
    size_t quota;
} CASES[] = {
    {"0::/\n", V2, {{"v2/cpu.max", "200000 100000\n"}}, 2},
    {"0::/\n", V2, {{"v2/cpu.max", "150000 100000\n"}}, 2},
    {"0::/\n", V2, {{"v2/cpu.max", "1000 100000\n"}}, 1},
    {"0::/\n", V2, {{"v2/cpu.max", "max 100000\n"}}, NONE},
    {"0::/\n", V2, {{"v2/cpu.max", "5 0\n"}}, NONE},
    {"0::/\n", V2, {{NULL}}, NONE},
    {"0::/\n", "", {{"v2/cpu.max", "1 1\n"}}, NONE},
    {"", V2, {{"v2/cpu.max", "1 1\n"}}, NONE},
    {"0::/a/b\n", V2, {{"v2/a/b/cpu.max", "max 1\n"}, {"v2/a/cpu.max", "3 1\n"}}, 3},
    {"0::/a/b\n", V2, {{"v2/a/b/cpu.max", "2 1\n"}, {"v2/a/cpu.max", "3 1\n"}}, 2},
    {"0::/a\n", V2, {{"v2/a/b/cpu.max", "2 1\n"}}, NONE},
    {"3:cpuset:/\n2:cpu,cpuacct:/a\n0::/\n",
     V2 V1("/"),
     {{"v1/a/cpu.cfs_quota_us", "400000\n"},
      {"v1/a/cpu.cfs_period_us", "100000\n"},
      {"v1/cpu.cfs_quota_us", "-1\n"}},
     4},
    /* A container that is shown only its own group. */
    {"2:cpu,cpuacct:/box/7\n",
     V1("/box/7"),
     {{"v1/cpu.cfs_quota_us", "50000\n"}, {"v1/cpu.cfs_period_us", "100000\n"}},
     1},
    {"2:cpu,cpuacct:/box/77\n",
     V1("/box/7"),
     {{"v1/cpu.cfs_quota_us", "50000\n"}, {"v1/cpu.cfs_period_us", "100000\n"}},
     NONE},
    /* Escapes, in the root of a mount and in its place. */
    {"2:cpu,cpuacct:/my\\x2dbox/a\n",
     V1("/my\\134x2dbox"),
     {{"v1/a/cpu.cfs_quota_us", "3\n"}, {"v1/a/cpu.cfs_period_us", "1\n"}},
     3},
    {"0::/\n", "30 2 0:2 / v\\0403 rw - cgroup2 cgroup2 rw\n", {{"v 3/cpu.max", "2 1\n"}}, 2},
};

static void add_to_file(const char *path, const char *text)
{
    FILE *file = fopen(path, "a");
    require(file && fputs(text, file) >= 0 && fclose(file) == 0);
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk)
{
    (void)status, (void)kind, (void)walk;
    return remove(path);
}

START_TEST(quotas)
{
    static const char *const directories[] = {"v1", "v1/a", "v2", "v2/a", "v2/a/b", "v 3"};
    char scratch[] = "/tmp/stringdist-XXXXXX";
    require(mkdtemp(scratch) && chdir(scratch) == 0);
    for (size_t i = 0; i < COUNT(directories); i++)
        require(mkdir(directories[i], 0700) == 0);
    add_to_file("cgroup", CASES[_i].groups);
    add_to_file("mountinfo", "1 0 0:1 / / rw - overlay overlay lowerdir=");
    for (int layer = 0; layer < 100 + _i; layer++)
        add_to_file("mountinfo", "/one/of/many/layers/that/make/a/very/long/line:");
    add_to_file("mountinfo", "\n");
    add_to_file("mountinfo", CASES[_i].mounts);
    for (size_t i = 0; i < COUNT(CASES[_i].files) && CASES[_i].files[i][0]; i++)
        add_to_file(CASES[_i].files[i][0], CASES[_i].files[i][1]);
    size_t quota = sd_cpu_quota("."), without_files = sd_cpu_quota("v1");
    require(nftw(scratch, remove_entry, 8, FTW_DEPTH | FTW_PHYS) == 0);
    ck_assert_uint_eq(quota, CASES[_i].quota);
    ck_assert_uint_eq(without_files, NONE);
}
END_TEST

void add_tests(Suite *suite)
{
    add_test(suite, quotas, COUNT(CASES));
}
