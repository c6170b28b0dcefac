"""A list of tokens as a string."""

import pickle
import random
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

import libstringdist as sd
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from support import assert_same, levenshtein, ranked, table_of


@dataclass(frozen=True)
class Clashing:
    name: str

    def __hash__(self):
        return 7


TOKENS = [
    *(
        "a",
        "the",
        "a b",
        "a\tb",
        "",
        " ",
        "é",
        "\ud800",
        "\U000f0020",
        "\U000f0000",
        "1",
    ),
    *(1, 1.0, True, -1, -2, 2**70, 0.5, Fraction(1, 2), Decimal(1), float("inf")),
    *(b"a", None, (1, "a"), (1.0, "a"), frozenset("a"), Clashing("x"), Clashing("y")),
]


def lists(count, seed):
    rng = random.Random(seed)
    return [rng.choices(TOKENS, k=rng.randint(0, 5)) for _ in range(count)]


def test_tokens_are_equal_as_in_python():
    for x in TOKENS:
        for y in TOKENS:
            assert sd.distance([x], (y,)) == (x != y), (x, y)


def test_pairs_matrices_and_lookups():
    x, table = [*lists(30, 1), None], [None, *lists(300, 2)]
    expected = table_of(x, table)
    assert_same(sd.matrix(x, table, "lv"), expected)
    assert_same(sd.pairwise(x, table[:31], "lv"), expected.diagonal())
    assert_same(np.array([sd.distance(a, table[1], "lv") for a in x]), expected[:, 1])
    index = sd.Index(table, "lv", max_dist=2)
    for each in (index, pickle.loads(pickle.dumps(index))):
        assert [each.within(query) for query in x] == [ranked(q, table, 2) for q in x]
    assert_same(sd.amatch(x, table, "lv", max_dist=2), index.amatch(x))


def test_a_query_leaves_the_index_as_it_was():
    index = sd.Index([[(1, 2), "a"]], "lv")
    before = pickle.dumps(index)
    assert index.best([(3, 4), "a"]).distance == 1
    assert index.best([(1, 2), "a"]).distance == 0
    assert pickle.dumps(index) == before


@pytest.mark.parametrize("make", [iter, tuple, pd.Series, pl.Series, pa.array])
def test_columns_of_lists(make):
    column = [["new york", "mets"], None, ["new", "york", "mets"]]
    found = sd.matrix([["new york"]], make(column), "lv")
    assert_same(found, np.array([[1, np.nan, 3]]))


def test_any_sequence_is_a_list():
    assert sd.distance(np.array([0, 1, 5]), range(3)) == 1
    assert sd.distance([np.int8(1), np.True_, np.str_("a")], [1, 1, "a"]) == 0
    assert sd.similarity(np.array(["a", "b"]), ("a", "c")) == 0.5


def test_ignore_applies_to_words():
    assert (
        sd.distance(["New York", "METS", -1], ["new york", "Mets", 1], ignore="style")
        == 1
    )
    assert sd.distance(["b", "a"], ["a", "b"], ignore="order") == 0


@pytest.mark.parametrize(
    "ignore", ["case", "space", "compat", "punctuation", "case+space", "style"]
)
def test_ignore_treats_a_token_as_it_does_a_string(ignore):
    names = ["Smith, John", "smith john", "Smith  John", "smith-john", "smith\xa0john"]
    for x in names:
        assert sd.split([x], ignore=ignore) == ["".join(sd.split(x, ignore=ignore))]
        for y in names:
            differ = sd.distance(x, y, ignore=ignore) > 0
            assert sd.distance([x], [y], ignore=ignore) == differ


def test_a_token_with_nothing_left_is_dropped():
    text = ["-", "a-b", "?", "c", "d"]
    assert sd.split(text, ignore="style") == ["a b", "c", "d"]
    assert sd.find(["a b", "c"], text, ignore="style") == (1, 4, 0)


@pytest.mark.parametrize(
    "options",
    [
        {"costs": {(1, 2): 0.1}},
        {"method": "sift4_general"},
        *(
            {"method": name}
            for name in ("soundex", "double_metaphone", "cologne", "nysiis")
        ),
    ],
)
def test_what_looks_into_a_token_takes_only_words(options):
    for token in (1, "a b", (1,)):
        with pytest.raises(TypeError, match="each must be a str without white space"):
            sd.distance([token], ["a"], **options)
        with pytest.raises(TypeError, match="each must be a str without white space"):
            sd.matrix([["a"], ["a", token]], **options)
    assert sd.distance(["a"], ["a"], **options) == 0


