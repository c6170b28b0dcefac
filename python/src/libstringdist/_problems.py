"""The library's warnings and failures, with the names of the caller's columns."""

import inspect
import warnings
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple

from . import _core

Location = tuple[str | None, int, int]  # the argument, column and row; -1 for none
Listener = Callable[[tuple[Any, ...]], object]
# How messages name a column or a table. A function also names its row, unless that is -1.
Caption = str | Callable[[int], str]
Captions = Sequence[Sequence[Caption]]  # for each table, of its columns

_MOST_SHOWN = 60
_A_SHARE = (
    "a share such as min_similarity=0.8; max_dist=math.inf says that any distance "
    "will do"
)
# For any other slip, the library's advice holds in Python too.
_REMEDIES = {
    _core.SLIP_LOOSE_BOUND: f"tighten it, or give {_A_SHARE}",
    _core.SLIP_NO_BOUND: f"give max_dist, or {_A_SHARE}",
    _core.SLIP_ALL_PAIRS: f"give max_dist, or {_A_SHARE}",
    _core.SLIP_ONLY_ROW_NUMBERS: "name one with on= to compare it all the same",
    _core.SLIP_UNCLEAR_NAME: "rename one, or pair them with left_on and right_on",
    _core.SLIP_NOTHING_LINKED: (
        "if some rows do match, name the columns that show it with on=, or lower "
        "min_score"
    ),
    _core.SLIP_ALL_LINKED: "raise min_score, or name columns that tell rows apart with on=",
    _core.SLIP_HUGE_GROUP: (
        "if its rows do not belong together, raise min_score, or turn a value that "
        "stands for a missing one into None"
    ),
    _core.SLIP_INDISTINCT_ROWS: "compare a column that can, such as a name, with on=",
    _core.SLIP_OTHER_SCRIPT: (
        "transliterate one of the tables, or name only the other columns with on="
    ),
}


class Problem(NamedTuple):
    """sd_problem, as the binding gives it."""

    slip: int
    what: str
    advice: str
    values: int
    at: Location
    value: bytes | None
    other_at: Location
    other_value: bytes | None

    def message(self, captions: Captions = (), labels: Sequence[Caption] = ()) -> str:
        """`labels` has a caption for each table of labels."""
        parts = [
            _name(captions, labels, self.at, self.value),
            self.what,
            _name(captions, labels, self.other_at, self.other_value),
            f"({self.values:,} such values)" if self.values > 1 else "",
        ]
        advice = _REMEDIES.get(self.slip, self.advice)
        return " ".join(filter(None, parts)) + (f": {advice}" if advice else "")


def row_of(caption: Caption, row: int) -> str:
    if callable(caption):
        return caption(row)
    return caption if row < 0 else f"row {row} of {caption}"


def _name(
    captions: Captions, labels: Sequence[Caption], at: Location, value: bytes | None
) -> str:
    argument, column, row = at
    if argument is None:  # the settings, perhaps of one among several columns
        is_one_of_several = column >= 0 and any(len(its) > 1 for its in captions)
        return f"{row_of(captions[0][column], -1)}:" if is_one_of_several else ""
    named = labels if argument == "labels" else captions[-(argument == "right")]
    name = row_of(named[column], row)
    if value is None:
        return name
    return f"{value.decode(errors='replace')[:_MOST_SHOWN]!r} in {name}"


def warn(message: str) -> None:
    """Points at the first caller outside the package."""
    level, frame = 1, inspect.currentframe()
    while frame and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(message, RuntimeWarning, stacklevel=level)


def listener(
    captions: Captions = (),
    labels: Sequence[Caption] = (),
    refused: Mapping[int, str] | None = None,
    expected: int = 0,
) -> Listener:
    """Warns of each slip that is not `expected`, but fails in these words for the `refused`."""

    def hear(parts: tuple[Any, ...]) -> None:
        slip = Problem(*parts)
        if refused and slip.slip in refused:
            raise ValueError(slip._replace(what=refused[slip.slip]).message())
        if not slip.slip & expected:
            warn(slip.message(captions, labels))

    return hear


@contextmanager
def naming_columns(
    captions: Captions, labels: Sequence[Caption] = ()
) -> Iterator[None]:
    """For a call on tables, whose errors have positions that the caller never saw."""
    try:
        yield
    except ValueError as error:
        problem = Problem(*parts) if (parts := vars(error).get("_problem")) else None
        # A callback's own call of the library may have failed, with other arguments.
        if not problem or (problem.at[0] and problem.at[1] < 0):
            raise
        raise ValueError(problem.message(captions, labels)) from None
