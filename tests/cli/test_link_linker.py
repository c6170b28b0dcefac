"""--save, --linker and --top."""

import datetime
import os
import zlib

from linking import ANSWERS, FIRMS, LIST, NEW, LinkingTest
from tool import lines, main
from workbook import WorkbookTest, needs_openpyxl, needs_reader

SAVED = ("--linker", "saved")
IDS = ["S1", "S2", "S3", "S4", "S5", "S1"]


class Saving(LinkingTest):
    def kept(self, *args):
        """The names of the rows that a linker holds."""
        self.call("link", *args, "--save=saved")
        self.write("none.csv", "")
        return self.column("name", "none.csv", *SAVED, "--keep-unmatched=right")

    def test_the_result_is_the_same_with_it(self):
        for args in (FIRMS, (*FIRMS, "--one-to-one"), (LIST, "--merge")):
            plain, messages = self.call("link", *args), self.messages
            self.assertEqual(self.call("link", *args, "--save=saved"), plain)
            self.assertEqual(self.messages, messages)

    def test_it_holds_the_rows_that_were_written(self):
        header, *rows = self.load(LIST)
        self.store("in.csv", [header, rows[2], *rows[:2], *rows[3:]])
        self.assertEqual(self.kept(NEW, LIST), [row[0] for row in rows])
        for args in [], ["--canonical"], ["--unique"], ["--merge"], [NEW, "--merge"]:
            with self.subTest(args):
                kept = self.kept("in.csv", *args)
                self.assertEqual(kept, self.column("name", "in.csv", *args))
                self.assertEqual(kept[0].isupper(), "--merge" not in args)

    def test_it_keeps_the_threshold_the_bounds_and_the_labels(self):
        self.call("link", *FIRMS, "--save=saved", "--min-score=1")
        self.assertEqual(self.column("id", FIRMS[0], *SAVED), ["S1", "S5"])
        self.assertEqual(self.column("id", FIRMS[0], *SAVED, "--min-score=0.5"), IDS)
        self.call("link", FIRMS[0], *SAVED, "--min-score=0.5", "--save=saved")
        self.assertEqual(self.column("id", FIRMS[0], *SAVED), IDS)
        self.call("link", *FIRMS, "--save=saved", "-cname=osa:max=1", "-ccity")
        self.assertEqual(self.column("Invoice", FIRMS[0], *SAVED), ["1045", "1047"])
        self.call("link", LIST, "--labels", ANSWERS, "--save=saved")
        rows = self.link(LIST, *SAVED, "--top=2", "--min-score=1")
        pairs = [(row["name_left"], row["name_right"]) for row in rows]
        self.assertIn(("Dora Fenn", "Dora Hobbleby"), pairs)

    def test_a_label_outlasts_the_merging_of_its_rows(self):
        self.write(
            "in.csv", "land\nGermany\nGermny\nGermany\nAlemania\nPeru\nTyskland\n"
        )
        self.write(
            "l.csv",
            "match,land_left,land_right\nyes,Germny,Alemania\ny,Tyskland,Alemania\n",
        )
        self.call("link", "in.csv", "--labels=l.csv", "--merge", "--save=saved")
        self.write("new.csv", "land\nTyskland\nAlemania\n")
        self.assertEqual(self.column("land_right", "new.csv", *SAVED), 2 * ["Germany"])

    def test_a_merged_list_is_not_compared_by_its_count(self):
        self.call("link", LIST, "--merge", "-o", "merged.csv")
        self.call("link", "merged.csv", "--save=saved")
        self.assertEqual(self.column("count", NEW, *SAVED), ["3", "1"])

    def test_dates_in_another_order_get_a_warning(self):
        self.write("a.csv", "name,born\nAnn Lee,25/03/1980\nBob Ray,02/11/1966\n")
        self.write("b.csv", "name,born\nAnn Lee,03/25/1980\nBob Ray,11/02/1966\n")
        self.call("link", "a.csv", "--save=saved")
        self.call("link", "a.csv", *SAVED)
        self.assertNotIn("warning", self.messages)
        self.call("link", "b.csv", *SAVED)
        self.assertIn("'born' has values with the month first, but", self.messages)

    def test_a_linker_in_place_of_a_table_is_recognised(self):
        self.call("link", LIST, "--save=saved")
        self.refuses(["link", NEW, "saved"], 1, "a saved linker")

    def test_a_linker_is_taught_in_place(self):
        self.call("link", *FIRMS, "--save=saved")
        self.call("link", FIRMS[0], *SAVED, "--review=r.csv")
        header, pair, *_ = self.load("r.csv")
        self.assertEqual(header[4:6], ["Name_left", "name_right"])
        args = [FIRMS[0], *SAVED, "--keep-unmatched"]
        for answer in ("no", "yes", "no"):
            self.store("r.csv", [header, [answer, *pair[1:]]])
            before = self.files()["saved"]
            taught = self.link(*args, "--labels=r.csv")
            self.assertEqual(self.files()["saved"], before)
            self.assertEqual(self.link(*args, "--labels=r.csv", "--save=saved"), taught)
            self.assertIn("read 1 label", self.messages)
            self.assertEqual(self.link(*args), taught)
            linked = taught[int(pair[2]) - 1]["id"] == f"S{pair[3]}"
            self.assertEqual(linked, answer == "yes")

    def test_it_is_not_for_a_terminal(self):
        for descriptor in (terminal := os.openpty()):
            self.addCleanup(os.close, descriptor)
        line = f"{LIST} --save - -o out.csv"
        self.refuses_link(line, 2, "not for a terminal", stdout=terminal[1])

    def test_refusals(self):
        self.call("link", *FIRMS, "--save=saved")
        self.write("list", "Oxlow\nFenn\n")
        for line, status, part in (
            ("list --save list", 2, "which the linker would replace"),
            (f"{LIST} --save out.csv", 2, "-o out.csv writes the result"),
            (f"{LIST} --save s -o s", 2, "--save and the result would both"),
            (f"{LIST} --save none/s", 1, "cannot write none/s"),
            (f"{LIST} --save /dev/full -o out.csv", 1, "cannot write /dev/full"),
            (f"{LIST} --save saved -c age", 2, "no column 'age'"),
            ("invoices.csv --linker saved -o saved", 2, "the result would replace"),
            ("invoices.csv --linker saved --review saved", 2, "review would replace"),
            ("invoices.csv --linker saved --save saved --labels list", 1, "'match'"),
        ):
            with self.subTest(line):
                self.refuses_link(line, status, part)


