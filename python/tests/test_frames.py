"""merge and dedupe: against plain loops, SciPy's assignment and the tool."""

import csv
import datetime
import io
import json
import os
import random
import re
import subprocess
import sys
import warnings
import zoneinfo
from decimal import Decimal
from functools import partial

import libstringdist as sd
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from scipy.optimize import linear_sum_assignment
from support import ROOT, levenshtein, words

TOOL = os.environ.get("STRINGDIST", ROOT / "build/strict/stringdist")
kinds = pytest.mark.parametrize("kind", [pd.DataFrame, pl.DataFrame], ids=["pd", "pl"])
CASES = json.loads((ROOT / "tests/vectors/joins.json").read_text(encoding="utf-8"))


def table(seed, count):
    draw = random.Random(seed)
    return {
        "id": list(range(count)),
        "name": words(count, seed, "abAé. ", (0, 6), missing=0.05),
        "city": words(count, seed + 1, "xyz", (1, 3), missing=0.05),
        "zone": [draw.choice([1, 2, 2, None]) for _ in range(count)],
    }


def rows_of(frame):
    if isinstance(frame, pl.DataFrame):
        return frame.rows()
    cells = frame.astype(object).to_numpy()
    return [tuple(None if pd.isna(cell) else cell for cell in row) for row in cells]


def as_csv_has(frame):
    def spell(cell):
        if isinstance(cell, float):
            return f"{cell:.12g}"
        return "" if cell is None else str(cell)

    return [list(frame.columns), *([*map(spell, row)] for row in rows_of(frame))]


def run_tool(folder, command, tables, arguments):
    if sys.platform == "win32":
        pytest.skip("the tool is for POSIX only")
    if not os.access(TOOL, os.X_OK):
        pytest.skip("the tool is not built; name it in STRINGDIST")
    paths = [folder / f"{number}.csv" for number in range(len(tables))]
    for path, columns in zip(paths, tables, strict=True):
        pl.DataFrame(columns).write_csv(path)
    words_given = [TOOL, command, *paths, "-fcsv", *arguments.split()]
    out = subprocess.run(words_given, capture_output=True, check=True).stdout
    return list(csv.reader(io.StringIO(out.decode())))


LEFT, RIGHT = table(1, 70), table(5, 150)
BOTH = ["name", "city"]
JOINS = {
    "-cname -d1": {"on": "name", "max_dist": 1},
    "-cname -ccity -dinf -k2": {"on": BOTH, "max_dist": np.inf, "keep": 2},
    "-cname -ccity -d2 --ties -istyle --keep-unmatched=both": {
        "on": BOTH,
        "max_dist": 2,
        "keep": "ties",
        "ignore": "style",
        "how": "outer",
    },
    "-cname=jw:max=0.3 -ccity -d1 --one-to-one -s --keep-unmatched": {
        "on": {"name": "jw:max=0.3", "city": None},
        "max_dist": 1,
        "one_to_one": True,
        "similarity": True,
        "how": "left",
    },
    "-cname=tfidf -ccity=lv:ignore=none -istyle --min-similarity=0.4 -bzone": {
        "on": ["name=tfidf", "city=lv:ignore=none"],
        "ignore": "style",
        "min_similarity": 0.4,
        "block": "zone",
    },
    "--left-column=city --right-column=name=qgram:q=2,max=3 --keep-unmatched=right": {
        "left_on": "city",
        "right_on": {"name": {"method": "qgram", "q": 2, "max_dist": 3}},
        "how": "right",
    },
    "-cname -mcosine:q=3 -d0.5 --all --left-block=zone --right-block=zone": {
        "on": "name",
        "method": "cosine:q=3",
        "max_dist": 0.5,
        "keep": "all",
        "left_block": "zone",
        "right_block": "zone",
    },
}
DEDUPES = {
    "-cname -istyle": {"on": "name", "ignore": "style"},
    "-cname=lv:max=1 -ccity -u": {"on": ["name=lv:max=1", "city"], "unique": True},
    "-cname -ccity -mjw -d0.2 -bzone": {
        "on": BOTH,
        "method": "jw",
        "max_dist": 0.2,
        "block": ["zone"],
    },
}


@kinds
@pytest.mark.parametrize("arguments", JOINS)
def test_merge_agrees_with_the_tool(kind, arguments, tmp_path):
    merged = sd.merge(kind(LEFT), kind(RIGHT), **JOINS[arguments])
    assert type(merged) is kind
    assert sum(row[-1] is not None for row in rows_of(merged)) > 5
    assert as_csv_has(merged) == run_tool(tmp_path, "join", [LEFT, RIGHT], arguments)


