"""With no settings, link gets the obvious cases right, alone and among ordinary rows."""

import csv
import re
from collections import defaultdict

from draw import SEED, Draw
from linker import LinkerTest, add_test, main
from obvious_cases import CASES
from tables import Row, one_list, show, two_lists

# The share of the ordinary rows that have a true match.
SETTINGS = {"alone": None, "among_unique": 0, "among_duplicates": 0.3}
ANYWHERE = "?"
MOST_SHOWN = 12


def read_rows(text):
    """Their truth is a string, and that of an ordinary row a number."""
    for line in text.split(" / "):
        label, cells = re.fullmatch(r"(?:(\d+|\?)=)?(.*)", line).groups()
        yield Row(label or line, tuple(next(csv.reader([cells]))))


def as_text(row):
    return ",".join(row.cells)


def is_planted(row):
    return isinstance(row.truth, str)


def ordinary_things(case, matches):
    if matches is None:
        return [], []
    if case.right:
        return two_lists(case.filler, *case.sizes, matches)
    return [one_list(case.filler, sum(case.sizes), matches)]


def planted_tables(case, matches):
    draw = Draw("planting")
    sides = [(case.left, case.columns)]
    if case.right:
        sides.append((case.right, case.right_columns or case.columns))
    for (text, columns), things in zip(sides, ordinary_things(case, matches)):
        table = show(things, columns)
        planted = list(read_rows(text))
        places = sorted(draw.randint(0, len(things)) for _ in planted)
        for place, row in reversed(list(zip(places, planted))):
            table.rows.insert(place, row)
        yield table


def wrongly_grouped(outcomes):
    judged = [outcome for outcome in outcomes if outcome.row.truth != ANYWHERE]
    members, groups = defaultdict(dict), defaultdict(set)
    for outcome in judged:
        members[outcome.group][outcome.row.truth] = outcome.row
        groups[outcome.row.truth].add(outcome.group)
    for outcome in filter(lambda outcome: is_planted(outcome.row), judged):
        truth = outcome.row.truth
        others = (row for row in members[outcome.group].values() if row.truth != truth)
        if stranger := next(others, None):
            yield f"grouped with [{as_text(stranger)}]", outcome
        elif len(groups[truth]) > 1:
            yield "split from its like", outcome


def wrongly_linked(outcomes, right):
    matchable = {row.truth for row in right.rows}
    for outcome in outcomes:
        row, partner = outcome.row, outcome.partner
        if not partner:
            if is_planted(row) and row.truth in matchable:
                yield "not linked", outcome
        elif row.truth != partner.truth and (is_planted(row) or is_planted(partner)):
            yield "wrongly linked", outcome


def describe(verdict, outcome):
    text = f"[{as_text(outcome.row)}] is {verdict}"
    if not outcome.partner:
        return text
    return f"{text}; its best is [{as_text(outcome.partner)}] at {outcome.score:.3f}"


class Obvious(LinkerTest):
    def check_case(self, name, case, matches):
        if matches is not None:
            self.skip_if_slow()
        tables = list(planted_tables(case, matches))
        outcomes = self.link(name, tables)
        if case.right:
            mistakes = list(wrongly_linked(outcomes, tables[1]))
        else:
            mistakes = list(wrongly_grouped(outcomes))
        if mistakes:
            self.fail(self.report(name, tables, mistakes))

    def report(self, name, tables, mistakes):
        headings = " against ".join(",".join(table.headings) for table in tables)
        lines = [f"{len(mistakes)} rows of {headings}, SD_LINK_SEED={SEED}"]
        messages = self.messages.splitlines()
        if len(tables) == 2:  # only a linked row shows its score
            best = {o.row: o for o in self.link(name, tables, "--min-score=0")}
            mistakes = [(why, o if o.partner else best[o.row]) for why, o in mistakes]
        lines += [*dict.fromkeys(describe(*m) for m in mistakes)][:MOST_SHOWN]
        return "\n".join(lines + messages)


def add_cases():
    for kind, cases in CASES.items():
        for number, case in enumerate(cases, 1):
            for setting, matches in SETTINGS.items():
                if case.filler or matches is None:
                    name = f"{kind}_{number}_{setting}"
                    add_test(Obvious, name, Obvious.check_case, name, case, matches)


if __name__ == "__main__":
    add_cases()
    main()
