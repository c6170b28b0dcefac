"""Messy files give the result of a clean one, or a message with the file, the line and a fix."""

import contextlib
import csv
import gzip
import io
import itertools
import json
import zipfile

from tool import TIMEOUT, ToolTest, as_csv, lines, main, parse

ROWS = [
    ["id", "name", "note"],
    ["1", "Müller & Söhne", "a, b"],
    ["2", 'The "Anchor"', "two\nlines"],
    ["3", "Muller & Söhne", ""],
    ["4", "", "1,5; 2,5"],
]
GROUPED = [[*row, group] for row, group in zip(ROWS, ["group", "1", "2", "1", "3"])]
CLEAN = as_csv(ROWS)
SEMICOLONS = as_csv(ROWS, delimiter=";")
TABS = as_csv(ROWS, delimiter="\t")
LIMIT = 16 << 20


def encodings_and_line_ends(text):
    return {
        "clean": text,
        "byte-order mark": "\ufeff" + text,
        "two byte-order marks": "\ufeff\ufeff" + text,
        "UTF-16LE": ("\ufeff" + text).encode("utf-16-le"),
        "UTF-16BE": ("\ufeff" + text).encode("utf-16-be"),
        "UTF-16LE without a mark": text.encode("utf-16-le"),
        "UTF-16BE without a mark": text.encode("utf-16-be"),
        "UTF-32": text.encode("utf-32"),
        "CRLF": text.replace("\n", "\r\n"),
        "CR": text.replace("\n", "\r"),
        "CRLF once": text.replace("\n", "\r\n", 1),
        "no final newline": text[:-1],
        "DOS end of file": text + "\x1a",
        "blank lines": "\n" + text.replace("\n", "\n\n \t\n", 1) + "\n\n",
    }


