"""A frame with the two rows of each pair side by side."""

import math
from collections.abc import Mapping, Sequence
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from ._frame_kinds import Frame
from ._frames import kind_of_result
from ._headings import distinct_names, with_suffix

How = Literal["inner", "left", "right", "outer", "full"]
# The positions under "left" and "right", and then the scores.
ScoredPairs = Mapping[str, NDArray[Any]]

SUFFIXES = ("_left", "_right")
_SIDES = ("left", "right")
# Whether each keeps the unmatched rows of the left frame, and of the right.
_HOWS = {
    "inner": (False, False),
    "left": (True, False),
    "right": (False, True),
    "outer": (True, True),
    "full": (True, True),
}


def check_layout(how: str, suffixes: Sequence[str]) -> None:
    if how not in _HOWS:
        raise ValueError(f"how takes 'inner', 'left', 'right' or 'outer', not {how!r}")
    if isinstance(suffixes, str) or len(suffixes) != len(SUFFIXES):
        raise ValueError(f"suffixes takes two, as in {SUFFIXES}")


def _with_unmatched(pairs: ScoredPairs, side: str, height: int) -> ScoredPairs:
    """A left row keeps its place, and right ones come last."""
    rows = np.setdiff1d(np.arange(height), pairs[side])
    added = {
        name: np.full(len(rows), -1 if name in _SIDES else math.nan) for name in pairs
    }
    added[side] = rows
    pairs = {name: np.concatenate([pairs[name], added[name]]) for name in pairs}
    if side == "right":
        return pairs
    order = np.argsort(pairs["left"], kind="stable")
    return {name: values[order] for name, values in pairs.items()}


def side_by_side(
    frames: Sequence[Frame], pairs: ScoredPairs, how: str, suffixes: Sequence[str]
) -> Any:
    for side, frame, is_kept in zip(_SIDES, frames, _HOWS[how], strict=True):
        if is_kept:
            pairs = _with_unmatched(pairs, side, len(frame))
    kind, (left, right) = kind_of_result(frames), frames
    both = set(left.headings) & set(right.headings)
    names = [
        with_suffix(name, suffix) if name in both else name
        for frame, suffix in zip(frames, suffixes, strict=True)
        for name in frame.headings
    ]
    scores = {name: values.copy() for name, values in pairs.items()}
    parts = [
        left.rows_for(kind, scores.pop("left")),
        right.rows_for(kind, scores.pop("right")),
    ]
    parts += map(kind.of_numbers, scores.values())
    return kind.beside(parts, distinct_names([*names, *scores]))
