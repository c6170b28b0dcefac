"""Joins and de-duplicates data frames, on one column or several."""

import math
from collections.abc import Sequence
from typing import Any, Literal, TypeVar, Unpack

import numpy as np

from . import _core
from ._frames import (
    Frame,
    distinct_names,
    frame_of,
    kind_of_result,
    read_streams,
    spell_flags_alike,
    with_suffix,
)
from ._pairs import Keep, own_positions, read_keep
from ._problems import listener, naming_columns
from ._record_columns import On, picks_of, read_call, record_columns
from ._settings import SearchOptions, Settings
from ._tables import Names, block_names, compared_names, flattened

DataFrame = TypeVar("DataFrame")
How = Literal["inner", "left", "right", "outer", "full"]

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


def _job(shared: Settings) -> Settings:
    """Without bounds, which the columns have already."""
    return Settings("osa", shared.threads, shared.progress)


def _read_keep(keep: Keep, one_to_one: bool) -> tuple[int, int]:
    kept = read_keep(keep)
    if one_to_one and keep != "best":
        raise ValueError("one_to_one chooses the pairs itself: leave keep out")
    return (_core.KEEP_ONE_TO_ONE, 1) if one_to_one else kept


def _with_unmatched(joined: Any, frames: Sequence[Frame], how: str) -> Any:
    """A left row keeps its place, and right ones come last."""
    for side, frame, is_kept in zip(("left", "right"), frames, _HOWS[how], strict=True):
        if is_kept:
            rows = np.setdiff1d(np.arange(len(frame)), joined[side])
            unmatched = np.full(
                len(rows), np.array((-1, -1, math.nan, math.nan), _JOINED)
            )
            unmatched[side] = rows
            joined = np.concatenate([joined, unmatched])
            if side == "left":
                joined = joined[np.argsort(joined["left"], kind="stable")]
    return joined


def _side_by_side(
    joined: Any,
    frames: Sequence[Frame],
    kind: Frame,
    suffixes: Sequence[str],
    scores: list[str],
) -> Any:
    left, right = frames
    both = set(left.names) & set(right.names)
    suffixed = [
        with_suffix(name, suffix) if name in both else name
        for frame, suffix in zip(frames, suffixes, strict=True)
        for name in frame.names
    ]
    parts = [left.rows(joined["left"].copy()), right.rows(joined["right"].copy())]
    return kind.beside(
        [kind.adopt(part) for part in parts],
        [joined[score].copy() for score in scores],
        distinct_names([*suffixed, *scores]),
    )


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
    optional: Names = None,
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
        A missing or blank value matches nothing. `left_on` and `right_on` pair up in
        order, and add to `on`; one of them alone replaces `on` for its frame.
        "given+family" stands for those columns, joined by a space.
    how: which unmatched rows stay: none, or those of "left", "right" or both ("outer").
    block: columns in which rows must be equal; `left_block` and `right_block` add pairs.
    optional: compared columns in which a blank stops no match, and adds no distance.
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
    frames = [*map(frame_of, read_streams([left, right]), ("left", "right"))]
    spell_flags_alike(frames)
    kind = kind_of_result(frames)
    if how not in _HOWS:
        raise ValueError(f"how takes 'inner', 'left', 'right' or 'outer', not {how!r}")
    if isinstance(suffixes, str) or len(suffixes) != len(frames):
        raise ValueError("suffixes takes two, as in ('_left', '_right')")
    shared = read_call(method, options)
    named = zip(frames, compared_names(on, (left_on, right_on)), strict=True)
    picks = flattened([[picks_of(each, frame) for each in its] for frame, its in named])
    blocks = block_names(frames, block, (left_block, right_block))
    columns, labels = record_columns(frames, picks, blocks, optional, shared, options)
    kept = _read_keep(keep, one_to_one)
    _, x, table = columns[0]
    excluded = own_positions(x, len(table)) if exclude_self else None
    hear = listener(labels, refused={_core.SLIP_ALL_PAIRS: "keep='all' needs a bound"})
    with naming_columns(labels):
        found = _core.records_join(
            _job(shared), columns, kept, similarity, excluded, hear
        )
    joined = _with_unmatched(np.frombuffer(found, _JOINED), frames, how)
    scores = ["distance", "similarity"] if similarity else ["distance"]
    merged: DataFrame = _side_by_side(joined, frames, kind, suffixes, scores)
    return merged


def dedupe(
    frame: DataFrame,
    on: On,
    *,
    method: str = "osa",
    block: Names = None,
    optional: Names = None,
    unique: bool = False,
    **options: Unpack[SearchOptions],
) -> DataFrame:
    """The frame with the column "group", which counts from 1.

    Rows share a group if a chain of matching rows links them. `on`, `block` and
    `optional` are as for `merge`, but a column without a bound must be at distance 0.
    `unique` keeps only the first row of each group.

    >>> import pandas as pd
    >>> firms = pd.DataFrame({"name": ["Corvo", "Acme", "CORVO."]})
    >>> dedupe(firms, on="name", ignore="style")["group"].tolist()
    [1, 2, 1]
    """
    table = frame_of(frame, "frame")
    shared = read_call(method, options)
    columns, labels = record_columns(
        [table], [picks_of(on, table)], [table.listed(block)], optional, shared, options
    )
    groups = np.empty(len(table), np.intp)
    with naming_columns(labels):
        _core.records_groups(_job(shared), columns, groups, listener(labels))
    rows = np.unique(groups, return_index=True)[1] if unique else np.arange(len(groups))
    grouped: DataFrame = table.with_column("group", groups + 1, rows)
    return grouped
