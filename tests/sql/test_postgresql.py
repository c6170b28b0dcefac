"""The extension in a real server."""

import re
import time
from pathlib import Path

from both import LONG_CALLS, InBoth, long_text
from shells import PostgresqlTest, SqlError, main_with_postgresql, quoted


def array(strings):
    return f"ARRAY[{', '.join(map(quoted, strings))}]::text[]"


def hashes(count):
    return f"ARRAY(SELECT md5(i::text) FROM generate_series(1, {count}) i)"


class Functions(InBoth, PostgresqlTest):
    OTHER = "SQLite"

    def join(self, queries, entries, spec, k=None):
        arguments = f"{array(queries)}, {array(entries)}, {quoted(spec)}, {quoted(k)}"
        return f"SELECT * FROM stringdist_join({arguments})"

    def database(self, encoding):
        self.sql(f"CREATE DATABASE {encoding} ENCODING {encoding} TEMPLATE template0")
        shell = self.connect(encoding.lower())
        shell("CREATE EXTENSION stringdist")
        return shell

    def test_arguments_of_a_join(self):
        for arguments, expected in {
            "'{ab}', '{x,ba}'": [(1, 2, 1), (1, 1, 2)],
            "'{ab}', '{x,ba}', k => 1": [(1, 2, 1)],
            "'[-3:-2]={NULL,ab}', '[0:1]={ab,x}', 'lv:max=0'": [(-2, 0, 0)],
            "'{ab}'::varchar[], '{ab}'::varchar[]": [(1, 1, 0)],
            "NULL, '{a}'": [],
            "'{a}', NULL": [],
            "'{a}', '{a}', NULL": [],
            "'{}', '{a}'": [],
        }.items():
            with self.subTest(arguments):
                found = self.sql(f"SELECT * FROM stringdist_join({arguments})")
                self.assertEqual(found, expected)
        self.fails("SELECT stringdist_join('{a}', '{{a},{b}}')", "b has 2 dimensions")

    def test_a_join_for_each_row_and_under_a_cursor(self):
        rows = "(VALUES ('lv'), ('osa'), ('lcs:w=5')) t(spec)"
        call = "stringdist_join('{ab}', '{ba}', spec)"
        expected = [(2,), (1,), (6,)]
        self.assertEqual(self.sql(f"SELECT distance FROM {rows}, {call}"), expected)
        self.assertEqual(self.sql(f"SELECT ({call}).distance FROM {rows}"), expected)
        found = self.sql(
            "BEGIN; DECLARE c SCROLL CURSOR FOR "
            "SELECT b_position FROM stringdist_join('{a}', '{a,b,cc}');"
            "FETCH LAST FROM c; FETCH PRIOR FROM c"
        )
        self.assertEqual(found, [(3,), (2,)])

    def test_long_values_that_are_stored_compressed(self):
        self.sql(
            "CREATE TEMP TABLE t AS SELECT a, 'x' || a || 'y' b, ARRAY['z', a] list "
            "FROM repeat('é-', 300000) a"
        )
        self.assertEqual(self.sql.one("SELECT stringdist(a, b) FROM t"), 2)
        join = "SELECT m.* FROM t, stringdist_join(ARRAY[b], list, 'lv:max=2') m"
        self.assertEqual(self.sql(join), [(1, 2, 2)])

    def test_databases_that_are_not_utf8(self):
        for encoding, a, b, folded in (
            ("LATIN1", "Malmö", "MALMÖ", 0),
            ("WIN1251", "Хлеб", "хлев", 1),
            ("EUC_JP", "東京都", "京都府", 2),
        ):
            with self.subTest(encoding):
                sql = self.database(encoding)
                for spec in ("lv", "lv:unit=byte", "jw", "lv:ignore=case"):
                    call = f"SELECT stringdist('{a}', '{b}', '{spec}')"
                    self.assertEqual(sql(call), self.sql(call))
                self.assertEqual(sql(call), [(folded,)])
                join = self.join([a], [b * 3, None, b], "lv:ignore=case", 1)
                self.assertEqual(sql(join), [(1, 3, folded)])
                self.fails(self.join([], [], a), f"unknown method '{a}'", shell=sql)
                self.runs_in_workers(sql, a, b, folded)

    def test_bad_text_where_the_database_has_no_encoding(self):
        sql, bad = self.database("SQL_ASCII"), r"E'caf\xE9'"
        message = "is not valid UTF-8 at byte offset 3 (0xE9)"
        self.assertEqual(sql.one("SELECT stringdist('é', 'e')"), 1)
        self.assertEqual(
            sql.one(f"SELECT stringdist({bad}, 'cafe', 'lv:unit=byte')"), 1
        )
        self.fails(f"SELECT stringdist('a', {bad})", f"string b {message}", shell=sql)
        good, spoilt = "'{a}'", f"ARRAY['a', NULL, {bad}]"
        for sides, place in (
            (f"{spoilt}, {good}", "a[3]"),
            (f"{good}, {spoilt}", "b[3]"),
        ):
            self.fails(f"SELECT stringdist_join({sides})", message, place, shell=sql)

    def runs_in_workers(self, sql, a, b, distance):
        sql(
            f"CREATE TABLE wide AS SELECT '{a}' || i a, '{b}' || i b "
            "FROM generate_series(1, 2000) i; ANALYZE wide;"
            "SET parallel_setup_cost = 0; SET parallel_tuple_cost = 0;"
            "SET min_parallel_table_scan_size = 0; SET parallel_leader_participation = off"
        )
        spec = "'lv:ignore=case'"
        query = (
            f"SELECT sum(stringdist(a, b, {spec}) + stringsim(a, a) + distance) "
            f"FROM wide, stringdist_join(ARRAY[a], ARRAY[b], {spec})"
        )
        plan = str(sql(f"EXPLAIN ANALYZE {query}"))
        self.assertRegex(plan, "Workers Launched: [1-9].*Partial Agg.*Function Scan")
        self.assertEqual(sql.one(query), 2000 * (2 * distance + 1))
        sql("DROP TABLE wide")

    def test_parallel_workers(self):
        self.runs_in_workers(self.sql, "Łódź", "łodź", 1)

    def test_an_owner_can_create_move_and_drop_it(self):
        self.sql("CREATE ROLE keeper; CREATE DATABASE kept OWNER keeper")
        found = self.connect("kept")(
            "SET ROLE keeper; CREATE SCHEMA s; CREATE EXTENSION stringdist SCHEMA s;"
            "SELECT s.stringdist('a', 'b'); DROP EXTENSION stringdist"
        )
        self.assertEqual(found, [(1,)])

    def test_a_join_warns_of_values_that_it_may_misread(self):
        self.sql.send(self.join(["1", "soon", "x"], ["7", "2.500"], "number:max=1"))
        text = self.sql.receive_text()
        self.assertIn(
            "a[2] cannot be read as a number, so it matches nothing (2 such", text
        )
        self.assertIn("b[2] is read with a decimal point", text)
        self.assertIn("decimal=comma", text)