def test_rows_of_one_value_may_be_a_slip():
    rows = [("foo",), ("bar",)]
    with pytest.warns(RuntimeWarning, match="list of one token"):
        sd.matrix(rows)
    assert sd.matrix(rows, unit="word").tolist() == [1]


@pytest.mark.parametrize("unit", ["codepoint", "grapheme", "byte"])
def test_another_unit_refuses_tokens(unit):
    for call in (sd.distance, sd.edit_script, sd.find):
        with pytest.raises(TypeError, match='needs unit="word"'):
            call(["a"], ["b"], unit=unit)
    with pytest.raises(TypeError, match='needs unit="word"'):
        sd.pairwise([["a"]], [["b"]], unit=unit)


def test_a_str_beside_a_list():
    assert sd.distance("aé".encode(), ["a", "é"]) == 0
    with pytest.raises(ValueError, match="a is not valid UTF-8 at byte 1"):
        sd.distance(b"a\xff", ["a"])
    assert sd.distance("a bc", ["a", " ", "b", "c"]) == 0
    assert sd.distance("the  cat", ["the", "cat"], unit="word") == 0
    assert sd.amatch(["the cat"], [["a"], ["the", "cat"]], unit="word").tolist() == [1]
    for x in (["the", "cat"], pa.array(["the"]), [["the"], "cat"]):
        with pytest.raises(TypeError, match=r"x.* is text, but others are lists"):
            sd.amatch(x, [["the", "cat"]])
    with pytest.raises(TypeError, match="is text"):
        sd.Index([["the", "cat"]]).best("the cat")
    with pytest.raises(TypeError, match='needs unit="word"'):
        sd.Index(["the cat"]).best(["the", "cat"])


def test_a_token_must_be_hashable():
    with pytest.raises(
        TypeError, match=r"b\[1\] has a token that is not hashable: list"
    ):
        sd.matrix([["a"]], [["a"], [["b"]]])


def test_a_corpus_of_tokens():
    table = [["acme", (1,)], ["corvo", (1,)], ["zeta", (2,)]]
    query = [[(3,), "corvo", (1,)]]
    expected = sd.matrix(query, table, "tfidf", q=1)
    corpus = pickle.loads(pickle.dumps(sd.Corpus(table, q=1)))
    assert_same(sd.pairwise(query, table, "tfidf", corpus=corpus), expected[0])
    assert sd.distance(query[0], table[1], "tfidf", corpus=corpus) == expected[0, 1]
    assert 0 < expected[0, 1] < expected[0, 0] < expected[0, 2] == 1
    for _ in range(2):  # the second call remembers its options
        with pytest.raises(TypeError, match="is text"):
            sd.distance("acme", "corvo", "tfidf", corpus=corpus)


def test_an_edit_script_has_positions_in_the_lists():
    pairs = zip(lists(200, 3), lists(200, 4), strict=True)
    for a, b in pairs:
        script, made = sd.edit_script(a, b, "lv"), list(b)
        for edit in reversed(script.edits):
            made[edit.b_start : edit.b_end] = a[edit.a_start : edit.a_end]
        assert (made, script.distance) == (a, levenshtein(a, b))


def test_places_are_positions_in_the_list():
    text = ["say", "New York", 7, "or", "new york", 8]
    assert sd.find(["new york", 7], text, ignore="case") == (1, 3, 0)
    assert sd.find_all(["new york"], text, ignore="case") == [(1, 2, 0), (4, 5, 0)]
    assert sd.find(["or"], "say or not", unit="word") == (4, 6, 0)
    places = sd.find_matrix([[8], [9]], [text, None], max_dist=0)
    assert places.start.tolist() == [[5, -1], [-1, -1]]
    assert places.end[0, 0] == 6


def test_symbols_and_qgrams_are_the_tokens():
    assert sd.split(TOKENS) == TOKENS
    assert sd.qgrams([["a b", -1, "a b", -1]], q=2) == {("a b", -1): 2, (-1, "a b"): 1}
