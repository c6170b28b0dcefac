"""The command link. How well it scores is for the library's tests to say."""

import itertools
import json
import re

from tool import (
    READS_XLSX,
    ROOT,
    WRITES_XLSX,
    ToolTest,
    as_csv,
    lines,
    main,
    parse,
    random_words,
)

GUIDE = ("invoices.csv", "suppliers.csv")
FIRMS = ["Quillmere Paper Ltd", "Tarnwick Logistics", "Vellacourt Glassworks"]
PEOPLE = """first,last,born
Maren,Oxlow,1970-03-04
Tobias,Brill,1983-11-20
Maren,Oxlow,1970-03-04
"""


class LinkTest(ToolTest):
    def setUp(self):
        super().setUp()
        for name in (*GUIDE, "accounts.xlsx"):
            self.write(name, (ROOT / "doc/data" / name).read_bytes())

    def link(self, *args):
        header, *rows = parse(self.call("link", *args).decode())
        self.header = header
        return [dict(zip(header, row)) for row in rows]

    def table(self, name, header, *columns):
        return self.write(name, as_csv([header.split(), *zip(*columns)]))

    def mistyped_tables(self):
        names = random_words(1, 300, "abcdefghijklmnop", (6, 12))
        mistyped = [name[: 3 + row % 8] + "x" for row, name in enumerate(names)]
        return (
            self.table("left.csv", "name", mistyped),
            self.table("right.csv", "name", names[:200]),
        )


class Output(LinkTest):
    def test_two_files_are_written_as_by_join(self):
        rows = self.link(*GUIDE)
        self.assertEqual(
            " ".join(self.header),
            "Invoice Name_left City_left Amount id name_right city_right score",
        )
        self.assertEqual(
            [row["id"] for row in rows], ["S1", "S2", "S3", "S4", "S5", "S1"]
        )
        self.assertTrue(all(0 < float(row["score"]) <= 1 for row in rows))

    def test_unmatched_rows_have_no_score(self):
        out = self.call("link", *GUIDE, "--keep-unmatched=both", "--explain", "-fjsonl")
        rows = [json.loads(line) for line in out.splitlines()]
        alone = [row for row in rows if row["score"] is None]
        self.assertEqual(
            [(row["Invoice"], row["id"], row["runner_up"]) for row in alone],
            [("1046", None, None), (None, "S6", None)],
        )

    def test_one_to_one(self):
        taken = [row["id"] for row in self.link(*GUIDE, "--one-to-one")]
        self.assertEqual(sorted(taken), ["S1", "S2", "S3", "S4", "S5"])

    def test_one_file_is_written_as_by_dedupe(self):
        args = ["invoices.csv", "-cname", "-ccity"]
        self.assertEqual([row["group"] for row in self.link(*args)], list("1234561"))
        self.assertEqual(self.header, ["Invoice", "Name", "City", "Amount", "group"])
        self.assertEqual(self.messages, "")
        self.assertEqual(len(self.link(*args, "--unique")), 6)

    def test_parts_add_up_to_the_score(self):
        rows = self.link(*GUIDE, "--explain")
        self.assertEqual(
            self.header[-4:], ["score", "Name_part", "City_part", "runner_up"]
        )
        for row in rows:
            score, name, city, runner_up = (float(row[key]) for key in self.header[-4:])
            self.assertAlmostEqual(name + city, score)
            self.assertLessEqual(runner_up, score)

    def test_a_group_is_explained_by_the_best_row(self):
        self.table("in.csv", "name city", [*FIRMS, FIRMS[0]], "ABBA")
        rows = self.link("in.csv", "--explain", "-bcity")
        self.assertEqual(
            self.header[2:], ["group", "best_row", "score", "name_part", "runner_up"]
        )
        self.assertEqual((rows[0]["best_row"], rows[3]["best_row"]), ("4", "1"))
        self.table("in.csv", "name city", FIRMS, "ABC")
        row = self.link("in.csv", "--explain", "-bcity")[0]
        self.assertEqual([row[key] for key in self.header[3:]], [""] * 4)

    def test_names_that_are_taken(self):
        self.table("a.csv", "name score group name_part", FIRMS, "xyz", "xyz", "xyz")
        self.table("b.csv", "name", FIRMS)
        self.link("a.csv", "b.csv")
        self.assertEqual(self.header[-1], "score_2")
        self.link("a.csv", "-cname", "--explain")
        self.assertEqual(
            self.header[4:],
            ["group_2", "best_row", "score_2", "name_part_2", "runner_up"],
        )

    def test_workbooks(self):
        if not (READS_XLSX and WRITES_XLSX):
            self.skipTest("it needs the libraries for workbooks")
        args = ["accounts.xlsx", "accounts.xlsx", "--left-sheet=1", "--right-sheet=2"]
        args += ["--keep-unmatched=both"]
        expected = self.link(*args)
        self.assertIn("(only in accounts.xlsx[Suppliers])", self.messages)
        self.call("link", *args, "-o", "out.xlsx")
        header, *rows = self.rows("find", "#", "out.xlsx", "-c1", "--invert", "--quiet")
        self.assertEqual(header[1:], self.header)
        self.assertEqual(len(rows), len(expected))
        for row, wanted in zip(rows, expected):
            self.assertEqual(row[1:], [*wanted.values()])

    def test_threads_change_nothing(self):
        args = ["link", *self.mistyped_tables(), "--explain"]
        self.assertEqual(self.call(*args, "-j1"), self.call(*args, "-j3"))


