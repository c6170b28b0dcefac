"""Polars' own names and types. These also run on the oldest Polars."""

import libstringdist as sd
import polars as pl
import pytest

WORDS = ["Acme", "Acne", None, "Oslo"]


@pytest.mark.parametrize("name", ["", "^x$", "*", "column_0", "1"])
def test_no_name_means_anything(name):
    frame = pl.DataFrame({"a": WORDS, "b": [True, True, False, False]})
    frame.columns = [name, "^b$"]
    grouped = sd.dedupe(frame, [name, "^b$"], max_dist=1)
    assert grouped.columns == [name, "^b$", "group"]
    assert grouped.rows()[1] == ("Acne", True, 1)
    other = pl.DataFrame({"x": ["Olso"]})
    merged = sd.merge(other, frame, how="right", left_on="x", right_on=name, max_dist=1)
    assert merged.columns == ["x", name, "^b$", "distance"]
    assert merged.rows()[:2] == [("Olso", "Oslo", False, 1), (None, "Acme", True, None)]
    assert [*sd.link(frame, name).weights] == [name]


@pytest.mark.parametrize(
    "dtype",
    [pl.Categorical, pl.Enum(["Oslo", "Acme", "Acne"]), pl.Object, pl.Binary],
    ids=str,
)
def test_columns_of_text_in_other_types(dtype):
    values = pl.Series("^v$", WORDS)
    values = (
        pl.Series("^v$", WORDS, dtype)
        if dtype != pl.Binary
        else values.alias("").cast(dtype)
    )
    frame = pl.DataFrame({"v": values})
    assert sd.amatch(values, ["Oslo"], match_missing=False).tolist() == [-1, -1, -1, 0]
    grouped = sd.dedupe(frame, "v", max_dist=1)
    assert grouped["group"].to_list() == [1, 1, 2, 3]
    assert grouped["v"].dtype == dtype
    merged = sd.merge(frame, frame[3:], "v", "left", max_dist=0)
    assert merged["v_right"].to_list() == [None, None, None, values[3]]
    assert len(sd.link(frame).group) == len(WORDS)


def test_a_column_of_objects_that_are_no_text():
    frame = pl.DataFrame({"v": pl.Series([{1}], dtype=pl.Object), "w": ["a"]})
    with pytest.raises(TypeError, match=r"frame\['v'\] has a set in row 0"):
        sd.dedupe(frame, "v")
    assert sd.dedupe(frame, "w").rows() == [({1}, "a", 1)]
