"""The library's linking under any coefficients, through bench/combiner.c."""

import ctypes
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

import numpy as np

from .. import ROOT, BenchError
from ..native import Array, Strings, call
from .coefficients import names
from .tasks import OneTable, Table, Task

OFFERED = 2  # an sd_role
LINK = np.dtype(
    [("index", np.intp), ("score", "f8"), ("runner_up", "f8"), ("linked", "?")],
    align=True,
)


@cache
def _library() -> ctypes.CDLL:
    return ctypes.CDLL(str(ROOT / "build/bench/combiner.so"))


def _observation() -> np.dtype[Any]:
    rows = [("left", "u4"), ("right", "u4"), ("is_exact", "f4"), ("text_share", "f4")]
    return np.dtype([*rows, ("features", "f4", len(names()))])


def _columns(table: Table) -> list[Strings]:
    return [Strings(row[c] for row in table.rows) for c in range(len(table.header))]


@dataclass(frozen=True)
class Linked:
    links: Array  # by left row
    groups: Array
    observations: Array  # of the candidates, with their rows from 0


def _table(table: Table) -> tuple[Array, object]:
    """An sd_table, and what it points to."""
    headings, columns = Strings(table.header), _columns(table)
    pointers = np.array([column.views.ctypes.data for column in columns], np.uintp)
    fields = (
        headings.views.ctypes.data,
        pointers.ctypes.data,
        len(columns),
        len(table.rows),
    )
    return np.array(fields, np.uintp), (headings, columns, pointers)


def _joined(table: Table, pairs: Array) -> Table:
    members = [
        np.flatnonzero(pairs == pair).tolist() for pair in range(pairs.max() + 1)
    ]
    header, *rows = (
        [" ".join(filter(None, (row[c] for c in columns))) for columns in members]
        for row in (table.header, *table.rows)
    )
    return Table(header, rows)


def with_paired_columns(task: Task) -> Task:
    """Gives two tables the same columns, as the tool does."""
    if isinstance(task, OneTable) or task.left.header == task.right.header:
        return task
    sides = task.left, task.right
    tables = [_table(side) for side in sides]
    pairs = [np.zeros(len(side.header), np.intp) for side in sides]
    pair = _library().sd_pair_columns_by_content
    if call(pair, *(table for table, _ in tables), *pairs, None) or pairs[0].max() < 0:
        raise BenchError("the two tables have no columns that pair")
    left, right = map(_joined, sides, pairs)
    return replace(task, left=left, right=right)


def link(task: Task, coefficients: Array, observes: bool = False) -> Linked:
    """Two tables must have the same columns."""
    tables = [task.table] if isinstance(task, OneTable) else [task.left, task.right]
    sides = [_columns(table) for table in tables]
    columns = np.array(
        [
            (left.views.ctypes.data, right.views.ctypes.data, OFFERED)
            for left, right in zip(sides[0], sides[-1], strict=True)
        ],
        np.uintp,
    )
    rows = np.array([len(table.rows) for table in tables], np.uintp)
    links, groups = np.zeros(rows[0], LINK), np.zeros(rows[0], np.intp)
    candidates = ctypes.c_int.in_dll(_library(), "bench_candidates").value
    seen = np.zeros(int(rows[0]) * candidates * observes, _observation())
    error = call(
        _library().bench_link,
        *(columns, Strings(tables[0].header), len(columns), rows, len(tables)),
        int(not isinstance(task, OneTable) and task.one_to_one),
        np.ascontiguousarray(coefficients, np.float32),
        *(seen if observes else None, links, groups),
        returns=ctypes.c_char_p,
    )
    if error:
        raise BenchError(error.decode())
    seen = seen[seen["left"] > 0]
    seen["left"] -= 1
    seen["right"] -= 1
    return Linked(links, groups, seen)


def observe(task: Task) -> Array:
    return link(task, np.zeros((len(names()), 2, 2)), observes=True).observations


def feature(observations: Array, name: str) -> Array:
    return observations["features"][:, names().index(name)].astype(float)
