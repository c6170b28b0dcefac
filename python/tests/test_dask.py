"""libstringdist.dask against one machine, on Dask's local scheduler."""

import math
import pickle

import cloudpickle
import dask
import dask.array as da
import dask.bag as db
import dask.dataframe as dd
import libstringdist as sd
import libstringdist.dask as sdd
import numpy as np
import pandas as pd
import pytest
from support import assert_same, rows, words

X, TABLE = words(90, 1, missing=0.1), words(70, 2, missing=0.1)


def _uneven_bag(strings):
    parts = (strings[:1], [], strings[1:40], strings[40:])
    return db.from_delayed([dask.delayed(list)(part) for part in parts])


KINDS = {
    "list": list,
    "array": lambda strings: da.from_array(np.array(strings, object), chunks=25),
    "bag": _uneven_bag,
    "series": lambda strings: dd.from_pandas(pd.Series(strings), npartitions=4),
}


@pytest.fixture(autouse=True)
def _threads():
    with dask.config.set(scheduler="threads"):
        yield


@pytest.fixture(params=KINDS)
def kind(request):
    return KINDS[request.param]


def _rows(frame):
    return list(frame.compute().itertuples(index=False, name=None))


def test_matrix(kind):
    lazy = sdd.matrix(kind(X), kind(TABLE), "lv", w=(1, 2, 2), chunks=16)
    assert lazy.shape == (90, 70)
    assert lazy.npartitions > 4
    assert_same(lazy.compute(), sd.matrix(X, TABLE, "lv", w=(1, 2, 2)))
    assert_same(lazy[30:50, 5].compute(), lazy.compute()[30:50, 5])


def test_condensed(kind):
    lazy = sdd.matrix(kind(X), method="sift4", dtype="uint8", chunks=16)
    assert lazy.npartitions > 4
    assert_same(lazy.compute(), sd.matrix(X, method="sift4", dtype="uint8"))


@pytest.mark.parametrize("chunks", [1, 2, 100])
@pytest.mark.parametrize("count", [0, 1, 2, 3, 7])
def test_small_shapes(count, chunks):
    a, options = X[:count], {"similarity": True, "dtype": "float32"}
    for b in (None, a, [], TABLE[:3]):
        lazy, expected = (
            sdd.matrix(a, b, chunks=chunks, **options),
            sd.matrix(a, b, **options),
        )
        assert lazy.shape == expected.shape
        assert_same(lazy.compute(), expected)
    assert_same(sdd.amatch(a, [], chunks=chunks).compute(), sd.amatch(a, []))
    assert _rows(sdd.self_join(a, chunks=chunks)) == rows(sd.Index(a).self_join())


@pytest.mark.parametrize(
    "options",
    [{}, {"max_dist": math.inf}, {"min_similarity": 0.6, "match_missing": False}],
)
def test_amatch_and_ain(kind, options):
    expected = sd.amatch(X, TABLE, return_distance=True, **options)
    lazy = sdd.amatch(kind(X), kind(TABLE), return_distance=True, chunks=16, **options)
    for found, column in zip(dask.compute(*lazy), expected, strict=True):
        assert_same(found, column)
    assert_same(sdd.ain(kind(X), TABLE, **options).compute(), expected[0] >= 0)


def test_matches_become_a_column():
    frame = dd.from_pandas(pd.DataFrame({"name": X}), npartitions=4)
    frame["match"] = sdd.amatch(frame["name"], TABLE, max_dist=1)
    assert_same(frame.compute()["match"].to_numpy(), sd.amatch(X, TABLE, max_dist=1))


@pytest.mark.parametrize("keep", ["all", "best", "ties", 2])
def test_join(kind, keep):
    lazy = sdd.join(kind(X), kind(TABLE), max_dist=2, keep=keep, chunks=16)
    assert list(lazy.columns) == ["left", "right", "distance"]
    assert _rows(lazy) == rows(sd.join(X, TABLE, max_dist=2, keep=keep))


def test_self_join(kind):
    lazy = sdd.self_join(kind(X), "lv:w=1/2/2,max=3", chunks=16)
    assert _rows(lazy) == rows(sd.Index(X, "lv:w=1/2/2,max=3").self_join())


def test_jobs_that_differ_do_not_share_results():
    jobs = [
        (X, TABLE, {}),
        (X, TABLE, {"method": "lcs"}),
        (X, TABLE, {"similarity": True}),
        (X, TABLE, {"dtype": "float32"}),
        (TABLE, X, {}),
        (["ab", "c"], TABLE, {}),
        (["a", "bc"], TABLE, {}),
    ]
    found = dask.compute(*(sdd.matrix(a, b, **options) for a, b, options in jobs))
    for cells, (a, b, options) in zip(found, jobs, strict=True):
        assert_same(cells, sd.matrix(a, b, **options))


