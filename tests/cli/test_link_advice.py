"""What a user can tell link about a column, and what link says when it is in trouble."""

from tool import ToolTest, as_csv, lines, main, parse, random_words
from workbook import needs_reader, packed, parts_of, row, text_cell

LEFT = """first,last,born,due
Maren,Oxlow,1970-03-04,120.50
Tobias,Brill,1983-11-20,88.00
Edwina,Quayle,1951-07-09,310.75
"""
RIGHT = """first,last,born,due
Maren,Oxlow,1970-03-04,120.50
Tobias,Fenwick,1983-11-20,88.00
Edwina,,1951-07-09,310.75
"""
OTHERS = ("-cfirst", "-cborn", "-cdue")


class AdviceTest(ToolTest):
    def column(self, name, *args):
        header, *rows = parse(self.call("link", *args).decode())
        return [cells[header.index(name)] for cells in rows]


class Specs(AdviceTest):
    def setUp(self):
        super().setUp()
        self.files = (self.write("a.csv", LEFT), self.write("b.csv", RIGHT))

    def linked(self, *args):
        return self.column("first_left", *self.files, "--min-score=0.01", *args)

    def test_a_bound_is_a_rule_that_a_blank_passes(self):
        everyone = ["Maren", "Tobias", "Edwina"]
        self.assertEqual(self.linked(*OTHERS, "-clast"), everyone)
        self.assertEqual(self.linked(*OTHERS, "-clast=jw"), everyone)
        self.assertEqual(self.messages, "")
        self.assertEqual(self.linked(*OTHERS, "-clast=jw:max=0.15"), everyone[::2])
        sides = ("--left-column=last", "--right-column=last=jw:max=0.15")
        self.assertEqual(self.linked(*OTHERS, *sides), everyone[::2])

    def test_a_bound_parts_groups(self):
        self.write("all.csv", LEFT + RIGHT.partition("\n")[2])
        args = ["all.csv", *OTHERS, "-clast=jw:max=0.15"]
        self.assertEqual(self.column("group", *args), list("123143"))

    def test_an_unreadable_value_is_named_and_fails_the_bound(self):
        self.write("b.csv", RIGHT.replace("88.00", "soon"))
        found = self.linked("-cfirst", "-cborn", "-cdue=number:max=1")
        self.assertEqual(found, ["Maren", "Edwina"])
        self.assertIn("b.csv:3: 'soon' cannot be read as a number", self.messages)
        self.assertIn("missing if it stands for a missing value", self.messages)

    def test_an_ambiguous_date_names_its_key(self):
        self.write("b.csv", "first,born\nMaren,3/4/1970\n")
        args = ["link", *self.files, "-cfirst"]
        self.refuses([*args, "-cborn=date"], 1, "b.csv:2", "'born=date:order=dmy'")
        found = self.linked("-cfirst", "-cborn=date:order=mdy,max=0")
        self.assertEqual(found, ["Maren"])

    def test_advice_names_only_what_link_takes(self):
        self.write("b.csv", RIGHT.replace("Oxlow", "Oxlow "))
        self.linked("-cfirst", "-clast=osa:max=0.5")
        self.assertIn("give max= a whole number", self.messages)
        self.assertIn("ignore=space in the spec", self.messages)
        self.assertNotRegex(self.messages, "--ignore|--max-dist|--min-similarity")

    def test_two_specs_for_one_pair(self):
        sides = ["--left-column=last=jw", "--right-column=last=osa"]
        self.refuses(["link", *self.files, *sides], 2, "give it once")

    @needs_reader
    def test_number_cells_are_read_and_shown_as_they_stand(self):
        rows = row(text_cell("first"), text_cell("due"))
        rows += row(text_cell("Maren"), "<c><v>1.125</v></c>")
        self.write("a.xlsx", packed(parts_of(rows)))
        self.write("b.csv", "first;due\nMaren;1.125\nMaren;1,125\nTobias;7,5\n")
        args = ["a.xlsx", "b.csv", "-cfirst", "-cdue=number:decimal=comma,max=0", "-v"]
        self.assertEqual(self.column("due_right", *args, "--min-score=0"), ["1,125"])
        self.assertRegex(self.messages, r" 1\.125\b")


class Trouble(AdviceTest):
    """Standard error is no terminal here, and the status stays 0."""

    def table(self, name, header, *columns):
        return self.write(name, as_csv([header.split(), *zip(*columns)]))

    def test_nothing_is_linked(self):
        self.write("a.txt", lines(["Quillmere Paper", "Oxlow and Fenn"]))
        self.write("b.txt", lines(["Zibeline", "Brannholt Verktyg"]))
        for files in (["a.txt", "b.txt"], ["a.txt"]):
            self.text("link", *files, warns=["warning: ", "or lower --min-score\n"])
            self.text("link", *files, "--quiet")

    def test_nearly_everything_is_linked(self):
        names = [f"Quillmere Paper {word}" for word in random_words(1, 300)]
        self.table("a.csv", "name", names)
        self.table("b.csv", "name", ["Quillmere Paper", "Zibeline"])
        args = ["link", "a.csv", "b.csv", "--min-score=0"]
        self.text(*args, warns=["; raise --min-score, or name columns"])

    def test_a_huge_group(self):
        words = random_words(2, 2300, "abcdefghijklmnopqrstuvwxyz", (8, 12))
        names = words[:2000] + ["Quillmere Paper and Packaging Ltd"] * 300
        streets = words[:2000][::-1] + ["14 Tarn Road", "14 Tarn Rd"] * 150
        self.table("in.csv", "name street", names, streets)
        self.text("link", "in.csv", warns=["is in a group of"])
        self.assertRegex(
            self.messages, r"in\.csv:2002: '.*' is in a group.*--missing\n"
        )

    def test_columns_that_cannot_tell_rows_apart(self):
        towns = ["Leeds", "York", "Hull"] * 200
        self.table("a.csv", "town sex", towns, "mf" * 300)
        self.text("link", "a.csv", "a.csv", warns=["such as a name, with --column\n"])

    def test_other_scripts(self):
        self.table("a.csv", "name", random_words(3, 40, "абвгдежзик", (6, 9)))
        self.table("b.csv", "name", random_words(3, 40, "abvgdezik", (6, 9)))
        warns = ["a.csv: the column 'name' is in Cyrillic", "; transliterate"]
        self.text("link", "a.csv", "b.csv", warns=warns)


main()