@kinds
@pytest.mark.parametrize("arguments", DEDUPES)
def test_dedupe_agrees_with_the_tool(kind, arguments, tmp_path):
    grouped = sd.dedupe(kind(RIGHT), **DEDUPES[arguments])
    assert type(grouped) is kind
    assert max(grouped["group"]) < len(RIGHT["id"]) - 5
    assert as_csv_has(grouped) == run_tool(tmp_path, "dedupe", [RIGHT], arguments)


@pytest.mark.filterwarnings("ignore::RuntimeWarning")
@pytest.mark.parametrize("kind", [pd.DataFrame, pl.DataFrame, pa.table])
@pytest.mark.parametrize("case", CASES, ids=lambda case: case["rule"])
def test_the_cases_of_every_front(kind, case):
    frames = [
        kind({side: range(1, len(case[side]) + 1), "name": case[side]})
        for side in ("left", "right")
    ]
    merged = sd.merge(*frames, "name", method=case["spec"], keep=case["k"] or "all")
    columns = (np.asarray(merged[name]) for name in ("left", "right", "distance"))
    assert [[i, j, round(d, 12)] for i, j, d in zip(*columns)] == case["matches"]


@pytest.mark.parametrize("seed", range(24))
def test_one_to_one_is_as_good_as_scipys_assignment(seed):
    draw = random.Random(seed)
    method, bound = draw.choice([("lv", 1), ("lv", 2), ("jw", 0.25), ("tfidf", 0.6)])
    alphabet = draw.choice(["ab", "abc", "abcdef"])
    x, y = (words(draw.randint(1, 300), seed + s, alphabet, (2, 5)) for s in (0, 99))
    costs = sd.matrix(x, y, method, max_dist=bound)
    chosen = costs[linear_sum_assignment(np.where(np.isinf(costs), 1e4, costs))]
    chosen = chosen[np.isfinite(chosen)]
    frames = (pd.DataFrame({"v": values}).reset_index() for values in (x, y))
    merged = sd.merge(*frames, "v", method=method, max_dist=bound, one_to_one=True)
    left, right = merged["index_left"], merged["index_right"]
    assert left.is_unique and right.is_unique
    assert merged["distance"].tolist() == pytest.approx(costs[left, right])
    assert len(merged) == len(chosen)
    assert merged["distance"].sum() == pytest.approx(chosen.sum(), abs=1e-7)


def test_the_distance_is_the_sum():
    left, right = (
        pl.DataFrame(t).filter(pl.col("name").str.contains("[^ ]"))
        for t in (LEFT, RIGHT)
    )
    expected = [
        (a[0], b[0], levenshtein(a[1], b[1]) + levenshtein(a[2], b[2]))
        for a in left.rows()
        for b in right.rows()
        if levenshtein(a[1], b[1]) <= 2 and levenshtein(a[2], b[2]) <= 1
    ]
    merged = sd.merge(left, right, {"name": "lv:max=2", "city": "lv:max=1"}, keep="all")
    assert sorted(merged.select("id_left", "id_right", "distance").rows()) == expected


def test_pandas_keeps_its_types_and_labels():
    big = 2**60 + 1
    left = pd.DataFrame({"v": ["abc", "xyz"], "distance": 7}, index=["p", "p"])
    right = pd.DataFrame({"v": pd.Categorical(["abd"]), 0: [big], "flag": [True]})
    before = left.copy()
    merged = sd.merge(left, right, "v", "left", max_dist=1, suffixes=("", "_r"))
    assert list(merged.columns) == ["v", "distance", "v_r", 0, "flag", "distance_2"]
    assert rows_of(merged) == [("abc", 7, "abd", big, True, 1), ("xyz", 7, *[None] * 4)]
    assert merged["v_r"].dtype == "category"
    twice = sd.dedupe(sd.dedupe(left, "v"), "distance", unique=True)
    assert twice.to_dict("index") == {
        "p": {"v": "abc", "distance": 7, "group": 1, "group_2": 1}
    }
    pd.testing.assert_frame_equal(left, before)


@kinds
def test_numbers_and_dates_are_compared_as_written(kind):
    day = datetime.date(1999, 12, 31)
    midnight = datetime.datetime.combine(day, datetime.time())
    left = kind({"zip": [1234.0, None], "day": [day, None], "at": [midnight, None]})
    right = kind({"zip": ["1235"], "day": ["1999-12-30"], "at": ["1999-12-31"]})
    merged = sd.merge(left, right, ["zip", "day", "at"], max_dist=1)
    assert list(merged["distance"]) == [2]


@kinds
def test_narrow_floats_flags_and_times(kind):
    at = datetime.datetime.fromisoformat("2024-03-01T14:30:00")
    left = kind({"x": np.array([0.1], np.float32), "flag": [True], "at": [at]})
    flag = "true" if kind is pl.DataFrame else "True"
    right = kind({"x": ["0.1"], "flag": [flag], "at": ["2024-03-01T14:30:00"]})
    assert len(sd.merge(left, right, ["x", "flag", "at"], max_dist=0)) == 1


