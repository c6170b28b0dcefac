"""Which sheet is read, and that it then behaves as its CSV."""

from tool import as_csv, main
from workbook import WorkbookTest, needs_openpyxl, needs_reader, openpyxl

FIRMS = [["name", "city"], ["Oxlow", "York"], ["Tarnwick", "Leeds"]]
ORDERS = [["name", "sum"], ["Tarnwik", "12"]]


@needs_reader
@needs_openpyxl
class Choice(WorkbookTest):
    def setUp(self):
        super().setUp()
        sheets = {"Old": [["name"], ["gone"]], "Empty": [], "Firms": FIRMS}
        book = self.save(
            "in.xlsx",
            **sheets,
            **{"New orders": ORDERS, "2": ORDERS[:1] + [["two", "2"]]},
        )
        book["Old"].sheet_state = "hidden"
        book.create_chartsheet("Plot", 1).add_chart(openpyxl.chart.BarChart())
        book.active = 3
        book.save(self.dir / "in.xlsx")

    def test_the_first_that_shows_values(self):
        said = (
            "in.xlsx has 6 sheets, and 'Firms' is read; --sheet picks one of 'Old' (hidden), "
            "'Plot' (no cells), 'Empty', 'Firms', 'New orders', '2'\n"
        )
        self.assertEqual(self.cells("in.xlsx", "-cname", warns=[said]), FIRMS)

    def test_by_name_or_number(self):
        cases = [
            ("new  ORDERS", "Tarnwik", ()),
            ("Old", "gone", ()),
            ("4", "Oxlow", ["sheet 4 is 'Firms', since hidden sheets count too"]),
            ("2", "two", ["picks the sheet of that name, which is sheet 6"]),
        ]
        for sheet, first, warns in cases:
            with self.subTest(sheet):
                found = self.cells("in.xlsx", "-cname", "--sheet", sheet, warns=warns)
                self.assertEqual(found[1][0], first)

    def test_two_sheets_of_one_workbook(self):
        args = [
            "join",
            "in.xlsx",
            "in.xlsx",
            "--sheet=Firms",
            "--left-sheet=New orders",
        ]
        self.assertEqual(
            self.rows(*args, "-cname", "-d1")[1:],
            [["Tarnwik", "12", "Tarnwick", "Leeds", "1"]],
        )
        self.refuses([*args, "-csum"], 2, "in.xlsx[Firms] has no column 'sum'")

    def test_beside_a_text_file_and_as_a_corpus(self):
        args = ["amatch", self.write("q.txt", "Tarnwik\n"), "in.xlsx", "-cname"]
        args += ["-d.9", "-mtfidf", "--sheet=Firms", "--corpus"]
        own = self.rows(*args, "in.xlsx")
        other = self.rows(*args, "in.xlsx", "--corpus-sheet=New orders")
        self.assertEqual([own[1][2], other[1][2]], ["Tarnwick", "Tarnwick"])
        self.assertNotEqual(own[1][3], other[1][3])

    def test_mistakes(self):
        self.write("in.csv", as_csv(FIRMS))
        cases = {
            "dedupe in.xlsx --sheet Frims": "did you mean 'Firms'? It has 'Old'",
            "dedupe in.xlsx --sheet 7": "has no sheet '7'; it has 'Old'",
            "dedupe in.xlsx --sheet plot": "has no cells",
            "dedupe in.csv --sheet Firms": "in.csv is no workbook",
            "ain in.csv in.csv -cname --sheet Firms": "neither file is a workbook",
            "ain in.xlsx in.xlsx --sheet 1 --sheet 2": "--left-sheet and --right-sheet",
        }
        for line, said in cases.items():
            with self.subTest(line):
                self.refuses(line.split(), 2, said)

    def test_sheets_with_nothing_to_read(self):
        self.text(
            "dedupe", "in.xlsx", "--sheet=Empty", warns=["in.xlsx[Empty] has no rows"]
        )


@needs_reader
@needs_openpyxl
class LikeItsCsv(WorkbookTest):
    ROWS = (
        (None, None, None),
        ("Firms", None, None),
        (None, None, None),
        ("name", "city", "name"),
        ("Oxlow ", "York", 1),
        (None, None, None),
        ("NA", None, 2),
        ("Oxlow", "York", 3),
    )

    def setUp(self):
        super().setUp()
        book = self.save("in.xlsx", Data=self.ROWS)
        book.active.merge_cells("A2:C2")
        book.save(self.dir / "in.xlsx")
        self.write("in.csv", as_csv(self.ROWS))

    def outcome(self, line, name, status):
        out = self.call(*line.replace("FILE", name).split(), status=status).decode()
        said = self.messages.replace("row 4", "line 4").replace("rows to", "lines to")
        said = said.replace("Firms,,", "Firms").replace("name,city,name", "name")
        return (out + said).replace(name, "FILE")

    def test_options_commands_and_messages(self):
        cases = {
            "nearest FILE FILE -c1 -v": (0, "FILE:5: 'Oxlow ' has a space"),
            "nearest FILE FILE -c1 --keep-blank --missing NA": (0, "Oxlow\t4\t"),
            "dedupe FILE -c1 --skip 4 --no-header -b2": (0, "column_3"),
            "dedupe FILE -c1 --no-header --keep-blank": (0, "Firms\t\t\t2"),
            "dedupe FILE -c1 --skip 1": (0, "Firms\tcolumn_2"),
            "dedupe FILE -c name": (1, "FILE:4: columns 1 and 3"),
            "find york FILE -c city -d1": (0, "\n8\t"),
            "qgrams FILE -c city": (0, "Y\t2"),
        }
        for line, (status, part) in cases.items():
            with self.subTest(line):
                found = self.outcome(line, "in.xlsx", status)
                self.assertIn(part, found)
                self.assertEqual(found, self.outcome(line, "in.csv", status))

    def test_rows_as_lines(self):
        self.assertEqual(
            self.rows("find", ",2", "in.xlsx")[1:],
            [["7", "4", "5", ",2", "0", "NA,,2"]],
        )

    def test_the_content_decides(self):
        args = ["-ccity", "--skip=3"]
        expected = self.cells("in.csv", *args)
        with open(self.dir / "in.xlsx", "rb") as file:
            self.assertEqual(self.cells("-", *args, stdin=file), expected)
        (self.dir / "in.xlsx").rename(self.dir / "in.xlsm")
        self.assertEqual(self.cells("in.xlsm", *args), expected)
        (self.dir / "in.csv").rename(self.dir / "text.xlsx")
        self.assertEqual(self.cells("text.xlsx", *args), expected)
        self.refuses(["dedupe", "text.xlsx", "--input-format=xlsx"], 1, "is no .xlsx")


main()
