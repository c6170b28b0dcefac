# For ./dev: the builds for other systems. The variables in single quotes are make's and apt's.
# shellcheck shell=sh disable=SC2016,SC2154

arm64_libraries="check libsubunit-dev libsubunit0 libutf8proc-dev libutf8proc2"
cross_targets="aarch64 windows wasm macos python-windows"
zig_package=ziglang==0.17.1
mingw=x86_64-w64-mingw32

# apt_here ARGS...: apt-get with package lists of its own in this folder, so that the system's
# sources and architecture stay as they are.
apt_here() {
    mkdir -p lists/partial &&
        quietly apt-get -o Dir::Cache="$PWD" -o Dir::State::Lists="$PWD/lists" \
            -o Dir::State::status=/dev/null "$@"
}

# fetch_arm64 PREFIX: unpacks Debian's libraries there.
fetch_arm64() (
    mkdir -p "$1/apt" && cd "$1/apt" || exit
    set -- -o APT::Architecture=arm64 -o APT::Architectures=arm64
    # shellcheck disable=SC2086
    apt_here "$@" update && apt_here "$@" download $arm64_libraries || exit
    for package in ./*.deb; do dpkg-deb -x "$package" .. || exit; done
)

# fetch_source PACKAGE: unpacks Debian's source in build/sources/PACKAGE, from wherever this system
# gets its C library.
fetch_source() (
    [ ! -d "$root/build/sources/$1" ] || exit 0
    mkdir -p "$root/build/sources/apt" && cd "$root/build/sources/apt" || exit
    apt-cache policy libc6 | awk '$NF == "Packages" { sub("/", " ", $3); print "deb-src", $2, $3 }' |
        sort -u >sources.list
    package=$1
    set -- -o Dir::Etc::SourceList="$PWD/sources.list" -o Dir::Etc::SourceParts=-
    apt_here "$@" update && apt_here "$@" source "$package" && mv "$package"-*/ "../$package"
)

# describe PREFIX MODULE VERSION LIBRARIES: writes its file for pkg-config.
describe() {
    mkdir -p "$1/lib/pkgconfig" &&
        printf '%s\n' "prefix=$1" "Name: $2" "Description: $2" "Version: $3" "Cflags: -I$1/include" \
            "Libs: -L$1/lib $4" >"$1/lib/pkgconfig/$2.pc"
}

# archive NAME.c PREFIX CC AR: makes PREFIX/lib/libNAME.a of one file.
archive() {
    name=$2/lib/lib$(basename "$1" .c)
    # shellcheck disable=SC2086
    mkdir -p "$2/lib" "$2/include" && quietly $3 -c "$1" -o "$name.o" &&
        quietly $4 rcs "$name.a" "$name.o"
}

# build_utf8proc PREFIX CC AR: a static library, whose users need no flag for that.
build_utf8proc() (
    [ ! -f "$1/lib/pkgconfig/libutf8proc.pc" ] || exit 0
    source=$root/build/sources/utf8proc
    fetch_source utf8proc && archive "$source/utf8proc.c" "$1" "$2 -O2 -DUTF8PROC_STATIC" "$3" &&
        { echo '#define UTF8PROC_STATIC' && cat "$source/utf8proc.h"; } >"$1/include/utf8proc.h" &&
        describe "$1" libutf8proc "$(dpkg-parsechangelog -l "$source/debian/changelog" -S Version)" \
            -lutf8proc
)

# build_sqlite PREFIX CC AR
build_sqlite() (
    [ ! -f "$1/lib/pkgconfig/sqlite3.pc" ] || exit 0
    fetch_source sqlite3 && cd "$root/build/sources/sqlite3" || exit
    quietly ./configure --disable-tcl && quietly make sqlite3.c && archive sqlite3.c "$@" &&
        cp sqlite3.h sqlite3ext.h "$1/include" && describe "$1" sqlite3 "$(cat VERSION)" -lsqlite3
)

# borrow_check PREFIX FORMAT: without fork the suites need only Check's header. FORMAT is the
# compiler's name for the formats of C's printf.
borrow_check() {
    cp /usr/include/check_stdint.h "$1/include" &&
        sed "s/_FORMAT(printf/_FORMAT($2/" /usr/include/check.h >"$1/check.h" &&
        touch -r /usr/include/check.h "$1/check.h" "$1/include/check_stdint.h" &&
        mv "$1/check.h" "$1/include" && describe "$1" check "$(pkg-config --modversion check)" ""
}

# Leaves utf8proc under build/windows-libraries, and points Wine to a folder of its own.
prepare_windows() {
    export WINEPREFIX="$root/build/wine" WINEDEBUG=-all
    build_utf8proc "$root/build/windows-libraries" $mingw-gcc $mingw-ar || return
    [ -f "$WINEPREFIX/system.reg" ] || {
        quietly env WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe=' wineboot --init &&
            wineserver --wait
    }
}

