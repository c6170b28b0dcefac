"""Joins within PostgreSQL and SQLite, beside what those have without us."""

import random
from collections.abc import Callable
from contextlib import AbstractContextManager
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from .. import BenchError, data, databases
from ..contest import Contest, contest_row
from ..databases import Shell
from ..model import Result, Row, Section, Settings, Target, Way, timed
from ..native import Array, Strings

QUERIES, ENTRIES = 10_000, 160_000
TARGET = Target(20, scales=False)
THRESHOLDS = (0.3, 0.6, 0.8)  # the first is pg_trgm's default
# pg_trgm pads each word, so only its own 3-grams, as our words, give its very answers.
ITS_TRIGRAMS = (
    "replace(replace(array_to_string(show_trgm(title), '|'), ' ', '_'), '|', ' ')"
)


def _titles(settings: Settings) -> tuple[Strings, Strings]:
    """The queries are the titles that the table leaves out, and entries with typos."""
    rng, titles = random.Random("sql"), data.pool("titles")
    titles = rng.sample(titles, settings.size(len(titles)))
    table, x = titles[: settings.size(ENTRIES)], titles[settings.size(ENTRIES) :]
    near = rng.sample(table, settings.size(QUERIES) - len(x))
    x += [data.edited(text, rng.randint(1, 2), rng) for text in near]
    rng.shuffle(x)
    return Strings(x), Strings(table)


class Join:
    """A database with the tables `queries` and `entries`. A query in it gives pairs
    of their ids; its answer is each query's count of matches and the sum of their ids."""

    def __init__(self, shell: Shell, settings: Settings) -> None:
        self.shell = shell
        self.x, table = _titles(settings)
        shell.fill("queries", self.x.texts)
        shell.fill("entries", table.texts)

    def answer(self, pairs: str) -> Array:
        sql = f"WITH p(q, e) AS ({pairs}) SELECT q, count(*), sum(e) FROM p GROUP BY q"
        found = np.zeros((len(self.x), 2), np.int64)
        for line in self.shell(sql):
            query, count, total = map(int, line.split("|"))
            found[query] = count, total
        return found

    def way(self, name: str, size: int, rest: str, **details: Any) -> Way:
        """On a sample q of the queries; `rest` joins the entries e to it."""
        rows = self.x.sample(size)
        kept = np.arange(len(self.x)) if rows is None else rows
        sample = f"(SELECT * FROM queries WHERE id IN ({', '.join(map(str, kept))}))"
        pairs = f"SELECT q.id, e.id FROM {sample} q {rest}"
        run = partial(timed, partial(self.answer, pairs), lambda found: found[kept])
        return Way(name, lambda _: run(), rows, **details)

    def by_arrays(self, spec: str, column: str, ways: list[Way]) -> Contest:
        """As in doc/sql.md but with inner joins, since nothing is filtered. It builds
        the index too."""
        array = f"ARRAY(SELECT {column} FROM {{}} ORDER BY id)".format
        numbered = "(SELECT row_number() OVER (ORDER BY id) n, id FROM {})".format
        pairs = (
            "SELECT q.id, e.id "
            f"FROM stringdist_join({array('queries')}, {array('entries')}, '{spec}') "
            f"JOIN {numbered('queries')} q ON q.n = a_position "
            f"JOIN {numbered('entries')} e ON e.n = b_position"
        )
        return Contest(lambda _: self.answer(pairs), ways)


def _levenshtein(join: Join) -> Contest:
    near = "levenshtein_less_equal(q.title, e.title, 2) <= 2"
    by_length = (
        "CROSS JOIN generate_series(-2, 2) d "
        "JOIN entries e ON length(e.title) = length(q.title) + d"
    )
    ways = [
        join.way("levenshtein_less_equal, all pairs", 50, f"JOIN entries e ON {near}"),
        join.way("levenshtein_less_equal, by length", 500, f"{by_length} AND {near}"),
    ]
    return join.by_arrays("lv:max=2", "title", ways)


