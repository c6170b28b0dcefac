"""The calls that go straight to C give what those through Python give."""

import difflib
import gc
import inspect
import math
import pickle
import random
import sys
import warnings

import libstringdist as sd
import numpy as np
import pytest
from libstringdist import _core
from support import assert_same, words

BY_EQUALITY = [
    *("hamming", "lcs", "lv", "osa", "dl", "jw:p=0.1", "jaro_winkler"),
    *("qgram:q=2", "jaccard", "cosine", "dice", "overlap", "lv:w=1/2/2"),
    *("sift3", "sift4", "sift4_simple", "partial_ratio", "smith_waterman"),
    *("lv:normalized=yes", "osa:max=2", "lv:unit=word"),
]
# Some have one hash, and some differ only where a word is compared in two pieces.
TOKENS = [
    *("", " ", "a", "a b", "A", "é", "語", "\ud800", "\0", "1"),
    *("abcdefgh", "abcdefghi", "xbcdefghi", "a" * 16, "a" * 17),
    *(1, -1, -2, 0, 2**61 - 1, 2**70),
]


def _through_python(_done, _total):
    """Options that hold a function are not remembered, and take no short cut."""


def _lists(count, seed, pool=TOKENS, lengths=(0, 9)):
    rng = random.Random(seed)
    # A copy of each str, so that equal ones are not the same object.
    return [
        [
            pickle.loads(pickle.dumps(token))
            for token in rng.choices(pool, k=rng.randint(*lengths))
        ]
        for _ in range(count)
    ]


def _both_ways(function, *arguments, **options):
    direct = function(*arguments, **options)
    slow = function(*arguments, progress=_through_python, **options)
    assert type(direct) is type(slow)
    pairs = zip(direct, slow, strict=True) if type(slow) is tuple else [(direct, slow)]
    for mine, other in pairs:
        if isinstance(other, np.ndarray):
            assert (mine.dtype, mine.shape) == (other.dtype, other.shape)
            assert mine.flags.owndata and mine.flags.carray
        assert_same(mine, other)
    return direct


def _every_call(a, b, method):
    _both_ways(sd.pairwise, a[: len(b)], b[: len(a)], method)
    _both_ways(sd.pairwise, a, b[:1], method, similarity=True)
    _both_ways(sd.matrix, a, b, method)
    _both_ways(sd.matrix, a, a, method, similarity=True)
    bound = {} if "max" in method else {"max_dist": math.inf}
    _both_ways(sd.amatch, a, b, method, **bound)
    _both_ways(sd.amatch, a[:1], b, method, return_distance=True, **bound)
    _both_ways(sd.ain, a, b, method)


@pytest.mark.parametrize("method", BY_EQUALITY)
def test_lists_of_tokens(method):
    a, b = _lists(30, 1), [*map(tuple, _lists(29, 2)), None]
    assert _core.matrix_lists(a, b, method, {}, False) is not None
    _every_call(a, b, method)
    for x, y in zip(a, b, strict=True):
        _both_ways(sd.distance, x, y, method)
        _both_ways(sd.similarity, x, y, method)


@pytest.mark.parametrize("distinct", [255, 256, 257, 3000])
def test_more_tokens_than_a_byte_can_number(distinct):
    a = [f"w{n}" for n in range(distinct)]
    b = [a[-1], *a[1:-1], a[0]]
    assert sd.distance(a, b, "lv") == 2
    assert sd.pairwise([a, ["x", "y"]], [b, ["y"]], "lv").tolist() == [2, 1]
    assert sd.matrix([a, b], [b], "lv").tolist() == [[2], [0]]
    assert [edit.a_start for edit in sd.edit_script(a, b).edits] == [0, distinct - 1]


@pytest.mark.parametrize("odd", [1.0, True, np.int64(1), np.str_("x"), (1, 2), None])
def test_other_tokens_compare_as_keys_of_a_dict(odd):
    a, b = [1, "x", (1, 2), None], [odd] * 4
    assert sd.distance(a, b, "hamming") == 3
    assert sd.pairwise([["x", 1], a], [["x", 1], b], "hamming").tolist() == [0, 3]


@pytest.mark.parametrize(
    "method", ["lv", "dl:max=2", "jw", "wratio", "tfidf", "soundex"]
)
@pytest.mark.parametrize("count", [1, 2, 30, 127, 128, 129, 700])
def test_lists_of_text(method, count):
    a, b = (words(count, seed, "abé語 ", (0, 40)) for seed in (1, 2))
    assert _core.matrix_lists(a, b, method, {}, False) is not None
    _every_call(a[:40], b, method)
    _every_call([*a[:2], None, b"ab", math.nan], [*b[:30], None, "x" * 300], method)
    _both_ways(sd.amatch, a[0], b, method, min_similarity=0.3, return_distance=True)


def test_a_fault_is_named_as_through_python():
    with pytest.raises(ValueError, match=r"table\[1\]"):
        sd.amatch("a", ["a", b"\xff"])
    with pytest.raises(ValueError, match=r"b\[1\] has a lone surrogate"):
        sd.pairwise(["a", "b"], ["a", "\ud800"])
    with pytest.raises(TypeError, match=r"table\[0\] must be str"):
        sd.amatch("a", [5])
    with pytest.raises(TypeError, match="is text, but others are lists"):
        sd.matrix([["a", "b"]], ["a"])
    sd.amatch("a", ["a"], min_similarity=0.5)
    with pytest.raises(TypeError, match="min_similarity"):
        sd.pairwise(["a"], ["a"], min_similarity=0.5)


