"""libstringdist through ctypes, loaded once for each instruction set."""

import ctypes
import os
import shutil
import tempfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np

from . import ROOT, BenchError
from .native import Array, Strings, call, loops, output, size_from

ISA_NAMES = {"avx512": "AVX-512", "avx2": "AVX2", "baseline": "baseline"}
CELLS = {"float64": 0, "float32": 1, "int32": 2, "uint16": 3, "uint8": 4}
MATCH = np.dtype([("index", np.intp), ("distance", np.float64)])
PLACE = np.dtype([("start", np.intp), ("end", np.intp), ("distance", np.float64)])
COST = np.dtype([("from", np.uint32), ("to", np.uint32), ("cost", np.float64)])
MOST_PLACES = 4096
NO_MATCH = -1
KEEP_NEAREST, KEEP_ALL = 2, 3
DIGEST = np.dtype(
    [("count", np.intp), ("index_sum", np.intp), ("distance_sum", np.float64)]
)
MAIN_BUILD = ROOT / "build/default/.libs/libstringdist.so"


class Library:
    """Every method allocates its output, and uses one thread unless it is told more."""

    def __init__(self, cap: str, built: Path = MAIN_BUILD) -> None:
        # SD_ISA is read once, so each instruction set needs its own copy of the file.
        os.environ["SD_ISA"] = cap
        with tempfile.TemporaryDirectory(dir=ROOT / "build/bench") as folder:
            self.c = ctypes.CDLL(shutil.copy(built, folder))
        self.isa: str = call(self.c.sd_isa, returns=ctypes.c_char_p).decode()

    def run(self, function: Any, *arguments: Any) -> None:
        if call(function, *arguments):
            message = call(self.c.sd_last_error, returns=ctypes.c_char_p)
            raise BenchError(message.decode())

    def options(self, spec: str, threads: int = 1) -> Array:
        size = size_from(loops().options_size)
        options = np.zeros(size, np.uint8)
        self.run(self.c.sd_options_init_sized, options, size, spec.encode())
        call(loops().set_threads, options, threads)
        return options

    def matrix(
        self, spec: str, a: Strings, b: Strings, cell: str = "float64", threads: int = 1
    ) -> Array:
        options, out = self.options(spec, threads), output(len(a), len(b), dtype=cell)
        self.run(self.c.sd_matrix_as, options, a, len(a), b, len(b), CELLS[cell], out)
        return out

    def matrix_with_costs(
        self, spec: str, pairs: list[tuple[int, int, float]], a: Strings, b: Strings
    ) -> Array:
        options, out, costs = (
            self.options(spec),
            output(len(a), len(b)),
            ctypes.c_void_p(),
        )
        self.run(
            self.c.sd_costs_new, np.array(pairs, COST), len(pairs), ctypes.byref(costs)
        )
        try:
            call(loops().set_costs, options, costs)
            self.run(self.c.sd_matrix, options, a, len(a), b, len(b), out)
        finally:
            call(self.c.sd_costs_free, costs)
        return out

    def condensed(self, spec: str, a: Strings) -> Array:
        out = output(len(a) * (len(a) - 1) // 2)
        self.run(self.c.sd_matrix_condensed, self.options(spec), a, len(a), out)
        return out

    def pairwise(self, spec: str, a: Strings, b: Strings) -> Array:
        out = output(len(a))
        self.run(self.c.sd_pairwise, self.options(spec), a, len(a), b, len(b), out)
        return out

    def compare_each(self, spec: str, a: Strings, b: Strings) -> Array:
        options, out = self.options(spec), output(len(a))
        self.run(loops().compare_each, self.c.sd_compare, options, a, b, len(a), out)
        return out

    def distance_each(self, spec: str, a: Strings, b: Strings) -> Array:
        distance, out = self.c.sd_distance, output(len(a))
        call(loops().distance_each, distance, spec.encode(), a, b, len(a), out)
        return out

    def amatch(self, spec: str, x: Strings, table: Strings, threads: int = 1) -> Array:
        options, out = self.options(spec, threads), output(len(x), dtype=MATCH)
        self.run(self.c.sd_amatch, options, x, len(x), table, len(table), out)
        return out

    def compare_with_all(self, spec: str, x: Strings, table: Strings) -> Array:
        """What amatch gives, by sd_compare on every entry."""
        out = output(len(x), dtype=MATCH)
        loop = (loops().compare_with_all, self.c.sd_compare)
        self.run(*loop, self.options(spec), x, len(x), table, len(table), out)
        return out

    @contextmanager
    def index(self, spec: str, table: Strings) -> Iterator[ctypes.c_void_p]:
        options, index = self.options(spec), ctypes.c_void_p()
        self.run(self.c.sd_index_new, options, table, len(table), ctypes.byref(index))
        try:
            yield index
        finally:
            call(self.c.sd_index_free, index)

    def best_each(self, index: ctypes.c_void_p, x: Strings) -> Array:
        out = output(len(x), dtype=MATCH)
        self.run(loops().best_each, self.c.sd_index_best, index, x, len(x), out)
        return out

    def query(self, k: int | None = None) -> Array:
        """For the k nearest, or for all."""
        size = size_from(loops().query_size)
        query = np.zeros(size, np.uint8)
        self.run(
            self.c.sd_query_init_sized, query, size, KEEP_NEAREST if k else KEEP_ALL
        )
        call(loops().set_query, query, k or 0, 1)
        return query

    def join(
        self, index: ctypes.c_void_p, x: Strings, k: int | None, queries_a_call: int
    ) -> Array:
        out, loop = (
            output(len(x), dtype=DIGEST),
            (loops().join_in_calls, self.c.sd_index_join),
        )
        self.run(*loop, index, self.query(k), x, len(x), queries_a_call, out)
        return out

    def self_join(self, spec: str, table: Strings) -> Array:
        """For each entry, a digest of the later entries that are within the bound."""
        query, out = self.query(), output(len(table), dtype=DIGEST)
        with self.index(spec, table) as index:
            receive = loops().digest_matches
            self.run(self.c.sd_index_self_join, index, query, receive, out)
        return out

    def find_all(self, spec: str, operands: Strings) -> Array:
        """The places of the first string in the second."""
        out, count = output(MOST_PLACES, dtype=PLACE), np.array([MOST_PLACES], np.uintp)
        loop = (loops().gather_places, self.c.sd_find_all)
        self.run(*loop, self.options(spec), operands, out, count)
        return out[: count[0]]

    def find_matrix(self, spec: str, patterns: Strings, texts: Strings) -> Array:
        out = output(len(patterns) * len(texts), dtype=PLACE)
        sides = patterns, len(patterns), texts, len(texts)
        self.run(self.c.sd_find_matrix, self.options(spec), *sides, 0, out)
        return out

    @contextmanager
    def linker(self, path: Path) -> Iterator[ctypes.c_void_p]:
        linker = ctypes.c_void_p()
        self.run(self.c.sd_linker_load, os.fsencode(path), None, ctypes.byref(linker))
        try:
            yield linker
        finally:
            call(self.c.sd_linker_free, linker)

    def link_each(
        self, linker: ctypes.c_void_p, columns: Sequence[Strings]
    ) -> tuple[Array, Array]:
        """Each row's right row or -1, and the time of its call."""
        rows = len(columns[0])
        found, seconds = output(rows, dtype=np.intp), output(rows)
        starts = np.array([column.views.ctypes.data for column in columns], np.uintp)
        loop = (loops().link_each, self.c.sd_linker_link, self.c.sd_links_free)
        self.run(*loop, linker, starts, len(columns), rows, found, seconds)
        return found, seconds

    def peak_memory(self, work: Callable[[], object]) -> int:
        """The most bytes that the library holds during `work`."""
        allocate, release = loops().counting_allocate, loops().counting_release
        self.run(self.c.sd_set_allocator, allocate, release, None)
        try:
            size_from(loops().take_peak)
            work()
            return size_from(loops().take_peak)
        finally:
            self.run(self.c.sd_set_allocator, None, None, None)


def load_libraries() -> list[Library]:
    """AVX-512 and AVX2 as far as the CPU has them, or only what SD_ISA asks for."""
    cap = os.environ.get("SD_ISA")
    best = Library(cap or "avx512")
    return [best, Library("avx2")] if best.isa == "avx512" and not cap else [best]


def best_of_rows(cells: Array, bound: float = np.inf) -> Array:
    """What amatch gives, from a matrix."""
    matches = np.empty(len(cells), MATCH)
    matches["index"] = cells.argmin(axis=1)
    matches["distance"] = cells[np.arange(len(cells)), matches["index"]]
    matches[matches["distance"] > bound] = (NO_MATCH, np.inf)
    return matches


def digests(starts: Array, indices: Array, distances: Array) -> Array:
    """What Library.join gives, from the rows of a sparse matrix."""
    counts = np.diff(starts)
    rows = np.repeat(np.arange(len(counts)), counts)
    sums = (np.bincount(rows, values, len(counts)) for values in (indices, distances))
    return np.asarray(np.rec.fromarrays((counts, *sums), dtype=DIGEST))
