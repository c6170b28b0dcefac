"""Numbers and dates keep their values, in frames and outside them."""

import datetime
import math
import pickle
import zoneinfo
from decimal import Decimal
from fractions import Fraction

import libstringdist as sd
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from support import assert_same

pytestmark = pytest.mark.filterwarnings("error")

FLOATS = [1.234, None, -2.5]
DECIMALS = [Decimal("1.234"), None, Decimal("-2.500")]
NUMBERS = {
    "floats": FLOATS,
    "decimals": DECIMALS,
    "mixed": [np.float32(1.234), Decimal("NaN"), Fraction(-5, 2)],
    "beside text": [1.234, pd.NA, "-2,50"],
    "scalars": list(pa.array(FLOATS, pa.float32())),
    "np": np.array(FLOATS, float),
    "np32": np.array(FLOATS, np.float32),
    "np masked": np.ma.array([1.234, 7, -2.5], mask=[0, 1, 0]),
    "pd": pd.Series(FLOATS),
    "pd32": pd.Series(FLOATS, dtype="float32"),
    "pd nullable": pd.Series(FLOATS, dtype="Float32"),
    "pd category": pd.Series(FLOATS, dtype="float32").astype("category"),
    "pd sparse": pd.Series(FLOATS, dtype="Sparse[float32]"),
    "pd arrow": pd.Series(FLOATS, dtype="float32[pyarrow]"),
    "pd decimals": pd.Series(DECIMALS),
    "pl": pl.Series([1.234, math.nan, -2.5]),
    "pl32": pl.Series(FLOATS, dtype=pl.Float32),
    "pl decimals": pl.Series(DECIMALS),
    "pa32": pa.chunked_array([FLOATS[:1], FLOATS[1:]], pa.float32()),
    "pa coded": pa.array(FLOATS).dictionary_encode(),
    "pa decimals": pa.array(DECIMALS, pa.decimal128(38, 30)),
}
DAYS = [datetime.date(1970, 3, 4), None, datetime.date(2024, 1, 2)]
BERLIN = zoneinfo.ZoneInfo("Europe/Berlin")
ZONED = [
    day and datetime.datetime(*day.timetuple()[:3], 1, tzinfo=BERLIN) for day in DAYS
]
DATES = {
    "dates": DAYS,
    "zoned": ZONED,
    "mixed": [pd.Timestamp(DAYS[0]), pd.NaT, np.datetime64(DAYS[2], "ns")],
    "beside text": [DAYS[0], np.datetime64("NaT", "s"), "2 Jan 2024"],
    "scalars": list(pa.array(DAYS)),
    **{f"np {unit}": np.array(DAYS, f"M8[{unit}]") for unit in ("D", "h", "s", "ns")},
    "pd": pd.Series(pd.to_datetime(DAYS)),
    "pd dates": pd.Series(DAYS),
    "pd zoned": pd.Series(ZONED),
    "pd category": pd.Series(ZONED).astype("category"),
    "pd arrow": pd.Series(DAYS, dtype="date32[pyarrow]"),
    "pl": pl.Series(DAYS),
    "pl zoned": pl.Series(ZONED),
    "pa": pa.array(DAYS),
    "pa64": pa.array(DAYS, pa.date64()),
    "pa zoned": pa.array(ZONED, pa.timestamp("ns", "Europe/Berlin")),
}
TYPED = [
    *(
        pytest.param(values, spec, ["1.2340", "-2.5"], id=f"{spec} {name}")
        for name, values in NUMBERS.items()
        for spec in ("number", "number:decimal=comma")
    ),
    *(
        pytest.param(values, "date", ["1970-03-04", "2024-01-02"], id=f"date {name}")
        for name, values in DATES.items()
    ),
]


def frame_of(values):
    if isinstance(values, pl.Series):
        return pl.DataFrame({"x": values})
    if isinstance(values, pa.Array | pa.ChunkedArray):
        return pa.table({"x": values})
    is_list = isinstance(values, list)
    return pd.DataFrame({"x": pd.Series(values, dtype=object) if is_list else values})


@pytest.mark.parametrize(("values", "spec", "texts"), TYPED)
def test_columns(values, spec, texts):
    found = sd.pairwise(values, [texts[0], texts[0], texts[1]], spec)
    assert_same(found, np.array([0, np.nan, 0]))


@pytest.mark.parametrize(("values", "spec", "texts"), TYPED)
def test_frames(values, spec, texts):
    right = pa.table({"x": texts, "id": [0, 1]})
    found = sd.merge(frame_of(values), right, {"x": spec}, max_dist=0)
    assert np.asarray(found["id"]).tolist() == [0, 1]


