"""amatch, ain, nearest, join and dedupe, against plain loops over the textbook distance."""

import collections
import csv
import itertools
import os
import random
from fractions import Fraction
from pathlib import Path

from tool import ToolTest, as_csv, is_sanitized, lines, main, osa, parse, random_words

OUI = Path("/usr/share/ieee-data/oui.csv")


def random_rows(seed, count):
    """A row's number, a value and a block; some values and blocks are empty."""
    draw = random.Random(seed)
    return [
        [
            str(number),
            word if draw.random() > 0.1 else "",
            draw.choice(["x", "x", "X", "y", ""]),
        ]
        for number, word in enumerate(random_words(seed, count))
    ]


LEFT, RIGHT = random_rows(1, 60), random_rows(2, 200)


def rank_key(a, b, by_similarity):
    return Fraction(osa(a, b), max(len(a), len(b)) if by_similarity else 1)


def matches(row, table, within, blocked):
    """Key, position and distance, in the order of the result."""
    by_similarity = within is BOUNDS["--min-similarity=0.7"]
    return sorted(
        (rank_key(row[1], entry[1], by_similarity), position, osa(row[1], entry[1]))
        for position, entry in enumerate(table)
        if row[1] and entry[1] and (not blocked or (row[2] and row[2] == entry[2]))
        if within(row[1], entry[1])
    )


def number_groups(items, pairs):
    """The connected components, numbered from 1 in order of appearance."""
    members = {item: frozenset([item]) for item in items}
    for a, b in pairs:
        merged = members[a] | members[b]
        members.update(dict.fromkeys(merged, merged))
    numbers = {}
    return [str(numbers.setdefault(members[item], len(numbers) + 1)) for item in items]


def pairs_one_edit_apart(names):
    """Two such names are equal once each has lost at most one letter."""
    sharing = collections.defaultdict(set)
    for name in names:
        for cut in range(len(name) + 1):
            sharing[name[:cut] + name[cut + 1 :]].add(name)
    pairs = {
        pair for near in sharing.values() for pair in itertools.combinations(near, 2)
    }
    return [pair for pair in pairs if osa(*pair) == 1]


BOUNDS = {
    "--max-dist=1": lambda a, b: osa(a, b) <= 1,
    "--method=osa:max=2": lambda a, b: osa(a, b) <= 2,
    "--min-similarity=0.7": lambda a, b: 1 - osa(a, b) / max(len(a), len(b)) >= 0.7,
}
KEEPS = {
    (): lambda found: found[:1],
    ("--top=3",): lambda found: found[:3],
    ("--ties",): lambda found: [match for match in found if match[0] == found[0][0]],
    ("--all",): lambda found: found,
}


class RandomTables(ToolTest):
    def rows(self, *args):
        warns = ["'X' is another spelling of 'x'"] if "-bzone" in args else ()
        return super().rows(*args, warns=warns)

    def setUp(self):
        super().setUp()
        self.write("l.csv", as_csv([["l", "name", "zone"], *LEFT]))
        self.write("r.tsv", as_csv([["r", "name", "zone"], *RIGHT], delimiter="\t"))

    def settings(self):
        for (bound, within), block in itertools.product(
            BOUNDS.items(), ([], ["-bzone"])
        ):
            yield ["-cname", bound, *block], within, bool(block)

    def test_join(self):
        for args, within, blocked in self.settings():
            found = [matches(row, RIGHT, within, blocked) for row in LEFT]
            for keep, kept in KEEPS.items():
                expected = [
                    [*row, *RIGHT[position], str(distance)]
                    for row, own in zip(LEFT, found)
                    for _, position, distance in kept(own)
                ]
                with self.subTest(args=args, keep=keep):
                    self.assertTrue(expected)
                    self.assertEqual(
                        self.rows("join", "l.csv", "r.tsv", *args, *keep)[1:], expected
                    )

    def test_lookups(self):
        for args, within, blocked in self.settings():
            found = [matches(row, RIGHT, within, blocked) for row in LEFT]
            for command, count in ((["amatch"], 1), (["nearest", "-k4"], 4)):
                expected = [["query", "index", "match", "distance"]]
                for row, own in zip(LEFT, found):
                    listed = [
                        [row[1], str(p + 1), RIGHT[p][1], str(d)]
                        for _, p, d in own[:count]
                    ]
                    expected += listed or [[row[1], "", "", ""]]
                with self.subTest(command, args=args):
                    self.assertEqual(
                        self.rows(*command, "l.csv", "r.tsv", *args), expected
                    )
            with self.subTest("ain", args=args):
                expected = [
                    [row[1], "true" if own else "false"]
                    for row, own in zip(LEFT, found)
                ]
                self.assertEqual(
                    self.rows("ain", "l.csv", "r.tsv", *args)[1:], expected
                )

    def test_dedupe(self):
        for args, within, blocked in self.settings():
            pairs = [
                (row[0], str(position))
                for row in LEFT
                for _, position, _ in matches(row, LEFT, within, blocked)
            ]
            groups = number_groups([row[0] for row in LEFT], pairs)
            expected = [[*row, group] for row, group in zip(LEFT, groups)]
            firsts = [expected[groups.index(group)] for group in dict.fromkeys(groups)]
            with self.subTest(args=args):
                self.assertEqual(self.rows("dedupe", "l.csv", *args)[1:], expected)
                self.assertEqual(
                    self.rows("dedupe", "l.csv", "--unique", *args)[1:], firsts
                )


