"""Several tables as one, with the rows of each after those of the one before."""

from collections.abc import Callable, Hashable, Sequence
from functools import partial
from itertools import compress
from typing import Any

import numpy as np

from . import _core
from ._dicts import REFUSALS, as_texts, is_column
from ._frame_kinds import Frame
from ._frames import (
    check_alike,
    is_table,
    kind_of_result,
    read_streams,
    spell_flags_alike,
    table_of,
)
from ._headings import distinct_names, joined_name
from ._link_pairs import tables_to_pair
from ._pairs import Indices
from ._problems import Caption, naming_columns, row_of, warn
from ._tables import Table
from ._typed import Writer
from ._values import Packed, check_height


def lists_tables(data: Any) -> bool:
    """Whether it is a list of tables. A list of tuples is more likely one of rows."""
    if not isinstance(data, list | tuple) or not data or isinstance(data[0], tuple):
        return False
    return is_table(data[0]) or is_column(data[0])


class Stack(Table):
    """A *place* is one of its columns, and is named after the first that it holds."""

    def __init__(self, tables: Sequence[Any], roles: Sequence[str] = ()) -> None:
        roles = roles or [f"tables[{at}]" for at in range(len(tables))]
        self._frames = [*map(table_of, read_streams(tables), roles)]
        check_alike(self._frames)
        spell_flags_alike(self._frames)
        self.is_plain = self._frames[0].is_plain
        self.heights = np.array([len(frame) for frame in self._frames], np.intp)
        check_height(self, _core.MAX_LINKED_ROWS, "the list of tables")
        # For each place, the position of its column by the number of the table.
        self._places: list[dict[int, int]] = []
        self._pairs = self._lay_out()
        firsts = [next(iter(place.items())) for place in self._places]
        names = [self._frames[table].names[at] for table, at in firsts]
        super().__init__(distinct_names(names), "the list of tables")

    def _lay_out(self) -> list[int]:
        """Fills the places, and gives the number of the compared column of each."""
        frames = self._frames
        owners = [(n, at) for n, it in enumerate(frames) for at in range(len(it.names))]
        given = tables_to_pair(frames, [[]] * len(frames))
        places, pairs = np.empty((2, len(owners)), np.intp)
        captions = [it.caption(name) for it in frames for name in it.names]
        with naming_columns([captions]):
            count = _core.stack_columns(given, places, pairs)
        self._places += [{} for _ in range(count)]
        for place, (table, at) in zip(places, owners, strict=True):
            self._places[place][table] = at
        return pairs[:count].tolist() if len(frames) > 1 else [*range(count)]

    def __len__(self) -> int:
        return int(self.heights.sum())

    @property
    def kind(self) -> Frame:
        return kind_of_result(self._frames)

    def heading(self, name: Hashable) -> Hashable:
        return self._frames[0].heading(name)

    def sources(self) -> Indices:
        return np.repeat(np.arange(len(self._frames)), self.heights)

    def shared_columns(self) -> list[list[Hashable]]:
        """For each column that several tables have, the names of its places."""
        shared: dict[int, list[Hashable]] = {}
        for name, pair in zip(self.names, self._pairs, strict=True):
            shared.setdefault(pair, []).append(name)
        return [names for pair, names in shared.items() if pair >= 0]

    def positions(self, name: Hashable) -> list[int]:
        """Also for joined names that are no text, such as "0+1"."""
        for names in self.shared_columns():
            if name not in self.names and name == joined_name(names):
                return [*map(self.names.index, names)]
        return super().positions(name)

    def check_coverage(
        self, compared: Sequence[Hashable], blocks: Sequence[Hashable], warns: bool
    ) -> None:
        """Without a block, or without any compared column, no row of a table can match."""
        for table in np.flatnonzero(self.heights).tolist():
            frame = self._frames[table]
            if lacking := self._lacking(table, blocks):
                raise KeyError(
                    f"{frame.role} has no column {lacking[0]!r} for the block"
                )
            lacking = self._lacking(table, compared)
            if len(lacking) == len(compared):
                raise ValueError(
                    f"{frame.role} has none of the columns that are compared, {lacking}; "
                    f"it has {frame.names}"
                )
            if lacking and warns:
                warn(
                    f"{frame.role} has no column {lacking[0]!r}, so its rows are blank "
                    "there"
                )

    def _lacking(self, table: int, names: Sequence[Hashable]) -> list[Hashable]:
        return [
            name
            for name in names
            if not any(table in self._places[at] for at in self.positions(name))
        ]

    def caption(self, name: Hashable) -> str:
        return self.role if self.is_plain else f"the tables' column {name!r}"

    def rows_caption(self, name: Hashable) -> Caption:
        return partial(self._caption_at, name)

    def _caption_at(self, name: Hashable, row: int) -> str:
        if row < 0:
            return self.caption(name)
        table = int(self.sources()[row])
        frame, places = (
            self._frames[table],
            [self._places[at] for at in self.positions(name)],
        )
        own = [frame.names[place[table]] for place in places if table in place]
        caption = frame.caption(joined_name(own)) if own else frame.role
        return row_of(caption, row - int(self.heights[:table].sum()))

    def _end_to_end(
        self, position: int, read: Callable[[Frame, int], _core.Strings]
    ) -> _core.Strings:
        place = self._places[position]
        pieces = [
            Packed.of(read(frame, place[table]))
            if table in place
            else Packed.of_blanks(len(frame))
            for table, frame in enumerate(self._frames)
        ]
        return Packed.end_to_end(pieces).view()

    def strings_at(
        self, position: int, unit: int, writer: Writer | None
    ) -> _core.Strings:
        return self._end_to_end(
            position, lambda frame, at: frame.strings_at(at, unit, writer)
        )

    def any_strings_at(self, position: int) -> _core.Strings:
        return self._end_to_end(position, Table.any_strings_at)

    def _part(self, position: int, kind: Frame) -> Any:
        """It becomes text if no type of that library holds all its values."""
        place, parts = self._places[position], []
        first = next(iter(place))
        for table, frame in enumerate(self._frames):
            owner = table if table in place else first
            rows = np.arange(len(frame)) if table in place else np.full(len(frame), -1)
            parts.append(self._frames[owner].rows_for(kind, rows, place[owner]))
        try:
            return kind.below([*compress(parts, self.heights)] or parts[:1])
        except REFUSALS:
            return as_texts(self, position, kind)

    def as_frame(self) -> Frame:
        kind = self.kind
        parts = [self._part(at, kind) for at in range(len(self.names))]
        return kind.like(kind.beside(parts, self.headings))
