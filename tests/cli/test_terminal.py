"""What the tool does only where a person is watching."""

import contextlib
import fcntl
import os
import pty
import re
import signal
import struct
import termios
import unicodedata

from tool import TIMEOUT, ToolTest, lines, main, random_words


def width(line):
    return sum(1 + (unicodedata.east_asian_width(letter) == "W") for letter in line)


class Terminal(ToolTest):
    def open_screen(self, *args, columns=0, **variables):
        master, slave = pty.openpty()
        fcntl.ioctl(slave, termios.TIOCSWINSZ, struct.pack("4H", 0, columns, 0, 0))
        self.addCleanup(os.close, master)
        env = {**os.environ, "TERM": "xterm", "NO_COLOR": "", **variables}
        process = self.start(*args, stdout=slave, stderr=slave, env=env)
        os.close(slave)
        return process, master

    def read(self, master, until=None):
        shown = b""
        with contextlib.suppress(OSError):
            while not (until and re.search(until, shown)) and (
                more := os.read(master, 4096)
            ):
                shown += more
        return shown.decode().replace("\r\n", "\n")

    def screen(self, *args, status=0, **variables):
        process, master = self.open_screen(*args, **variables)
        shown = self.read(master)
        self.assertEqual(process.wait(TIMEOUT), status, shown)
        return shown

    def test_closing_line(self):
        args = [
            "amatch",
            self.write("q.txt", "ab\nac\nxyz\n"),
            self.write("t.txt", "ab\n"),
            "-d1",
        ]
        closing = "stringdist: 2 rows matched, 1 unmatched\n"
        self.assertEqual(self.screen(*args), self.text(*args) + closing)
        self.assertEqual(self.screen(*args, "--quiet"), self.text(*args))
        self.text(*args, "--verbose", warns=[closing])
        self.assertIn(
            "3 rows in 2 groups: 2 matched, 1 unm",
            self.screen("dedupe", "q.txt", "-d1"),
        )
        self.assertIn("without --max-dist", self.screen(*args[:-1]))

    def test_control_characters_are_shown_as_escapes(self):
        self.write("in.csv", 'n,v\n1,"a\x1b[2J\x07\x9b\u202e\t\nb"\n')
        for form in ("tsv", "csv", "jsonl"):
            with self.subTest(form):
                shown = self.screen("dedupe", "in.csv", "-cv", "-f", form, "--raw")
                self.assertNotRegex(shown, "[\x1b\x07\x9b\u202e]")
                self.assertIn("\\u009b\\u202e\\t\\nb", shown)

    def test_find_colours_the_match(self):
        args = [
            "find",
            "ned",
            self.write("in.txt", "a\x07 red\tdoor\n"),
            "-d1",
            "--quiet",
        ]
        line = "a\\x07 \x1b[1;31mred\x1b[0m\\tdoor\n"
        self.assertEqual(self.screen(*args, "--lines"), line)
        self.assertTrue(self.screen(*args).endswith("\tred\t1\t" + line))
        self.assertNotIn("\x1b", self.screen(*args, NO_COLOR="1"))
        self.assertNotIn("\x1b", self.screen(*args, "--color=never"))

    def test_align_colours_the_edits(self):
        shown = self.screen("align", "a\x1bc", "ac")
        self.assertIn("A  a\x1b[1;32m\\x1b\x1b[0mc\n", shown)
        self.assertEqual(
            re.sub("\x1b.*?m", "", shown), self.text("align", "a\x1bc", "ac")
        )
        self.assertNotIn("\x1b", self.screen("align", "a\x1bc", "ac", TERM="dumb"))

    def test_link_ends_with_a_report_that_fits(self):
        firm = "Oxlow\x1b[2J\x07\u202e " + "東京商事 " * 20
        rows = f"name\x1b[H,city\n{firm},York\n{firm}Ltd,York\nZibeline,Lyon\n"
        args = ["link", self.write("in.csv", rows), "--min-score=0", "-o/dev/null"]
        for columns in (1, 24, 80, 130):
            with self.subTest(columns):
                shown = self.screen(*args, columns=columns)
                self.assertNotRegex(shown, "[\x1b\x07\u202e]")
                first, *report, last = shown.splitlines()
                self.assertIn("compared 'name\\x1b[H', 'city'", first)
                self.assertIn("3 rows in", last)
                self.assertLessEqual(max(map(width, report)), columns)
        self.assertRegex(shown, r"\n  name\\x1b\[H +[a-z ]+\d+%")
        self.assertRegex(shown, r"Oxlow\\x1b\[2J\\x07\\u202e 東京商事.*…")
        self.assertEqual(self.screen(*args, "--quiet"), "")

    def test_npy_is_refused(self):
        shown = self.screen("matrix", self.write("in.txt", "a\n"), "-fnpy", status=2)
        self.assertIn("give -o FILE", shown)

    def test_progress_bar_is_drawn_and_erased(self):
        self.write("in.txt", lines(random_words(6, 20_000, "abcdefgh", (40, 60))))
        process, master = self.open_screen(
            "matrix", "in.txt", "-mdl", "-j1", "-o/dev/null"
        )
        bar = r"comparing \[[#-]+\] +\d+%  \d[\d: hmin]+ left"
        self.assertRegex(self.read(master, until=bar.encode()), bar)
        process.send_signal(signal.SIGTERM)
        self.assertTrue(self.read(master).endswith("\x1b[K"))
        self.assertEqual(process.wait(TIMEOUT), -signal.SIGTERM)

    def test_methods_are_laid_out_for_reading(self):
        self.assertRegex(
            self.screen("methods"), r"\nlcs +\S.*\n +keys: .*\n +weights: deletion"
        )


main()