cross_aarch64() {
    arm64=$root/build/arm64
    libraries=$arm64/usr/lib/aarch64-linux-gnu
    [ -d "$libraries" ] || fetch_arm64 "$arm64" || return
    export PKG_CONFIG_LIBDIR="$libraries/pkgconfig" PKG_CONFIG_SYSROOT_DIR="$arm64"
    configure aarch64 --host=aarch64-linux-gnu --disable-shared --disable-tool \
        CPPFLAGS="-I$arm64/usr/include" LDFLAGS="-L$libraries" || return
    check aarch64 TESTS='$(suites)' SD_TEST_EMULATED=1 \
        EMULATOR="qemu-aarch64 -L /usr/aarch64-linux-gnu -E LD_LIBRARY_PATH=$libraries"
}

cross_windows() {
    prefix=$root/build/windows-libraries
    prepare_windows && build_sqlite "$prefix" $mingw-gcc $mingw-ar &&
        borrow_check "$prefix" gnu_printf || return
    # Wine takes the encoding of file names from the locale.
    export PKG_CONFIG_LIBDIR="$prefix/lib/pkgconfig" LC_ALL=C.UTF-8
    # Its services take seconds to start, so they are kept running between the cases.
    trap 'wineserver --kill' EXIT
    wineserver --kill && wineserver --wait
    # Its server opens the files, and as root could write to those that are read-only.
    [ "$(id -u)" != 0 ] || set -- setpriv --bounding-set -dac_override
    "$@" wineserver --persistent && wineboot </dev/null >/dev/null 2>&1 || return
    configure windows --host=$mingw --enable-werror --disable-tool --enable-sqlite CFLAGS=-O2 &&
        check windows EMULATOR=wine
}

cross_wasm() {
    prefix=$root/build/wasm-libraries
    # Debian's Clang would also look among the headers of Linux.
    compiler="clang --target=wasm32-wasi" headers="-nostdlibinc -isystem /usr/include/wasm32-wasi"
    build_utf8proc "$prefix" "$compiler $headers" llvm-ar && borrow_check "$prefix" printf || return
    export PKG_CONFIG_LIBDIR="$prefix/lib/pkgconfig"
    configure wasm --host=wasm32-wasi --enable-werror --disable-shared --disable-tool \
        CC="$compiler" AR=llvm-ar RANLIB=llvm-ranlib NM=llvm-nm CFLAGS=-O2 \
        CPPFLAGS="$headers" CXX=no || return
    check wasm SD_TEST_EMULATED=1 \
        EMULATOR="node --no-warnings --experimental-wasi-unstable-preview1 $root/tests/wasi.mjs"
}

# build_for_macos PROCESSOR: the library is linked into a user's program. The tool is only compiled,
# with Debian's headers for its libraries.
build_for_macos() (
    compiler="$zig cc -target $1-macos" prefix=$root/build/macos-$1-libraries
    flags="-O0 -g0 -fno-sanitize=undefined"
    build_utf8proc "$prefix" "$compiler" "$zig ar" || exit
    for header in csv.h expat.h expat_external.h xlsxwriter xlsxwriter.h zip.h zipconf.h; do
        find /usr/include -maxdepth 2 -name $header -exec cp -Rp {} "$prefix/include" \;
    done
    export PKG_CONFIG_LIBDIR="$prefix/lib/pkgconfig"
    configure "macos-$1" --host="$1-apple-darwin" --enable-werror --disable-shared --disable-tool \
        CC="$compiler" AR="$zig ar" RANLIB="$zig ranlib" CFLAGS="$flags" &&
        build "macos-$1" all && cd "build/macos-$1" || exit
    compiler="$compiler $flags $(sed -n 's/^SD_CFLAGS = //p' Makefile) -I. -I$root/include"
    # shellcheck disable=SC2086
    quietly $compiler "$root/tests/install/program.c" .libs/libstringdist.a \
        "$prefix/lib/libutf8proc.a" -o program &&
        find "$root/cli" -name '*.c' -print0 | xargs -0 -P "$jobs" -I FILE \
            $compiler -D_GNU_SOURCE -I"$root/cli" -isystem "$prefix/include" -c FILE -o /dev/null &&
        echo "build/macos-$1: the library and the tool compile"
)

cross_macos() {
    [ -x build/zig/bin/pip ] || quietly python3 -m venv build/zig || return
    quietly build/zig/bin/pip install $zig_package || return
    zig=$(echo "$root"/build/zig/lib/*/site-packages/ziglang/zig)
    export ZIG_GLOBAL_CACHE_DIR="$root/build/zig/cache" ZIG_LOCAL_CACHE_DIR="$root/build/zig/cache"
    build_for_macos x86_64 && build_for_macos aarch64
}

# cross TARGET...: all of them if none is given. It takes a sample of the cases unless $full.
cross() {
    # shellcheck disable=SC2086
    [ $# -gt 0 ] || set -- $cross_targets
    for target; do check_choice "$target" target "$cross_targets"; done
    $full || export SD_TEST_ONE_IN=16
    failed=
    for target; do
        case $target in
        aarch64) (need "$aarch64_packages" && cross_aarch64) ;;
        windows) (need "$windows_packages" && cross_windows) ;;
        wasm) (need "$wasm_packages" && cross_wasm) ;;
        macos) (need "$macos_packages" && cross_macos) ;;
        python-windows) (need "$windows_packages" "$python_packages" && prepare_windows &&
            python/windows.sh) ;;
        esac || failed="$failed $target"
    done
    [ -z "$failed" ] || { echo "dev: failed:$failed" >&2 && return 1; }
}
