"""--review and --labels. What the labels teach is for the library's tests to say."""

import datetime
import os
import time
import unittest

from linking import ANSWERS, FIRMS, LIST, NEW, LinkingTest
from tool import TIMEOUT, WRITES_XLSX, as_csv, main, parse, random_words
from workbook import needs_openpyxl, needs_reader, openpyxl

UNTAUGHT, TAUGHT = "12131425647", "12131423567"
needs_writer = unittest.skipUnless(
    WRITES_XLSX, "the tool is built to write no workbooks"
)


class Review(LinkingTest):
    def review(self, *args):
        self.result = self.call("link", *args, "--review", "review.csv")
        pairs = self.records(self.read_file("review.csv"), ",")
        self.assertTrue(pairs)
        return pairs

    def test_pairs_have_the_values_of_their_rows(self):
        pairs = self.review(LIST)
        self.assertEqual(self.header, self.load(ANSWERS)[0])
        self.assertEqual(self.result, self.call("link", LIST))
        names, *rows = self.load(LIST)
        for pair in pairs:
            self.assertEqual(pair["match"], "")
            self.assertTrue(0 <= float(pair["score"]) <= 1)
            for side in ("left", "right"):
                values = [pair[f"{name}_{side}"] for name in names]
                self.assertEqual(values, rows[int(pair[f"{side}_row"]) - 1])

    def test_each_file_names_its_columns_and_blocks(self):
        self.write("a.csv", "first,last,place\nMaren,Oxlowe,Leeds\nTobi,Brill,York\n")
        sides = ["--left-column=first+last", "--right-column=name"]
        self.review("a.csv", LIST, *sides, "--left-block=place", "--right-block=town")
        self.assertEqual(
            self.header[4:],
            ["first+last_left", "name_right", "place_left", "town_right"],
        )

    def test_row_numbers_are_left_out(self):
        self.review("invoices.csv")
        self.assertNotIn("Invoice_left", self.header)
        rows = self.load("review.csv")
        rows[1][0] = "no"
        self.link("invoices.csv", "--labels", self.store("answers.csv", rows))
        self.assertIn("read 1 label\n", self.messages)

    def test_at_most_fifty_pairs_and_none_twice(self):
        names = random_words(1, 400, "abcdefghijklmnop", (6, 12))
        self.store(
            "a.csv", [["name"], *([name[:4] + "x" + name[6:]] for name in names)]
        )
        self.store("b.csv", [["name"], *([name] for name in names[:300])])
        first = self.review("a.csv", "b.csv", "-v")
        self.assertIn("; 50 pairs to review in review.csv", self.messages)
        answered = [
            {**pair, "match": pair["left_row"] == pair["right_row"]} for pair in first
        ]
        self.store("one.csv", [self.header, *(pair.values() for pair in answered)])
        second = self.review("a.csv", "b.csv", "--labels=one.csv")
        rows = {(pair["left_row"], pair["right_row"]) for pair in first + second}
        self.assertEqual((len(first), len(rows)), (50, 50 + len(second)))

    def test_text_stays_text_and_comes_back(self):
        self.write("in.csv", "=name\n=Oxlow+Fenn\n=Oxlow+Fen\nTarnwick\n")
        pair = self.review("in.csv", "--raw")[0]
        self.assertEqual(pair["'=name_left"], "'=Oxlow+Fenn")
        self.store("no.csv", [self.header, {**pair, "match": "no"}.values()])
        self.assertEqual(self.groups("in.csv", "--labels=no.csv"), "123")
        self.assertIn("read 1 label\n", self.messages)

    def test_the_name_sets_the_format(self):
        for name, start in ("r.tsv", "match\t"), ("r.txt", "match,"), ("r", "match,"):
            self.call("link", LIST, "--review", name, "-fjsonl")
            self.assertTrue(self.read_file(name).startswith(start))
        self.call("link", LIST, "--review=r.csv", "--bom")
        self.assertTrue(self.read_file("r.csv").startswith("\ufeffmatch,"))
        out = self.call("link", LIST, "--review=-", "-o", "out.csv")
        self.assertEqual(out.decode(), self.read_file("r"))

    @needs_writer
    @needs_openpyxl
    def test_a_workbook_beside_another(self):
        self.write("in.csv", "name,code\n=Oxlow+Fenn,007\n=Oxlow+Fen,007\nTarn,1\n")
        self.call("link", "in.csv", "--review=r.xlsx", "-o", "out.xlsx")
        cells = openpyxl.load_workbook(self.dir / "r.xlsx").active[2]
        self.assertEqual(
            [(cell.value, cell.data_type) for cell in cells[2::2]],
            [(1, "n"), ("=Oxlow+Fenn", "s"), ("007", "s")],
        )
        self.assertEqual(
            openpyxl.load_workbook(self.dir / "out.xlsx").active.max_row, 4
        )

    def test_refusals(self):
        os.symlink(LIST, self.dir / "alias.csv")
        for options, status, part in (
            (f"--review {LIST}", 2, "which the review would replace"),
            ("--review alias.csv", 2, "which the review would replace"),
            (f"--review {ANSWERS} --labels {ANSWERS}", 2, "give --review another"),
            (f"-o {ANSWERS} --labels {ANSWERS}", 2, "give -o another"),
            ("--review r.csv -o ./r.csv", 2, "would both go to r.csv"),
            (f"--review {NEW} -o {NEW}", 2, "would both go to"),
            ("--review -", 2, "would both go to standard output"),
            ("--review r --save r", 2, "--save and --review would both"),
            ("--review r.jsonl", 2, "could not read r.jsonl back"),
            ("--review r.ods", 2, ".csv, .tsv or .xlsx"),
            ("--review a.csv --review b.csv", 2, "--review is given twice"),
            ("--review none/r.csv", 1, "cannot write none/r.csv"),
            (f"--review {NEW} -o out.csv -c age", 2, "no column 'age'"),
            ("--review /dev/full -o out.csv --save s", 1, "cannot write /dev/full"),
            (f"--review {NEW} -o /dev/full --save s", 1, "cannot write /dev/full"),
        ):
            with self.subTest(options):
                self.refuses_link(f"{LIST} {options}", status, part)

    def test_a_signal_leaves_nothing_behind(self):
        before = self.files()
        process = self.start("link", "-", "-oout.csv", "--review=r.csv", "--save=s")
        deadline = time.monotonic() + TIMEOUT
        while len(self.files()) < len(before) + 3:
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.01)
        process.terminate()
        process.communicate()
        self.assertEqual(self.files(), before)

    def test_a_reader_that_leaves_early_costs_no_file(self):
        reader, writer = os.pipe()
        os.close(reader)
        self.addCleanup(os.close, writer)
        self.call("link", LIST, "--review=r.csv", "--save=s", stdout=writer)
        self.assertGreater(len(self.load("r.csv")), 1)
        self.assertIn("Maren Oxlow", self.column("name_right", NEW, "--linker=s"))


