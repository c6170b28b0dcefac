"""Joins and de-duplicates data frames, on one column or several."""

import math
from collections.abc import Hashable, Mapping, Sequence
from typing import Any, Literal, NamedTuple, TypeVar, Unpack

import numpy as np

from . import _core
from ._advice import check_bounds, warn
from ._frames import Frame, distinct_names, frame_of, with_suffix
from ._pairs import Keep, own_positions, read_keep
from ._settings import SearchOptions, Settings, methods, read
from ._tables import Names, block_names, block_strings, check_pairing, strings_of

DataFrame = TypeVar("DataFrame")
OwnMethod = str | Mapping[str, Any] | None
On = Names | Mapping[Any, OwnMethod]
How = Literal["inner", "left", "right", "outer", "full"]
Columns = tuple[tuple[Settings | None, _core.Strings, _core.Strings], ...]

# The binding's record of a joined pair.
_JOINED = np.dtype(
    [("left", np.intp), ("right", np.intp), ("distance", "f8"), ("similarity", "f8")],
    align=True,
)
# Whether each keeps the unmatched rows of the left frame, and of the right.
_HOWS = {
    "inner": (False, False),
    "left": (True, False),
    "right": (False, True),
    "outer": (True, True),
    "full": (True, True),
}


class _Pick(NamedTuple):
    name: Hashable
    method: OwnMethod = None


def _pick(name: Hashable, frame: Frame) -> _Pick:
    """Reads "name=spec", unless a column has all of that as its name."""
    if isinstance(name, str) and name not in frame.names:
        for at, letter in enumerate(name):
            if letter == "=" and name[:at] in frame.names:
                return _Pick(name[:at], name[at + 1 :])
    return _Pick(name)


def _picks(on: On, frame: Frame) -> list[_Pick]:
    if isinstance(on, Mapping):
        return [_Pick(*item) for item in on.items()]
    return [_pick(name, frame) for name in frame.listed(on)]


def _own_settings(own: str | Mapping[str, Any], shared: Mapping[str, Any]) -> Settings:
    """The call's text options and bounds fill in what a column leaves open."""
    if not isinstance(own, str | Mapping):
        raise TypeError(
            "a column takes a spec, a dict of keywords or None, not "
            f"{type(own).__name__}"
        )
    options = {} if isinstance(own, str) else dict(own)
    method = own if isinstance(own, str) else options.pop("method", "osa")
    alone = read(method, options, SearchOptions)
    inherited = [key for key in ("ignore", "unit") if key not in alone.keys]
    if not alone.is_bounded:
        inherited += ["max", "max_dist", "min_similarity"]
    options |= {key: shared[key] for key in inherited if key in shared}
    return read(method, options, SearchOptions)


def _counting_short(settings: Settings) -> Settings:
    """Under short=inf, a value shorter than q would not even match its equal."""
    method = methods()[settings.spec.partition(":")[0].strip().lower()]
    if "short" in method.keys and "short" not in settings.keys:
        return settings.with_key("short=count")
    return settings


def _compared(
    frames: Sequence[Frame],
    picks: Sequence[list[_Pick]],
    shared: Settings,
    options: Mapping[str, Any],
) -> Columns:
    check_pairing(picks)
    columns = []
    for pair in zip(*picks, strict=True):
        own = [pick.method for pick in pair if pick.method is not None]
        if own and own[0] != own[-1]:
            raise ValueError(
                f"{pair[0].name!r} has the method {own[0]!r}, and {pair[-1].name!r} "
                f"has {own[-1]!r}: give it once"
            )
        settings = _counting_short(_own_settings(own[0], options) if own else shared)
        check_bounds(settings)
        names = [pick.name for pick in pair]
        columns.append((settings, *strings_of(frames, names, settings.unit)))
    return tuple(columns)


def _blocks(frames: Sequence[Frame], names: Sequence[list[Any]]) -> Columns:
    return tuple((None, *sides) for sides in block_strings(frames, names))


def _job(shared: Settings) -> Settings:
    """Without bounds, which the columns have already."""
    return Settings("osa", shared.threads, shared.progress)


def _read_keep(keep: Keep, one_to_one: bool, columns: Columns) -> tuple[int, int]:
    kept = read_keep(keep)
    if one_to_one:
        if keep != "best":
            raise ValueError("one_to_one chooses the pairs itself: leave keep out")
        return _core.KEEP_ONE_TO_ONE, 1
    if not any(settings and settings.is_bounded for settings, _, _ in columns):
        advice = (
            "give max_dist or min_similarity; max_dist=math.inf says that any "
            "distance will do"
        )
        if keep == "all":
            raise ValueError(f"keep='all' needs a bound: {advice}")
        warn(f"each row gets its closest match however far that is: {advice}")
    return kept


def _with_unmatched(joined: Any, frames: Sequence[Frame], how: str) -> Any:
    """A left row keeps its place, and right ones come last."""
    for side, frame, is_kept in zip(("left", "right"), frames, _HOWS[how], strict=True):
        if is_kept:
            rows = np.setdiff1d(np.arange(len(frame.data)), joined[side])
            unmatched = np.full(
                len(rows), np.array((-1, -1, math.nan, math.nan), _JOINED)
            )
            unmatched[side] = rows
            joined = np.concatenate([joined, unmatched])
            if side == "left":
                joined = joined[np.argsort(joined["left"], kind="stable")]
    return joined


