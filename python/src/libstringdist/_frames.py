"""Frames of pandas, Polars and pyarrow. None is imported but to read a stream."""

import importlib
import sys
from collections.abc import Hashable, Iterable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._arrow import take, without_views
from ._pairs import Indices
from ._tables import Table


def with_suffix(name: Hashable, suffix: str) -> Hashable:
    """A label of several levels gets it on the first, as in pandas' own merge."""
    if isinstance(name, tuple) and name:
        return (with_suffix(name[0], suffix), *name[1:])
    return f"{name}{suffix}" if suffix else name


def distinct_names(names: Iterable[Hashable]) -> list[Hashable]:
    """A name that is taken gets _2, _3 and so on."""
    taken: dict[Hashable, None] = {}
    for name in names:
        free, number = name, 1
        while free in taken:
            number += 1
            free = with_suffix(name, f"_{number}")
        taken[free] = None
    return list(taken)


class Frame(Table):
    """A row of -1 is one of missing values."""

    def __init__(self, data: Any, library: Any, role: str) -> None:
        super().__init__(self._names_in(data), role)
        self.data, self.library = data, library

    def __len__(self) -> int:
        return len(self.data)

    def _names_in(self, data: Any) -> Any:
        return data.columns

    def rows(self, positions: Indices) -> Any:
        """Those rows without their labels, and with the columns named by number."""
        raise NotImplementedError

    def adopt(self, part: Any) -> Any:
        """Such rows as a frame of this kind, if they are pyarrow's."""
        return part

    def beside(
        self, parts: list[Any], added: list[NDArray[Any]], names: list[Hashable]
    ) -> Any:
        """The parts side by side, and then the arrays, in which NaN is missing."""
        raise NotImplementedError

    def with_column(self, name: str, values: Indices, rows: Indices) -> Any:
        """Those rows as they are, with a column more under a name that is free."""
        raise NotImplementedError


def _numbers(count: int) -> list[str]:
    return [str(number) for number in range(count)]


class _Pandas(Frame):
    def _series(self, position: int) -> Any:
        return self.data.iloc[:, position]

    def rows(self, positions: Indices) -> Any:
        frame = self.data.set_axis(_numbers(len(self.names)), axis=1)
        frame = frame.reset_index(drop=True)
        if (positions < 0).any():  # as floats, long numbers would lose digits
            frame = frame.astype(
                {
                    name: self.library.array(np.empty(0, dtype)).dtype
                    for name, dtype in frame.dtypes.items()
                    if isinstance(dtype, np.dtype) and dtype.kind in "iub"
                }
            )
        return frame.reindex(positions).reset_index(drop=True)

    def adopt(self, part: Any) -> Any:
        if isinstance(part, self.library.DataFrame):
            return part
        return without_views(part).to_pandas(types_mapper=self.library.ArrowDtype)

    def beside(
        self, parts: list[Any], added: list[NDArray[Any]], names: list[Hashable]
    ) -> Any:
        pandas = self.library
        frame = pandas.concat([*parts, *map(pandas.Series, added)], axis=1)
        return frame.set_axis(pandas.Index(names, tupleize_cols=False), axis=1)

    def with_column(self, name: str, values: Indices, rows: Indices) -> Any:
        # Among labels of several levels, a name stands for all that are below it.
        labels = self.data.columns
        free = distinct_names([*dict.fromkeys(labels.get_level_values(0)), name])[-1]
        below = [""] * (labels.nlevels - 1)
        frame = self.data.iloc[rows].copy()
        frame[(free, *below) if below else free] = values[rows]
        return frame


class _Polars(Frame):
    """Polars takes "" for no name and "^x$" for a pattern, so names come last."""

    def _series(self, position: int) -> Any:
        series = self.data.to_series(position).alias(str(position))
        is_flag = series.dtype == self.library.Boolean  # which its CSV spells "true"
        return series.cast(self.library.String) if is_flag else series

    def _take(self, series: Any, wanted: Any) -> Any:
        if series.dtype != self.library.Object:
            return series.gather(wanted)
        values = series.to_list()  # older releases panic when they gather objects
        taken = [None if at is None else values[at] for at in wanted]
        return self.library.Series(series.name, taken, series.dtype)

    def rows(self, positions: Indices) -> Any:
        polars = self.library
        wanted = polars.Series(positions, dtype=polars.Int64).replace(-1, None)
        columns = zip(self.data.get_columns(), _numbers(len(self.names)), strict=True)
        return polars.DataFrame(
            [self._take(series.alias(name), wanted) for series, name in columns]
        )

    def adopt(self, part: Any) -> Any:
        return self.library.DataFrame(part)

    def beside(
        self, parts: list[Any], added: list[NDArray[Any]], names: list[Hashable]
    ) -> Any:
        columns = [series for part in parts for series in part.get_columns()]
        columns += [self.library.Series(values, nan_to_null=True) for values in added]
        frame = self.library.DataFrame(
            dict(zip(_numbers(len(columns)), columns, strict=True))
        )
        frame.columns = names
        return frame

    def with_column(self, name: str, values: Indices, rows: Indices) -> Any:
        names = [*self.names, distinct_names([*self.names, name])[-1]]
        return self.beside([self.rows(rows)], [values[rows]], names)


