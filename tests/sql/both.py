"""What holds in both databases. A subclass says how to join in its own."""

import math
import random
import re
import string

from shells import cell, quoted, values
from tool import ROOT, join_cases, lines, osa, random_words

LONG_CALLS = ("osa", "dl", "lcs", "lv:w=1/2/2", "partial_ratio", "smith_waterman")
FIND_PG_TRGM = "SELECT 1 FROM pg_available_extensions WHERE name = 'pg_trgm'"


def long_text(seed):
    """Two of these take minutes under any of LONG_CALLS."""
    piece = "".join(random.Random(seed).choices(string.ascii_lowercase, k=4001))
    return f"replace('{'x' * 1000}', 'x', '{piece}')"


def scan(queries, entries, bound, k=None):
    """Positions from 1 and distances, as the textbook has them."""
    found = []
    for i, query in enumerate(queries, 1):
        pairs = sorted(
            (osa(query, entry), j)
            for j, entry in enumerate(entries, 1)
            if query and entry
        )
        found += [(i, j, distance) for distance, j in pairs[:k] if distance <= bound]
    return found


def examples_of_guide(without):
    """Their SQL and its output, but for the section of one database."""
    guide = (ROOT / "doc/sql.md").read_text(encoding="utf-8")
    parts = re.split(r"^## ", guide, flags=re.MULTILINE)
    text = "".join(part for part in parts if not part.startswith(without))
    return re.findall(r"```sql\n(.*?)\n```\n(?:\n```text\n(.*?)```)?", text, re.DOTALL)


