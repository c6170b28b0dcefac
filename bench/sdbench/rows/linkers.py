"""How well a linker does beside a batch, and how fast it is: for one row, and on Dask."""

import tempfile
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from .. import ROOT
from ..contest import check_agreement, duration, number
from ..library import NO_MATCH
from ..linking import cluster, folders, probe
from ..linking.people import people_in_two
from ..linking.tasks import Accuracy, Pair, Table, Task, TwoTables
from ..model import Result, Row, Section, Settings, timed
from ..native import Array, Strings
from ..package import folder_of, package
from . import links

PREFIX = f"{links.PREFIX}/linker"
RIGHT_ROWS, KNOWN_ROWS, ASKED_ROWS = 250_000, 10_000, 5000
MOST_MILLISECONDS = 1
CLUSTER_LEFT, CLUSTER_RIGHT = 2_000_000, 500_000


def _pairs(found: Any, rows: range) -> list[Pair]:
    return [(rows[i], j) for i, j in zip(found.left, found.right.tolist(), strict=True)]


def _ways(sd: Any, task: TwoTables) -> dict[str, Accuracy]:
    """The two tables have the same columns, under any headings."""
    left = task.left.as_columns()
    right = Table(task.left.header, task.right.rows).as_columns()
    everyone = range(len(task.left.rows))
    halves = everyone[::2], everyone[1::2]

    def by_linker(known: range | None, asked: range) -> list[Pair]:
        linker = sd.Linker(
            right, None if known is None else task.left.as_columns(known)
        )
        return _pairs(linker.link(task.left.as_columns(asked)), asked)

    found = {
        "batch": _pairs(sd.link(left, right), everyone),
        "with-left": by_linker(everyone, everyone),
        "other-half": by_linker(*halves) + by_linker(*reversed(halves)),
        "without-left": by_linker(None, everyone),
    }
    return {way: task.judge(pairs) for way, pairs in found.items()}


def _quality(tasks: links.Tasks, name: str, settings: Settings) -> list[Result]:
    """Of several tasks, the mean figures."""
    sd = package(settings.libraries[0])
    paired: list[Task] = [probe.with_paired_columns(task) for task in tasks(settings)]
    each = [_ways(sd, task) for task in paired if isinstance(task, TwoTables)]
    means = {way: Accuracy.mean([ways[way] for ways in each]) for way in each[0]}
    texts = {way: f"F1 {it.f1:.1f}, R {it.recall:.1f}" for way, it in means.items()}
    batch, isa = texts.pop("batch"), links.isa_of(settings)
    return [
        Result(f"{name}/{way}", isa, text, batch, "link, not one to one")
        for way, text in texts.items()
    ]


def _right_rows(count: int, found: Any) -> Array:
    """For each left row; -1 where it has no link."""
    rows = np.full(count, NO_MATCH)
    rows[found.left] = found.right
    return rows


def _from_python(linker: Any, rows: Table) -> tuple[Array, Array]:
    """What Library.link_each gives."""
    singles = (dict(zip(rows.header, row, strict=True)) for row in rows.rows)
    calls = [timed(partial(linker.link, it), partial(_right_rows, 1)) for it in singles]
    found = np.concatenate([call.answer() for call in calls])
    return found, np.array([call.seconds for call in calls])


def _latencies(
    name: str, settings: Settings, work: Callable[[], tuple[Array, Array]], batch: Array
) -> list[Result]:
    results = []
    for threads, row in ((1, name), (2, f"{name}/two-threads")):
        with ThreadPoolExecutor(threads) as pool:
            running = [pool.submit(work) for _ in range(threads)]
        answers, times = zip(*(each.result() for each in running), strict=True)
        for answer in answers:
            check_agreement("the batch", answer, batch)
        for label, share in (("median", 50), ("99%", 99)):
            seconds = float(np.percentile(np.concatenate(times), share))
            result = Result(f"{row}/{label}", links.isa_of(settings), duration(seconds))
            most = None if settings.quick else MOST_MILLISECONDS
            results.append(result.at_most(1000 * seconds, most, " ms"))
    return results


def _one_row(name: str, settings: Settings) -> list[Result]:
    library, isa = settings.libraries[0], links.isa_of(settings)
    known, count = settings.size(KNOWN_ROWS), settings.size(ASKED_ROWS)
    task = people_in_two(known + count, settings.size(RIGHT_ROWS))
    asked = Table(task.left.header, task.left.rows[known:])
    tables = task.right.as_columns(), task.left.as_columns(range(known))
    sd, start = package(library), time.perf_counter()
    linker = sd.Linker(*tables)
    build_seconds = time.perf_counter() - start
    batch = _right_rows(count, linker.link(asked.as_columns()))
    columns = [Strings(column) for column in asked.as_columns().values()]
    with tempfile.TemporaryDirectory(dir=ROOT / "build/bench") as folder:
        path = Path(folder) / "people.linker"
        linker.save(path)
        start = time.perf_counter()
        with library.linker(path) as loaded:
            load_seconds = time.perf_counter() - start
            from_c = partial(library.link_each, loaded, columns)
            from_python = partial(_from_python, linker, asked)
            return [
                *_latencies(f"{name}/c", settings, from_c, batch),
                *_latencies(f"{name}/python", settings, from_python, batch),
                Result(f"{name}/build", isa, duration(build_seconds)),
                Result(f"{name}/load", isa, duration(load_seconds)),
                Result(f"{name}/file", isa, f"{number(path.stat().st_size / 1e6)} MB"),
            ]


def _on_cluster(name: str, settings: Settings) -> list[Result]:
    task = people_in_two(settings.size(CLUSTER_LEFT), settings.size(CLUSTER_RIGHT))
    isa = links.isa_of(settings)
    pairs, run = cluster.link(task, folder_of(isa), isa)
    accuracy = task.judge(pairs)
    memory = {"worker": max(run.worker_bytes), "client": run.client_bytes}
    return [
        Result(name, isa, f"F1 {accuracy.f1:.1f}, {duration(run.link_seconds)}"),
        Result(f"{name}/precision,recall", isa, links.precision_and_recall(accuracy)),
        Result(f"{name}/build", isa, duration(run.build_seconds)),
        *(
            Result(f"{name}/memory/{whose}", isa, f"{number(peak / 1e6)} MB")
            for whose, peak in memory.items()
        ),
    ]


def own_sets(sets: Sequence[Path]) -> Section:
    def row(name: str, chosen: Sequence[Path]) -> Row:
        def tasks(_: Settings) -> list[Task]:
            return [folders.read_set(folder) for folder in chosen]

        return Row(f"{PREFIX}/data/{name}", partial(_quality, tasks))

    pairs = [folder for folder in sets if folders.has_two_tables(folder)]
    rows = [row(folder.resolve().name, [folder]) for folder in pairs]
    if len(pairs) > 1:
        rows.append(row("mean", pairs))
    return Section("Linkers, on the sets of --data", rows)


SECTIONS = [
    Section(
        "Linkers",
        [
            Row(f"{PREFIX}/{name}", partial(_quality, links.LABELLED[name]))
            for name in ("febrl4", "autofj/whole", "autofj/half")
        ]
        + [Row("scale/linker", _one_row), Row("scale/dask-link", _on_cluster)],
    )
]
