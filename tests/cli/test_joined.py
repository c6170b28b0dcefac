"""--column given+family."""

from tool import ToolTest, main
from workbook import WorkbookTest, needs_openpyxl, needs_reader

PEOPLE = "given,middle,family\nAnn,,Lee\nBob,J,Ray\n, ,Fox\n,x,\n"
SIDES = ["--left-column=given+family", "--right-column=name"]


class Joined(ToolTest):
    def setUp(self):
        super().setUp()
        self.write("l.csv", PEOPLE)
        self.write("r.csv", "id,name\n1,Bob Ray\n2,Ann Lee\n3,Fox\n")

    def labels(self, content, column, *options, name="t.csv", **more):
        rows = self.rows(
            "matrix", self.write(name, content), "-c", column, *options, **more
        )
        return rows[0][1:]

    def test_parts(self):
        cases = {
            "given+family": ["Ann Lee", "Bob Ray", "Fox", ""],
            "3+1": ["Lee Ann", "Ray Bob", "Fox", ""],
            "GIVEN + 2 + family": ["Ann Lee", "Bob J Ray", "Fox", "x"],
            "+".join(["2"] * 99): ["", " ".join("J" * 99), "", " ".join("x" * 99)],
        }
        for column, expected in cases.items():
            for name in ("t.csv", "t.txt"):
                with self.subTest(column=column[:20], name=name):
                    self.assertEqual(self.labels(PEOPLE, column, name=name), expected)

    def test_missing_and_guarded_parts(self):
        table = "a,b\nNA,Lee\nNA,NA\nx,'=y\n"
        self.assertEqual(self.labels(table, "a+b", "--missing=NA"), ["Lee", "", "x =y"])
        self.labels(table, "b+a", "--raw", warns=["t.csv:2: 'NA'", "t.csv:3: 'NA'"])

    def test_a_heading_with_a_plus_wins(self):
        table = "a,b,a+b,b+c,C++,d\n1x,2x,3x,4x,5x,6x\n"
        cases = {
            "a+b": "3x",
            "b+a": "2x 1x",
            "d+a+b": "6x 3x",
            "a+b+d": "3x 6x",
            "a+b+c": "1x 4x",
            "c+++d": "5x 6x",
        }
        for column, expected in cases.items():
            with self.subTest(column):
                self.assertEqual(self.labels(table, column), [expected])

    def test_a_heading_with_a_plus_wins_over_a_title(self):
        table = "a,b\na+b,c\nx,y\n"
        self.assertEqual(self.labels(table, "a+b", warns=["is skipped"]), ["x"])

    def test_the_parts_mark_the_header(self):
        table = "Staff,March,2026\nid,given,family\n1,Ann,Lee\n"
        for column in ("given+family", "2+family"):
            found = self.labels(table, column, warns=["line 2, 'id,given,family'"])
            self.assertEqual(found, ["Ann Lee"])

    def test_a_list_is_no_table_for_starting_with_a_part(self):
        self.write("list.txt", "C\nGo\n")
        self.write("t.csv", "C++,id\nGo,1\n")
        found = self.rows("ain", "list.txt", "t.csv", "-cC++")
        self.assertEqual(found[1:], [["C", "false"], ["Go", "true"]])

    def test_lookups_show_the_joined_value(self):
        found = self.rows("amatch", "l.csv", "r.csv", *SIDES)
        self.assertEqual(found[1], ["Ann Lee", "2", "Ann Lee", "0"])
        self.assertEqual(found[4], ["", "", "", ""])
        self.write("q.txt", "Bob Rey\n")
        found = self.rows("nearest", "q.txt", "l.csv", "-cgiven+family")
        self.assertEqual(found[1:], [["Bob Rey", "2", "Bob Ray", "1"]])

    def test_a_spec_with_a_plus(self):
        self.write("t.csv", "given,family,order\nAnn,Lee,1\nLEE,ann,2\n")
        found = self.rows("dedupe", "t.csv", "-cgiven+family=lv:ignore=case+order")
        self.assertEqual([row[-1] for row in found], ["group", "1", "1"])
        self.refuses(["dedupe", "t.csv", "-cgiven+2=jx"], 2, "unknown method 'jx'")

    def test_all_parts_blank_is_missing(self):
        found = self.rows(
            "join", "l.csv", "r.csv", *SIDES, "-d9", "-v", warns=["1 with a missing"]
        )
        self.assertEqual([row[3] for row in found], ["id", "2", "1", "3"])

    def test_a_block(self):
        blocks = ["--left-block=given+family", "--right-block=name"]
        found = self.rows("join", "l.csv", "r.csv", *SIDES, *blocks, "-dinf", "--all")
        self.assertEqual([row[3] for row in found], ["id", "2", "1", "3"])

    def test_link(self):
        options = [*SIDES, "--explain", "-v"]
        found = self.rows(
            "link", "l.csv", "r.csv", *options, warns=["\n  given+family  "]
        )
        self.assertIn("given+family_part", found[0])
        self.assertEqual([row[3] for row in found], ["id", "2", "1", "3"])

    def test_corpus(self):
        self.write("c.txt", "Ann Lee\nBob Ray\nFox\n\n")
        args = ["distance", "-mtfidf", "Ann Ray", "Bob Ray x"]
        joined = self.text(*args, "--corpus=l.csv", "--corpus-column=given+family")
        self.assertEqual(joined, self.text(*args, "--corpus=c.txt"))
        self.assertNotEqual(joined, self.text(*args))

    def test_find_marks_each_cell(self):
        args = ["find", "b Ra", "l.csv", "-cgiven+family"]
        self.assertEqual(self.rows(*args)[1][:5], ["3", "3", "6", "b Ra", "0"])
        cells = self.rows(*args, "--color")[1][5:]
        self.assertRegex(
            " ".join(cells), r"^Bo\x1b\S*?mb\x1b\S* J \x1b\S*?mRa\x1b\S*my$"
        )

    def test_mistyped_names(self):
        self.write("t.csv", "given,family,net+vat\nAnn,Lee,1\n")
        cases = {
            "given+famly": "no column 'famly' for 'given+famly'; did you mean 'family'?",
            "givn+famly=jw": "no column 'givn' for 'givn+famly'; did you mean 'given'?",
            "net+vta": "no column 'net+vta'; did you mean 'net+vat'?",
            "given+": "no column 'given+'; did you mean 'given'?",
            "1+4": "no column '4' for '1+4'",
            "+": "no column '+'",
        }
        for column, message in cases.items():
            with self.subTest(column):
                self.refuses(["dedupe", "t.csv", "-c", column], 2, message)

    def test_every_part_is_checked(self):
        self.write("t.csv", 'a,b,c,c\nx,"y"z,1,2\nx,y,1,2\n')
        self.refuses(["dedupe", "t.csv", "-ca+b"], 1, "t.csv:2: text follows")
        self.refuses(["dedupe", "t.csv", "-ca+c"], 1, "are both named 'c'")

    def test_a_space_beside_the_joining_one(self):
        self.write("t.csv", "a,b\nAnn,Lee\nAnn ,Lee\n")
        warns = ["t.csv:3: 'Ann  Lee' has an extra space", "--ignore space"]
        self.assertEqual(self.rows("dedupe", "t.csv", "-ca+b", warns=warns)[2][2], "2")
        self.assertEqual(self.rows("dedupe", "t.csv", "-ca+b", "-ispace")[2][2], "1")

    def test_a_warning_names_the_joined_column(self):
        self.write("t.csv", "a,b,c\n,,1\n")
        self.rows("dedupe", "t.csv", "-ca+b", warns=["the column 'a+b'"])
        self.rows("dedupe", "t.csv", "-cc+b", warns=["no row has a value in 'b'"])


@needs_reader
@needs_openpyxl
class JoinedInWorkbook(WorkbookTest):
    def test_title_and_merged_cells(self):
        rows = [["Staff", "March"], ["given", "family"], ["Ann", "Lee"], ["Bob"]]
        book = self.save("b.xlsx", Data=rows)
        book["Data"].merge_cells("B3:B4")
        book.save(self.dir / "b.xlsx")
        warns = ["'Staff' is skipped", "'family' has merged cells"]
        found = self.rows("matrix", "b.xlsx", "-cgiven+family", warns=warns)
        self.assertEqual(found[0], ["", "Ann Lee", "Bob"])


main()
