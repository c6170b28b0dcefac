"""Wrong usage gives status 2 and says what to change."""

import os

from tool import ToolTest, main

MISTAKES = {
    "": "no command",
    "jion a b": "did you mean 'join'?",
    "grep a b": "the commands are distance, matrix",
    "nearest a b --k 2": "--keep-unmatched and --keep-blank",
    "join t.csv t.csv": "compare with --column",
    "join t.csv t.csv --left-column id": "compare with --right-column",
    "distance -m jacard a b": "did you mean 'jaccard'?",
    "distance -m Levenstein a b": "did you mean 'lv'?",
    "distance -m zzz a b": "the methods are",
    "distance -m lv:p=0.1 a b": "'p'",
    "distance --max-dsit 1 a b": "did you mean '--max-dist'?",
    "distance -x b": "put -- before",
    "distance -é a b": "unknown option '-é'",
    "distance a -sЖ b": "unknown option '-Ж'",
    "distance a b -sd": "--max-dist needs a value",
    "dedupe l.txt --missing NA --missing n/a": "give one list",
    "find ab l.txt -m qgram:q=3": "PATTERN has no q-gram",
    "distance a": "takes A B, but got 1 argument",
    "distance a b --max-dist": "--max-dist needs a value",
    "distance a b --raw=1": "--raw takes no value",
    "distance a b -d 0,5": "not '0,5'",
    "distance a b -d -1": "0 or more",
    "distance a b -d nan": "not 'nan'",
    "distance a b -d 1 -m osa:max=2": "disagree",
    "distance a b --threads 99999": "from 0 to 1024",
    "distance a b --column x": "need --files",
    "distance a b --ties": "distance has no option --ties",
    "distance a b -f json": "did you mean 'jsonl'?",
    "distance a b -f npy": "only matrix",
    "distance a b -f jsonl --bom": "--bom is for CSV and TSV",
    "matrix l.txt --type uint8": "--type is for .npy",
    "matrix l.txt -f npy -s --type uint8": "float64 or float32",
    "matrix t.csv --right-column id": "need two files",
    "dedupe t.csv": "pick the one to compare with --column: 'id', 'Firm Name'",
    "dedupe t.csv -c frim_name": "did you mean 'Firm Name'?",
    "dedupe t.csv -c name": "did you mean 'Firm Name'?",
    "dedupe t.csv -c 3": "no column '3'",
    "dedupe t.csv -c 0": "no column '0'",
    "dedupe t.csv -c 1 -b di2": "no column 'di2'",
    "dedupe t.csv --left-column id": "dedupe has no option --left-column",
    "dedupe l.txt --min-similarity 80": "from 0 to 1",
    "dedupe l.txt --encoding klingon": "unknown encoding 'klingon'",
    "dedupe l.txt --encoding ascii//IGNORE": "takes a name",
    "dedupe t.csv --delimiter ab": "one ASCII character",
    "nearest l.txt l.txt -k 0": "from 1",
    "nearest l.txt l.txt -k 2 --ties": "only one of",
    "amatch - -": "only once",
    "amatch l.txt l.txt -c name": "neither file has a column 'name'",
    "amatch t.csv t.csv -c id -c 2": "--left-column",
    "join t.csv t.csv -c id --left-block 2": "in pairs",
    "join t.csv t.csv --keep-unmatched both": "--keep-unmatched follows an = sign",
    "distance a b -i case,acents": "did you mean 'accents'?",
    "distance a b -i case,": "not ''",
    "distance a b --unit words": "did you mean 'word'?",
    "distance a b --unit int32": "--unit word",
    "dedupe l.txt -m lv:unit=int32": "--unit word",
    "distance a b -m jw:costs=ocr": "does not read the key 'costs'",
    "link t.csv -m jw": "no option --method; it learns how to compare",
    "link t.csv t.csv -d 1": "whose threshold is --min-score",
    "link t.csv t.csv --all": "--top K gives each row its best",
    "link t.csv t.csv --exclude-self": "name it once",
    "link t.csv -c id=jx": "unknown method 'jx'",
    "link t.csv --one-to-one": "--one-to-one is for two files",
    "link t.csv --keep-unmatched": "--keep-unmatched is for two files",
    "link t.csv t.csv --unique": "--merge makes one row of each group",
    "link t.csv --left-column id": "leave that prefix out",
    "link t.csv --min-score 80": "from 0 to 1",
    "link t.csv -b 1 -b 2": "no column to compare but for those of --block",
    "join t.csv t.csv --explain": "join has no option --explain",
    "align a b -m jw": "osa",
    "find a l.txt --every --invert": "--every lists places",
    "find a t.csv --lines -c id": "--lines copies lines",
    "find a l.txt --lines -o out.csv": "--lines copies lines",
    "find a l.txt --window 0": "from 1",
    "qgrams l.txt -m lv": "lv has no q-grams",
}


class Usage(ToolTest):
    def test_mistakes(self):
        self.write("t.csv", "id,Firm Name\n1,a\n")
        self.write("l.txt", "a\nb\n")
        for line, message in MISTAKES.items():
            with self.subTest(line):
                self.refuses(line.split(), 2, message, "--help")

    def test_options_may_stand_anywhere(self):
        for env in (os.environ, {**os.environ, "POSIXLY_CORRECT": "1"}):
            args = ["-mlv", "distance", "ab", "--max=5", "ba"]
            self.assertEqual(self.text(*args, env=env), "2\n")
            args = ["distance", "-", "-s", "--", "-s"]
            self.assertEqual(self.text(*args, env=env), "0.5\n")

    def test_options_of_link_take_no_abbreviation_from_other_commands(self):
        args = ["ain", self.write("l.txt", "abc\nabd\nx\n"), "l.txt"]
        in_full = self.text(*args, "--min-similarity=0.5", "--exclude-self")
        for start in ("--min", "--min-", "--min-s"):
            self.assertEqual(self.text(*args, start, "0.5", "--ex"), in_full)
        for start in ("--li", "--lin"):
            self.assertEqual(self.text("find", "x", "l.txt", start, "--me=lv"), "x\n")

    def test_optional_takes_no_abbreviation(self):
        self.write("l.txt", "abc\n")
        self.text("join", "l.txt", "l.txt", "-d0", "--on", "--ou", "out.txt")
        self.assertIn("abc\tabc\t0", (self.dir / "out.txt").read_text())

    def test_a_negative_number_is_no_option(self):
        self.assertEqual(self.text("distance", "-42.10", "-42,10"), "1\n")

    def test_version(self):
        self.assertRegex(self.text("--version"), r"^stringdist \d+\.\d+\.\d+\n")


main()
