"""A linker that travels through a Dask graph, and its work on one partition."""

import threading
from dataclasses import dataclass
from typing import Any

from ._dicts import TextFrame
from ._frame_kinds import nullable_types
from ._frames import table_of
from ._link_call import Question
from ._linker import Linker
from ._partitions import comes_from_shuffle
from ._side_by_side import How
from ._tables import Names

_SAMPLED_ROWS = 10_000  # as many as a linker learns from


class Parcel:
    """Travels as bytes. The first task on a worker that needs the linker opens it, and
    it lives for as long as the worker holds the parcel."""

    def __init__(
        self, state: dict[str, Any], right: Any, linker: Linker | None = None
    ) -> None:
        """`right` is the table with its own types, which the state lacks; or None."""
        self.state, self.right, self._linker = state, right, linker
        self._lock = threading.Lock()

    @classmethod
    def of(cls, linker: Linker) -> "Parcel":
        right = None if isinstance(linker._right, TextFrame) else linker.right
        return cls(linker.__getstate__(), right, linker)

    def __reduce__(self) -> tuple[Any, ...]:
        return Parcel, (self.state, self.right)

    def __sizeof__(self) -> int:
        return len(self.state["bytes"])

    def linker(self) -> Linker:
        with self._lock:
            if self._linker is None:
                right = None if self.right is None else table_of(self.right, "right")
                linker = Linker.__new__(Linker)
                linker.__setstate__(self.state, right)
                self._linker = linker
            return self._linker


def sample_of(rows: Any) -> Any:
    """The start of the first partition that has rows. After a shuffle it has none, since
    that partition would cost a pass over all the data."""
    partitions = rows.to_delayed()
    if not comes_from_shuffle(partitions[0].dask):
        for partition in partitions:
            if len(sample := partition.head(_SAMPLED_ROWS).compute()):
                return sample
    return rows._meta


@dataclass(frozen=True)
class PartitionLinking:
    question: Question
    left_on: Names
    left_block: Names
    how: How
    suffixes: tuple[str, str]

    def linked(self, rows: Any, linker: Linker) -> Any:
        links = linker._link(self.question, rows, self.left_on, self.left_block)
        frame = links.to_frame(self.how, suffixes=self.suffixes)
        if self.how == "inner":
            return frame
        # The types must be the same in a partition that has no unmatched row.
        return frame.astype(nullable_types(frame.iloc[:, len(rows.columns) :]))

    def __call__(self, rows: Any, parcel: Parcel) -> Any:
        return self.linked(rows, parcel.linker())
