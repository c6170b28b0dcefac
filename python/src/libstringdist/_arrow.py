"""What pyarrow and pandas cannot do with some of Arrow's types."""

import sys
from typing import Any

from ._pairs import Indices


def _plain_field(field: Any) -> Any:
    return field.with_type(_plain_type(field.type))


def _plain_type(kind: Any) -> Any:
    """With arrays of strings or of bytes in place of views."""
    arrow = sys.modules["pyarrow"]
    if kind == arrow.string_view():
        return arrow.large_string()
    if kind == arrow.binary_view():
        return arrow.large_binary()
    if arrow.types.is_dictionary(kind):
        values = _plain_type(kind.value_type)
        return arrow.dictionary(kind.index_type, values, kind.ordered)
    if arrow.types.is_struct(kind):
        return arrow.struct(map(_plain_field, kind))
    if arrow.types.is_large_list(kind):
        return arrow.large_list(_plain_field(kind.value_field))
    if arrow.types.is_list(kind) or arrow.types.is_fixed_size_list(kind):
        size = getattr(kind, "list_size", -1)
        return arrow.list_(_plain_field(kind.value_field), size)
    return kind


def without_views(table: Any) -> Any:
    """For pandas, which can hold views but not print, sort or filter them."""
    return table.cast(sys.modules["pyarrow"].schema(map(_plain_field, table.schema)))


def take(column: Any, positions: Indices) -> Any:
    """Of the same type, and with a null for -1."""
    arrow, kind = sys.modules["pyarrow"], column.type
    try:
        wanted = arrow.array(positions, mask=positions < 0)
        return column.cast(_plain_type(kind)).take(wanted).cast(kind)
    except NotImplementedError:  # for rare types, such as runs
        gap = arrow.nulls(1, kind)
        cells = [gap if at < 0 else column.slice(at, 1).chunk(0) for at in positions]
        return arrow.concat_arrays([gap[:0], *cells])