class Tables(ToolTest):
    def dedupe(self, content, *args, name="in.csv", **options):
        return self.rows(
            "dedupe", self.write(name, content), "-d", "1", *args, **options
        )

    def test_same_as_clean(self):
        forms = {
            **encodings_and_line_ends(CLEAN),
            "semicolons": SEMICOLONS,
            "tabs": TABS,
            "bars": as_csv(ROWS, delimiter="|"),
            "sep line": "sep=;\n" + SEMICOLONS,
            "sep line, unusual": "\ufeffSEP=^\r\n" + as_csv(ROWS, delimiter="^"),
            "sep line, quoted": '"sep=;"\n' + SEMICOLONS,
            "all quoted": as_csv(ROWS, quoting=csv.QUOTE_ALL),
            "all quoted, semicolons": as_csv(
                ROWS, quoting=csv.QUOTE_ALL, delimiter=";"
            ),
            "rows of delimiters": ",,\n"
            + CLEAN.replace("\n3", '\n,,\n"","",""\n3')
            + ",,\n",
            "empty columns at the right": as_csv([*row, "", ""] for row in ROWS),
            "delimiter after each row": as_csv(
                [ROWS[0]] + [[*row, ""] for row in ROWS[1:]]
            ),
            "spaces around names": CLEAN.replace("id,name,", " id , name\u00a0,"),
            "space after each delimiter": CLEAN.replace("id,name,", "id, name, ")
            .replace("1,M", "1, M")
            .replace(',"', ', "'),
            "space after a quote": CLEAN.replace('"a, b"', '"a, b" '),
        }
        for form, content in forms.items():
            for column in ("name", "2"):
                with self.subTest(form, column=column):
                    self.assertEqual(self.dedupe(content, "-c", column), GROUPED)

    def test_title_is_skipped_with_a_warning(self):
        forms = {
            "plain": "Suppliers\n" + CLEAN,
            "with a gap": "Suppliers\nas of March\n\n" + CLEAN,
            "filled up": "Suppliers,,\n,,\n" + CLEAN,
            "with a comma": "Suppliers, March\n" + CLEAN,
            "with commas, over semicolons": "Suppliers, March, draft\n" + SEMICOLONS,
            "that is the column's name": "Name\n" + CLEAN,
        }
        for form, content in forms.items():
            for column in ("name", "2"):
                with self.subTest(form, column=column):
                    found = self.dedupe(
                        content, "-c", column, warns=["in.csv:1", "title"]
                    )
                    self.assertEqual(found, GROUPED)

    def test_wide_title_is_found_by_the_name(self):
        self.assertEqual(
            self.dedupe("a,b,c\n" + CLEAN, "-c", "name", warns=["title"]), GROUPED
        )

    def test_notes_above_the_header(self):
        content = "Suppliers,,\nSaved,March,\nBy,Sales,\n" + CLEAN
        found = self.dedupe(content, "-cname", warns=["line 4, 'id,name,note', is"])
        self.assertEqual(found, GROUPED)

    def test_lines_without_quotes_read_as_those_with(self):
        cells = ["", " ", "a", " b ", "é;", "\t", "x" * 300]
        rows = [["a", "b", "c"], *itertools.product(cells, repeat=3)]
        for end in ("\n", "\r", "\r\n"):
            bare, quoted = (
                self.dedupe(
                    as_csv(rows, quoting=quoting, lineterminator=end),
                    "-ca",
                    "--quiet",
                    "--raw",
                )
                for quoting in (csv.QUOTE_NONE, csv.QUOTE_ALL)
            )
            filled = [list(row) for row in rows if "".join(row).strip()]
            self.assertEqual([row[:3] for row in bare], filled)
            self.assertEqual(bare, quoted)

    def test_skip(self):
        self.assertEqual(
            self.dedupe("a,b,c\nd,e,f\n" + CLEAN, "-c2", "--skip=2"), GROUPED
        )

    def test_data_that_equals_the_name_is_no_header(self):
        self.write("in.csv", "id,firm\n1,a\n2,name\n3,b\n")
        self.refuses(
            ["dedupe", "in.csv", "-c", "name"], 2, "no column 'name'", "'firm'"
        )

    def test_names_in_any_case_and_spacing(self):
        content = "id,GRÖSSE  DER Firma\n1,a\n"
        found = self.dedupe(content, "-c", " gro\u0308ße der firma ")
        self.assertEqual(found[1], ["1", "a", "1"])

    def test_name_comes_before_number(self):
        found = self.dedupe("2,x\na,1\nzz,1\n", "-c2", warns=["column 1"])
        self.assertEqual([row[2] for row in found], ["group", "1", "2"])

    def test_format_without_an_extension(self):
        for name, content in (("in.txt", TABS.encode("utf-16")), ("in", SEMICOLONS)):
            with self.subTest(name):
                self.assertEqual(self.dedupe(content, "-c", "name", name=name), GROUPED)
        self.assertEqual(self.rows("dedupe", "-", "-d1", "-cname", feed=CLEAN), GROUPED)

    def test_decimal_commas_do_not_pass_for_the_delimiter(self):
        found = self.dedupe("name;a;b\nx;1,5;2,5\nyy;3,5;4,5\n", "-c1")
        self.assertEqual(found[1], ["x", "1,5", "2,5", "1"])

    def test_one_column(self):
        content = 'name\nx; y\n""\n"a, b"\nz; w\n'
        expected = [
            ["name", "group"],
            ["x; y", "1"],
            ["", "2"],
            ["a, b", "3"],
            ["z; w", "4"],
        ]
        self.assertEqual(self.dedupe(content, "-cname"), expected)
        self.assertEqual(
            len(self.dedupe("a\nb\n", warns=["in.csv:1", "--no-header"])), 2
        )

    def test_no_header(self):
        found = self.dedupe("1,ab\n2,abc\n", "-c2", "--no-header")
        self.assertEqual(
            found, parse("column_1,column_2,group\n1,ab,1\n2,abc,1\n", ",")
        )

    def test_column_without_a_name(self):
        self.assertEqual(
            self.dedupe(",name\n0,a\n", "-c2")[0], ["column_1", "name", "group"]
        )

    def test_short_rows_are_filled_with_a_warning(self):
        found = self.dedupe(
            "a,b,c\n1,x,y\n2\n", "-cb", warns=["in.csv:3", "fewer than 3"]
        )
        self.assertEqual(found[2], ["2", "", "", "2"])

    def test_quote_inside_a_bare_cell(self):
        found = self.dedupe('a,b\n5" disk,x\n3" pipe,y\n', "-ca")
        self.assertEqual([row[0] for row in found], ["a", '5" disk', '3" pipe'])

    def test_tsv_without_quoting(self):
        content = 'a\tb\n"Big" Ben\tx\n'
        found = self.dedupe(content, "-ca", name="in.tsv", warns=["--no-quotes"])
        self.assertEqual(found[1][0], '"Big" Ben')
        self.assertEqual(
            self.dedupe('a,b\n"x,y\n', "-ca", "--no-quotes")[1], ['"x', "y", "1"]
        )

    def test_spaces_in_a_value_are_kept_with_a_warning(self):
        found = self.dedupe(
            "a,b\nxy  ,1\nxy,2\n", "-ca", warns=["in.csv:2", "--ignore space"]
        )
        self.assertEqual(found[1:], [["xy  ", "1", "1"], ["xy", "2", "2"]])

    def test_differences_that_nobody_sees(self):
        cases = [
            (" a b é", "a space at its start", "--ignore=space"),
            ("a\u00a0b é", "no-break space", "--ignore=space"),
            ("a\u00a0b é", "no-break space", "--unit=word"),
            ("a b e\u0301", "--ignore form", "--ignore=form"),
            ("a b\u200b é", "invisible", None),
            ("\ufeffa b é", "invisible", None),
        ]
        for value, warning, cure in cases:
            self.write("in.csv", f"n,v\n1,a b é\n2,{value}\n")
            with self.subTest(value, cure=cure):
                found = self.rows("dedupe", "in.csv", "-cv", warns=["csv:3", warning])
                self.assertEqual(found[2], ["2", value, "2"])
                self.text("dedupe", "in.csv", "-cn", "-bv", warns=["csv:3", "--block"])
                if cure:
                    found = self.rows("dedupe", "in.csv", "-cv", cure)
                    self.assertEqual(found[2], ["2", value, "1"])

    def test_marks_and_joiners_that_belong_get_no_warning(self):
        found = self.dedupe("n,v\n1,हिन्दी\n2,👩\u200d💻\n3,q\u0301\n4,서울\n", "-cv")
        self.assertEqual(len(found), 5)

    def test_empty_files(self):
        for content, header in (("", ["value"]), ("id,name\n", ["id", "name"])):
            found = self.dedupe(content, "-cname", warns=["in.csv has no rows"])
            self.assertEqual(found, [[*header, "group"]])
        found = self.dedupe("id,name\n1,\n2, \n", "-cname", warns=["'name' is empty"])
        self.assertEqual([row[2] for row in found[1:]], ["1", "2"])

    def test_windows_1252(self):
        content = CLEAN.replace("a, b", "€ œ").encode("cp1252")
        found = self.dedupe(
            content, "-c2", warns=["in.csv:2", "Windows-1252", "--encoding"]
        )
        self.assertEqual(found[1], ["1", "Müller & Söhne", "€ œ", "1"])

    def test_named_encoding(self):
        for encoding, word in (
            ("cp1251", "Київ"),
            ("shift_jis", "東京"),
            ("cp1255", "חיפה"),
        ):
            with self.subTest(encoding):
                content = f"a,b\n1,{word}".encode(encoding)
                self.assertEqual(
                    self.dedupe(content, "-cb", "--encoding", encoding)[1][1], word
                )

    def test_broken_files(self):
        archive_bytes = io.BytesIO()
        with zipfile.ZipFile(archive_bytes, "w") as archive:
            archive.writestr("in.csv", "a,b\n")
        cases = {
            "unclosed quote": ('a,b\n1,x\n2,"y\n3,z\n', "in.csv:3", "not closed"),
            "closed by a later cell": (
                'a,b\n1,"x\n2,y\n3,"z"\n',
                "in.csv:2",
                "not closed",
            ),
            "after a long cell": (
                'a,b\r\n1,"x\r\n\r\ny"\r\n2,"z',
                "in.csv:5",
                "not closed",
            ),
            "text after a quote": ('a,b\n1,"x"y\n', "in.csv:2", "double each quote"),
            "two of one name": (
                "a,b,b\n1,2,3\n",
                "in.csv:1",
                "columns 2 and 3",
                "rename",
            ),
            "two of one name by case": (
                "\nb,a, B\n1,2,3\n",
                "in.csv:2",
                "columns 1 and 3",
            ),
            "long row": ("a,b\n1,x\n2,y,z\n", "in.csv:3", "3 cells", "put quotes"),
            "two delimiters": ("a,b,c;b;d\n1,2,3;4;5\n", "in.csv:1", "--delimiter"),
            "zip": (archive_bytes.getvalue(), "in.csv", "zip archive", "as CSV"),
            "xls": (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "in.csv:1", ".xls", "as CSV"),
            "gzip": (gzip.compress(b"a,b\n"), "in.csv:1", "unpack"),
            "binary": (bytes(range(256)) * 4, "in.csv:1", "binary"),
            "binary without NUL": (bytes(range(1, 256)), "in.csv:1", "binary"),
            "overlong UTF-8": ("a,b\néé,".encode() + b"\xc1\xbf", "in.csv:2", "UTF-8"),
            "cut UTF-8": ("a,b\né,é".encode()[:-1], "in.csv:2", "not valid UTF-8"),
            "NUL": ("a,b\n1,x\0y\n", "in.csv:2", "NUL"),
            "damaged UTF-8": (
                "a,b\n1,é\n2,".encode() + b"\xe9\n",
                "in.csv:3",
                "--encoding",
            ),
            "marked as UTF-8": (
                b"\xef\xbb\xbfa,b\n1,\xe9\n",
                "in.csv:2",
                "not valid UTF-8",
            ),
            "cut UTF-16": ("a,b\n1,x".encode("utf-16")[:-1], "in.csv:2", "UTF-16"),
            "not Windows-1252": (b"a,b\n1,\x81\n", "in.csv:2", "--encoding"),
        }
        for case, (content, *parts) in cases.items():
            with self.subTest(case):
                self.refuses(
                    ["dedupe", self.write("in.csv", content), "-cb"], 1, *parts
                )

    def test_unreadable_files(self):
        self.refuses(["dedupe", "none.txt"], 1, "none.txt", "No such file")
        self.refuses(["dedupe", "."], 1, "Is a directory")