@kinds
def test_on_adds_to_left_on_and_right_on(kind):
    left = kind({"firm": ["Acme"], "city": ["York"]})
    right = kind({"name": ["Acme", "Acne"], "city": ["Leeds", "York"]})
    own = {"left_on": "firm", "right_on": "name"}
    assert [*sd.merge(left, right, "city", **own, max_dist=1)["name"]] == ["Acne"]
    assert [*sd.merge(left, right, "name", left_on="firm", max_dist=1)["name"]] == [
        "Acme"
    ]
    assert [*sd.link(left, right, "city", **own).weights] == ["firm", "city"]


def zone(hours):
    return datetime.timezone(datetime.timedelta(hours=hours))


@pytest.mark.parametrize("kind", [pd.DataFrame, pl.DataFrame, pa.table])
def test_equal_instants_match_in_any_zone(kind):
    noon = datetime.datetime(2024, 3, 1, 12, tzinfo=zone(0))
    left = kind({"at": [noon.astimezone(zoneinfo.ZoneInfo("Asia/Tokyo"))]})
    right = kind({"n": [1, 2], "at": [noon + datetime.timedelta(hours=9), noon]})
    assert np.asarray(sd.merge(left, right, "at", max_dist=0)["n"]).tolist() == [2]


def test_equal_times_of_day_match_in_any_zone():
    times = [
        datetime.time(hour, tzinfo=zone(at)) for hour, at in ((1, 2), (23, 0), (1, 0))
    ]
    first = datetime.datetime.min.replace(tzinfo=zone(5))
    frame = pd.DataFrame({"at": pd.Series([*times, first], dtype=object)})
    assert [*sd.dedupe(frame, "at")["group"]] == [1, 1, 2, 3]


@pytest.mark.parametrize(
    ("value", "blank"),
    [
        (Decimal(1), Decimal("NaN")),
        (Decimal(1), Decimal("sNaN")),
        (1j, complex("nan")),
        (np.timedelta64(1, "D"), np.timedelta64("NaT", "D")),
        ("1999-12-31", np.datetime64("NaT", "D")),
    ],
    ids=repr,
)
def test_no_kind_of_nan_matches(value, blank):
    values = [value, blank, value, blank]
    frame = pd.DataFrame({"v": pd.Series(values, dtype=object), "same": "x"})
    assert [*sd.dedupe(frame, "v")["group"]] == [1, 2, 1, 3]
    assert [*sd.dedupe(frame, "same", block="v")["group"]] == [1, 2, 1, 3]
    assert sd.link(np.array(values)).group.tolist() == [0, 1, 0, 2]


@pytest.mark.parametrize("below", [("a", "b"), ("", "b")])
def test_a_top_label_group_is_not_overwritten(below):
    frame = pd.DataFrame({("x", "k"): ["a", "a"]} | {("group", it): 7 for it in below})
    grouped = sd.dedupe(frame, ("x", "k"))
    pd.testing.assert_frame_equal(grouped.iloc[:, :-1], frame)
    assert [*grouped["group_2"]] == [1, 1]


def test_errors_and_warnings_name_the_callers_column():
    left = pd.DataFrame({"name": ["Ann", b"Bo\xff"], "zip": ["02139", "02139"]})
    right = pd.DataFrame({"who": ["Ann"], "zip": [2139]})
    bad = r"^row 1 of (left|frame)\['name'\] is not valid UTF-8 at byte offset 2"
    for on in (None, "zip"):
        with pytest.raises(ValueError, match=bad):
            sd.merge(left, right, on, left_on="name", right_on="who", max_dist=1)
    with pytest.raises(ValueError, match=bad):
        sd.dedupe(left, "name")
    with pytest.raises(ValueError, match=r"row 1 of right\['name'\]"):
        sd.merge(left[:1], left, "name", max_dist=1)
    respelled = (
        r"^'2139' in row 0 of right\['zip'\] is another spelling of '02139' in row 0 "
        r"of left\['zip'\]: a block keeps their rows apart"
    )
    names = {"left_on": "name", "right_on": "who", "block": "zip"}
    # link also warns that nothing was linked.
    for call, count in ((partial(sd.merge, max_dist=1), 1), (sd.link, 2)):
        with pytest.warns(RuntimeWarning) as caught:
            call(left[:1], right, **names)
        assert re.match(respelled, str(caught[0].message))
        assert [warning.filename for warning in caught] == [__file__] * count
        with warnings.catch_warnings(action="error"), pytest.raises(RuntimeWarning):
            call(left[:1], right, **names)


