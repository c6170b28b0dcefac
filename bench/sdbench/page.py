"""The few tables of doc/benchmarks.md."""

import re
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from . import BenchError
from .contest import number
from .model import Result
from .rows.specialists import SEARCHES
from .rows.sql import THRESHOLDS

BEGIN, END = "<!-- results: ./dev bench --write -->\n", "<!-- end of results -->\n"
POOLS = {
    "words": "words",
    "names": "names",
    "addresses": "addresses",
    "cyrillic": "Cyrillic",
}
# The rows whose names start so, with one column for each of POOLS.
GRIDS = {
    "matrix": "Matrices in narrow cells",
    "doubles": "Matrices in doubles",
    "pairwise": "Pairwise calls",
}
CALLED = ("lv", "osa", "lcs", "jaro_winkler", "dl")
CALLS = {
    "call/lv:max=2/names": "`lv:max=2` on names",
    "call/lv:ignore=case/names": "`lv:ignore=case` on names, which the peer gets in lower case",
    "call/matrix/lv/1100": "`lv` matrix of texts of 1,100 characters",
    "call/pairwise/lv/100-with-5-edits": "`lv` pairwise, 100 characters with 5 edits",
    "call/partial_ratio/100-in-1000/unrelated": "`partial_ratio` of 100 characters in 1,000",
    "call/partial_ratio/300-in-5000/unrelated": "`partial_ratio` of 300 characters in 5,000",
    "python/distance/lv/names": "Python: `distance`, `lv` on names",
    "call/python/edit_script/names": "Python: `edit_script` of unrelated names",
    "call/python/edit_script/mistyped-names": "Python: `edit_script` of a name and its misspelling",
    "call/python/edit_script/word-lists": "Python: `edit_script` of lists of about 22 words",
    "call/python/pairwise/word-lists": "Python: `pairwise` on such lists",
    "call/python/amatch/10": "Python: `amatch` of one name among 10",
    "call/python/amatch/100": "Python: `amatch` of one name among 100",
}
JOBS = {
    "amatch/osa:max=2/big": "best of 663,473 words within 2 edits",
    "amatch/jw:p=0.1,max=0.15/names": "best name within a `jw` distance of 0.15",
    "amatch/cosine:q=3,max=0.4/names": "best name within a `cosine` distance of 0.4",
    **{
        f"scorers/{name}/names": f"`{name}` matrix of 1,000 x 1,000 names"
        for name in ("partial_ratio", "token_set_ratio", "wratio", "smith_waterman")
    },
    "1xn/lv/names": "`lv` of one name and each of 200,000",
    "pair-100k/lv/10%": "`lv` of 100,000 symbols with 10% edits",
    "pair-10m/lv/0.1%": "`lv` of 10 million symbols with 0.1% edits",
}
SIMILAR = {
    "similar/lv/all/0.8": "all within an `lv` similarity of 0.8",
    "similar/lcs/all/0.85": "all within an `lcs` similarity of 0.85",
    "similar/jaro_winkler/all/0.92": "all within a `jaro_winkler` similarity of 0.92",
    "similar/lv/best-1": "the best by `lv`, normalized",
    "similar/lcs/best-1": "the best by `lcs`, normalized",
    "similar/jaro_winkler/best-1": "the best by `jaro_winkler`",
    "similar/tfidf/best-10/0.8": "the 10 best within a `tfidf` similarity of 0.8",
    "similar/cosine/best-10/0.8": "the 10 best within a `cosine:q=3` similarity of 0.8",
    "similar/tfidf/best-10": "the 10 best by `tfidf`",
}
SQL = {
    "sql/postgresql/lv": "PostgreSQL: within 2 edits",
    **{
        f"sql/postgresql/{kind}/{least}": f"PostgreSQL: similarity {least}, {grams}"
        for kind, grams in (("jaccard", "our 3-grams"), ("show_trgm", "pg_trgm's own"))
        for least in THRESHOLDS
    },
    "sql/sqlite/lv": "SQLite: within 2 edits",
    "sql/sqlite/read": "SQLite: one lookup that reads the column again",
    "sql/sqlite/build": "SQLite: one lookup that also builds the index",
}
R_CALLS = {
    "r/stringdist/osa/words": "`stringdist` of 100,000 pairs of words",
    "r/stringdist/osa/cyrillic": "the same, Cyrillic",
    "r/stringdist/jw/names": "the same, names, `jw`",
    "r/stringdist/cosine/words": "the same, words, `cosine`",
    "r/stringdist/hamming/words": "the same, words, `hamming`",
    "r/stringdist/one-pair/osa/words": "`stringdist` of one pair",
    "r/stringdistmatrix/osa/words": "`stringdistmatrix` of words",
    "r/stringdistmatrix/dist/jw/names": "a `dist` object of names, `jw`",
    "r/amatch/osa/words": "`amatch` in 104,334 words, `maxDist = 2`",
}
SPECIALISTS = {
    "self-join/words/lv:max=1": "self-join of 100,000 words, `lv:max=1`",
    "self-join/words/lv:max=2": "the same, `lv:max=2`",
    "self-join/peptides/lv:max=1": "self-join of 100,000 peptides, `lv:max=1`",
    "self-join/peptides/lv:max=2": "the same, `lv:max=2`",
    "self-join/12-mers/hamming:max=2": "self-join of 100,000 DNA 12-mers, `hamming:max=2`",
    "self-join/16-mers/lv:max=2": "self-join of 400,000 DNA 16-mers, `lv:max=2`",
    "join/16-mers/lv:max=2": "join of two tables of 200,000 16-mers, `lv:max=2`",
    "barcodes/reads-of-150": "a barcode in a read of 150 bases, by `find_matrix`",
    "barcodes/reads-of-1000": "the same in a read of 1,000",
    "costs/proteins": "a pair in a matrix of proteins, under a table of costs",
    "tfidf/passages-200": "the 10 best by `tfidf` among 20,000 passages of 200 characters",
    "tfidf/titles-200": "the same among titles that are joined to that length",
}
DEDUPED = {"tfidf": "tfidf", "cosine": "cosine:q=3", "osa": "osa"}
ByRow = dict[str, list[Result]]


