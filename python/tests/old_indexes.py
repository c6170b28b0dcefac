"""Indexes that between them use all that a pickle of format 1 can hold.

Run as a script with release 1.0.0 installed, it prints tests/abi/1.0.0/indexes.json.
"""

import base64
import json
import math
import operator
import pickle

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

CASES = {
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


def answers(index, queries):
    """In the types that JSON gives back."""
    pairs = zip(*(column.tolist() for column in index.join(queries)), strict=True)
    return {
        "size": len(index),
        "spec": index.spec,
        "threads": index.__getstate__()["threads"],
        "pairs": [[left, right, round(distance, 9)] for left, right, distance in pairs],
    }


def _record(protocol, table, method, options):
    index = sd.Index(table, method, **options)
    return {
        "pickle": base64.b64encode(pickle.dumps(index, protocol)).decode(),
        "answers": answers(index, table),
    }


if __name__ == "__main__":
    assert sd.__version__ == "1.0.0"
    lines = [
        f"{json.dumps(name)}: {json.dumps(_record(number % 6, *case))}"
        for number, (name, case) in enumerate(CASES.items())
    ]
    print("{", ",\n".join(lines), "}", sep="\n")
