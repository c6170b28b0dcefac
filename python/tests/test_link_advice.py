"""What a caller can tell link about a column, and its warnings of trouble."""

import datetime
import string
import warnings

import libstringdist as sd
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from support import words

BORN = [
    datetime.date(1970, 3, 4),
    datetime.date(1983, 11, 20),
    datetime.date(1951, 7, 9),
]
LEFT = {
    "first": ["Maren", "Tobias", "Edwina"],
    "last": ["Oxlow", "Brill", "Quayle"],
    "born": BORN,
    "due": [1.125, 88.375, 310.625],
}
RIGHT = LEFT | {"last": ["Oxlow", "Fenwick", None]}
FREE = dict.fromkeys(LEFT)


def linked(*arguments, **keywords):
    return sd.link(*arguments, min_score=0.01, **keywords).left.tolist()


def warnings_of(*arguments, **keywords):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        sd.link(*arguments, **keywords)
    assert {(w.category, w.filename) for w in caught} <= {(RuntimeWarning, __file__)}
    return "".join(f"{w.message}\n" for w in caught)


@pytest.mark.parametrize(
    "on",
    [
        FREE | {"last": "jw:max=0.15"},
        FREE | {"last": {"method": "jw", "max_dist": 0.15}},
        FREE | {"last": {"method": "osa", "min_similarity": 0.8}},
        ["first", "last=jw:max=0.15", "born", "due"],
    ],
)
def test_a_bound_is_a_rule_that_a_blank_passes(on):
    assert linked(LEFT, RIGHT, on=on) == [0, 2]
    both = {name: LEFT[name] + RIGHT[name] for name in LEFT}
    assert sd.link(both, on).group.tolist() == [0, 1, 2, 0, 3, 2]


def test_without_a_bound_there_is_no_rule():
    assert linked(LEFT, RIGHT, on=FREE) == [0, 1, 2]
    assert linked(LEFT, RIGHT, on=FREE | {"last": "jw"}) == [0, 1, 2]


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("kind", [dict, pd.DataFrame, pl.DataFrame, pa.table])
def test_typed_values_are_read_in_one_way(kind):
    right = LEFT | {"born": ["4.3.1970", "20.11.1983", "9.8.1951"]}
    right["due"] = ["1,125", "88,375", "310,625"]
    on = FREE | {"born": "date:max=0", "due": "number:decimal=comma,max=0"}
    assert linked(kind(LEFT), right, on=on) == [0, 1]


def test_values_are_named_by_their_column():
    right = LEFT | {"due": ["1.125", "soon", "310.6"]}
    with pytest.warns(RuntimeWarning, match=r"'soon' in row 1 of right\['due'\]"):
        assert linked(LEFT, right, on=FREE | {"due": "number:max=1"}) == [0, 2]
    right = LEFT | {"born": ["3/4/1970"] * 3}
    with pytest.raises(ValueError, match=r"row 0 of right\['born'\].*order="):
        sd.link(LEFT, right, on=FREE | {"born": "date"})


def test_the_library_hears_the_headings(monkeypatch):
    heard, link = [], sd._core.link_tables

    def overheard(request, layout):
        heard.append(layout.headings.pack()[0])
        return link(request, layout)

    monkeypatch.setattr(sd._core, "link_tables", overheard)
    names = {"name": ["Maren Oxlow", "Tobias Brill", "Edwina Quayle"], "BORN": BORN}
    sd.link(LEFT, names)
    sd.link(LEFT, names, left_on="first+last", right_on="name")
    sd.link(names["name"], names["name"])
    assert heard == [b"first last name" + b"born", b"first last name", b""]


def test_a_pair_has_one_spec():
    with pytest.raises(ValueError, match="give it once"):
        sd.link(LEFT, RIGHT, left_on={"last": "jw"}, right_on={"last": "osa"})


def test_nothing_is_linked():
    names = ["Quillmere Paper", "Oxlow and Fenn"]
    for tables in ([names], [names, ["Zibeline", "Brannholt Verktyg"]]):
        assert "with on=, or lower min_score\n" in warnings_of(*tables)


def test_nearly_everything_is_linked():
    names = [f"Quillmere Paper {word}" for word in words(300)]
    found = warnings_of(names, ["Quillmere Paper", "Zibeline"], min_score=0)
    assert ": raise min_score, or name columns" in found


def test_a_huge_group():
    others = words(2000, alphabet=string.ascii_lowercase, lengths=(8, 12))
    table = {
        "name": others + ["Quillmere Paper and Packaging Ltd"] * 300,
        "street": others[::-1] + ["14 Tarn Road", "14 Tarn Rd"] * 150,
    }
    found = warnings_of(table)
    assert " in row 2000 of table[" in found
    assert "a missing one into None\n" in found


def test_columns_that_cannot_tell_rows_apart():
    table = {"town": ["Leeds", "York", "Hull"] * 200, "sex": list("mf" * 300)}
    assert "such as a name, with on=\n" in warnings_of(table, table)


def test_other_scripts():
    latin = words(40, alphabet=string.ascii_lowercase, lengths=(6, 9))
    cyrillic = ["".join(chr(0x430 + ord(c) % 32) for c in word) for word in latin]
    found = warnings_of({"name": cyrillic}, {"name": latin})
    assert "left['name'] is in Cyrillic" in found
    assert ": transliterate one of the tables" in found
