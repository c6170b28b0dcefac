"""The pairs that a person should answer, as a table."""

import operator
from collections.abc import Iterable
from typing import Any

import numpy as np

from ._frame_kinds import Frame
from ._link_columns import LinkColumn

MOST_REVIEWED = 1000  # more pairs cost the library little, and change none before them

_SIDES = ("left", "right")
_SCORED_PAIR = np.dtype(
    [("left", np.intp), ("right", np.intp), ("score", "f8")], align=True
)


class Review:
    """Copies the values of its pairs, and lets go of the compared columns."""

    def __init__(self, pairs: bytes, columns: Iterable[LinkColumn]) -> None:
        self._pairs = np.frombuffer(pairs, _SCORED_PAIR)
        rows = [self._pairs[side].copy() for side in _SIDES]
        self._texts: dict[str, list[str | None]] = {}
        for each in columns:
            for side, name, strings, its in zip(
                _SIDES, each.file_names, each.sides, rows, strict=True
            ):
                self._texts.setdefault(f"{name}_{side}", strings.texts(its))

    def frame(self, kind: Frame, count: int) -> Any:
        if operator.index(count) < 0:
            raise ValueError(f"n must be 0 or more, not {count}")
        pairs = self._pairs[:count]
        parts = {
            "match": kind.of_blanks(len(pairs)),
            "score": kind.of_numbers(pairs["score"].copy()),
            **{f"{side}_row": kind.of_numbers(pairs[side] + 1) for side in _SIDES},
            **{name: kind.of_texts(it[:count]) for name, it in self._texts.items()},
        }
        return kind.beside([*parts.values()], [*parts])
