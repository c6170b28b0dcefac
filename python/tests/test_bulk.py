"""Matrices, pairwise calls and q-grams."""

import math
from collections import Counter

import libstringdist as sd
import numpy as np
import pytest
from scipy.cluster.hierarchy import fcluster, linkage
from scipy.spatial.distance import squareform
from support import assert_same, table_of, words

A, B = words(40, 1, missing=0.1), words(30, 2, missing=0.1)


@pytest.mark.parametrize("method", sd.methods())
def test_every_method_agrees_with_single_calls(method):
    corpus = sd.Corpus(B) if method == "tfidf" else None
    for similarity, one in ((False, sd.distance), (True, sd.similarity)):
        expected = np.array([[one(a, b, method, corpus=corpus) for b in B] for a in A])
        found = sd.matrix(A, B, method, similarity=similarity)
        np.testing.assert_allclose(found, expected, 1e-9)
        found = sd.pairwise(A[:30], B, method, similarity=similarity, corpus=corpus)
        np.testing.assert_allclose(found, expected.diagonal(), 1e-9)


def test_rows_are_a_and_columns_are_b():
    assert sd.matrix(["leia"], ["leela"], "lv", w=(0.1, 1, 1)) == [[pytest.approx(1.1)]]


@pytest.mark.parametrize("dtype", ["float64", np.float32, "int32", "uint16", np.uint8])
def test_dtypes(dtype):
    expected = table_of(A, B)
    if np.issubdtype(dtype, np.integer):
        expected[np.isnan(expected)] = np.iinfo(dtype).max
    assert_same(sd.matrix(A, B, "lv", dtype=dtype), expected.astype(dtype))


def test_a_small_integer_never_wraps():
    assert sd.pairwise("a" * 300, "", dtype=np.uint8) == [255]


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        ({"dtype": np.int64}, "valid dtypes: float64"),
        ({"dtype": np.dtype(float).newbyteorder()}, "valid dtypes"),
        ({"dtype": np.uint8, "similarity": True}, "similarities do not come as uint8"),
        ({"dtype": np.uint8, "method": "jw"}, "can give a fraction"),
        ({"out": np.empty((3, 2))}, r"shape \(2, 3\)"),
        ({"out": np.empty((3, 2)).T}, "C-contiguous"),
        ({"out": np.empty((2, 3)), "dtype": np.uint8}, "uint8 array"),
        ({"out": np.broadcast_to(0.0, (2, 3))}, "writable"),
    ],
)
def test_cells_that_are_refused(keywords, message):
    with pytest.raises(ValueError, match=message):
        sd.matrix(["a", "b"], ["a", "b", "c"], **keywords)


def test_out_may_be_a_file(tmp_path):
    out = np.lib.format.open_memmap(tmp_path / "m.npy", "w+", np.float32, (40, 30))
    assert sd.matrix(A, B, "lv", out=out) is out
    out.flush()
    assert_same(np.load(tmp_path / "m.npy"), table_of(A, B).astype(np.float32))


def test_condensed():
    strings = words(25)
    assert_same(squareform(sd.matrix(strings, method="lv")), table_of(strings, strings))
    assert_same(sd.matrix(strings, strings, "lv"), table_of(strings, strings))


def test_condensed_goes_into_linkage():
    tree = linkage(sd.matrix(["apple", "zebra", "appel", "zebras", "aple"]), "average")
    groups = fcluster(tree, 2, "maxclust")
    assert (groups == groups[0]).tolist() == [True, False, True, False, True]


def test_a_method_in_the_place_of_b():
    with pytest.warns(RuntimeWarning, match="write method='jw:p=0.1'"):
        sd.matrix(A, "jw:p=0.1")


def test_empty_shapes():
    assert sd.matrix([], B).shape == (0, 30)
    assert sd.matrix(A, []).shape == (40, 0)
    assert sd.matrix([]).shape == sd.matrix(["a"]).shape == (0,)
    assert sd.pairwise(A, []).shape == (0,)


def test_recycling():
    assert sd.pairwise(["a", "bb"], ["a", "a", "", ""]).tolist() == [0, 2, 1, 2]
    with pytest.warns(RuntimeWarning, match="a has 2 strings and b has 3"):
        assert sd.pairwise(["a", "bb"], ["a", "a", ""]).tolist() == [0, 2, 1]


def test_bound():
    expected = table_of(A, B)
    expected[expected > 2] = math.inf
    assert_same(sd.matrix(A, B, "lv", max_dist=2, threads=2), expected)


def test_qgrams():
    strings = words(60_000, missing=0.1)  # more than the binding passes on at once
    expected = Counter(s[i : i + 2] for s in strings if s for i in range(len(s) - 1))
    assert list(sd.qgrams(strings, q=2).items()) == sorted(expected.items())
    with pytest.raises(ValueError, match=r"strings\[60000\]"):
        sd.qgrams([*strings, b"\xff"])


def test_qgrams_of_groups():
    groups = {"x": ["foo", "bar", "bar"], "y": ["fu", "bar"], "z": "foobar", "none": []}
    counts = sd.qgrams(groups, q=2)
    assert list(counts["none"]) == ["ar", "ba", "fo", "fu", "ob", "oo"]
    assert {name: list(each.values()) for name, each in counts.items()} == {
        "x": [2, 2, 1, 0, 0, 1],
        "y": [1, 1, 0, 1, 0, 0],
        "z": [1, 1, 1, 0, 1, 1],
        "none": [0, 0, 0, 0, 0, 0],
    }


def test_qgrams_of_bytes():
    assert sd.qgrams("é", unit="byte") == {b"\xa9": 1, b"\xc3": 1}
    assert sd.qgrams("abc", q=0) == {}


def test_groups_whose_names_print_alike():
    assert sd.qgrams({1: "a", "1": "b"}) == {1: {"a": 1, "b": 0}, "1": {"a": 0, "b": 1}}
