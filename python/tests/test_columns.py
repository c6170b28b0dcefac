"""Every kind of column gives the strings that a list would."""

import gc
import math
import sys
import tracemalloc

import libstringdist as sd
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from support import assert_same, table_of, words

# Arrow's views hold up to 12 bytes in place, and longer strings elsewhere.
STRINGS = [*words(300, lengths=(0, 20), missing=0.2), "", None, "a\0b"]
PROBES = ["", "abc", "é語abcabcabcabc"]


def _arrow(kind):
    return lambda strings: pa.array(strings, kind)


def _series(dtype):
    return lambda strings: pd.Series(strings, range(len(strings), 0, -1), dtype)


def _chunked(strings):
    return pa.chunked_array([strings[:9], [], strings[9:]], pa.string())


KINDS = {
    "tuple": tuple,
    "generator": iter,
    "bytes": lambda strings: [s if s is None else s.encode() for s in strings],
    "numpy object": lambda strings: np.array(strings, object),
    "numpy StringDType": lambda s: np.array(s, np.dtypes.StringDType(na_object=None)),
    "numpy masked": lambda strings: np.ma.array(
        [s or "" for s in strings], mask=[s is None for s in strings], dtype=str
    ),
    "pandas object": _series(object),
    "pandas str": _series("str"),
    "pandas python": _series("string[python]"),
    "pandas pyarrow": _series("string[pyarrow]"),
    "pandas ArrowDtype": _series(pd.ArrowDtype(pa.string())),
    "pandas category": _series("category"),
    "pandas index": lambda strings: pd.Index(strings, "str"),
    "pandas array": lambda strings: pd.array(strings, "string"),
    "polars": lambda strings: pl.Series(strings, dtype=pl.String),
    "polars categorical": lambda strings: pl.Series(strings, dtype=pl.Categorical),
    "polars chunked": lambda strings: pl.concat(
        [pl.Series(part, dtype=pl.String) for part in (strings[:9], strings[9:])],
        rechunk=False,
    ),
    "arrow string": _arrow(pa.string()),
    "arrow large string": _arrow(pa.large_string()),
    "arrow string view": _arrow(pa.string_view()),
    "arrow binary": _arrow(pa.binary()),
    "arrow large binary": _arrow(pa.large_binary()),
    "arrow binary view": _arrow(pa.binary_view()),
    "arrow dictionary": _arrow(pa.dictionary(pa.int16(), pa.string())),
    "arrow wide dictionary": _arrow(pa.dictionary(pa.int64(), pa.string())),
    "arrow chunked": _chunked,
    "arrow scalars": lambda strings: list(pa.array(strings, pa.string())),
}


def _assert_reads_as(column, strings):
    assert_same(sd.matrix(column, PROBES, "lv"), table_of(strings, PROBES))


@pytest.mark.parametrize("kind", KINDS)
def test_kind(kind):
    for strings in (STRINGS, [], ["", ""], [None, None]):
        _assert_reads_as(KINDS[kind](strings), strings)


@pytest.mark.parametrize("kind", [kind for kind in KINDS if kind != "generator"])
def test_slice(kind):
    _assert_reads_as(KINDS[kind](STRINGS)[5:77], STRINGS[5:77])


def test_every_code_point_is_encoded_as_python_does():
    points = [
        *range(0xD800),
        *range(0xE000, 0x10100),
        *range(0x10100, 0x110000, 257),
        0x10FFFF,
    ]
    text = "".join(map(chr, points))
    for length in (1, 7, 8, 9, 31, 32, 33, 255, 256, 257):
        strings = [text[at : at + length] for at in range(0, len(text), length)]
        encoded = [each.encode() for each in strings]
        assert not sd.pairwise(strings, encoded, "hamming", unit="byte").any()
    assert sd.distance(text[-256:], text[-256:].encode(), unit="byte") == 0


def test_one_character_of_another_width_anywhere_in_a_word():
    strings = [
        "я" * before + other + "ж" * after
        for other in "\x7f\x80\u07ff\u0800\uffff"
        for before in range(18)
        for after in range(18)
    ]
    encoded = [each.encode() for each in strings]
    assert not sd.pairwise(strings, encoded, "hamming", unit="byte").any()


def test_short_strings_do_not_grow():
    strings = ["é語" * n for n in (1, 50)]
    sizes = list(map(sys.getsizeof, strings))
    sd.distance(*strings)
    sd.matrix(strings)
    assert list(map(sys.getsizeof, strings)) == sizes


def test_a_list_that_shrinks_while_it_is_read():
    class Scalar:
        def as_py(self):
            strings.clear()
            return "a"

    strings = [Scalar(), "b", "c"]
    with pytest.raises(ValueError, match="a changed its length"):
        sd.matrix(strings)


