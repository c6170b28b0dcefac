"""What a column of a sheet tells, beyond its single cells."""

from datetime import date, datetime, time

from tool import as_csv, main
from workbook import (
    SHEET,
    WorkbookTest,
    needs_openpyxl,
    needs_reader,
    packed,
    parts_of,
    row,
    text_cell,
)

BORN, SEEN = datetime.fromisoformat("1962-07-09"), datetime.fromisoformat("2024-02-29")
LATER = SEEN.replace(hour=14, minute=30)


@needs_reader
@needs_openpyxl
class Midnights(WorkbookTest):
    def test_dates_match_those_of_a_csv_file(self):
        self.save("in.xlsx", Data=[["born"], [BORN], [SEEN]])
        self.write("in.csv", as_csv([["born"], ["2024-02-29"]]))
        found = self.rows("join", "in.xlsx", "in.csv", "-cborn", "-d0")
        self.assertEqual(found[1:], [["2024-02-29", "2024-02-29", "0"]])

    def test_dates_match_the_midnights_of_a_column_with_times(self):
        self.save("dates.xlsx", Data=[["born"], [BORN], [SEEN]])
        self.save("times.xlsx", Data=[["born"], [BORN], [LATER]])
        self.write("times.csv", as_csv([["born"], [str(BORN)], [str(LATER)]]))
        for name, cell in ("times.xlsx", BORN.isoformat()), ("times.csv", str(BORN)):
            with self.subTest(name):
                found = self.rows("join", "dates.xlsx", name, "-cborn", "-d0")
                self.assertEqual(found[1:], [["1962-07-09", cell, "0"]])
                found = self.rows("join", name, "dates.xlsx", "-cborn", "-d0")
                self.assertEqual(found[1:], [[cell, "1962-07-09", "0"]])

    def test_each_column_by_itself(self):
        text = "1962-07-09T00:00:00"
        columns = {
            "gaps": ([BORN, None, SEEN], ["1962-07-09", None, "2024-02-29"]),
            "times": ([BORN, None, LATER], [text, None, "2024-02-29T14:30:00"]),
            "mixed": ([date(2000, 1, 2), BORN, 7], ["2000-01-02", "1962-07-09", "7"]),
            "text": ([text, "unknown", BORN], [text, "unknown", "1962-07-09"]),
            "clock": ([time(0), time(0), None], ["00:00:00", "00:00:00", None]),
            "last": ([BORN, BORN, BORN], ["1962-07-09"] * 3),
        }
        stored, expected = (
            [list(columns), *map(list, zip(*side))] for side in zip(*columns.values())
        )
        book = self.save("in.xlsx", Data=stored)
        book.active["F3"].number_format = "yyyy-mm-dd hh:mm:ss.000"
        for book.iso_dates in (False, True):
            with self.subTest(iso=book.iso_dates):
                book.save(self.dir / "in.xlsx")
                self.assertEqual(self.cells("in.xlsx", "-clast"), expected)

    def test_a_title_and_a_header_have_no_say(self):
        rows = [
            [LATER, BORN],
            [],
            [LATER, SEEN, "id"],
            [BORN, LATER, "a"],
            [SEEN, SEEN, "b"],
        ]
        self.save("in.xlsx", Data=rows)
        expected = [
            ["2024-02-29T14:30:00", "2024-02-29", "id"],
            ["1962-07-09", "2024-02-29T14:30:00", "a"],
            ["2024-02-29", "2024-02-29T00:00:00", "b"],
        ]
        self.assertEqual(self.cells("in.xlsx", "-cid", warns=["as a title"]), expected)
        self.assertEqual(self.cells("in.xlsx", "-cid", "--skip=2"), expected)
        found = self.cells("in.xlsx", "-c3", "--skip=2", "--no-header")
        self.assertEqual(found[2][0], "1962-07-09T00:00:00")

    def test_rows_as_lines(self):
        self.save("in.xlsx", Data=[[BORN, SEEN, None, BORN], [], ["é", LATER, SEEN]])
        self.assertEqual(
            [found[-1] for found in self.rows("find", "2024", "in.xlsx")[1:]],
            [
                "1962-07-09,2024-02-29T00:00:00,,1962-07-09",
                "é,2024-02-29T14:30:00,2024-02-29",
            ],
        )


@needs_reader
class Merges(WorkbookTest):
    ROWS = (
        ("Firms", "", ""),
        ("name", "city", "street"),
        ("Oxlow", "York", "Mill Lane"),
        ("Oxlaw", "", "Kirkgate"),
        ("Oxlew", "", "Ings Road"),
        ("Tarnwick", "Leeds", ""),
        ("", "", ""),
        ("Zibeline", "", ""),
    )

    def write_merged(self, *ranges):
        parts = parts_of("".join(row(*map(text_cell, cells)) for cells in self.ROWS))
        merges = "".join(f'<mergeCell ref="{cells}"/>' for cells in ranges)
        parts[SHEET] = parts[SHEET].replace(
            "</sheetData>", f"</sheetData><mergeCells>{merges}</mergeCells>"
        )
        self.write("in.xlsx", packed(parts))

    def test_wherever_the_column_is_compared(self):
        self.write_merged("B6:C6", "b3:b5", "A1:C1")
        said = (
            "in.xlsx:3: the column 'city' has merged cells, as in B3:B5, and all but the first "
            "of a range are read as empty (2 such cells); unmerge them, and give each the value"
        )
        for line in (
            "dedupe in.xlsx -ccity",
            "dedupe in.xlsx -cname -ccity",
            "dedupe in.xlsx -cname -bcity",
            "link in.xlsx -cname -ccity",
            "matrix in.xlsx -ccity",
            "find York in.xlsx -ccity",
            "find York in.xlsx -ccity --ignore=case",
        ):
            with self.subTest(line):
                self.text(*line.split(), warns=[said])

    def test_across_columns(self):
        self.write_merged("B3:B5", "B6:C6")
        said = ["in.xlsx:6: the column 'street'", "B6:C6", "(1 such cell)"]
        found = self.cells("in.xlsx", "-cstreet", "--skip=1", warns=said)
        self.assertEqual(found[-2], ["Tarnwick", "Leeds", None])

    def test_ranges_that_lose_no_compared_value(self):
        cases = {
            "in another column": ("B3:B5", "name"),
            "a title": ("A1:C1", "city"),
            "that start in the column": ("B6:C6", "city"),
            "without a value": ("B4:B5", "city"),
            "that start in a blank row": ("B7:B8", "city"),
            "whose cells kept their values": ("A3:A5", "name"),
            "over a blank row": ("A6:A7", "name"),
            "of one cell": ("B4", "city"),
            "that are no range": ("B3:?", "city"),
        }
        for case, (cells, column) in cases.items():
            with self.subTest(case):
                self.write_merged(cells)
                self.assertEqual(
                    len(self.cells("in.xlsx", "-c", column, "--skip=1")), 6
                )

    @needs_openpyxl
    def test_those_of_an_empty_sheet_before_it(self):
        book = self.save("in.xlsx", Empty=[], Data=self.ROWS)
        book["Empty"].merge_cells("B3:B5")
        book.save(self.dir / "in.xlsx")
        self.text("dedupe", "in.xlsx", "-ccity", warns=["'Data' is read"])
        self.assertNotIn("merged", self.messages)


main()
