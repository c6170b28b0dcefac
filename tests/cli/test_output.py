"""Output stays text, and a file is replaced only by a complete result."""

import json
import os
import resource
import signal
import stat
import time

from tool import (
    TIMEOUT,
    ToolTest,
    as_csv,
    is_sanitized,
    lines,
    main,
    parse,
    random_words,
)

AWKWARD = [
    "a\tb",
    'say "hi"',
    '"',
    "two\nlines",
    "back\\slash",
    "a,b;c",
    "\x1b[2J\x7f\x9b",
    "😀",
]


class Escaping(ToolTest):
    def cells(self, values, form, *args, **options):
        self.write("in.csv", as_csv([["n", "v"], *enumerate(values)]))
        out = self.text("dedupe", "in.csv", "-cn", "-f", form, *args, **options)
        if form == "jsonl":
            return [json.loads(line)["v"] for line in out.splitlines()]
        return [row[1] for row in parse(out, "," if form == "csv" else "\t")[1:]]

    def test_cells_come_back_unchanged(self):
        for form in ("tsv", "csv", "jsonl"):
            with self.subTest(form):
                self.assertEqual(self.cells(AWKWARD, form), AWKWARD)

    def test_the_tool_reads_its_own_output(self):
        self.write("in.csv", as_csv([["n", "v"], *enumerate(AWKWARD)]))
        for name in ("out.tsv", "out.csv"):
            self.text("dedupe", "in.csv", "-cv", "--bom", "-o", name)
            self.assertTrue((self.dir / name).read_bytes().startswith(b"\xef\xbb\xbfn"))
            found = self.rows("dedupe", name, "-cv")
            self.assertEqual([row[1] for row in found[1:]], AWKWARD)
            self.assertEqual(found[0], ["n", "v", "group", "group_2"])

    def test_formulas(self):
        formulas = [
            "=1+1",
            "+A1",
            "-2+3",
            "@SUM(A1)",
            " =1",
            "\tx",
            '=HYPERLINK("a","b")',
            "-1e",
            "+49 30 123",
            "-$42.10",
        ]
        plain = ["-5", "+1.5", "-0,25", "-1.5e-3", "-.5", "a=b", "5-3"]
        for form in ("tsv", "csv"):
            with self.subTest(form):
                guarded = ["'" + formula for formula in formulas]
                found = self.cells(formulas + plain, form, warns=["10 cells", "--raw"])
                self.assertEqual(found, guarded + plain)
                self.assertEqual(self.cells(formulas, form, "--raw"), formulas)
        self.assertEqual(self.cells(formulas, "jsonl"), formulas)

    def test_formula_in_a_header(self):
        self.assertEqual(
            self.rows("dedupe", "-", "-c2", feed="=a,b\n1,2\n", warns=["1 cell got"])[
                0
            ][0],
            "'=a",
        )
        self.assertEqual(
            self.rows("matrix", "-", feed="=a\n", warns=["2 cells got"]),
            [["", "'=a"], ["'=a", "0"]],
        )

    def test_json_types(self):
        out = self.text(
            "amatch", "-", self.write("t.txt", "007\n"), "-fjsonl", feed="007\nx\n"
        )
        self.assertEqual(
            out,
            '{"query":"007","index":1,"match":"007","distance":0}\n'
            '{"query":"x","index":null,"match":null,"distance":null}\n',
        )

    def test_messages_hold_no_control_characters(self):
        self.write("in.csv", "a\x1b[2J,b\n1,2\n")
        self.refuses(["dedupe", "in.csv"], 2, "'a\\x1b[2J'")


