"""Reads the tables of labels that a caller gives. The library finds the answers in them."""

import codecs
import csv
import importlib
import io
import os
from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from itertools import zip_longest
from pathlib import Path
from typing import Any, NamedTuple, Protocol

from ._dicts import DictFrame
from ._frames import has_names, read_streams, table_of
from ._problems import Caption, warn
from ._tables import WholeTable, name_strings
from ._values import ArrowStream


class _DataFrame(Protocol):
    @property
    def columns(self) -> Any: ...


NamedColumns = _DataFrame | Mapping[Any, Any] | ArrowStream
FilePath = str | os.PathLike[str]
Labels = NamedColumns | FilePath | Sequence[NamedColumns | FilePath] | None

_SEPARATORS = ",;\t"
_ZIP_MARK = b"PK\x03\x04"


class LabelTables(NamedTuple):
    tables: tuple[WholeTable, ...] = ()
    captions: Sequence[Caption] = ()


def _decoded(data: bytes, path: str) -> str:
    is_wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        text = data.decode("utf-16" if is_wide else "utf-8-sig")
    except UnicodeDecodeError:
        text = None
    if b"\0" in data and (text is None or not is_wide):
        raise ValueError(
            f"{path} is neither CSV nor a workbook: save it as .csv or .xlsx"
        )
    if text is not None:
        return text
    warn(f"{path} is not UTF-8, so it is read as Windows-1252: save it as CSV UTF-8")
    return data.decode("cp1252", "replace")


def _csv_rows(data: bytes, path: str) -> list[Sequence[Any]]:
    """The separator is the one that gives the most headings."""
    text = _decoded(data, path)

    def rows(separator: str, strict: bool = False) -> Iterator[list[str]]:
        return csv.reader(
            io.StringIO(text, newline=""), delimiter=separator, strict=strict
        )

    try:
        best = max(_SEPARATORS, key=lambda separator: len(next(rows(separator), [])))
        return [*rows(best, strict=True)]
    except csv.Error as error:
        raise ValueError(f"{path} is not valid CSV: {error}") from None


def _sheet_rows(data: bytes, path: str) -> list[Sequence[Any]]:
    try:
        openpyxl = importlib.import_module("openpyxl")
    except ImportError:
        raise ImportError(f"to read the workbook {path}, install openpyxl") from None
    try:
        book = openpyxl.load_workbook(io.BytesIO(data), data_only=True)
    except Exception as error:  # it has no class of errors of its own
        raise ValueError(f"{path} is no workbook, or a damaged one: {error}") from error
    return [*book.worksheets[0].values]


def _file_table(path: str) -> WholeTable:
    data = Path(path).read_bytes()
    rows = (_sheet_rows if data.startswith(_ZIP_MARK) else _csv_rows)(data, path)
    columns = [*zip_longest(*rows)]
    # By position, since a sheet may have several blank or equal headings.
    _, values = DictFrame({at: it[1:] for at, it in enumerate(columns)}, path).whole()
    return name_strings("" if it[0] is None else it[0] for it in columns), values


def _in_file(path: str, row: int) -> str:
    """A spreadsheet counts from 1, and counts the header."""
    return path if row < 0 else f"sheet row {row + 2} of {path}"


def _read_table(given: Any, role: str) -> tuple[WholeTable, Caption]:
    if isinstance(given, str | os.PathLike):
        path = os.fsdecode(given)
        return _file_table(path), partial(_in_file, path)
    if not has_names(given):
        raise TypeError(
            f"{role} must be a table as review() gives one, or the path of such a file, "
            f"not {type(given).__name__}"
        )
    return table_of(given, role).whole(), role


def read_labels(labels: Labels) -> LabelTables:
    if labels is None:
        return LabelTables()
    is_list = isinstance(labels, list | tuple)
    given = read_streams(labels if isinstance(labels, list | tuple) else [labels])
    read = [
        _read_table(each, f"labels[{at}]" if is_list else "labels")
        for at, each in enumerate(given)
    ]
    return LabelTables(
        tuple(table for table, _ in read), [caption for _, caption in read]
    )
