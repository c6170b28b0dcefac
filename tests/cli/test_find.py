"""find, against the textbook distance to every piece of every line."""

import json

from tool import ToolTest, lines, main, osa, random_words

TEXT = 'Grüße: we recieve\n\nnothing\n=receive, "receve" it\n'
PLACE = ["start", "end", "match", "distance"]
FIRST, _, THIRD, LAST = TEXT.splitlines()


def best_place(pattern, text):
    """The closest piece; among ties the first, and then the longest."""
    distance, start, end = min(
        (osa(pattern, text[start:end]), start, -end)
        for start in range(len(text))
        for end in range(start + 1, len(text) + 1)
    )
    return start + 1, -end, text[start:-end], distance


class Find(ToolTest):
    def find(self, *args, feed=TEXT, **options):
        return self.rows("find", "receive", "--raw", *args, feed=feed, **options)

    def test_random_lines(self):
        texts = random_words(7, 80, lengths=(4, 12))
        for pattern, bound in (("abéc", 1), ("cabba", 2), ("éa", 0)):
            expected = [
                [*map(str, (line, *place)), text]
                for line, text in enumerate(texts, 1)
                if (place := best_place(pattern, text))[3] <= bound
            ]
            with self.subTest(pattern):
                self.assertTrue(0 < len(expected) < len(texts))
                found = self.rows("find", pattern, f"-d{bound}", feed=lines(texts))
                self.assertEqual(found[1:], expected)

    def test_only_distance_0_by_default(self):
        self.assertEqual(
            self.find("-v", warns=["--max-dist", "1 row matched, 3 unmatched"]),
            [["line", *PLACE, "value"], ["4", "2", "8", "receive", "0", LAST]],
        )

    def test_every_place(self):
        for bound in ("-d1", "--min-similarity=0.8"):
            self.assertEqual(
                [row[:5] for row in self.find(bound, "--every")[1:]],
                [
                    ["1", "11", "17", "recieve", "1"],
                    ["4", "2", "8", "receive", "0"],
                    ["4", "12", "17", "receve", "1"],
                ],
            )

    def test_positions_are_in_the_text_as_written(self):
        self.write("in.txt", TEXT.encode("utf-16"))
        found = self.rows("find", "GRUSSE", "in.txt", "-icase,accents")
        self.assertEqual(found[1:], [["1", "1", "5", "Grüße", "0", FIRST]])
        found = self.find("in.txt", "-d1", "--unit=byte", feed="")
        self.assertEqual(found[1][:4], ["1", "13", "19", "recieve"])

    def test_accents_that_are_stored_apart(self):
        args, feed = ["find", "café", "--lines"], " a cafe\u0301\n"
        self.assertEqual(self.text(*args, feed=feed, warns=["--ignore form"]), "")
        self.assertEqual(self.text(*args, "--ignore=form", feed=feed), feed)

    def test_window(self):
        found = self.find("-d1", "--window=6")
        self.assertEqual([row[3] for row in found[1:]], ["receiv"])

    def test_lines_and_invert(self):
        args = ["find", "receive", "-d1"]
        self.assertEqual(self.text(*args, "--lines", feed=TEXT), lines([FIRST, LAST]))
        found = self.text(*args, "--lines", "--invert", feed=TEXT)
        self.assertEqual(found, lines(["", THIRD]))
        found = self.find("-d1", "--invert")
        self.assertEqual(found, [["line", "value"], ["2", ""], ["3", THIRD]])

    def test_table_keeps_whole_rows(self):
        self.write("t.csv", 'id;line\n1;"two\nlines"\n\nreceive;\n3;to receve\n')
        out = self.text("find", "receive", "t.csv", "-cline", "-d1", "-fjsonl")
        place = dict(zip(PLACE, [4, 9, "receve", 1]))
        row = {"line": 6, **place, "id": "3", "line_2": "to receve"}
        self.assertEqual(json.loads(out), row)
        found = self.find("t.csv", feed="")
        self.assertEqual(found[1:], [["5", "1", "7", "receive", "0", "receive;"]])

    def test_several_files(self):
        self.write("none.csv", "")
        self.write("a.csv", "id,v\n1,receive\n")
        self.write("b.csv", "ID;V\n2;x\n3;receive\n")
        found = self.find("none.csv", "a.csv", "none.csv", "b.csv", "-cv", feed="")
        self.assertEqual(
            [[*row[:2], row[6]] for row in found],
            [["file", "line", "id"], ["a.csv", "2", "1"], ["b.csv", "3", "3"]],
        )
        self.write("b.csv", "v,id\nreceive,2\n")
        self.refuses(["find", "x", "a.csv", "b.csv", "-cv"], 1, "b.csv has other col")

    def test_more_lines_than_are_searched_at_once(self):
        found = self.find(feed="x\n" * 70_000 + "receive\n")
        self.assertEqual([row[0] for row in found], ["line", "70001"])

    def test_colour_leaves_a_cell_escaped(self):
        out = self.text(
            "find", "receive", "--color", "-fcsv", feed=TEXT, warns=["apostrophe"]
        )
        self.assertIn(',"\'=\x1b[1;31mreceive\x1b[0m, ""receve"" it"\n', out)

    def test_empty_pattern_or_text(self):
        self.refuses(["find", ""], 2, "PATTERN is empty")
        self.refuses(["find", "...", "-ipunctuation"], 2, "what is ignored")
        self.assertEqual(self.find(feed=""), [["line", *PLACE, "value"]])


main()