class Files(ToolTest):
    RESULT = "value\tgroup\na\t1\n"

    def setUp(self):
        super().setUp()
        self.write("in.txt", "a\n")
        self.write("long.txt", lines(random_words(5, 600)))
        self.out = self.dir / self.write("out", "old")

    def assert_untouched(self):
        self.assertEqual(self.out.read_text(), "old")
        self.assertEqual(sorted(os.listdir(self.dir)), ["in.txt", "long.txt", "out"])

    def test_format_follows_the_name(self):
        cases = {"a.CSV": "value,group\na,1\n", "a.jsonl": '{"value":"a","group":1}\n'}
        for name, expected in {**cases, "a.txt": self.RESULT}.items():
            self.assertEqual(self.text("dedupe", "in.txt", "-o", name), "")
            self.assertEqual((self.dir / name).read_text(), expected)
        self.refuses(["dedupe", "in.txt", "-o", "a.xls"], 2, ".xls files", ".csv")

    def test_permissions(self):
        self.out.chmod(0o604)
        for name, mode in (("out", 0o604), ("new", 0o640)):
            self.text("dedupe", "in.txt", "-o", name, umask=0o027)
            self.assertEqual(stat.S_IMODE((self.dir / name).stat().st_mode), mode)

    def test_symbolic_links_are_followed(self):
        (self.dir / "sub").mkdir()
        for target in ("out", "new"):
            link = self.dir / "sub" / f"to-{target}"
            link.symlink_to(f"../{target}")
            self.text("dedupe", "in.txt", "-o", f"sub/to-{target}")
            self.assertTrue(link.is_symlink())
            self.assertEqual((self.dir / target).read_text(), self.RESULT)

    def test_fifo(self):
        os.mkfifo(self.dir / "fifo")
        process = self.start("dedupe", "in.txt", "-o", "fifo")
        self.assertEqual((self.dir / "fifo").read_text(), self.RESULT)
        self.assertEqual(process.wait(TIMEOUT), 0)
        self.assertTrue((self.dir / "fifo").is_fifo())

    def test_names_of_standard_output(self):
        for name in ("-", "/dev/stdout", "/dev/fd/1"):
            self.out.write_text("old")
            with self.subTest(name), self.out.open("a") as file:
                self.call("dedupe", "in.txt", "-o", name, stdout=file)
                self.assertEqual(self.out.read_text(), "old" + self.RESULT)

    def test_an_input_is_not_replaced(self):
        self.refuses(["amatch", "in.txt", "out", "-o", "./out"], 2, "is an input")
        self.assert_untouched()

    def test_failure_keeps_the_old_file(self):
        self.refuses(["dedupe", "none.txt", "-o", "out"], 1, "none.txt")
        self.assert_untouched()

    def test_paths_that_cannot_be_written(self):
        for path, reason in {
            "none/out": "No such file",
            ".": "directory",
            "": "No such",
        }.items():
            self.refuses(["dedupe", "in.txt", "-o", path], 1, "cannot write", reason)

    def test_file_that_cannot_grow(self):
        def limit():
            resource.setrlimit(resource.RLIMIT_FSIZE, (100_000, 100_000))

        self.refuses(
            ["matrix", "long.txt", "-o", "out"], 1, "cannot write out", preexec_fn=limit
        )
        self.assert_untouched()

    def test_full_disk(self):
        if not os.path.exists("/dev/full"):
            self.skipTest("a full disk is tested through /dev/full")
        for args in (["distance", "a", "b"], ["matrix", "long.txt"], ["--help"]):
            with self.subTest(args), open("/dev/full", "w") as full:
                self.refuses(args, 1, "No space left", stdout=full)

    def test_signal_keeps_the_old_file(self):
        for number in (signal.SIGINT, signal.SIGTERM):

            def restore(number=number):
                signal.signal(number, signal.SIG_DFL)

            process = self.start("dedupe", "-", "-o", "out", preexec_fn=restore)
            while len(os.listdir(self.dir)) == 3 and process.poll() is None:
                time.sleep(0.01)
            process.send_signal(number)
            self.assertEqual(process.wait(TIMEOUT), -number)
            self.assert_untouched()

    def test_closed_pipe_ends_quietly(self):
        for args in (["matrix"], ["join", "-d9", "--all", "long.txt"]):
            process = self.start(*args, "long.txt", "--verbose")
            process.stdout.read(10)
            process.stdout.close()
            self.assertEqual((process.stderr.read(), process.wait(TIMEOUT)), (b"", 0))

    def test_out_of_memory(self):
        if is_sanitized():
            self.skipTest("the tool's memory is limited only without sanitizers")

        def limit():
            resource.setrlimit(resource.RLIMIT_AS, (48 << 20, 48 << 20))

        self.write("long.txt", "a\n" * 4_000_000)
        self.refuses(
            ["dedupe", "long.txt", "-o", "out"], 1, "out of memory", preexec_fn=limit
        )
        self.assert_untouched()


main()
