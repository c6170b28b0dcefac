"""Holds the codes of double_metaphone to those of fuzzystrmatch."""

import os
import random
import string
import subprocess
import unicodedata
from pathlib import Path

from shells import BUILD, PostgresqlTest, main_with_postgresql

SAMPLE = 200_000 // int(os.environ.get("SD_TEST_ONE_IN") or 1)
# What the rules look for, which real words seldom combine.
PIECES = """
    ACH BACHER MACHER CAESAR CH CHIA CHAE ARAC ARIS OR YM EM VAN_ VON_ SCH ORCHES ARCHIT
    ORCHID MC CZ WICZ WITZ CC CIA UCCE DG GH UGH GN EY GLI GE GI GER GY DANGER RANGER
    MANGER GGI IER JOSE SAN_ JJ ILL ALLE AS OS UMB ER ME MA SUGAR SH HEIM HOEK HOLM HOLZ
    SI SC OO UY EN ED AI OI TION TIA TCH TH TTH OM AM WSKI WSKY AU OU ZZ _ - ' 1
"""


def without_accents(word):
    letters = unicodedata.normalize("NFD", word.replace("ß", "ss"))
    return "".join(c for c in letters if not unicodedata.combining(c))


class Sounds(PostgresqlTest):
    def setUp(self):
        super().setUp()
        self.random = random.Random(os.environ.get("SD_TEST_SEED", "1"))

    def ours(self, words):
        printed = subprocess.check_output(
            [BUILD / "tests/sql/print_codes", "double_metaphone"],
            input="".join(f"{word}\n" for word in words),
            encoding="utf-8",
        )
        return [line.split() for line in printed.splitlines()]

    def theirs(self, words, shell=None):
        """Distinct codes that are not empty, as the library gives them."""
        shell = shell or self.sql
        path = Path(self.dir, "words")
        path.write_text("".join(f"{word}\n" for word in words), encoding="utf-8")
        shell("CREATE EXTENSION IF NOT EXISTS fuzzystrmatch")
        shell("CREATE TEMP TABLE words (n serial, w text)")
        shell("\\copy words (w) FROM words")
        shell.send("SELECT dmetaphone(w), dmetaphone_alt(w) FROM words ORDER BY n")
        lines = shell.receive_text().splitlines()
        return [list(dict.fromkeys(line.split())) for line in lines]

    def agree(self, words, theirs):
        self.assertGreater(len(words), 0)
        rows = zip(words, self.ours(words), theirs, strict=True)
        self.assertEqual([row for row in rows if row[1] != row[2]][:10], [])

    def agree_on_list(self, name):
        path = Path("/usr/share/dict", name)
        if not path.exists():
            self.skipTest(f"{path} is not installed")
        words = path.read_text(encoding="utf-8").split()
        words = self.random.sample(words, min(SAMPLE, len(words)))
        # fuzzystrmatch reads bytes, and skips an accented letter.
        spelled = [without_accents(word.replace("ç", "s")) for word in words]
        self.agree(words, self.theirs(spelled))

    def test_english_words(self):
        self.agree_on_list("american-english")

    def test_german_words(self):
        self.agree_on_list("ngerman")

    def test_pieces_of_the_rules(self):
        pieces = [piece.replace("_", " ") for piece in PIECES.split()]
        pieces += 3 * string.ascii_uppercase
        words = [
            "".join(self.random.choices(pieces, k=self.random.randint(1, 4)))
            for _ in range(4 * SAMPLE)
        ]
        self.agree(words, self.theirs(words))

    def test_cedilla_and_tilde_count_only_in_latin1(self):
        words = ["FRANÇOIS", "GARÇON", "MUÑOZ", "PEÑA"]
        self.sql("CREATE DATABASE latin1 ENCODING LATIN1 TEMPLATE template0")
        self.agree(words, self.theirs(words, self.connect("latin1")))
        for ours, theirs in zip(self.ours(words), self.theirs(words), strict=True):
            self.assertNotEqual(ours, theirs)


if __name__ == "__main__":
    main_with_postgresql()