def _side_by_side(
    joined: Any, frames: Sequence[Frame], suffixes: Sequence[str], scores: list[str]
) -> Any:
    left, right = frames
    both = set(left.names) & set(right.names)
    suffixed = [
        with_suffix(name, suffix) if name in both else name
        for frame, suffix in zip(frames, suffixes, strict=True)
        for name in frame.names
    ]
    names = distinct_names([*suffixed, *scores])
    parts = [
        left.rows(joined["left"].copy(), names[: len(left.names)]),
        right.rows(joined["right"].copy(), names[len(left.names) : len(suffixed)]),
    ]
    added = zip(names[len(suffixed) :], scores, strict=True)
    return left.beside(parts, {name: joined[score].copy() for name, score in added})


def merge(
    left: DataFrame,
    right: DataFrame,
    on: On = None,
    how: How = "inner",
    *,
    left_on: On = None,
    right_on: On = None,
    method: str = "osa",
    block: Names = None,
    left_block: Names = None,
    right_block: Names = None,
    keep: Keep = "best",
    one_to_one: bool = False,
    similarity: bool = False,
    exclude_self: bool = False,
    suffixes: tuple[str, str] = ("_left", "_right"),
    **options: Unpack[SearchOptions],
) -> DataFrame:
    """Each left row beside its closest right row, and then their distance.

    on: a column, a list of them, or a dict that gives each its own spec or keywords.
        Rows match if every column is within its bound, and their distance is the sum.
        A missing or blank value matches nothing. `left_on` and `right_on` replace it
        for one frame, and pair up in order.
    how: which unmatched rows stay: none, or those of "left", "right" or both ("outer").
    block: columns in which rows must be equal; `left_block` and `right_block` add pairs.
    keep: the "best" match, the "ties" for it, a number of nearest ones, or "all".
    one_to_one: uses each row of either frame at most once: as many pairs as the bounds
        allow, and among those the least total distance.
    similarity: adds the mean similarity of the columns, and ranks by it.
    exclude_self: for a frame that is given twice: no row matches itself.

    >>> import pandas as pd
    >>> typed = pd.DataFrame({"name": ["Jon Reed", "Joan Reed"]})
    >>> known = pd.DataFrame({"name": ["Jon Reed", "Joanna Reed"]})
    >>> merge(typed, known, on="name", max_dist=2, one_to_one=True)
       name_left   name_right  distance
    0   Jon Reed     Jon Reed       0.0
    1  Joan Reed  Joanna Reed       2.0
    """
    frames = [frame_of(left, "left"), frame_of(right, "right")]
    if frames[0].library is not frames[1].library:
        raise TypeError("one frame is of pandas and one of Polars: convert either")
    if how not in _HOWS:
        raise ValueError(f"how takes 'inner', 'left', 'right' or 'outer', not {how!r}")
    if isinstance(suffixes, str) or len(suffixes) != len(frames):
        raise ValueError("suffixes takes two, as in ('_left', '_right')")
    shared = read(method, options, SearchOptions)
    picks = [
        _picks(on if own is None else own, frame)
        for frame, own in zip(frames, (left_on, right_on), strict=True)
    ]
    blocks = block_names(frames, block, (left_block, right_block))
    columns = _compared(frames, picks, shared, options) + _blocks(frames, blocks)
    kept = _read_keep(keep, one_to_one, columns)
    _, x, table = columns[0]
    excluded = own_positions(x, len(table)) if exclude_self else None
    found = _core.records_join(_job(shared), columns, kept, similarity, excluded)
    joined = _with_unmatched(np.frombuffer(found, _JOINED), frames, how)
    scores = ["distance", "similarity"] if similarity else ["distance"]
    merged: DataFrame = _side_by_side(joined, frames, suffixes, scores)
    return merged


def dedupe(
    frame: DataFrame,
    on: On,
    *,
    method: str = "osa",
    block: Names = None,
    unique: bool = False,
    **options: Unpack[SearchOptions],
) -> DataFrame:
    """The frame with the column "group", which counts from 1.

    Rows share a group if a chain of matching rows links them. `on` and `block` are as
    for `merge`, but a column without a bound must be at distance 0. `unique` keeps only
    the first row of each group.

    >>> import pandas as pd
    >>> firms = pd.DataFrame({"name": ["Corvo", "Acme", "CORVO."]})
    >>> dedupe(firms, on="name", ignore="style")["group"].tolist()
    [1, 2, 1]
    """
    table = frame_of(frame, "frame")
    shared = read(method, options, SearchOptions)
    columns = _compared([table], [_picks(on, table)], shared, options)
    columns += _blocks([table], [table.listed(block)])
    groups = np.empty(len(table.data), np.intp)
    _core.records_groups(_job(shared), columns, groups)
    rows = np.unique(groups, return_index=True)[1] if unique else np.arange(len(groups))
    name = distinct_names([*table.names, "group"])[-1]
    grouped: DataFrame = table.with_column(name, groups + 1, rows)
    return grouped
