"""Links the rows of two tables, or groups those of one, without settings."""

import math
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field, fields
from typing import Any, Protocol, Unpack, overload

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._frames import read_streams, spell_flags_alike
from ._link_columns import LinkColumn, has_names, link_columns, table_of
from ._pairs import Indices
from ._problems import listener, naming_columns
from ._record_columns import On
from ._settings import RunOptions, Settings, read, read_number
from ._tables import Names, Table, block_names, compared_names, labels_of
from ._values import ArrowStream, Column, column

Scores = NDArray[np.float64]


class _DataFrame(Protocol):
    @property
    def columns(self) -> Any: ...


NamedColumns = _DataFrame | Mapping[Any, Any] | ArrowStream

# sd_link, whose SD_NO_MATCH reads as -1.
_LINK = np.dtype(
    [("index", np.intp), ("score", "f8"), ("runner_up", "f8"), ("linked", "?")],
    align=True,
)


class _Result:
    def __setstate__(self: Any, state: Mapping[str, Any]) -> None:
        """The fields that an older pickle lacks get their defaults."""
        for each in fields(self):
            if callable(each.default_factory):
                vars(self)[each.name] = each.default_factory()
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


@dataclass(frozen=True, eq=False)
class Groups(_Result):
    """Row i is in group[i], which counts from 0 in the order of the first rows.

    best: for each row, the position of the other row that scores highest, or -1. It may
        be in another group.
    score, runner_up, parts: for each row and its `best`, as in `Links`.
    weights, min_score, kinds: as in `Links`.
    """

    group: Indices
    best: Indices
    score: Scores
    runner_up: Scores
    parts: dict[Hashable, Scores]
    weights: dict[Hashable, float]
    min_score: float
    kinds: dict[Hashable, str] = field(default_factory=dict)


def _read_job(min_score: float | None, options: Mapping[str, Any]) -> Settings:
    job = read("osa", options, RunOptions)  # the method is not used
    if min_score is None:
        return job
    threshold = read_number("min_score", min_score)
    if not 0 <= threshold <= 1:
        raise ValueError(f"min_score must be from 0 to 1, not {min_score}")
    return job._replace(min_similarity=threshold)


class _Found:
    """What the library gives for every left row."""

    def __init__(
        self,
        job: Settings,
        tables: Sequence[Table],
        columns: Sequence[LinkColumn],
        keep: int,
    ) -> None:
        given = tuple((each.settings, *each.sides) for each in columns)
        roles = bytes(each.role for each in columns)
        headings = column([each.heading for each in columns], _core.UNIT_BYTE, "names")
        names = [list(its) for its in zip(*(c.names for c in columns), strict=True)]
        labels = labels_of(tables, names)
        with naming_columns(labels):
            found = _core.link(
                job, given, roles, headings, keep, len(tables) == 1, listener(labels)
            )
        self._threshold, rows, weights, parts, group, self._kinds = found
        self._weights = np.frombuffer(weights).tolist()
        self._parts = np.frombuffer(parts).reshape(-1, len(columns))
        self._compared = {
            name: at
            for at, name in enumerate(names[0])
            if not math.isnan(self._weights[at])
        }
        self.partners = {name: names[-1][at] for name, at in self._compared.items()}
        self.rows = np.frombuffer(rows, _LINK)
        self.group = np.frombuffer(group, np.intp).copy()

    def evidence(self, positions: Indices) -> dict[str, Any]:
        """The fields that `Links` and `Groups` share, for those rows."""
        compared = self._compared
        return {
            "score": self.rows["score"][positions],
            "runner_up": self.rows["runner_up"][positions],
            "parts": {
                name: self._parts[positions, at] for name, at in compared.items()
            },
            "weights": {name: self._weights[at] for name, at in compared.items()},
            "min_score": self._threshold,
            "kinds": {name: self._kinds[at] for name, at in compared.items()},
        }


def _link_two(
    left: Any,
    right: Any,
    on: On = None,
    one_to_one: bool = False,
    min_score: float | None = None,
    *,
    left_on: On = None,
    right_on: On = None,
    block: Names = None,
    left_block: Names = None,
    right_block: Names = None,
    **options: Unpack[RunOptions],
) -> Links:
    job = _read_job(min_score, options)
    if not isinstance(one_to_one, bool | np.bool_):  # such as a threshold in its place
        raise TypeError(f"one_to_one takes True or False, not {one_to_one!r}")
    tables = [table_of(left, "left"), table_of(right, "right")]
    spell_flags_alike(tables)
    names = compared_names(on, (left_on, right_on))
    blocks = block_names(tables, block, (left_block, right_block))
    keep = _core.KEEP_ONE_TO_ONE if one_to_one else _core.KEEP_BEST
    found = _Found(job, tables, link_columns(tables, names, blocks), keep)
    linked = np.flatnonzero(found.rows["linked"])
    chosen = found.rows["index"][linked]
    return Links(linked, chosen, partners=found.partners, **found.evidence(linked))


