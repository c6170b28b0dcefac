"""merge, dedupe and link on tables that have an Arrow stream."""

import sys

import duckdb
import libstringdist as sd
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

FIRMS = pa.table({"name": ["Acme", "Oslo", "Acne"], "id": [2**60 + 1, 2, 3]})
TYPED = pa.table({"name": ["Amce", "Quayle"]})


class Once:
    """Has nothing but a stream, and gives that once."""

    def __init__(self, table):
        self.tables = [table]

    def __arrow_c_stream__(self, requested_schema=None):
        return self.tables.pop().__arrow_c_stream__()


SOURCES = {
    "table": lambda table: table,
    "chunks": lambda table: pa.concat_tables([table[:1], table[1:]]),
    "batch": lambda table: table.to_batches()[0],
    "reader": lambda table: table.to_reader(),
    "duckdb": lambda table: duckdb.connect().from_arrow(table),
    "views": lambda table: Once(pl.from_arrow(table)),
    "once": Once,
}


@pytest.mark.parametrize("source", SOURCES.values(), ids=SOURCES)
def test_every_source(source):
    merged = sd.merge(source(TYPED), source(FIRMS), "name", "left", max_dist=1)
    assert type(merged) is pa.Table
    assert merged.to_pydict() == {
        "name_left": ["Amce", "Quayle"],
        "name_right": ["Acme", None],
        "id": [2**60 + 1, None],
        "distance": [1, None],
    }
    grouped = sd.dedupe(source(FIRMS), "name", max_dist=1, unique=True)
    assert grouped.to_pydict() == FIRMS[:2].to_pydict() | {"group": [1, 2]}
    assert sd.link(source(FIRMS[1:]), source(FIRMS)).right.tolist() == [1, 2]
    assert [*sd.link(source(FIRMS), ["name"]).weights] == ["name"]
    assert len(sd.link(table=source(FIRMS)).group) == len(FIRMS)


def test_types_are_kept_and_read_as_arrow_writes_them():
    left = pa.table(
        {
            "x": pa.array([0.1], pa.float32()),
            "flag": [True],
            "town": pa.array(["York"]).dictionary_encode(),
            "tags": [["a"]],
        }
    )
    right = pa.table({"x": ["0.1"], "flag": ["true"], "town": ["York"]})
    merged = sd.merge(left, right, ["x", "flag", "town"], max_dist=0)
    assert merged.columns[:4] == left.columns
    assert sd.merge(left[:0], right, "x", max_dist=0).schema == merged.schema


@pytest.mark.parametrize("kind", [pd.DataFrame, pl.DataFrame])
def test_beside_a_frame_the_result_is_such_a_frame(kind):
    typed = kind(TYPED.to_pydict())
    for frames, how in (((typed, Once(FIRMS)), "left"), ((FIRMS, typed), "right")):
        merged = sd.merge(*frames, "name", how, max_dist=1)
        assert type(merged) is kind
        assert (len(merged), merged["id"][0]) == (2, 2**60 + 1)


def test_without_pyarrow(monkeypatch):
    firms = pl.from_arrow(FIRMS)
    monkeypatch.setitem(sys.modules, "pyarrow", None)
    assert sd.dedupe(Once(firms), "name", max_dist=1).rows()[2] == ("Acne", 3, 1)
    monkeypatch.setitem(sys.modules, "polars", None)
    with pytest.raises(ImportError, match="to read a Once, install pyarrow or Polars"):
        sd.dedupe(Once(firms), "name")


def test_a_stream_of_one_column_is_no_table():
    names = pa.chunked_array([["Acme"], ["ACME"]])
    assert sd.link(names).group.tolist() == [0, 0]
    with pytest.raises(TypeError, match="table with an Arrow stream, not ChunkedArray"):
        sd.dedupe(names, "name")