class Labels(LinkingTest):
    def test_they_are_obeyed(self):
        self.assertEqual(self.groups(LIST), UNTAUGHT)
        self.assertEqual(self.groups(LIST, "--labels", ANSWERS), TAUGHT)
        self.assertIn("stringdist: read 3 labels\n", self.messages)

    def test_for_two_files(self):
        header = ["match", "Name_left", "name_right", "City_left", "city_right"]
        no = ["no", "Cafe Zibeline", "Café Zibeline", "Lyon", "Lyon"]
        yes = ["yes", "Hobbleby Dairy", "Tarnwick Logistics", "York", "Leeds"]
        rows = self.link(*FIRMS, "--labels", self.store("l.csv", [header, no, yes]))
        links = {row["Invoice"]: (row["id"], row["score"]) for row in rows}
        self.assertEqual(links["1046"], ("S4", "1"))
        self.assertNotIn("1045", links)

    def test_rounds_add_up(self):
        header, *rows = self.load(ANSWERS)
        self.store("1.csv", [header, *rows[:1]])
        self.store("2.csv", [header, *rows[1:]])
        self.assertEqual(self.groups(LIST, "--labels=1.csv", "--labels=2.csv"), TAUGHT)

    def test_a_label_that_fits_several_rows_is_named(self):
        self.write("l.csv", "match,name_left,name_right\nno,Emil Quayle,Emil Quayle\n")
        self.assertEqual(self.groups(LIST, "--labels=l.csv"), UNTAUGHT)
        self.assertIn(
            "l.csv:2: 'no' is not obeyed, since its values fit", self.messages
        )

    def test_a_no_between_two_styles_is_named(self):
        self.write("in.csv", "name\nGermany\ngermany\nGermany\nPeru\n")
        self.write("l.csv", "match,name_left,name_right\nno,Germany,germany\n")
        args = ["in.csv", "--labels=l.csv"]
        self.assertEqual(self.column("group", *args), ["1", "1", "1", "2"])
        self.assertIn("differ only in style", self.messages)
        self.assertEqual(
            self.column("group", *args, "-cname=osa"), ["1", "2", "1", "3"]
        )

    def test_labels_of_two_files_serve_their_stack(self):
        self.write("a.csv", "name,town\nAnn Lee,York\nBob Ray,Hull\nDee Fox,Leeds\n")
        self.write("b.csv", "Who,town\nAnn Lee,York\nBob Ray,Hull\nDee Gill,Bath\n")
        self.write(
            "l.csv",
            "match,name_left,Who_right,town_left,town_right\n"
            "yes,Dee Fox,Dee Gill,Leeds,Bath\n",
        )
        for files in ("a.csv", "b.csv"), ("b.csv", "a.csv"):
            counts = self.column("count", *files, "--labels=l.csv", "--merge")
            self.assertEqual(counts, ["2", "2", "2"])

    def test_equal_rows_are_no_surprise_among_spellings(self):
        self.write("in.csv", "country\n" + 60 * "Peru\n" + 30 * "Chile\n")
        self.link("in.csv")
        self.assertIn("most rows are equal", self.messages)
        self.link("in.csv", "-ccountry", "--canonical")
        self.assertNotIn("warning", self.messages)

    def test_the_user_is_told_what_was_read(self):
        self.link(NEW, "--labels", ANSWERS)
        self.assertIn("read 3 labels", self.messages)
        self.assertIn(
            ":2: 'no' and 2 more are about rows that are not in", self.messages
        )
        self.link(LIST, "--review=blank.csv")
        self.assertEqual(self.groups(LIST, "--labels=blank.csv", "-v"), UNTAUGHT)
        self.assertIn("warning: --labels gave no answer", self.messages)
        self.assertNotIn("precision", self.messages)
        self.link(LIST, "--labels", ANSWERS, "-v")
        self.assertRegex(self.messages, r"precision +(\d+%|none) .*\n  recall +\d+% ")
        self.assertIn("hardest", self.messages)
        self.text("link", LIST, "--labels", ANSWERS, "--quiet")

    def test_the_options_of_the_inputs_do_not_apply(self):
        text = "Customers\n" + self.read_file(LIST).replace(",", "|")
        self.write("in.txt", text.encode("utf-16-le"))
        options = ["--skip=1", "--delimiter=|", "--encoding=utf-16le", "--missing=no"]
        self.assertEqual(self.groups("in.txt", *options, "--labels", ANSWERS), TAUGHT)

    def test_encodings(self):
        for name, encoding, options, warns in (
            ("Müller", "utf-8-sig", [], False),
            ("Müller", "utf-16", [], False),
            ("Müller", "cp1252", [], True),
            ("Мюллер", "cp1251", ["--labels-encoding=cp1251"], False),
        ):
            with self.subTest(encoding):
                self.write("in.txt", f"Anna {name}\nAnne {name}\n")
                text = f"match\tvalue_left\tvalue_right\r\nno\tAnna {name}\tAnne {name}\r\n"
                self.write("l.txt", text.encode(encoding))
                self.assertEqual(
                    self.groups("in.txt", "--labels=l.txt", *options), "12"
                )
                self.assertIn("read 1 label\n", self.messages)
                self.assertEqual("--labels-encoding" in self.messages, warns)

    def test_a_contradiction_names_both_lines(self):
        header, first, *_ = self.load(ANSWERS)
        self.store("again.csv", [header, [], ["Ja", *first[1:]]])
        self.link(LIST, "--labels", ANSWERS, "--labels=again.csv")
        self.assertRegex(
            self.messages, rf"warning: again.csv:3: 'Ja' .* 'no' in {ANSWERS}:2; "
        )
        self.link(LIST, "--labels", ANSWERS, "--block=street")
        self.assertRegex(self.messages, rf"warning: {ANSWERS}:5: 'yes' .* block")

    def test_refusals(self):
        header, first, *rest = self.load(ANSWERS)
        self.store("word.csv", [header, *rest, ["yess", *first[1:]]])
        self.write("other.csv", "match,firm_left,firm_right\nyes,a,b\n")
        self.write("quote.csv", 'match,name_left,name_right\nyes,"a"b,c\nno,"d",e\n')
        for options, status, *parts in (
            (f"--labels {ANSWERS} --labels word.csv", 1, "word.csv:5", "'yess'"),
            (f"--labels {NEW}", 1, f"{NEW} has no column 'match'"),
            ("--labels other.csv", 1, "other.csv has none", "name_left"),
            ("--labels quote.csv", 1, "quote.csv:2", "--labels-no-quotes"),
            ("--labels none.csv", 1, "cannot open none.csv"),
            ("--labels - --labels -", 2, "only once"),
            ("--labels-sheet 2", 2, "but there is none"),
            (f"--labels {ANSWERS} --labels-sheet 2", 2, "is no workbook"),
        ):
            with self.subTest(options):
                line = f"{LIST} -o out.csv --review r.csv --save s {options}"
                self.refuses_link(line, status, *parts)
        self.refuses(["dedupe", LIST, "--labels-skip=1"], 2, "no option --labels-skip")


