"""Reviews, and the labels that come back from them."""

import csv
import pickle
import sys

import libstringdist as sd
import numpy as np
import openpyxl
import pandas as pd
import polars as pl
import pytest
from linking import COMPARED, TABLES, columns_of, label, pairs, people

KNOWN, TYPED = people(200)
SIDE_BY_SIDE = [f"{name}_{side}" for name in COMPARED for side in ("left", "right")]
NO = label("no", TYPED, 1, KNOWN, 1)


def answered(review, yes="yes", no="no"):
    review = columns_of(review)
    rows = zip(review["left_row"], review["right_row"], strict=True)
    return review | {"match": [yes if a == b and a % 4 != 1 else no for a, b in rows]}


def counts(found):
    return found.labels.given, found.labels.found


@pytest.mark.parametrize("kind", TABLES)
def test_a_review_shows_the_compared_text(kind):
    review = sd.link(kind(TYPED), kind(KNOWN)).review(10)
    assert type(review) is type(kind(TYPED))
    review = columns_of(review)
    assert [*review] == ["match", "score", "left_row", "right_row", *SIDE_BY_SIDE]
    assert review["match"] == [None] * 10
    assert all(0 <= score <= 1 for score in review["score"])
    for side, table in (("left", TYPED), ("right", KNOWN)):
        for name in COMPARED:
            values = [table[name][row - 1] for row in review[f"{side}_row"]]
            assert review[f"{name}_{side}"] == [it and str(it) for it in values]


def test_a_longer_review_only_adds_pairs():
    links = sd.link(TYPED, KNOWN)
    assert len(links.review()["match"]) == 50
    assert links.review(5) == {name: it[:5] for name, it in links.review(60).items()}
    assert links.review(0)["name_left"] == []
    with pytest.raises(ValueError, match="n must be 0 or more"):
        links.review(-1)


def test_the_names_in_a_review():
    names = KNOWN["name"]
    first, last = zip(*(name.split() for name in names), strict=True)
    parts = {"first": first, "last": last, "city": KNOWN["town"]}
    links = sd.link(TYPED, parts, left_block="town", right_block="city")
    expected = ["name_left", "first+last_right", "town_left", "city_right"]
    assert [*links.review()][4:] == expected
    assert [*sd.link(TYPED["name"], names).review()][4:] == [
        "value_left",
        "value_right",
    ]
    numbered = {"id": range(1, 401), 7: TYPED["name"] + names}
    assert [*sd.link(numbered).review()][4:] == ["7_left", "7_right"]


@pytest.mark.parametrize("kind", TABLES)
@pytest.mark.parametrize("words", [("Yes", "n"), (True, False), (1, 0), (1.0, 0.0)])
def test_two_rounds(kind, words):
    left, right = kind(TYPED), kind(KNOWN)
    links, rounds = sd.link(left, right), []
    assert links.labels is None
    for _ in range(2):
        rounds.append(kind(answered(links.review(20), *words)))
        links = sd.link(left, right, labels=rounds)
    assert counts(links) == (40, 40)
    assert not links.labels.precision > 1 and not links.labels.recall > 1
    for each in map(columns_of, rounds):
        for answer, a, b in zip(
            each["match"], each["left_row"], each["right_row"], strict=True
        ):
            assert ((a - 1, b - 1) in pairs(links)) == (answer == words[0])
    assert counts(pickle.loads(pickle.dumps(links))) == (40, 40)


def test_match_takes_what_people_put_there():
    left, right = pd.DataFrame(TYPED), pd.DataFrame(KNOWN)
    review = sd.link(left, right).review(6)
    for row, answer in enumerate(["yes", True, 1, np.nan, pd.NA]):
        review.loc[row, "match"] = answer
    assert sd.link(left, right, labels=review).labels.given == 3
    review = sd.link(pl.DataFrame(TYPED), KNOWN).review(6)
    for row, answer in enumerate(["yes", True, 1]):
        review[row, "match"] = answer
    assert sd.link(left, right, labels=review).labels.given == 3


def test_labels_are_obeyed():
    assert (1, 1) in pairs(sd.link(TYPED, KNOWN))
    found = pairs(sd.link(TYPED, KNOWN, labels=[NO, label("yes", TYPED, 0, KNOWN, 8)]))
    assert (1, 1) not in found and (0, 8) in found
    names = ["Corvo Inc.", "Acme Paper", "CORVO INC"]
    yes = {"match": ["yes"], "value_left": ["Acme Paper"], "value_right": ["CORVO INC"]}
    assert sd.link(names, labels=yes).group.tolist() == [0, 0, 0]


def test_a_label_whose_rows_are_gone():
    later = {name: values[2:] for name, values in TYPED.items()}
    with pytest.warns(RuntimeWarning, match="'no' in row 0 of labels is about a row"):
        assert counts(sd.link(later, KNOWN, labels=NO)) == (1, 0)