def _cell(results: Sequence[Result]) -> str:
    """The widest instruction set comes first."""
    first, *others = (f"{number(round(result.ratio or 0, 1))}x" for result in results)
    time = results[0].ours.partition("/")[0]
    return f"{time}, **{first}**" + "".join(f" ({other})" for other in others)


def _peers(results: Sequence[Result]) -> str:
    return ", ".join(
        sorted({result.peer_name.split()[0].strip(",") for result in results})
    )


def _table(
    title: str, header: Sequence[str], rows: Sequence[Sequence[str]]
) -> list[str]:
    rule = ["---", *["---:"] * (len(header) - 2), "---"]
    lines = ["| " + " | ".join(row) + " |" for row in (header, rule, *rows)]
    return ["", f"### {title}", "", *lines]


def _grid(kind: str, by_row: ByRow) -> list[str]:
    specs = dict.fromkeys(
        row.split("/", 1)[1].rpartition("/")[0]
        for row in by_row
        if row.startswith(f"{kind}/")
    )
    rows = []
    for spec in specs:
        cells = [by_row[f"{kind}/{spec}/{pool}"] for pool in POOLS]
        rows.append(
            [f"`{spec}`", *map(_cell, cells), _peers([each[0] for each in cells])]
        )
    return _table(GRIDS[kind], ["method", *POOLS.values(), "peer"], rows)


def _quality(by_row: ByRow) -> list[str]:
    """The best first. A row's name is quality/SPEC, and has a twin that ignores style."""
    found = {row: each[0] for row, each in by_row.items() if row.startswith("quality/")}
    rows = [
        [
            f"`{plain.partition('/')[2]}`",
            styled.ours,
            found[plain].ours,
            styled.peer,
            styled.peer_name.partition(",")[0],
        ]
        for row, styled in found.items()
        if (plain := re.sub("[:,]ignore=style$", "", row)) != row
    ]
    rows.sort(key=lambda row: -float(row[1].rstrip("%")))
    header = ["method", "with `ignore=style`", "as written", "peer", "peer's method"]
    return _table("Right matches", header, rows)


def _jobs(title: str, jobs: dict[str, str], by_row: ByRow) -> list[str]:
    rows = [
        [job, _cell(by_row[row]), _peers(by_row[row][:1])] for row, job in jobs.items()
    ]
    return _table(title, ["job", "a query, or a pair", "peer"], rows)


def _from_c(by_row: ByRow) -> list[str]:
    pools = {pool: title for pool, title in POOLS.items() if pool != "addresses"}
    rows = [
        [f"`{method}`", *(_cell(by_row[f"call/{method}/{pool}"]) for pool in pools)]
        + ["RapidFuzz C++"]
        for method in CALLED
    ]
    return _table("One call from C", ["`sd_distance`", *pools.values(), "peer"], rows)


