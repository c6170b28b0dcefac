"""A right table that is ready for left rows, with what was learned about it."""

import os
import sys
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, Self, Unpack

import numpy as np

from . import _core
from ._dicts import DictFrame, NoRows, OneColumn, TextFrame, is_column
from ._frame_kinds import Frame
from ._frames import is_table, read_streams, table_of
from ._headings import distinct_names
from ._labels import FilePath, Labels, LabelTables, NamedColumns, read_labels
from ._link_call import (
    Answer,
    Found,
    Kept,
    Layout,
    Question,
    column_captions,
    read_job,
    read_kept,
)
from ._link_columns import LinkColumn, columns_of_two
from ._link_results import Links
from ._linker_columns import KeptColumn, find_columns
from ._record_columns import On
from ._settings import RunOptions, Settings
from ._tables import Names, Table
from ._values import Column, Value, check_format, check_height

PICKLE_VERSION = 1


def _table_of(data: Any, role: str) -> Frame:
    table = table_of(data, role)
    table.lowers_flags = False  # or a row's text would depend on the kind of its frame
    return table


def _as_one_row(data: Any, names: Iterable[str]) -> Mapping[Any, Any] | None:
    """A row of pandas is a series too, but its labels have the linker's `names`."""
    if isinstance(data, Mapping):
        return None if all(map(is_column, data.values())) else data
    if isinstance(data, tuple) and hasattr(data, "_fields"):
        return dict(zip(data._fields, data, strict=True))
    pandas = sys.modules.get("pandas")
    if pandas and isinstance(data, pandas.Series) and data.index.dtype.kind == "O":
        wanted = {part.casefold() for name in names for part in name.split("+")}
        if not wanted.isdisjoint(str(label).casefold() for label in data.index):
            return dict(data.items())
    return None


def _rows_of(data: Any, columns: Sequence[KeptColumn]) -> Frame:
    """From a table, a column, or one row."""
    row = _as_one_row(data, (name for it in columns for name in it.file_names))
    if row is not None:
        return DictFrame({name: [value] for name, value in row.items()}, "rows")
    is_value = not (is_column(data) or is_table(data))
    rows = OneColumn([data], "rows") if is_value else _table_of(data, "rows")
    check_height(rows, _core.MAX_LINKED_ROWS, "rows")
    return rows


def _all_texts(strings: _core.Strings) -> list[str]:
    return [text or "" for text in strings.texts(np.arange(len(strings)))]