class Lists(ToolTest):
    def values(self, content, *args, **options):
        out = self.text(
            "dedupe", self.write("in.txt", content), "-fjsonl", *args, **options
        )
        return [json.loads(line)["value"] for line in out.split("\n")[:-1]]

    def test_same_as_clean(self):
        values = ["Smith, John", '"Big" Ben', '"open', "a;b\tc", "Zoë"]
        for form, content in encodings_and_line_ends(lines(values)).items():
            with self.subTest(form):
                self.assertEqual(self.values(content), values)

    def test_a_comma_on_every_line_is_text(self):
        self.assertEqual(
            self.values("Oak, Red\nElm, Wych\n"), ["Oak, Red", "Elm, Wych"]
        )

    def test_list_that_looks_like_a_table(self):
        content = "a\tb\nc\td\n"
        self.assertEqual(
            self.values(content, warns=["plain list", "--column"]), ["a\tb", "c\td"]
        )
        self.assertEqual(self.values(content, "--input-format=list"), ["a\tb", "c\td"])

    def test_index_counts_entries_or_lines(self):
        args = ["amatch", "-", self.write("in.txt", "a\n\nb\n")]
        self.assertEqual(self.rows(*args, feed="b")[1], ["b", "2", "b", "0"])
        self.assertEqual(
            self.rows(*args, "--keep-blank", feed="b")[1], ["b", "3", "b", "0"]
        )


class FieldLimit(ToolTest):
    def test_at_and_above_the_limit(self):
        forms = {
            "in.txt": "a\n{}\n",
            "bare.csv": "a,b\nx,{}\n",
            "quoted.csv": 'a,b\nx,"{}"\n',
        }
        for name, form in forms.items():
            args = ["qgrams", name, "-q0", *(["-ca"] if "csv" in name else [])]
            with self.subTest(name):
                self.write(name, form.format("y" * LIMIT))
                self.call(*args)
                self.write(name, form.format("y" * (LIMIT + 1)))
                self.refuses(args, 1, f"{name}:2", "16 MiB")

    def test_endless_field_is_refused_before_its_end(self):
        process = self.start("dedupe", "-", "-cb", bufsize=0)
        megabytes = 0
        with contextlib.suppress(BrokenPipeError):
            process.stdin.write(b'a,b\n1,"')
            while megabytes < 200:
                process.stdin.write((b"y" * 1023 + b"\n") * 1024)
                megabytes += 1
        messages = process.communicate(timeout=TIMEOUT)[1]
        self.assertEqual(process.returncode, 1)
        self.assertIn(
            b"standard input:2: a field is above the limit of 16 MiB", messages
        )
        self.assertLess(megabytes, 70)


main()
