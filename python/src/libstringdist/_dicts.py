"""Tables that are no frames: a dict of columns, one column, and columns of text."""

from collections.abc import Hashable, Iterable, Mapping, Sequence, Sized
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._frame_kinds import Frame, Texts, numbered
from ._pairs import Indices
from ._tables import NO_STRINGS, TEXT, Table, values_of
from ._typed import Writer
from ._values import check_shape, is_missing

PLAIN_HEADING = "value"  # as the tool calls the column of a plain list
REFUSALS = (TypeError, ValueError, OverflowError)  # of values that fit no one type


def is_column(values: object) -> bool:
    is_text = isinstance(values, str | bytes | bytearray)
    return (
        not is_text and isinstance(values, Iterable) and getattr(values, "ndim", 1) > 0
    )


def as_texts(table: Table, position: int, kind: Frame) -> Any:
    """One column, as a part of that kind."""
    return kind.of_texts(table.any_strings_at(position).texts(np.arange(len(table))))


class DictFrame(Frame):
    """Its parts are lists of columns, and its results are dicts of lists."""

    def __init__(self, columns: Mapping[Any, Any], role: str) -> None:
        super().__init__(columns, None, role)
        self._columns = [self._held(name, values) for name, values in columns.items()]
        self.data = dict(zip(self.names, self._columns, strict=True))
        self._converted: dict[type, Frame] = {}
        lengths = [len(values) for values in self._columns]
        for name, length in zip(self.names, lengths, strict=True):
            if length != lengths[0]:
                raise ValueError(
                    f"{self.caption(name)} has {length:,} rows, but "
                    f"{self.caption(self.names[0])} has {lengths[0]:,}"
                )

    def _names_in(self, data: Any) -> Any:
        return data

    def _held(self, name: Hashable, values: Any) -> Any:
        """In a form that can be read twice, and that the caller cannot change."""
        if type(values) is not list:  # for speed
            if not is_column(values):
                raise TypeError(
                    f"{self.caption(name)} must be a column, such as a list, not "
                    f"{type(values).__name__}"
                )
            check_shape(values, TEXT, self.caption(name))
        if not isinstance(values, Sized):
            return list(values)
        return values.copy() if hasattr(values, "copy") else values

    def __len__(self) -> int:
        return len(self._columns[0]) if self._columns else 0

    def _series(self, position: int) -> Any:
        return self._columns[position]

    def copy_of_data(self) -> Any:
        return {name: self._held(name, values) for name, values in self.data.items()}

    def like(self, data: Any) -> Frame:
        return DictFrame(data, self.role)

    @cached_property
    def _lists(self) -> list[list[Any]]:
        return [
            values_of(values, self.caption(name)) for name, values in self.data.items()
        ]

    def rows(self, positions: Indices, column: int | None = None) -> Any:
        wanted = positions.tolist()
        chosen = self._lists if column is None else [self._lists[column]]
        return [[None if at < 0 else values[at] for at in wanted] for values in chosen]

    def _part_for(self, kind: Frame, position: int) -> Any:
        values = [None if is_missing(each) else each for each in self._lists[position]]
        try:
            return kind.of_values(values)
        except REFUSALS:
            return as_texts(self, position, kind)

    def rows_for(
        self, kind: Frame, positions: Indices, column: int | None = None
    ) -> Any:
        if isinstance(kind, DictFrame):
            return self.rows(positions, column)
        # All rows are converted, so that the types do not depend on which are taken.
        if type(kind) not in self._converted:
            parts = [self._part_for(kind, at) for at in range(len(self.names))]
            whole = kind.beside(parts, numbered(len(parts)))
            self._converted[type(kind)] = kind.like(whole)
        return self._converted[type(kind)].rows(positions, column)

    def of_numbers(self, numbers: NDArray[Any]) -> Any:
        return [[None if is_missing(each) else each for each in numbers.tolist()]]

    def of_texts(self, texts: Texts) -> Any:
        return [texts]

    def below(self, parts: list[Any]) -> Any:
        return [[value for (values,) in parts for value in values]]

    def beside(self, parts: list[Any], names: Sequence[Hashable]) -> Any:
        columns = [values for part in parts for values in part]
        return dict(zip(names, columns, strict=True))


class OneColumn(DictFrame):
    """A list, a series or an array, as a table whose column has the name 0."""

    is_plain = True

    def __init__(self, values: Any, role: str) -> None:
        super().__init__({0: values}, role)

    def caption(self, name: Hashable) -> str:
        return self.role

    def heading(self, name: Hashable) -> Hashable:
        return PLAIN_HEADING

    def copy_of_data(self) -> Any:
        return super().copy_of_data()[0]


class TextFrame(DictFrame):
    """Columns that are `Strings`. Only the rows that are taken become objects."""

    def _held(self, name: Hashable, values: Any) -> Any:
        return values

    def copy_of_data(self) -> Any:
        return self.beside([self.rows(np.arange(len(self)))], self.names)

    def rows(self, positions: Indices, column: int | None = None) -> Any:
        chosen = self._columns if column is None else [self._columns[column]]
        return [strings.texts(positions) for strings in chosen]

    def rows_for(
        self, kind: Frame, positions: Indices, column: int | None = None
    ) -> Any:
        columns = self.rows(positions, column)
        if isinstance(kind, DictFrame):
            return columns
        return kind.beside([*map(kind.of_texts, columns)], numbered(len(columns)))


class NoRows(Table):
    """Stands in for a left table. It has the right one's columns, and any that is named."""

    def __init__(self, right: Table) -> None:
        super().__init__(right.names, "left")
        self._right, self.is_plain = right, right.is_plain

    def __len__(self) -> int:
        return 0

    def heading(self, name: Hashable) -> Hashable:
        return self._right.heading(name)

    def strings(
        self, name: Hashable, unit: int, writer: Writer | None = None
    ) -> _core.Strings:
        return NO_STRINGS
