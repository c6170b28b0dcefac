"""What a type checker makes of the package. mypy reads this file, and nothing runs it.

Each ignored error has to occur, or the strict check reports the comment as unused.
"""

import datetime
from typing import Any, assert_type

import dask.array as da
import dask.dataframe as dd
import libstringdist as sd
import libstringdist.dask as sdd
import numpy as np
import polars as pl
from numpy.typing import NDArray

Indices = NDArray[np.intp]
Distances = NDArray[np.float64]
names = ["a", None]

assert_type(sd.distance("a", None, "jw", p=0.1), float)
assert_type(sd.matrix(names, pl.Series(names), dtype=np.uint8), NDArray[Any])
assert_type(sd.amatch(names, np.array(names), max_dist=1), Indices)
assert_type(sd.amatch(names, names, return_distance=True), tuple[Indices, Distances])
assert_type(sd.Index(names, w=(1, 1, 0.5)).best("a"), sd.Match | None)
assert_type(sd.join(names, names, keep=3).right, Indices)
assert_type(sd.qgrams({"x": names}, q=2), dict[str, dict[Any, int]])
assert_type(sdd.amatch(names, names, min_similarity=0.9), da.Array)
assert_type(sd.Index(names).self_join(match_missing=False), sd.Pairs)
frame = pl.DataFrame({"name": names})
assert_type(sd.merge(frame, frame, "a+b", optional=["a+b"]), pl.DataFrame)
assert_type(sd.distance(1, "2.500", "number", decimal=("point", "comma")), float)
assert_type(sd.Index(names, "date").best(datetime.date.min), sd.Match | None)
assert_type(sd.link(frame, frame, "name", one_to_one=True), sd.Links)
assert_type(sd.link(names, pl.Series(names), min_score=0).right, Indices)
assert_type(sd.link({"name": names}, {"name": names}, threads=1), sd.Links)
assert_type(sd.link(frame), sd.Groups)
assert_type(sd.link(frame, "name", 0.5), sd.Groups)
assert_type(sd.link(frame, ["name"]), sd.Groups)
assert_type(sd.link(names, min_score=0.5).group, Indices)
assert_type(sd.link(names, ["b"]), sd.Links)
assert_type(sd.link(frame, frame, keep=3, labels=[frame, "a.csv"]), sd.Links)
assert_type(sd.link([frame, frame], "name", one_to_one=True), sd.Groups)
assert_type(sd.link(frame, labels=frame).labels, sd.LabelReport | None)
assert_type(sd.link(frame, merge=True), Any)
assert_type(sd.dedupe(frame, "name", canonical=True), pl.DataFrame)
linker = sd.Linker(frame, on="name").teach("a.csv", frame)
assert_type(linker.link({"name": "a"}, keep=2), sd.Links)
assert_type(sd.Linker.load("a.linker").link("a").score, Distances)


def on_a_frame(words: dd.Series, rows: dd.DataFrame) -> None:
    assert_type(sdd.link(rows, linker, "left", keep=2), dd.DataFrame)
    assert_type(sdd.amatch(words, names, as_series=True), dd.Series)


sd.find("a", "b", match_missing=False)  # type: ignore[call-arg]
sd.distance("a", "b", maxDist=1)  # type: ignore[call-arg]
sd.distance("a", "b", unit="letter")  # type: ignore[arg-type]
sd.matrix(names, min_similarity=0.9)  # type: ignore[call-arg]
sd.Index(names).join(names, keep="first")  # type: ignore[arg-type]
sd.link(frame, keep=3)  # type: ignore[call-overload]
sd.link(frame, frame, max_dist=1)  # type: ignore[call-overload]
linker.link(frame, one_to_one=True)  # type: ignore[call-arg]
