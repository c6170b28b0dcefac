"""The results of link as frames: pairs, groups, merged rows, and lists of tables."""

import copy
import datetime
import pickle

import libstringdist as sd
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from linking import FRAMES, TABLES, columns_of, pairs, people
from support import assert_same

KNOWN, TYPED = people(40)
DAY = datetime.date(2020, 5, 9)
FIRMS = {
    "name": ["CORVO INC", "Acme Paper", "Corvo Inc.", "Corvo Inc.", "ACME PAPER"],
    "staff": [None, 7, 2**60 + 1, None, 8],
    "since": [DAY, None, None, None, None],
    "note": [" ", None, "new", "", None],
}
MERGED = {
    "name": ["Corvo Inc.", "Acme Paper"],
    "staff": [2**60 + 1, 7],
    "since": [DAY, None],
    "note": ["new", None],
    "count": [3, 2],
}


def firms(kind):
    if kind is pd.DataFrame:
        return kind(FIRMS | {"staff": pd.array(FIRMS["staff"])}, index=[9, 9, 7, 6, 5])
    return kind(FIRMS)


@pytest.mark.parametrize("kind", FRAMES)
@pytest.mark.parametrize("how", ["inner", "left", "right", "outer"])
def test_links_give_the_frame_of_merge(kind, how):
    left = kind({"name": ["Zenith Optics", "Quayle", "Corvo Trading"], "n": [1, 2, 3]})
    right = kind({"name": ["Corvo Trading", "Acme", "Zenith Optics"], "m": [4, 5, 6]})
    links, suffixes = sd.link(left, right, "name"), ("", "_known")
    frame = links.to_frame(how, suffixes=suffixes)
    merged = sd.merge(left, right, "name", how, max_dist=0, suffixes=suffixes)
    assert type(frame) is type(left)
    types = [
        [*it.schema.types] if kind is pa.table else [*it.dtypes]
        for it in (frame, merged)
    ]
    assert types[0] == types[1]
    frame, merged = columns_of(frame), columns_of(merged)
    assert [it for it in frame.pop("score") if it is not None] == links.score.tolist()
    del merged["distance"]
    assert frame == merged


@pytest.mark.parametrize("left", TABLES)
@pytest.mark.parametrize("right", TABLES)
def test_tables_of_different_kinds(left, right):
    frame = sd.link(left(TYPED), right(KNOWN)).to_frame("outer")
    assert columns_of(frame).keys() >= {"name_left", "zip_right", "member", "score"}
    expected = sd.link(TYPED, KNOWN).to_frame("outer")
    assert columns_of(frame) == expected
    kind = min(left, right, key=lambda it: (it is dict, it is pa.table))
    assert type(frame) is type(kind(TYPED))


def test_a_dict_whose_values_fit_no_type_gives_text():
    right = {"name": ["Corvo Inc", "Acme"], "code": [1, "x"]}
    for kind in (pl.DataFrame, pa.table):
        frame = sd.link(kind({"name": ["CORVO INC"]}), right, "name").to_frame()
        assert columns_of(frame)["code"] == ["1"]


def test_columns_give_a_dict():
    frame = sd.link(
        np.array(["Quayle", "Corvo Inc."]), pl.Series(["Corvo Inc"])
    ).to_frame()
    assert [*frame] == ["value_left", "value_right", "score"]
    assert (frame["value_left"], frame["value_right"]) == (
        ["Corvo Inc."],
        ["Corvo Inc"],
    )


@pytest.mark.parametrize("kind", [dict, pd.DataFrame, pl.DataFrame])
def test_later_changes_to_a_table_do_not_reach_the_result(kind):
    table = kind(copy.deepcopy(TYPED))
    links = sd.link(table, KNOWN)
    before = columns_of(links.to_frame())
    if kind is dict:
        table["name"].reverse()
    elif kind is pd.DataFrame:
        table.loc[1, "name"] = "changed"
        table["more"] = 1
    else:
        table[1, "name"] = "changed"
        table.drop_in_place("town")
    assert columns_of(links.to_frame()) == before


def test_a_pickled_result_has_no_tables():
    for found in (sd.link(TYPED, KNOWN), sd.link([TYPED, KNOWN])):
        pickled = pickle.dumps(found)
        assert KNOWN["name"][1].encode() not in pickled
        for method in (pickle.loads(pickled).to_frame, pickle.loads(pickled).review):
            with pytest.raises(ValueError, match="pickled or copied has no tables"):
                method()


