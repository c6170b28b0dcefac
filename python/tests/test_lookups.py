"""Lookups, the index and its pickle."""

import copy
import math
import pickle
from concurrent.futures import ThreadPoolExecutor

import libstringdist as sd
import numpy as np
import pytest
from scipy.sparse.csgraph import connected_components
from support import assert_same, kept, ranked, rows, table_of, words

X, TABLE = words(60, 1, missing=0.1), words(120, 2, missing=0.05)
KEEPS = ["all", "best", "ties", 0, 3]


def _expected_pairs(x, bound, keep):
    return [
        (i, *match)
        for i, query in enumerate(x)
        for match in kept(ranked(query, TABLE, bound), keep)
    ]


@pytest.mark.parametrize("bound", [None, 1, 2, math.inf])
def test_amatch_and_ain(bound):
    best = [[*ranked(query, TABLE, bound or 0), (-1, math.inf)][0] for query in X]
    indices, distances = (np.array(column) for column in zip(*best, strict=True))
    answers = [
        sd.amatch(X, TABLE, "lv", max_dist=bound, return_distance=True),
        sd.Index(TABLE, "lv", max_dist=bound).amatch(X, return_distance=True),
        sd.Index(TABLE, "lv").amatch(X, max_dist=bound, return_distance=True),
    ]
    for found in answers:
        assert_same(found[0], indices)
        assert_same(found[1], distances)
    assert_same(sd.amatch(X, TABLE, "lv", max_dist=bound), indices)
    assert_same(sd.ain(X, TABLE, "lv", max_dist=bound), indices >= 0)
    assert_same(sd.Index(TABLE, "lv", max_dist=bound).ain(X), indices >= 0)


def test_missing_queries():
    assert sd.amatch([None], ["a", None]) == [1]
    assert sd.amatch([None], ["a", None], match_missing=False) == [-1]
    assert sd.Index(["a", None], match_missing=False).best(None) is None


def test_min_similarity():
    x, table = ["ab", "abcdefgh"], ["ax", "abcdefgx"]
    assert sd.amatch(x, table, min_similarity=0.8).tolist() == [-1, 1]
    assert sd.Index(table, min_similarity=0.8).amatch(x).tolist() == [-1, 1]
    assert sd.Index(table, max_dist=0).amatch(x, min_similarity=0.8).tolist() == [-1, 1]
    with pytest.raises(ValueError, match="min_similarity is out of range"):
        sd.amatch(x, table, min_similarity=80)


def test_empty_sides():
    assert sd.amatch(["a"], []) == [-1]
    assert sd.amatch([], ["a"]).shape == (0,)
    assert rows(sd.Index([]).join(["a"])) == rows(sd.Index([]).self_join()) == []
    assert sd.Index([]).groups().shape == (0,)


def test_single_queries():
    index = sd.Index(TABLE, "lv", max_dist=2)
    for query in X:
        matches = ranked(query, TABLE, 2)
        assert index.within(query) == matches
        assert index.best(query) == (matches[0] if matches else None)
        assert index.ties(query) == kept(matches, "ties")
        assert index.nearest(query, 3) == matches[:3]
        assert index.nearest(query, 10**30, threads=1) == matches
        assert index.within(query, max_dist=3) == ranked(query, TABLE, 3)
    assert sd.Index(["far away"]).best("x") == sd.Match(index=0, distance=8)


@pytest.mark.parametrize("keep", KEEPS)
def test_joins(keep):
    index = sd.Index(TABLE, "lv", max_dist=2)
    assert rows(index.join(X, keep=keep)) == _expected_pairs(X, 2, keep)
    assert rows(sd.join(X, TABLE, "lv:max=2", keep=keep)) == _expected_pairs(X, 2, keep)
    assert rows(index.self_join(keep=keep)) == [
        (i, i + 1 + j, distance)
        for i, entry in enumerate(TABLE)
        for j, distance in kept(ranked(entry, TABLE[i + 1 :], 2), keep)
    ]