class Columns(LinkTest):
    def test_common_columns_are_named(self):
        self.link(*GUIDE)
        self.assertEqual(
            self.messages,
            "stringdist: compared 'Name', 'City'; left out 'Invoice', 'Amount' "
            "(only in invoices.csv), 'id' (only in suppliers.csv)\n",
        )
        self.text("link", *GUIDE, "--quiet")

    def test_row_numbers_are_left_out_unless_named(self):
        names, numbers = random_words(2, 30, "abcdefgh", (8, 9)), range(1, 31)
        self.table("a.csv", "row name", numbers, names)
        self.table("b.csv", "NAME Row", names[::-1], numbers)
        self.link("a.csv", "b.csv", "--explain")
        self.assertIn("compared 'name'; left out 'row' (row numbers)\n", self.messages)
        self.assertNotIn("row_part", self.header)
        self.link("a.csv", "b.csv", "--explain", "-crow", "-cname")
        self.assertIn("row_part", self.header)
        self.table("c.csv", "row", numbers)
        self.refuses(["link", "a.csv", "c.csv"], 2, "number", "with --column")

    def test_blocks_keep_rows_apart_and_are_not_compared(self):
        self.table("a.csv", "name town", FIRMS, ["Leeds", "York", "Lyon"])
        args = ["a.csv", "suppliers.csv", "--left-block=town", "--right-block=city"]
        self.assertEqual([row["id"] for row in self.link(*args)], ["S1", "S6"])
        self.link(*GUIDE, "-bcity")
        self.assertIn("compared 'Name'; left out 'Invoice', 'Amount' (", self.messages)

    def test_columns_of_different_names(self):
        self.table("a.csv", "firm town", FIRMS, ["Leeds", "Leeds", "Lyon"])
        args = ["a.csv", "suppliers.csv"]
        rows = self.link(*args)
        self.assertEqual([row["id"] for row in rows], ["S1", "S4", "S6"])
        self.assertEqual(
            self.messages,
            "stringdist: compared 'firm' with 'name', 'town' with 'city'; left out "
            "'id' (only in suppliers.csv)\n",
        )
        args += ["--left-column=firm", "--right-column=name"]
        args += ["--left-column=town", "--right-column=city"]
        self.assertEqual(self.link(*args), rows)

    def test_one_column_with_several(self):
        self.write("a.csv", "name,town\nAnn Lee,Leeds\nBob Ray,York\nCy Fox,York\n")
        self.write("b.csv", "last,town,first\nRay,York,Bob\nLee,Leeds,Ann\n")
        rows = self.link("a.csv", "b.csv")
        self.assertIn("compared 'name' with 'last+first', 'town'\n", self.messages)
        self.assertEqual([row["first"] for row in rows], ["Ann", "Bob"])
        self.link("b.csv", "a.csv", "--explain", "-btown")
        self.assertIn("compared 'last+first' with 'name'\n", self.messages)
        self.assertIn("last+first_part", self.header)

    def test_a_list_finds_its_column(self):
        self.write("list.txt", lines(FIRMS))
        rows = self.link("list.txt", "suppliers.csv")
        self.assertEqual([row["id"] for row in rows], ["S1", "S4", "S6"])
        self.assertIn("compared 'name'; left out 'id', 'city'", self.messages)

    def test_files_with_nothing_in_common(self):
        self.write("a.csv", "item,price\nOak desk,120\nBrass lamp,35\n")
        self.write("list.txt", "Oak desk\nBrass lamp\n")
        args = ["link", "a.csv", "suppliers.csv"]
        self.refuses(args, 2, "a.csv has 'item', 'price'", "--left-column")
        args = ["link", "list.txt", "suppliers.csv"]
        self.refuses(args, 2, "list.txt is read as a plain list", "by --column")

    def test_paired_headings_stay_text(self):
        self.table("a.csv", "firm town", FIRMS, ["Leeds", "York", "Lyon"])
        self.table("b.csv", "na\x1b[2Jme town", FIRMS, ["Leeds", "York", "Lyon"])
        self.link("a.csv", "b.csv")
        self.assertIn("'firm' with 'na\\x1b[2Jme'", self.messages)

    def test_single_columns_need_no_common_name(self):
        self.table("a.csv", "firm", FIRMS)
        self.table("b.csv", "name", FIRMS)
        self.write("list.txt", lines(FIRMS))
        self.assertEqual(len(self.link("a.csv", "b.csv")), 3)
        self.assertIn("compared 'firm' with 'name'\n", self.messages)
        self.assertEqual(len(self.link("list.txt", "b.csv")), 3)
        self.assertEqual(len(self.rows("link", "list.txt", "list.txt")), 4)

    def test_a_table_that_is_read_as_a_list(self):
        feed = (self.dir / "suppliers.csv").read_text(encoding="utf-8")
        self.text("link", "-", feed=feed, warns=["table with --input-format csv"])

    def test_most_columns(self):
        header = " ".join(f"c{number}" for number in range(65))
        self.table("in.csv", header, *[FIRMS] * 65)
        self.refuses(["link", "in.csv"], 2, "65 columns", "at most 64", "--column")
        self.refuses(["link", "in.csv", "-bc0"], 2, "64 columns", "at most 63")
        self.table("in.csv", header.removeprefix("c0 "), *[FIRMS] * 64)
        self.assertEqual(len(self.link("in.csv", "-v")), 3)
        self.assertIn("'c20' and 44 more\n", self.messages)

    def test_files_without_rows(self):
        for content in ("", "name,city\n"):
            self.write("none.csv", content)
            for files, count in (
                (["none.csv"], 0),
                (["none.csv", "none.csv"], 0),
                (["none.csv", "suppliers.csv", "--keep-unmatched=both"], 6),
                (["suppliers.csv", "none.csv", "--keep-unmatched", "-bcity"], 6),
            ):
                with self.subTest((content, files)):
                    self.assertEqual(len(self.link(*files, "-v", "--explain")), count)
                    self.assertIn("none.csv has no rows", self.messages)

    def test_flaws_count_only_in_common_columns(self):
        self.write("a.csv", 'name,note\nOxlow,"a"b\nFenn,"c"\n')
        self.text("link", "a.csv", "suppliers.csv", warns=["which is not compared"])
        self.refuses(["link", "a.csv"], 1, "a.csv:2")


