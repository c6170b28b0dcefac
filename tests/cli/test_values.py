"""Rows match, or stay apart, only for a reason; and a setting that cannot be meant is named."""

from tool import ToolTest, as_csv, join_cases, lines, main


class Values(ToolTest):
    def table(self, values, name="t.csv"):
        return self.write(name, as_csv([["id", "name"], *enumerate(values)]))

    def groups(self, values, *args, **options):
        found = self.rows("dedupe", self.table(values), "-cname", *args, **options)
        return [int(row[2]) for row in found[1:]]

    def assert_only_last_rows_match(self, left, right, *args, **options):
        """In every command that looks values up."""
        files = [self.table(left, "l.csv"), self.table(right, "r.csv"), "-cname", *args]
        last = [str(len(right))]
        for command in (["amatch"], ["nearest", "--all"]):
            found = self.rows(*command, *files, "--raw", **options)[1:]
            self.assertEqual([row[0] for row in found], left)
            self.assertEqual([row[1] for row in found], [""] * (len(left) - 1) + last)
        found = self.rows("ain", *files, "--raw", **options)[1:]
        self.assertEqual([row[1] for row in found].index("true"), len(left) - 1)
        found = self.rows("join", *files, "--raw", "--all", **options)[1:]
        self.assertEqual([(row[1], row[3]) for row in found], [(left[-1], right[-1])])

    def test_the_cases_of_every_front(self):
        for case in join_cases():
            with self.subTest(case["rule"]):
                files = [
                    self.table(case[side], f"{side}.csv") for side in ("left", "right")
                ]
                keep = f"--top={case['k']}" if case["k"] else "--all"
                rows = self.rows(
                    "join", *files, "-cname", "-m", case["spec"], keep, "--quiet"
                )
                found = [[int(r[0]) + 1, int(r[2]) + 1, float(r[4])] for r in rows[1:]]
                self.assertEqual(found, case["matches"])

    def test_nothing_left_after_ignore_is_missing(self):
        self.write("f.csv", "id,name\n1,-\n2,?\n3,Acme\n")
        found = self.rows("dedupe", "f.csv", "-cname", "-ipunctuation", "-u", "--raw")
        self.assertEqual([row[1] for row in found[1:]], ["-", "?", "Acme"])
        for option, first, second in (
            ("--ignore=punctuation", "-", "? …"),
            ("-mjw:ignore=accents", "\u0301", "\u0308\u0301"),
            ("--unit=word", "\u2028", "\u0085"),
        ):
            with self.subTest(option):
                values = [first, second, first, "(a)", "(a)"]
                found = self.groups(
                    values, option, "--raw", "-v", warns=["3 with a missing"]
                )
                self.assertEqual(found, [1, 2, 3, 4, 4])
                self.assert_only_last_rows_match(
                    [first, "ab"], [second, "ab"], option, "-d0"
                )

    def test_soundex_without_a_code(self):
        values = ["Иванов", "王伟", "12345", "Иванов", "Robert", "Rupert"]
        warns = ["t.csv:2: 'Иванов'", "phonetic code", "4 such values"]
        self.assertEqual(
            self.groups(values, "-msoundex", warns=warns), [1, 2, 3, 1, 4, 4]
        )
        self.assertEqual(self.groups(["É", "e"], "-msoundex", "-iaccents"), [1, 1])

    def test_values_shorter_than_q(self):
        values = ["BP", "BP", "HP"]
        for spec in ("cosine:q=3", "jaccard:q=3,ignore=case"):
            with self.subTest(spec):
                args = ["-m", spec, "--min-similarity=0.8"]
                self.assertEqual(self.groups(values, *args), [1, 1, 2])
                self.assert_only_last_rows_match(["HP", "BP"], ["GE", "BP"], *args)
                self.assertEqual(
                    self.text("find", "BP", "--lines", *args, feed="a BP\n"), "a BP\n"
                )
        self.assertEqual(self.groups(values, "-mcosine: SHORT = inf,q=3"), [1, 2, 3])
        self.assertEqual(self.text("distance", "BP", "BP", "-mcosine:q=3"), "inf\n")

    def test_values_in_which_the_method_finds_nothing(self):
        for spec, a, b, c in (
            ("qgram:q=3", "BP", "HP", "GE"),
            ("sift4_general:tokens=ngrams,q=3", "BP", "HP", "GE"),
            ("sift4_general:tokens=letter_counts", "Иванов", "王伟", "12345"),
        ):
            with self.subTest(spec):
                args, warns = ["-m", spec, "-icase", "-d0"], ["only an equal value"]
                found = self.groups(
                    [a, b, a.lower(), "long", "long"], *args, warns=warns
                )
                self.assertEqual(found, [1, 2, 1, 3, 3])
                self.assert_only_last_rows_match([b, a], [c, a], *args, warns=warns)

    def test_a_guarded_cell_joins_with_its_source(self):
        values = ["+44 20 7946 0000", "=x", "@home", "'quoted", "quoted"]
        self.write("t.csv", as_csv([["=v", "b"], *([value, "-b"] for value in values)]))
        self.text("dedupe", "t.csv", "-c=v", "-oo.csv", warns=["9 cells got", "--raw"])
        found = self.rows(
            "join", "o.csv", "t.csv", "-c=v", "-bb", "-d0", "--all", "--raw"
        )
        guarded = ["'" + value for value in values[:3]] + values[3:]
        self.assertEqual(
            [(row[0], row[3]) for row in found[1:]], list(zip(guarded, values))
        )
        again = self.rows("dedupe", "o.csv", "-c=v")
        self.assertEqual([row[0] for row in again[1:]], guarded)
        found = self.rows("find", "home", "o.csv", "-c=v")
        self.assertEqual(found[1][1:4], ["3", "6", "home"])

    def test_missing(self):
        values = ["NA", "n/a", " NA", "n/a", "Na", "Na"]
        self.assertEqual(
            self.groups(values, "--missing", "NA, n/a"), [1, 2, 3, 4, 5, 5]
        )
        self.assert_only_last_rows_match(
            ["NA", "x"], ["NA", "x"], "--missing=NA", "-d0"
        )
        self.assert_only_last_rows_match(
            ["?", "x"], ["?", "x"], "--left-missing=?", "-d0"
        )
        self.write("b.csv", "v,b\nx,NA\nx,NA\nx,1\n")
        found = self.rows("dedupe", "b.csv", "-cv", "-bb", "--missing=NA")
        self.assertEqual(found[1:3], [["x", "NA", "1"], ["x", "NA", "2"]])

    def test_usual_spellings_of_missing_get_a_warning(self):
        warns = ["t.csv:2: 'N/A'", "2 such values", "--missing 'N/A'"]
        self.assertEqual(self.groups(["N/A", "N/A"], warns=warns), [1, 1])
        self.assertEqual(self.groups(["N/A", "N/A"], "--missing="), [1, 1])
        self.text("dedupe", self.write("words.txt", "nan\nnull\n"))


