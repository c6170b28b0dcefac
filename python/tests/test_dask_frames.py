"""Dask frames as people come by them: read from files, filtered, sorted or merged."""

import dask
import dask.bag as db
import dask.dataframe as dd
import libstringdist as sd
import libstringdist.dask as sdd
import numpy as np
import pandas as pd
import pytest
from support import SHAPED_FRAMES, assert_matches_line_up, assert_same, words

X, TABLE = words(120, 1, missing=0.1), words(70, 2, missing=0.1)
SHUFFLED = [
    "sorted",
    "merged",
    "broadcast",
    "shuffled",
    "in tasks",
    "indexed",
    "unique",
]


@pytest.fixture(autouse=True)
def _threads():
    with dask.config.set(scheduler="threads"):
        yield


@pytest.fixture(scope="module")
def frame(tmp_path_factory):
    """Each file has its own index from 0, so labels repeat."""
    folder = tmp_path_factory.mktemp("parquet")
    ids = np.arange(len(X))
    whole = pd.DataFrame({"id": ids, "word": X, "key": ids % 7, "pad": "x" * 500})
    for part in range(6):
        whole[part::6].to_parquet(folder / f"{part}.parquet", index=False)
    return dd.read_parquet(folder)


@pytest.mark.parametrize("shape", SHAPED_FRAMES)
def test_a_series_becomes_a_column(frame, shape):
    assert_matches_line_up(SHAPED_FRAMES[shape](frame), X, TABLE)


def test_the_table_may_be_a_column_of_the_same_frame(frame):
    found = frame.assign(match=sdd.amatch(frame["word"], frame["word"], as_series=True))
    found = found.compute()
    assert_same(found["match"].to_numpy(), sd.amatch(found["word"], found["word"]))


def test_a_series_filters_a_grouped_frame(frame):
    counts = frame.groupby("word")["id"].count().reset_index()
    kept = counts[sdd.ain(counts["word"], TABLE, as_series=True)].compute()
    assert set(kept["word"]) == (set(X) & set(TABLE)) - {None}


def test_as_series_needs_a_series(frame):
    for x in (X, frame, frame.index):
        with pytest.raises(TypeError, match="as_series needs a Dask series"):
            sdd.amatch(x, TABLE, as_series=True)


@pytest.mark.parametrize("shape", SHUFFLED)
def test_positions_in_a_shuffled_column_are_refused(frame, shape):
    shuffled = SHAPED_FRAMES[shape](frame)
    column = shuffled["word"]
    for call in (
        lambda: sdd.amatch(X, column),
        lambda: sdd.amatch(frame["word"], column.to_bag(), as_series=True),
        lambda: sdd.join(column, TABLE, max_dist=1),
        lambda: sdd.join(X, column, max_dist=1),
        lambda: sdd.self_join(column, max_dist=1),
        lambda: sdd.matrix(column),
        lambda: sdd.matrix(X, column),
    ):
        with pytest.raises(ValueError, match=r"comes from a shuffle.*persist\(\)"):
            call()
    with pytest.warns(RuntimeWarning, match="as_series=True"):
        sdd.amatch(column, TABLE)
    assert_same(sdd.ain(TABLE, column).compute(), sd.ain(TABLE, column.compute()))
    kept = shuffled.persist()["word"]
    assert_same(sdd.amatch(TABLE, kept).compute(), sd.amatch(TABLE, kept.compute()))


@pytest.mark.parametrize("method", ["disk", "tasks"])
def test_positions_in_a_grouped_bag_are_refused(method):
    grouped = db.from_sequence(["a", "bc"], npartitions=2).groupby(len, shuffle=method)
    with pytest.raises(ValueError, match="comes from a shuffle"):
        sdd.amatch(X, grouped.pluck(1).flatten())
