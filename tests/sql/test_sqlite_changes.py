"""The virtual table's answers follow the real table."""

import itertools
import os
import random

from shells import SqlError, SqliteTest, main_with_sqlite, values
from tool import random_words

SEED = os.environ.get("SD_TEST_SEED", "1")
LOOKUP = "SELECT rowid, value, distance FROM near('abc')"
SCAN = "SELECT rowid, name, stringdist('abc', name) d FROM firms WHERE d <= 2 ORDER BY d, 1"
DECLARE = "CREATE VIRTUAL TABLE {}.near USING stringdist(firms, name, 'osa:max=2')"
FIRMS = "CREATE TABLE firms(name CHECK (name <> 'bad'), other);"


class Changes(SqliteTest):
    def start(self, sql, schema="main"):
        rows = values([word] for word in random_words(3, 20, "abc"))
        sql(f"{FIRMS} INSERT INTO firms(name) {rows}; {DECLARE.format(schema)}")
        return self.follows(sql)

    def follows(self, sql):
        """The lookup goes first, so that no other read has told SQLite of a change."""
        found = sql(LOOKUP)
        self.assertEqual(found, sql(SCAN))
        return found

    def random_change(self, draw):
        word, row = "".join(draw.choices("abc", k=3)), draw.randint(1, 25)
        insert = "INTO firms(rowid, name) VALUES"
        return draw.choice(
            [
                f"REPLACE {insert} ({row}, '{word}')",
                f"INSERT OR FAIL {insert} (NULL, '{word}'), (NULL, 'bad')",
                f"INSERT OR ROLLBACK {insert} (NULL, '{word}'), (NULL, 'bad')",
                f"UPDATE firms SET name = '{word}' WHERE rowid = {row}",
                f"UPDATE firms SET name = NULL WHERE rowid = {row}",
                f"UPDATE OR REPLACE firms SET rowid = {row} WHERE rowid = {row + 1}",
                f"UPDATE firms SET other = {row}",
                f"DELETE FROM firms WHERE rowid = {row}",
                *("BEGIN", "BEGIN IMMEDIATE", "COMMIT", "ROLLBACK", "VACUUM"),
                *("SAVEPOINT s", "SAVEPOINT s", "ROLLBACK TO s", "RELEASE s"),
            ]
        )

    def test_random_writes_and_rollbacks_on_two_connections(self):
        modes = itertools.product(("DELETE", "WAL", None), ("main", "temp"))
        for mode, schema in modes:
            with self.subTest(mode=mode, schema=schema, seed=SEED):
                file = f"{mode}-{schema}.db" if mode else ":memory:"
                sql = self.connect(file)
                sql(f"PRAGMA journal_mode = {mode or 'MEMORY'}")
                answers = {tuple(self.start(sql, schema))}
                writers = [sql, sql, self.connect(file, loaded=False) if mode else sql]
                draw = random.Random(f"{SEED} {mode} {schema}")
                for _ in range(600):
                    try:
                        draw.choice(writers)(self.random_change(draw))
                    except SqlError:
                        pass  # many are meant to fail, and others meet a lock
                    if draw.random() < 0.7:
                        try:
                            answers.add(tuple(self.follows(sql)))
                        except SqlError as error:
                            self.assertIn("locked", str(error))
                            writers[-1]("ROLLBACK")
                self.assertGreater(len(answers), 20)

    def test_a_reader_keeps_its_view_while_another_commits(self):
        self.sql("PRAGMA journal_mode = WAL")
        before = self.start(self.sql)
        self.sql(f"BEGIN; {LOOKUP}")
        self.connect()("INSERT INTO firms(name) VALUES ('abc')")
        self.assertEqual(self.follows(self.sql), before)
        self.sql("COMMIT")
        self.assertEqual(len(self.follows(self.sql)), len(before) + 1)

    def test_changes_of_the_schema(self):
        for schema, by_other in itertools.product(("main", "temp"), (False, True)):
            with self.subTest(schema=schema, by_other=by_other):
                sql = self.connect(f"{schema}-{by_other}.db")
                self.start(sql, schema)
                change = self.connect(f"{schema}-{by_other}.db") if by_other else sql
                change("ALTER TABLE firms RENAME name TO title")
                self.fails(LOOKUP, 'no such column: "firms"."name"', shell=sql)
                change("ALTER TABLE firms ADD name DEFAULT 'abd'")
                self.assertEqual(len(self.follows(sql)), 20)
                change("ALTER TABLE firms ADD rowid DEFAULT 0")
                self.assertEqual([row[0] for row in sql(LOOKUP)], [*range(1, 21)])
                change("DROP TABLE firms; CREATE TABLE firms AS SELECT 'ab' name")
                self.assertEqual(sql(LOOKUP), [(1, "ab", 1)])
                change("DROP TABLE firms")
                self.fails(LOOKUP, 'no such table: "firms"', shell=sql)
                (change if schema == "main" else sql)("DROP TABLE near")

    def test_a_view_in_the_tables_place_is_refused_and_not_run(self):
        endless = "WITH RECURSIVE n(i) AS (VALUES (1) UNION ALL SELECT i FROM n) "
        for rows in (
            "SELECT rowid, value FROM near('abc')",
            "SELECT rowid, value FROM second('abc')",
            endless + "SELECT i, i FROM n WHERE i < 0",
        ):
            with self.subTest(rows):
                sql = self.connect(":memory:")
                self.start(sql)
                sql(
                    "CREATE TABLE others(name);"
                    "CREATE VIRTUAL TABLE second USING stringdist(others, name);"
                    f"SELECT * FROM second('a'); {LOOKUP};"
                    "DROP TABLE firms; DROP TABLE others;"
                    f"CREATE VIEW firms(rowid, name) AS {rows};"
                    "CREATE VIEW others AS SELECT rowid, value name FROM near('a')"
                )
                self.fails(LOOKUP, '"firms" is a view', shell=sql)
                sql("DROP VIEW firms; CREATE TABLE firms AS SELECT 'ab' name")
                self.assertEqual(sql(LOOKUP), [(1, "ab", 1)])

    def test_from_temp_the_name_means_what_it_does_in_a_query(self):
        for file, word in (("one.db", "a"), ("two.db", "b")):
            self.connect(file)(f"CREATE TABLE firms AS SELECT '{word}' name")
        self.sql(f"ATTACH 'one.db' AS aux; {DECLARE.format('temp')}")
        for change, word in {
            "SELECT 1": "a",
            "DETACH aux; ATTACH 'two.db' AS aux": "b",
            "CREATE TABLE main.firms AS SELECT 'c' name": "c",
            "CREATE TEMP TABLE firms AS SELECT 'ab' name": "ab",
            "DROP TABLE firms": "c",
        }.items():
            self.sql(change)
            self.assertEqual(self.follows(self.sql)[0][1], word)

    def test_a_temporary_table_does_not_stand_in_for_a_stored_one(self):
        before = self.start(self.sql)
        self.sql("CREATE TEMP TABLE firms AS SELECT 'abc' name")
        self.assertEqual(self.sql(LOOKUP), before)

    def test_backups_and_dumps(self):
        before = self.start(self.sql)
        self.sql(".backup saved.db\n.once saved.sql\n.dump\nDELETE FROM firms;")
        self.assertEqual(self.sql(LOOKUP), [])
        self.sql(".restore saved.db")
        self.assertEqual(self.follows(self.sql), before)
        self.connect("copy.db")(".dbconfig defensive off\n.read saved.sql")
        self.assertEqual(self.connect("copy.db")(LOOKUP), before)

    def test_a_statement_sees_the_table_as_at_its_first_lookup(self):
        self.sql(f"{FIRMS} {DECLARE.format('main')}")
        for condition in (
            "query = name",
            "(query = name AND k = 9) OR (query = 'zzzzz' AND k = 1)",
            # Each row takes only one of the two branches.
            (
                "(query = name AND k = 9 AND name > 'aaaa') OR "
                "(query = lower(name) AND k = 8 AND name = 'aaaa')"
            ),
        ):
            with self.subTest(condition):
                self.sql(
                    "DELETE FROM firms;"
                    "INSERT INTO firms(name) VALUES ('aaaa'), ('aaab'), ('aabb');"
                    "UPDATE firms SET name = 'x', "
                    f"other = (SELECT count(*) FROM near WHERE {condition})"
                )
                self.assertEqual(self.sql("SELECT other FROM firms"), [(3,)] * 3)
                self.assertEqual(self.sql("SELECT count(*) FROM near('x')"), [(3,)])

    def test_a_trigger_sees_the_rows_before_its_own(self):
        self.sql(
            f"{FIRMS} {DECLARE.format('main')};"
            "CREATE TRIGGER t BEFORE INSERT ON firms "
            "WHEN EXISTS (SELECT 1 FROM near(new.name)) BEGIN SELECT raise(IGNORE); END;"
            "INSERT INTO firms(name) VALUES ('Acme'), ('Acne'), ('Zenith'), ('Zenit')"
        )
        self.assertEqual(self.sql("SELECT name FROM firms"), [("Acme",), ("Zenith",)])


main_with_sqlite()