def test_a_column_with_functions_takes_the_calls_unit():
    frame = pd.DataFrame({"v": ["a/b", "b/a"]})
    own = {"method": "sift4_general", "tokens": lambda text: sorted(text.split(b"/"))}
    assert [*sd.dedupe(frame, {"v": own}, unit="byte")["group"]] == [1, 1]


def test_labels_of_several_levels():
    frame = pd.DataFrame({("x", "k"): ["a"]})
    merged = sd.merge(frame, frame, ("x", "k"), max_dist=0)
    assert list(merged.columns) == [("x_left", "k"), ("x_right", "k"), "distance"]


@kinds
@pytest.mark.parametrize("one_to_one", [False, True])
def test_empty_frames(kind, one_to_one):
    full = kind({"v": ["a"], "n": [1]})
    for left, right in ((full, full[:0]), (full[:0], full), (full[:0], full[:0])):
        options = {"max_dist": 1, "one_to_one": one_to_one}
        assert sd.merge(left, right, ["v", "n"], **options).shape == (0, 5)
        assert len(sd.merge(left, right, "v", "outer", **options)) == len(left) + len(
            right
        )
    assert sd.dedupe(full[:0], "v").shape == (0, 3)


def test_a_frame_against_itself_and_with_functions():
    frame = pl.DataFrame({"v": ["a/b", "A/B", "a/c"]})
    own = {"method": "sift4_general", "tokens": lambda text: text.lower().split("/")}
    merged = sd.merge(
        frame, frame, {"v": own}, max_dist=0, exclude_self=True, threads=2
    )
    assert merged.rows() == [("a/b", "A/B", 0), ("A/B", "a/b", 0)]


def test_progress_can_stop_it():
    def stop(done, total):
        raise InterruptedError

    with pytest.raises(InterruptedError):
        sd.dedupe(pl.DataFrame(RIGHT), BOTH, progress=stop)


def test_no_bound_is_warned_of():
    with pytest.warns(RuntimeWarning, match="however far"):
        assert len(sd.merge(pl.DataFrame(LEFT), pl.DataFrame(RIGHT), "id")) == 70


FRAME = pd.DataFrame({"Name": ["a"], "city": ["b"], "list": [["c"]]})


@pytest.mark.parametrize(
    ("options", "error", "part"),
    [
        ({}, TypeError, "name the columns"),
        ({"on": "name"}, KeyError, "did you mean 'Name'"),
        ({"on": "list"}, TypeError, "a list in row 0"),
        ({"on": {"city"}}, TypeError, "no order"),
        ({"on": {"city": 2}}, TypeError, "takes a spec"),
        ({"on": "city=jaro"}, ValueError, "jaro"),
        ({"on": "city", "how": "cross"}, ValueError, "how takes"),
        ({"on": "city", "keep": "all"}, ValueError, "needs a bound"),
        ({"on": "city", "one_to_one": True}, ValueError, "needs a bound"),
        ({"on": "city", "one_to_one": True, "keep": 2}, ValueError, "leave keep out"),
        ({"on": "city", "right_on": ["city", "Name"]}, ValueError, "pair up in order"),
        ({"left_on": "city=lv", "right_on": "city=jw"}, ValueError, "give it once"),
        ({"on": "city", "left_block": "Name"}, ValueError, "in pairs"),
        ({"on": "city", "match_missing": True}, TypeError, "unexpected keyword"),
        ({"right": pl.DataFrame()}, TypeError, "convert either"),
        ({"right": pl.LazyFrame()}, TypeError, "call collect"),
        (
            {"right": FRAME[["city", "city"]], "on": "city"},
            ValueError,
            "2 columns named",
        ),
    ],
)
def test_mistakes(options, error, part):
    with pytest.raises(error, match=part):
        sd.merge(**{"left": FRAME, "right": FRAME, **options})


def test_neither_library_is_imported():
    code = "import sys, libstringdist; assert not {'pandas', 'polars'} & {*sys.modules}"
    subprocess.run([sys.executable, "-c", code], check=True)


def test_on_repeats_no_pair():
    left, right = pd.DataFrame({"a": ["Corvo"]}), pd.DataFrame({"a": ["Corva"]})
    names = {"on": "a", "left_on": "a", "right_on": "a"}
    assert sd.merge(left, right, **names, max_dist=1)["distance"].tolist() == [1]
    assert [*sd.link(left, right, **names).weights] == ["a"]


def test_a_warning_about_a_bound_names_its_column():
    frame = pd.DataFrame({"a": ["x"], "b": ["y"]})
    with pytest.warns(RuntimeWarning, match=r"^left\['b'\]: under jw, .*math.inf"):
        sd.merge(frame, frame, {"a": None, "b": "jw"}, max_dist=1)