@pytest.mark.parametrize(
    "kind", [list, np.array, pd.Series, pl.Series, pa.array, iter], ids=repr
)
def test_integers_keep_their_digits(kind):
    assert sd.pairwise(kind([2**63 - 1, 7]), 2**63 - 2, "number")[0] == 1


@pytest.mark.parametrize(
    "values",
    [
        pd.Series([2**62 + 1, None], dtype="Int64"),
        pd.Series([2**62 + 1, None], dtype="Int64").astype("category"),
        pl.Series([2**62 + 1, None]),
        pl.Series([2**62 + 1, None], dtype=pl.Int128),
        pa.array([2**62 + 1, None]),
    ],
)
def test_integers_with_gaps(values):
    assert_same(sd.pairwise(values, 2**62, "number"), np.array([1, np.nan]))


@pytest.mark.parametrize(
    ("a", "b", "spec", "distance"),
    [
        (100, 99, "number", 1),
        (1.234, "1.234", "number:decimal=comma", 1232.766),
        (Decimal("1.234E+7"), np.uint8(0), "number", 12340000),
        (np.array(0.1, np.float32), 0.1, "number", 0),
        (1.5e-7, 1e22, "number", 1e22),
        (math.inf, 1, "number", math.inf),
        (math.nan, 1, "number", math.nan),
        (DAYS[0], datetime.datetime(1970, 3, 5, 12), "date", 1.5),
        (ZONED[0], "1970-03-04T06:00+06:00", "date", 0),
        (datetime.date(12, 3, 4), "0012-03-05", "date:order=dmy", 1),
        (np.datetime64("2024"), np.datetime64("2024-02"), "date", 31),
        (np.datetime64(1, "W"), np.datetime64(6, "h"), "date", 6.75),
        (np.datetime64(864 * 10**12 + 1, "ps"), np.datetime64(1, "as"), "date", 0.01),
        (np.array("2024-01-03", "M8[ns]"), DAYS[2], "date", 1),
        (datetime.datetime(1890, 1, 1, 0, 53, 28, 0, BERLIN), "1890-01-01", "date", 0),
        (2025550143, "+1 202 555 0143", "phone", 0),
        (2025550143.0, np.int64(2025550143), "phone", 0),
        (pd.NaT, DAYS[0], "date", math.nan),
    ],
)
def test_single_values(a, b, spec, distance):
    expected = pytest.approx(distance, nan_ok=True)
    assert sd.distance(a, b, spec) == expected
    assert sd.pairwise(a, b, spec)[0] == expected


def test_matrices_and_lookups():
    assert sd.similarity(100, 75, "number") == 0.75
    assert sd.matrix([1, 2.5, 4], method="number").tolist() == [1.5, 3, 1.5]
    found = sd.amatch(np.array([99, 50]), range(0, 200, 20), "number", max_dist=1)
    assert found.tolist() == [5, -1]


@pytest.mark.parametrize("unit", [None, "word"])
def test_an_index_and_its_pickle(unit):
    index = sd.Index([1234, 1.234], "number", decimal="comma", max_dist=1, unit=unit)
    assert index.__getstate__()["version"] == 1
    for each in (index, pickle.loads(pickle.dumps(index))):
        assert each.best(1.234) == (1, 0)
        assert each.amatch(["1.234", Decimal("1.234")]).tolist() == [0, 1]
    assert sd.Index(DAYS, "date").best(datetime.date(2024, 1, 5)) == (2, 3)


@pytest.mark.parametrize(
    ("value", "method", "wanted"),
    [
        (1.5, "osa", "str"),
        (1, "osa", "str"),
        (DAYS[0], "osa", "str"),
        (DAYS[0], "number", "a number"),
        (True, "number", "a number"),
        (np.timedelta64(1, "D"), "number", "a number"),
        ([1], "number", "a number"),
        (1.5, "date", "a date"),
        (1.5, "phone", "a whole number"),
    ],
)
def test_other_values_are_refused(value, method, wanted):
    with pytest.raises(TypeError, match=f"string a must be {wanted}, "):
        sd.distance(value, None, method)
    with pytest.raises(TypeError, match=rf"string b\[1\] must be {wanted}, "):
        sd.matrix([None], [None, value], method)


@pytest.mark.parametrize("kind", [pd.DataFrame, pl.DataFrame, pa.table])
def test_phones_as_integers(kind):
    left = kind({"phone": [2025550143, None, 2025550199]})
    right = kind({"phone": ["(202) 555-0199", "+1 202 555 0143"], "id": [0, 1]})
    found = sd.merge(left, right, "phone=phone:max=0")
    assert np.asarray(found["id"]).tolist() == [1, 0]


