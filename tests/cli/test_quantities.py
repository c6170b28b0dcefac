"""The methods number, date and phone: their messages, and a workbook's number cells."""

from tool import ToolTest, main
from workbook import WorkbookTest, needs_openpyxl, needs_reader


class Messages(ToolTest):
    def setUp(self):
        super().setUp()
        self.write("iso.csv", "id,day\n1,2026-03-04\n")
        self.write("us.csv", "id,day\n1,2026-01-01\n\n2,3/4/2026\n")

    def test_an_ambiguous_date_in_a_file(self):
        for command in ("matrix", "distance --files", "amatch", "join -d0"):
            for files in ("iso.csv us.csv", "us.csv iso.csv"):
                with self.subTest(command=command, files=files):
                    args = f"{command} {files} -cday -mdate".split()
                    self.call(*args, status=1)
                    self.assertRegex(
                        self.messages,
                        "us.csv:4: the column 'day' has the date '3/4/2026'.*"
                        "order=mdy.*--method 'date:order=dmy'",
                    )
                    is_join = command in ("amatch", "join -d0")
                    self.assertEqual("order=dmy/mdy" in self.messages, is_join)
        for command in ("matrix", "dedupe"):
            self.call(command, "us.csv", "-cday", "-mdate", status=1)
            self.assertIn("us.csv:4:", self.messages)

    def test_the_spec_in_the_advice_is_the_column_s_own(self):
        args = ["join", "us.csv", "iso.csv", "-cid", "-cday=date", "-d0"]
        self.refuses(args, 1, "as in 'day=date:order=dmy'")

    def test_a_key_for_each_file(self):
        self.write("gb.csv", "id,day\n7,4/3/2026\n")
        found = self.rows("ain", "us.csv", "gb.csv", "-cday", "-mdate:order=mdy/dmy")
        self.assertEqual(found[2], ["3/4/2026", "true"])

    def test_strings(self):
        args = ["distance", "-mdate", "2026-03-09"]
        self.refuses([*args, "3/4/26"], 1, "B has the date '3/4/26'", "date:order=dmy")
        warns = ["B: 'soon' cannot be read as a date"]
        self.assertEqual(self.text(*args, "soon", warns=warns), "inf\n")
        self.assertEqual(self.text("distance", "-mnumber", "-42.10", "42,10"), "84.2\n")

    def test_a_key_that_the_values_contradict(self):
        self.write("t.txt", "1.234\n2,50\n")
        warns = ["t.txt:1: '1.234'", "'2,50' in t.txt:2"]
        advice = "check decimal=point in the spec"
        self.rows("dedupe", "t.txt", "-mnumber:decimal=point", warns=[*warns, advice])
        self.rows("matrix", "t.txt", "-mnumber", warns=[*warns, "number:decimal=comma"])

    def test_a_placeholder_is_not_said_to_be_text(self):
        values = {"number": "12", "date": "2026-03-04", "phone": "030 901820"}
        for method, value in values.items():
            self.write("t.csv", f"id,x\n1, {value}\u00a0\n2,NA\n3,NA\n")
            for command in ("dedupe", "matrix"):
                with self.subTest(method=method, command=command):
                    args = [command, "t.csv", "-cx", "-m", method]
                    warns = ["t.csv:3: 'NA' cannot be read", "2 such", "--missing"]
                    self.rows(*args, warns=warns)
                    self.assertEqual(self.messages.count("\n"), 1)
                    self.rows(*args, "--missing=NA")

    def test_a_bound_for_dates_is_in_days(self):
        args = ["join", "iso.csv", "iso.csv", "-cday", "-mdate"]
        self.rows(*args, warns=["the most days that count"])

    def test_a_result_is_read_again(self):
        cases = {
            "number": (["-42.10", "(42,10 €)", "-$42.10"], "'-$42.10"),
            "phone": (["+4930901820", "030 901820", "+49 30 901820"], "'+49 30 901820"),
        }
        for method, (values, guarded) in cases.items():
            self.write("in.txt", "\n".join(values))
            args = ["-m", method, "-cvalue", "--quiet"]
            self.call("dedupe", "in.txt", *args[:2], "-o", "out.tsv")
            found = self.rows("dedupe", "out.tsv", *args)[1:]
            self.assertEqual(found, [[it, "1", "1"] for it in (*values[:2], guarded)])