def test_keep_gives_the_best_candidates():
    right = ["Corvo Trading", "Corvo Trading Co", "Corvo Paper", "Acme Paper"]
    left = ["Corvo Trading", "Acme Papers"]
    links = sd.link(left, right, keep=2)
    assert links.left.tolist() == [0, 0, 1, 1]
    assert links.right.tolist()[:3] == [0, 1, 3]
    assert links.score[0] >= links.score[1] and links.score[3] < links.min_score
    np.testing.assert_allclose(links.parts[0], links.score, atol=1e-9)
    assert links.to_frame()["value_left"] == [left[0], left[0], left[1], left[1]]
    bounded = sd.link(left, right, keep=2, min_score=0.5)
    assert (bounded.score >= 0.5).all() and set(pairs(bounded)) < set(pairs(links))
    assert pairs(sd.link([], right, keep=2)) == []


@pytest.mark.parametrize("kind", TABLES)
def test_groups_merged_and_canonical(kind):
    table = firms(kind)
    groups = sd.link(table, "name")
    assert groups.source is None
    assert columns_of(groups.to_frame()) == FIRMS | {"group": [1, 2, 1, 1, 2]}
    assert columns_of(sd.link(table, "name", merge=True)) == MERGED
    canonical = columns_of(sd.link(table, ["name", "staff"], 0, canonical=True))
    assert [*canonical] == [*FIRMS, "group", "name_canonical", "staff_canonical"]
    assert canonical["staff_canonical"][0] == 2**60 + 1


@pytest.mark.parametrize("kind", FRAMES)
def test_dedupe_merged_and_canonical(kind):
    table, options = firms(kind), {"on": "name", "ignore": "style"}
    merged = sd.dedupe(table, merge=True, **options)
    assert columns_of(merged) == MERGED
    canonical = sd.dedupe(table, canonical=True, **options)
    names = [MERGED["name"][group] for group in (0, 1, 0, 0, 1)]
    assert columns_of(canonical)["name_canonical"] == names
    if kind is pd.DataFrame:
        assert [*merged.dtypes[:-1]] == [*table.dtypes]
        assert canonical.index.equals(table.index)
    first = columns_of(sd.dedupe(table, canonical=True, unique=True, **options))
    assert (first["name"], first["name_canonical"]) == (
        FIRMS["name"][:2],
        MERGED["name"],
    )
    assert columns_of(sd.dedupe(table[:0], merge=True, **options))["count"] == []


def test_joined_columns_have_one_canonical_value():
    table = pd.DataFrame(
        {"a": ["ANN", "Ann", "Ann"], "b": "Lee", "count": [[1], [2], [2]]}
    )
    frame = sd.dedupe(table, "a+b", ignore="case", canonical=True)
    assert frame["a+b_canonical"].tolist() == ["Ann Lee"] * 3
    merged = columns_of(sd.dedupe(table, "a+b", ignore="case", merge=True))
    assert merged == {"a": ["Ann"], "b": ["Lee"], "count": [[2]], "count_2": [3]}


def test_headings_of_several_levels():
    table = pd.DataFrame({("firm", "name"): FIRMS["name"]})
    frame = sd.link(table, canonical=True)
    assert frame["firm_canonical", "name"].tolist()[:2] == MERGED["name"]
    assert frame["group"].tolist() == [1, 2, 1, 1, 2]


SHOP = {
    "name": ["Maren Oxlow", "Tobias Brill"],
    "town": ["Leeds", "York"],
    "paid": [512, 70],
}
CLUB = {"Town": ["York", "Hull"], "Name": ["Tobias Brill", "Dora Fenn"]}
POST = {
    "first": ["Dora", "Maren"],
    "last": ["Fenn", "Oxlow"],
    "city": ["Hull", "Leeds"],
}


@pytest.mark.parametrize(
    "kinds", [*([it] * 3 for it in TABLES), TABLES[:3], TABLES[1:]]
)
def test_a_list_of_tables(kinds):
    tables = [kind(it) for kind, it in zip(kinds, (SHOP, CLUB, POST), strict=True)]
    groups = sd.link(tables)
    assert_same(groups.source, np.array([0, 0, 1, 1, 2, 2]))
    assert [*groups.weights] == ["name+first+last", "town"]
    assert columns_of(groups.to_frame()) == {
        "name": [*SHOP["name"], *CLUB["Name"], None, None],
        "town": ["Leeds", "York", "York", "Hull", "Hull", "Leeds"],
        "paid": [512, 70, None, None, None, None],
        "first": [None] * 4 + POST["first"],
        "last": [None] * 4 + POST["last"],
        "source": [0, 0, 1, 1, 2, 2],
        "group": [1, 2, 2, 3, 3, 1],
    }
    merged = columns_of(sd.link(tables, merge=True))
    assert (merged["source"], merged["count"]) == (["0, 2", "0, 1", "1, 2"], [2, 2, 2])
    canonical = columns_of(groups.to_frame(canonical=True))
    assert canonical["name+first+last_canonical"][-1] == "Maren Oxlow"
    assert "name+first+last_left" in columns_of(groups.review())