class Bounds(ToolTest):
    def setUp(self):
        super().setUp()
        self.write("t.txt", lines(f"{number:05}" for number in range(0, 99999, 7777)))

    def test_in_every_command(self):
        commands = [
            [name, "t.txt", "t.txt"] for name in ("amatch", "ain", "nearest", "join")
        ]
        for command in (*commands, ["dedupe", "t.txt"], ["find", "77", "t.txt"]):
            for bound, warning in {
                "-mjw -d2": "every pair",
                "-msoundex:max=1": "every pair",
                "--min-similarity=0": "every pair",
                "-d0.8": "only distance 0",
            }.items():
                with self.subTest(command, bound=bound):
                    self.text(
                        *command, *bound.split(), warns=[warning, "--min-similarity"]
                    )
            self.text(*command, "-mjw", "-d2", "--min-similarity=0.9")

    def test_a_wide_bound_ruins_groups_but_not_lookups(self):
        for bound in ("-d5", "-dinf"):
            self.text("dedupe", "t.txt", bound, warns=["every pair"])
            self.text("amatch", "t.txt", "t.txt", bound)
        self.text("dedupe", "t.txt", "-d4")


class Blocks(ToolTest):
    def join(self, left, right, **options):
        self.write("l.csv", as_csv([["v", "b"], ["x", "same"], ["x", left]]))
        self.write("r.csv", as_csv([["v", "b"], ["x", "same"], ["x", right]]))
        return self.rows("join", "l.csv", "r.csv", "-cv", "-bb", "-d0", **options)[1:]

    def test_spellings_of_one_value(self):
        for left, right in (
            ("LEEDS", "Leeds"),
            ("91429", "91429.0"),
            ("02134", "2134"),
            ("1,000", "1000.00"),
            ("0,50", "0.5"),
            ("Malmö", "Malmo"),
            ("St. Ives", "St Ives"),
            ("LS1 4AP", "ls1-4ap"),
            ("EC1A 1BB", "EC1A1BB"),
        ):
            with self.subTest(left):
                warning = (
                    f"r.csv:3: '{right}' is another spelling of '{left}' in l.csv:3"
                )
                self.assertEqual(
                    len(self.join(left, right, warns=[warning, "alike"])), 1
                )

    def test_different_values(self):
        for left, right in (
            ("1.5", "15"),
            ("-1", "1"),
            ("10", "100"),
            ("10.0.0.1", "10.0.0.10"),
            ("1", "1,000"),
            ("A-", "A"),
            ("1-23", "12-3"),
        ):
            with self.subTest(left):
                self.assertEqual(len(self.join(left, right)), 1)

    def test_nothing_in_common(self):
        self.write("l.csv", "v,b\nx,Leeds\n")
        self.write("r.csv", "v,b\nx,LS1\n")
        self.text(
            "join",
            "l.csv",
            "r.csv",
            "-cv",
            "-bb",
            "-d0",
            warns=["'b' has no value in common"],
        )


main()
