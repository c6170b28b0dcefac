"""Numbers and dates on Dask, where no reading may depend on the partitions."""

import dask.dataframe as dd
import libstringdist.dask as sdd
import pandas as pd
import pytest

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")
partitions = pytest.mark.parametrize("count", [1, 3])
forms = pytest.mark.parametrize("as_series", [False, True])
GERMAN, TABLE = ["2.500", "0,5", "1.234"], [0.5, 1.234, 2.5, 1234, 2500]


def lazy(values, count=3):
    return dd.from_pandas(pd.Series(values), npartitions=count)


@partitions
@forms
def test_the_key_holds_in_every_partition(count, as_series):
    found = sdd.amatch(
        lazy(GERMAN, count), lazy(TABLE), "number", decimal="comma", as_series=as_series
    )
    assert found.compute().tolist() == [4, 0, 3]


@forms
def test_text_without_the_key_warns_at_the_call(as_series):
    with pytest.warns(RuntimeWarning, match="x is read in partitions.*decimal=comma"):
        sdd.amatch(lazy(GERMAN), TABLE, "number", as_series=as_series)


def test_a_list_is_checked_whole():
    with pytest.warns(RuntimeWarning, match="'2.500' in row 0 of x .* '0,5' in row 1"):
        sdd.amatch(GERMAN, TABLE, "number", chunks=1)


@partitions
def test_an_ambiguous_date_needs_the_key(count):
    days = lazy(["13/4/1970", "3/4/1970", "1970-03-04"], count)
    table = lazy(pd.to_datetime(["1970-03-04", "1970-04-03", "1970-04-13"]))
    with pytest.raises(ValueError, match="'3/4/1970'.*order=dmy"):
        sdd.amatch(days, table, "date").compute()
    assert sdd.amatch(days, table, "date", order="dmy").compute().tolist() == [2, 1, 0]


def test_a_task_warns_of_unreadable_values():
    found = sdd.join(lazy(["123", "soon", "456"]), [456], "phone", max_dist=0)
    with pytest.warns(RuntimeWarning, match=r"'soon' in row 0 of x.partitions\[1\]"):
        assert found.compute()["left"].tolist() == [2]


def test_a_matrix_of_floats():
    found = sdd.matrix(lazy([1.234, 2.5, 3]), [1], "number", decimal="comma")
    assert found.compute().tolist() == [[0.234], [1.5], [2]]