def test_joined_parts_keep_their_values():
    left = pd.DataFrame({"sign": "€", "sum": [1.234], "day": pd.to_datetime(DAYS[:1])})
    left["time"] = datetime.time(12)
    right = pd.DataFrame({"sum": [1.234], "at": ["1970-03-04T12:00"]})
    on = ["sign+sum=number:decimal=comma", "day+time=date"]
    assert len(sd.merge(left, right, left_on=on, right_on=["sum", "at"], max=0)) == 1


def test_keywords():
    assert sd.distance("2.500", 2500, "number", decimal=",") == 0
    assert sd.distance("2.500", "2,500", "number", decimal=".") == 2497.5
    assert sd.distance("3/4/1970", "4/3/1970", "date", order="dmy") == 30
    with pytest.raises(ValueError, match="two values is only for a join of tables"):
        sd.distance("3/4/1970", "4/3/1970", "date", order=("dmy", "mdy"))
    with pytest.raises(TypeError, match="order takes a name, or a pair"):
        sd.distance("", "", "date", order={"dmy", "mdy"})
    with pytest.raises(ValueError, match="order"):
        sd.distance("3/4/1970", "4/3/1970", "date")


def test_the_keywords_of_a_call_reach_its_columns():
    left = pd.DataFrame({"n": ["x"], "a": "2.500", "b": "2.500", "on": "3/4/1970"})
    right = pd.DataFrame({"n": ["x"], "a": 2500, "b": 2.5, "on": "4/3/1970"})
    on = {"n": None, "a": "number", "b": "number:decimal=point", "on": "date"}
    found = sd.merge(left, right, on, max=0, decimal="comma", order=("dmy", "mdy"))
    assert len(found) == 1
    assert len(sd.dedupe(left, "on", method="date", order="dmy")) == 1
    with pytest.raises(ValueError, match="order is for the method date, which no col"):
        sd.dedupe(left, "n", order="dmy")


def test_each_column_is_settled_by_its_text():
    left = pd.DataFrame({"x": ["2.500", 1.234, "0,5"]})
    right = pd.DataFrame({"x": ["0.5", "2,500", "1.2340"], "id": [0, 1, 2]})
    assert sd.merge(left, right, "x=number:max=0")["id"].tolist() == [1, 2, 0]


@pytest.mark.parametrize(
    ("values", "spec", "message"),
    [
        (
            ["1", "soon", "?"],
            "number",
            r"'soon' in row 1 of .*\(2 such values\): write",
        ),
        ([1.5, "2.500"], "number", "'2.500' in row 1 of .*: set decimal=point or"),
        (["2.500", "0,5"], "number:decimal=point", "comma: '0,5' in row 1 of frame"),
        ([datetime.time(1)], "date", r"'01:00:00' in row 0 of frame\['x'\] cannot be"),
    ],
)
def test_warnings_in_frames(values, spec, message):
    with pytest.warns(RuntimeWarning, match=message):
        sd.dedupe(pd.DataFrame({"x": values}), {"x": spec})


def test_an_unsettled_date_fails():
    left, right = pd.DataFrame({"x": DAYS}), pd.DataFrame({"y": [None, "3/4/1970"]})
    message = r"row 1 of right\['y'\] has the date '3/4/1970'.*: set order=dmy or"
    with pytest.raises(ValueError, match=message):
        sd.merge(left, right, left_on="x=date:max=1", right_on="y")


@pytest.mark.parametrize(
    ("call", "place"),
    [
        (lambda bad: sd.amatch(bad, ["123"], "number"), "row 1 of x"),
        (lambda bad: sd.ain(["123"], bad, "phone"), "row 1 of table"),
        (lambda bad: sd.join(bad, bad, "number", max_dist=1), "row 1 of table"),
        (lambda bad: sd.Index(bad, "number"), "row 1 of table"),
        (lambda bad: sd.Index([123], "phone").amatch(bad), "row 1 of x"),
        (lambda bad: sd.Index([123], "number").best(bad[1]), "row 0 of query"),
    ],
)
def test_lookups_warn_of_unreadable_values(call, place):
    with pytest.warns(RuntimeWarning, match=f"'soon' in {place} cannot be") as heard:
        call(["123", "soon"])
    assert [warning.filename for warning in heard] == [__file__]


def test_lookups_warn_of_a_column_with_decimal_commas():
    with pytest.warns(RuntimeWarning, match="'2.500' in row 0 of x .* decimal=comma"):
        assert sd.amatch(["2.500", "0,5"], [2500, 2.5], "number")[0] == 1
