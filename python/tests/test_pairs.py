"""One pair, and the options that every call reads."""

import inspect
import math
import sys
from fractions import Fraction

import libstringdist as sd
import numpy as np
import pytest
from support import levenshtein, vectors, words


@pytest.mark.parametrize("name", ["published.tsv", "distances.tsv"])
def test_vectors(name):
    cases = vectors(name)
    found = [sd.distance(case["a"], case["b"], case["spec"]) for case in cases]
    np.testing.assert_allclose(
        found, [float(c["distance"]) for c in cases], 1e-9, 1e-12
    )


def test_every_width_of_str_and_bytes():
    strings = words(200, alphabet="a\0é語😀")
    for a, b in zip(strings, reversed(strings), strict=True):
        assert sd.distance(a, b, "lv") == levenshtein(a, b)
        assert sd.distance(a.encode(), bytearray(b.encode()), "lv") == levenshtein(a, b)
        assert sd.distance(a, b, "lv", unit="byte") == levenshtein(
            a.encode(), b.encode()
        )


def test_long_pair():
    assert sd.distance("ab" * 5000, "ab" * 4998 + "é", "lv") == 4


def test_defaults_and_types():
    assert sd.distance("ab", "ba") == 1
    assert type(sd.distance("ab", "ba")) is float
    assert sd.distance("ab", "abc", "hamming") == math.inf
    assert sd.similarity("abcd", "abce") == 0.75
    assert sd.soundex("Tymczak") == "T522"
    assert sd.soundex(None) is None


def test_shared_results_keep_their_values():
    for _ in range(2):
        for size in range(260):
            assert sd.distance("a" * size, "", "lv") == size
            assert sd.distance("a" * size, "", "lv:w=0.5/0.5/1") == size / 2
        assert sd.distance("abcd", "wxyz", "lv", max_dist=2) == math.inf
        assert math.isnan(sd.distance(None, "a"))


def test_arguments_by_keyword():
    for _ in range(2):
        assert sd.distance(b="ba", method="lv", a="ab") == 2
        assert sd.distance("ab", b="ba") == 1
        assert sd.distance("ab", "ba", method="lv") == 2
    assert list(inspect.signature(sd.distance).parameters)[:3] == ["a", "b", "method"]


@pytest.mark.parametrize(
    ("method", "keywords", "spec"),
    [
        ("osa", {"w": (1, 1, 1, 0.5)}, "osa:w=1/1/1/0.5"),
        ("lv", {"weights": np.array([0.1, 1, 1])}, "lv:w=0.1"),
        ("lv", {"w": "0.1/1/1"}, "lv:w=0.1"),
        ("lv", {"w": [Fraction(1, 4), 1e-5]}, "lv:w=0.25/0.00001"),
        ("jw", {"p": 0.1}, "jw:p=0.1"),
        ("jw:p=0.1", {"bt": np.float32(0.0625)}, "jw:p=0.1,bt=0.0625"),
        ("qgram", {"q": np.int64(8), "short": "count"}, "qgram:q=8,short=count"),
        ("sift4", {"offset": 0}, "sift4:offset=0"),
        ("osa", {"max_dist": 1}, "osa:max=1"),
        ("osa", {"max": 1, "threads": 2}, "osa:max=1"),
        ("osa", {"unit": "byte", "q": None}, "osa:unit=byte"),
    ],
)
def test_a_keyword_equals_its_key(method, keywords, spec):
    a, b = "mártha", "márhtaé語"
    assert sd.distance(a, b, method, **keywords) == sd.distance(a, b, spec)
    assert sd.distance(a, b, spec) != sd.distance(a, b, method.split(":")[0])


def test_every_key_of_the_library_is_a_keyword():
    keys = {key for method in sd.methods().values() for key in method.keys}
    assert {"w", "max"} <= keys <= sd.Options.__optional_keys__