class InBoth:
    def assert_close(self, actual, expected):
        self.assertEqual(len(actual), len(expected))
        for x, y in zip(actual, expected):
            self.assertTrue(math.isclose(x, y, rel_tol=1e-9, abs_tol=1e-9), (x, y))

    def measure(self, function, cases):
        """Each case is a spec and two strings."""
        table = values((i, *case) for i, case in enumerate(cases))
        rows = self.sql(
            f"WITH t(i, spec, a, b) AS ({table}) "
            f"SELECT {function}(a, b, spec) FROM t ORDER BY i"
        )
        return [result for (result,) in rows]

    def test_expected_values(self):
        for name in ("published.tsv", "distances.tsv"):
            text = (ROOT / "tests/vectors" / name).read_text(encoding="utf-8")
            cases = [line.split("\t") for line in text.split("\n")[1:-1]]
            distances = self.measure("stringdist", [case[:3] for case in cases])
            self.assert_close(distances, [float(case[3]) for case in cases])

    def test_every_method_is_as_in_the_tool(self):
        a, b = "Brännholt Verktyg AB", "verktyg, Brannholt"
        specs = [row[0] for row in self.rows("methods")[1:]]
        specs += [
            "lv:costs=qwerty,ignore=style+order",
            "lcs:w=1/3,normalized=yes",
            "osa:unit=byte",
            "jaccard:unit=word,ignore=style",
            "sift4_general:tokens=words,matcher=similar",
        ]
        cases = [(spec, a, b) for spec in specs]
        for function, flags in (("stringdist", ()), ("stringsim", ("--similarity",))):
            command = ("distance", "--quiet", *flags, "-m")
            expected = [self.text(*command, *case) for case in cases]
            self.assert_close(self.measure(function, cases), [*map(float, expected)])

    def test_defaults_bounds_and_nulls(self):
        cases = {
            "stringdist('form', 'from')": 1,
            "stringdist('ca', 'abc')": 3,
            "stringsim('form', 'from')": 0.75,
            "stringdist('', '')": 0,
            "stringdist('kitten', 'sitting', 'lv:max=2')": math.inf,
            "stringsim('kitten', 'sitting', 'lv:max=2')": 0,
            "stringdist(NULL, 'a')": None,
            "stringsim('a', NULL)": None,
            "stringdist('a', 'b', NULL)": None,
        }
        for call, expected in cases.items():
            with self.subTest(call):
                self.assertEqual(self.sql.one(f"SELECT {call}"), expected)

    def test_bad_specs_have_the_librarys_message(self):
        for spec, message in {
            "levenstein": "unknown method 'levenstein'; valid methods: hamming,",
            "": "unknown method ''",
            "lv:q=2": "method 'lv' does not read the key 'q'",
            "jw:p=%s%n": "p takes a number such as 2 or 0.25, not '%s%n'",
            "lv" + " " * 2000: "longer than the limit of 1024 bytes",
        }.items():
            with self.subTest(message):
                self.fails(f"SELECT stringsim('a', 'b', {quoted(spec)})", message)
                self.fails(self.join(["a"], ["b"], spec), message)

    def test_functions_serve_in_indexes_and_generated_columns(self):
        self.sql(
            "CREATE TEMP TABLE t(name text, "
            "d real GENERATED ALWAYS AS (stringdist(name, 'Acme')) STORED);"
            "CREATE INDEX i ON t(stringsim(name, 'Acme', 'jw'));"
            "INSERT INTO t(name) VALUES ('Acne')"
        )
        self.assertEqual(self.sql.one("SELECT d FROM t"), 1)

    def test_joins_are_those_of_a_scan(self):
        queries = [None, "", *random_words(1, 40, lengths=(3, 8))]
        entries = [*random_words(2, 700, lengths=(3, 8)), None, ""]
        for spec, bound, k in (
            ("osa:max=2", 2, None),
            ("osa:max=1", 1, 3),
            ("osa", math.inf, 1),
            ("osa", math.inf, 0),
            ("osa:max=0", 0, 2**31 - 2),
            ("osa:max=1", 1, 2**40),
        ):
            with self.subTest(spec=spec, k=k):
                self.assertEqual(
                    self.sql(self.join(queries, entries, spec, k)),
                    scan(queries, entries, bound, k),
                )

    def test_the_cases_of_every_front(self):
        for case in join_cases():
            with self.subTest(case["rule"]):
                rows = self.sql(
                    self.join(case["left"], case["right"], case["spec"], case["k"])
                )
                found = [[i, j, round(distance, 12)] for i, j, distance in rows]
                self.assertEqual(found, case["matches"])

    def test_joins_under_every_method_are_as_in_the_tool(self):
        queries, entries = (random_words(n, n, lengths=(5, 9)) for n in (10, 400))
        queries += ["19700304"]  # which is also a number, a date and a phone number
        entries += ["19700306"]
        files = [self.write(f"{len(it)}.txt", lines(it)) for it in (queries, entries)]
        for method, *_ in self.rows("methods")[1:]:
            with self.subTest(method):
                matrix = self.rows("matrix", "--quiet", "-m", method, *files)[1:]
                expected = [
                    distance
                    for row in matrix
                    for distance in sorted(map(float, row[1:]))[:3]
                    if distance < math.inf
                ]
                found = self.sql(self.join(queries, entries, method, 3))
                self.assert_close([row[2] for row in found], expected)

    def test_an_ambiguous_date_names_the_key(self):
        self.fails("SELECT stringdist('3/4/70', '1970-03-04', 'date')", "order=dmy")
        self.fails(self.join(["1970-03-04"], ["3/4/70"], "date"), "'3/4/70'", "order=")

    def test_a_side_without_strings_has_no_matches(self):
        for queries, entries in ((["a"], []), (["a"], [None]), ([None], [None, "a"])):
            self.assertEqual(self.sql(self.join(queries, entries, "osa")), [])

    def test_k_is_not_negative(self):
        self.fails(self.join(["a"], ["b"], "osa", -1), "k must be a whole number")

    def test_the_guide_shows_real_output(self):
        blocks = examples_of_guide(without=self.OTHER)
        self.assertGreater(len(blocks), 3)
        for sql, shown in blocks:
            if "pg_trgm" in sql and not self.sql(FIND_PG_TRGM):
                self.skipTest(
                    "the guide's last example, since the server lacks pg_trgm"
                )
            with self.subTest(sql):
                rows = [line.split("|") for line in shown.splitlines()[2:]]
                expected = [tuple(cell(it.strip() or "NULL") for it in r) for r in rows]
                self.assertEqual(self.sql(sql), expected)
