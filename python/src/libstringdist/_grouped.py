"""A frame with its rows' groups, or with one row for each group."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from . import _core
from ._frame_kinds import Frame
from ._headings import distinct_names, joined_name, with_suffix
from ._pairs import Indices
from ._settings import read_flag
from ._tables import TEXT, joined


@dataclass(frozen=True)
class Finish:
    """What becomes of the groups."""

    merge: bool
    canonical: bool
    unique: bool = False

    def __post_init__(self) -> None:
        read_flag("canonical", self.canonical)
        if read_flag("merge", self.merge) and (self.canonical or self.unique):
            other = "canonical" if self.canonical else "unique"
            raise ValueError(
                f"merge makes one new row of each group: leave {other} out"
            )


def _commonest_rows(values: _core.Strings, groups: Indices) -> Indices:
    """For each group, the row that has its commonest value."""
    rows = np.empty(groups.max(initial=-1) + 1, np.intp)
    _core.commonest_values(values, groups, rows)
    return rows


def _canonical(
    frame: Frame, positions: Sequence[int], groups: Indices, rows: Indices
) -> Any:
    """A part with that value for each of the rows. Joined columns give text."""
    values = joined(map(frame.any_strings_at, positions), TEXT)
    chosen = _commonest_rows(values, groups)[groups[rows]]
    if len(positions) > 1:
        return frame.of_texts(values.texts(chosen))
    return frame.rows(chosen, positions[0])


def _listed_sources(groups: Indices, sources: Indices) -> list[str]:
    """For each group, such as "0, 2"."""
    found: dict[int, dict[str, None]] = {}
    for group, source in zip(groups.tolist(), sources.tolist(), strict=True):
        found.setdefault(group, {})[str(source)] = None
    return [", ".join(found[group]) for group in range(len(found))]


def _merged(frame: Frame, groups: Indices, sources: Indices | None) -> Any:
    parts = [
        frame.rows(_commonest_rows(frame.any_strings_at(at), groups), at)
        for at in range(len(frame.names))
    ]
    added = (
        {}
        if sources is None
        else {"source": frame.of_texts(_listed_sources(groups, sources))}
    )
    added["count"] = frame.of_numbers(np.bincount(groups))
    return frame.beside(
        [*parts, *added.values()], distinct_names([*frame.headings, *added])
    )


def grouped_frame(
    frame: Frame,
    groups: Indices,
    compared: Iterable[list[int]],
    finish: Finish,
    sources: Indices | None = None,
) -> Any:
    """`compared` has the positions of each column that was: one, or several if joined."""
    if finish.merge:
        return _merged(frame, groups, sources)
    rows = (
        np.unique(groups, return_index=True)[1]
        if finish.unique
        else np.arange(len(groups))
    )
    numbers = {} if sources is None else {"source": sources}
    numbers["group"] = groups + 1
    names: list[Hashable] = [*numbers]
    parts = [frame.of_numbers(values[rows]) for values in numbers.values()]
    for positions in dict.fromkeys(map(tuple, compared)) if finish.canonical else ():
        name = joined_name([frame.headings[at] for at in positions])
        names.append(with_suffix(name, "_canonical"))
        parts.append(_canonical(frame, positions, groups, rows))
    return frame.extended(rows, parts, names)
