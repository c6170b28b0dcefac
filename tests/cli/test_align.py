"""align's picture, and its list of edits."""

import json

from tool import ToolTest, lines, main, osa, random_words


class Align(ToolTest):
    def picture(self, *args):
        return self.text("align", *args).splitlines()[:-1]

    def test_every_kind_of_edit(self):
        self.assertEqual(
            self.text("align", "abxcdfeghkl", "abcdefghzkm"),
            lines(
                [
                    "A  abxcdfegh-kl",
                    "B  ab-cdefghzkm",
                    "     I  TT  D S",
                    (
                        "distance 4, from B to A: "
                        "1 deletion, 1 insertion, 1 substitution, 1 transposition"
                    ),
                ]
            ),
        )

    def test_a_transposition_over_a_gap(self):
        self.assertEqual(
            self.picture("xcay", "xabcy", "-m", "dl"),
            ["A  xc-ay", "B  xabcy", "    TTT"],
        )
        row = self.text("align", "xcay", "xabcy", "-m", "dl", "--format", "jsonl")
        self.assertEqual(
            [*json.loads(row).values()], ["transpose", 2, 2, "ca", "abc", 2]
        )

    def test_equal_and_empty_strings(self):
        self.assertEqual(self.text("align", "ab", "ab"), "A  ab\nB  ab\ndistance 0\n")
        self.assertEqual(self.text("align", "", ""), "A\nB\ndistance 0\n")
        self.assertEqual(self.picture("", "ab"), ["A  --", "B  ab", "   DD"])

    def test_columns_line_up_on_a_screen(self):
        family = "👨\u200d👩\u200d👧"
        cases = [
            (["東x", "ax"], ["東x", "a x", "SS"]),
            (["e\u0301x", "ex"], ["e◌\u0301x", "e-x", " I"]),
            ([family + "x", "x", "--unit=grapheme"], [family + "x", "--x", "II"]),
            (["\tx", "x"], ["\\tx", "--x", "II"]),
            (["éx", "x", "--unit=byte"], ["\\xc3\\xa9x", "--------x", "IIIIIIII"]),
            (["the cat", "a  cat", "--unit=word"], ["the cat", "a   cat", "SSS"]),
            (["Maß", "MAST", "-icase"], ["mass", "mast", "   S"]),
        ]
        for args, expected in cases:
            with self.subTest(args):
                self.assertEqual([line[3:] for line in self.picture(*args)], expected)

    def test_long_strings_are_wrapped(self):
        self.assertEqual(
            self.picture("a" * 78 + "x", "a" * 78 + "y"),
            ["A  " + "a" * 77, "B  " + "a" * 77, "", "A  ax", "B  ay", "    S"],
        )

    def test_listed_edits_turn_b_into_a(self):
        for a, b in zip(random_words(8, 12), random_words(9, 12)):
            out = self.text("align", a, b, "-fjsonl")
            edits = [json.loads(line) for line in out.splitlines()]
            with self.subTest(a=a, b=b):
                self.assertEqual(sum(edit["cost"] for edit in edits), osa(a, b))
                for edit in reversed(edits):
                    new, old = edit["a"] or "", edit["b"] or ""
                    at = edit["b_position"] - 1
                    self.assertTrue(a.startswith(new, edit["a_position"] - 1))
                    self.assertTrue(b.startswith(old, at))
                    b = b[:at] + new + b[at + len(old) :]
                self.assertEqual(b, a)

    def test_a_file_name_sets_the_format(self):
        args = ["x b a", "x a b", "-mosa:w=1/1/1/0.5,unit=word"]
        self.text("align", *args, "-o", "edits.csv")
        self.assertEqual(
            (self.dir / "edits.csv").read_text(),
            "edit,a_position,b_position,a,b,cost\ntranspose,2,2,b a,a b,0.5\n",
        )

    def test_above_the_bound(self):
        self.refuses(["align", "abc", "x", "-mlv:max=1"], 1, "above the bound")


main()