class Join(ToolTest):
    def setUp(self):
        super().setUp()
        self.write("l.csv", "id,Name,distance\n1,alpha,far\n2,omega,near\n")
        self.write("r.csv", "name;firm\nbeta;B\nalpa;A\n")

    def join(self, *args, **options):
        return self.text("join", *args, "-fcsv", **options).splitlines()

    def test_names_that_clash(self):
        self.assertEqual(
            self.join("l.csv", "r.csv", "-cname", "-d1", "--similarity"),
            [
                "id,Name_left,distance,name_right,firm,distance_2,similarity",
                "1,alpha,far,alpa,A,1,0.8",
            ],
        )

    def test_unmatched_rows(self):
        left, right = "2,omega,near,,,", ",,,beta,B,"
        for side, rows in {
            "": [left],
            "=right": [right],
            "=both": [left, right],
        }.items():
            with self.subTest(side):
                found = self.join(
                    "l.csv", "r.csv", "-cname", "-d1", "--keep-unmatched" + side
                )
                self.assertEqual(found[2:], rows)

    def test_without_a_bound(self):
        found = self.join(
            "l.csv", "r.csv", "-cname", warns=["however far", "--max-dist"]
        )
        self.assertEqual(found[2], "2,omega,near,beta,B,3")
        self.refuses(
            ["join", "l.csv", "r.csv", "-cname", "--all"], 2, "--all needs --max-dist"
        )

    def test_options_for_one_side(self):
        self.write("r.csv", "бета,1\nalpa,1\n".encode("cp1251"))
        sides = ["--right-column=1", "--right-no-header", "--right-encoding=cp1251"]
        blocks = ["--left-block=id", "--right-block=2"]
        found = self.join("l.csv", "r.csv", *sides, *blocks, "-cname", "-dinf", "--all")
        self.assertEqual(found[1:], ["1,alpha,far,alpa,1,1", "1,alpha,far,бета,1,5"])

    def test_list_beside_a_table(self):
        self.write("l.txt", "alp, a\nbet, a\n")
        found = self.join("l.txt", "r.csv", "-cname", "-d2")
        self.assertEqual(found[:2], ["value,name,firm,distance", '"alp, a",alpa,A,2'])

    def test_every_block_column_must_agree(self):
        self.write("t.csv", "v,a,b\nx,1,23\nx,12,3\nx,1,23\nx,1,4\n")
        found = self.rows("dedupe", "t.csv", "-cv", "-ba", "-bb")
        self.assertEqual([row[3] for row in found[1:]], ["1", "2", "1", "3"])

    def test_empty_side(self):
        self.write("none.csv", "")
        for block in ([], ["-bname"]):
            args, warns = ["-cname", "-d1", *block], ["none.csv has no rows"]
            self.assertEqual(len(self.join("none.csv", "r.csv", *args, warns=warns)), 1)
            found = self.join(
                "l.csv", "none.csv", *args, "--keep-unmatched", warns=warns
            )
            self.assertEqual(found[1:], ["1,alpha,far,,", "2,omega,near,,"])

    def test_only_distance_0_by_default(self):
        self.assertEqual(
            self.rows("amatch", "-", "r.csv", "-cname", feed="beta\nbet\n")[1:],
            [["beta", "1", "beta", "0"], ["bet", "", "", ""]],
        )


