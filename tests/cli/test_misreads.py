"""A file that could be taken in two ways is never taken in silence, and a flaw stops only a job
that it bears on."""

import bz2
import json
import sqlite3

from tool import ToolTest, main

PEOPLE = [{"id": 1, "name": "Ann"}, {"id": 2, "name": "Bob"}]


class ListOrTable(ToolTest):
    def test_the_whole_header_is_no_column(self):
        for name in ("a.csv", "a.txt", "a.tsv"):
            for delimiter in ",;|\t":
                self.write(name, "x1,x2\n1,a\n2,b\n3\n".replace(",", delimiter))
                with self.subTest(name, delimiter=delimiter):
                    args = ["join", name, name, "-c", f"x1{delimiter}x2"]
                    self.refuses(args, 2, "has 'x1', 'x2'", "takes one of them")

    def test_one_column_whose_name_has_a_comma(self):
        for header in ('"City, State"', "City, State"):
            self.write("a.csv", f"{header}\nLeeds\nYork\n")
            found = self.rows("dedupe", "a.csv", "-c", "city, state")
            self.assertEqual(
                [row[0] for row in found], ["City, State", "Leeds", "York"]
            )

    def test_a_table_that_is_read_as_a_list(self):
        self.write("r.csv", "name\nAcme\n")
        for content in ("id,firm\n1,Acme\n", "Firms\nid;firm\n1;Acme\n2;Corvo\n"):
            self.write("l.txt", content)
            for args in (["dedupe", "l.txt"], ["amatch", "l.txt", "r.csv", "-cname"]):
                with self.subTest(content, args=args):
                    self.text(*args, warns=["l.txt is read as a plain list", "column"])

    def test_a_list_that_is_named_as_a_table(self):
        self.write("a.csv", "Smith, John\nDoe, Jane\n")
        self.refuses(["dedupe", "a.csv"], 2, "--input-format list")

    def test_data_in_place_of_a_header(self):
        for content in ("1,Ann\n2,Bob\n", "a,Ann\nb,Bob\nc,Ann\n", "Ann\nBob\n"):
            column = "-c2" if "," in content else "-c1"
            with self.subTest(content):
                args = ["dedupe", self.write("a.csv", content), column]
                self.text(*args, warns=["'Ann' is read as the header", "--no-header"])
                self.text(*args, "--no-header")

    def test_a_header_among_the_rows(self):
        self.write("a.csv", "id,name\n1,Ann\n" * 2)
        self.text("dedupe", "a.csv", "-cname", warns=["a.csv:3", "repeats the header"])


class OtherFormats(ToolTest):
    def test_text(self):
        for form, content in (
            ("JSON", json.dumps(PEOPLE)),
            ("JSON", json.dumps(PEOPLE, indent=2)),
            ("JSON", "\n".join(map(json.dumps, PEOPLE))),
            ("XML", '<?xml version="1.0"?>\n<name>Ann</name>\n'),
            ("HTML", "<HTML><table><tr><td>name</td></tr></table></HTML>\n"),
            ("RTF", "{\\rtf1 name}\n"),
        ):
            with self.subTest(content):
                self.write("in", content)
                self.write("in.csv", content)
                self.refuses(["dedupe", "in", "-cname"], 1, f"looks like {form}", "CSV")
                self.refuses(["dedupe", "in.csv"], 1, f"looks like {form}")
                self.text("dedupe", "in", warns=[f"looks like {form}", "plain list"])
                self.text("dedupe", "in", "--input-format=list", "-ispace")
                self.text("find", "name", "in")

    def test_brackets_in_a_list_are_text(self):
        self.text("dedupe", self.write("in", "[draft] Acme\n{x}\n[final]\n"))

    def test_drawn_table(self):
        self.write("in.md", "|id|name|\n|--|----|\n|1|Ann|\n")
        self.text("dedupe", "in.md", "-cname", warns=["drawn with bars"])

    def test_binary(self):
        database = sqlite3.connect(self.dir / "db")
        database.execute("CREATE TABLE t (name)")
        database.close()
        self.write("bz", bz2.compress(b"name\n"))
        self.write("pq", b"PAR1\x15\x04\x15\x10")
        self.text("matrix", "-", "-om.npy", feed="a\n")
        for name, form in {
            "db": "SQLite",
            "bz": "unpack",
            "pq": "Parquet",
            "m.npy": "NumPy",
        }.items():
            with self.subTest(form):
                self.refuses(["dedupe", name], 1, form)


