"""Warnings of settings that cannot be what the caller meant."""

import inspect
import math
import sys
import warnings

from . import _core
from ._pairs import Keep
from ._settings import Settings

Blanks = tuple[int, int]  # how many strings are missing, and how many empty

# Among fewer strings, it may be no slip that all are within the bound.
_FEWEST_TO_JUDGE = 10
_ANY_LENGTH = sys.maxsize
_SHARE = "a share such as min_similarity=0.8"


def warn(message: str) -> None:
    """Points at the first caller outside the package."""
    level, frame = 1, inspect.currentframe()
    while frame and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(message, RuntimeWarning, stacklevel=level)


def check_bounds(method: Settings, bounds: Settings | None = None) -> None:
    """`bounds` are a query's, which replace those of `method`."""
    bounds = bounds or method
    max_dist, least = bounds.max_dist, bounds.min_similarity
    if max_dist == math.inf or (math.isnan(max_dist) and math.isnan(least)):
        return
    passing = _core.judge_bounds(method, max_dist, least, _ANY_LENGTH)
    name = method.spec.partition(":")[0]
    if passing == _core.PASSING_ALL:
        warn(
            f"under {name}, every pair is within this bound: tighten it, or give "
            f"{_SHARE}; max_dist=math.inf says that any distance will do"
        )
    elif passing == _core.PASSING_ZERO:
        warn(
            f"{name} counts whole edits, so max_dist={max_dist:g} admits only "
            f"distance 0: give a whole number, or {_SHARE}"
        )


def check_keep(keep: Keep, query: Settings) -> None:
    """For a table that has no bounds of its own."""
    if keep == "all" and not query.is_bounded:
        warn(
            "without a bound, every query matches every entry: give max_dist, or "
            f"{_SHARE}; max_dist=math.inf says that any distance will do"
        )


def check_groups(method: Settings, bounds: Settings, count: int, longest: int) -> None:
    """Unlike a lookup, which still ranks, groups are ruined by any bound that wide."""
    longest = longest if count >= _FEWEST_TO_JUDGE and longest > 0 else _ANY_LENGTH
    passing = _core.judge_bounds(
        method, bounds.max_dist, bounds.min_similarity, longest
    )
    if count > 1 and passing == _core.PASSING_ALL:
        cause = "within this bound" if bounds.is_bounded else "close, without a bound"
        warn(
            f"every pair is {cause}, so the entries form one group: give a small "
            f"max_dist, or {_SHARE}"
        )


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
