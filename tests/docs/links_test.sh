#!/bin/sh
# Every relative link in the manual names a file that exists, and every #anchor a heading in it.
set -eu
: "${srcdir:?run this through make check}"
cd "$srcdir"

# prose PAGE: its lines outside blocks of code.
prose() {
    awk '/^ *```/ { in_code = !in_code; next } !in_code' "$1"
}

# anchors PAGE: those that GitHub makes of its headings.
anchors() {
    prose "$1" | sed -n 's/^##* //p' | LC_ALL=C tr '[:upper:] ' '[:lower:]-' |
        LC_ALL=C tr -cd 'a-z0-9_\n-'
}

# links PAGE: their targets, but for URLs and for what only looks like a link in `code`.
links() {
    # shellcheck disable=SC2016
    prose "$1" | sed 's/`[^`]*`//g' | grep -o '\]([^ )]*)' | sed 's/^](//; s/)$//; /^[a-z]*:/d'
}

# resolves PAGE LINK
resolves() {
    case $2 in
    '#'*) file=$1 ;;
    *) file=$(dirname "$1")/${2%%#*} ;;
    esac
    case $2 in
    *'#'*) [ -f "$file" ] && anchors "$file" | grep -qxF -e "${2#*#}" ;;
    *) [ -e "$file" ] ;;
    esac
}

status=0
for page in README.md doc/*.md tests/README.md bench/README.md; do
    result=passed
    [ -f "$page" ] || result=failed status=1
    for link in $(links "$page"); do
        resolves "$page" "$link" && continue
        echo "$page: broken link: $link"
        result=failed status=1
    done
    echo "case $result: $page"
done
exit $status