@pytest.mark.parametrize("x", [None, words(500, 3)])
def test_stream_join(x):
    index, blocks = sd.Index(words(600), max_dist=math.inf), []
    index.stream_join(blocks.append, x)
    whole = index.self_join() if x is None else index.join(x)
    assert len(whole.left) == (600 * 599 // 2 if x is None else 600 * 500)
    assert len(blocks) > 2
    for parts, column in zip(zip(*blocks, strict=True), whole, strict=True):
        assert_same(np.concatenate(parts), column)
    with pytest.raises(ZeroDivisionError):
        index.stream_join(lambda _: 1 / 0, x)


def test_groups():
    strings = words(100, lengths=(4, 7))
    _, expected = connected_components(table_of(strings, strings) <= 2)
    assert sd.Index(strings, "lv").groups(max_dist=2).tolist() == expected.tolist()
    assert 1 < expected.max() < 90


@pytest.mark.parametrize("keep", KEEPS)
def test_rerank(keep):
    shortlist = sd.join(X, TABLE, "lcs", max_dist=4)  # which holds all within lv 2
    backwards = sd.Pairs(*(column[::-1] for column in shortlist))
    for pairs in (shortlist, backwards):
        found = sd.rerank(pairs, X, TABLE, "lv", keep=keep, max_dist=2)
        assert rows(found) == _expected_pairs(X, 2, keep)
    with pytest.raises(ValueError, match="outside table"):
        sd.rerank(shortlist, X, TABLE[:5])
    with pytest.raises(ValueError, match="outside x"):
        sd.rerank(shortlist, X[:5], TABLE)


def test_bad_queries():
    index = sd.Index(TABLE)
    with pytest.raises(TypeError, match="string query .* not list"):
        index.best(["a", "b"])
    with pytest.raises(TypeError, match="unexpected keyword 'q'"):
        index.best("a", q=2)
    for keep, error in (("first", ValueError), (-1, ValueError), (1.5, TypeError)):
        with pytest.raises(error, match="keep takes"):
            index.join(X, keep=keep)


def test_an_index_owns_its_table():
    table = ["one", "two"]
    index = sd.Index(table, "jw", p=0.1)
    table.clear()
    assert copy.deepcopy(index).best("too") == index.best("too")
    assert index.best("too").index == 1
    assert repr(index) == "<Index of 2 strings, 'jw:p=0.1'>"
    assert sd.Index(TABLE * 20).nbytes > sd.Index(TABLE).nbytes


def test_threads_share_an_index():
    index = sd.Index(TABLE, "lv", max_dist=2)
    with ThreadPoolExecutor(4) as pool:
        found = list(pool.map(lambda _: rows(index.join(X)), range(16)))
    assert found == [_expected_pairs(X, 2, "all")] * 16


@pytest.mark.parametrize("protocol", range(pickle.HIGHEST_PROTOCOL + 1))
def test_pickle(protocol):
    options = {"w": (1, 2, 2), "min_similarity": 0.7, "match_missing": False}
    index = sd.Index(TABLE, "lv", progress=lambda *_: None, **options)
    loaded = pickle.loads(pickle.dumps(index, protocol))
    assert rows(loaded.join(X)) == rows(index.join(X)) != []
    assert len(pickle.loads(pickle.dumps(sd.Index([]), protocol))) == 0


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"version": 2}, "format 2.*newer"),
        ({"data": b"on"}, "damaged"),
        ({"data": b"one!"}, "damaged"),
        ({"sizes": np.array([5, -2], "<i4").tobytes()}, "damaged"),
    ],
)
def test_a_state_that_cannot_be_read(change, message):
    state = sd.Index(["one"]).__getstate__() | change
    with pytest.raises(ValueError, match=message):
        sd.Index.__new__(sd.Index).__setstate__(state)