class Linking(LinkingTest):
    def setUp(self):
        super().setUp()
        self.call("link", *FIRMS, "--save=saved")

    def test_it_is_laid_out_as_for_two_files(self):
        def without_scores(rows):
            return [[*row.items()][:7] for row in rows], self.header

        for options in [], ["--explain", "--keep-unmatched=both"], ["--top=1"]:
            with self.subTest(options):
                options = [*options, "--min-score=0.5"]
                self.assertEqual(
                    without_scores(self.link(FIRMS[0], *SAVED, *options)),
                    without_scores(self.link(*FIRMS, *options)),
                )

    def test_the_messages(self):
        self.link(FIRMS[0], *SAVED, "-v")
        self.assertIn(
            "compared 'Name', 'City'; left out 'Invoice', 'Amount' (not compared by saved)",
            self.messages,
        )
        self.assertRegex(self.messages, "Tarnwik Logistcs .*\n +Tarnwick Logistics")

    def test_joined_columns_of_one_name_are_named_once(self):
        self.call("link", LIST, "-cstreet+town", "--save=saved")
        self.link(NEW, *SAVED)
        self.assertIn("compared 'street+town'; left out", self.messages)

    def test_a_row_alone_gets_the_same(self):
        self.call("link", LIST, "--merge", "--save=saved")
        options = [*SAVED, "--explain", "--keep-unmatched"]
        header, *rows = self.load(LIST) + self.load(NEW)[1:]
        together = self.link(self.store("all.csv", [header, *rows]), *options)
        for row, expected in zip(rows, together, strict=True):
            alone = self.link(self.store("one.csv", [header, row]), *options)
            self.assertEqual(alone, [expected])

    def test_columns_are_found_by_either_name(self):
        self.write("a.csv", "first,last,place\nMaren,Oxlow,Leeds\nTobias,Brill,York\n")
        sides = ["--left-column=first+last", "--right-column=name"]
        sides += ["--left-block=place", "--right-block=town"]
        self.call("link", "a.csv", LIST, *sides, "--save=saved")
        for text, *options in (
            ("PLACE, Last ,first\nDurham,Brannholt,Faye",),
            ("town,name\nDurham,Faye Brannholt",),
            ("place,name\nDurham,Faye Brannholt",),
            ("a,b,c\nDurham,Brannholt,Faye", "-cc+b", "-ba"),
            ("a,town\nFaye Brannholt,Durham", "--left-column=a"),
            ("first,last,c\nFaye,Brannholt,Durham", "--left-block=c"),
            ("Durham,Faye Brannholt", "--no-header", "-c2", "-b1"),
        ):
            with self.subTest(text):
                found = self.column("street", "-", *SAVED, *options, feed=text)
                self.assertEqual(found, ["9 Abbey Walk"])

    def test_names_that_the_two_files_use_crosswise(self):
        self.write("a.csv", "name,firm\nLeeds,Tarnwick Logistics\n")
        sides = ["--left-column=name", "--right-column=city"]
        sides += ["--left-column=firm", "--right-column=name"]
        self.call("link", "a.csv", FIRMS[1], *sides, "--save=saved")
        self.assertEqual(self.column("id", "a.csv", *SAVED), ["S4"])
        self.assertEqual(self.column("score", FIRMS[1], *SAVED), ["1"] * 6)

    def test_row_numbers_are_not_needed(self):
        self.call("link", FIRMS[0], "--save=saved")
        self.write("new.csv", "name,city,amount\nHobbleby Dairy,York,\n")
        self.assertEqual(self.column("Invoice", "new.csv", *SAVED), ["1046"])
        by_number = ["-c1", "-c2", "-c3", "--explain"]
        self.assertEqual(
            self.column("Invoice", "new.csv", *SAVED, *by_number), ["1046"]
        )

    def test_one_column_needs_no_common_name(self):
        self.write("list.txt", lines(["Quillmere Paper", "Tarnwick Logistics"]))
        self.call("link", "list.txt", "--save=saved")
        rows = self.link("-", *SAVED, feed="value\nTarnwik Logistics\n")
        self.assertEqual([row["value_right"] for row in rows], ["Tarnwick Logistics"])
        self.refuses_link("suppliers.csv --linker saved", 2, "a --column for 'value'")
        self.assertEqual(self.column("id", FIRMS[1], *SAVED, "-cname"), ["S1", "S4"])
        self.call("link", FIRMS[1], "-cname", "--save=saved")
        self.assertEqual(self.column("id", "list.txt", *SAVED), ["S1", "S4"])

    def test_a_warning_names_the_line(self):
        self.write("a.csv", "name,due\nAnn Lee,5\nBo Ray,7\n")
        self.call("link", "a.csv", "-cname", "-cdue=number:max=1", "--save=saved")
        self.write("b.csv", "due,name\n5,Ann Lee\n\nsoon,Bo Ray\n")
        self.assertEqual(self.column("name_right", "b.csv", *SAVED), ["Ann Lee"])
        self.assertIn("b.csv:4: 'soon'", self.messages)

    def test_refusals(self):
        self.write("town.csv", "name,town\nTarnwick Logistics,Leeds\n")
        self.write("list.txt", "Tarnwick Logistics\n")
        for line, *parts in (
            ("town.csv", "no column 'City' or 'city'", "in this order: 'Name', 'City'"),
            ("list.txt", "no column 'Name' or 'name', which saved needs"),
            ("town.csv -c name", "is given 1 time, but saved needs 2"),
            ("town.csv -c name=jw -c town", "leave the spec out of 'name=jw'"),
            ("invoices.csv -b city", "was saved without --block"),
            ("invoices.csv --one-to-one", "without regard to the others"),
            ("invoices.csv --merge", "--merge is for groups"),
            ("invoices.csv --canonical", "--canonical is for groups"),
            ("invoices.csv --unique", "--unique is for groups"),
            ("invoices.csv suppliers.csv", "one file of new rows"),
            ("invoices.csv --right-column name", "--right- options do not go"),
            ("invoices.csv --linker other", "--linker is given twice"),
        ):
            with self.subTest(line):
                self.refuses_link(f"{line} --linker saved", 2, *parts)

    def test_a_file_that_is_no_whole_linker(self):
        whole = self.files()["saved"]
        middle = len(whole) // 2
        newer = whole[:8] + (99).to_bytes(4, "little") + whole[12:-4]
        for content, cause in (
            (newer + zlib.crc32(newer).to_bytes(4, "little"), "newer release"),
            (b"", "linker"),
            (b"name,city\n" * 20, "linker"),
            (whole[:middle], "damaged"),
            (
                whole[:middle] + bytes([whole[middle] ^ 1]) + whole[middle + 1 :],
                "damaged",
            ),
        ):
            self.write("bad", content)
            self.refuses_link("invoices.csv --linker bad -o out.csv", 1, "bad", cause)
        self.refuses_link("invoices.csv --linker none", 1, "cannot read none: No such")
        self.refuses_link("invoices.csv --linker .", 1, "cannot read .: Is a directory")

    def test_from_standard_input(self):
        with open(self.dir / "saved", "rb") as saved:
            process = self.start("link", FIRMS[0], "--linker=-", stdin=saved)
            out = process.communicate()[0]
        self.assertEqual(out, self.call("link", FIRMS[0], *SAVED))