class Spreadsheet(LinkingTest):
    """The review is opened, answered, sorted and saved, and the list is sorted too."""

    PEOPLE = (
        ("name", "zip", "born", "card", "due"),
        ("Maren Oxlow", "02139", "1970-03-04", "1234567890123456", "12.50"),
        ("Maren Oxlowe", "02139", "1970-03-04", "1234567890123456", "12.50"),
        ("Tobias Brill", "00501", "1983-11-20", "9876543210987654", "7.00"),
        ("Tobi Brill", "00501", "1983-11-20", "9876543210987654", "7.00"),
        ("Dora Fenn", "43011", "1991-06-02", "5550001112223334", "0.30"),
    )

    def check(self, save, rewrites):
        self.store("in.csv", self.PEOPLE)
        self.assertEqual(self.groups("in.csv", "--review=review.csv"), "11223")
        header, *pairs = self.load("review.csv")
        self.assertGreaterEqual(len(pairs), 2)
        changes = [rewrites[name.partition("_")[0]] for name in header[4:]]
        rows = [
            [
                False,
                *pair[1:4],
                *(change(cell) for change, cell in zip(changes, pair[4:])),
            ]
            for pair in sorted(pairs, key=lambda pair: pair[4], reverse=True)
        ]
        self.store("in.csv", [self.PEOPLE[0], *self.PEOPLE[:0:-1]])
        self.assertEqual(
            self.groups("in.csv", "--labels", save([header, *rows])), "12345"
        )
        self.assertIn(f"read {len(rows)} labels\n", self.messages)

    def test_csv(self):
        def save(rows):
            text = as_csv(rows, delimiter=delimiter, lineterminator="\r\n")
            return self.write("saved.csv", "\ufeff" + text.replace("False", "FALSE"))

        def rewrites(date, point):
            return {
                "name": str,
                "zip": int,
                "born": lambda cell: date.format(datetime.date.fromisoformat(cell)),
                "card": lambda cell: f"{int(cell):.5E}".replace(".", point),
                "due": lambda cell: f"{float(cell):g}".replace(".", point),
            }

        for delimiter, date, point in (
            (",", "{0.month}/{0.day}/{0.year}", "."),
            (",", "{0:%d/%m/%y}", "."),
            (";", "{0:%d.%m.%Y}", ","),
        ):
            with self.subTest(date):
                self.check(save, rewrites(date, point))

    @needs_reader
    @needs_openpyxl
    def test_workbook(self):
        def save(rows):
            book = openpyxl.Workbook()
            for row in rows:
                book.active.append(row)
            book.save(self.dir / "saved.xlsx")
            return "saved.xlsx"

        rewrites = {"name": str, "zip": int, "due": float}
        rewrites["born"] = datetime.datetime.fromisoformat
        rewrites["card"] = lambda cell: int(cell[:15] + "0")
        self.check(save, rewrites)

    @needs_reader
    @needs_openpyxl
    def test_number_cells_of_an_input_are_found_again(self):
        book = openpyxl.Workbook()
        for row in (
            ("name", "due"),
            ("Ann Lee", 1.234),
            ("Anne Lee", 1.234),
            ("Bo", 7.5),
        ):
            book.active.append(row)
        book.save(self.dir / "in.xlsx")
        args = ["in.xlsx", "-cname", "-cdue=number"]
        self.assertEqual(self.groups(*args, "--review=r.csv"), "112")
        header, pair, *_ = parse(self.read_file("r.csv"), ",")
        self.assertEqual(pair[-2:], ["1.234", "1.234"])
        self.store("r.csv", [header, ["no", *pair[1:]]])
        self.assertEqual(self.groups(*args, "--labels=r.csv"), "123")
        self.assertIn("read 1 label\n", self.messages)


main()
