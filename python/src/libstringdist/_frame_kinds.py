"""Takes apart and puts together the frames of pandas, Polars and pyarrow."""

import sys
from collections.abc import Hashable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._arrow import take, without_views
from ._headings import distinct_names
from ._pairs import Indices
from ._tables import Table

Texts = Sequence[str | None]


class Frame(Table):
    """A *part* is some columns of a result, in a frame of this kind whose names and row
    labels mean nothing. A row of -1 is one of missing values."""

    def __init__(self, data: Any, library: Any, role: str) -> None:
        super().__init__(self._names_in(data), role)
        self.data, self.library = data, library

    def __len__(self) -> int:
        return len(self.data)

    def _names_in(self, data: Any) -> Any:
        return data.columns

    def copy_of_data(self) -> Any:
        """It shares all that cannot change."""
        return self.data

    def like(self, data: Any) -> "Frame":
        return type(self)(data, self.library, self.role)

    def rows(self, positions: Indices, column: int | None = None) -> Any:
        """A part with all columns, or with that one."""
        raise NotImplementedError

    def rows_for(
        self, kind: "Frame", positions: Indices, column: int | None = None
    ) -> Any:
        """The same, as a part of that kind."""
        part = self.rows(positions, column)
        return part if kind.library is self.library else kind.adopt(part)

    def adopt(self, part: Any) -> Any:
        """From a part of a library that yields to this one."""
        raise NotImplementedError

    def of_numbers(self, numbers: NDArray[Any]) -> Any:
        """A part in which NaN is missing."""
        raise NotImplementedError

    def of_texts(self, texts: Texts) -> Any:
        raise NotImplementedError

    def of_values(self, values: list[Any]) -> Any:
        """A part of the type that suits them. It may fail if their types differ."""
        raise NotImplementedError

    def of_blanks(self, count: int) -> Any:
        """A part for a person to fill in."""
        return self.of_texts([None] * count)

    def below(self, parts: list[Any]) -> Any:
        """Parts of one column, one after the other. It may fail if their types differ."""
        raise NotImplementedError

    def beside(self, parts: list[Any], names: Sequence[Hashable]) -> Any:
        """A frame of the parts, side by side."""
        raise NotImplementedError

    def extended(self, rows: Indices, parts: list[Any], names: list[Hashable]) -> Any:
        """Those rows as they are, and then parts of one column, under free names."""
        names = distinct_names([*self.headings, *names])
        return self.beside([self.rows(rows), *parts], names)


def numbered(count: int) -> list[str]:
    return [str(number) for number in range(count)]


def _chosen(columns: list[Any], column: int | None) -> list[Any]:
    return columns if column is None else [columns[column]]


def nullable_types(frame: Any) -> dict[Hashable, Any]:
    """For pandas' columns that cannot have gaps. As floats, long numbers lose digits."""
    return {
        name: sys.modules["pandas"].array(np.empty(0, dtype)).dtype
        for name, dtype in frame.dtypes.items()
        if isinstance(dtype, np.dtype) and dtype.kind in "iub"
    }


class PandasFrame(Frame):
    def _series(self, position: int) -> Any:
        return self.data.iloc[:, position]

    def copy_of_data(self) -> Any:
        copies_on_write = int(self.library.__version__.partition(".")[0]) >= 3
        return self.data.copy(deep=not copies_on_write)

    def rows(self, positions: Indices, column: int | None = None) -> Any:
        present = positions >= 0
        frame = self.data if column is None else self.data.iloc[:, [column]]
        frame = frame.take(positions[present])
        frame.columns = numbered(frame.shape[1])
        if present.all():
            return frame.reset_index(drop=True)
        frame.index = np.flatnonzero(present)
        return frame.astype(nullable_types(frame)).reindex(
            self.library.RangeIndex(len(positions))
        )

    def adopt(self, part: Any) -> Any:
        table = part.to_arrow() if hasattr(type(part), "to_arrow") else part
        return without_views(table).to_pandas(types_mapper=self.library.ArrowDtype)

    def _part(self, values: Any, dtype: Any = None) -> Any:
        return self.library.Series(values, dtype=dtype, name="0").to_frame()

    def of_numbers(self, numbers: NDArray[Any]) -> Any:
        return self._part(numbers)

    def of_texts(self, texts: Texts) -> Any:
        return self._part(texts, str)

    def of_values(self, values: list[Any]) -> Any:
        part = self._part(values)
        are_whole = self.library.api.types.infer_dtype(values) == "integer"
        return self._part(values, "Int64") if are_whole and part["0"].hasnans else part

    def of_blanks(self, count: int) -> Any:
        return self._part([None] * count, object)

    def below(self, parts: list[Any]) -> Any:
        return self.library.concat(parts, ignore_index=True)

    def beside(self, parts: list[Any], names: Sequence[Hashable]) -> Any:
        frame = self.library.concat(parts, axis=1)
        frame.columns = self.library.Index(names, tupleize_cols=False)
        return frame

    def extended(self, rows: Indices, parts: list[Any], names: list[Hashable]) -> Any:
        levels = self.data.columns.nlevels
        frame = self.data.iloc[rows].copy()
        for name, part in zip(names, parts, strict=True):
            # Among labels of several levels, a name stands for all that are below it.
            if levels > 1 and isinstance(name, tuple):
                free = distinct_names([*dict.fromkeys(frame.columns), name])[-1]
            else:
                taken = dict.fromkeys(frame.columns.get_level_values(0))
                free = distinct_names([*taken, name])[-1]
                free = (free, *[""] * (levels - 1)) if levels > 1 else free
            frame[free] = part["0"].set_axis(frame.index)
        return frame


