"""Linker: a right table that is kept, saved and taught."""

import datetime
import gc
import os
import pickle
import tracemalloc
from concurrent.futures import ThreadPoolExecutor
from zoneinfo import ZoneInfo

import libstringdist as sd
import numpy as np
import pandas as pd
import polars as pl
import pytest
from linking import COMPARED, TABLES, columns_of, label, pairs, people

KNOWN, TYPED = people(200)
TRUTH = [(row, row) for row in range(200) if row % 4]


@pytest.fixture(scope="module")
def linker():
    return sd.Linker(KNOWN, TYPED)


def scored(links):
    return [*zip(pairs(links), links.score.tolist(), strict=True)]


def one_by_one(linker, rows, **options):
    found = (linker.link(row, **options) for row in rows)
    return [
        ((at, b), score) for at, it in enumerate(found) for (_, b), score in scored(it)
    ]


def rows_of(table):
    return [
        dict(zip(table, row, strict=True)) for row in zip(*table.values(), strict=True)
    ]


@pytest.mark.parametrize("kind", TABLES)
def test_tables(kind, linker):
    own = sd.Linker(kind(KNOWN), kind(TYPED))
    links = own.link(kind(TYPED))
    assert len(set(pairs(links)) ^ set(TRUTH)) < 5
    assert scored(links) == scored(linker.link(TYPED))
    assert (
        type(links.to_frame())
        is type(links.review())
        is type(own.right)
        is type(kind(KNOWN))
    )
    assert columns_of(links.to_frame())["member"] == [
        KNOWN["member"][at] for at in links.right
    ]
    assert columns_of(own.right) == KNOWN


def test_what_it_tells_of_itself(linker):
    assert len(linker) == 200
    assert (
        repr(linker) == "<Linker of 200 rows on ['name', 'town', 'zip'], with 0 labels>"
    )
    assert linker.partners == linker.link(TYPED).partners == {it: it for it in COMPARED}
    linker.right["name"].clear()
    assert linker.right == KNOWN


def test_a_linker_of_one_column():
    names = sd.Linker(KNOWN["name"])
    assert (names.right, names.partners) == (KNOWN["name"], {"value": "value"})
    name = KNOWN["name"][5].upper()
    for rows in (name, [name], pl.Series([name]), {"any": name}, np.str_(name)):
        assert pairs(names.link(rows)) == [(0, 5)]
    assert pairs(names.link(None)) == pairs(names.link([])) == []
    assert pairs(sd.Linker(KNOWN, on="name").link(name)) == [(0, 5)]
    assert pairs(sd.Linker(KNOWN, on="zip").link(KNOWN["zip"][5], keep=1)) == [(0, 5)]


@pytest.mark.parametrize("keep", ["best", 3])
def test_a_row_gets_the_same_alone(linker, keep):
    whole = scored(linker.link(pd.DataFrame(TYPED), keep=keep))
    assert one_by_one(linker, rows_of(TYPED), keep=keep) == whole


def test_a_row_of_pandas_is_no_column(linker):
    frame = pd.DataFrame(TYPED)
    for own in (linker, sd.Linker(KNOWN, on="name")):
        for row in (frame.iloc[1], next(frame[1:].itertuples())):
            assert scored(own.link(row)) == scored(own.link(frame[1:2])) != []
    assert pairs(own.link(frame.set_index("town")["name"][:3])) == [(1, 1), (2, 2)]


NOON = datetime.datetime(2020, 5, 9, 12, 30)
TYPED_VALUES = {
    "floats": ([7.0, 12.5, 1e20, None, 0.1, 1200.0], "number"),
    "whole": ([7, None, 1200, 35, 36, 4000], "number"),
    "phones": ([1135550101, None, 1617770202, 5, 6, 7], "phone"),
    "moments": (
        [
            NOON,
            NOON.replace(hour=0, minute=0),
            None,
            *(NOON.replace(day=it) for it in (1, 2, 3)),
        ],
        "date",
    ),
    "zones": (
        [
            NOON.replace(hour=it, microsecond=1000 * it, tzinfo=ZoneInfo("Etc/GMT-2"))
            for it in range(6)
        ],
        "date",
    ),
    "flags": ([True, False, None, True, False, True], "osa"),
}


@pytest.mark.parametrize("name", TYPED_VALUES)
@pytest.mark.parametrize("is_stated", [False, True])
@pytest.mark.filterwarnings("ignore::RuntimeWarning")
def test_typed_values_do_not_depend_on_their_batch(name, is_stated):
    values, method = TYPED_VALUES[name]
    table = {"name": TYPED["name"][:6], name: values}
    on = {"name": None, name: method if is_stated else None}
    own = sd.Linker(pl.DataFrame(table | {"name": KNOWN["name"][:6]}), on=on)
    review = columns_of(own.link(table).review(3))
    own = own.teach(review | {"match": ["no"] * len(review["match"])})
    alone = one_by_one(own, rows_of(table), keep=2)
    assert len(alone) >= 3
    for kind in TABLES:
        assert scored(own.link(kind(table), keep=2)) == alone
        assert columns_of(own.link(kind(table)).review()) == columns_of(
            own.link(table).review()
        )
        singles = [kind({n: [v] for n, v in row.items()}) for row in rows_of(table)]
        assert one_by_one(own, singles, keep=2) == alone


