#!/bin/sh
# Usage: gather.sh FOLDER
# Makes FOLDER the R package's source tree, with the library's amalgamation. A file that has not
# changed keeps its time, so that R compiles the library only once.
set -eu

root=$(cd "$(dirname "$0")/.." && pwd)
package=$1 fresh=$1.new
rm -rf "$fresh" && mkdir -p "$fresh" "$package"
trap 'rm -rf "$fresh"' EXIT

for part in LICENSE NAMESPACE R man src tests; do cp -R "$root/r/$part" "$fresh"; done
chmod -R u+w "$fresh"
cp "$root/tests/vectors/joins.json" "$fresh/tests/cases"
version=$(sed -n 's/^#define SD_VERSION "\(.*\)"/\1/p' "$root/include/stringdist.h")
sed "s/^Version:.*/Version: $version/" "$root/r/DESCRIPTION" >"$fresh/DESCRIPTION"
python3 -B "$root/scripts/amalgamate.py" "$fresh/whole"
mv "$fresh/whole/stringdist.h" "$fresh/src"
# R does not allow a package to turn warnings off.
grep -v '^#pragma [a-zA-Z]* diagnostic' "$fresh/whole/stringdist.c" >"$fresh/src/stringdist.c"
rm -r "$fresh/whole"

(cd "$package" && find . -type f ! -name '*.o') | while read -r file; do
    cmp -s "$package/$file" "$fresh/$file" || rm "$package/$file"
done
# R's make knows nothing of headers. The binding compiles in a moment.
find "$package" -name '*.o' ! -name stringdist.o -exec rm {} +
[ -f "$package/src/stringdist.h" ] || rm -f "$package/src/stringdist.o"
(cd "$fresh" && find . -type f) | while read -r file; do
    mkdir -p "$package/$(dirname "$file")"
    [ -f "$package/$file" ] || cp "$fresh/$file" "$package/$file"
done
