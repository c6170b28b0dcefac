"""The commands that look nothing up."""

import ast
import json
import math
import struct

from tool import ToolTest, lines, main, osa, parse, random_words


class Distance(ToolTest):
    def test_prints_one_number(self):
        cases = [
            (["kitten", "sitting"], "3"),
            (["ab", "ba"], "1"),
            (["-m", "lv", "ab", "ba"], "2"),
            (["-m", "lv:w=0.1/1/1", "leia", "leela"], "1.1"),
            (["-m", "lv:w=1/1/0.1", "abc", "xyz"], "0.3"),
            (["-m", "jw:p=0.1", "MARTHA", "MARHTA"], "0.0388888888889"),
            (["-m", "hamming", "a", "ab"], "inf"),
            (["--max-dist", "2", "kitten", "sitting"], "inf"),
            (["--similarity", "abcd", "abcx"], "0.75"),
            (["", "é"], "1"),
            (["-m", "lv:unit=byte", b"\xff", "é"], "2"),
            (["--", "-a", "-"], "1"),
            (["-fjsonl", "a", "b"], '{"distance":1}'),
        ]
        for args, expected in cases:
            with self.subTest(args):
                self.assertEqual(self.text("distance", *args), expected + "\n")

    def test_argument_that_is_not_utf8(self):
        self.refuses(["distance", "a", b"b\xff"], 1, "B is not valid UTF-8 at byte 1")

    def test_files_stay_aligned_at_a_blank_line(self):
        args = [
            self.write("a.txt", "one\n\nsix\n"),
            self.write("b.txt", "on\ntwo\nsix\n"),
        ]
        self.assertEqual(
            self.rows("distance", "--files", *args),
            [
                ["a", "b", "distance"],
                ["one", "on", "1"],
                ["", "two", ""],
                ["six", "six", "0"],
            ],
        )

    def test_shorter_file_is_recycled(self):
        args = [self.write("a.txt", "a\nbb\nccc\n"), self.write("b.txt", "a\nb\n")]
        found = self.rows("distance", "--files", *args, warns=["starts again"])
        self.assertEqual(found[3], ["ccc", "a", "3"])


class Matrix(ToolTest):
    A, B = random_words(3, 20), random_words(4, 30)

    def setUp(self):
        super().setUp()
        self.write("a.txt", lines(self.A))
        self.write("b.txt", lines(self.B))

    def test_text(self):
        for files, columns in ((["a.txt", "b.txt"], self.B), (["a.txt"], self.A)):
            expected = [["", *columns]] + [
                [a, *(str(osa(a, b)) for b in columns)] for a in self.A
            ]
            self.assertEqual(self.rows("matrix", *files), expected)

    def test_json(self):
        found = map(
            json.loads, self.text("matrix", "a.txt", "b.txt", "-fjsonl").splitlines()
        )
        expected = [
            {"value": a, "distances": [osa(a, b) for b in self.B]} for a in self.A
        ]
        self.assertEqual(list(found), expected)

    def load(self, *args):
        self.text("matrix", *args, "-o", "m.npy")
        data = (self.dir / "m.npy").read_bytes()
        start = 10 + int.from_bytes(data[8:10], "little")
        self.assertEqual(
            (data[:8], start % 64, data[start - 1]), (b"\x93NUMPY\1\0", 0, 10)
        )
        header = ast.literal_eval(data[10:start].decode())
        self.assertIs(header["fortran_order"], False)
        order, kind = header["descr"][0], header["descr"][1:]
        code = {"f8": "d", "f4": "f", "i4": "i", "u2": "H", "u1": "B"}[kind]
        cells = [cell for (cell,) in struct.iter_unpack(order + code, data[start:])]
        return kind, header["shape"], cells

    def test_npy(self):
        cells = [osa(a, b) for a in self.A for b in self.B]
        self.assertEqual(self.load("a.txt", "b.txt"), ("f8", (20, 30), cells))
        for name, kind in {
            "float32": "f4",
            "int32": "i4",
            "uint16": "u2",
            "uint8": "u1",
        }.items():
            with self.subTest(name):
                self.assertEqual(
                    self.load("a.txt", "b.txt", "--type", name), (kind, (20, 30), cells)
                )

    def test_similarity_and_missing_cells(self):
        self.write("t.csv", "id,v\n1,abcd\n2,abcx\n3,\n")
        kind, _, cells = self.load("t.csv", "-cv", "--similarity", "--type=float32")
        self.assertEqual(
            (kind, cells[:2], math.isnan(cells[2])), ("f4", [1, 0.75], True)
        )
        self.assertEqual(
            self.rows("matrix", "t.csv", "-cv", "-s")[1], ["abcd", "1", "0.75", ""]
        )

    def test_fractions_do_not_go_into_integers(self):
        self.refuses(
            ["matrix", "a.txt", "-mjw", "--type=uint8", "-om.npy"], 2, "fraction"
        )
        self.assertFalse((self.dir / "m.npy").exists())

    def test_empty_side(self):
        self.write("none.txt", "")
        files = ["a.txt", "none.txt", "--quiet"]
        self.assertEqual(self.load(*files), ("f8", (20, 0), []))
        self.assertEqual(self.rows("matrix", *files), [[a] for a in ["", *self.A]])


class Qgrams(ToolTest):
    def test_counts_for_each_file(self):
        files = [self.write("x", "foo\nbar\nbar\n"), self.write("y", "fu\nbar\n"), "-"]
        expected = "qgram x y stdin\nar 2 1 1\nba 2 1 1\nfo 1 0 1\nfu 0 1 0\nob 0 0 1\noo 1 0 1\n"
        for length in (["-q2"], ["-m", "qgram:q=2"]):
            self.assertEqual(
                self.rows("qgrams", *files, *length, feed="foobar"),
                parse(expected, " "),
            )

    def test_column_of_a_table(self):
        found = self.rows("qgrams", self.write("t.csv", "a,b\nx,yy\n"), "-cb")
        self.assertEqual(found, [["qgram", "t.csv"], ["y", "2"]])

    def test_words_in_any_case(self):
        found = self.rows(
            "qgrams", "-", "-q2", "--unit=word", "-icase", feed="A b a  B"
        )
        self.assertEqual(found[1:], [["a b", "2"], ["b a", "1"]])

    def test_bytes_stay_text(self):
        args = ["qgrams", "-", "-m", "qgram:unit=byte"]
        self.assertEqual(
            self.rows(*args, feed="é")[1:], [["\\xa9", "1"], ["\\xc3", "1"]]
        )
        first = self.text(*args, "-fjsonl", feed="é").splitlines()[0]
        self.assertEqual(json.loads(first), {"qgram": "\\xa9", "stdin": 1})


class Methods(ToolTest):
    def test_each_listed_method_works(self):
        header, *rows = self.rows("methods")
        self.assertEqual(header, ["method", "description", "keys", "weights"])
        weights = {row[0]: row[3] for row in rows}
        self.assertEqual(
            (weights["lcs"], weights["soundex"]), ("deletion insertion", "")
        )
        for name, description, keys, _ in rows:
            with self.subTest(name):
                self.assertTrue(description)
                self.assertIn("max", keys.split())
                same = "19700304" if name in ("number", "date", "phone") else "same"
                self.assertEqual(self.text("distance", "-m", name, same, same), "0\n")


main()
