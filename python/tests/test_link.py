"""link. The cases are plain ones, so that none depends on the exact scores."""

import pickle

import libstringdist as sd
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from linking import TABLES, pairs
from support import assert_same, words

KNOWN = {
    "name": ["Corvo Trading", "Acme Paper Mills", "Zenith Optics", "Baxter Foundry"],
    "city": ["York", "Leeds", "Bristol", "Dundee"],
}
TYPED = {
    "name": ["ZENITH OPTICS", "Quayle Shipwrights", "Corvo Trading."],
    "city": ["Bristol", "Plymouth", "york"],
}
BOTH = {name: KNOWN[name] + TYPED[name] for name in KNOWN}
PAIRS, GROUPS = [(0, 2), (2, 0)], [0, 1, 2, 3, 2, 4, 0]
COLUMNS = [list, tuple, iter, np.array, pd.Series, pl.Series, pa.array]


@pytest.mark.parametrize("kind", TABLES)
def test_tables(kind):
    assert pairs(sd.link(kind(TYPED), kind(KNOWN))) == PAIRS
    assert pairs(sd.link(kind(TYPED), pl.DataFrame(KNOWN))) == PAIRS
    assert sd.link(kind(BOTH)).group.tolist() == GROUPS


@pytest.mark.parametrize("kind", COLUMNS)
def test_columns(kind):
    links = sd.link(kind(TYPED["name"]), kind(KNOWN["name"]))
    assert (pairs(links), links.weights) == (PAIRS, {0: pytest.approx(1)})
    assert sd.link(kind(BOTH["name"])).group.tolist() == GROUPS
    assert sd.link({"name": kind(BOTH["name"])}).group.tolist() == GROUPS


def test_positions_are_not_labels():
    assert pairs(sd.link(pd.DataFrame(TYPED, index=[9, 8, 7]), KNOWN)) == PAIRS


def test_arguments_by_position_and_by_keyword():
    for links in (
        sd.link(TYPED, KNOWN, "name", True, 0.5),
        sd.link(left=TYPED, right=KNOWN, on=["name"], min_score=0.5),
        sd.link(TYPED, right=KNOWN, left_on="name", right_on="name", min_score=0.5),
    ):
        assert (pairs(links), [*links.weights], links.min_score) == (
            PAIRS,
            ["name"],
            0.5,
        )
    for groups in (
        sd.link(BOTH, "name", 0.5),
        sd.link(BOTH, ["name"], 0.5),
        sd.link(table=BOTH, on="name", min_score=0.5),
    ):
        assert groups.group.tolist() == GROUPS
        assert ([*groups.weights], groups.min_score) == (["name"], 0.5)
    assert sd.link(BOTH["name"], None, 0.5).min_score == 0.5


def test_it_shows_its_work():
    links, groups = sd.link(TYPED, KNOWN), sd.link(BOTH)
    for found, count in ((links, len(PAIRS)), (groups, len(GROUPS))):
        assert [*found.weights] == [*found.parts] == ["name", "city"]
        assert sum(found.weights.values()) == pytest.approx(1)
        assert len(found.score) == count
        np.testing.assert_allclose(sum(found.parts.values()), found.score, atol=1e-9)
        assert (found.runner_up <= found.score).all()
        assert_same(pickle.loads(pickle.dumps(found)).score, found.score)
    assert (links.score >= links.min_score).all()
    assert groups.best[[0, 2, 4, 6]].tolist() == [6, 4, 2, 0]


def test_one_to_one():
    typed = ["Corvo Trading Co", "Corvo Trading"]
    assert pairs(sd.link(typed, KNOWN["name"], min_score=0)) == [(0, 0), (1, 0)]
    once = pairs(sd.link(typed, KNOWN["name"], one_to_one=True, min_score=0))
    assert [right for _, right in once].count(0) == 1


def test_the_columns_that_both_have():
    left = {"Name ": TYPED["name"], "CITY": TYPED["city"], "note": [[], [], []]}
    links = sd.link(left, KNOWN | {"owner": list("abcd")})
    assert (pairs(links), [*links.weights]) == (PAIRS, ["Name ", "CITY"])
    assert [*sd.link(TYPED | {"NAME": list("abc")}, KNOWN).weights] == [*TYPED]