class TextOptions(ToolTest):
    """Each query is within the bound of its entry only under the option."""

    CASES = (
        ("MOTÖRHEAD", "motorhead", ["--ignore=case,accents", "-d0"]),
        ("Smith, John", "John Smith", ["-mlv:ignore=punctuation+order,max=0"]),
        ("x👨\u200d👩\u200d👧", "xy", ["--unit=grapheme", "-d1"]),
        ("the red door", "the yellow door", ["--unit=word", "-d1"]),
        ("cat", "cst", ["-mosa:costs=qwerty", "-d0.9"]),
        ("B00K", "BOOK", ["-mlv:costs=ocr", "-d1.9"]),
        ("the red door", "the blue door", ["-msift4_general:tokens=words", "-d1"]),
    )

    def test_every_command_takes_them(self):
        for query, entry, options in self.CASES:
            self.write("q.csv", as_csv([["v", "b"], [query, 1]]))
            self.write("t.csv", as_csv([["v", "b"], ["zz zz zz zz zz", 1], [entry, 1]]))
            self.write("both.txt", lines([query, entry]))
            files = ["q.csv", "t.csv", "-cv", *options]
            with self.subTest(options):
                distance = self.text("distance", query, entry, *options).strip()
                self.assertNotEqual(distance, "inf")
                self.assertEqual(
                    self.rows("matrix", *files)[1], [query, "inf", distance]
                )
                for command in (["amatch"], ["nearest", "--all"], ["amatch", "-bb"]):
                    found = self.rows(*command, *files)
                    self.assertEqual(found[1:], [[query, "2", entry, distance]])
                found = self.rows("join", *files)
                self.assertEqual(found[1:], [[query, "1", entry, "1", distance]])
                found = self.rows("dedupe", "both.txt", *options)
                self.assertEqual(found[1:], [[query, "1"], [entry, "1"]])


class Scale(ToolTest):
    def test_blocks_with_more_matches_than_are_held_at_once(self):
        rows = [[number, "x", number % 2] for number in range(1100)]
        self.write("t.csv", as_csv([["n", "v", "b"], *rows]))
        found = self.text(
            "join", "t.csv", "t.csv", "-cv", "-bb", "-d0", "--all", "-fcsv"
        )
        expected = (
            f"{i},x,{i % 2},{j},x,{j % 2},0"
            for i in range(1100)
            for j in range(i % 2, 1100, 2)
        )
        self.assertTrue(found.partition("\n")[2] == lines(expected))

    def peak_kilobytes(self, *args):
        """The peak so far, read while the tool waits to write its last megabytes."""
        process = self.start(*args)
        for _ in range(64):
            self.assertEqual(len(process.stdout.read(1 << 20)), 1 << 20)
        status = Path(f"/proc/{process.pid}/status").read_text()
        process.stdout.close()
        self.assertEqual(process.wait(), 0)
        return int(status.partition("VmHWM:")[2].split()[0])

    def test_memory_does_not_follow_the_output(self):
        if is_sanitized() or not os.path.exists("/proc/self/status"):
            self.skipTest("the tool's memory is measured on Linux, without sanitizers")
        self.write("t.csv", "v,b\n" + "x,1\n" * 8000)
        join = ["join", "t.csv", "t.csv", "-cv", "-d0", "--all"]
        for args in (join, [*join, "-bb"], ["matrix", "t.csv", "-cv"]):
            with self.subTest(args):
                # Holding the 64 million results would take 500 MB or more.
                self.assertLess(self.peak_kilobytes(*args), 150_000)

    def test_organisations_in_the_ieee_registry(self):
        if not OUI.exists():
            self.skipTest("dedupe on oui.csv needs the package ieee-data")
        with OUI.open(newline="", encoding="utf-8") as file:
            registry = list(csv.reader(file))
        out = self.call("dedupe", str(OUI), "-c", "organization name", "-d1", "--raw")
        found = parse(out.decode())
        self.assertEqual([row[:3] for row in found], [row[:3] for row in registry])
        names = [row[2] for row in registry[1:]]
        expected = number_groups(names, pairs_one_edit_apart(set(names)))
        self.assertLess(int(max(expected, key=int)), len(set(names)) - 100)
        self.assertTrue([row[4] for row in found[1:]] == expected)


main()
