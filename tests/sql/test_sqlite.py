"""The functions and the virtual table, in SQLite's shell."""

import signal
import time

from both import LONG_CALLS, InBoth, long_text
from shells import SqliteTest, main_with_sqlite, quoted, values
from tool import ROOT

FIRMS = (
    "CREATE TABLE firms(name); INSERT INTO firms(rowid, name) VALUES "
    "(-5, 'Acne'), (7, 'Apex'), (8, NULL), (9, 'Acme'), (40, 'Acmes'), (41, 'Ace Co');"
)
NEAR = "CREATE VIRTUAL TABLE near USING stringdist(firms, name, 'osa:max=2');"
OF_ACME = [(9, "Acme", 0), (-5, "Acne", 1), (40, "Acmes", 1)]


def name(text):
    return '"' + text.replace('"', '""') + '"'


class Functions(InBoth, SqliteTest):
    OTHER = "PostgreSQL"

    def join(self, queries, entries, spec, k=None):
        def table(title, strings):
            rows = values([string] for string in strings)
            filling = f"INSERT INTO {title} {rows};" if strings else ""
            return f"DROP TABLE IF EXISTS {title}; CREATE TABLE {title}(s); {filling}"

        return (
            f"{table('a', queries)} {table('b', entries)} DROP TABLE IF EXISTS near;"
            f"CREATE VIRTUAL TABLE near USING stringdist(b, s, {quoted(spec)});\n"
            f"SELECT a.rowid, n.rowid, distance FROM a JOIN near(a.s, {quoted(k)}) n"
        )

    def test_blobs_numbers_and_nul(self):
        cases = {
            "x'', 'ab'": 2,
            "x'FF61', x'FE61', 'lv:unit=byte'": 1,
            "x'0100000002000000', x'02000000', 'lv:unit=int32'": 1,
            "1234, 1243": 1,
            "1.5, '1.5'": 0,
            "'a' || char(0) || 'b', 'a' || char(0) || 'c'": 1,
        }
        for arguments, expected in cases.items():
            with self.subTest(arguments):
                self.assertEqual(
                    self.sql.one(f"SELECT stringdist({arguments})"), expected
                )

    def test_bad_text(self):
        message = "string b is not valid UTF-8 at byte offset 1 (0xE9)"
        self.fails("SELECT stringdist('a', x'61E9')", message)
        self.fails("SELECT stringsim('a', CAST(x'61E9' AS TEXT))", message)
        self.fails("SELECT stringdist('a', 'b', 'lv' || char(0) || ':max=1')", "NUL")

    def test_a_database_in_utf16(self):
        sql = self.connect("wide.db")
        sql("PRAGMA encoding = 'UTF-16be'")
        found = sql(self.join(["Malmo😀"], ["x", "Malmö😀"], "osa:max=1"))
        self.assertEqual(found, [(1, 2, 1)])
        self.assertEqual(sql("SELECT value FROM near('Malmö')"), [("Malmö😀",)])
        self.assertEqual(sql.one("SELECT stringdist('é😀', 'e', 'lv')"), 2)

    def test_control_c_ends_a_long_call(self):
        self.sql.send(f"SELECT stringdist({long_text(1)}, {long_text(2)})")
        time.sleep(1)
        self.sql.process.send_signal(signal.SIGINT)
        self.assertIn("interrupted", self.sql.process.stdout.readline())

    def test_a_progress_handler_ends_a_long_call(self):
        self.sql(f"CREATE TABLE t AS SELECT {long_text(1)} a, {long_text(2)} b")
        self.sql(".progress 10000 --limit 2 --reset --quiet")
        for spec in LONG_CALLS:
            with self.subTest(spec):
                self.fails(f"SELECT stringsim(a, b, '{spec}') FROM t", "interrupted")
        self.sql("CREATE VIRTUAL TABLE near USING stringdist(t, b)")
        self.fails("SELECT distance FROM t, near(a)", "interrupted")


