# For ./dev: the builds under build/.
# shellcheck shell=sh disable=SC2154

# What only some verbs install, and configure looks for.
optional_packages() {
    for module in check sqlite3; do pkg-config --modversion $module || true; done
    ls -d /usr/bin/python3 /usr/lib/python3/dist-packages/openpyxl || true
    ls "$(pg_config --includedir-server)/postgres.h" || true
} 2>/dev/null

# configure NAME ARGS...: prepares build/NAME, again if ARGS changed or one of those has arrived.
configure() (
    directory=$root/build/$1
    shift
    settings="$* $(optional_packages)"
    [ -f "$root/configure" ] && [ -f "$root/Makefile.in" ] || quietly autoreconf -i "$root" || exit
    mkdir -p "$directory" && cd "$directory" || exit
    [ -f Makefile ] && [ "$(cat settings 2>/dev/null)" = "$settings" ] && exit
    echo "dev: building in ${directory#"$root"/}" >&2
    [ ! -f Makefile ] || quietly make clean || exit
    export CONFIG_SHELL=/bin/sh # libtool starts once a file, and sooner than under bash
    quietly /bin/sh ../../configure "$@" && echo "$settings" >settings
)

# prepare NAME: configures one of the builds that tests/README.md describes. Compiling the kernels
# takes most of the time, so a build leaves out those that it would not run.
prepare() {
    static="--disable-shared --enable-werror"
    baseline="sd_cv_AVX2=no sd_cv_AVX512=no"
    runnable=sd_cv_AVX512=no widest=sd_cv_AVX512=no
    ! grep -qs avx512vl /proc/cpuinfo || runnable='' widest=sd_cv_AVX2=no
    pieces="-fno-omit-frame-pointer -DSD_SEPARATE_PIECES"
    asan="-O1 -gline-tables-only -fsanitize=address,undefined -fno-sanitize-recover=all $pieces"
    asan="$asan -fsanitize-coverage=inline-8bit-counters,pc-table"
    # shellcheck disable=SC2086
    case $1 in
    default) configure "$1" --disable-static ;;
    strict) configure "$1" --disable-static --enable-werror CC=gcc CFLAGS=-O2 ;;
    # The same checks as traps and calls, with which the kernels compile in a third of the time.
    sanitize) configure "$1" $static $widest CC=clang CFLAGS="$asan" \
        KERNEL_CFLAGS="-fsanitize-trap=undefined -fsanitize-address-outline-instrumentation" ;;
    sanitize-all) configure "$1" $static $runnable CC=clang CFLAGS="$asan" ;;
    portable) configure "$1" $static --enable-portable-kernels --disable-tool CC=gcc CFLAGS=-O2 ;;
    threads) configure "$1" $static $baseline --disable-tool CC=gcc \
        CFLAGS="-O1 -g1 -fsanitize=thread" ;;
    coverage) configure "$1" --disable-static $runnable --disable-tool CC=clang \
        CFLAGS="-O1 $pieces -fprofile-instr-generate -fcoverage-mapping" ;;
    esac
}

# build NAME TARGET...
build() {
    directory=$root/build/$1
    prepare "$1" && shift && quietly make -C "$directory" -j"$jobs" "$@"
}
