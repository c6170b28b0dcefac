"""Answers the tool's reviews from the truth, and judges what the answers left alone."""

from collections.abc import Collection, Hashable, Sequence

import numpy as np

from .examples import are_matches
from .tasks import Accuracy, OneTable, Pair, Table, Task, TwoTables


def pairs_in(review: Table) -> list[Pair]:
    """As rows from 0."""
    left, right = (review.header.index(name) for name in ("left_row", "right_row"))
    return [(int(row[left]) - 1, int(row[right]) - 1) for row in review.rows]


def answered(review: Table, task: Task) -> Table:
    lefts, rights = np.array(pairs_in(review), np.intp).reshape(-1, 2).T
    at = review.header.index("match")
    rows = zip(review.rows, are_matches(task, lefts, rights), strict=True)
    return Table(
        review.header,
        [[*row[:at], "yes" if same else "no", *row[at + 1 :]] for row, same in rows],
    )


def judge_other_pairs(
    task: TwoTables, pairs: Sequence[Pair], labelled: Collection[Pair]
) -> Accuracy:
    """Without the rows that a label names."""
    lefts, rights = {i for i, _ in labelled}, {j for _, j in labelled}

    def others(among: Collection[Pair]) -> list[Pair]:
        return [(i, j) for i, j in among if i not in lefts and j not in rights]

    rest = TwoTables(task.left, task.right, frozenset(others(task.truth)))
    return rest.judge(others(pairs))


def judge_other_rows(
    task: OneTable, groups: Sequence[Hashable], labelled: Collection[Pair]
) -> Accuracy:
    """The same for one table."""
    named = {row for pair in labelled for row in pair}
    others = [row for row in range(len(groups)) if row not in named]
    rest = OneTable(task.table, [task.entities[row] for row in others])
    return rest.judge([groups[row] for row in others])
