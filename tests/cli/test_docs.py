"""The guides, the manual page and the bash completion say what the tool does."""

import re
import shlex
import shutil
import subprocess

from tool import PROGRAM, READS_XLSX, ROOT, WRITES_XLSX, ToolTest, main, parse


def without_scores(text):
    """Their last digits depend on the C library's exp and log."""
    if not re.search(r"\sscore$", text, re.MULTILINE):
        return text
    return re.sub(r"(?<=\s)(1|0\.\d+)$", "SCORE", text, flags=re.MULTILINE)


class Docs(ToolTest):
    def commands(self):
        listed = self.text("--help").partition("Commands:\n")[2].partition("\n\n")[0]
        return [line.split()[0] for line in listed.splitlines()]

    def run_page(self, name, least_examples):
        for path in (ROOT / "doc/data").iterdir():
            self.write(path.name, path.read_bytes())
        guide = (ROOT / "doc" / name).read_text(encoding="utf-8").replace("\\\n", "")
        examples = re.findall(
            r"^\$ (stringdist|cat) (.*)\n((?:[^$`].*\n)*)", guide, re.MULTILINE
        )
        self.assertGreaterEqual(len(examples), least_examples)
        for program, line, shown in examples:
            with self.subTest(line):
                if program == "cat":
                    self.assertEqual(self.read_file(line), shown)
                    continue
                if ".xlsx" in line and not (READS_XLSX and WRITES_XLSX):
                    self.skipTest("an example needs the libraries for workbooks")
                out = self.call(*shlex.split(line)).decode()
                printed = self.messages + out
                if line.startswith("link "):
                    printed, shown = without_scores(printed), without_scores(shown)
                self.assertEqual(printed.split(), shown.split())

    def test_guide_shows_real_output(self):
        self.run_page("tool.md", 6)
        columns = ("-c", "name", "-d", "2", "-c", "born=hamming:max=1")
        rows = self.rows("join", "signups.csv", "members.csv", *columns, "--one-to-one")
        self.assertEqual([row[2] for row in rows], ["id", "M1", "M2", "M4"])

    def test_countries_get_one_spelling_each(self):
        self.run_page("countries.md", 4)
        _, *rows = parse(self.read_file("official.csv"), ",")
        self.assertEqual(len(rows), 13)
        self.assertEqual(
            {typed: official for _, typed, _, official, _ in rows if typed != official},
            {
                "germany": "Germany",
                "Germny": "Germany",
                "Deutschland": "Germany",
                "Untied Kingdom": "United Kingdom",
                "U.K.": "United Kingdom",
                "Cote d Ivoire": "Côte d'Ivoire",
            },
        )

    def test_a_list_is_cleaned(self):
        self.run_page("cleaning.md", 3)
        review, answers = (
            parse(self.read_file(name), ",")
            for name in ("review.csv", "customers-answers.csv")
        )
        self.assertEqual(review[0], answers[0])
        page = (ROOT / "doc/cleaning.md").read_text(encoding="utf-8")
        further = re.findall(r"\| `(link .*)` \|$", page, re.MULTILINE)
        self.assertGreater(len(further), 3)
        for name, original in ("new", "-new"), ("sample", "-new"), ("list", ""):
            self.write(f"{name}.csv", self.read_file(f"customers{original}.csv"))
        for line in further:
            with self.subTest(line):
                self.assertIn(b"Maren", self.call(*shlex.split(line)))

    def test_manual_has_every_command_and_option(self):
        manual = (
            (ROOT / "doc/stringdist.1").read_text(encoding="utf-8").replace("\\-", "-")
        )
        for command in self.commands():
            with self.subTest(command):
                self.assertRegex(manual, rf"\.TP\n\.BI? {command}\b")
                shown = self.text(command, "--help")
                self.assertIn(f"Examples:\n  stringdist {command}", shown)
                self.assertLessEqual(max(map(len, shown.splitlines())), 80)
                for option in re.findall(
                    r"^  (?:(-\w, )|    )(--[\w-]+)",
                    shown.partition("Examples:")[0],
                    re.MULTILINE,
                ):
                    self.assertRegex(
                        manual, rf'\.T[PQ]\n\.B[IR]? "?{"".join(option)}\b'
                    )

    def test_every_method_and_key_is_explained(self):
        manual = (ROOT / "doc/stringdist.1").read_text(encoding="utf-8")
        section = manual.partition(".SH METHODS")[2].partition(".SH")[0]
        shown = self.text("methods", "--help")
        readers = {}
        for name, _, keys, _ in self.rows("methods")[1:]:
            self.assertRegex(section, rf"\n\.B.*\b{name}\b")
            readers.update(dict.fromkeys(keys.split(), name))
        listed = dict(re.findall(r"^  (\w+)=(\S+)", shown, re.MULTILINE))
        self.assertEqual(listed.keys(), readers.keys())
        for key, values in listed.items():
            self.assertRegex(section, rf"\n\.B[IR] {key}=")
            for value in values.split("|") if "|" in values else ():
                self.call("distance", "-m", f"{readers[key]}:{key}={value}", "a", "b")

    def complete(self, line):
        script = (
            'source "$0"; COMP_LINE=$2 COMP_POINT=${#2};'
            '_stringdist "$1" "${2##*[ =:]}"; echo "${COMPREPLY[@]}"'
        )
        source = ROOT / "cli/completion/stringdist"
        command = ["bash", "-c", script, source, PROGRAM, f"stringdist {line}"]
        return subprocess.check_output(command, text=True).split()

    def test_completion(self):
        if not shutil.which("bash"):
            self.skipTest("the completion needs bash")
        cases = {
            "": [*self.commands(), "--help", "--version"],
            "help fi": ["find"],
            "join --ma": ["--max-dist"],
            "join --left-c": ["--left-column"],
            "dedupe --left": [],
            "link --m": ["--merge", "--min-score", "--missing"],
            "link --labels-e": ["--labels-encoding"],
            "link --labels ": [],
            "dedupe --ca": ["--canonical"],
            "link --right-c": ["--right-column"],
            "join -m so": ["soundex"],
            "join -m jw:b": ["bt="],
            "join -m lv:b": [],
            "join --method=lv:max=1,costs=": ["qwerty", "ocr"],
            "join -m lv:ignore=case+a": ["case+accents"],
            "join -i case,p": ["case,punctuation"],
            "align --unit g": ["grapheme"],
            "join --format=c": ["csv"],
            "join --color=": ["always", "never", "auto"],
            "join -o ": [],
            "join --op": ["--optional"],
            "link --op": [],
            "join -c a+b=jw -cc --left-column=d --optional ": ["a+b", "c", "d"],
            "join -m date:order=dmy/m": ["dmy/mdy"],
        }
        for line, expected in cases.items():
            with self.subTest(line):
                self.assertEqual(self.complete(line), expected)


main()
