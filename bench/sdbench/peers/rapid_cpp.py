"""RapidFuzz's C++ library, through bench/rapid.cpp."""

import ctypes
import os
import subprocess
from functools import cache, partial
from pathlib import Path

import numpy as np

from .. import ROOT, BenchError, pypi
from ..library import Library
from ..model import Timing, Way, timed
from ..native import Array, Strings, call, output
from .rapid import Metric

VERSION = "4.0.0"
SHA256 = "eb3b2e6f3b2837339960b75bd151c7f782cda7f98b514403bea86c8b395dddde"
HEADERS = f"rapidfuzz-{VERSION}/extern/rapidfuzz-cpp"
NO_LIMIT = ctypes.c_size_t(-1).value
ENCODINGS = {1: "ascii", 2: "utf-16-le", 4: "utf-32-le"}
PAIR = np.dtype(
    [
        ("a", np.uintp),
        ("b", np.uintp),
        ("a_length", np.uint32),
        ("b_length", np.uint32),
        ("width", np.uintp),
    ]
)


def _compile(source: Path, built: Path) -> None:
    with pypi.open_source("rapidfuzz", VERSION, SHA256) as archive:
        wanted = [each for each in archive if each.name.startswith(HEADERS)]
        archive.extractall(pypi.FOLDER, wanted)  # the checksum vouches for its paths
    compiler = [os.environ.get("CXX", "c++"), "-std=c++17", "-O2", "-DNDEBUG"]
    shared = ["-fPIC", "-shared", "-fno-semantic-interposition", "-Wl,-Bsymbolic"]
    files = [f"-I{pypi.FOLDER / HEADERS}", str(source), "-o", str(built)]
    if subprocess.run([*compiler, *shared, *files], check=False).returncode:
        raise BenchError(f"{source} does not compile")


@cache
def _scorers() -> ctypes.CDLL:
    source, built = ROOT / "bench/rapid.cpp", pypi.FOLDER / "rapid.so"
    if not built.exists() or built.stat().st_mtime < source.stat().st_mtime:
        _compile(source, built)
    return ctypes.CDLL(str(built))


class Decoded:
    """Pairs in order, each in the narrowest characters that hold both its strings."""

    def __init__(self, a: Strings, b: Strings) -> None:
        text, rows = bytearray(), []
        for x, y in zip(a.texts, b.texts, strict=True):
            highest = ord(max(x + y, default=" "))
            width = 1 if highest < 0x80 else 2 if highest < 0x10000 else 4
            text += bytes(-len(text) % width)
            rows.append((len(text), len(text) + width * len(x), len(x), len(y), width))
            text += (x + y).encode(ENCODINGS[width])
        self._text = np.frombuffer(text, np.uint8)
        self.pairs = np.array(rows, PAIR)
        for side in "ab":
            self.pairs[side] += self._text.ctypes.data


def each_pair(metric: Metric, decoded: Decoded, hint: int | None = None) -> Way:
    """Of weights, it has only 1/2/2."""
    assert metric.weights in (None, (1, 2, 2))
    name = "weighted_lv" if metric.weights else metric.method
    cutoff = NO_LIMIT if metric.bound is None else int(metric.bound)
    count = len(decoded.pairs)

    def work(scorer: object) -> Array:
        out, limits = output(count), (cutoff, hint or NO_LIMIT)
        call(scorer, decoded.pairs, count, *limits, out, returns=None)
        return out

    def run(_: Library) -> Timing:
        return timed(partial(work, getattr(_scorers(), name)), metric.as_distances)

    label = "RapidFuzz C++" + (f", score_hint={hint}" if hint else "")
    return Way(label, run)
