"""Runs link on tables whose truth is known, from CSV to CSV."""

import os
import sys
from pathlib import Path
from typing import NamedTuple

sys.path.append(str(Path(__file__).resolve().parents[1] / "cli"))

from tables import Row
from tool import ToolTest, as_csv, is_sanitized, main, parse

__all__ = ["LinkerTest", "add_test", "main"]

KEEP = os.environ.get("SD_LINK_KEEP")


class Outcome(NamedTuple):
    row: Row
    partner: Row | None  # its link in two tables; in one, the row that scores best
    score: float | None
    group: str | None = None


def add_test(suite, name, check, *args):
    setattr(suite, f"test_{name}", lambda self: check(self, *args))


class LinkerTest(ToolTest):
    def skip_if_slow(self):
        if is_sanitized():
            self.skipTest("link's large tables take too long under the sanitizers")

    def link(self, name, tables, *options):
        """The outcome for each row of the first table."""
        files = [self.save(f"{name}.{n}", table) for n, table in enumerate(tables, 1)]
        options += ("--explain",) if len(tables) == 1 else ("--keep-unmatched=left",)
        out = self.call("link", *files, "--format=csv", "--raw", *options)
        headings, *lines = parse(out.decode(), ",")
        self.assertEqual(len(lines), len(tables[0].rows))
        read = outcomes_in_one if len(tables) == 1 else outcomes_in_two
        return list(read(headings, lines, *tables))

    def save(self, name, table):
        text = as_csv([table.headings, *(row.cells for row in table.rows)])
        if KEEP:
            Path(KEEP).mkdir(parents=True, exist_ok=True)
            Path(KEEP, f"{name}.csv").write_text(text, encoding="utf-8")
            truths = as_csv([["truth"], *([row.truth] for row in table.rows)])
            Path(KEEP, f"{name}.truth.csv").write_text(truths, encoding="utf-8")
        return self.write(f"{name}.csv", text)


def outcomes_in_one(headings, lines, table):
    group, best, score = map(headings.index, ("group", "best_row", "score"))
    for row, line in zip(table.rows, lines):
        if line[best]:
            partner = table.rows[int(line[best]) - 1]
            yield Outcome(row, partner, float(line[score]), line[group])
        else:
            yield Outcome(row, None, None, line[group])


def outcomes_in_two(headings, lines, left, right):
    """Finds the right row by its cells, since a column of row numbers could sway link."""
    by_cells = {row.cells: row for row in reversed(right.rows)}
    score = headings.index("score")
    for row, line in zip(left.rows, lines):
        if line[score]:
            partner = by_cells[tuple(line[len(left.headings) : score])]
            yield Outcome(row, partner, float(line[score]))
        else:
            yield Outcome(row, None, None)
