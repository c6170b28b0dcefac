"""What the planner expects of stringdist_join, and the plans of the guide's recipes."""

import itertools
import json

from both import examples_of_guide
from shells import PostgresqlTest, main_with_postgresql

ROWS = 2000
DEFAULT_ESTIMATE = 1000


def explain(shell, query, analyze=False):
    shell.send(f"EXPLAIN (FORMAT JSON, ANALYZE {analyze}) {query}")
    return json.loads(shell.receive_text())[0]["Plan"]


def estimate(shell, arguments):
    return explain(shell, f"SELECT * FROM stringdist_join({arguments})")["Plan Rows"]


def rows_handled(plan):
    """By all nodes, whether they kept them or not."""
    counts = ("Actual Rows", "Rows Removed by Filter", "Rows Removed by Join Filter")
    own = plan["Actual Loops"] * sum(plan.get(count, 0) for count in counts)
    return own + sum(map(rows_handled, plan.get("Plans", [])))


class Estimates(PostgresqlTest):
    def setUp(self):
        super().setUp()
        self.sql(
            "CREATE TEMP TABLE t AS SELECT i::text s, i::varchar v "
            "FROM generate_series(1, 700) i; ANALYZE t"
        )

    def test_rows_follow_the_arrays_and_k(self):
        column, unknown = "ARRAY(SELECT s FROM t)", "(SELECT array_agg(s) FROM t)"
        for arguments, expected in {
            f"{column}, {column}, 'osa', 1": 700,
            f"{column}, {column}, 'osa', 2 + 3": 3500,
            f"{column}, {column}, 'osa:max=1'": 1400,
            f"{column}, {column}, 'osa', (SELECT 9)": 1400,
            f"k => 3, b => {column}, a => '{{x,y}}'": 6,
            f"{column}, '{{x,y,z}}', 'osa', 9223372036854775807": 2100,
            f"ARRAY(SELECT v FROM t LIMIT 30), {column}, 'osa', 1": 30,
            f"ARRAY[(SELECT 'x'), 'y', 'z'], {unknown}, 'osa', 4": 12,
            f"{unknown}, {column}, 'osa', 1": DEFAULT_ESTIMATE,
            f"NULL, {column}": 1,
            f"'{{}}', {column}": 1,
            f"{column}, {column}, 'no such method', -1": 1,
        }.items():
            with self.subTest(arguments):
                self.assertEqual(estimate(self.sql, arguments), expected)

    def test_arrays_that_depend_on_a_row_or_a_parameter(self):
        call = "stringdist_join(ARRAY(SELECT s || o.s FROM t), '{x}')"
        plan = explain(self.sql, f"SELECT * FROM t o, {call}")
        self.assertEqual(plan["Plan Rows"], 700 * 700)
        self.sql("PREPARE p AS SELECT * FROM stringdist_join($1, $1, 'osa', $2)")
        for mode, expected in (("custom", 9), ("generic", DEFAULT_ESTIMATE)):
            self.sql(f"SET plan_cache_mode = force_{mode}_plan")
            plan = explain(self.sql, "EXECUTE p('{x,y,z}', 3)")
            self.assertEqual(plan["Plan Rows"], expected)

    def test_version_1_1_works_and_its_owner_can_update_it(self):
        self.sql("CREATE ROLE keeper; CREATE DATABASE kept OWNER keeper")
        sql, arguments = self.connect("kept"), "'{ab,x}', '{ba}', 'osa:max=1'"
        sql(
            "SET ROLE keeper; CREATE SCHEMA s; SET search_path = s;"
            "CREATE EXTENSION stringdist VERSION '1.1';"
            "CREATE TABLE t AS SELECT 'ab' a; CREATE INDEX ON t(stringsim(a, 'x'));"
            "CREATE VIEW v AS SELECT m.*, stringdist(a, 'b'), stringsim(a, 'b') "
            f"FROM t, stringdist_join({arguments}) m"
        )
        for version, rows in ((1.1, DEFAULT_ESTIMATE), (1.2, 2)):
            installed = "SELECT extversion FROM pg_extension WHERE extname ~ '^string'"
            self.assertEqual(sql.one(installed), version)
            self.assertEqual(sql("TABLE v"), [(1, 1, 1, 1, 0.5)])
            self.assertEqual(estimate(sql, arguments), rows)
            sql("ALTER EXTENSION stringdist UPDATE")
        sql("SET client_min_messages = error; DROP EXTENSION stringdist CASCADE")
        self.assertEqual(sql("SELECT proname FROM pg_proc WHERE proname ~ 'gdist'"), [])


class Recipes(PostgresqlTest):
    def fill(self, countries, condition):
        """Each name is one edit from another in its table, and from two in the other."""
        self.sql(
            "DISCARD TEMP; CREATE TEMP TABLE stored AS SELECT id, "
            f"left(md5((id / 2)::text), 11) stem, 'c' || id / 2 % {countries} country "
            f"FROM generate_series(0, {ROWS - 1}) id; ANALYZE stored"
        )
        for table, ending in (("firms", "id % 2"), ("invoices", "id % 2 + 2")):
            self.sql(
                f"CREATE TEMP VIEW {table} AS SELECT id, stem || {ending} AS name, "
                f"country FROM stored WHERE {condition}"
            )

    def test_they_are_linear_under_any_filter(self):
        examples = examples_of_guide(without="SQLite")
        recipes = [sql for sql, _ in examples if sql.startswith("WITH")]
        self.assertEqual(len(recipes), 3)
        # Every row passes, where the planner expects one in 40,000.
        misjudged = "id * 0 = 0 AND id - id = 0"
        self.sql("SET jit = off")
        for countries, before in itertools.product((3, ROWS), ("true", misjudged)):
            self.fill(countries, before)
            for number, after in itertools.product(
                range(len(recipes)),
                ("true", f"{misjudged} AND distance = 1", "length(name) = 12"),
            ):
                with self.subTest(f"{number}, {countries}, {before}, {after}"):
                    recipe = recipes[number].rstrip(";")
                    query = f"SELECT * FROM ({recipe}) r WHERE {after}"
                    plan = explain(self.sql, query, analyze=True)
                    self.assertGreaterEqual(plan["Actual Rows"], ROWS / 2)
                    self.assertLess(rows_handled(plan), 50 * ROWS)


main_with_postgresql()
