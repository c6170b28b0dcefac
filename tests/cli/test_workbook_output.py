"""Results as .xlsx, and the tool without the libraries for workbooks."""

import io
import os
import pty
import resource
import signal
import subprocess
import time
import unittest
import zipfile
from pathlib import Path

from tool import PROGRAM, TIMEOUT, WRITES_XLSX, as_csv, lines, main, random_words
from workbook import (
    SAMPLES,
    SHEET,
    WorkbookTest,
    needs_openpyxl,
    needs_reader,
    openpyxl,
)

TEXTS = [
    *("007", "1e5", "12.50", "2024-02-29", "TRUE", "#N/A", "1234567890123456789"),
    *("=1+1", "+44 113", "-x", "@a", "'=1+1", "{=A1}", "https://example.org/"),
    *(" a ", "a\nb", "\ta", '<r><t>&amp;"</t></r>', "東京😀", "é" * 32767),
]
ESCAPED = ["\x01\x1b", "_x0041_", "_x005F_x0041_", "_x0041\x01", "\ufffe\uffff"]


@unittest.skipUnless(WRITES_XLSX, "the tool is built to write no workbooks")
class Output(WorkbookTest):
    def setUp(self):
        super().setUp()
        self.scratch = self.dir / "scratch"
        self.scratch.mkdir()
        self.out = self.dir / self.write("out.xlsx", "old")

    def start(self, *args, **options):
        env = {**os.environ, "TMPDIR": str(self.scratch)}
        return super().start(*args, env=env, **options)

    def tearDown(self):
        self.assertEqual([*self.scratch.glob("*"), *self.dir.glob(".*")], [])

    def sheet(self, *args):
        return openpyxl.load_workbook(io.BytesIO(self.call(*args, "-fxlsx"))).active

    def write_texts(self, texts):
        self.write("in.csv", as_csv([("=id", "text"), *enumerate(texts)]))
        self.assertEqual(self.text("dedupe", "in.csv", "-c=id", "-o", "out.xlsx"), "")

    def fails(self, args, *parts, **options):
        self.refuses(
            [*args, "-o", "out.xlsx"], 1, "cannot write out.xlsx", *parts, **options
        )
        self.assertEqual(self.out.read_text(), "old")

    @needs_openpyxl
    def test_cells_stay_text(self):
        self.write_texts(TEXTS)
        sheet = openpyxl.load_workbook(self.out).active
        expected = [(str(i), text, i + 1) for i, text in enumerate(TEXTS)]
        self.assertEqual(list(sheet.values), [("=id", "text", "group"), *expected])
        kinds = {
            (cell.data_type, cell.number_format) for cell in sheet["A"] + sheet["B"]
        }
        self.assertEqual(kinds, {("s", "@")})
        self.assertEqual((sheet["A1"].font.b, sheet.freeze_panes), (True, "A2"))

    @needs_reader
    def test_the_tool_reads_back_what_it_wrote(self):
        self.write_texts(TEXTS + ESCAPED)
        self.assertEqual(
            [row[1] for row in self.cells("out.xlsx", "-c=id")[1:]], TEXTS + ESCAPED
        )

    @needs_reader
    def test_a_very_repetitive_sheet_is_read_back(self):
        text = "x" * 32000
        self.write(
            "in.csv", as_csv([("id", "text"), *((i, text) for i in range(2200))])
        )
        self.text("dedupe", "in.csv", "-cid", "-d0", "-o", "out.xlsx")
        self.assertLess(self.out.stat().st_size, len(text) * 2200 / 300)
        found = self.rows("find", "2199", "out.xlsx", "-cid", "-d0")
        self.assertEqual(found[1][-3:], ["2199", text, "2200"])

    def test_escapes(self):
        self.call("align", "\r\x01", "", "-o", "out.xlsx")
        with zipfile.ZipFile(self.out) as archive:
            self.assertRegex(archive.read(SHEET), b">_x000D_<.*>_x0001_<")

    @needs_openpyxl
    def test_the_tools_own_values(self):
        self.write("in.txt", "ab\n\nabc\n")
        cases = {
            "matrix in.txt -m hamming": [
                (None, "ab", "abc"),
                ("ab", 0, "inf"),
                ("abc", "inf", 0),
            ],
            "ain in.txt in.txt --keep-blank": [
                ("query", "found"),
                ("ab", True),
                (None, False),
                ("abc", True),
            ],
            "distance ab abc -s": [(0.666666666667,)],
            "find zzz in.txt": [("line", "start", "end", "match", "distance", "value")],
        }
        for line, expected in cases.items():
            with self.subTest(line):
                self.assertEqual(
                    repr(list(self.sheet(*line.split()).values)), repr(expected)
                )

    def test_a_cell_that_does_not_fit(self):
        for text in ("a" * 32768, "😀" * 16384):
            self.write("in.txt", f"a\n{text}\n")
            self.fails(["dedupe", "in.txt"], "cell A3", "32768 characters", "32767")
        self.fails(["align", "é", "", "--unit=byte"], "cell D2 is not valid UTF-8")

    def test_rows_and_columns_that_do_not_fit(self):
        """Empty cells count too, and are the quickest to write."""
        self.write("none.txt", "")
        cases = {
            "rows": (1048576, ["in.txt", "none.txt"]),
            "columns": (16384, ["none.txt", "in.txt"]),
        }
        for what, (most, files) in cases.items():
            args = ["matrix", *files, "--keep-blank", "--quiet"]
            self.write("in.txt", "\n" * (most - 1) + "a")
            self.fails(args, f"more than the {most} {what} of a sheet")
            self.write("in.txt", "\n" * (most - 2) + "a")
            with zipfile.ZipFile(io.BytesIO(self.call(*args, "-fxlsx"))) as archive:
                self.assertRegex(archive.read(SHEET), b'<c r="(A1048576|XFD1)"')

    def test_no_room_for_the_temporary_files(self):
        """The second limit lets the rows in, and cuts the sheet that is made from them."""
        args = ["dedupe", self.write("in.txt", lines(random_words(1, 2000)))]
        with zipfile.ZipFile(io.BytesIO(self.call(*args, "-fxlsx"))) as archive:
            size = archive.getinfo(SHEET).file_size
        for most in (size // 2, size - 10):

            def limit(most=most):
                resource.setrlimit(resource.RLIMIT_FSIZE, (most, most))

            self.fails(args, "File too large", preexec_fn=limit)
        self.scratch.rmdir()
        self.fails(args, "No such file", "TMPDIR")

    def test_a_signal_leaves_nothing_behind(self):
        process = self.start("dedupe", "-", "-o", "out.xlsx")
        while not os.listdir(self.scratch) and process.poll() is None:
            time.sleep(0.01)
        process.terminate()
        self.assertEqual(process.wait(TIMEOUT), -signal.SIGTERM)
        self.assertEqual(self.out.read_text(), "old")

    def test_where_a_workbook_makes_no_sense(self):
        master, slave = pty.openpty()
        self.addCleanup(os.close, master)
        self.addCleanup(os.close, slave)
        self.refuses(["methods", "-fxlsx"], 2, "not for a terminal", stdout=slave)
        self.refuses(["find", "a", "--lines", "-o", "out.xlsx"], 2, "--lines")


class WithoutTheLibraries(WorkbookTest):
    def test_messages(self):
        program = Path(PROGRAM).parent / "tests/cli/without_xlsx"
        if not program.exists():
            self.skipTest("make check builds the tool without workbooks")
        cases = {
            "built without libzip and expat": [SAMPLES / "calc.xlsx"],
            "built without libxlsxwriter": ["-", "-o", "out.xlsx"],
            "a\t1": ["-"],
        }
        for said, args in cases.items():
            done = subprocess.run(
                [program, "dedupe", *args],
                cwd=self.dir,
                input="a",
                text=True,
                capture_output=True,
                check=False,
            )
            self.assertIn(said, done.stdout + done.stderr)
            self.assertEqual(done.returncode, 0 if args == ["-"] else 1)
        self.assertEqual(os.listdir(self.dir), [])


main()
