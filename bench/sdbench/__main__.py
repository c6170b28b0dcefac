"""The command line."""

import argparse
import fnmatch
import os
import sys
import time
from collections.abc import Sequence
from pathlib import Path

from . import ROOT, BenchError, headlines, page, report
from .library import load_libraries
from .linking import coefficients, folders
from .model import Result, Section, Settings
from .rows import SECTIONS, left_out, linkers, links, sweep, taught


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="./dev bench",
        description="Measure libstringdist beside its peers. "
        "SD_ISA=avx2 or baseline measures only that instruction set.",
        epilog="Example: ./dev bench --ours matrix/lv/ 'amatch*big'",
    )
    parser.add_argument(
        "patterns",
        nargs="*",
        metavar="PATTERN",
        help="run the rows whose name holds this text; * stands for any text",
    )
    parser.add_argument(
        "--data",
        action="append",
        default=[],
        type=Path,
        metavar="FOLDER",
        help="also measure link on this labelled set, or on the sets in this folder; "
        f"{folders.LAYOUT}; may be repeated",
    )
    for flag, meaning in {
        "--list": "print the names of the rows",
        "--ours": "skip the other libraries, and the checks against them",
        "--quick": "use a tenth of each size and time it once, to check the answers",
        "--fit": "fit link's coefficients to the sets of --data, and rewrite their file",
        "--write": "rewrite the tables of doc/benchmarks.md whose rows have all run, and the README's figures",
    }.items():
        parser.add_argument(flag, action="store_true", help=meaning)
    return parser


def _matches(name: str, pattern: str) -> bool:
    return fnmatch.fnmatchcase(name, f"*{pattern}*")


def _select(available: Sequence[Section], patterns: Sequence[str]) -> list[Section]:
    def wanted(name: str) -> bool:
        return not patterns or any(_matches(name, pattern) for pattern in patterns)

    sections = (
        Section(section.title, [row for row in section.rows if wanted(row.name)])
        for section in available
    )
    return [section for section in sections if section.rows]


def measure(
    sections: Sequence[Section], settings: Settings
) -> tuple[list[Result], list[str]]:
    """The results, and the names of the rows that failed."""
    results: list[Result] = []
    failed = []
    for section in sections:
        print(f"\n{section.title}\n{report.heading()}", flush=True)
        for row in section.rows:
            try:
                found = row.measure(row.name, settings)
            except BenchError as error:
                failed.append(row.name)
                print(f"{row.name}  FAILED: {error}", flush=True)
            else:
                results += found
                print(*map(report.line, found), sep="\n", flush=True)
    return results, failed


def main() -> int:
    parser = _parser()
    arguments = parser.parse_intermixed_args()
    if arguments.write and (arguments.ours or arguments.quick):
        parser.error("--write needs a true run: no --ours or --quick")
    sets = {s.resolve(): s for path in arguments.data for s in folders.sets_in(path)}
    trial = left_out.Trial(list(sets.values()))
    if arguments.fit:
        if not sets or arguments.patterns:
            parser.error("--fit needs --data, and runs no rows")
        coefficients.SOURCE.write_text(coefficients.as_source(trial.fitter.fit()))
        print(f"wrote {coefficients.SOURCE}")
        return 0
    own = [rows.own_sets(list(sets.values())) for rows in (links, taught, linkers)]
    own.append(trial.section())
    if sets and not _select(own, arguments.patterns):
        parser.error(f"no pattern selects a set of --data: add {links.PREFIX}/data")
    available = [*own, *SECTIONS]
    for pattern in arguments.patterns:
        if not _select(available, [pattern]):
            parser.error(f"no row matches {pattern!r}; --list prints their names")
    sections = _select(available, arguments.patterns)
    if arguments.list:
        print(*(row.name for section in sections for row in section.rows), sep="\n")
        return 0

    start, cap = time.monotonic(), os.environ.get("SD_ISA")
    settings = Settings(load_libraries(), arguments.quick, arguments.ours)
    facts = report.conditions(settings, cap)
    print(*facts, sep="\n")
    results, failed = measure(sections, settings)
    print("", *sweep.worst_of_all(results), sep="\n")
    print(f"{report.tally(results)} The run took {time.monotonic() - start:.0f} s.")
    if failed:
        raise BenchError(f"these rows failed: {' '.join(failed)}")
    if arguments.write:
        names = [row.name for section in SECTIONS for row in section.rows]
        benchmarks, readme = ROOT / "doc/benchmarks.md", ROOT / "README.md"
        page.write(benchmarks, facts, results, names)
        texts = readme.read_text("utf-8"), benchmarks.read_text("utf-8")
        readme.write_text(headlines.rewritten(*texts), "utf-8")
    return 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except (BenchError, OSError) as error:
        sys.exit(f"bench: {error}")
    except KeyboardInterrupt:
        sys.exit(130)
