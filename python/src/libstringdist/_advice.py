"""Warns of the settings and values of a lookup that the caller cannot have meant."""

import math

from . import _core
from ._pairs import Keep
from ._problems import listener, warn
from ._settings import Settings

Blanks = tuple[int, int]  # how many strings are missing, and how many empty

_HEAR = listener()
_OF_BOUNDS = _core.SLIP_LOOSE_BOUND | _core.SLIP_FRACTION_OF_EDIT


def _check(
    method: Settings, bounds: Settings, wanted: int, *values: _core.Strings
) -> None:
    _core.find_slips(
        method, bounds.max_dist, bounds.min_similarity, wanted, _HEAR, *values
    )


def check_bounds(method: Settings, bounds: Settings | None = None) -> None:
    """`bounds` are a query's, which replace those of `method`."""
    _check(method, bounds or method, _OF_BOUNDS)


def has_odd_bounds(settings: Settings) -> bool:
    """Whether `check_bounds` would warn."""
    heard: list[object] = []
    _core.find_slips(
        settings, settings.max_dist, settings.min_similarity, _OF_BOUNDS, heard.append
    )
    return bool(heard)


def check_keep(keep: Keep, query: Settings) -> None:
    """For a table that has no bounds of its own."""
    if keep == "all":
        _check(query, query, _core.SLIP_ALL_PAIRS)


def check_groups(method: Settings, bounds: Settings, table: _core.Strings) -> None:
    _check(method, bounds, _core.SLIP_ONE_GROUP, table)


def check_values(method: Settings, values: _core.Strings, name: str) -> None:
    """For those that the method cannot read, or probably misreads."""
    if method.writer:
        wanted, hear = _core.SLIP_UNREADABLE | _core.SLIP_CONTRARY, listener([[name]])
        _core.find_slips(method, math.nan, math.nan, wanted, hear, values)


def check_blanks(match_missing: bool | None, x: Blanks | None, table: Blanks) -> None:
    """Without `x`, the table is joined with itself."""
    remedies = {
        "missing": "pass match_missing=False",
        "empty": "turn them into None and pass match_missing=False",
    }
    queries = table if x is None else x
    for (kind, remedy), left, right in zip(
        remedies.items(), queries, table, strict=True
    ):
        if left * right > 1 and (kind == "empty" or match_missing is None):
            held = f"the table has {right:,}"
            held = held if x is None else f"x has {left:,} and {held}"
            warn(
                f"{held} {kind} strings, which match each other: {remedy}, or "
                "match_missing=True if that is meant"
            )
