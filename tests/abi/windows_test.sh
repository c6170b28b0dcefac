#!/bin/sh
# Holds the DLLs to what they should export and need, and runs a user's program with each library.
# The tools are lists of words.
# shellcheck disable=SC2086
set -eu
: "${srcdir:?run this through make check}" "${enable_shared:?}" "${enable_static:?}"
export LC_ALL=C

status=0
work=$(mktemp -d windows-XXXXXX)
trap 'rm -rf "$work"' EXIT

exports() {
    $OBJDUMP -p "$1" | sed -n '/^\[Ordinal\/Name Pointer\] Table/,/^$/s/^\t\[.* //p' | sort
}

# The DLLs that a file needs, beyond those of Windows.
needs() {
    $OBJDUMP -p "$1" | sed -n 's/^\tDLL Name: //p' >"$work/needed"
    grep -qi '^kernel32\.dll$' "$work/needed" || echo "no list of DLLs in $1"
    grep -viE '^(kernel32|advapi32|msvcrt|api-ms-win-crt-.*)\.dll$' "$work/needed" || true
}

# expect WHAT ACTUAL EXPECTED
expect() {
    if [ "$2" = "$3" ]; then
        echo "case passed: $1"
    else
        printf 'case failed: %s\n%s\ninstead of\n%s\n' "$@" && status=1
    fi
}

# run_program NAME NEEDED LIBRARIES...
run_program() {
    name=$1 needed=$2 program=$work/$1.exe
    shift 2
    $CC -std=c99 -Wall -Wextra -pedantic -Werror -I"$srcdir/include" \
        "$srcdir/tests/install/program.c" "$@" -o "$program"
    expect "what the $name program needs" "$(needs "$program")" "$needed"
    expect "what the $name program exports" "$(exports "$program")" ""
    expect "what the $name program prints" "$($EMULATOR "$program" | tr -d '\r' | cut -d ' ' -f 2-)" \
        "leela 2 0.167"
}

if [ "$enable_shared" = yes ]; then
    dll=$(echo .libs/libstringdist-*.dll)
    expect "what the DLL exports" "$(exports "$dll")" \
        "$(awk '!/^#/ { print $1 }' "$srcdir/tests/abi/symbols.txt" | sort)"
    expect "what the DLL needs" "$(needs "$dll")" ""
    cp "$dll" "$work"
    run_program dynamic "${dll#.libs/}" .libs/libstringdist.dll.a
fi
if [ "$enable_static" = yes ]; then
    run_program static "" .libs/libstringdist.a $UTF8PROC_LIBS
fi
if [ "${enable_sqlite:?}$enable_shared" = yesyes ]; then
    dll=sql/sqlite/.libs/stringdist.dll
    expect "what SQLite's extension exports" "$(exports $dll)" sqlite3_stringdist_init
    expect "what SQLite's extension needs" "$(needs $dll)" ""
fi
exit $status
