#!/bin/sh
# For a system that runs under EMULATOR: holds the amalgamation, and on Windows the build with CMake,
# to the library that make has built.
# The tools and their flags are lists of words.
# shellcheck disable=SC2046,SC2086
set -eu
: "${srcdir:?run this through make check}" "${EMULATOR?}"
sources=$(cd "$srcdir" && pwd) built=$PWD
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
unset MAKEFLAGS
utf8proc=$($PKG_CONFIG --cflags --libs libutf8proc)

# results_of ARGS...: what tests/install/results.c prints, if it is built with these.
results_of() {
    $CC $CPPFLAGS $CFLAGS $LDFLAGS -I"$sources/include" "$sources/tests/install/results.c" \
        "$sources/tests/support/specs.c" "$@" $utf8proc -o results.exe
    $EMULATOR results.exe
}

results_of "$built/.libs/libstringdist.a" >reference.txt
python3 -B "$sources/scripts/amalgamate.py" .
results_of -Wall -Wextra -Werror -DSD_WITH_UTF8PROC stringdist.c >results.txt
diff reference.txt results.txt
echo "case passed: the amalgamation gives the same results"

[ "${enable_shared:?}" = yes ] || exit 0

# build FOLDER SOURCES PREFIX ARGS...
build() {
    folder=$1 from=$2 prefixes="$3;$($PKG_CONFIG --variable=prefix libutf8proc)"
    shift 3
    cmake -S "$from" -B "$folder" -DCMAKE_SYSTEM_NAME=Windows -DCMAKE_PREFIX_PATH="$prefixes" "$@"
    cmake --build "$folder" --parallel "$(getconf _NPROCESSORS_ONLN)"
}

# At -O0, square roots would come from MinGW's library, which rounds twice.
build library "$sources" "" -DBUILD_SHARED_LIBS=ON -DSTRINGDIST_SQLITE=ON -DCMAKE_C_FLAGS=-O1 \
    -DSTRINGDIST_HAVE_AVX2=OFF -DSTRINGDIST_HAVE_AVX512=OFF
cmake --install library --prefix from_cmake
$OBJDUMP -p from_cmake/lib/sqlite3/stringdist.dll | grep -w sqlite3_stringdist_init
$MAKE -C "$built" install prefix="$work/from_make"
for installed in from_cmake from_make; do
    build "using_$installed" "$sources/tests/install/project" "$work/$installed"
    cp "$installed"/bin/libstringdist-*.dll "using_$installed"
    $EMULATOR "using_$installed/results.exe" >results.txt
    diff reference.txt results.txt
    echo "case passed: find_package finds the DLL $installed, which gives the same results"
done
