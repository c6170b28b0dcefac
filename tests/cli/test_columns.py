"""How the options name several columns and their methods, and --one-to-one."""

from tool import ToolTest, main


class Columns(ToolTest):
    def setUp(self):
        super().setUp()
        self.write("l.csv", "name,town\nAnn Lee,York\nAnn Lee,LEEDS\nAnn Lee,\n")
        self.write("r.csv", "id,town,name\n1,Leeds,Anne Lee\n2,Yrok,Ann Lea\n")

    def pairs(self, options, **more):
        """The left town, the right id and the scores."""
        rows = self.rows("join", "l.csv", "r.csv", *options.split(), **more)
        return [" ".join([*row[1:3], *row[5:]]) for row in rows[1:]]

    def test_what_a_column_takes_from_the_command(self):
        both = ["York 2 2", "LEEDS 1 1"]
        cases = {
            "-cname -ctown -d1 -icase": both,
            "-cname -ctown=osa -d1 -icase": both,
            "-cname -ctown=osa:ignore=none -d1 -icase": both[:1],
            "-cname -ctown=lv:max=2 -d1": ["York 2 3"],
            "-cname -ctown=osa -mlv:max=1": ["York 2 2", "LEEDS 1 5"],
            "-cname=osa -ctown=osa --min-similarity=0.8 -icase -s": [
                "LEEDS 1 1 0.9375"
            ],
            "--left-column=2 --left-column=name=lv:max=1 --right-column=town=osa:max=1 "
            "--right-column=3": both[:1],
        }
        for options, expected in cases.items():
            with self.subTest(options):
                self.assertEqual(self.pairs(options), expected)

    def test_a_column_for_both_files_repeats_no_pair(self):
        self.write("x.csv", "a,b\nCorvo,1\n")
        self.write("y.csv", "a,b\nCorva,1\n")
        options = ["-ca", "--left-column=a", "--right-column=a", "-d1"]
        self.assertEqual(self.rows("join", "x.csv", "y.csv", *options)[1][-1], "1")

    def test_a_warning_about_a_bound_names_its_column(self):
        self.write("x.csv", "a,b\nCorvo,1\n")
        warns = ["the column 'b': under jw"]
        self.rows("join", "x.csv", "x.csv", "-ca", "-cb=jw", "-d1", warns=warns)

    def test_columns_for_both_files_add_to_those_of_each(self):
        self.write("firms.csv", "firm,city,zone,area\nAcme,York,1,x\n")
        self.write("names.csv", "name,city,part,area\nAcme,Leeds,1,x\nAcne,York,1,x\n")
        left, right = "--left-column=firm", "--right-column=name"
        for options, city in (
            (f"{left} {right} -ccity", "York"),
            (f"{left} -ccity {right}", "York"),
            (f"{left} -cname", "Leeds"),
            (f"{left} {right} --left-block=zone -barea --right-block=part", "Leeds"),
        ):
            with self.subTest(options):
                files = ["firms.csv", "names.csv", *options.split()]
                self.assertEqual(self.rows("join", *files, "-d1")[1][5], city)
        files = ["firms.csv", "names.csv", left, right, "-ccity"]
        header = self.rows("link", *files, "--explain", "--min-score=0")[0]
        self.assertEqual(header[-3:-1], ["firm_part", "city_part"])
        found = self.rows("amatch", *files, warns=["--column is not used"])
        self.assertEqual(found[1][2], "Acme")

    def test_a_missing_value_is_counted(self):
        self.pairs("-cname -ctown -d9 -v", warns=["2 rows matched", "1 with a missing"])

    def test_headings_with_an_equals_sign(self):
        self.write("t.txt", "Report\n\na,a=lv\nx,p\nx,q\ny,q\n")
        for column, groups in {
            "a=lv": "122",
            "a=osa": "112",
            "a=lv=lv:max=1": "111",
        }.items():
            with self.subTest(column):
                rows = self.rows("dedupe", "t.txt", "-c", column, warns=["Report"])
                self.assertEqual("".join(row[2] for row in rows[1:]), groups)

    def test_dedupe_wants_equal_values_where_there_is_no_bound(self):
        self.write("t.csv", "name,town\nAnn,York\nAnne,Yrok\nAnne,York\nAnn,\nAnn,\n")
        rows = self.rows("dedupe", "t.csv", "-cname=osa:max=1", "-ctown")
        self.assertEqual([row[2] for row in rows[1:]], ["1", "2", "1", "3", "4"])

    def test_each_column_has_its_corpus(self):
        self.write("c.csv", "town,name\nYork,Lee\nYork,Lea\nLeeds,Ann Lee\n")
        options = "-icase -dinf --all --corpus=c.csv "
        scores = [
            sorted(self.pairs(options + columns))
            for columns in ("-cname=tfidf -ctown=osa:w=0/0/0/0", "-ctown=tfidf")
        ]
        both = sorted(self.pairs(options + "-cname=tfidf -ctown=tfidf"))
        self.assertEqual(len(both), 4)
        for whole, *parts in zip(both, *scores, strict=True):
            total = sum(float(part.split()[-1]) for part in parts)
            self.assertAlmostEqual(float(whole.split()[-1]), total)

    def test_one_to_one(self):
        self.write("l.txt", "Jon Reed\nJoan Reed\nJoan Reed\n")
        self.write("r.txt", "Jon Reed\nJoanna Reed\nAnn Lee\n")
        options = ["-d2", "--one-to-one", "--keep-unmatched=both"]
        self.assertEqual(
            self.rows("join", "l.txt", "r.txt", *options)[1:],
            [
                ["Jon Reed", "Jon Reed", "0"],
                ["Joan Reed", "Joanna Reed", "2"],
                ["Joan Reed", "", ""],
                ["", "Ann Lee", ""],
            ],
        )

    def test_mistakes(self):
        self.write("list.txt", "Ann\n")
        cases = {
            "r.csv -cname --one-to-one": "needs a bound",
            "r.csv -cname -d1 --one-to-one --all": "only one of",
            "r.csv -cname -d1 --one-to-one --exclude-self": "use dedupe",
            "r.csv -cname -ctown --right-column=name": "pair up in order",
            "r.csv --left-column=name=lv --right-column=name=jw": "give it once",
            "r.csv -cname=jaro_winkle": "did you mean 'jaro_winkler'",
            "r.csv -cname=lv:q=2": "'q'",
            "r.csv -cnme=lv": "no column 'nme'",
            "r.csv -cname,town": "one of them at a time",
            "list.txt -cname -ctown": "plain list",
            "r.csv" + " -cname" * 33: "at most 32",
        }
        for options, part in cases.items():
            with self.subTest(options[:60]):
                self.refuses(["join", "l.csv", *options.split()], 2, part)


main()