def test_two_tables_are_merged_as_a_list():
    assert sd.link(SHOP, CLUB, merge=True) == sd.link([SHOP, CLUB], merge=True)
    assert sd.link(SHOP, CLUB, "name", canonical=True)["source"] == [0, 0, 1, 1]


def test_a_list_of_columns_and_one_to_one():
    lists = [["Corvo Inc", "CORVO INC."], np.array(["Corvo Inc"]), pl.Series(["Acme"])]
    assert sd.link(lists).to_frame()["group"] == [1, 1, 1, 2]
    group = sd.link(lists, one_to_one=True).group
    assert group[0] != group[1] and group[2] in group[:2]
    assert sd.link([SHOP, CLUB], ["name"]).group.tolist() == [0, 1, 1, 2]
    assert sd.link([SHOP | {"name": ["Ann Lee"] * 2}], "name").source.tolist() == [0, 0]


def test_joined_columns_with_numbers_for_names():
    parts = pd.DataFrame([["Tobias", "Brill"], ["Maren", "Oxlow"]])
    frame = sd.link([parts, {"name": SHOP["name"], "n": ["x", "y"]}], canonical=True)
    assert frame["0+1+name_canonical"].tolist()[1:3] == ["Maren Oxlow"] * 2


@pytest.mark.parametrize("kind", [pl.DataFrame, pa.table])
def test_a_stacked_column_of_different_types(kind):
    def stacked(*codes):
        tables = [kind({"name": ["Corvo Inc"], "code": [code]}) for code in codes]
        return columns_of(sd.link(tables, "name").to_frame())["code"]

    assert stacked(1, None, 2.5) == [1, None, 2.5]
    assert stacked(1, DAY, "x") == ["1", "2020-05-09", "x"]


def test_a_table_that_lacks_a_named_column():
    with pytest.warns(RuntimeWarning, match=r"tables\[1\] has no column 'paid', so"):
        sd.link([SHOP, CLUB], ["name", "paid"])


@pytest.mark.parametrize(
    ("arguments", "keywords", "error", "message"),
    [
        ((SHOP, CLUB), {"keep": 0}, ValueError, "a count of 1 or more, not 0"),
        ((SHOP, CLUB), {"keep": "all"}, ValueError, "keep takes 'best' or a count"),
        ((SHOP, CLUB, None, True), {"keep": 2}, ValueError, "leave keep out"),
        ((SHOP,), {"keep": 2}, TypeError, "keep is for two tables"),
        (
            (SHOP,),
            {"merge": True, "canonical": True},
            ValueError,
            "leave canonical out",
        ),
        ((SHOP,), {"merge": "yes"}, TypeError, "merge takes True or False"),
        ((SHOP, CLUB), {"merge": True, "left_on": "name"}, TypeError, "not for groups"),
        (
            ([SHOP, ["a"]],),
            {},
            TypeError,
            r"tables\[1\] is one column, and tables\[0\]",
        ),
        (([SHOP, None],), {}, TypeError, r"tables\[1\] must be a column"),
        (([("Ann", "Lee")],), {}, TypeError, "has a tuple in row 0"),
        (
            ([{"name": "Ann"}],),
            {},
            TypeError,
            r"tables\[0\]\['name'\] must be a column",
        ),
        (([SHOP, CLUB], "nmae"), {}, KeyError, "did you mean 'name'"),
        (([SHOP, CLUB], "paid"), {}, ValueError, r"tables\[1\] has none of the col"),
        (([SHOP, CLUB],), {"block": "paid"}, KeyError, r"tables\[1\] has no column 'p"),
        (([SHOP, {"a": ["?"], "b": ["!"]}],), {}, ValueError, "none in common"),
        (([{"ab": [], "Ab": []}, {"AB": []}],), {}, ValueError, r"tables\[0\]\['Ab'\]"),
        (
            ([SHOP, CLUB | {"Name": ["a", b"\xff"]}],),
            {},
            ValueError,
            r"row 1 of tables\[1\]\['Name'\] is not valid UTF-8",
        ),
    ],
)
def test_bad_input(arguments, keywords, error, message):
    with pytest.raises(error, match=message):
        sd.link(*arguments, **keywords)


@pytest.mark.filterwarnings("error")
def test_one_column_is_brought_to_its_spellings_without_a_warning():
    table = {"country": 60 * ["Peru"] + 30 * ["Chile"] + ["PERU", "Chille"]}
    spellings = sd.link(table, canonical=True)["country_canonical"]
    assert [*spellings[-2:]] == ["Peru", "Chile"]
    with pytest.warns(RuntimeWarning, match="most rows are equal"):
        sd.link(table)
