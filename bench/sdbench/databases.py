"""The SQL extensions as a user runs them: through psql on a scratch server, or sqlite3."""

import os
import subprocess
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from . import ROOT, BenchError

BUILD = ROOT / "build/default"
END = "-- end of answer --"


class Shell:
    """It ends at its first error."""

    def __init__(self, process: subprocess.Popen[str], echo: str) -> None:
        self.process, self.echo = process, echo

    def __call__(self, sql: str) -> list[str]:
        assert self.process.stdin and self.process.stdout
        print(f"{sql};\n{self.echo} {END}", file=self.process.stdin, flush=True)
        lines: list[str] = []
        for line in self.process.stdout:
            if line.startswith(END):
                return lines
            lines.append(line.rstrip("\n"))
        raise BenchError("\n".join([f"failed: {sql[:200]}", *lines]))

    def fill(self, table: str, texts: Sequence[str]) -> None:
        """With the columns id, from 0, and title."""
        quoted = (text.replace("'", "''") for text in texts)
        rows = ", ".join(f"({at}, '{text}')" for at, text in enumerate(quoted))
        self(f"CREATE TABLE {table}(id integer PRIMARY KEY, title text)")
        self(f"INSERT INTO {table} VALUES {rows}; ANALYZE {table}")


@contextmanager
def _shell(isa: str, command: Sequence[str | Path], echo: str) -> Iterator[Shell]:
    with subprocess.Popen(
        command,
        env=os.environ | {"SD_ISA": isa},
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
    ) as process:
        yield Shell(process, echo)


@contextmanager
def postgresql(isa: str) -> Iterator[Shell]:
    """On one processor, with memory enough that no peer spills to disk, and without the
    JIT, whose start would count many times over in a sample."""
    psql = ["psql", "-XqAt", "-v", "ON_ERROR_STOP=1"]
    script = ROOT / "tests/sql/with_postgresql.sh"
    with _shell(isa, [script, BUILD, *psql], "\\echo") as shell:
        shell(
            "CREATE DATABASE titles LOCALE 'C.UTF-8' TEMPLATE template0;\n\\c titles\n"
            "CREATE EXTENSION stringdist; CREATE EXTENSION fuzzystrmatch;"
            "CREATE EXTENSION pg_trgm; SET client_encoding = 'UTF8';"
            "SET max_parallel_workers_per_gather = 0; SET work_mem = '256MB';"
            "SET jit = off"
        )
        yield shell


@contextmanager
def sqlite(isa: str) -> Iterator[Shell]:
    load = f'.load "{BUILD}/sql/sqlite/.libs/stringdist"'
    command = ["sqlite3", "-init", os.devnull, "-batch", "-bail", "-cmd", load]
    with _shell(isa, command, ".print") as shell:
        yield shell


def versions() -> list[str]:
    def words(program: str) -> list[str]:
        return subprocess.check_output([program, "--version"], text=True).split()

    return [f"PostgreSQL {words('pg_config')[1]}", f"SQLite {words('sqlite3')[0]}"]