@needs_reader
@needs_openpyxl
class NumberCells(WorkbookTest):
    def values(self, spec, *options, **more):
        """Each label, with its distance from 0."""
        self.write("zero.txt", "0\n")
        args = ["nearest", "b.xlsx", "zero.txt", "-m", spec, *options]
        return [(row[0], row[3]) for row in self.rows(*args, **more)[1:]]

    def test_a_cell_keeps_its_value(self):
        self.save("b.xlsx", Data=[["x"], [1.234], [-2.5], [1234], [1e-12]])
        expected = [("1.234", "1.234"), ("-2.5", "2.5"), ("1234", "1234")]
        for spec in ("number", "number:decimal=comma", "number:decimal=point"):
            self.assertEqual(self.values(spec, "-cx"), [*expected, ("1E-12", "1e-12")])
        self.write("t.txt", "1,234\n")
        for command in (["matrix"], ["distance", "--files"]):
            args = [*command, "b.xlsx", "t.txt", "-cx", "-mnumber:decimal=comma"]
            found = self.rows(*args)[1]
            self.assertEqual((found[0], found[-1]), ("1.234", "0"))

    def test_text_cells_settle_only_each_other(self):
        self.save("b.xlsx", Data=[["x"], [1.234], ["1.234"], ["2,50"], [2.5]])
        found = [value for _, value in self.values("number", "-cx")]
        self.assertEqual(found, ["1.234", "1234", "2.5", "2.5"])

    def test_below_a_title_and_among_gaps(self):
        rows = [["Title", 0.125], [], ["a", "b", "x"], [None, 1.125, "1.125"], []]
        self.save("b.xlsx", Data=[*rows, ["1.125", None, 1.125], [1.5]])
        found = self.values("number:decimal=comma", "-cx", warns=["as a title"])
        self.assertEqual(found, [("1.125", "1125"), ("1.125", "1.125"), ("", "")])

    def test_as_a_list(self):
        self.save("b.xlsx", Data=[[1.125], ["1.125"], [2.125]])
        found = self.values("number:decimal=comma", "--input-format=list")
        self.assertEqual([value for _, value in found], ["1.125", "1125", "2.125"])

    def test_shapes(self):
        book = self.save("b.xlsx", Data=[["x"], [5550143], [42], [42], [0], [42]])
        shapes = ["000-0000", '"1"000', "00000", "000-00", "R0000"]
        for row, shape in enumerate(shapes, 2):
            book["Data"].cell(row, 1).number_format = shape
        book.save(self.dir / "b.xlsx")
        labels = ["555-0143", "1042", "00042", "000-00", "R0042"]
        expected = zip(labels, ["5550143", "42", "42", "0", "42"], strict=True)
        self.assertEqual(self.values("number", "-cx"), list(expected))

    def test_joined_and_missing(self):
        rows = [["x", "unit"], [1.234, "EUR"], [9.999], [1.234, "pears"]]
        self.save("b.xlsx", Data=rows)
        options = ["-cx+unit", "--missing=9.999"]
        warns = ["b.xlsx:4: '1.234 pears' cannot be read"]
        found = self.values("number:decimal=comma", *options, warns=warns)
        self.assertEqual(found, [("1.234 EUR", "1.234"), ("", ""), ("1.234 pears", "")])

    def test_other_methods_see_the_text(self):
        self.save("b.xlsx", Data=[["x"], [1.25]])
        self.assertEqual(self.values("lv", "-cx"), [("1.25", "4")])


main()
