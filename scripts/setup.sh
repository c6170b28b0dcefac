# For ./dev: the Debian packages that each verb needs.
# shellcheck shell=sh disable=SC2034

build_packages="gcc libc6-dev make autoconf automake libtool pkgconf libutf8proc-dev libcsv-dev
    libzip-dev libexpat1-dev libxlsxwriter-dev"
python_packages="python3-venv python3-dev cmake ninja-build"
r_packages="python3 r-base-core"
r_test_packages="$r_packages qpdf r-cran-bit64 r-cran-data.table r-cran-dplyr r-cran-jsonlite
    r-cran-stringdist r-cran-tibble r-cran-tinytest"
sqlite_packages="sqlite3 libsqlite3-dev"
postgresql_packages="postgresql postgresql-server-dev-all"
word_packages="wamerican wngerman"
cli_packages="acl ieee-data python3 python3-openpyxl"
fuzz_packages="clang libclang-rt-dev libsqlite3-dev"
test_packages="check locales g++ $cli_packages $fuzz_packages $python_packages $sqlite_packages
    $postgresql_packages $r_test_packages $word_packages"
lint_packages="clang-format clang-tidy mingw-w64-x86-64-dev r-cran-lintr shellcheck wasi-libc"
bench_packages="$python_packages $r_packages r-cran-stringdist wamerican wamerican-insane wukrainian
    ieee-data codespell g++ time $sqlite_packages $postgresql_packages"
aarch64_packages="check locales gcc-aarch64-linux-gnu libc6-dev-arm64-cross qemu-user"
windows_packages="check cmake dpkg-dev gcc-mingw-w64-x86-64-win32 python3 tcl wine wine64"
wasm_packages="check clang dpkg-dev libclang-rt-dev-wasm32 lld llvm nodejs python3 wasi-libc"
macos_packages="dpkg-dev python3-venv"

# Shows a command's output only if it fails.
quietly() {
    output=$("$@" 2>&1 </dev/null) && return
    printf '%s\ndev: failed: %s\n' "$output" "$*" >&2
    return 1
}

# need "PACKAGE..."...: installs the Debian packages that are missing.
need() {
    if ! command -v apt-get >/dev/null; then
        echo "dev: this needs what Debian calls: $*" >&2
        return
    fi
    wanted=$(echo "$*" | xargs -n 1 | sort -u) missing=
    # shellcheck disable=SC2086
    present=$(dpkg-query -W -f '${db:Status-Status}:${Package}\n' $wanted 2>/dev/null) || true
    for package in $wanted; do
        echo "$present" | grep -qxF "installed:$package" || missing="$missing $package"
    done
    [ -n "$missing" ] || return 0
    echo "dev: installing$missing" >&2
    set -- env DEBIAN_FRONTEND=noninteractive apt-get -o DPkg::Lock::Timeout=120
    [ "$(id -u)" = 0 ] || set -- sudo "$@"
    quietly "$@" update || true # one unreachable source need not stop the installation
    # shellcheck disable=SC2086
    quietly "$@" install -y --no-install-recommends $missing
}
