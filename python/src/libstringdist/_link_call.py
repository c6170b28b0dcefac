"""One call of the library's linking: what goes in, and what comes out."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any, Literal, NamedTuple, TypeVar

import numpy as np

from . import _core
from ._frame_kinds import Frame
from ._frames import kind_of_result
from ._labels import LabelTables
from ._link_columns import LinkColumn
from ._link_results import Groups, Inputs, LabelReport, Links
from ._pairs import Indices, read_keep
from ._problems import Captions, Listener, listener, naming_columns
from ._record_columns import Columns
from ._review import MOST_REVIEWED, Review
from ._settings import RunOptions, Settings, read, read_flag, read_number
from ._stack import Stack
from ._tables import Table, WholeTable, captions_of, name_strings
from ._values import column

Kept = Literal["best"] | int
Answer = TypeVar("Answer")

# sd_link, whose SD_NO_MATCH reads as -1.
_LINK = np.dtype(
    [("index", np.intp), ("score", "f8"), ("runner_up", "f8"), ("linked", "?")],
    align=True,
)


def read_job(min_score: float | None, options: Mapping[str, Any]) -> Settings:
    job = read("osa", options, RunOptions)  # the method is not used
    if min_score is None:
        return job
    threshold = read_number("min_score", min_score)
    if not 0 <= threshold <= 1:
        raise ValueError(f"min_score must be from 0 to 1, not {min_score}")
    return job._replace(min_similarity=threshold)


def read_kept(keep: Kept, one_to_one: bool = False) -> tuple[int, int]:
    """The sd_keep, and k."""
    is_count = isinstance(keep, int | np.integer) and not isinstance(keep, bool)
    if not (int(keep) >= 1 if is_count else keep == "best"):
        raise ValueError(f"keep takes 'best' or a count of 1 or more, not {keep!r}")
    return read_keep(keep, read_flag("one_to_one", one_to_one))


class Request(NamedTuple):
    """The binding reads the tuple in this order."""

    job: Settings
    keep: tuple[int, int]
    labels: tuple[WholeTable, ...]
    review: int
    listener: Listener


class Question(NamedTuple):
    """All that a caller asks of a call, apart from the columns."""

    job: Settings
    keep: tuple[int, int] = (_core.KEEP_BEST, 1)
    labels: LabelTables = LabelTables()
    review: int = MOST_REVIEWED
    expected_slips: int = 0

    def ask(
        self, captions: Captions, function: Callable[..., Answer], *arguments: Any
    ) -> Answer:
        """Calls the binding, whose warnings and failures then name the caller's columns."""
        hear = listener(captions, self.labels.captions, expected=self.expected_slips)
        request = Request(self.job, self.keep, self.labels.tables, self.review, hear)
        with naming_columns(captions, self.labels.captions):
            return function(request, *arguments)


class Layout(NamedTuple):
    """The binding reads the tuple in this order."""

    columns: Columns
    roles: bytes
    headings: _core.Strings
    left_names: _core.Strings
    right_names: _core.Strings

    @classmethod
    def of(cls, columns: Sequence[LinkColumn]) -> "Layout":
        return cls(
            tuple((each.settings, *each.sides) for each in columns),
            bytes(each.role for each in columns),
            column([each.heading for each in columns], _core.UNIT_BYTE, "names"),
            name_strings(each.file_names[0] for each in columns),
            name_strings(each.file_names[1] for each in columns),
        )


def column_captions(tables: Sequence[Table], columns: Sequence[LinkColumn]) -> Captions:
    return captions_of(tables, [*zip(*(each.names for each in columns), strict=True)])


class Found(NamedTuple):
    """sd_links, as the binding gives it."""

    min_score: float
    candidates: bytes  # the best of each left row, unless there are `top_starts`
    parts: bytes
    top_starts: bytes
    weights: bytes
    group: bytes
    kinds: list[str | None]
    review: bytes
    labels: tuple[int, int, float, float]

    def _compared(self) -> dict[int, float]:
        """The weights by the columns' positions."""
        weights = enumerate(memoryview(self.weights).cast("d"))
        return {at: weight for at, weight in weights if not math.isnan(weight)}

    def _evidence(
        self, columns: Sequence[LinkColumn], positions: Indices
    ) -> dict[str, Any]:
        """The fields that `Links` and `Groups` share, for those candidates."""
        weights = self._compared()
        names = {columns[at].names[0]: at for at in weights}
        candidates = np.frombuffer(self.candidates, _LINK)
        parts = np.frombuffer(self.parts).reshape(-1, len(columns))
        return {
            "score": candidates["score"][positions],
            "runner_up": candidates["runner_up"][positions],
            "parts": {name: parts[positions, at] for name, at in names.items()},
            "weights": {name: weights[at] for name, at in names.items()},
            "min_score": self.min_score,
            "kinds": {name: self.kinds[at] for name, at in names.items()},
            "labels": LabelReport(*self.labels) if self.labels[0] else None,
        }

    def _review(self, columns: Sequence[LinkColumn]) -> Review:
        compared = self._compared()
        shown = [
            it
            for at, it in enumerate(columns)
            if at in compared or it.role == _core.ROLE_BLOCK
        ]
        return Review(self.review, shown)

    def links(self, frames: Sequence[Frame], columns: Sequence[LinkColumn]) -> Links:
        candidates = np.frombuffer(self.candidates, _LINK)
        if self.top_starts:
            starts = np.frombuffer(self.top_starts, np.intp)
            counts = starts[1:] - starts[:-1]
            left = np.repeat(np.arange(len(counts)), counts)
            kept = np.arange(len(left))
        else:
            left = kept = np.flatnonzero(candidates["linked"])
        partners = {
            columns[at].names[0]: columns[at].names[1] for at in self._compared()
        }
        links = Links(
            left,
            candidates["index"][kept],
            partners=partners,
            **self._evidence(columns, kept),
        )
        return links._keeping(
            Inputs(frames, kind_of_result(frames), self._review(columns))
        )

    def groups(self, table: Frame | Stack, columns: Sequence[LinkColumn]) -> Groups:
        best = np.frombuffer(self.candidates, _LINK)["index"].copy()
        kind, source = (
            (table.kind, table.sources()) if isinstance(table, Stack) else (table, None)
        )
        groups = Groups(
            np.frombuffer(self.group, np.intp).copy(),
            best,
            source=source,
            **self._evidence(columns, np.arange(len(best))),
        )
        return groups._keeping(Inputs([table], kind, self._review(columns)))
