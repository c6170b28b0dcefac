"""Indexes and corpora that between them use all that a pickle of format 1 can hold.

Run as a script with an earlier release installed, it prints that release's
tests/abi/RELEASE/indexes.json.
"""

import base64
import json
import math
import operator
import pickle
from typing import NamedTuple

import libstringdist as sd

WORDS = ["café", "cafe\u0301", None, "", "CAFE", "cafe", "l0t", "lot", "語彙", "a\0🙂"]
NAMES = ["Jo Reed", "reed, jo", None, "Joan  Reed", "José Reed", "Al Reid", "Jo Jo"]
BYTES = [b"caf\xe9", b"cafe", None, b"", b"\xff\0\xfe", b"\xff\0"]
NUMBERS = [[1, 2, 3], [1, -2, 3], None, [], [2**31, 2, 3, 70000]]

# Functions are pickled by name, so these are ones that every Python has.
FUNCTIONS = {
    "tokens": str.split,
    "matcher": operator.eq,
    "match_value": operator.le,
    "run_value": math.sqrt,
    "crossing_cost": max,
    "combine": operator.add,
}
NAMED_PARTS = {
    "tokens": "words",
    "matcher": "similar",
    "match_value": "similarity",
    "run_value": "reward",
    "crossing_cost": "by_gap",
}

FIRST_CASES = {
    "defaults": (WORDS, "osa", {}),
    "empty": ([], "lv", {}),
    "weights": (WORDS, "dl", {"w": (1, 0.25, 0.5, 0.75), "max_dist": 1, "threads": 2}),
    "similarity": (WORDS, "lcs", {"min_similarity": 0.6, "match_missing": False}),
    "winkler": (NAMES, "jw", {"p": 0.2, "bt": 0.2, "max_dist": 0.3}),
    "q-grams": (WORDS, "qgram", {"q": 3, "short": "count", "max_dist": 2}),
    "offset": (NAMES, "sift4", {"offset": 1, "max_dist": 5}),
    "graphemes": (WORDS, "hamming", {"unit": "grapheme", "ignore": "form"}),
    "words": (NAMES, "jaccard", {"unit": "word", "ignore": "case+punctuation"}),
    "ignore": (NAMES, "lv:max=2", {"ignore": ["case", "accents", "space", "order"]}),
    "named costs": (WORDS, "lv", {"costs": "ocr", "max_dist": 1}),
    "own costs": (WORDS, "osa:max=1", {"costs": {("é", "e"): 0.25, ("0", "o"): 0.5}}),
    "bytes": (BYTES, "lv", {"unit": "byte", "costs": {(b"e", b"\xe9"): 0.5}}),
    "numbers": (NUMBERS, "lv", {"unit": "int32", "costs": {(-2, 2): 0.125}}),
    "named parts": (NAMES, "sift4_general", NAMED_PARTS),
    "functions": (NAMES, "sift4_general", FUNCTIONS),
}

FIRMS = ["Corvo Inc", "CORVO, Inc.", None, "", "Acme Inc", "Zeta Ltd", "Łeta Ltd"]
TOKENS = [["new york", "mets"], ["new york", 7], None, [], [("a", 1), "mets", b"x"]]
WORD_LISTS = [["Red", "fox"], "red fox", None, "the Red hen", ["hen"]]


class Weighed(NamedTuple):
    """Stands for a corpus of these strings, which release 1.0.0 could not make."""

    strings: list
    options: dict

    def make(self):
        return sd.Corpus(self.strings, **self.options)


CORPORA = {
    "corpus": Weighed(FIRMS, {}),
    "empty corpus": Weighed([], {}),
    "corpus of words": Weighed(FIRMS, {"q": 1, "unit": "word", "ignore": "style"}),
    "corpus of bytes": Weighed(BYTES, {"q": 2, "unit": "byte"}),
    "corpus of tokens": Weighed(TOKENS, {"q": 1}),
}
LATER_CASES = {
    "tfidf": (FIRMS, "tfidf", {"ignore": "style", "max_dist": 0.9}),
    "own corpus": (FIRMS[:5], "tfidf", {"corpus": CORPORA["corpus of words"]}),
    "tokens": (TOKENS, "lv", {"max_dist": 2}),
    "weighed tokens": (TOKENS[:2], "tfidf", {"corpus": CORPORA["corpus of tokens"]}),
    "tokens beside text": (WORD_LISTS, "dice", {"unit": "word", "ignore": "case"}),
    "normalized": (WORDS, "lv:normalized=yes,max=0.3", {"match_missing": True}),
    "marks": (FIRMS, "wratio", {"ignore": "compat+marks", "min_similarity": 0.5}),
}
CASES = {"1.0.0": FIRST_CASES, "1.1.0": FIRST_CASES | LATER_CASES | CORPORA}


def make(case):
    if isinstance(case, Weighed):
        return case.make()
    table, method, options = case
    corpus = {"corpus": options["corpus"].make()} if "corpus" in options else {}
    return sd.Index(table, method, **(options | corpus))


def _corpus_answers(corpus, strings):
    strings = strings or FIRMS
    cells = sd.matrix(strings, strings, "tfidf", corpus=corpus).ravel().tolist()
    return {"spec": corpus.spec, "cells": [f"{cell:.9f}" for cell in cells]}


def _index_answers(index, queries):
    pairs = zip(*(column.tolist() for column in index.join(queries)), strict=True)
    return {
        "size": len(index),
        "spec": index.spec,
        "threads": index.__getstate__()["threads"],
        "pairs": [[left, right, round(distance, 9)] for left, right, distance in pairs],
    }


def answers(made, case):
    """In the types that JSON gives back."""
    ask = _index_answers if isinstance(made, sd.Index) else _corpus_answers
    return ask(made, case[0])


def _record(protocol, case):
    made = make(case)
    return {
        "pickle": base64.b64encode(pickle.dumps(made, protocol)).decode(),
        "answers": answers(made, case),
    }


if __name__ == "__main__":
    lines = [
        f"{json.dumps(name)}: {json.dumps(_record(number % 6, case))}"
        for number, (name, case) in enumerate(CASES[sd.__version__].items())
    ]
    print("{", ",\n".join(lines), "}", sep="\n")
