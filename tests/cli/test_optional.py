"""--optional."""

from tool import ToolTest, main

JOIN = ["join", "l.csv", "r.csv", "-d0", "-cname"]
TOWNS = ["--left-column=name", "--right-column=name"]
TOWNS += ["--left-column=zip+town=lv:max=1", "--right-column=place"]


class Optional(ToolTest):
    def setUp(self):
        super().setUp()
        self.write("l.csv", "name,zip,town\nAnn,,\nBob,1,York\nCy,2,Hull\n,1,York\n")
        self.write("r.csv", "id,name,x,place\nA,Ann,,3 Ely\nB,Bob,,\nC,Cy,,4 Bath\n")

    def ids(self, *options, **more):
        return [row[3] for row in self.rows(*JOIN, *TOWNS, *options, **more)[1:]]

    def test_ways_to_name_a_column(self):
        self.assertEqual(self.ids(), [])
        for name in (
            "zip+town",
            "Zip + TOWN",
            "2+3",
            "PLACE",
            "4",
            "zip+town=lv:max=1",
        ):
            with self.subTest(name):
                self.assertEqual(self.ids("--optional", name), ["A", "B"])

    def test_repeated_in_dedupe(self):
        self.write("t.csv", "a,b,c\nx,1,\nx,,2\ny,1,2\n")
        args = ["dedupe", "t.csv", "-ca", "-cb", "-cc", "--optional=b"]
        self.assertEqual([row[3] for row in self.rows(*args)[1:]], ["1", "2", "3"])
        found = self.rows(*args, "--optional=c")
        self.assertEqual([row[3] for row in found[1:]], ["1", "1", "2"])

    def test_closing_line(self):
        self.ids("-v", warns=["(2 with a missing value)"])
        self.ids("-v", "--optional=place", warns=["(1 with a missing value)"])

    def test_a_number_that_the_files_read_differently(self):
        self.write("l.csv", "name,town\nAnn,\n,York\n")
        self.write("r.csv", "town,name\nYork,Ann\n")
        warns = ["'2' is taken as that column of l.csv"]
        found = self.rows(*JOIN, "-ctown", "--optional=2", warns=warns)
        self.assertEqual(found[1:], [["Ann", "", "York", "Ann", "0"]])

    def test_an_empty_file(self):
        self.write("e.csv", "")
        args = ["dedupe", "e.csv", "-ca", "-cb", "--optional=B"]
        self.assertEqual(self.rows(*args, warns=["no rows"]), [["value", "group"]])

    def test_refusals(self):
        listed = "--column compares 'name', 'zip+town', 'place'"
        for name in ("id", "town", "town+zip", "9", ""):
            with self.subTest(name):
                args = [*JOIN, *TOWNS, "--optional", name]
                self.refuses(args, 2, f"'{name}' is none", listed)
        self.refuses([*JOIN, *TOWNS, "--optional=plaec"], 2, "did you mean 'place'?")
        args = ["dedupe", "l.csv", "-cname", "--optional=town"]
        self.refuses([*args, "-btown"], 2, "'town' names a block")
        self.refuses([*args, *["--optional=1"] * 32], 2, "at most 32 times")
        self.refuses(["link", *args[1:]], 2, "neither for a pair nor against it")
        self.refuses(["ain", "l.csv", *args[1:]], 2, "ain has no option --optional")


main()