def test_a_block_of_flags_holds_for_every_kind():
    table = {"name": ["Corvo Inc", "Corvo Inc"], "open": [False, True]}
    own = sd.Linker(pl.DataFrame(table), block="open")
    for kind in TABLES:
        assert pairs(own.link(kind(table))) == [(0, 0), (1, 1)]


def test_columns_are_found_by_their_names():
    first, last = zip(*(name.split() for name in KNOWN["name"]), strict=True)
    right = {"id": range(1, 201), "first": first, "last": last, "city": KNOWN["town"]}
    own = sd.Linker(right, TYPED)
    assert own.partners == {"name": "first+last", "town": "city"}
    name, town = KNOWN["name"][3], KNOWN["town"][3]
    for row in (
        {"town": town, "tags": ["a"], "name": name},
        {" NAME": name, "Town": town},
        {"First": first[3], "LAST": last[3], "city": town},
        {"name": name, "city": town},
    ):
        assert (
            scored(own.link(row))
            == scored(own.link({"name": name, "town": town}))
            != []
        )
    renamed = own.link({"a": first[3], "b": last[3], "c": town}, left_on=["a+b", "c"])
    assert (pairs(renamed), renamed.partners) == (
        [(0, 3)],
        {"a+b": "first+last", "c": "city"},
    )
    assert [*renamed.review()][4:6] == ["name_left", "first+last_right"]


def test_names_for_left_rows_that_are_yet_to_come():
    own = sd.Linker(
        KNOWN, left_on="who", right_on="name", left_block="at", right_block="town"
    )
    row = {"who": KNOWN["name"][3], "at": KNOWN["town"][3]}
    assert pairs(own.link(row)) == [(0, 3)]
    assert pairs(own.link(row | {"in": "Nowhere"}, left_block="in")) == []


def test_a_column_of_row_numbers_is_not_needed():
    own = sd.Linker({"id": range(1, 201), "name": KNOWN["name"]})
    assert own.link(KNOWN["name"][3]).to_frame()["id"] == [4]


def test_settings_are_kept():
    own = sd.Linker(KNOWN, on={"name": None, "zip": "number:max=1"}, min_score=0.25)
    row = {"name": KNOWN["name"][3], "zip": KNOWN["zip"][3] + 0.5}
    for each in (own, pickle.loads(pickle.dumps(own))):
        assert (pairs(each.link(row)), each.link(row).min_score) == ([(0, 3)], 0.25)
        assert pairs(each.link(row | {"zip": row["zip"] + 1})) == []
        assert each.link(row, min_score=0.75).min_score == 0.75


@pytest.mark.parametrize("kind", TABLES)
def test_a_file_and_a_pickle(kind, tmp_path):
    own = sd.Linker(kind(KNOWN | {"tags": [["a"]] * 200}), TYPED)
    path = tmp_path / "é語😀.linker"
    own.save(path)
    assert [*tmp_path.iterdir()] == [path]
    for opened in (
        sd.Linker.load(str(path)),
        pickle.loads(pickle.dumps(own)),
    ):
        links = opened.link(kind(TYPED))
        assert scored(links) == scored(own.link(TYPED))
        assert opened.right["member"] == [*map(str, KNOWN["member"])]
        assert opened.right["tags"][0] == "['a']"
        del opened
        gc.collect()
        frame = links.to_frame("left")
        assert type(frame) is type(kind(TYPED))
        assert columns_of(frame)["member"][:2] == [None, str(KNOWN["member"][1])]


def test_files_that_cannot_be_used(linker, tmp_path):
    path = tmp_path / "a.linker"
    for call, where, error in (
        (sd.Linker.load, path, FileNotFoundError),
        (sd.Linker.load, tmp_path, IsADirectoryError),
        (linker.save, tmp_path / "none/a.linker", FileNotFoundError),
    ):
        with pytest.raises(error) as caught:
            call(where)
        assert caught.value.filename == str(where)
        assert caught.value.strerror == os.strerror(caught.value.errno)
    linker.save(path)
    whole = path.read_bytes()
    for content, message in ((whole[:-9], "damaged"), (b"name,town\n" * 9, "linker")):
        path.write_bytes(content)
        with pytest.raises(ValueError, match=rf"a\.linker: .*{message}"):
            sd.Linker.load(path)
    with pytest.raises(ValueError, match="pickled in format 2"):
        sd.Linker.__new__(sd.Linker).__setstate__({"version": 2})