def test_remembered_options_are_never_stale():
    for _ in range(3):
        for bound in range(40):
            expected = 20 if bound >= 20 else math.inf
            assert sd.distance("a" * 20, "", "lv", max_dist=bound) == expected
        assert sd.distance("abc", "abd", "qgram", q=2) == 2
        assert sd.distance("abc", "abd", "qgram", max=1) == math.inf
        assert sd.distance("abc", "abd", "qgram", q=1) == 2
    weights = [1, 1, 1]
    for cost in (1, 0.5, 0.25):
        weights[2] = cost
        assert sd.distance("a", "b", w=weights) == cost
        assert sd.distance("a", "b", w=tuple(weights)) == cost
    with pytest.raises(TypeError):
        sd.distance("abc", "abd", "qgram", q=True)


@pytest.mark.parametrize(
    ("arguments", "keywords", "error", "message"),
    [
        (("a", "b", "levenstein"), {}, ValueError, "unknown method.*osa"),
        (("a", "b", "lv\0:max=1"), {}, ValueError, "null"),
        (("a", "b", None), {}, TypeError, "method takes a spec"),
        (("a", "b"), {"q": 2}, ValueError, "'osa' does not read the key 'q'"),
        (("a", "b", "jw"), {"p": 0.3}, ValueError, "p is out of range"),
        (("a", "b", "qgram"), {"q": 1.5}, ValueError, "whole number"),
        (("a", "b", "lv:max=1"), {"max_dist": 2}, ValueError, "repeated"),
        (("a", "b"), {"max_dist": -1}, ValueError, "out of range"),
        (("a", "b"), {"max_dist": math.nan}, ValueError, "NaN"),
        (("a", "b"), {"max_dist": 10**400}, ValueError, "too large"),
        (("a", "b"), {"max_dist": [1]}, TypeError, "max_dist takes a number"),
        (("a", "b"), {"w": {1, 2}}, TypeError, "in order"),
        (("a", "b"), {"w": [1, None]}, TypeError, "takes a number"),
        (("a", "b"), {"unit": "byte,max=0"}, ValueError, "comma"),
        (("a", "b"), {"ignore": True}, TypeError, "ignore takes a name"),
        (("a", "b"), {"ignore": {"case": False}}, TypeError, "ignore takes a name"),
        (("a", "b"), {"combine": "sum"}, TypeError, "combine takes a function"),
        (("a", "b"), {"threads": -1}, ValueError, "threads"),
        (("a", "b"), {"threads": 1.5}, TypeError, "integer"),
        (("a", "b"), {"progress": True}, TypeError, "progress takes a function"),
        (("a", "b"), {"maxDist": 1}, TypeError, "'maxDist'.*max_dist"),
        (("a", "b"), {"min_similarity": 0.5}, TypeError, "min_similarity"),
        (("a",), {}, TypeError, "missing.*'b'"),
        (("a", "b", "lv", 2), {}, TypeError, "positional"),
        (("a", 1), {}, TypeError, "string b must be str, bytes or missing, not int"),
        (({"a"}, "b"), {}, TypeError, "string a .* not set"),
        (
            ("a", b"ab\xff"),
            {},
            ValueError,
            "string b is not valid UTF-8 at byte offset 2",
        ),
        (
            ("ab\ud800", "b"),
            {},
            ValueError,
            "string a has a lone surrogate at position 2",
        ),
    ],
)
def test_errors(arguments, keywords, error, message):
    for function in (sd.distance, sd.similarity):
        with pytest.raises(error, match=message):
            function(*arguments, **keywords)


def test_no_reference_is_kept_or_lost():
    text, bad = "é" + str(id(object())), object()
    before = sys.getrefcount(text), sys.getrefcount(bad)
    for _ in range(20):
        sd.distance(text, text)
        sd.distance(a=text, b=text, w=[1])
        sd.matrix([text, None], [text])
        sd.Index([text]).best(text)
        with pytest.raises(TypeError):
            sd.distance(text, bad)
        with pytest.raises(TypeError):
            sd.pairwise([text], [text, bad, text])
    assert (sys.getrefcount(text), sys.getrefcount(bad)) == before