class Flaws(ToolTest):
    def test_columns_of_one_name(self):
        self.write("a.csv", "note,name,Note,note_2,,column_5\na,x,b,c,d,e\n")
        header = ["note", "name", "Note_3", "note_2", "column_5_2", "column_5", "group"]
        for column in ("name", "3", "note_2"):
            found = self.rows("dedupe", "a.csv", "-c", column)
            self.assertEqual(found, [header, [*"axbcde1"]])
        for args in (["-cnote"], ["-cname", "-bnote"]):
            self.refuses(["dedupe", "a.csv", *args], 1, "columns 1 and 3", "its number")

    def test_cells_that_cannot_be_read_exactly(self):
        for cell, read, warning, refusal in (
            (b"caf\xe9", "caf\ufffd", "not UTF-8", "not valid UTF-8"),
            (b"a\0b", "a\ufffdb", "U+FFFD", "NUL"),
            (b'"Big" Ben', '"Big" Ben', "column 2", "double each quote"),
            (
                b'"The "Anchor" Inn, York"',
                '"The "Anchor" Inn, York"',
                "column 2",
                "double each",
            ),
            (b'"5" disk"', '"5" disk"', "column 2", "double each quote"),
            (b'"a ""b"" c" or "d"', '"a ""b"" c" or "d"', "column 2", "double each"),
        ):
            self.write(
                "a.csv", "id,note,name\n1, é ,Zoë\n2,".encode() + cell + b',"a, b"\n'
            )
            with self.subTest(cell):
                found = self.rows(
                    "dedupe", "a.csv", "-cname", warns=["a.csv:3", warning]
                )
                expected = [["1", " é ", "Zoë", "1"], ["2", read, "a, b", "2"]]
                self.assertEqual(found[1:], expected)
                for args in (["-cnote"], ["-cname", "-bnote"]):
                    self.refuses(["dedupe", "a.csv", *args], 1, "a.csv:3", refusal)

    def test_damage_in_other_encodings(self):
        for content, args in (
            (b"name,note\nZo\xeb,\x81\n", []),
            ("name,note\nZoë,\ud800\n".encode("utf-16", "surrogatepass"), []),
            (b"name,note\nZo\xeb,\x81\n", ["--encoding=cp1250"]),
        ):
            with self.subTest(content):
                self.write("a.csv", content)
                found = self.rows("dedupe", "a.csv", "-cname", *args, warns=["U+FFFD"])
                self.assertEqual(found[1], ["Zoë", "\ufffd", "1"])

    def test_a_column_that_is_padded_with_nuls(self):
        self.write("a.csv", "name,code\n" + "Acme Ltd,AB\0\0\n" * 200)
        found = self.rows("dedupe", "a.csv", "-cname", "-u", warns=["400 in all"])
        self.assertEqual(found[1:], [["Acme Ltd", "AB\ufffd\ufffd", "1"]])

    def test_much_damage_means_the_wrong_encoding(self):
        self.write("a.csv", "name,note\nAnn,Київ\n".encode("cp1251"))
        self.refuses(
            ["dedupe", "a.csv", "-cname", "--encoding=utf8"], 1, "a.csv:2", "UTF-8"
        )

    def test_a_stray_quote_that_may_shift_the_row(self):
        self.write("a.csv", 'note,name,city\n"a"b"c,Ann,York\n')
        self.refuses(["dedupe", "a.csv", "-cname"], 1, "a.csv:2", "closing quote")


class ByteOrder(ToolTest):
    def values(self, content, *args, **options):
        found = self.rows("dedupe", self.write("in", content), *args, **options)
        return [row[0] for row in found[1:]]

    def test_it_follows_from_the_text(self):
        for text in ("Ann", "Ann\nZoë\n", "Київ\nЛьвів\n", "一丁\n一万\r\n", "王伟\n"):
            for codec, names in {
                "utf-16": ("UTF-16", "utf16", "UCS-2"),
                "utf-32": ("UTF-32",),
            }.items():
                for order in ("le", "be"):
                    content = text.encode(f"{codec}-{order}")
                    with self.subTest(text, codec=codec, order=order):
                        for name in names:
                            found = self.values(content, "--encoding", name)
                            self.assertEqual(found, text.split())
                        if text[0] not in "一王":
                            self.assertEqual(self.values(content), text.split())

    def test_it_is_asked_for_where_the_text_does_not_tell(self):
        for content in ("王伟".encode("utf-16-be"), b"plain\ntext\n"):
            args = ["dedupe", self.write("in", content), "--encoding=UTF-16"]
            self.refuses(args, 1, "UTF-16LE or UTF-16BE")
        self.assertEqual(
            self.values("王伟".encode("utf-16-be"), "--encoding=UTF-16BE"), ["王伟"]
        )

    def test_a_name_that_the_text_belies(self):
        content = "Ann\nBob\n"
        args = ["--encoding=UTF-16BE"]
        self.values(content.encode("utf-16-le"), *args, warns=["looks like UTF-16LE"])
        self.values(content.encode(), *args, warns=["looks like UTF-8"])


main()
