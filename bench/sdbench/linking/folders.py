"""The user's own labelled sets, from --data."""

import csv
from pathlib import Path

from .. import BenchError
from .tasks import OneTable, Pair, Table, Task, TwoTables

TWO_TABLES = ("left.csv", "right.csv", "truth.csv")
ONE_TABLE = ("table.csv", "truth.csv")
LAYOUT = "a set has left.csv, right.csv and truth.csv, or table.csv and truth.csv"
MANY_TO_ONE = {"games"}  # public sets in which right rows have several matches
LARGEST_FIELD = 16 << 20  # as in the tool


def _is_set(folder: Path) -> bool:
    files = {name for name in TWO_TABLES + ONE_TABLE if (folder / name).is_file()}
    if files and files not in (set(TWO_TABLES), set(ONE_TABLE)):
        raise BenchError(f"{folder} has {', '.join(sorted(files))}, but {LAYOUT}")
    return bool(files)


def sets_in(folder: Path) -> list[Path]:
    """The folder itself if it is a set, or else the sets directly in it."""
    if not folder.is_dir():
        raise BenchError(f"{folder} is not a folder")
    if _is_set(folder):
        return [folder]
    sets = [inner for inner in sorted(folder.iterdir()) if _is_set(inner)]
    if not sets:
        raise BenchError(f"{folder} is no set and holds none: {LAYOUT}")
    return sets


def read_table(path: Path) -> Table:
    csv.field_size_limit(LARGEST_FIELD)
    try:
        with path.open(encoding="utf-8-sig", newline="") as file:
            header, *rows = list(csv.reader(file, strict=True)) or [[]]
    except (UnicodeDecodeError, csv.Error) as error:
        raise BenchError(f"{path} is not CSV in UTF-8: {error}") from None
    if not header:
        raise BenchError(f"{path} has no header")
    # A blank line can be a row only in a table of one column.
    rows = [row or [""] for row in rows if row or len(header) == 1]
    for number, row in enumerate(rows):
        if len(row) != len(header):
            raise BenchError(
                f"{path}: row {number} has {len(row)} fields, and the header {len(header)}"
            )
    return Table(header, rows)


def _read_truth(path: Path, header: list[str]) -> Table:
    truth = read_table(path)
    if truth.header != header:
        raise BenchError(f"{path} must have the header {','.join(header)}")
    return truth


def _row_number(text: str, table: Table, side: str, path: Path) -> int:
    if not (text.strip().isdecimal() and int(text) < len(table.rows)):
        raise BenchError(
            f"{path} names the {side} row {text!r}, but {side}.csv has "
            f"{len(table.rows)} rows, which count from 0"
        )
    return int(text)


def _read_pairs(path: Path, left: Table, right: Table) -> frozenset[Pair]:
    return frozenset(
        (_row_number(i, left, "left", path), _row_number(j, right, "right", path))
        for i, j in _read_truth(path, ["left", "right"]).rows
    )


def _read_entities(path: Path, table: Table) -> list[str]:
    entities = [entity for (entity,) in _read_truth(path, ["entity"]).rows]
    if len(entities) != len(table.rows):
        raise BenchError(
            f"{path} has {len(entities)} rows, and table.csv {len(table.rows)}"
        )
    if "" in entities:
        raise BenchError(f"{path}: row {entities.index('')} has no entity")
    return entities


def has_two_tables(folder: Path) -> bool:
    return not (folder / "table.csv").is_file()


def read_set(folder: Path) -> Task:
    truth = folder / "truth.csv"
    if not has_two_tables(folder):
        table = read_table(folder / "table.csv")
        return OneTable(table, _read_entities(truth, table))
    left, right = (read_table(folder / name) for name in ("left.csv", "right.csv"))
    return TwoTables(
        left,
        right,
        _read_pairs(truth, left, right),
        folder.resolve().name not in MANY_TO_ONE,
    )