def test_fixed_width_arrays():
    _assert_reads_as(np.array(["ab", "é", "", "x"])[::-2], ["x", "é"])
    _assert_reads_as(np.array([b"ab", b"c"]), ["ab", "c"])
    _assert_reads_as(pa.array([b"ab", None], pa.binary(2)), ["ab", None])


def test_columns_without_a_type():
    for column in (pa.nulls(2), pl.Series([None, None]), pd.Series([np.nan, np.nan])):
        _assert_reads_as(column, [None, None])


def test_a_single_string_is_a_column_of_one():
    for single in ("abc", b"abc", np.str_("abc"), np.array("abc"), pa.scalar("abc")):
        _assert_reads_as(single, ["abc"])


@pytest.mark.parametrize(
    "missing", [None, math.nan, np.float32("nan"), pd.NA, pd.NaT, pa.scalar(None)]
)
def test_missing(missing):
    assert math.isnan(sd.distance("a", missing))
    assert math.isnan(sd.similarity(missing, "a"))
    _assert_reads_as(["a", missing], ["a", None])
    _assert_reads_as(missing, [None])


@pytest.mark.parametrize("kind", ["polars", "arrow chunked", "pandas pyarrow"])
def test_arrow_makes_no_python_strings(kind):
    count = 20_000
    column = KINDS[kind]([f"entry number {i}" for i in range(count)])
    sd.pairwise(column[:20], "entry")
    tracemalloc.start()
    sd.pairwise(column, "entry")
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 32 * count  # a view and a cell take 24 bytes, and a str over 50


def test_arrow_memory_is_released():
    gc.collect()
    before = pa.total_allocated_bytes()
    for kind in ("arrow chunked", "arrow string", "arrow dictionary"):
        sd.matrix(KINDS[kind](STRINGS), PROBES)
    assert pa.total_allocated_bytes() == before


@pytest.mark.parametrize(
    ("column", "message"),
    [
        (["a", 1], r"string table\[1\] must be str, bytes or missing, not int"),
        (["a", 1.5], r"table\[1\] .* not float"),
        ([{"a"}], r"table\[0\] .* not set"),
        (np.arange(3), "not int"),
        (pd.Series([1, 2]), "not int"),
        (pl.Series([1, 2]), "not int"),
        (pa.array([1, 2]), "not int"),
        (pa.array([1, 2]).dictionary_encode(), "not int"),
        (np.array([["a"], ["b"]]), "one column"),
        (pd.DataFrame({"name": ["a"]}), "one column"),
        (pl.DataFrame({"name": ["a"]}), "one column"),
        (pa.table({"name": ["a"]}), "one column"),
        ({"a", "b"}, "no positions"),
        ({"a": "b"}, "no positions"),
        (7, "table must hold strings, but is int"),
    ],
)
def test_what_is_no_column(column, message):
    with pytest.raises(TypeError, match=message):
        sd.amatch(["a"], column)


def test_bad_text_is_named():
    with pytest.raises(ValueError, match=r"string b\[1\] is not valid UTF-8"):
        sd.matrix(["a"], pa.array([b"a", b"\xc3"]))
    with pytest.raises(ValueError, match=r"string x\[2\] has a lone surrogate"):
        sd.amatch(["a", "b", "\udc80"], ["a"])
    assert sd.pairwise([b"\xff\xfe"], [b"\xff"], unit="byte") == [1]


def test_a_mask_hides_a_single_string():
    hidden, shown = np.ma.array("abc", mask=True), np.ma.array("abc", mask=False)
    for value in (hidden, np.ma.masked):
        assert np.isnan(sd.distance(value, "abc"))
        assert np.isnan(sd.pairwise(value, "abc")).all()
        assert np.isnan(sd.pairwise([value], "abc")).all()
    assert sd.distance(shown, "abd") == sd.pairwise(shown, "abd")[0] == 1


def test_a_mask_over_symbols():
    whole = np.ma.array([[1, 2], [1, 3]], mask=[[1, 1], [0, 0]])
    assert np.isnan(sd.distance(whole[0], [1, 2], unit="int32"))
    for column in (whole, list(whole)):
        found = sd.pairwise(column, [[1, 2]], unit="int32")
        assert_same(found, np.array([np.nan, 1]))
    part = np.ma.array([[1, 2]], mask=[[0, 1]])
    for call, value in ((sd.distance, part[0]), (sd.matrix, part)):
        with pytest.raises(ValueError, match=r"masked symbols.*compressed"):
            call(value, value, unit="int32")


def test_a_masked_shortlist_is_refused():
    left = np.ma.array([0, 1], mask=[0, 1])
    with pytest.raises(ValueError, match="masked positions"):
        sd.rerank(sd.Pairs(left, left.data, left.data), ["a", "b"], ["a", "b"])
