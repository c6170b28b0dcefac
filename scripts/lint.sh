# For ./dev: format, warnings and static analysis.
# shellcheck shell=sh disable=SC2154

python_linters="ruff==0.17.7 mypy==2.4.1"

# sources FIND_ARGS...: the project's own files, each ended by NUL.
sources() {
    find . \( -name build -o -name build-aux -o -name '.?*' -o -name config.h \) -prune \
        -o -type f \( "$@" \) -print0
}

# tidy COMPILER_FLAGS...: analyses the files on standard input.
tidy() {
    # shellcheck disable=SC2086
    output=$(xargs -0 -P "$jobs" -I FILE clang-tidy --quiet FILE -- "$@" $TIDY_FLAGS 2>&1) && return
    echo "$output" | grep -v ' generated\.$' >&2
    return 1
}

lint_c() {
    status=0
    sources -name '*.[ch]' -o -name '*.cpp' | xargs -0 clang-format --dry-run --Werror || status=1
    build strict check TESTS= || status=1
    build sanitize check fuzzers TESTS= || status=1
    # shellcheck disable=SC2046
    set -- $(sed -n 's/^SD_CFLAGS = //p' build/sanitize/Makefile) -D_GNU_SOURCE -include config.h \
        -Ibuild/sanitize -Iinclude -Ilib -Icli -Itests \
        $(sed -n 's/^POSTGRESQL_CFLAGS = //p' build/sanitize/Makefile)
    # Clang's build has only the widest kernels that this processor runs.
    [ "$(uname -m)" != x86_64 ] || for tier in "AVX2 -march=x86-64-v3" "AVX512 -march=x86-64-v4"; do
        # shellcheck disable=SC2086
        clang -fsyntax-only "$@" -DSD_TIER_$tier lib/kernels/*.c || status=1
    done
    sources -name '*.c' ! -path './python/*' ! -path './r/*' ! -name '*windows*' ! -name '*wasi*' |
        tidy "$@" || status=1
    # Files for other systems get those systems' headers. Only Check's comes from this one.
    set -- "$@" -nostdlibinc -Wno-unused-command-line-argument -idirafter /usr/include
    sources -name '*windows*.c' -o -path ./lib/core/system.c |
        tidy "$@" --target=x86_64-w64-mingw32 -isystem /usr/x86_64-w64-mingw32/include || status=1
    sources -name '*wasi*.c' -o -path ./lib/core/system.c |
        tidy "$@" -no-pthread --target=wasm32-wasi -isystem /usr/include/wasm32-wasi || status=1
    return $status
}

lint_scripts() {
    status=0 linters=build/linters/bin
    sources -name '*.sh' | xargs -0 shellcheck -x dev .ci/run bench/run cli/completion/* || status=1
    [ -x $linters/pip ] || quietly python3 -m venv build/linters
    # shellcheck disable=SC2086
    quietly $linters/pip install $python_linters -r bench/requirements.txt
    $linters/ruff check -q --no-cache . || status=1
    $linters/ruff format -q --no-cache --check --exclude '*.md' . || status=1
    sources -name '*.py' ! -path '*/tests/*' ! -path './python/*' |
        xargs -0 -r $linters/mypy --strict --cache-dir build/linters/cache || status=1
    python/check.sh lint || status=1
    r/check.sh lint || status=1
    return $status
}

# lint STATES: the analyser tries that many in each function, which sets the time that it takes.
lint() {
    export TIDY_FLAGS="-Xclang -analyzer-config -Xclang max-nodes=$1"
    # Side by side, since installing the linters leaves the processors idle.
    lint_scripts &
    scripts=$!
    lint_c && c_status=0 || c_status=1
    r_check_as_cran || c_status=1
    wait "$scripts" && return "$c_status"
}