@pytest.mark.parametrize(
    "call",
    [
        lambda: sd.amatch("a", ["b"], "jw", max_dist=2),
        lambda: sd.pairwise(["a", "b", "c"], ["a", "b"]),
        lambda: sd.pairwise([("a",), ("b",)], [("a",), ("c",)]),
        lambda: sd.matrix(["a"], "lv"),
        lambda: sd.Index(["a", "b"]).within("a"),
    ],
)
def test_a_warning_comes_at_every_call(call):
    with warnings.catch_warnings(record=True) as heard:
        warnings.simplefilter("always")
        call()
        once = len(heard)
        call()
    assert len(heard) == 2 * once > 0


def test_an_iterator_among_the_options_is_read_once():
    assert sd.pairwise(["A"], ["a"], ignore=iter(["case"])).tolist() == [0]
    assert sd.amatch("A", ["a"], ignore=iter(["case"])).tolist() == [0]


@pytest.mark.parametrize("method", ["lv", "jw", "tfidf", "lv:unit=word"])
def test_one_query_in_an_index(method):
    table, bound = words(200, 1, "abé ", (0, 9)), {"min_similarity": 0.4}
    index = sd.Index(table, method, **bound)
    for query in [*words(30, 2, "abé ", (0, 9)), "é" * 300]:
        joined = index.join([query])
        expected = list(zip(joined.right, joined.distance, strict=True))
        for found in index.within(query), index.within(query, **bound):
            assert found == expected
            assert all(type(match) is sd.Match for match in found)
        assert index.best(query) == next(iter(expected), None)


def _applied(codes, source, target):
    pieces = [
        source[i1:i2] if tag == "equal" else target[j1:j2]
        for tag, i1, i2, j1, j2 in codes
    ]
    return [symbol for piece in pieces for symbol in piece]


@pytest.mark.parametrize("method", ["lcs", "lv", "osa", "dl", "dl:w=1/1/1/0.25"])
def test_scripts_and_opcodes_of_every_form(method):
    texts = [words(60, seed, "abé😀", (0, 70)) for seed in (1, 2)]
    forms = [texts, [_lists(60, 1), _lists(60, 2)]]
    forms += [[[*map(str.encode, side)] for side in texts]]
    forms += [[_lists(60, seed, [1.5, (), "a"]) for seed in (1, 2)]]
    for a, b in (pair for form in forms for pair in zip(*form, strict=True)):
        script = sd.edit_script(a, b, method)
        assert script == sd.edit_script(a, b, method, progress=_through_python)
        assert type(script) is sd.Script
        assert all(type(edit) is sd.Edit for edit in script.edits)
        assert sum(edit.cost for edit in script.edits) == sd.distance(a, b, method)
        codes = sd.opcodes(b, a, method)
        assert _applied(codes, b, a) == list(a)
        assert [code[1] for code in codes[1:]] == [code[2] for code in codes[:-1]]
        changed = sum(i2 - i1 for tag, i1, i2, _, _ in codes if tag != "equal")
        assert changed == sum(edit.b_end - edit.b_start for edit in script.edits)


@pytest.mark.parametrize(
    ("source", "target"),
    [
        ("qabxcd", "abycdf"),
        ("", "ab"),
        ("same", "same"),
        ("", ""),
        (["the", "red", "fox"], ["the", "quick", "brown", "fox"]),
    ],
)
def test_opcodes_are_those_of_difflib(source, target):
    expected = difflib.SequenceMatcher(None, source, target).get_opcodes()
    assert sd.opcodes(source, target, "lv") == expected
    assert sd.opcodes(target=target, source=source) == expected


def test_opcodes_without_a_distance():
    assert sd.opcodes("abc", "xyz", max_dist=1) == sd.opcodes("abc", None) == []
    with pytest.raises(ValueError, match="source"):
        sd.opcodes(b"\xff", "a")
    with pytest.raises(TypeError, match="opcodes.*'target'"):
        sd.opcodes("a")


def test_shared_edits_keep_their_own_fields():
    assert sd.edit_script("ab", "a").edits == [("insert", 1, 1, 1, 2, 1, 1, 1)]
    assert sd.edit_script("ab", "a", w=(1, 3)).edits[0].cost == 3
    assert sd.edit_script("aé".encode(), b"a").edits[0].a_end == 3
    edit = sd.edit_script("ab", "a").edits[0]
    assert pickle.loads(pickle.dumps(edit)) == edit
    assert hash(edit) == hash(tuple(edit))


def test_edit_script_is_still_a_function_with_a_signature():
    assert [*inspect.signature(sd.edit_script).parameters] == [
        "a",
        "b",
        "method",
        "options",
    ]
    assert pickle.loads(pickle.dumps(sd.edit_script)) is sd.edit_script


def test_nothing_leaks():
    a, b, long = ["x" * 9, "é" * 9], ["y" * 9, "x" * 9], list(map(str, range(300)))
    index = sd.Index(a)

    def calls():
        for sides in (a, b), ([a, b], [b, a]), ([a, long], [b, [1.5]]), (long, long):
            sd.pairwise(*sides)
            sd.amatch(*sides, return_distance=True)
        for pair in (a, b), (a[1], b[1]), (long, a), (long, [1.5]):
            sd.edit_script(*pair)
            sd.opcodes(*pair)
            sd.distance(*pair)
        index.nearest(a[1], 2)

    def held():
        gc.collect()
        return sys.getallocatedblocks(), sys.getrefcount(a), sys.getrefcount(a[1])

    for _ in range(20):
        calls()
    before = held()
    for _ in range(200):
        calls()
    after = held()
    assert after[0] - before[0] < 100
    assert after[1:] == before[1:]
