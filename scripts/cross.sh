# For ./dev: the builds for other systems. The variables in single quotes are make's and apt's.
# shellcheck shell=sh disable=SC2016,SC2154

arm64_libraries="check libsubunit-dev libsubunit0 libutf8proc-dev libutf8proc2"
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

# build_utf8proc PREFIX CC AR: a static library, whose users need no flag for that.
build_utf8proc() (
    [ ! -f "$1/lib/pkgconfig/libutf8proc.pc" ] || exit 0
    fetch_source utf8proc && mkdir -p "$1/include" "$1/lib/pkgconfig" && cd "$1" || exit
    source=$root/build/sources/utf8proc
    { echo '#define UTF8PROC_STATIC 1' && cat "$source/utf8proc.h"; } >include/utf8proc.h
    # shellcheck disable=SC2086
    quietly $2 -O2 -DUTF8PROC_STATIC -c "$source/utf8proc.c" -o utf8proc.o &&
        quietly $3 rcs lib/libutf8proc.a utf8proc.o || exit
    cat >lib/pkgconfig/libutf8proc.pc <<END
Name: libutf8proc
Description: Unicode's tables
Version: $(dpkg-parsechangelog -l "$source/debian/changelog" -S Version)
Cflags: -I$1/include
Libs: -L$1/lib -lutf8proc
END
)

# Leaves utf8proc under build/windows-libraries, and points Wine to a folder of its own.
prepare_windows() {
    export WINEPREFIX="$root/build/wine" WINEDEBUG=-all
    build_utf8proc "$root/build/windows-libraries" $mingw-gcc $mingw-ar || return
    [ -f "$WINEPREFIX/system.reg" ] || {
        quietly env WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe=' wineboot --init &&
            wineserver --wait
    }
}

cross() {
    arm64=$root/build/arm64
    libraries=$arm64/usr/lib/aarch64-linux-gnu
    [ -d "$libraries" ] || fetch_arm64 "$arm64"
    export PKG_CONFIG_LIBDIR="$libraries/pkgconfig" PKG_CONFIG_SYSROOT_DIR="$arm64"
    configure aarch64 --host=aarch64-linux-gnu --disable-shared --disable-tool \
        CPPFLAGS="-I$arm64/usr/include" LDFLAGS="-L$libraries"
    check aarch64 TESTS='$(suites)' SD_TEST_EMULATED=1 \
        LOG_COMPILER="qemu-aarch64 -L /usr/aarch64-linux-gnu -E LD_LIBRARY_PATH=$libraries"
}
