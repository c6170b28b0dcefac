"""Runs the built tool in a scratch directory, and reports each case in TAP."""

import csv
import functools
import io
import json
import os
import random
import subprocess
import sys
import tempfile
import traceback
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = os.environ.get("STRINGDIST", str(ROOT / "build/strict/stringdist"))
TIMEOUT = 120
READS_XLSX = os.environ.get("TOOL_READS_XLSX") != "no"
WRITES_XLSX = os.environ.get("TOOL_WRITES_XLSX") != "no"

# A sanitizer's report must not pass for the tool's own status 1.
for variable in ("ASAN_OPTIONS", "UBSAN_OPTIONS"):
    os.environ[variable] = os.environ.get(variable, "") + ":exitcode=99"


@functools.cache
def is_sanitized():
    return b"__asan_init" in Path(PROGRAM).read_bytes()


def join_cases():
    """Those that every front must answer alike."""
    cases = json.loads((ROOT / "tests/vectors/joins.json").read_text(encoding="utf-8"))
    assert len(cases) > 10
    return cases


def parse(text, delimiter="\t"):
    return list(csv.reader(io.StringIO(text, newline=""), delimiter=delimiter))


def as_csv(rows, **dialect):
    out = io.StringIO()
    csv.writer(out, **{"lineterminator": "\n", **dialect}).writerows(rows)
    return out.getvalue()


def lines(values):
    return "".join(f"{value}\n" for value in values)


def random_words(seed, count, letters="abcé", lengths=(2, 6)):
    draw = random.Random(seed)
    return [
        "".join(draw.choices(letters, k=draw.randint(*lengths))) for _ in range(count)
    ]


@functools.cache
def osa(a, b):
    """The textbook table."""
    d = [[i + j for j in range(len(b) + 1)] for i in range(len(a) + 1)]
    for i in range(1, len(a) + 1):
        for j in range(1, len(b) + 1):
            change = a[i - 1] != b[j - 1]
            d[i][j] = min(d[i - 1][j] + 1, d[i][j - 1] + 1, d[i - 1][j - 1] + change)
            if i > 1 and j > 1 and a[i - 1] == b[j - 2] and a[i - 2] == b[j - 1]:
                d[i][j] = min(d[i][j], d[i - 2][j - 2] + 1)
    return d[-1][-1]


class ToolTest(unittest.TestCase):
    maxDiff = 2000

    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.dir = Path(scratch.name)

    def write(self, name, content):
        data = content.encode() if isinstance(content, str) else content
        (self.dir / name).write_bytes(data)
        return name

    def read_file(self, name):
        return (self.dir / name).read_text(encoding="utf-8")

    def start(self, *args, **options):
        pipes = {
            "stdin": subprocess.PIPE,
            "stdout": subprocess.PIPE,
            "stderr": subprocess.PIPE,
        }
        process = subprocess.Popen(
            [PROGRAM, *args], cwd=self.dir, **{**pipes, **options}
        )
        self.addCleanup(process.kill)
        return process

    def call(self, *args, feed="", status=0, **options):
        """Returns standard output as bytes, and leaves standard error in self.messages."""
        process = self.start(*args, **options)
        out, messages = process.communicate(feed.encode(), TIMEOUT)
        self.messages = messages.decode()
        self.assertEqual(process.returncode, status, self.messages)
        return out

    def text(self, *args, warns=(), **options):
        out = self.call(*args, **options)
        if not warns:
            self.assertEqual(self.messages, "")
        for part in warns:
            self.assertIn(part, self.messages)
        return out.decode()

    def rows(self, *args, **options):
        return parse(self.text(*args, **options))

    def refuses(self, args, status, *parts, **options):
        self.assertFalse(self.call(*args, status=status, **options))
        for part in parts:
            self.assertIn(part, self.messages)


class TapResult(unittest.TestResult):
    count = 0

    def report(self, test, error=None, note=""):
        self.count += 1
        name = test.id().removeprefix("__main__.").replace("#", "")
        print("not ok" if error else "ok", self.count, ascii(name)[1:-1] + note)
        for line in (
            "".join(traceback.format_exception(*error)).splitlines() if error else ()
        ):
            print("#", line)

    def addSuccess(self, test):
        self.report(test)

    def addFailure(self, test, err):
        self.report(test, err)

    addError = addFailure

    def addSubTest(self, test, subtest, err):
        self.report(subtest, err)

    def addSkip(self, test, reason):
        print("skipped:", reason)
        self.report(test, note=f" # SKIP {reason}")


def main():
    """Arguments choose the tests whose names hold one of them."""
    result, loader = TapResult(), unittest.TestLoader()
    loader.testNamePatterns = [f"*{part}*" for part in sys.argv[1:]] or None
    loader.loadTestsFromName("__main__").run(result)
    if result.count == 0:
        sys.exit(f"no test's name holds any of {sys.argv[1:]}")
    print(f"1..{result.count}")
