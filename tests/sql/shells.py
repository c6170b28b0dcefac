"""Talks to the real sqlite3 and psql, as a user would."""

import os
import re
import shutil
import subprocess
import sys
import threading
from pathlib import Path

from tool import PROGRAM, ROOT, TIMEOUT, ToolTest, main

BUILD = Path(PROGRAM).parent
END = "-- end of answer --"


class SqlError(Exception):
    pass


def quoted(value):
    if value is None:
        return "NULL"
    return (
        "'" + value.replace("'", "''") + "'" if isinstance(value, str) else str(value)
    )


def values(rows):
    return "VALUES " + ", ".join(f"({', '.join(map(quoted, row))})" for row in rows)


def cell(text):
    if re.fullmatch(r"-?[\d.]+(e[-+]\d+)?|Inf(inity)?", text):
        return float(text)
    return None if text == "NULL" else text


class Shell:
    """One connection. Calling it runs some SQL, and gives the rows or raises SqlError."""

    def __init__(self, test, command, echo):
        self.echo = echo
        self.process = subprocess.Popen(
            command,
            cwd=test.dir,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            env={**os.environ, "PGCLIENTENCODING": "UTF8"},
        )
        self.watchdog = threading.Timer(TIMEOUT, self.process.kill)
        self.watchdog.start()
        test.addCleanup(self.close)

    def close(self):
        self.process.stdin.close()
        self.process.stdout.close()
        self.process.wait()
        self.watchdog.cancel()

    def send(self, sql):
        end = "" if sql.startswith((".", "\\")) or sql.endswith(";") else ";"
        print(f"{sql}{end}\n{self.echo} {END}", file=self.process.stdin, flush=True)

    def receive_text(self):
        text = ""
        while (line := self.process.stdout.readline()) != END + "\n":
            assert line, f"the shell has ended: {text}"
            text += line
        if re.search(r"^((Parse|Runtime) error|Error|ERROR)\b", text, re.MULTILINE):
            raise SqlError(text)
        return text

    def receive(self):
        text = re.sub(
            r"^(WARNING|HINT):.*\n", "", self.receive_text(), flags=re.MULTILINE
        )
        lines = text.split("\n")[:-1]
        return [tuple(map(cell, line.split("\t"))) for line in lines]

    def __call__(self, sql):
        self.send(sql)
        return self.receive()

    def one(self, sql):
        [[value]] = self(sql)
        return value


class SqlTest(ToolTest):
    def setUp(self):
        super().setUp()
        self.sql = self.connect()

    def fails(self, sql, *parts, shell=None):
        with self.assertRaises(SqlError) as raised:
            (shell or self.sql)(sql)
        for part in parts:
            self.assertIn(part, str(raised.exception))


class SqliteTest(SqlTest):
    def connect(self, database="test.db", loaded=True):
        options = ["-init", os.devnull, "-batch", "-separator", "\t"]
        options += ["-nullvalue", "NULL"]
        shell = Shell(self, ["sqlite3", *options, database], ".print")
        if loaded:
            shell(f'.load "{BUILD}/sql/sqlite/.libs/stringdist"')
        shell("PRAGMA synchronous = OFF")
        return shell


class PostgresqlTest(SqlTest):
    def connect(self, database="postgres"):
        options = ["-XqAt", "-F", "\t", "-P", "null=NULL"]
        return Shell(self, ["psql", *options, database], "\\echo")


def skip_all(reason):
    print(f"skipped: {reason}\n1..0 # SKIP {reason}")


def main_with_sqlite():
    if shutil.which("sqlite3"):
        main()
    else:
        skip_all("the tests of SQLite's shell, which is not installed")


def main_with_postgresql():
    """Starts this script again, beside a server."""
    if "--has-server" in sys.argv:
        sys.argv.remove("--has-server")  # the other arguments choose tests
        return main()
    makefile = (BUILD / "Makefile").read_text(encoding="utf-8")
    [pg_config] = re.findall(r"^PG_CONFIG = (.*)", makefile, re.MULTILINE)
    programs = subprocess.check_output([pg_config, "--bindir"], text=True).strip()
    if not Path(programs, "postgres").exists():
        return skip_all("the tests of PostgreSQL, whose server is not installed")
    script = ROOT / "tests/sql/with_postgresql.sh"
    again = [sys.executable, "-B", sys.argv[0], "--has-server", *sys.argv[1:]]
    os.execv(script, [script, BUILD, *again])