def test_teaching_gives_a_new_linker(linker):
    no, yes = label("no", TYPED, 1, KNOWN, 1), label("yes", TYPED, 0, KNOWN, 8)
    taught = linker.teach([no, yes], TYPED)
    assert (1, 1) in pairs(linker.link(TYPED))
    for each in (
        taught,
        pickle.loads(pickle.dumps(taught)),
        sd.Linker(KNOWN, on=COMPARED, labels=[no, yes]),
    ):
        found = pairs(each.link(TYPED))
        assert (0, 8) in found and (1, 1) not in found
        assert "with 2 labels" in repr(each)
    again = taught.teach(no | {"match": ["yes"]}, min_score=0.6)
    links = again.link(TYPED)
    assert {(0, 8), (1, 1)} <= set(pairs(links)) and links.min_score == 0.6
    assert again.right == KNOWN


def test_a_new_label_that_contradicts_an_old_one(linker):
    taught = linker.teach(label("yes", TYPED, 0, KNOWN, 8))
    with pytest.warns(RuntimeWarning, match="row 0 of the linker's labels"):
        taught.teach(label("yes", TYPED, 0, KNOWN, 9))


def test_many_threads(linker):
    with ThreadPoolExecutor(8) as pool:
        found = [*pool.map(lambda _: one_by_one(linker, rows_of(TYPED)), range(8))]
    assert found == [scored(linker.link(TYPED))] * 8


def test_progress_can_stop_it(linker):
    def stop(done, total):
        raise KeyboardInterrupt

    for call in (
        lambda: sd.Linker(KNOWN, progress=stop),
        lambda: linker.link(TYPED, progress=stop),
    ):
        with pytest.raises(KeyboardInterrupt):
            call()


@pytest.mark.parametrize("kind", [dict, pd.DataFrame, "loaded"])
def test_one_row_takes_no_memory_for_each_right_row(kind):
    known, typed = people(20_000)
    own = sd.Linker((dict if kind == "loaded" else kind)(known), on=COMPARED)
    own = pickle.loads(pickle.dumps(own)) if kind == "loaded" else own
    row = {name: values[1] for name, values in typed.items()}
    own.link(row).to_frame()
    tracemalloc.start()
    frame = own.link(row).to_frame()
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert len(frame["score"]) == 1 and peak < 4 * len(own)


@pytest.mark.parametrize(
    ("rows", "keywords", "error", "message"),
    [
        ("Ann Lee", {}, TypeError, "rows is one column, but the linker needs"),
        (
            {"nmae": "a", "town": "b", "zip": 1},
            {},
            KeyError,
            "no column 'name'.*'nmae'",
        ),
        (
            {"a": ["x"], "b": ["y"], "c": [1]},
            {},
            KeyError,
            "give left_on a name for each",
        ),
        (TYPED, {"left_on": "name"}, ValueError, "left_on must name 3 columns"),
        (TYPED, {"left_on": {"name": "jw"}}, TypeError, "takes only names"),
        (TYPED, {"left_block": "town"}, ValueError, "left_block must name 0 columns"),
        ({"NAME": "a", "Name": "b"}, {}, ValueError, r"rows\['Name'\] is named like"),
        (TYPED, {"one_to_one": True}, TypeError, "unexpected keyword 'one_to_one'"),
        (TYPED, {"min_score": 2}, ValueError, "from 0 to 1"),
        (pl.LazyFrame(TYPED), {}, TypeError, "call collect"),
        (
            {"name": b"\xff", "town": "", "zip": 1},
            {},
            ValueError,
            r"row 0 of rows\['name",
        ),
    ],
)
def test_bad_rows(linker, rows, keywords, error, message):
    with pytest.raises(error, match=message):
        linker.link(rows, **keywords)


@pytest.mark.parametrize(
    ("arguments", "keywords", "error", "message"),
    [
        ((KNOWN, "name"), {}, TypeError, "left must be a column"),
        ((KNOWN,), {"on": "nmae"}, KeyError, "right has no column 'nmae'"),
        ((["a"],), {"on": "name"}, TypeError, "right is one column"),
        (({},), {}, ValueError, "right has no column to compare"),
        (
            ({"a": ["x", b"\xff"]},),
            {},
            ValueError,
            r"row 1 of right\['a'\] is not valid",
        ),
        (
            (KNOWN,),
            {"on": {"name": {"method": "tfidf", "corpus": sd.Corpus(["a"])}}},
            ValueError,
            "a linker cannot hold",
        ),
    ],
)
def test_bad_tables(arguments, keywords, error, message):
    with pytest.raises(error, match=message):
        sd.Linker(*arguments, **keywords)