def _trigrams(threshold: float, is_exact: bool, join: Join) -> Contest:
    join.shell(f"SET pg_trgm.similarity_threshold = {threshold}")
    ways = []
    for kind, detail, size in (("gin", "", 250), ("gist", "(siglen=256)", 50)):
        join.shell(
            f"CREATE TABLE {kind} AS TABLE entries;"
            f"CREATE INDEX ON {kind} USING {kind}(title {kind}_trgm_ops{detail});"
            f"VACUUM ANALYZE {kind}"
        )
        similar = f"JOIN {kind} e ON e.title % q.title"
        plan = join.shell(f"EXPLAIN SELECT e.id FROM queries q {similar}")
        if f"{kind}_title_idx" not in str(plan):
            raise BenchError(f"PostgreSQL does not use pg_trgm's index: {plan}")
        ways.append(join.way(f"pg_trgm {kind.upper()}", size, similar, checks=is_exact))
    bound = f"max={1 - threshold:.1f}"
    if is_exact:
        return join.by_arrays(f"jaccard:unit=word,{bound}", ITS_TRIGRAMS, ways)
    spec = f"jaccard:q=3,ignore=case+punctuation,{bound}"
    scan = f"JOIN entries e ON stringdist(q.title, e.title, '{spec}') < 1"
    ways.append(join.way("stringdist() of all pairs", 20, scan, timed=False))
    return join.by_arrays(spec, "title", ways)


DECLARE = "CREATE VIRTUAL TABLE near USING stringdist(entries, title, 'lv:max=2')"


def _virtual_table(join: Join) -> Contest:
    def ours(_: object) -> Array:
        join.shell(f"DROP TABLE IF EXISTS near; {DECLARE}")
        return join.answer("SELECT q.id, n.rowid FROM queries q JOIN near(q.title) n")

    scan = "CROSS JOIN entries e ON stringdist(q.title, e.title, 'lv:max=2') <= 2"
    return Contest(ours, [join.way("stringdist() of all pairs", 100, scan)])


def _lookup_after(write: str, join: Join) -> Contest:
    rounds, lookup = 20, "SELECT count(*) FROM near('acme')"
    join.shell(f"{DECLARE}; {lookup}; BEGIN")
    script = ";".join([f"{write}; {lookup}"] * rounds)
    return Contest(lambda _: np.array(join.shell(script)), [], rounds)


def _row(
    name: str,
    start: Callable[[str], AbstractContextManager[Shell]],
    prepare: Callable[[Join], Contest],
    target: Target | None = None,
) -> Row:
    """A database holds the library once, so it runs only the best instruction set."""

    def measure(name: str, settings: Settings) -> list[Result]:
        best = replace(settings, libraries=settings.libraries[:1])
        with start(best.libraries[0].isa) as shell:
            contest = prepare(Join(shell, best))
            return contest_row(name, lambda _: contest, target).measure(name, best)

    return Row(f"sql/{name}", measure)


WRITES = {
    "read": "UPDATE queries SET title = title || 'x' WHERE id = 0",
    "build": "INSERT INTO entries(title) VALUES ('acme')",
}
SECTIONS = [
    Section(
        "Joins in SQL",
        [
            _row("postgresql/lv", databases.postgresql, _levenshtein, TARGET),
            *(
                _row(
                    f"postgresql/{kind}/{threshold}",
                    databases.postgresql,
                    partial(_trigrams, threshold, kind == "show_trgm"),
                    TARGET,
                )
                for kind in ("jaccard", "show_trgm")
                for threshold in THRESHOLDS
            ),
            _row("sqlite/lv", databases.sqlite, _virtual_table),
            *(
                _row(f"sqlite/{name}", databases.sqlite, partial(_lookup_after, write))
                for name, write in WRITES.items()
            ),
        ],
    )
]
