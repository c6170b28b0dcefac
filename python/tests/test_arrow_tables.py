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


VIEW, NANOSECONDS = pa.string_view(), pa.time64("ns")
TEXTS = pa.array(["a", "b", "longer than twelve bytes"], VIEW)
TIMES = pa.array([1, 2, 1001], NANOSECONDS)
PASSENGERS = {
    "view": TEXTS,
    "bytes": TEXTS.cast(pa.binary_view()),
    "struct": pa.StructArray.from_arrays([TEXTS, TIMES], ["text", "time"]),
    "list": pa.ListArray.from_arrays([0, 1, 2, 3], TEXTS),
    "large list": pa.LargeListArray.from_arrays([0, 1, 2, 3], TEXTS),
    "array": pa.FixedSizeListArray.from_arrays(TEXTS, 1),
    "dictionary": pa.DictionaryArray.from_arrays([2, 1, 0], TEXTS),
    "map": pa.MapArray.from_arrays([0, 1, 2, 3], TEXTS, TIMES),
    "runs": pa.RunEndEncodedArray.from_arrays([1, 2, 3], TIMES),
}


@pytest.mark.parametrize("values", PASSENGERS.values(), ids=PASSENGERS)
def test_other_columns_come_back_exactly(values):
    firms = FIRMS.append_column("other", pa.chunked_array([values[:2], values[2:]]))
    typed = pa.table({"name": ["Acne", "Quayle", "Acme"]})
    found = sd.merge(typed, firms, "name", "left", max_dist=0)["other"]
    assert found[1].as_py() is None
    assert found.slice(0, 1).equals(pa.chunked_array([values[2:]]))
    assert found.slice(2).equals(pa.chunked_array([values[:1]]))
    unique = sd.dedupe(firms, "name", max_dist=1, unique=True)
    assert unique["other"].equals(pa.chunked_array([values[:2]]))
    assert sd.merge(typed[1:2], firms, "name", max_dist=0)["other"].type == values.type


def test_pandas_can_work_on_what_were_views():
    firms = pa.table({"name": FIRMS["name"].cast(VIEW), "tags": PASSENGERS["list"]})
    merged = sd.merge(TYPED.to_pandas(), firms, "name", "outer", max_dist=1)
    assert merged[merged["distance"] == 1]["tags"].tolist() == [["a"]]
    assert "Oslo" in merged.sort_values("name_right").to_csv()


def test_a_stream_can_be_given_twice():
    twice = [FIRMS.to_reader()] * 2
    merged = sd.merge(*twice, "name", max_dist=1, exclude_self=True)
    assert merged["name_right"].to_pylist() == ["Acne", "Acme"]
    reader = FIRMS.to_reader()
    assert sd.link(reader, right=reader).right.tolist() == [0, 1, 2]


@pytest.mark.parametrize("kind", [pd.DataFrame, pl.DataFrame, pa.table])
def test_equal_booleans_match(kind):
    columns = {"name": ["Acme", "Acme"], "ok": [True, False]}
    for tables in ((kind(columns), pa.table(columns))[::step] for step in (1, -1)):
        assert len(sd.merge(*tables, ["name", "ok"], keep="all", max_dist=0)) == 2
        assert sd.link(*tables, block="ok").right.tolist() == [0, 1]


def test_metadata_is_kept():
    field = pa.field("name", pa.string(), nullable=False, metadata={"unit": "firm"})
    firms = pa.table([FIRMS["name"]], schema=pa.schema([field], {"from": "ledger"}))
    for unique in False, True:
        grouped = sd.dedupe(firms, "name", max_dist=1, unique=unique)
        assert grouped.schema.remove(1).equals(firms.schema, check_metadata=True)
    merged = sd.merge(TYPED, firms, "name", "left", max_dist=1)
    assert merged.field("name_right").metadata == field.metadata
    assert merged.field("name_right").nullable


def test_a_date_that_python_cannot_hold():
    firms = duckdb.connect().sql("SELECT 'Acme' AS name, 'infinity'::date AS until")
    with pytest.raises(TypeError, match=r"frame\['until'\] has a value that Python"):
        sd.dedupe(firms, "until")
    with pytest.warns(RuntimeWarning, match="until.*left out"):
        assert [*sd.link(firms).weights] == ["name"]