class Table(SqliteTest):
    def setUp(self):
        super().setUp()
        self.sql(FIRMS + NEAR)

    def test_matches_come_nearest_first_and_then_by_rowid(self):
        self.sql("CREATE INDEX i ON firms(name); PRAGMA reverse_unordered_selects = 1")
        select = "SELECT rowid, value, distance FROM near"
        for rest, expected in {
            "('Acme')": OF_ACME,
            "('Acme', 2)": OF_ACME[:2],
            "('Acme', '1')": OF_ACME[:1],
            "('Acme', 2.0)": OF_ACME[:2],
            "('Acme', NULL)": OF_ACME,
            "('Acme', 9223372036854775807)": OF_ACME,
            " WHERE k = 1 AND query = 'Acme'": OF_ACME[:1],
            " WHERE query IN ('Apex', 'Acme') AND k = 1": [OF_ACME[0], (7, "Apex", 0)],
            "('Acme') WHERE query = 'Apex'": [],
            "('Acme') WHERE distance > 0 AND rowid > 0": OF_ACME[2:],
            "('Acme') ORDER BY rowid DESC": [OF_ACME[i] for i in (2, 0, 1)],
            "(NULL)": [],
        }.items():
            with self.subTest(rest):
                self.assertCountEqual(self.sql(select + rest), expected)
                if " IN " not in rest:
                    self.assertEqual(self.sql(select + rest), expected)

    def test_joins_in_any_order_of_the_tables(self):
        self.sql("CREATE TABLE q(s, n); INSERT INTO q VALUES ('Acme', 2), ('other', 1)")
        both = [("Acme", "Acme"), ("Acme", "Acne")]
        for tables, expected in {
            "q, near(s, n) m": both,
            "near m, q WHERE m.query = s AND m.k = n": both,
            "near('Acme') m, q WHERE m.k = n AND n = 2": both,
            "q LEFT JOIN near(s, n) m": [*both, ("other", None)],
            "q, near(s, 1) f, near(f.value, n) m": both,
            "q, near(s, n) m, firms f WHERE f.rowid = m.rowid": both,
        }.items():
            with self.subTest(tables):
                self.assertEqual(self.sql(f"SELECT s, m.value FROM {tables}"), expected)

    def test_a_row_that_two_lookups_find(self):
        self.sql("CREATE TABLE q AS SELECT 'Acme' s, 'Acne' t")
        for condition in (
            "query = s OR query = t",
            "(query = s AND k = 2) OR (query = t AND k = 2)",
            "query IN (s, t)",
        ):
            with self.subTest(condition):
                sql = f"SELECT distance FROM q, near n WHERE ({condition}) AND n.rowid = 9"
                self.assertCountEqual(self.sql(sql), [(0,), (1,)])
        sql = (
            "SELECT DISTINCT rowid FROM near WHERE query IN ('Acme', 'Acne') AND k = 2"
        )
        self.assertCountEqual(self.sql(sql), [(9,), (-5,)])

    def test_a_value_keeps_its_type(self):
        self.sql("INSERT INTO firms VALUES (12), (0.1 + 0.2), (x'3132'), ('12')")
        found = self.sql(
            "CREATE VIRTUAL TABLE every USING stringdist(firms, name);"
            "SELECT typeof(value), value IS name FROM every('a') n "
            "JOIN firms f ON f.rowid = n.rowid WHERE f.rowid > 41 ORDER BY f.rowid"
        )
        types = ("integer", "real", "blob", "text")
        self.assertEqual(found, [(it, 1) for it in types])

    def test_a_query_is_looked_up_as_it_is_given(self):
        given = "('02134'), ('1e3'), (' 7'), ('1.50'), (12), (2.0), (x'3038')"
        self.sql(
            f"DELETE FROM firms; INSERT INTO firms VALUES {given};"
            "CREATE TABLE q AS SELECT name s FROM firms;"
            "INSERT INTO firms VALUES (2134), (1000), (7), (1.5), (2), (8);"
            "DROP TABLE near;" + NEAR.replace("max=2", "max=0")
        )
        for rest in (
            f"near WHERE query IN ({given})",
            f"near WHERE query IN (VALUES {given})",
            "near WHERE query IN (SELECT s FROM q)",
            "near WHERE query = " + given.replace(", ", " OR query = "),
            "q, near(s)",
        ):
            with self.subTest(rest):
                found = self.sql(
                    f"SELECT near.rowid, quote(query) = quote(value) FROM {rest}"
                )
                self.assertCountEqual(found, [(row, 1) for row in range(1, 8)])

    def test_the_numeric_columns_compare_as_numbers(self):
        for condition in (
            "k IN ('2', '02', 2.0) AND distance > 0",
            "k = 2 AND rowid IN ('-5', '40')",
            "k = 2 AND distance = '1'",
        ):
            with self.subTest(condition):
                found = self.sql(f"SELECT rowid, * FROM near('Acme') WHERE {condition}")
                self.assertEqual(found, [OF_ACME[1]])

    def test_it_stores_nothing(self):
        stored = self.sql("SELECT name, rootpage > 0 FROM sqlite_master ORDER BY 1")
        self.assertEqual(stored, [("firms", 1), ("near", 0)])
        before = (self.dir / "test.db").read_bytes()
        reader = self.connect("file:test.db?mode=ro")
        reader("CREATE VIRTUAL TABLE temp.own USING stringdist(firms, name)")
        self.assertEqual(reader("SELECT rowid, * FROM near('Acme')"), OF_ACME)
        self.assertEqual(reader("SELECT rowid, * FROM own('Acme', 3)"), OF_ACME)
        self.assertEqual(reader("SELECT count(*) FROM own('Acme')"), [(5,)])
        self.assertEqual((self.dir / "test.db").read_bytes(), before)
        self.fails("DELETE FROM near", "may not be modified")

    def test_names_stay_names(self):
        hard = [
            "a b",
            'x"y',
            "o'k",
            "a.b",
            "[c]",
            "`d`",
            "%s%w",
            "select",
            "名",
            "",
            ",",
        ]
        for text in (*hard, "t; DROP TABLE firms; --", 'name" FROM firms --'):
            table = name(text)
            forms = [table, quoted(text), "`" + text.replace("`", "``") + "`"]
            forms += [] if "]" in text else [f"[{text}]"]
            with self.subTest(text):
                self.sql(
                    f"ATTACH ':memory:' AS {table};"
                    f"CREATE TABLE {table}.{table} AS SELECT 'Acne' AS {table}"
                )
                for form in forms:
                    found = self.sql(
                        f"CREATE VIRTUAL TABLE {table}.v USING stringdist({form}, {form});"
                        f"SELECT * FROM {table}.v('Acme'); DROP TABLE {table}.v"
                    )
                    self.assertEqual(found, [("Acne", 1)])
                self.sql(f"DETACH {table}")
        self.assertEqual(self.sql("SELECT rowid, * FROM near('Acme')"), OF_ACME)

    def test_columns_that_hide_the_rowid_or_are_generated(self):
        found = self.sql(
            "CREATE TABLE t(ROWID, _rowid_, s AS (rowid || _rowid_));"
            "INSERT INTO t(oid, rowid, _rowid_) VALUES (3, 'Ac', 'ne');"
            "CREATE VIRTUAL TABLE v USING stringdist(T, S); SELECT rowid, * FROM v('Acme')"
        )
        self.assertEqual(found, [(3, "Acne", 1)])

    def test_bad_declarations(self):
        self.sql(
            "CREATE VIEW seen AS SELECT * FROM firms; CREATE TEMP TABLE passing(s);"
            "CREATE TABLE keyed(s PRIMARY KEY) WITHOUT ROWID;"
            "CREATE TABLE hiding(rowid, oid, _rowid_)"
        )
        for arguments, message in {
            "": "takes 2 or 3 arguments, not 0",
            "firms, name, osa:q=1,max=2": "takes 2 or 3 arguments, not 4",
            "firm, name": 'no such table: "firm"',
            "passing, s": 'no such table: "passing"',
            'firms, "nane"': 'no such column: "firms"."nane"',
            "firms, lower(name)": 'no such column: "firms"."lower(name)"',
            "main.firms, name": "name it without its database",
            '"main"."firms", name': "is more than one name",
            "seen, name": '"seen" is a view',
            "near, value": '"near" is a virtual table',
            "v, value": '"v" is a virtual table',
            "keyed, s": "WITHOUT ROWID",
            "hiding, oid": "hide its rowid",
        }.items():
            with self.subTest(arguments):
                sql = f"CREATE VIRTUAL TABLE v USING stringdist({arguments})"
                self.fails(sql, message)

    def test_bad_lookups(self):
        self.fails("SELECT * FROM near", "needs a text to look up")
        self.fails("SELECT * FROM near WHERE k = 1", "needs a text to look up")
        self.fails("SELECT * FROM near(x'FF')", "not valid UTF-8 at byte offset 0")
        late_k = "near('Acme', q.n) CROSS JOIN (SELECT rowid n FROM firms) q"
        self.fails(f"SELECT * FROM {late_k}", "k has no value here")
        for k in ("1.5", "'all'", "x'31'"):
            self.fails(f"SELECT * FROM near('a', {k})", "k must be a whole number")

    def test_bad_text_in_the_table_is_named_by_its_rowid(self):
        self.sql("UPDATE firms SET name = CAST(x'41E9' AS TEXT) WHERE rowid = 41")
        for _ in range(2):
            self.fails(
                "SELECT * FROM near('a')", '"name" at rowid 41', "offset 1 (0xE9)"
            )
        self.sql("DELETE FROM firms WHERE rowid = 41")
        self.fails("SELECT * FROM near(x'41E9')", "the query is not valid UTF-8")
        self.assertEqual(self.sql("SELECT rowid, * FROM near('Acme')"), OF_ACME)

    def test_a_real_keeps_its_value_under_number(self):
        spec = "number:decimal=comma,max=0"
        self.assertEqual(
            self.sql.one(f"SELECT stringdist(1.234, '1,234', '{spec}')"), 0
        )
        found = self.sql(
            "CREATE TABLE sums(x); INSERT INTO sums VALUES ('2.125'), (2.125), (2125);"
            f"CREATE VIRTUAL TABLE temp.s USING stringdist(sums, x, '{spec}');"
            "SELECT rowid, value FROM s(2.125)"
        )
        self.assertEqual(found, [(2, 2.125)])
        whole = "SELECT stringdist(1234567890123456.0, 1234567890123457, 'number')"
        self.assertEqual(self.sql.one(whole), 1)

    def test_a_number_that_nothing_settles_is_an_error(self):
        self.sql(
            "CREATE TABLE sums(x); INSERT INTO sums VALUES ('7');"
            "CREATE VIRTUAL TABLE temp.s USING stringdist(sums, x, 'number')"
        )
        self.fails("SELECT * FROM s('2.500')", "the query has the number", "decimal=")
        self.sql("INSERT INTO sums VALUES ('1,234')")
        self.fails("SELECT * FROM s('7')", "at rowid 2", "decimal=")

    def test_views_in_a_schema_that_is_not_trusted(self):
        found = self.sql(
            "CREATE VIEW v AS SELECT stringsim(value, 'Acne') FROM near('Acme', 1);"
            "PRAGMA trusted_schema = OFF; SELECT * FROM v"
        )
        self.assertEqual(found, [(0.75,)])


class EarlierRelease(SqliteTest):
    def test_a_database_of_1_1_0_answers_as_it_did(self):
        dump = ROOT / "tests/abi/1.1.0/sqlite.sql"
        self.sql(f".dbconfig defensive off\n.read '{dump}'")
        reader = self.connect()
        for query, expected in {
            "rowid, distance FROM plain('Acme', 3)": [(1, 0), (2, 1), (5, 7)],
            "rowid, * FROM near('acme')": [(1, "Acme", 0), (2, "Acne", 1)],
            "rowid, distance FROM [near town]('Yrok')": [(1, 0.075), (3, 0.135)],
            "round(distance, 6) FROM weighed('acme inc', 1)": [(0.394116,)],
            "* FROM pairs WHERE distance > 0": [(1, 2, 1, 0.75), (2, 1, 1, 0.75)],
            "name FROM firms WHERE stringdist(name, 'Acme', 'lv') = 1": [("Acne",)],
        }.items():
            with self.subTest(query):
                self.assertEqual(reader(f"SELECT {query}"), expected)


main_with_sqlite()
