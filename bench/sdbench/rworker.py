"""R processes that time calls. Each has loaded either stringdist or our package."""

import os
import subprocess
import tempfile
import weakref
from collections.abc import Callable
from functools import cache
from pathlib import Path

import numpy as np

from . import ROOT, BenchError
from .library import Library
from .model import Timing
from .native import Array, Strings

SCRIPT = Path(__file__).with_name("worker.R")


class Worker:
    def __init__(self, package: str, **environment: str) -> None:
        self.package = package
        self.folder = tempfile.TemporaryDirectory()
        self.file = Path(self.folder.name, "exchange")
        self.assigned: dict[str, Strings] = {}
        self.process = subprocess.Popen(
            ["Rscript", "--vanilla", SCRIPT, package, self.file],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=os.environ | environment,
            text=True,
        )
        weakref.finalize(self, _close, self.process, self.folder)

    def evaluate(
        self, work: str, numbers: str = "0", least_seconds: float = 0
    ) -> tuple[float, Array]:
        """Repeats `work` until `least_seconds` have passed, and gives its mean time."""
        assert self.process.stdin and self.process.stdout
        request = work, numbers, least_seconds
        print(*request, sep="\n", file=self.process.stdin, flush=True)
        reply = self.process.stdout.readline()
        if not reply:
            end_workers()
            raise BenchError(f"R with {self.package} failed on: {work}")
        return float(reply), np.fromfile(self.file)

    def _assign(self, name: str, strings: Strings) -> None:
        # Reading the strings again would leave garbage for the timed call to collect.
        if self.assigned.get(name) is not strings:
            self.file.write_bytes("\0".join([*strings.texts, ""]).encode())
            self.evaluate(f"{name} <- read_strings(answer_file, {len(strings)})")
            self.assigned[name] = strings

    def timed(
        self,
        a: Strings,
        b: Strings,
        work: str,
        numbers: str,
        tidy: Callable[[Array], Array],
        least_seconds: float = 0,
    ) -> Timing:
        """`work` finds the strings in the variables a and b."""
        self._assign("a", a)
        self._assign("b", b)
        seconds, answer = self.evaluate(work, numbers, least_seconds)
        return Timing(seconds, lambda: tidy(answer))


def _close(
    process: subprocess.Popen[str], folder: tempfile.TemporaryDirectory[str]
) -> None:
    process.communicate()
    folder.cleanup()


@cache
def _install() -> Path:
    result = subprocess.run(
        [ROOT / "r/check.sh", "install"], capture_output=True, text=True, check=False
    )
    if result.returncode:
        raise BenchError(f"the R package does not install:\n{result.stderr}")
    return ROOT / "build/r/library"


@cache
def stringdist_worker() -> Worker:
    return Worker("stringdist")


@cache
def own_worker(library: Library) -> Worker:
    """SD_ISA is read once, so each instruction set needs its own process."""
    return Worker("libstringdist", R_LIBS=str(_install()), SD_ISA=library.isa)


def end_workers() -> None:
    stringdist_worker.cache_clear()
    own_worker.cache_clear()
