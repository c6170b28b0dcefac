"""libstringdist.dask.link against one machine, on Dask's local scheduler."""

import dask
import dask.dataframe as dd
import libstringdist as sd
import libstringdist.dask as sdd
import pandas as pd
import pytest
from linking import TABLES, columns_of, people
from support import SHAPED_FRAMES

KNOWN, TYPED = people(120)
ROWS = pd.DataFrame(TYPED | {"key": [row % 7 for row in range(120)]})
LINKER = sd.Linker(pd.DataFrame(KNOWN), TYPED)


@pytest.fixture(autouse=True)
def _threads():
    with dask.config.set(scheduler="threads"):
        yield


@pytest.fixture
def frame():
    """It has empty partitions, one without a match, and one with only matches."""
    cuts = [0, 0, 1, 4, 4, 60, 120]
    return dd.from_map(
        lambda start, stop: ROWS[start:stop], cuts[:-1], cuts[1:], meta=ROWS[:0]
    )


@pytest.mark.parametrize("kind", TABLES)
@pytest.mark.parametrize("how", ["inner", "left"])
def test_the_frame_of_one_machine(frame, kind, how):
    linker = sd.Linker(kind(KNOWN), TYPED)
    lazy = sdd.link(frame, linker, how)
    expected = linker.link(frame.compute()).to_frame(how)
    pd.testing.assert_frame_equal(lazy.compute().reset_index(drop=True), expected)
    for partition in dask.compute(*lazy.to_delayed()):
        assert [*partition.dtypes] == [*lazy.dtypes] == [*expected.dtypes]


def test_options(frame):
    renamed = frame.rename(columns={"name": "who"})
    options = {"keep": 2, "min_score": 0, "left_on": ["who", "town", "zip"]}
    found = sdd.link(renamed, LINKER, suffixes=("", "_known"), **options).compute()
    links = LINKER.link(renamed.compute(), **options)
    assert columns_of(found) == columns_of(links.to_frame(suffixes=("", "_known")))


@pytest.mark.parametrize(
    "shape", ["filtered", "emptied", "sorted", "merged", "indexed"]
)
def test_shaped_frames_and_later_steps(frame, shape):
    shaped = SHAPED_FRAMES[shape](frame)
    lazy = sdd.link(shaped, LINKER)
    found = lazy[lazy["key"] != 3][["name_left", "member"]].compute()
    expected = LINKER.link(shaped.compute()).to_frame().query("key != 3")
    assert sorted(found["member"]) == sorted(expected["member"])


def test_a_right_table_learns_from_the_first_rows(frame):
    right = pd.DataFrame(KNOWN).rename(columns={"name": "who"})
    rows = frame[frame["key"] > 3]
    whole = rows.compute()
    linker = sd.Linker(right, whole.loc[:59], block="town")
    expected = linker.link(whole).to_frame()
    for table in (right, dd.from_pandas(right, npartitions=2)):
        found = sdd.link(rows, table, block="town").compute()
        assert "who" in found and columns_of(found) == columns_of(expected)


def test_rows_from_a_shuffle_are_not_read_at_the_call(frame):
    def refuse(*_, **__):
        raise AssertionError("the rows were read")

    shuffled = frame.shuffle("key")
    with dask.config.set(scheduler=refuse):
        lazy = sdd.link(shuffled, KNOWN)
    assert sorted(lazy.compute()["score"]) == sorted(
        sd.Linker(KNOWN, ROWS[:0]).link(ROWS).score
    )


def test_mistakes_show_at_the_call(frame):
    for rows, keywords, error, message in (
        (ROWS, {}, TypeError, "rows must be a Dask frame"),
        (frame[["name", "key"]], {}, KeyError, "rows has no column 'town'"),
        (frame, {"how": "outer"}, ValueError, "how cannot be 'outer'"),
        (frame, {"on": "name"}, TypeError, "on is no keyword for a linker that is"),
        (frame, {"progress": print}, TypeError, "takes no progress"),
    ):
        with pytest.raises(error, match=message):
            sdd.link(rows, LINKER, **keywords)
    with pytest.raises(TypeError, match="compute"):
        LINKER.link(frame)
