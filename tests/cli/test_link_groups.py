"""--merge and --canonical, also in dedupe, and the groups of several files."""

import datetime
import json

from linking import LIST, NEW, LinkingTest
from tool import main, parse
from workbook import WorkbookTest, needs_openpyxl, needs_reader

TOWNS = """id,town,note,count
1,leeds,,a
2,York,NA,b
3,Leeds,NA,c
4,Leeds,=old,d
5,york, ,e
6,LEEDS,new,d
"""
FILES = {
    "shop.csv": "name,town,spent\nMaren Oxlow,Leeds,12\nTobias Brill,York,7\n",
    "fair.csv": "Town;Name\nSalford;Dora Fenn\nLeeds;Maren Oxlowe\nYork;Tobias Brill\n",
    "web.csv": "customer,town\nMaren Oxlow,Leeds\nDora Fenn,Salford\nEmil Quayle,Bath\n",
}
STACK = " ".join(FILES)


class Finishing(LinkingTest):
    def both(self, *options):
        """What dedupe writes, which link must write too."""
        args = [self.write("in.csv", TOWNS), "-ctown", "--quiet", *options]
        rows = self.rows("dedupe", *args, "-icase")
        self.assertEqual(self.rows("link", *args), rows)
        return rows

    def test_merge_takes_the_commonest_value_and_the_first_in_a_tie(self):
        self.assertEqual(
            self.both("--merge", "--missing=NA"),
            [
                ["id", "town", "note", "count", "count_2"],
                ["1", "Leeds", "'=old", "d", "4"],
                ["2", "York", "NA", "b", "2"],
            ],
        )
        self.assertEqual(self.both("--merge")[1][2], "NA")

    def test_canonical_keeps_every_row(self):
        header, *rows = self.both("--canonical")
        self.assertEqual(header[4:], ["group", "town_canonical"])
        self.assertEqual(
            [row[1] for row in rows], [row[1] for row in parse(TOWNS, ",")[1:]]
        )
        self.assertEqual("".join(row[5][0] for row in rows), "LYLLYL")
        self.assertEqual({row[5] for row in rows}, {"Leeds", "York"})

    def test_canonical_columns(self):
        self.write("in.csv", "a,b,c,a_canonical\nAnn,Lee,x,\nAnn,Lea,x,\nAnn,Lee,x,\n")
        args = ["dedupe", "in.csv", "-d1", "--canonical"]
        header, _, row, _ = self.rows(*args, "-ca+b", "-ca", "-ca=lv", "-bc")
        self.assertEqual(header[4:], ["group", "a+b_canonical", "a_canonical_2"])
        self.assertEqual(row[4:], ["1", "Ann Lee", "Ann"])
        self.link("invoices.csv", "--canonical", "--explain")
        self.assertEqual(
            " ".join(self.header[4:9]),
            "group Name_canonical City_canonical Amount_canonical best_row",
        )

    def test_json_has_a_number_and_nulls(self):
        self.write("in.csv", "name,note\nAnn,\nAnn,\n")
        out = self.text("dedupe", "in.csv", "-cname", "--merge", "-fjsonl")
        self.assertEqual(json.loads(out), {"name": "Ann", "note": None, "count": 2})

    def test_files_without_rows(self):
        for content in ("", "name\n"):
            self.write("none.csv", content)
            for option in ("--merge", "--canonical"):
                for count in (1, 2, 3):
                    self.assertEqual(self.link(*["none.csv"] * count, option), [])
                self.assertEqual(len(self.link("none.csv", NEW, option, "-btown")), 3)

    def test_refusals(self):
        for options in ("--merge -u", "--canonical -u", "--merge --canonical"):
            self.refuses_link(f"{LIST} {options}", 2, "give only one of --unique")
            self.refuses(["dedupe", LIST, *options.split()], 2, "give only one of")
        self.refuses_link(f"{LIST} --merge --explain", 2, "--canonical keeps them")