class _Arrow(Frame):
    lowers_flags = True  # as its CSV does

    def _names_in(self, data: Any) -> Any:
        return data.column_names

    def _series(self, position: int) -> Any:
        column = self.data.column(position)
        is_lowered = self.lowers_flags and column.type == self.library.bool_()
        return column.cast(self.library.string()) if is_lowered else column

    def _taken(self, positions: Indices) -> list[Any]:
        return [take(column, positions) for column in self.data.columns]

    def rows(self, positions: Indices) -> Any:
        fields = zip(self.data.schema, _numbers(len(self.names)), strict=True)
        schema = [field.with_name(name).with_nullable(True) for field, name in fields]
        return self.library.table(
            self._taken(positions), schema=self.library.schema(schema)
        )

    def beside(
        self, parts: list[Any], added: list[NDArray[Any]], names: list[Hashable]
    ) -> Any:
        arrow = self.library
        scores = [arrow.array(each, mask=np.isnan(each)) for each in added]
        parts = [*parts, arrow.table(scores, names=_numbers(len(scores)))]
        fields = zip(
            (field for part in parts for field in part.schema), names, strict=True
        )
        return arrow.table(
            [column for part in parts for column in part.columns],
            schema=arrow.schema(field.with_name(name) for field, name in fields),
        )

    def with_column(self, name: str, values: Indices, rows: Indices) -> Any:
        table = self.data
        if len(rows) < len(table):
            table = self.library.table(self._taken(rows), schema=table.schema)
        free = distinct_names([*dict.fromkeys(self.names), name])[-1]
        return table.append_column(free, self.library.array(values[rows]))


_KINDS = (
    ("pandas", "DataFrame", _Pandas),
    ("polars", "DataFrame", _Polars),
    ("pyarrow", "Table", _Arrow),
)


def _known_frame(data: Any, role: str) -> Frame | None:
    for module, name, kind in _KINDS:
        library = sys.modules.get(module)
        if library and isinstance(data, getattr(library, name)):
            return kind(data, library, role)
    return None


class _Stream:
    """One that has been asked for already, since some tables give it only once."""

    def __init__(self, capsule: object) -> None:
        self._capsule = capsule

    def __arrow_c_stream__(self, requested_schema: object = None) -> object:
        return self._capsule


def _read_stream(data: Any) -> Any:
    """A frame with the rows of a table that has an Arrow stream; else `data` itself."""
    is_series = hasattr(type(data), "dtype")
    if (
        is_series
        or not hasattr(type(data), "__arrow_c_stream__")
        or _known_frame(data, "") is not None
    ):
        return data
    capsule = data.__arrow_c_stream__()
    if not _core.streams_table(capsule):
        return data
    for module, reader in (("pyarrow", "table"), ("polars", "DataFrame")):
        try:
            library = importlib.import_module(module)
        except ImportError:
            continue
        return getattr(library, reader)(_Stream(capsule))
    raise ImportError(f"to read a {type(data).__name__}, install pyarrow or Polars")


def read_streams(arguments: Sequence[Any]) -> list[Any]:
    """A table that is given twice is read once, since its stream may then be spent."""
    distinct = {id(data): data for data in arguments}
    read = {key: _read_stream(data) for key, data in distinct.items()}
    return [read[id(data)] for data in arguments]


def frame_of(data: Any, role: str) -> Frame:
    if (frame := _known_frame(_read_stream(data), role)) is not None:
        return frame
    lazy = next((v for v in ("collect", "compute") if hasattr(type(data), v)), None)
    raise TypeError(
        f"{role} must be a DataFrame of pandas or Polars, or a table with an Arrow "
        f"stream, not {type(data).__name__}"
        + (f": call {lazy}() on it first" if lazy else "")
    )


def spell_flags_alike(tables: Sequence[Table]) -> None:
    """Arrow's "true" yields to the "True" of pandas or of a dict."""
    is_lower = all(isinstance(table, _Arrow | _Polars) for table in tables)
    for table in tables:
        if isinstance(table, _Arrow):
            table.lowers_flags = is_lower


def kind_of_result(frames: Sequence[Frame]) -> Frame:
    """The frame whose kind a join of these has. Arrow yields to the others."""
    others = [frame for frame in frames if not isinstance(frame, _Arrow)]
    if others and others[0].library is not others[-1].library:
        raise TypeError("one frame is of pandas and one of Polars: convert either")
    return (others or frames)[0]
