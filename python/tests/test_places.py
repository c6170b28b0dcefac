"""Edit scripts and search, whose positions index the objects that were passed."""

import math

import libstringdist as sd
import numpy as np
import polars as pl
import pyarrow as pa
import pytest
from support import assert_same, levenshtein, words

A, B = (words(60, seed, "abé語😀", (0, 12)) for seed in (1, 2))
FORMS = {
    "str": (str, {}),
    "bytes": (str.encode, {}),
    "unit=byte": (str.encode, {"unit": "byte"}),
    "unit=int32": (lambda text: list(map(ord, text)), {"unit": "int32"}),
}


def _applied(edits, a, b):
    result, at = b[:0], 0
    for edit in edits:
        result += b[at : edit.b_start] + a[edit.a_start : edit.a_end]
        at = edit.b_end
    return result + b[at:]


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("method", ["lcs", "lv", "osa:w=1/0.5/1/0.25"])
def test_a_script_turns_b_into_a(method, form):
    convert, options = FORMS[form]
    for a, b in zip(map(convert, A), map(convert, B), strict=True):
        distance, edits = sd.edit_script(a, b, method, **options)
        assert _applied(edits, a, b) == a
        assert sum(edit.cost for edit in edits) == distance
        assert distance == sd.distance(a, b, method, **options)


def test_the_fields_of_an_edit():
    a, b = "Öne two three", "öne  2 three four"
    assert sd.edit_script(
        a, b, "lv", unit="word", ignore="case", w=(0.5, 1, 1)
    ).edits == [
        sd.Edit("substitute", 1, 1, 4, 7, 5, 6, 1),
        sd.Edit("delete", 3, 3, 13, 13, 13, 17, 0.5),
    ]
    assert sd.edit_script("ab", "a").edits == [("insert", 1, 1, 1, 2, 1, 1, 1)]


def test_no_script():
    assert sd.edit_script("abc", "xyz", max_dist=1) == (math.inf, [])
    assert math.isnan(sd.edit_script(None, "a").distance)
    with pytest.raises(ValueError, match="'jw' has no edit script"):
        sd.edit_script("a", "b", "jw")
    with pytest.raises(TypeError, match="string b"):
        sd.edit_script("a", 1)


@pytest.mark.parametrize("form", ["str", "unit=byte", "unit=int32"])
def test_find_gives_the_best_piece(form):
    convert, options = FORMS[form]
    for pattern, text in zip(A[:25], B, strict=False):
        pattern, text = convert(pattern[:3] + "é"), convert(text + "é")
        start, end, distance = sd.find(pattern, text, "lv", **options)
        pieces = [text[i:j] for j in range(len(text) + 1) for i in range(j + 1)]
        assert distance == min(levenshtein(pattern, piece) for piece in pieces)
        assert distance == levenshtein(pattern, text[start:end])


def test_positions_are_those_of_the_text_as_given():
    text = "語 Große STRAßE, e\u0301 strasse"
    for given in (text, text.encode()):
        places = sd.find_all("strasse", given, ignore="case")
        found = [given[place.start : place.end] for place in places]
        assert found in (["STRAßE", "strasse"], ["STRAßE".encode(), b"strasse"])


def test_bounds_and_windows():
    assert sd.find("cat", "a dog", max_dist=1) is None
    assert sd.find("cat", None) is None
    assert sd.find("cat", "a cot", min_similarity=0.6) == (2, 5, 1)
    assert sd.find("cat", "a cot", min_similarity=0.7) is None
    assert sd.find("cat", "a cat", window=4) == (1, 5, 1)
    assert sd.find("cat", "a cat", window=10**30) == (0, 5, 2)
    assert sd.find_all("cat", "a cot") == []
    with pytest.raises(ValueError, match="window"):
        sd.find("cat", "a cat", window=0)


@pytest.mark.parametrize(
    ("convert", "column"),
    [
        (str, list),
        (str, pl.Series),
        (str, lambda texts: pa.array(texts).dictionary_encode()),
        (str.encode, list),
        (str.encode, pa.array),
    ],
)
def test_find_matrix(convert, column):
    patterns, texts = ["é語", "😀ab", "bb"], list(map(convert, B))
    none = (-1, -1, math.inf)
    expected = np.array(
        [[sd.find(p, text, max_dist=1) or none for text in texts] for p in patterns]
    )
    found = sd.find_matrix(patterns, column(texts), max_dist=1)
    assert_same(np.stack(found, axis=-1), expected)
    assert math.isnan(sd.find_matrix(patterns, [None]).distance[0, 0])
    assert sd.find_matrix([], texts).start.shape == (0, len(texts))
