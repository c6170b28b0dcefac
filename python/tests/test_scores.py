"""tfidf and its corpus, normalized distances, ignore=style and exclude_self."""

import math
import pickle
import re
import sys
import unicodedata
from collections import Counter

import libstringdist as sd
import numpy as np
import pytest
from support import assert_same, kept, levenshtein, ranked, rows, words

X = words(25, 1, "abé  ", (0, 14), missing=0.1)
TABLE = words(300, 2, "abcé  ", (0, 14), missing=0.1)


def _terms(text):
    padded = [f" {word} " for word in text.split()]
    return Counter(word[i : i + 3] for word in padded for i in range(len(word) - 2))


def tfidf(x, table, corpus):
    present = [_terms(text) for text in corpus if text is not None]
    having = Counter(term for terms in present for term in terms)

    def vector(text):
        return {
            term: count * (math.log((1 + len(present)) / (1 + having[term])) + 1)
            for term, count in _terms(text).items()
        }

    def distance(a, b):
        if a is None or b is None:
            return math.nan
        u, v = vector(a), vector(b)
        if not (u and v):
            return float(u != v)
        product = sum(u[term] * v.get(term, 0) for term in u)
        return 1 - product / (math.hypot(*u.values()) * math.hypot(*v.values()))

    return np.array([[distance(a, b) for b in table] for a in x])


def assert_close(found, expected):
    np.testing.assert_allclose(found, expected, rtol=1e-9, atol=1e-12)


def test_a_table_is_its_own_corpus():
    expected = tfidf(X, TABLE, TABLE)
    assert_close(sd.matrix(X, TABLE, "tfidf"), expected)
    assert_close(sd.matrix(X, method="tfidf"), tfidf(X, X, X)[np.triu_indices(25, 1)])
    left, right, distance = sd.join(
        X, TABLE, "tfidf", max_dist=0.6, match_missing=False
    )
    assert len(left) == np.count_nonzero(expected <= 0.6 + 1e-9) > 25
    assert_close(distance, expected[left, right])


def test_pairs_weigh_alike_unless_a_corpus_is_named():
    for corpus in ([], TABLE):
        expected = tfidf(X, TABLE[:25], corpus)
        named = sd.Corpus(corpus) if corpus else None
        pairs = list(zip(X, TABLE[:25], strict=True))
        assert_close(
            sd.pairwise(X, TABLE[:25], "tfidf", corpus=named), expected.diagonal()
        )
        assert_close(
            [sd.distance(a, b, "tfidf", corpus=named) for a, b in pairs],
            expected.diagonal(),
        )
    assert_close(sd.matrix(X, TABLE[:25], "tfidf", corpus=named), expected)


def test_a_call_takes_its_terms_from_the_corpus():
    corpus = sd.Corpus(TABLE, q=2, ignore="style")
    assert sd.distance("AB, é", "ab e", "tfidf", corpus=corpus) == 0
    assert sd.distance("AB", "ab", "tfidf:q=2", corpus=corpus, ignore="style") == 0
    with pytest.raises(ValueError, match="another value of q"):
        sd.distance("a", "b", "tfidf", corpus=corpus, q=3)
    with pytest.raises(ValueError, match="'osa' does not read a corpus"):
        sd.distance("a", "b", corpus=corpus)
    with pytest.raises(TypeError, match=r"pass Corpus\(strings\)"):
        sd.distance("a", "b", "tfidf", corpus=TABLE)
    with pytest.raises(ValueError, match="'lv' reads no corpus"):
        sd.Corpus(TABLE, "lv")


@pytest.mark.parametrize("corpus", [None, X])
def test_an_index_keeps_its_weights_in_a_pickle(corpus):
    index = sd.Index(TABLE, "tfidf", corpus=corpus and sd.Corpus(corpus))
    loaded = pickle.loads(pickle.dumps(index))
    left, right, distance = found = loaded.join(X, keep=3, match_missing=False)
    assert rows(found) == rows(index.join(X, keep=3, match_missing=False))
    assert_close(distance, tfidf(X, TABLE, corpus or TABLE)[left, right])


def test_a_corpus_of_a_later_format_is_refused():
    state = {**sd.Corpus(X).__getstate__(), "version": 2}
    with pytest.raises(ValueError, match="Corpus was pickled in format 2"):
        sd.Corpus.__new__(sd.Corpus).__setstate__(state)