def test_nothing_runs_before_compute():
    def refuse(*_, **__):
        raise AssertionError("computed")

    bag, array = KINDS["bag"](X), KINDS["array"](X)
    with dask.config.set(scheduler=refuse):
        assert sdd.matrix(array, TABLE).shape == (90, 70)
        assert sdd.amatch(bag, bag).npartitions == 4
        assert sdd.join(bag, bag).npartitions == 4


def test_errors():
    frame = dd.from_pandas(pd.DataFrame({"name": X}), npartitions=2)
    with pytest.raises(ValueError, match="unknown method"):
        sdd.amatch(X, TABLE, "nothing")
    with pytest.raises(ValueError, match="fraction"):
        sdd.matrix(X, TABLE, "jw", dtype="uint8")
    with pytest.raises(ValueError, match="chunks must be 1 or more"):
        sdd.matrix(X, chunks=0)
    with pytest.raises(ValueError, match="keep takes"):
        sdd.join(X, TABLE, keep="some")
    with pytest.raises(TypeError, match="no progress"):
        sdd.amatch(X, TABLE, progress=print)
    with pytest.raises(TypeError, match="x must be a Dask series"):
        sdd.amatch(frame, TABLE)
    with pytest.raises(TypeError, match="use libstringdist.dask"):
        sd.amatch(frame["name"], TABLE)
    with pytest.raises(TypeError, match=r"x.partitions\[1\]\[0\] must be str"):
        sdd.amatch(db.from_sequence(["a", 1], npartitions=2), TABLE).compute()


@pytest.mark.parametrize(
    "options",
    [
        {"ignore": "accents", "costs": {("a", "b"): 0.5}},
        {"method": "sift4_general", "matcher": lambda x, y: x <= y},
    ],
)
def test_options_that_no_spec_holds(options):
    lazy = sdd.join(X, TABLE, max_dist=1, chunks=16, **options)
    shipped = pickle.loads(cloudpickle.dumps(lazy))
    assert _rows(shipped) == rows(sd.join(X, TABLE, max_dist=1, **options))


PHRASES = words(80, 3, "abé  ", (0, 14), missing=0.1)


@pytest.mark.parametrize("corpus", [None, X])
def test_tfidf_is_weighed_as_on_one_machine(corpus):
    options = {"method": "tfidf", "corpus": corpus and sd.Corpus(corpus)}
    table = KINDS["bag"](PHRASES)
    found = sdd.matrix(TABLE, table, chunks=16, **options).compute()
    assert_same(found, sd.matrix(TABLE, PHRASES, **options))
    found = sdd.matrix(table, chunks=16, **options).compute()
    assert_same(found, sd.matrix(PHRASES, **options))
    found = sdd.amatch(TABLE, table, max_dist=0.8, chunks=16, **options).compute()
    assert_same(found, sd.amatch(TABLE, PHRASES, max_dist=0.8, **options))


def test_two_corpora_do_not_share_work():
    corpora = [sd.Corpus(X), sd.Corpus(PHRASES)]
    found = dask.compute(*(sdd.matrix(X, TABLE, "tfidf", corpus=c) for c in corpora))
    for cells, corpus in zip(found, corpora, strict=True):
        assert_same(cells, sd.matrix(X, TABLE, "tfidf", corpus=corpus))


@pytest.mark.parametrize("kind", KINDS)
def test_a_table_in_itself(kind):
    table, options = KINDS[kind](TABLE), {"max_dist": 2, "exclude_self": True}
    found = sdd.amatch(table, table, chunks=16, **options).compute()
    assert_same(found, sd.amatch(TABLE, TABLE, **options))
    options |= {"keep": 2, "match_missing": True}
    frame = sdd.join(table, table, chunks=16, **options).compute()
    assert list(frame.itertuples(False, None)) == rows(sd.join(TABLE, TABLE, **options))


def test_exclude_self_needs_positions():
    with pytest.raises(ValueError, match="x has 90 strings and the table has 70"):
        sdd.amatch(X, TABLE, exclude_self=True)
    for lookup in (sdd.amatch, sdd.ain, sdd.join):
        for x, table in ((KINDS["series"](X), TABLE), (X, KINDS["bag"](TABLE))):
            lazy = lookup(x, table, exclude_self=True)
            with pytest.raises(ValueError, match="x has 90 strings"):
                lazy.compute()
    with pytest.raises(ValueError, match="leave as_series out"):
        sdd.amatch(KINDS["series"](X), X, exclude_self=True, as_series=True)


def test_lists_of_tokens():
    tokens = [text and [*text.split("a"), len(text)] for text in TABLE if text != ""]
    found = sdd.matrix(tokens, KINDS["bag"](tokens), unit="word", chunks=16).compute()
    assert_same(found, sd.matrix(tokens, tokens))
    with pytest.raises(TypeError, match='needs unit="word"'):
        sdd.matrix(tokens)
    with pytest.raises(TypeError, match="use str or integers"):
        sdd.matrix([[(1, 2)]], unit="word")