class PolarsFrame(Frame):
    """Polars takes "" for no name and "^x$" for a pattern, so names come last."""

    lowers_flags = True  # as its CSV does

    def _series(self, position: int) -> Any:
        series = self.data.to_series(position).alias(str(position))
        is_lowered = self.lowers_flags and series.dtype == self.library.Boolean
        return series.cast(self.library.String) if is_lowered else series

    def copy_of_data(self) -> Any:
        return self.data.clone()

    def _take(self, series: Any, wanted: Any) -> Any:
        if series.dtype != self.library.Object:
            return series.gather(wanted)
        # Older releases panic when they gather objects.
        taken = [None if at is None else series[at] for at in wanted]
        return self.library.Series(series.name, taken, series.dtype)

    def _part(self, columns: list[Any]) -> Any:
        return self.library.DataFrame(
            dict(zip(numbered(len(columns)), columns, strict=True))
        )

    def rows(self, positions: Indices, column: int | None = None) -> Any:
        polars = self.library
        wanted = polars.Series(positions, dtype=polars.Int64).replace(-1, None)
        columns = _chosen(self.data.get_columns(), column)
        return self._part([self._take(series.alias("0"), wanted) for series in columns])

    def adopt(self, part: Any) -> Any:
        return self.library.DataFrame(part)

    def of_numbers(self, numbers: NDArray[Any]) -> Any:
        return self._part([self.library.Series(numbers, nan_to_null=True)])

    def of_texts(self, texts: Texts) -> Any:
        return self._part([self.library.Series(texts, dtype=self.library.String)])

    def of_values(self, values: list[Any]) -> Any:
        are_numbers = {*map(type, values)} <= {int, float, type(None)}
        return self._part([self.library.Series(values, strict=not are_numbers)])

    def below(self, parts: list[Any]) -> Any:
        types = {
            part.dtypes[0] for part in parts if part.dtypes[0] != self.library.Null
        }
        # Polars would also turn a date into a number.
        if len({each.is_numeric() or each.base_type() for each in types}) > 1:
            raise TypeError("the types differ")
        return self.library.concat(parts, how="vertical_relaxed")

    def beside(self, parts: list[Any], names: Sequence[Hashable]) -> Any:
        frame = self._part([series for part in parts for series in part.get_columns()])
        frame.columns = distinct_names(map(str, names))
        return frame


class ArrowFrame(Frame):
    lowers_flags = True  # as its CSV does

    def _names_in(self, data: Any) -> Any:
        return data.column_names

    def _series(self, position: int) -> Any:
        column = self.data.column(position)
        is_lowered = self.lowers_flags and column.type == self.library.bool_()
        return column.cast(self.library.string()) if is_lowered else column

    def _taken(self, positions: Indices, column: int | None = None) -> list[Any]:
        return [take(each, positions) for each in _chosen(self.data.columns, column)]

    def _table(
        self, columns: list[Any], fields: list[Any], names: Sequence[Hashable]
    ) -> Any:
        named = zip(fields, map(str, names), strict=True)
        schema = self.library.schema(field.with_name(name) for field, name in named)
        return self.library.table(columns, schema=schema)

    def rows(self, positions: Indices, column: int | None = None) -> Any:
        fields = [it.with_nullable(True) for it in _chosen([*self.data.schema], column)]
        return self._table(
            self._taken(positions, column), fields, numbered(len(fields))
        )

    def _part(self, values: Any, **options: Any) -> Any:
        return self.library.table({"0": self.library.array(values, **options)})

    def of_numbers(self, numbers: NDArray[Any]) -> Any:
        return self._part(numbers, mask=np.isnan(numbers))

    def of_texts(self, texts: Texts) -> Any:
        return self._part(texts, type=self.library.string())

    def of_values(self, values: list[Any]) -> Any:
        return self._part(values)

    def below(self, parts: list[Any]) -> Any:
        return self.library.concat_tables(parts, promote_options="permissive")

    def beside(self, parts: list[Any], names: Sequence[Hashable]) -> Any:
        columns = [column for part in parts for column in part.columns]
        return self._table(columns, [it for part in parts for it in part.schema], names)

    def extended(self, rows: Indices, parts: list[Any], names: list[Hashable]) -> Any:
        table = self.data
        if len(rows) < len(table):
            table = self.library.table(self._taken(rows), schema=table.schema)
        for name, part in zip(names, parts, strict=True):
            free = distinct_names([*dict.fromkeys(table.column_names), name])[-1]
            table = table.append_column(free, part.column(0))
        return table