@pytest.mark.parametrize("method", sd.methods())
def test_a_normalized_distance_is_1_less_the_similarity(method):
    expected = 1 - sd.matrix(X, TABLE, method, similarity=True)
    assert_close(sd.matrix(X, TABLE, method, normalized=True), expected)


def test_a_lookup_ranks_by_similarity_only_if_asked():
    table = ["Corus", "Corvo Inc."]
    assert sd.amatch("Corvo", table, "lcs", min_similarity=0.5).tolist() == [0]
    assert sd.amatch("Corvo", table, "lcs", max_dist=0.5, normalized=True).tolist() == [
        1
    ]
    assert sd.Index(table, "lcs:normalized=yes").best("Corvo") == (1, 1 / 3)
    assert sd.distance("Corvo", "Corus", "lcs", normalized=False) == 4
    with pytest.raises(TypeError, match="True or False"):
        sd.distance("a", "b", normalized=1)
    with pytest.raises(ValueError, match="integer cell"):
        sd.matrix(table, table, normalized=True, dtype="uint8")


def test_marks_spells_letters_as_unicode_names_them():
    rule = re.compile(r"LATIN (SMALL|CAPITAL) LETTER ([A-Z]) WITH (?!SMALL).*")
    checked = 0
    for letter in map(chr, [*range(0xC0, 0x2B0), *range(0x1D00, 0x1F00)]):
        if named := rule.fullmatch(unicodedata.name(letter, "")):
            base = named[2].lower() if named[1] == "SMALL" else named[2]
            assert sd.split(letter, ignore="marks") == [base], letter
            checked += 1
    assert checked > 500


def test_compat_is_nfkc_and_style_leaves_nothing_to_do_again():
    known = (chr(n) for n in range(0x20, min(sys.maxunicode, 0x1FFFF)))
    for letter in known:
        if unicodedata.category(letter)[0] in "LNS" and unicodedata.decomposition(
            letter
        ):
            if "FILLER" not in unicodedata.name(letter):
                found = "".join(sd.split(letter, ignore="compat"))
                assert found == unicodedata.normalize("NFKC", letter)
            once = sd.split(letter, ignore="style")
            assert sd.split("".join(once), ignore="style") == once


@pytest.mark.parametrize("keep", ["best", "ties", "all", 3])
def test_a_table_in_itself(keep):
    table = words(120, 3, missing=0.05)
    expected = [
        (i, j, distance)
        for i, query in enumerate(table)
        for j, distance in kept([m for m in ranked(query, table, 2) if m[0] != i], keep)
    ]
    options = {"max_dist": 2, "exclude_self": True, "match_missing": True}
    assert rows(sd.join(table, table, "lv", keep=keep, **options)) == expected
    assert rows(sd.Index(table, "lv").join(table, keep=keep, **options)) == expected
    shortlist = sd.join(table, table, "lv", max_dist=2, match_missing=True)
    assert (
        rows(sd.rerank(shortlist, table, table, "lv", keep=keep, **options)) == expected
    )


def test_the_best_other_entry():
    table = ["cat", "dog", "cat", "cot"]
    assert_same(sd.amatch(table, table, exclude_self=True), np.array([2, -1, 0, -1]))
    found, distances = sd.amatch(
        table, table, max_dist=1, exclude_self=True, return_distance=True
    )
    assert (found.tolist(), distances[3]) == ([2, -1, 0, 0], levenshtein("cot", "cat"))
    assert sd.ain(table, table, exclude_self=True).tolist() == [
        True,
        False,
        True,
        False,
    ]
    assert sd.Index(table).amatch(table, exclude_self=True).tolist() == [2, -1, 0, -1]


def test_exclude_self_needs_the_whole_table():
    index = sd.Index(["a", "b"], max_dist=1)
    with pytest.raises(ValueError, match="x has 1 strings and the table has 2"):
        index.best("a", exclude_self=True)
    with pytest.raises(ValueError, match=r"join\(table, exclude_self=True\)"):
        index.self_join(exclude_self=True)
    with pytest.raises(TypeError, match="for a query"):
        sd.Index(["a"], exclude_self=True)