def _link_one(
    table: Any,
    on: On = None,
    min_score: float | None = None,
    *,
    block: Names = None,
    **options: Unpack[RunOptions],
) -> Groups:
    for keyword in ("one_to_one", "left_on", "right_on", "left_block", "right_block"):
        if keyword in options:
            raise TypeError(f"{keyword} is for two tables")
    job = _read_job(min_score, options)
    rows = table_of(table, "table")
    columns = link_columns([rows], [[on]], [rows.listed(block)])
    found = _Found(job, [rows], columns, _core.KEEP_BEST)
    every = np.arange(len(found.rows))
    return Groups(found.group, found.rows["index"].copy(), **found.evidence(every))


# For Python's own messages about arguments.
_link_two.__qualname__ = _link_one.__qualname__ = "link"


def _gives_methods(given: object) -> bool:
    """Whether it is a dict of specs, keywords or None, and so holds no columns."""
    return (
        isinstance(given, Mapping)
        and len(given) > 0
        and all(
            isinstance(each, str | None)
            or (isinstance(each, Mapping) and all(isinstance(k, str) for k in each))
            for each in given.values()
        )
    )


def _has_right(arguments: Sequence[Any]) -> bool:
    """Whether the second argument is a table, and not the names of columns."""
    if len(arguments) < 2 or arguments[1] is None:
        return False
    first, second = arguments[:2]
    is_on = isinstance(second, str | int | list | tuple) or _gives_methods(second)
    return not (has_names(first) and is_on)


@overload
def link(
    left: NamedColumns,
    right: NamedColumns,
    on: On = None,
    one_to_one: bool = False,
    min_score: float | None = None,
    *,
    left_on: On = None,
    right_on: On = None,
    block: Names = None,
    left_block: Names = None,
    right_block: Names = None,
    **options: Unpack[RunOptions],
) -> Links: ...
@overload
def link(
    table: NamedColumns,
    on: On = None,
    min_score: float | None = None,
    *,
    block: Names = None,
    **options: Unpack[RunOptions],
) -> Groups: ...
@overload
def link(
    table: Column,
    on: None = None,
    min_score: float | None = None,
    **options: Unpack[RunOptions],
) -> Groups: ...
@overload
def link(
    left: Column,
    right: Column,
    on: None = None,
    one_to_one: bool = False,
    min_score: float | None = None,
    **options: Unpack[RunOptions],
) -> Links: ...
def link(*arguments: Any, **keywords: Any) -> Links | Groups:
    """Finds the rows that mean the same, with no method, weight or threshold from you.

    link(left, right, on=None, one_to_one=False, min_score=None) gives `Links`, in which
    each left row has at most one right row.
    link(table, on=None, min_score=None) gives `Groups`.

    A table is a frame of pandas or Polars, anything with an Arrow stream, a dict of
    columns, or just one column.

    on: a column, a list of them, or a dict that gives each a spec or keywords, as for
        `merge`. The spec says how to compare the column, and no pair outside its bound is
        linked. None leaves a column to `link`. Without `on`, the columns of two tables
        pair by name or by what they hold, and row numbers are left out.
    one_to_one: uses each right row at most once; the surest pairs come first.
    min_score: from 0 to 1, in place of the threshold that it would choose.
    left_on, right_on, block, left_block, right_block: as for `merge`.
    threads, progress: as in `Options`.

    >>> links = link(["Corvo Inc.", "Quayle", "ACME PAPER"], ["Acme Paper", "Corvo Inc"])
    >>> links.left, links.right
    (array([0, 2]), array([1, 0]))
    >>> link(["Corvo Inc.", "Acme Paper", "CORVO INC"]).group
    array([0, 1, 0])
    """
    given, count = read_streams([*arguments, *keywords.values()]), len(arguments)
    arguments = tuple(given[:count])
    keywords = dict(zip(keywords, given[count:], strict=True))
    if "left" in keywords or "right" in keywords or _has_right(arguments):
        return _link_two(*arguments, **keywords)
    return _link_one(*arguments, **keywords)
