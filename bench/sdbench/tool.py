"""The command-line tool, as a user runs it."""

import csv
import os
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from . import ROOT, BenchError
from .native import Array, Strings

BUILT = ROOT / "build/default/.libs"


def write_table(path: Path, names: Strings) -> Path:
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([name] for name in ["name", *names.texts])
    return path


@dataclass(frozen=True)
class Deduped:
    seconds: float
    peak_bytes: int
    output: Path

    def groups(self) -> Array:
        with self.output.open(encoding="utf-8", newline="") as file:
            labels = [row["group"] for row in csv.DictReader(file)]
        numbers: dict[str, int] = {}
        return np.array([numbers.setdefault(label, len(numbers)) for label in labels])


def dedupe(isa: str, spec: str, least: float, table: Path) -> Deduped:
    """From a CSV file to a CSV file, on all cores."""
    output, usage = table.with_suffix(".groups.csv"), table.with_suffix(".usage")
    # A child's peak would count the memory of this process, from which it is forked.
    command: list[str | Path] = [
        "time",
        "-f",
        "%M",
        "-o",
        usage,
        BUILT / "stringdist",
        "dedupe",
    ]
    command += [
        "-m",
        spec,
        "--min-similarity",
        str(least),
        "-c",
        "name",
        "-o",
        output,
        table,
    ]
    environment = os.environ | {"SD_ISA": isa, "LD_LIBRARY_PATH": str(BUILT)}
    start = time.perf_counter()
    run = subprocess.run(
        command, env=environment, capture_output=True, text=True, check=False
    )
    seconds = time.perf_counter() - start
    if run.returncode:
        raise BenchError(run.stderr.strip())
    return Deduped(seconds, int(usage.read_text()) * 1024, output)
