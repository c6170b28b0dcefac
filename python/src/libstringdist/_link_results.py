"""What `link` and a linker give."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field, fields
from typing import Any, NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from ._frame_kinds import Frame
from ._grouped import Finish, grouped_frame
from ._pairs import Indices
from ._review import Review
from ._side_by_side import SUFFIXES, How, check_layout, side_by_side
from ._stack import Stack

Scores = NDArray[np.float64]


class LabelReport(NamedTuple):
    """How well the scores agree with the labels.

    given: how many labels say yes or no.
    found: how many of those have both their rows in the tables.
    precision, recall: from 0 to 1, or NaN. Each label is scored by what the others teach.
    """

    given: int
    found: int
    precision: float
    recall: float


class Inputs(NamedTuple):
    tables: Sequence[Any]  # two frames, or one frame or `Stack`
    kind: Frame
    review: Review


class _Result:
    __slots__ = ("_kept_inputs",)  # which is no field, and stays out of a pickle

    def _keeping(self, inputs: Inputs) -> Self:
        object.__setattr__(self, "_kept_inputs", inputs)
        return self

    def _inputs(self) -> Inputs:
        inputs: Inputs | None = getattr(self, "_kept_inputs", None)
        if inputs is None:
            raise ValueError(
                "a result that was pickled or copied has no tables: call review() and "
                "to_frame() on the one that link gave"
            )
        return inputs

    def review(self, n: int = 50) -> Any:
        """The `n` pairs whose answers would teach most, and at most 1,000.

        It is a frame of the tables' kind, or else a dict of lists. Put yes or no in its
        column "match", and pass it as `labels`. "left_row" and "right_row" count from 1.
        """
        inputs = self._inputs()
        return inputs.review.frame(inputs.kind, n)

    def __getstate__(self) -> dict[str, Any]:
        return vars(self)

    def __setstate__(self: Any, state: Mapping[str, Any]) -> None:
        """The fields that an older pickle lacks get their defaults."""
        for each in fields(self):
            factory = each.default_factory
            vars(self)[each.name] = factory() if callable(factory) else each.default
        vars(self).update(state)


@dataclass(frozen=True, eq=False)
class Links(_Result):
    """Row left[i] of the left table is linked to row right[i], in the order of `left`.

    score: for each pair, from 0 to 1.
    runner_up: for each pair, the score of its left row's next best candidate, or 0.
    parts: by column, its part of each pair's score; below 0 where it speaks against.
    weights: by column, its share of what tells matches from other pairs. It has the
        columns that were compared, under their names in the left table.
    min_score: the threshold that was used.
    kinds: by column, what it was taken to hold, in words for a person.
    partners: by column, the column of the right table that it was compared with. A name
        such as "first+last", here or as a key, stands for columns that were joined.
    labels: a `LabelReport`, or None if no label says yes or no.

    Its pickle has these fields, but not the tables that `review` and `to_frame` need.
    """

    left: Indices
    right: Indices
    score: Scores
    runner_up: Scores
    parts: dict[Hashable, Scores]
    weights: dict[Hashable, float]
    min_score: float
    kinds: dict[Hashable, str] = field(default_factory=dict)
    partners: dict[Hashable, Hashable] = field(default_factory=dict)
    labels: LabelReport | None = None

    def to_frame(
        self, how: How = "inner", *, suffixes: tuple[str, str] = SUFFIXES
    ) -> Any:
        """Each left row beside its right row, and then their "score".

        It is a frame of the tables' kind, or else a dict of lists. `how` and `suffixes`
        are as for `merge`.

        >>> links = link(["Corvo Inc.", "Quayle"], ["Acme", "Corvo Inc"])
        >>> links.to_frame("left")["value_right"]
        ['Corvo Inc', None]
        """
        check_layout(how, suffixes)
        pairs = {"left": self.left, "right": self.right, "score": self.score}
        return side_by_side(self._inputs().tables, pairs, how, suffixes)


@dataclass(frozen=True, eq=False)
class Groups(_Result):
    """Row i is in group[i], which counts from 0 in the order of the first rows.

    best: for each row, the position of the other row that scores highest, or -1. It may
        be in another group.
    score, runner_up, parts: for each row and its `best`, as in `Links`.
    weights, min_score, kinds, labels: as in `Links`.
    source: for a list of tables, the position in it of each row's table; else None.
        The rows of each table follow those of the one before.
    """

    group: Indices
    best: Indices
    score: Scores
    runner_up: Scores
    parts: dict[Hashable, Scores]
    weights: dict[Hashable, float]
    min_score: float
    kinds: dict[Hashable, str] = field(default_factory=dict)
    labels: LabelReport | None = None
    source: Indices | None = None

    def to_frame(self, *, merge: bool = False, canonical: bool = False) -> Any:
        """The table with the column "group", which counts from 1, as `dedupe` gives it.

        merge: gives one row for each group instead, and their "count". Each column has
            the group's commonest value that is not blank, and the first among ties.
            For a list of tables, "source" lists those of the group, as in "0, 2".
        canonical: adds that value as NAME_canonical, for each compared column.

        >>> link(["CORVO INC", "Acme", "Corvo Inc.", "Corvo Inc."]).to_frame(merge=True)
        {'value': ['Corvo Inc.', 'Acme'], 'count': [3, 1]}
        """
        finish = Finish(merge, canonical)
        (table,) = self._inputs().tables
        compared = [table.positions(name) for name in self.weights]
        frame = table.as_frame() if isinstance(table, Stack) else table
        return grouped_frame(frame, self.group, compared, finish, self.source)
