"""Warnings of settings that cannot be meant, and silence where they can."""

import math
import pickle

import libstringdist as sd
import libstringdist.dask as sdd
import pytest
from support import rows

pytestmark = pytest.mark.filterwarnings("error")

NAMES = ["Acme", "Acne", "Corvo"]
CODES = [f"{number:05}" for number in range(0, 99999, 7777)]
ALL, ZERO = "every pair is within this bound", "admits only distance 0"
CALLS = {
    "amatch": lambda m, **k: sd.amatch(NAMES, NAMES, m, **k),
    "ain": lambda m, **k: sd.ain(NAMES, NAMES, m, **k),
    "join": lambda m, **k: sd.join(NAMES, NAMES, m, **k),
    "Index": lambda m, **k: sd.Index(NAMES, m, **k),
    "best": lambda m, **k: sd.Index(NAMES, m).best("Acme", **k),
    "Index.amatch": lambda m, **k: sd.Index(NAMES, m).amatch(NAMES, **k),
    "self_join": lambda m, **k: sd.Index(NAMES, m).self_join(**k),
    "find": lambda m, **k: sd.find("Acme", "to Acne", m, **k),
    "find_all": lambda m, **k: sd.find_all("Acme", "to Acne", m, **k),
    "dask amatch": lambda m, **k: sdd.amatch(NAMES, NAMES, m, **k).compute(),
    "dask join": lambda m, **k: sdd.join(NAMES, NAMES, m, **k).compute(),
}


@pytest.mark.parametrize("call", CALLS)
def test_bounds(call):
    for method, bound, message in (
        ("jw", {"max_dist": 2}, ALL),
        ("osa", {"min_similarity": 0}, ALL),
        ("osa", {"max_dist": 0.8}, ZERO),
    ):
        with pytest.warns(RuntimeWarning, match=f"{message}.*min_similarity") as caught:
            CALLS[call](method, **bound)
        assert [warning.filename for warning in caught] == [__file__]
    for method, bound in (("jw", 0.2), ("jw", math.inf), ("osa", 0), ("osa", 99)):
        CALLS[call](method, max_dist=bound)


def test_groups_with_a_bound_that_links_everything():
    with pytest.warns(RuntimeWarning, match="without a bound.*one group.*max_dist"):
        assert sd.Index(NAMES).groups().tolist() == [0, 0, 0]
    for bound in (5, math.inf):
        with pytest.warns(RuntimeWarning, match="within this bound.*one group"):
            assert set(sd.Index(CODES, max_dist=bound).groups()) == {0}
    assert sd.Index(NAMES).groups(max_dist=1).tolist() == [0, 0, 1]
    assert len(set(sd.Index(CODES, max_dist=1).groups())) == len(CODES)


def test_all_pairs_without_a_bound():
    index = sd.Index(NAMES)
    for call in (
        lambda: sd.join(NAMES, NAMES),
        index.self_join,
        lambda: index.within("Acme"),
        lambda: index.stream_join(len),
        lambda: sdd.self_join(NAMES),
    ):
        with pytest.warns(RuntimeWarning, match="every query matches every entry"):
            call()
    assert len(index.join(NAMES, keep=2).left) == 6
    assert index.best("Corv") == (2, 1)


def test_pairs_of_missing_strings():
    x, table = [None] * 1817 + ["Acme"], ["Acme"] + [math.nan] * 927
    message = "x has 1,817 and the table has 927 missing.*match_missing=False"
    with pytest.warns(RuntimeWarning, match=message):
        assert len(sd.join(x, table, max_dist=1).left) == 1817 * 927 + 1
    with pytest.warns(RuntimeWarning, match=message):
        sdd.join(x, table, max_dist=1, keep="best").compute(scheduler="sync")
    assert rows(sd.join(x, table, max_dist=1, match_missing=False)) == [(1817, 0, 0)]
    assert len(sd.join(x, table, max_dist=1, match_missing=True).left) > 1817
    assert sd.amatch(x, table)[0] == 1


def test_pairs_of_empty_strings():
    with pytest.warns(RuntimeWarning, match="2 empty strings.*turn them into None"):
        sd.join(["", "a"], ["", "\t"], max_dist=1, match_missing=False)
    with pytest.warns(RuntimeWarning, match="x has 2 and the table has 1 empty"):
        sd.join(["-", "…", "я"], ["!", "я"], max_dist=0, ignore="punctuation")
    sd.join(["-", "…"], ["!", "-"], max_dist=0)


@pytest.mark.parametrize("built_with", [None, False, True])
def test_queries_take_match_missing(built_with):
    index = sd.Index([None, "a", None], max_dist=0, match_missing=built_with)
    index = pickle.loads(pickle.dumps(index))
    for asked in (False, True):
        options = {"match_missing": asked}
        assert index.within(None, **options) == [(0, 0), (2, 0)] * asked
        assert index.amatch([None], **options).tolist() == [0 if asked else -1]
        assert len(index.join([None], **options).left) == 2 * asked
        assert len(index.self_join(**options).left) == asked
        assert index.groups(**options).tolist() == [0, 1, 0 if asked else 2]
    if built_with is None:
        for call in (index.groups, index.self_join):
            with pytest.warns(RuntimeWarning, match="the table has 2 missing"):
                call()
    else:
        assert len(index.self_join(threads=1).left) == built_with