class Report(LinkTest):
    def test_the_threshold_that_is_shown_gives_the_same_result(self):
        args = [*self.mistyped_tables(), "-v"]
        rows, report = self.link(*args), self.messages
        threshold = re.search(r"threshold: (--min-score \S+)", report)[1]
        self.assertEqual(self.link(*args, *threshold.split()), rows)

    def test_histogram_and_pairs_agree_with_the_scores(self):
        files = self.mistyped_tables()
        scores = sorted(
            float(row["score"]) for row in self.link(*files, "--min-score=0")
        )
        threshold = next(
            (low + high) / 2
            for low, high in itertools.pairwise(scores[2:])
            if high - low > 0.001
        )
        above = [score for score in scores if score > threshold]
        below = [score for score in scores if score < threshold]
        self.assertEqual(
            len(self.link(*files, f"--min-score={threshold:.6f}", "-v")), len(above)
        )
        _, weights, histogram, pairs, _ = self.messages.split("\n\n")
        self.assertRegex(weights, "\n  name  [a-z ]+  100%  █+$")
        bars = [
            re.findall(r"(?:to \S+|no candidate) +(\d+) *(.*)", part)
            for part in histogram.split("threshold")
        ]
        self.assertEqual(
            [sum(int(count) for count, _ in part) for part in bars],
            [len(above), 300 - len(above)],
        )
        for count, bar in bars[0] + bars[1]:
            self.assertEqual(bool(bar), count != "0")
        shown = re.findall(r"^  (\d\.\d+) ", pairs, re.MULTILINE)
        nearest = (below[-3:] + above[:3])[::-1]
        self.assertEqual(shown, [f"{score:.12f}"[:5] for score in nearest])

    def test_kinds(self):
        self.write("in.csv", PEOPLE)
        self.link("in.csv", "-v")
        kinds = dict(
            re.findall(r"^  (\w+) +([a-z ]+?) +\d+%", self.messages, re.MULTILINE)
        )
        self.assertEqual(kinds.keys(), {"first", "last", "born"})
        self.assertEqual(kinds["born"], "dates of birth")

    def test_largest_groups(self):
        firms = [FIRMS[0], *[FIRMS[1]] * 11, FIRMS[1].upper(), FIRMS[2], FIRMS[0]]
        self.link(self.table("in.csv", "name", firms), "-v")
        self.assertIn(
            "\nLargest groups, with some of their rows\n"
            "  12 rows  Tarnwick Logistics\n"
            "           TARNWICK LOGISTICS\n"
            "   2 rows  Quillmere Paper Ltd\n\n",
            self.messages,
        )
        for files in ([self.table("apart.csv", "name", FIRMS)], ["in.csv", "in.csv"]):
            self.link(*files, "-v")
            self.assertNotIn("Largest groups", self.messages)


main()