def test_a_column_that_numbers_the_rows_is_left_out():
    table = {"id": range(1, 201), "name": words(200, lengths=(5, 9))}
    assert [*sd.link(table).weights] == ["name"]
    assert [*sd.link(table, on=["id", "name"]).weights] == ["id", "name"]
    with pytest.raises(ValueError, match="only number the rows: name one with on="):
        sd.link({"id": table["id"]})


@pytest.mark.parametrize("kind", TABLES)
def test_numbers_and_missing_values_are_read_as_text(kind):
    known = KNOWN | {"zip": ["1010", "2020", "7070", "4455"]}
    links = sd.link(kind(TYPED | {"zip": [7070.0, None, 1010.0]}), known)
    as_text = sd.link(TYPED | {"zip": ["7070", None, "1010"]}, known)
    assert pairs(links) == PAIRS
    assert_same(links.score, as_text.score)


def test_a_column_that_cannot_be_compared():
    table = BOTH | {"tags": [["a"]] * len(GROUPS)}
    with pytest.warns(RuntimeWarning, match=r"table\['tags'\] has a list.*left out"):
        assert [*sd.link(table).weights] == [*BOTH]
    for call in ((table, "tags"), ({"tags": table["tags"]},)):
        with pytest.raises(TypeError, match="has a list in row 0"):
            sd.link(*call)


@pytest.mark.filterwarnings("ignore:.*another spelling")
def test_blocks():
    links = sd.link(TYPED, KNOWN, block="city")
    assert (pairs(links), [*links.weights]) == ([(0, 2)], ["name"])
    right = {"name": KNOWN["name"], "town": KNOWN["city"]}
    assert pairs(sd.link(TYPED, right, left_block="city", right_block="town")) == [
        (0, 2)
    ]
    assert sd.link(BOTH, block="city").group.tolist() == [0, 1, 2, 3, 2, 4, 5]


def test_tables_of_one_column_need_no_common_name():
    assert pairs(sd.link({"firm": TYPED["name"]}, {"name": KNOWN["name"]})) == PAIRS


def test_names_that_are_no_text_pair_if_they_are_equal():
    left = {0: TYPED["name"], ("a", 1): TYPED["city"], 1: list("xyz")}
    right = {("a", 1): KNOWN["city"], "1": list("abcd"), 0: KNOWN["name"]}
    assert [*sd.link(left, right).weights] == [0, ("a", 1)]


@pytest.mark.parametrize("kind", TABLES)
def test_columns_pair_by_what_they_hold(kind):
    whole = {"name": ["Ann Lee", "Cy Fox", "Bob Ray"], "due": [12.5, 7.25, 310.75]}
    parts = {
        "sum": ["310,75", "12,50"],
        "first": ["Bob", "Ann"],
        "last": ["Ray", "Lee"],
    }
    links = sd.link(kind(whole), kind(parts))
    assert links.partners == {"name": "first+last", "due": "sum"}
    assert pairs(links) == [(0, 1), (2, 0)]
    links = sd.link(kind(parts), kind(whole))
    assert links.partners == {"sum": "due", "first+last": "name"}
    assert [*links.weights] == [*links.parts] == [*links.kinds] == [*links.partners]


def test_columns_with_numbers_for_names_can_be_joined():
    left = pd.DataFrame([["Bob", "Ray"], ["Ann", "Lee"]])
    links = sd.link(left, {"name": ["Ann Lee", "Bob Ray"], "tags": [["a"], ["b"]]})
    assert (links.partners, pairs(links)) == ({"0+1": "name"}, [(0, 1), (1, 0)])


def test_partners_of_named_columns():
    right = {"firm": KNOWN["name"], "city": KNOWN["city"]}
    links = sd.link(TYPED, right, on="city", left_on="name", right_on="firm")
    assert links.partners == {"name": "firm", "city": "city"}


def test_kinds():
    born = ["1970-03-04", "1983-11-20", "1970-03-04"]
    groups = sd.link({"name": ["Ann Lee", "Bob Ray", "Ann Lee"], "born": born})
    assert [*groups.kinds] == ["name", "born"]
    assert groups.kinds["born"] == "dates of birth"