def test_a_review_that_read_csv_has_changed(tmp_path):
    left, right = (
        pd.DataFrame(it | {"zip": [code and f"0{code}" for code in it["zip"]]})
        for it in (TYPED, KNOWN)
    )
    pd.DataFrame(answered(sd.link(left, right).review())).to_csv(tmp_path / "a.csv")
    for read in (pd.read_csv, pl.read_csv, str):
        assert counts(sd.link(left, right, labels=read(tmp_path / "a.csv"))) == (50, 50)


ACCENTED = {"name": ["Zoë; Müller", 'Ann "Lee",\nJr', "Bob Ray"]}
SHEET = [
    ["match", "name_left", "name_right", "", ""],
    ["yes", "Zoë; Müller", "Bob Ray", "a note"],
    [],
    ["no", 'Ann "Lee",\nJr', "Bob Ray"],
]


def write_csv(path, rows, encoding="utf-8", separator=","):
    with path.open("w", encoding=encoding, newline="") as file:
        csv.writer(file, delimiter=separator).writerows(rows)
    return path


@pytest.mark.parametrize(
    ("encoding", "separator"), [("utf-8", ","), ("utf-8-sig", ";"), ("utf-16", "\t")]
)
def test_a_csv_file(tmp_path, encoding, separator):
    path = write_csv(tmp_path / "a.csv", SHEET, encoding, separator)
    groups = sd.link(ACCENTED, labels=path)
    assert (groups.group.tolist(), counts(groups)) == ([0, 1, 0], (2, 2))


def test_a_csv_file_that_is_not_utf_8(tmp_path):
    path = write_csv(tmp_path / "a.csv", SHEET, "cp1252")
    with pytest.warns(RuntimeWarning, match="a.csv is not UTF-8, so it is read as Win"):
        assert counts(sd.link(ACCENTED, labels=path)) == (2, 2)


def test_a_workbook(tmp_path, monkeypatch):
    book, path = openpyxl.Workbook(), tmp_path / "a.xlsx"
    for row in [SHEET[0], [True, *SHEET[1][1:]], [], [0, *SHEET[3][1:]]]:
        book.active.append(row)
    book.save(path)
    groups = sd.link(ACCENTED, labels=path)
    assert (groups.group.tolist(), counts(groups)) == ([0, 1, 0], (2, 2))
    monkeypatch.setitem(sys.modules, "openpyxl", None)
    with pytest.raises(ImportError, match="install openpyxl"):
        sd.link(ACCENTED, labels=path)


def test_a_cell_that_the_tool_has_guarded(tmp_path):
    rows = [["match", "value_left", "value_right"], ["yes", "'+44 113 555", "'=Acme"]]
    path = write_csv(tmp_path / "a.csv", rows)
    assert counts(sd.link(["+44 113 555", "=Acme", "Corvo"], labels=path)) == (1, 1)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"answer\nyes", r"a\.csv has no column 'match'"),
        (b'match,name_left\nyes,"Bob', r"a\.csv is not valid CSV"),
        (b"PK\x03\x04 and no more", "no workbook, or a damaged one"),
        (b"\xd0\xcf\x11\xe0\0\0", "neither CSV nor a workbook"),
        (b"match,name_left,name_right\n\nperhaps,a,b", r"sheet row 3 of .*a\.csv has"),
    ],
)
def test_a_bad_file(tmp_path, content, message):
    (tmp_path / "a.csv").write_bytes(content)
    with pytest.raises(ValueError, match=message):
        sd.link(ACCENTED, labels=tmp_path / "a.csv")


@pytest.mark.parametrize(
    ("labels", "error", "message"),
    [
        ("no such file.csv", FileNotFoundError, "no such file.csv"),
        ([True, False], TypeError, r"labels\[0\] must be a table as review"),
        ({"answer": ["yes"]}, ValueError, "^labels has no column 'match'"),
        ({"match": ["yes"]}, ValueError, "has none of the compared columns"),
        ([NO, NO | {"match": ["eh"]}], ValueError, r"row 0 of labels\[1\] has the an"),
        (NO | {"name_left": [b"\xff"]}, ValueError, "labels.* is not valid UTF-8"),
    ],
)
def test_bad_labels(labels, error, message):
    with pytest.raises(error, match=message):
        sd.link(TYPED, KNOWN, labels=labels)


def test_a_contradiction_names_both_labels():
    both = r"'\w+' in row 0 of labels\[.\] .* '\w+' in row 0 of labels\[.\]"
    with pytest.warns(RuntimeWarning, match=both):
        sd.link(TYPED, KNOWN, labels=[NO, NO | {"match": ["yes"]}])
