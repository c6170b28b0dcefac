"""The library's warnings and failures, with the names of the caller's columns."""

import inspect
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple

from . import _core

Location = tuple[str | None, int, int]  # the argument, column and row; -1 for none
Listener = Callable[[tuple[Any, ...]], object]
Labels = Sequence[Sequence[str]]  # for each table, how messages name its columns

_MOST_SHOWN = 60
# For any other slip, the library's advice holds in Python too.
_REMEDIES = {
    _core.SLIP_ONLY_ROW_NUMBERS: "name one with on= to compare it all the same",
    _core.SLIP_UNCLEAR_NAME: "pair them with left_on and right_on",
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

    def message(self, labels: Labels = ()) -> str:
        parts = [
            _name(labels, self.at, self.value),
            self.what,
            _name(labels, self.other_at, self.other_value),
            f"({self.values:,} such values)" if self.values > 1 else "",
        ]
        advice = _REMEDIES.get(self.slip, self.advice)
        return " ".join(filter(None, parts)) + (f": {advice}" if advice else "")


def _name(labels: Labels, at: Location, value: bytes | None) -> str:
    argument, column, row = at
    if argument is None:
        return ""
    name = labels[-1 if argument == "right" else 0][column]
    name = name if row < 0 else f"row {row} of {name}"
    if value is None:
        return name
    return f"{value.decode(errors='replace')[:_MOST_SHOWN]!r} in {name}"


def warn(message: str) -> None:
    """Points at the first caller outside the package."""
    level, frame = 1, inspect.currentframe()
    while frame and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(message, RuntimeWarning, stacklevel=level)


def listener(labels: Labels = (), refused: int = 0) -> Listener:
    """Warns of each slip that it hears of, but raises an error for the `refused`."""

    def hear(parts: tuple[Any, ...]) -> None:
        slip = Problem(*parts)
        if slip.slip & refused:
            raise ValueError(slip.message(labels))
        warn(slip.message(labels))

    return hear


@contextmanager
def naming_columns(labels: Labels) -> Iterator[None]:
    """For a call on tables, whose errors have positions that the caller never saw."""
    try:
        yield
    except ValueError as error:
        problem = Problem(*parts) if (parts := vars(error).get("_problem")) else None
        # A callback's own call of the library may have failed, with other arguments.
        if not problem or (problem.at[0] and problem.at[1] < 0):
            raise
        raise ValueError(problem.message(labels)) from None