def test_results_of_release_1_1_still_open():
    for found in (sd.link(TYPED, KNOWN), sd.link(BOTH)):
        later = ("kinds", "partners", "labels", "source")
        old = {k: v for k, v in vars(found).items() if k not in later}
        pickled = object.__new__(type(found))
        vars(pickled).update(old)
        for result in (pickle.loads(pickle.dumps(pickled)), type(found)(*old.values())):
            assert (result.kinds, result.weights) == ({}, found.weights)
            assert result.labels is None
            assert vars(result).keys() == vars(found).keys()
        assert pickle.loads(pickle.dumps(found)).kinds == found.kinds != {}


class Endless:
    def __init__(self, rows):
        self.rows = rows

    def __len__(self):
        return self.rows

    def __iter__(self):
        raise AssertionError("the rows were read")


def test_too_many_rows_are_refused_before_any_is_read():
    many = Endless(2**27 + 1)
    for tables in ((many,), ({"a": Endless(1)}, {"a": many})):
        with pytest.raises(ValueError, match="134,217,729 rows, but the limit is"):
            sd.link(*tables)
    with pytest.raises(ValueError, match="x has 2,147,483,648 rows"):
        sd.amatch(Endless(2**31), ["a"])


def test_empty_tables():
    assert pairs(sd.link([], ["a"])) == pairs(sd.link(["a"], [])) == []
    assert_same(sd.link([]).group, np.empty(0, np.intp))


@pytest.mark.parametrize(
    ("arguments", "keywords", "error", "message"),
    [
        ((), {}, TypeError, r"link\(\) missing"),
        (("a", "b"), {}, TypeError, "left must be a column, such as a list, not str"),
        ((TYPED, pd.Series(["a"])), {}, TypeError, "right is one column"),
        ((["a"], ["b"]), {"on": "name"}, TypeError, "left is one column"),
        ((pl.LazyFrame(BOTH),), {}, TypeError, "call collect"),
        ((np.array([["a"]]),), {}, TypeError, "table must be one column"),
        (({"a": {0: "x"}},), {}, TypeError, "is a dict, which has no positions"),
        (({"a": ["x"], "b": []},), {}, ValueError, r"table\['b'\] has 0 rows"),
        (({},), {}, ValueError, "table has no column to compare"),
        ((TYPED, {"firm": ["a"]}), {}, ValueError, "none in common"),
        (({"ab": [], "Ab": []}, {"AB": []}), {}, ValueError, "unclear"),
        ((BOTH, "nmae"), {}, KeyError, "did you mean 'name'"),
        ((BOTH, []), {}, TypeError, "name the columns"),
        ((BOTH, ["name", "name"]), {}, ValueError, "named twice"),
        ((BOTH,), {"on": {"name": "jx"}}, ValueError, "unknown method"),
        ((BOTH,), {"on": {"name": 3}}, TypeError, "takes a spec, a dict of keywords"),
        ((BOTH,), {"on": {"name": "lv:unit=int32"}}, ValueError, "compares text"),
        ((BOTH,), {"one_to_one": True}, TypeError, "for two tables"),
        ((BOTH,), {"max_dist": 1}, TypeError, "unexpected keyword 'max_dist'"),
        ((BOTH,), {"min_score": 80}, ValueError, "min_score must be from 0 to 1"),
        ((BOTH,), {"min_score": "high"}, TypeError, "min_score takes a number"),
        ((TYPED, KNOWN, None, 0.5), {}, TypeError, "one_to_one takes True or False"),
        ((TYPED, KNOWN), {"left_block": "city"}, ValueError, "go in pairs"),
        (([b"\xff", "a"],), {}, ValueError, "row 0 of table is not valid UTF-8"),
        (({"a": ["x"]}, {"A": [b"\xff"]}), {}, ValueError, r"row 0 of right\['A'\]"),
    ],
)
def test_bad_input(arguments, keywords, error, message):
    with pytest.raises(error, match=message):
        sd.link(*arguments, **keywords)
