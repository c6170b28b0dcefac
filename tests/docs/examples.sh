# For the tests that compile and run C examples. They are gathered in the folder $work.
# The compiler and its flags are lists of words.
# shellcheck shell=sh disable=SC2086,SC2154

# start_examples FOLDER: makes it $work, until the script ends.
start_examples() {
    work=$PWD/$1
    rm -rf "$work" && mkdir -p "$work"
    trap 'rm -rf "$work"' EXIT
}

# take_examples PATH...: those of the Markdown pages there.
# A ```c block with main( in it is a program; if the next block is ```text, that is its output.
take_examples() {
    find "$@" -name '*.md' -exec awk -v work="$work" '
    FNR == 1 { inside = 0; program = "" }
    !inside && /^ *```/ {
        inside = 1; indent = index($0, "`") - 1; language = substr($1, 4); start = FNR; text = ""
        next
    }
    inside && /^ *``` *$/ {
        inside = 0
        if (language == "text" && program)
            printf "%s", text >(program ".out")
        program = ""
        if (language == "c" && index(text, "main(")) {
            page = FILENAME
            sub(/.*\//, "", page)
            program = work "/" page "-" start
            printf "#line %d \"%s\"\n%s", start + 1, FILENAME, text >(program ".c")
        }
    }
    inside { text = text substr($0, indent + 1) "\n" }' {} +
}

# try_example PROGRAM HEADER_FOLDER
try_example() {
    ./libtool --quiet --tag=CC --mode=link $CC -std=c11 -Wall -Wextra -pedantic -Werror $CFLAGS \
        $LDFLAGS -I"$2" -no-install -o "$1" "$1.c" libstringdist.la -pthread -lm &&
        (cd "$srcdir" && "$1" </dev/null >"$1.actual") &&
        { [ ! -f "$1.out" ] || diff -u "$1.out" "$1.actual"; }
}

# run_examples HEADER_FOLDER: each runs in the source directory.
run_examples() {
    status=0
    for source in "$work"/*.c; do
        if try_example "${source%.c}" "$1"; then result=passed; else result=failed status=1; fi
        echo "case $result: ${source##*/}"
    done
    return $status
}
