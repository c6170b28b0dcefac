"""The command-line tool, as a user runs it: from CSV to CSV, on all cores."""

import csv
import os
import subprocess
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from . import ROOT, BenchError
from .linking.tasks import Pair, Table, TwoTables
from .native import Array

BUILT = ROOT / "build/default/.libs"


@contextmanager
def file_of(table: Table) -> Iterator[Path]:
    """In a folder of its own, which also takes the tool's output."""
    with tempfile.TemporaryDirectory(dir=ROOT / "build/bench") as folder:
        path = Path(folder) / "table.csv"
        with path.open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows([table.header, *table.rows])
        yield path


@dataclass(frozen=True)
class Run:
    seconds: float
    peak_bytes: int
    output: Path

    def column(self, name: str | None = None) -> list[str]:
        """Without a name the last one, which the tool added."""
        with self.output.open(encoding="utf-8", newline="") as file:
            rows = csv.reader(file)
            header = next(rows)
            at = header.index(name) if name else -1
            return [row[at] for row in rows]

    def groups(self) -> Array:
        numbers: dict[str, int] = {}
        labels = self.column()
        return np.array([numbers.setdefault(label, len(numbers)) for label in labels])


def _run(isa: str, arguments: list[str], *tables: Path) -> Run:
    output, usage = tables[0].with_suffix(".out.csv"), tables[0].with_suffix(".usage")
    # A child's peak would count the memory of this process, from which it is forked.
    command: list[str | Path] = ["time", "-f", "%M", "-o", usage, BUILT / "stringdist"]
    command += [*arguments, "-o", output, *tables]
    environment = os.environ | {"SD_ISA": isa, "LD_LIBRARY_PATH": str(BUILT)}
    start = time.perf_counter()
    run = subprocess.run(
        command, env=environment, capture_output=True, text=True, check=False
    )
    seconds = time.perf_counter() - start
    if run.returncode:
        raise BenchError(run.stderr.strip() or usage.read_text().splitlines()[0])
    return Run(seconds, int(usage.read_text()) * 1024, output)


def dedupe(isa: str, spec: str, least: float, table: Path) -> Run:
    options = ["-m", spec, "--min-similarity", str(least), "-c", "name"]
    return _run(isa, ["dedupe", *options], table)


def join(isa: str, columns: list[str], left: Path, right: Path) -> Run:
    return _run(isa, ["join", *(f"--column={each}" for each in columns)], left, right)


def link_groups(isa: str, table: Table, *options: str) -> tuple[list[int], Run]:
    with file_of(table) as path:
        run = _run(isa, ["link", "--keep-blank", *options], path)
        return run.groups().tolist(), run


def _numbered(table: Table, name: str) -> Table:
    rows = [[*row, str(number)] for number, row in enumerate(table.rows)]
    return Table([*table.header, name], rows)


def link_tables(isa: str, task: TwoTables, *options: str) -> tuple[list[Pair], Run]:
    # Only one table has each of these columns, so that neither is compared.
    names = ("number of the left row", "number of the right row")
    left, right = map(_numbered, (task.left, task.right), names)
    arguments = ["link", *["--one-to-one"] * task.one_to_one, *options]
    with file_of(left) as left_path, file_of(right) as right_path:
        run = _run(isa, arguments, left_path, right_path)
        lefts, rights = (map(int, run.column(name)) for name in names)
        return list(zip(lefts, rights, strict=True)), run