@needs_reader
@needs_openpyxl
class Workbooks(WorkbookTest):
    def test_a_time_in_another_row_changes_nothing(self):
        self.write("days.csv", "name,day\nAnn Lee,2024-03-18\nBo Ray,2024-05-01\n")
        self.call("link", "days.csv", "-bday", "--save=saved")
        rows = [
            ["name", "day"],
            ["Anne Lee", datetime.datetime.fromisoformat("2024-03-18")],
        ]
        self.save("one.xlsx", Sheet=rows)
        self.save(
            "two.xlsx",
            Sheet=[*rows, ["Cy", datetime.datetime.fromisoformat("2024-01-02 09:30")]],
        )
        alone = self.call("link", "one.xlsx", *SAVED)
        self.assertIn(b"Ann Lee", alone)
        self.assertEqual(self.call("link", "two.xlsx", *SAVED), alone)


class Top(LinkingTest):
    def test_candidates_come_best_first_however_poor(self):
        rows = self.link(NEW, LIST, "--top=3", "--explain")
        scores = {}
        for row in rows:
            scores.setdefault(row["name_left"], []).append(float(row["score"]))
            parts = [float(row[name]) for name in row if name.endswith("_part")]
            self.assertAlmostEqual(sum(parts), float(row["score"]))
        self.assertEqual(max(map(len, scores.values())), 3)
        self.assertLess(min(map(min, scores.values())), 0.1)
        for found in scores.values():
            self.assertEqual(found, sorted(found, reverse=True))
        self.assertEqual(
            {row["name_right"].title() for row in rows[:3]}, {"Maren Oxlow"}
        )

    def test_a_threshold_holds_only_if_it_is_given(self):
        args = [*FIRMS, "--top=2", "--min-score=0.5"]
        self.assertEqual(self.column("id", *args, "-v"), IDS)
        self.assertIn("6 candidates for 6 rows, and 1 without one", self.messages)
        self.assertEqual(
            self.column("id", *args, "--keep-unmatched=both"),
            [*IDS[:5], "", "S1", "S6"],
        )

    def test_refusals(self):
        for line, part in (
            (LIST, "--explain adds each row's best other row"),
            (f"{LIST} {NEW} {NEW}", "the rows of three or more are put into groups"),
            (f"{LIST} {NEW} --merge", "--merge puts their rows into groups"),
            (f"{LIST} {NEW} --one-to-one", "--one-to-one allows it one match"),
        ):
            with self.subTest(line):
                self.refuses_link(f"{line} --top 2", 2, part)


main()