class Linker:
    """A right table that is prepared for linking, with what was learned about it.

    left: rows like those that will come. They make the scores better, and let columns
        pair by what they hold. The linker learns from up to 10,000 of them. Without
        `left` or `on`, all right columns are compared, and later rows need them all.

    The other arguments are as for `link`. `min_score` and `threads` are the defaults for
    later calls, and `progress` hears of the build alone.

    A linker never changes, and may be shared between threads. Its file and its pickle
    hold the right table, those left rows and the labels, all as text.

    >>> linker = Linker({"id": [7, 8], "name": ["Acme Paper", "Corvo Inc"]}, on="name")
    >>> linker.link("CORVO INC.").to_frame()["id"]
    [8]
    """

    def __init__(
        self,
        right: NamedColumns | Column,
        left: NamedColumns | Column = None,
        on: On = None,
        *,
        left_on: On = None,
        right_on: On = None,
        block: Names = None,
        left_block: Names = None,
        right_block: Names = None,
        min_score: float | None = None,
        labels: Labels = None,
        **options: Unpack[RunOptions],
    ) -> None:
        job = read_job(min_score, options)
        right, left = read_streams([right, left])
        kept = _table_of(right, "right")
        tables = [NoRows(kept) if left is None else _table_of(left, "left"), kept]
        columns = columns_of_two(
            tables, (on, left_on, right_on), (block, left_block, right_block)
        )
        handle = Question(job, labels=read_labels(labels)).ask(
            column_captions(tables, columns),
            _core.linker_new,
            Layout.of(columns),
            (kept.whole(),),
        )
        self._open(handle, job.threads, kept)

    def _open(self, handle: object, threads: int, right: Frame | None = None) -> Self:
        """Without `right`, the right table is the text that the library holds."""
        columns, left_names, right_names, headings, values, self._label_count = (
            _core.linker_contents(handle)
        )
        if right is None:
            named = zip(distinct_names(_all_texts(headings)), values, strict=True)
            right = TextFrame(dict(named), "right")
        own = {str(right.heading(name)): name for name in right.names}
        self._columns = [
            KeptColumn(
                (left, other),
                role,
                Settings(spec).writer if spec else None,
                strings,
                own.get(other, other),
            )
            for (role, spec, strings), left, other in zip(
                columns, _all_texts(left_names), _all_texts(right_names), strict=True
            )
        ]
        self._handle, self._threads, self._right = handle, threads, right
        return self

    @classmethod
    def load(cls, path: FilePath, **options: Unpack[RunOptions]) -> Self:
        """Opens a file from `save`, or from the tool. Its right columns are text.

        That takes about as long as making the linker did. It raises ValueError if the file
        is damaged, or from a later release.
        """
        job, name = read_job(None, options), os.fspath(path)
        try:
            handle = _core.linker_load(job, os.fsencode(name), name)
        except ValueError as error:
            raise ValueError(f"{name}: {error}") from None
        return cls.__new__(cls)._open(handle, job.threads)

    def save(self, path: FilePath) -> None:
        """Replaces the file whole, or raises OSError and leaves it as it was."""
        _core.linker_save(self._handle, os.fsencode(path), os.fspath(path))

    def __getstate__(self) -> dict[str, Any]:
        stored = _core.linker_bytes(self._handle)
        return {"version": PICKLE_VERSION, "threads": self._threads, "bytes": stored}

    def __setstate__(
        self, state: Mapping[str, Any], right: Frame | None = None
    ) -> None:
        check_format("Linker", state, PICKLE_VERSION)
        job = Settings("osa", state["threads"])
        self._open(_core.linker_from_bytes(job, state["bytes"]), job.threads, right)

    def __len__(self) -> int:
        return len(self._right)

    def __repr__(self) -> str:
        rows, labels = len(self), self._label_count
        return f"<Linker of {rows} rows on {[*self.partners]}, with {labels} labels>"

    @property
    def right(self) -> Any:
        """A copy of the right table. That of a loaded linker is a dict of lists of text."""
        return self._right.copy_of_data()

    @property
    def partners(self) -> dict[str, str]:
        """By compared column, the column of the right table that it is compared with."""
        return dict(
            it.file_names for it in self._columns if it.role == _core.ROLE_COMPARED
        )

    def _job(self, min_score: float | None, options: Mapping[str, Any]) -> Settings:
        job = read_job(min_score, options)
        return (
            job._replace(threads=self._threads)
            if options.get("threads") is None
            else job
        )

    def _ask(
        self,
        question: Question,
        function: Callable[..., Answer],
        rows: Table,
        columns: Sequence[LinkColumn],
    ) -> Answer:
        captions = column_captions([rows, self._right], columns)
        values = tuple(
            None if it.role == _core.ROLE_UNUSED else it.sides[0] for it in columns
        )
        return question.ask(captions, function, self._handle, values)

    def _link(
        self, question: Question, rows: Any, left_on: Names, left_block: Names
    ) -> Links:
        table = _rows_of(rows, self._columns)
        columns = find_columns(self._columns, table, left_on, left_block)
        found = Found(*self._ask(question, _core.linker_link, table, columns))
        return found.links([table, self._right], columns)

    def link(
        self,
        rows: NamedColumns | Column | Value,
        *,
        min_score: float | None = None,
        keep: Kept = "best",
        left_on: Names = None,
        left_block: Names = None,
        **options: Unpack[RunOptions],
    ) -> Links:
        """Finds each row's right row. A row gets the same result alone as among others.

        rows: a table, a column, or one row. That is a dict of values, a named tuple, a row
            of pandas, or one value. The columns go by their names in the linker's left
            table, or else in its right one.
        left_on, left_block: name the columns where the headings have changed. They follow
            the order of `partners`, and of the linker's blocks.
        min_score, keep, threads, progress: as for `link`.
        """
        question = Question(self._job(min_score, options), read_kept(keep))
        return self._link(question, rows, left_on, left_block)

    def teach(
        self,
        labels: Labels,
        rows: NamedColumns | Column | Value = None,
        *,
        min_score: float | None = None,
        left_on: Names = None,
        left_block: Names = None,
        **options: Unpack[RunOptions],
    ) -> Self:
        """A new linker that also has these labels. Each replaces an old one for its pair.

        rows: the rows that were reviewed. The other arguments are as for `Linker.link`.
        """
        tables, captions = read_labels(labels)
        job = self._job(min_score, options)
        question = Question(
            job, labels=LabelTables(tables, [*captions, "the linker's labels"])
        )
        names = dict.fromkeys(it.file_names[0] for it in self._columns)
        table = (
            DictFrame({name: [] for name in names}, "rows")
            if rows is None
            else _rows_of(rows, self._columns)
        )
        columns = find_columns(self._columns, table, left_on, left_block)
        handle = self._ask(question, _core.linker_teach, table, columns)
        return self.__new__(type(self))._open(handle, self._threads, self._right)