def _similar(by_row: ByRow) -> list[str]:
    rows = [
        [
            job,
            _cell(by_row[row]),
            by_row[row.replace("similar", "singly")][0].ours.partition("/")[0],
            _peers(by_row[row][:1]),
        ]
        for row, job in SIMILAR.items()
    ]
    return _table(
        "Lookups by similarity",
        ["among 164,000 titles", "a query", "in a call of its own", "peer"],
        rows,
    )


def _specialists(by_row: ByRow) -> list[str]:
    rows = [
        [job, _cell(found), _peers(found[:1])]
        for row, job in SPECIALISTS.items()
        if (found := by_row[f"specialists/{row}"])
    ]
    growth = round(by_row["specialists/self-join/16-mers/growth"][0].ratio or 0)
    return [
        *_table("Beside specialists", ["job", "time", "peer"], rows),
        "",
        f"From 40,000 to 400,000 16-mers, the time of the self-join grows {growth} times.",
    ]


def _search(by_row: ByRow) -> list[str]:
    rows = []
    for length, edits in SEARCHES:
        cells = [
            by_row[f"specialists/find_all/{kind}/{length}-with-{edits}"]
            for kind in ("prose", "dna")
        ]
        pattern = f"{length:,} symbols, `lv:max={edits}`"
        rows.append([pattern, *map(_cell, cells), _peers(cells[0])])
    return _table(
        "Search in 2 MB of text", ["`sd_find_all`", "prose", "DNA", "peer"], rows
    )


def _dedupe(by_row: ByRow) -> list[str]:
    rows = []
    for method, spec in DEDUPED.items():
        growth, raced = (
            by_row[f"dedupe/{method}/growth"][0],
            by_row.get(f"dedupe/{method}/titles"),
        )
        rows.append(
            [
                f"`{spec}`",
                _cell(raced) if raced else growth.ours,
                number(round(growth.ratio or 0)),
                by_row[f"dedupe/{method}/million"][0].ours,
                _peers(raced) if raced else "",
            ]
        )
    header = [
        "method",
        "164,729 titles",
        "growth for ten times the rows",
        "a million names",
        "peer",
    ]
    return _table("Dedupe at a similarity of 0.85", header, rows)


def _sql(by_row: ByRow) -> list[str]:
    rows = [
        [job, _cell(found) if found[0].peer else found[0].ours, found[0].peer]
        + [found[0].peer_name.partition(" (")[0]]
        for row, job in SQL.items()
        if (found := by_row[row])
    ]
    header = ["10,000 against 160,000 titles", "time", "the peer's", "peer"]
    return _table("Joins in SQL", header, rows)


# In the page's order, each with the starts of the names of the rows that it needs.
TABLES: list[tuple[Callable[[ByRow], list[str]], tuple[str, ...]]] = [
    (_from_c, tuple(f"call/{method}/" for method in CALLED)),
    (partial(_jobs, "Other single calls", CALLS), tuple(CALLS)),
    *((partial(_grid, kind), (f"{kind}/",)) for kind in GRIDS),
    (partial(_jobs, "Lookups and other jobs", JOBS), tuple(JOBS)),
    (_similar, ("similar/", "singly/")),
    (
        _specialists,
        ("specialists/self-join/", *(f"specialists/{row}" for row in SPECIALISTS)),
    ),
    (_search, ("specialists/find_all/",)),
    (_dedupe, ("dedupe/",)),
    (_sql, ("sql/",)),
    (partial(_jobs, "In R", R_CALLS), tuple(R_CALLS)),
    (_quality, ("quality/",)),
]


def write(
    page: Path, facts: Sequence[str], results: Sequence[Result], all_rows: Sequence[str]
) -> None:
    """Rewrites each table all of whose rows were measured."""
    before, begin, rest = page.read_text(encoding="utf-8").partition(BEGIN)
    written, end, after = rest.partition(END)
    tables = ["\n### " + table.rstrip() for table in written.split("\n### ")[1:]]
    if not (begin and end) or len(tables) != len(TABLES):
        raise BenchError(
            f"{page} lacks {len(TABLES)} tables between {BEGIN!r} and {END!r}"
        )
    by_row: ByRow = {}
    for result in results:
        by_row.setdefault(result.row, []).append(result)
    rewritten = {
        place: "\n".join(make(by_row))
        for place, (make, starts) in enumerate(TABLES)
        if all(row in by_row for row in all_rows if row.startswith(starts))
    }
    if not rewritten:
        raise BenchError(f"no table of {page} has had all its rows measured")
    lines = ["", *(f"- {fact}" for fact in facts)]
    lines += [rewritten.get(place, table) for place, table in enumerate(tables)]
    text = before + begin + "\n".join(lines) + "\n\n" + end + after
    page.write_text(text, encoding="utf-8")
