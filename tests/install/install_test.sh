#!/bin/sh
# Installs into an empty prefix, and builds a program there with nothing but pkg-config, or CMake.
# The compilers and their flags are lists of words.
# shellcheck disable=SC2046,SC2086
set -eu
: "${srcdir:?run this through make check}" "${enable_shared:?}" "${enable_static:?}"

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
prefix=$work/prefix
# Each directory is named, lest one that configure was given lead out of the prefix.
MAKEFLAGS='' $MAKE install DESTDIR='' prefix="$prefix" exec_prefix="$prefix" \
    bindir="$prefix/bin" libdir="$prefix/lib" includedir="$prefix/include" \
    datarootdir="$prefix/share" datadir="$prefix/share" mandir="$prefix/share/man" \
    docdir="$prefix/share/doc" pkgconfigdir="$prefix/lib/pkgconfig"
cp "$srcdir/tests/install/program.c" "$work"
project=$(cd "$srcdir/tests/install/project" && pwd)
cd "$work"

flags() {
    PKG_CONFIG_PATH="$prefix/lib/pkgconfig${PKG_CONFIG_PATH:+:$PKG_CONFIG_PATH}" $PKG_CONFIG \
        --define-variable=libdir="$prefix/lib" --define-variable=includedir="$prefix/include" \
        "$@" stringdist
}

expect_output() {
    output=$("$@")
    echo "$*: $output"
    [ "$output" = "$(flags --modversion) leela 2 0.167" ]
}

if [ "${enable_tool:?}" = yes ]; then
    [ "$(LD_LIBRARY_PATH="$prefix/lib" "$prefix/bin/stringdist" distance leia leela)" = 2 ]
fi

if [ "${enable_sqlite:?}$enable_shared" = yesyes ] && command -v sqlite3; then
    [ "$(sqlite3 -init /dev/null :memory: ".load $prefix/lib/sqlite3/stringdist" \
        "SELECT stringdist('leia', 'leela')")" = 2.0 ]
fi

if [ "${enable_postgresql:?}$enable_shared" = yesyes ]; then
    ls "$prefix/lib/postgresql/stringdist.so" "$prefix/share/postgresql/extension/stringdist.control"
fi

if command -v cmake; then
    cmake -S "$project" -B found -DCMAKE_PREFIX_PATH="$prefix" -DWANTED="$(flags --modversion)"
    MAKEFLAGS='' cmake --build found --target program
    expect_output found/program
else
    echo "skipped: find_package, which needs cmake"
fi

strict="$CFLAGS -Wall -Wextra -pedantic -Werror"
if [ "$enable_shared" = yes ]; then
    $CC -std=c99 $strict program.c $(flags --cflags --libs) -o dynamic
    $CXX -std=c++11 $strict -x c++ program.c $(flags --cflags --libs) -o cxx
    objdump -p dynamic | grep 'NEEDED.*libstringdist\.so\.[0-9]'
    expect_output env LD_LIBRARY_PATH="$prefix/lib" ./dynamic
    expect_output env LD_LIBRARY_PATH="$prefix/lib" ./cxx
fi
if [ "$enable_static" = yes ]; then
    rm -f "$prefix"/lib/libstringdist.so*
    $CC -std=c99 $strict program.c $(flags --static --cflags --libs) -o static
    expect_output ./static
    case $CFLAGS in
    *-fsanitize*) ;; # their runtimes cannot be linked statically
    *)
        $CC -static $strict program.c $(flags --static --cflags --libs) -o all_static
        expect_output ./all_static
        ;;
    esac
fi
