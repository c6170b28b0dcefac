#!/bin/sh
# Builds the library with CMake, and takes it into a user's project in each way.
# The compiler and its flags are lists of words.
# shellcheck disable=SC2046,SC2086
set -eu
# shellcheck source=tests/install/other_builds.sh
. "${srcdir:?}/tests/install/other_builds.sh"
needs cmake
project=$sources/tests/install/project
unset CFLAGS LDFLAGS

# build FOLDER SOURCES ARGS...
build() {
    folder=$1 from=$2
    shift 2
    cmake -Werror=dev -S "$from" -B "$folder" -DCMAKE_INSTALL_LIBDIR=lib "$@"
    cmake --build "$folder" --parallel "$(getconf _NPROCESSORS_ONLN)"
}

build fetched "$project" -DSOURCES="$sources" -DSTRINGDIST_INSTALL=ON
works fetched/program
same_results fetched/results
grep -e -O2 fetched/_deps/stringdist-build/CMakeFiles/stringdist_core.dir/flags.make
for tier in AVX2 AVX512; do
    ! grep "define SD_HAVE_$tier" "$built/config.h" || grep "HAVE_$tier.*=1" fetched/CMakeCache.txt
done
echo "case passed: FetchContent builds it optimised, with every instruction set"

cmake --install fetched --prefix "$work/first place"
grep -F 'first\ place' "first place/lib/pkgconfig/stringdist.pc"
DESTDIR=$work/root cmake --install fetched --prefix /
ls root/include/stringdist.h
mv "first place" moved
build found "$project" -DCMAKE_PREFIX_PATH="$work/moved" -DWANTED=1.0
works found/program
echo "case passed: find_package finds the static library, also after a move"

if cmake -S "$project" -B later -DCMAKE_PREFIX_PATH="$work/moved" -DWANTED=99 2>log; then exit 1; fi
grep 'requested version "99"' log
echo "case passed: find_package tells a release that is too old"

if cmake -S "$sources" -B lacking -DCMAKE_FIND_ROOT_PATH="$work/nothing" \
    -DCMAKE_FIND_ROOT_PATH_MODE_LIBRARY=ONLY 2>log; then exit 1; fi
grep 'did not find utf8proc' log
echo "case passed: a missing utf8proc is named"

# To save time, the next build is not optimised and has one tier.
build bare "$sources" -DBUILD_SHARED_LIBS=ON -DSTRINGDIST_UTF8PROC=OFF -DSTRINGDIST_THREADS=OFF \
    -DSTRINGDIST_SQLITE="${enable_sqlite:?}" -DSTRINGDIST_HAVE_AVX2=OFF -DSTRINGDIST_HAVE_AVX512=OFF \
    -DCMAKE_BUILD_TYPE=Debug -DCMAKE_DEBUG_POSTFIX=d -DCMAKE_C_FLAGS="-O0 -ffast-math -Wall -Wextra -Werror"
cmake --install bare --prefix shared
build bare_user "$project" -DCMAKE_PREFIX_PATH="$work/shared"
same_or_refused bare_user/results
if $NM -D shared/lib/libstringdist.so | grep 'utf8proc\|pthread'; then exit 1; fi
echo "case passed: it builds without utf8proc and threads, and undoes a project's -ffast-math"

exports_the_api shared/lib/libstringdist.so
[ "$(cd shared/lib && echo libstringdist.so*)" = "$(cd "$built/.libs" && echo libstringdist.so*)" ]
LD_LIBRARY_PATH=shared/lib ./reference >results.txt
grep -q 'with utf8proc' results.txt
$CC "$sources/tests/install/program.c" -o program \
    $(PKG_CONFIG_PATH=shared/lib/pkgconfig $PKG_CONFIG --cflags --libs stringdist)
(export LD_LIBRARY_PATH=shared/lib && works ./program)
echo "case passed: the shared library can replace that of autotools, and pkg-config finds it"

if [ "$enable_sqlite" = yes ] && command -v sqlite3; then
    [ "$(sqlite3 -init /dev/null :memory: ".load shared/lib/sqlite3/stringdist" \
        "SELECT stringdist('leia', 'leela')")" = 2.0 ]
    echo "case passed: SQLite loads the extension"
fi