class Stacks(LinkingTest):
    def setUp(self):
        super().setUp()
        for name, content in FILES.items():
            self.write(name, content)

    def test_rows_are_grouped_across_the_files(self):
        rows = self.link(*FILES)
        self.assertEqual(self.header, ["name", "town", "spent", "source", "group"])
        self.assertEqual("".join(row["group"] for row in rows), "12312134")
        self.assertEqual(
            [*rows[3].values()], ["Maren Oxlowe", "Leeds", "", "fair.csv", "1"]
        )
        self.assertEqual(
            self.messages,
            "stringdist: web.csv: stacked 'customer' with 'name'\n"
            "stringdist: compared 'name', 'town'; left out 'spent' (only in one file)\n",
        )
        self.assertEqual(self.groups(*FILES, "--unique"), "1234")
        self.assertEqual(self.groups(*FILES, "-cname", "-btown"), "12312134")
        self.assertEqual(self.groups(*FILES, "-btown", "-v"), "12312134")
        self.assertIn("compared 'name'; left out 'spent'", self.messages)

    def test_a_merged_row_lists_its_files(self):
        rows = self.link(*FILES, "--merge")
        self.assertEqual(
            [*rows[0].values()],
            ["Maren Oxlow", "Leeds", "12", "shop.csv, fair.csv, web.csv", "3"],
        )
        self.assertEqual(
            self.column("source", LIST, NEW, "--merge")[:2], [f"{LIST}, {NEW}", LIST]
        )

    def test_two_files_keep_their_own_options(self):
        self.write("b.txt", "name|town|spent\n" + "Tobias Brill|York|none\n" * 2)
        args = ["shop.csv", "b.txt", "--right-delimiter=|", "--right-missing=none"]
        self.assertEqual(self.column("spent", *args, "--merge"), ["12", "7"])
        args += ["-cname", "-cspent", "--canonical"]
        self.assertEqual(self.column("spent_canonical", *args)[3], "7")

    def test_one_to_one(self):
        self.write("web.csv", FILES["web.csv"] + "Maren Oxlow,Leeds\n")
        self.assertEqual(self.groups(*FILES), "123121341")
        self.assertEqual(self.groups(*FILES, "--one-to-one"), "123121345")

    def test_a_name_in_one_column_or_in_two(self):
        self.write("web.csv", "first,last,town\nMaren,Oxlow,Leeds\nDora,Fenn,Salford\n")
        self.assertEqual(self.groups(*FILES), "1231213")
        self.assertIn("compared 'name+first+last', 'town'", self.messages)

    def test_plain_lists(self):
        self.write("a.txt", "Tobias Brill\nMaren Oxlow\n")
        self.assertEqual(self.groups("a.txt", "a.txt", "a.txt"), "121212")
        self.assertEqual(self.groups("a.txt", "shop.csv", "--canonical"), "1221")
        self.assertEqual(self.header[0], "name")

    def test_a_review_counts_through_the_files(self):
        names = self.column("name", *FILES, "--review=r.csv")
        header, *pairs = self.load("r.csv")
        pair = next(pair for pair in pairs if "Maren Oxlowe" in pair)
        self.assertEqual([names[int(row) - 1] for row in pair[2:4]], pair[4:6])
        self.store("r.csv", [header, ["no", *pair[1:]]])
        groups = self.groups(*FILES, "--labels=r.csv")
        self.assertNotEqual(groups[0], groups[3])

    def test_messages_name_the_file_and_its_line(self):
        self.write("web.csv", "name,spent\n\nMaren Oxlow,3\nDora Fenn,lots\n")
        self.link(*FILES, "-cname", "-cspent=number")
        self.assertIn("web.csv:4: 'lots'", self.messages)
        self.assertIn("fair.csv has no column 'spent', so its rows are", self.messages)
        self.write("fair.csv", 'name,town\nAnn,"York"\n"Bo"b,Hull\n')
        self.refuses_link(STACK, 1, "fair.csv:3")

    def test_refusals(self):
        self.write("desks.csv", "item,price\nOak desk,120\nBrass lamp,35\n")
        for line, *parts in (
            (f"{STACK} -c age", "no column 'age'", "'name', 'town', 'spent'"),
            (f"{STACK} -b spent", "fair.csv has no column 'spent' for --block"),
            (f"{STACK} desks.csv", "desks.csv has none of the columns", "'item'"),
            ("shop.csv desks.csv --merge", "no column name or content in common"),
            (f"{STACK} --keep-unmatched", "every row is written anyway"),
            (f"{STACK} --left-skip 1", "for more, leave that prefix out"),
            (f"{STACK} --sheet 1", "no file is a workbook"),
            ("shop.csv web.csv --merge --right-column customer", "--column a+b"),
        ):
            with self.subTest(line):
                self.refuses_link(line, 2, *parts)


@needs_reader
@needs_openpyxl
class Workbooks(WorkbookTest):
    def test_dates_and_numbers_of_a_sheet_in_a_stack(self):
        day = datetime.date(2024, 3, 18)
        self.save("a.xlsx", Sheet=[["name", "day", "due"], ["Ann Lee", day, 1.234]])
        self.write("b.csv", 'name,day,due\nAnn Lee,2024-03-18 00:00:00,"1,234"\n')
        args = [
            "a.xlsx",
            "b.csv",
            "-cname",
            "-cdue=number:decimal=comma,max=0",
            "-bday",
        ]
        self.assertEqual(
            self.rows("link", *args, "--merge")[1:],
            [["Ann Lee", "2024-03-18", "1.234", "a.xlsx, b.csv", "2"]],
        )


main()
