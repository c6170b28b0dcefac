#!/bin/sh
# Usage: with_postgresql.sh BUILD_DIRECTORY COMMAND...
# Runs the command beside a PostgreSQL server of its own, which is gone afterwards. PGHOST and PATH
# lead psql to a database with that build's extension, through a socket in a private folder.
set -eu
build=$1
shift
pg_config=$(sed -n 's/^PG_CONFIG = //p' "$build/Makefile")
programs=$("$pg_config" --bindir)
if [ ! -x "$programs/postgres" ]; then
    echo "There is no PostgreSQL server in $programs (Debian: postgresql)." >&2
    exit 1
fi
for inherited in $(env | sed -n 's/^\(PG[A-Z_]*\)=.*/\1/p'); do unset "$inherited"; done

# Not in TMPDIR: the path of a socket must be short, and the server's user must reach it.
scratch=$(mktemp -d /tmp/stringdist-XXXXXX)
export PGHOST="$scratch" PGUSER=postgres

# The server refuses to run as root.
as_owner() (
    cd "$scratch"
    [ "$(id -u)" != 0 ] || set -- setpriv --reuid=nobody --regid="$(id -g nobody)" --clear-groups "$@"
    "$@"
)

clean_up() {
    [ ! -f "$scratch/data/postmaster.pid" ] ||
        as_owner "$programs/pg_ctl" -D data -m immediate stop >/dev/null || true
    rm -rf "$scratch"
}
trap clean_up EXIT
trap 'exit 1' HUP TERM
trap : INT # which is the command's to handle

# link_the_rest FOLDER: links to what the real one has and the scratch one lacks.
link_the_rest() {
    for file in "$1"/*; do
        [ -e "$scratch$file" ] || ln -s "$file" "$scratch$file" || return
    done
}

# A server finds its files from the place of its program. So a copy of that sees the extension,
# and nothing is installed in the system.
start() {
    shared=$("$pg_config" --sharedir)
    MAKEFLAGS='' "${MAKE:-make}" -C "$build" install-postgresql DESTDIR="$scratch" &&
        mkdir -p "$scratch$programs" && cp "$programs/postgres" "$scratch$programs" &&
        link_the_rest "$("$pg_config" --pkglibdir)" &&
        link_the_rest "$shared/extension" && link_the_rest "$shared" &&
        { [ "$(id -u)" != 0 ] || chown -hRP nobody "$scratch"; } &&
        as_owner "$programs/initdb" -D data -U postgres -A trust -E UTF8 --no-locale --no-sync &&
        as_owner "$programs/pg_ctl" -D data -p "$scratch$programs/postgres" -l server.log \
            -o "-F -k $scratch -c listen_addresses=" start &&
        "$programs/psql" -X -c 'CREATE EXTENSION stringdist'
}

if ! start >"$scratch/setup.log" 2>&1 </dev/null; then
    cat "$scratch"/*.log >&2
    exit 1
fi
PATH=$programs:$PATH "$@"
