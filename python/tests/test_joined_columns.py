"""Names such as "given+family", and optional columns."""

import libstringdist as sd
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from support import levenshtein, words

kinds = pytest.mark.parametrize(
    "kind", [pd.DataFrame, pl.DataFrame, pa.table], ids=["pd", "pl", "pa"]
)
PARTS = {
    "given": ["Ann", None, " \u00a0", "Dee", None],
    "family": ["Lee", "Ray", "Fox", "", " "],
}
WHOLE = {"name": ["Dee", "Fox", "Ray", "Ann Lee", " "], "id": [3, 2, 1, 0, 4]}


def listed(frame, name):
    column = frame[name]
    return column.to_pylist() if isinstance(frame, pa.Table) else column.to_list()


@kinds
@pytest.mark.parametrize(
    "on",
    [
        {"left_on": "given+family", "right_on": "name", "max_dist": 0},
        {"left_on": ["given+family=lv:ignore=case+space,max=0"], "right_on": "name"},
        {"left_on": {"given+family": "lv:max=0"}, "on": "name"},
    ],
)
def test_blank_parts_are_skipped(kind, on):
    assert listed(sd.merge(kind(PARTS), kind(WHOLE), **on), "id") == [0, 1, 2, 3]


@kinds
def test_on_the_right(kind):
    found = sd.merge(kind(WHOLE), kind(PARTS), "name", right_on="given+family", max=0)
    assert listed(found, "id") == [3, 2, 1, 0]


@kinds
def test_many_parts_are_as_one_column(kind):
    parts = {key: words(60, n, "aé", (0, 2), 0.2) for n, key in enumerate("abc")}
    parts["d"] = [n % 3 for n in range(60)]
    whole = [
        " ".join(str(part) for part in row if part not in (None, ""))
        for row in zip(*parts.values(), strict=True)
    ]
    found = sd.merge(
        kind(parts), kind({"x": ["a é 1"]}), left_on="a+b+c+d=lv:max=99", right_on="x"
    )
    assert listed(found, "distance") == [levenshtein(it, "a é 1") for it in whole]
    groups = sd.dedupe(kind(parts), "a+b+c+d")
    assert listed(groups, "group") == [
        [*dict.fromkeys(whole)].index(w) + 1 for w in whole
    ]


@pytest.mark.parametrize(
    ("headings", "on", "text"),
    [
        (["a", "b", "a+b"], "a+b", "a+b"),
        (["a", "b", "c", "a+b"], "a+b+c", "a+b c"),
        (["a", "b", "c", "a+b"], "c+a+b+a", "c a+b a"),
        (["a", "a+b", "b+c"], "a+b+c", "a b+c"),
        (["C++", "a"], "C+++a", "C++ a"),
        (["a=b", "c"], "a=b+c=lv", "a=b c"),
    ],
)
def test_a_heading_with_a_plus_wins(headings, on, text):
    left = pd.DataFrame({name: [name] for name in headings})
    right = pd.DataFrame({"x": [text]})
    assert len(sd.merge(left, right, left_on=on, right_on="x", max_dist=0)) == 1


@pytest.mark.parametrize(
    ("on", "message"),
    [
        ("given+famly", "no column 'famly'; did you mean 'family'"),
        ("givn+famly", "no column 'givn'; did you mean 'given'"),
        (
            "given+famly=lv:ignore=case+space",
            "no column 'famly'; did you mean 'family'",
        ),
        ("net+tx", r"no column 'net\+tx'; did you mean 'net\+tax'"),
        ("given+", "no column ''; it has"),
    ],
)
def test_a_mistyped_part(on, message):
    with pytest.raises(KeyError, match=message):
        sd.dedupe(pd.DataFrame(PARTS | {"net+tax": 1}), on)


def test_bad_parts_are_named():
    frame = pd.DataFrame({"a": [b"\xff"], "b": ["x"], "c": [[1]]})
    with pytest.raises(
        ValueError, match=r"row 0 of frame\['a\+b'\] is not valid UTF-8"
    ):
        sd.dedupe(frame, "a+b")
    with pytest.raises(TypeError, match=r"frame\['c'\] has a list in row 0"):
        sd.dedupe(frame, "b+c")
    with pytest.raises(ValueError, match="joins text"):
        sd.dedupe(frame, "c+c", unit="int32")


@kinds
def test_no_rows(kind):
    assert len(sd.dedupe(kind(PARTS)[:0], "given+family")) == 0


@pytest.mark.parametrize("kind", [dict, pd.DataFrame, pl.DataFrame, pa.table])
def test_link(kind):
    links = sd.link(kind(PARTS), kind(WHOLE), left_on="given+family", right_on="name")
    assert (links.left.tolist(), links.right.tolist()) == ([0, 1, 2, 3], [3, 2, 1, 0])
    assert list(links.weights) == ["given+family"]


LEFT = {
    "name": ["Ann", "Bob", "Cy"],
    "street": ["Elm", None, "Oak"],
    "no": [1, None, 3],
}
RIGHT = {"name": ["Ann", "Bob", "Cy"], "address": ["", "Ash 2", "Fir 9"]}
PAIRED = {"on": "name", "left_on": "street+no", "right_on": "address", "max_dist": 1}


@kinds
@pytest.mark.parametrize("optional", ["address", "street+no", ["address", "street+no"]])
def test_optional(kind, optional):
    assert len(sd.merge(kind(LEFT), kind(RIGHT), **PAIRED)) == 0
    found = sd.merge(kind(LEFT), kind(RIGHT), **PAIRED, optional=optional)
    assert listed(found, "name_right") == ["Ann", "Bob"]
    assert listed(found, "distance") == [0, 0]


@kinds
def test_optional_in_dedupe(kind):
    frame = kind(
        {"name": ["Ann", "Ann", "Bob", "Bob"], "city": ["Ely", None, "A", "B"]}
    )
    assert listed(sd.dedupe(frame, ["name", "city"]), "group") == [1, 2, 3, 4]
    found = sd.dedupe(frame, ["name", "city=lv"], optional="city")
    assert listed(found, "group") == [1, 1, 2, 3]


@pytest.mark.parametrize(
    ("optional", "message"),
    [
        ("adress", "'adress', which is not compared; did you mean 'address'"),
        ("street", r"'street', which is not compared; the compared .*'street\+no'"),
        ("name", "'name', which is a block"),
    ],
)
def test_optional_must_be_compared(optional, message):
    left, right = pd.DataFrame(LEFT), pd.DataFrame(RIGHT)
    with pytest.raises(ValueError, match=message):
        sd.merge(left, right, **PAIRED | {"on": None}, block="name", optional=optional)