class Interrupts(PostgresqlTest):
    def test_statement_timeout(self):
        calls = [f"stringdist(a, b, '{spec}') FROM t" for spec in LONG_CALLS]
        calls += [
            "stringdist_join(ARRAY[a], ARRAY[b]) FROM t",
            "stringdist_join(list, list, 'dl', 2) FROM t",
        ]
        self.sql(
            f"CREATE TEMP TABLE t AS SELECT {long_text(1)} a, {long_text(2)} b, "
            f"{hashes(200_000)} list; SET statement_timeout = 300"
        )
        for call in calls:
            with self.subTest(call):
                self.fails(f"SELECT {call}", "statement timeout")
        self.assertEqual(self.sql.one("SELECT stringdist('a', 'b')"), 1)

    def test_only_a_cancel_ends_a_call(self):
        pid, other = int(self.sql.one("SELECT pg_backend_pid()")), self.connect()
        self.sql.send(f"SELECT stringdist({long_text(1)}, {long_text(2)})")
        time.sleep(0.5)
        if other.one("SHOW server_version_num") >= 140000:
            other(f"SELECT pg_log_backend_memory_contexts({pid}), pg_sleep(0.3)")
        state = other.one(f"SELECT state FROM pg_stat_activity WHERE pid = {pid}")
        self.assertEqual(state, "active")
        other(f"SELECT pg_cancel_backend({pid})")
        self.assertRaisesRegex(SqlError, "due to user request", self.sql.receive)

    def memory(self, kind):
        if not Path("/proc/self/status").exists():
            self.skipTest("the tests of leaks need /proc")
        pid = int(self.sql.one("SELECT pg_backend_pid()"))
        status = Path(f"/proc/{pid}/status").read_text(encoding="ascii")
        return int(re.search(rf"{kind}:\s*(\d+) kB", status)[1]) * 1024

    def test_many_joins_in_one_statement_leave_nothing(self):
        self.sql("SET jit = off")
        before = self.memory("VmHWM")
        self.sql(
            "SELECT count(*) FROM generate_series(1, 100000) i, "
            "stringdist_join(ARRAY[i::text], '{1}', 'lv:max=' || i)"
        )
        self.assertLess(self.memory("VmHWM") - before, 25 << 20)

    def test_nothing_leaks_from_a_query_that_fails(self):
        """Each call holds more than 4 MB when it ends."""
        self.sql(
            f"CREATE TEMP TABLE t AS SELECT {long_text(1)} a, {long_text(2)} b, "
            f"{hashes(100_000)} list"
        )
        late = "SET LOCAL statement_timeout = 150"
        full = "SET LOCAL work_mem = 64; SET LOCAL temp_file_limit = 0"
        for setting, call, message in (
            (late, "stringdist(a, b)", "timeout"),
            (late, "stringdist_join(list, list, 'dl', 2)", "timeout"),
            (full, "stringdist_join('{x}', list)", "temp_file_limit"),
            ("", "stringdist_join('{x}', list, 'lv:unit=int32')", "multiple of 4"),
        ):
            with self.subTest(call):
                sizes = []
                for _ in range(10):
                    query = f"BEGIN; {setting}; SELECT {call} FROM t; ROLLBACK"
                    self.fails(query, message)
                    sizes.append(self.memory("RssAnon"))
                self.assertLess(min(sizes[-3:]) - max(sizes[:3]), 8 << 20, sizes)


main_with_postgresql()
