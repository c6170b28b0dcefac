"""Copies of a labelled set that pose other problems: fewer matches, fewer rows, typing
errors, and one table for two or two for one."""

import random
import re
import string
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from . import probe
from .tasks import OneTable, Table, Task, TwoTables

MOST_ROWS = 20_000
LONG_WORD = re.compile(r"[^\W\d_]{5,}")
HARD_COPIES = {20: 4, 4: 20, 1: 40}  # how many are made around so many rows


def _rows_of(table: Table, kept: Iterable[int]) -> Table:
    return Table(table.header, [table.rows[row] for row in kept])


def _some_rows(task: OneTable, kept: Sequence[int]) -> OneTable:
    return OneTable(_rows_of(task.table, kept), [task.entities[row] for row in kept])


def _some_pairs(
    task: TwoTables, left: Sequence[int], right: Sequence[int]
) -> TwoTables:
    lefts, rights = ({row: at for at, row in enumerate(rows)} for rows in (left, right))
    truth = frozenset(
        (lefts[i], rights[j]) for i, j in task.truth if i in lefts and j in rights
    )
    tables = _rows_of(task.left, left), _rows_of(task.right, right)
    return TwoTables(*tables, truth, task.one_to_one)


def _members(task: Task) -> list[list[int]]:
    """The rows of each thing."""
    whole = task if isinstance(task, OneTable) else as_one_table(task)
    rows: dict[Hashable, list[int]] = defaultdict(list)
    for row, entity in enumerate(whole.entities):
        rows[entity].append(row)
    return list(rows.values())


def thinned(task: Task, rng: random.Random, share: float = 0.1) -> Task:
    """Only that share of the things with several rows keeps more than one."""
    if isinstance(task, OneTable):
        kept = (rows if rng.random() < share else rows[:1] for rows in _members(task))
        return _some_rows(task, sorted(row for rows in kept for row in rows))
    dropped: tuple[set[int], set[int]] = (set(), set())
    for pair in sorted(task.truth):
        if rng.random() >= share:
            side = rng.randrange(2)
            dropped[side].add(pair[side])
    left, right = (
        [row for row in range(len(table.rows)) if row not in gone]
        for table, gone in zip((task.left, task.right), dropped, strict=True)
    )
    return _some_pairs(task, left, right)


def _with_typo(row: Sequence[str], rng: random.Random) -> list[str]:
    """One or two letters of its long words are dropped, doubled or replaced."""
    cells = list(row)
    for _ in range(rng.choice((1, 1, 2))):
        words = [
            (c, w) for c, cell in enumerate(cells) for w in LONG_WORD.finditer(cell)
        ]
        if words:
            c, word = rng.choice(words)
            at = rng.randrange(*word.span())
            typed = rng.choice(
                ("", 2 * cells[c][at], rng.choice(string.ascii_lowercase))
            )
            cells[c] = cells[c][:at] + typed + cells[c][at + 1 :]
    return cells


def mistyped(task: Task, rng: random.Random) -> Task:
    """Adds copies of a few rows with typing errors, which most labelled sets lack."""
    source = task.table if isinstance(task, OneTable) else task.right
    rows = rng.sample(range(len(source.rows)), len(source.rows) // 30 + 1)
    rows += rows[:1] * min(len(rows), 30)
    added = [_with_typo(source.rows[row], rng) for row in rows]
    if isinstance(task, OneTable):
        entities = [*task.entities, *(task.entities[row] for row in rows)]
        return OneTable(Table(source.header, [*source.rows, *added]), entities)
    truth = task.truth | set(enumerate(rows, len(task.left.rows)))
    left = Table(task.left.header, [*task.left.rows, *added])
    return TwoTables(left, task.right, truth, task.one_to_one)


def as_one_table(task: TwoTables) -> OneTable:
    """The two must have the same columns."""
    offset = len(task.left.rows)
    leaders = list(range(offset + len(task.right.rows)))

    def leader(row: int) -> int:
        while leaders[row] != row:
            row = leaders[row]
        return row

    for left, right in sorted(task.truth):
        leaders[leader(left)] = leader(offset + right)
    table = Table(task.left.header, [*task.left.rows, *task.right.rows])
    return OneTable(table, [leader(row) for row in range(len(leaders))])


def as_two_tables(task: OneTable, rng: random.Random) -> TwoTables:
    """Each thing has one row at most on the right, and up to two on the left."""
    left: list[int] = []
    right: list[int] = []
    truth = set()
    for rows in _members(task):
        rng.shuffle(rows)
        has_right = rng.random() < (0.8 if len(rows) > 1 else 0.5)
        for row in rows[has_right : has_right + 2]:
            if has_right:
                truth.add((len(left), len(right)))
            left.append(row)
        right += rows[:has_right]
    tables = _rows_of(task.table, left), _rows_of(task.table, right)
    return TwoTables(*tables, frozenset(truth))


def _with_rows(task: Task, kept: Iterable[int]) -> Task:
    """The rows of a right table are counted on from those of the left."""
    rows = sorted(set(kept))
    if isinstance(task, OneTable):
        return _some_rows(task, rows)
    offset = len(task.left.rows)
    left = [row for row in rows if row < offset]
    return _some_pairs(task, left, [row - offset for row in rows if row >= offset])


def cut(task: Task, things: int, rng: random.Random) -> Task:
    """So many things with their rows."""
    members = _members(task)
    rng.shuffle(members)
    return _with_rows(task, (row for rows in members[:things] for row in rows[:things]))


def _rivals(task: Task) -> dict[int, list[int]]:
    """Each left row's candidates, the likeliest first."""
    seen = probe.observe(task)
    offset = 0 if isinstance(task, OneTable) else len(task.left.rows)
    rivals = defaultdict(list)
    seen = seen[np.argsort(-probe.feature(seen, "LOG_ODDS"), kind="stable")]
    for left, right in zip(seen["left"].tolist(), seen["right"].tolist(), strict=True):
        rivals[left].append(offset + right)
    return rivals


def _hard_cases(
    task: Task, rivals: dict[int, list[int]], count: int, rng: random.Random
) -> Task:
    """So many rows, each with some of its likeliest candidates. People try out such tables."""
    rows = rng.sample(sorted(rivals), min(count, len(rivals)))
    near = [other for row in rows for other in rivals[row][:3] if rng.random() < 0.5]
    return _with_rows(task, rows + near)


def rows_in(task: Task) -> int:
    tables = [task.table] if isinstance(task, OneTable) else [task.left, task.right]
    return sum(len(table.rows) for table in tables)


class Copy(NamedTuple):
    share: float  # how much its tasks count in a fit, together
    tasks: list[Task]


def copies_of(task: Task, rng: random.Random) -> Iterator[Copy]:
    if rows_in(task) > MOST_ROWS:
        task = cut(task, len(_members(task)) * MOST_ROWS // rows_in(task), rng)
    other = (
        as_two_tables(task, rng) if isinstance(task, OneTable) else as_one_table(task)
    )
    for share, whole in ((1, task), (0.5, other)):
        yield Copy(share, [whole])
        yield Copy(share / 2, [thinned(whole, rng)])
        yield Copy(share / 4, [mistyped(thinned(whole, rng), rng)])
        yield Copy(share / 8, [cut(whole, 200, rng)])
        yield Copy(share / 16, [cut(whole, 30, rng)])
        rivals = _rivals(whole)
        for rows, count in HARD_COPIES.items():
            yield Copy(
                share / 6, [_hard_cases(whole, rivals, rows, rng) for _ in range(count)]
            )
