"""Recognizes the caller's tables. No library is imported but to read a stream."""

import importlib
import sys
from collections.abc import Mapping, Sequence
from typing import Any

from . import _core
from ._dicts import DictFrame, OneColumn
from ._frame_kinds import ArrowFrame, Frame, PandasFrame, PolarsFrame
from ._tables import Table

_KINDS = (
    ("pandas", "DataFrame", PandasFrame),
    ("polars", "DataFrame", PolarsFrame),
    ("pyarrow", "Table", ArrowFrame),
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


def has_names(data: object) -> bool:
    """Whether it is a table of named columns, and not one column."""
    # Asking a lazy frame itself for its columns would start work.
    return isinstance(data, Mapping) or hasattr(type(data), "columns")


def is_table(data: object) -> bool:
    """Also for one that has only an Arrow stream, and so may yet be one column."""
    return has_names(data) or hasattr(type(data), "__arrow_c_stream__")


def table_of(data: Any, role: str) -> Frame:
    """A result may keep it, since later changes to `data` do not reach it."""
    data = _read_stream(data)
    if not has_names(data):
        return OneColumn(data, role)
    if isinstance(data, Mapping):
        return DictFrame(data, role)
    frame = frame_of(data, role)
    frame.data = frame.copy_of_data()
    return frame


def spell_flags_alike(tables: Sequence[Table]) -> None:
    """Arrow's "true" yields to the "True" of pandas or of a dict."""
    is_lower = all(isinstance(table, ArrowFrame | PolarsFrame) for table in tables)
    for table in tables:
        if isinstance(table, ArrowFrame):
            table.lowers_flags = is_lower


def kind_of_result(frames: Sequence[Frame]) -> Frame:
    """The frame whose kind a join of these has. Dicts yield to all, and Arrow to most."""
    return min(
        frames, key=lambda it: (isinstance(it, DictFrame), isinstance(it, ArrowFrame))
    )


def check_one_library(frames: Sequence[Frame]) -> None:
    if {PandasFrame, PolarsFrame} <= {type(frame) for frame in frames}:
        raise TypeError("one frame is of pandas and one of Polars: convert either")


def check_alike(tables: Sequence[Table]) -> None:
    plain = [table.role for table in tables if table.is_plain]
    if named := plain and [table.role for table in tables if not table.is_plain]:
        raise TypeError(
            f"{plain[0]} is one column, and {named[0]} a table: pass only tables, or "
            "only columns"
        )
