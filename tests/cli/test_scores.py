"""Ranking by similarity, corpora, and a file that is looked up in itself."""

from tool import ToolTest, as_csv, lines, main, osa, random_words

FIRMS = ["Corvo Inc", "Corus Inc", "Acme Inc", "Acme  Paper Inc", "A"]


def similarity(a, b):
    return 1 - osa(a, b) / max(len(a), len(b))


class Ranking(ToolTest):
    def best(self, *options, command="amatch"):
        files = self.write("q", "Corvo\n"), self.write("t", "Corus\nCorvo Inc.\n")
        return self.rows(command, *files, "-m", "lcs", *options)[1][2:]

    def test_a_looser_bound_gives_no_worse_match(self):
        for least in ("0.5", "0.65"):
            self.assertEqual(self.best("--min-similarity", least), ["Corvo Inc.", "5"])

    def test_similarity_ranks_and_max_dist_still_bounds_the_distance(self):
        self.assertEqual(
            self.best("-s", command="nearest"), ["Corvo Inc.", "5", "0.666666666667"]
        )
        self.assertEqual(self.best("-s", "-d", "5")[0], "Corvo Inc.")
        self.assertEqual(self.best("-s", "-d", "4"), ["Corus", "4", "0.6"])

    def test_max_dist_ranks_by_distance(self):
        self.assertEqual(self.best("-d", "5"), ["Corus", "4"])
        self.assertEqual(self.best("-d", "5", "--min-similarity", "0.5")[0], "Corus")

    def test_normalized(self):
        found = self.best("-m", "lcs:normalized=yes", "-d", "0.5")
        self.assertEqual(found, ["Corvo Inc.", "0.333333333333"])

    def test_a_file_in_itself_against_a_scan(self):
        words = random_words(1, 150, lengths=(2, 7))
        towns = random_words(2, 150, letters="xy", lengths=(1, 1))
        rows = zip(range(150), words, towns)
        path = self.write("t.csv", as_csv([("id", "word", "town"), *rows]))
        for block in ((), ("--block", "town")):
            expected = []
            for i, word in enumerate(words):
                ranked = sorted(
                    (round(-similarity(word, other), 9), j)
                    for j, other in enumerate(words)
                    if j != i and (not block or towns[i] == towns[j])
                )
                expected += [[str(i), str(j)] for key, j in ranked[:3] if key <= -0.5]
            options = [
                "-c",
                "word",
                "--exclude-self",
                "--top",
                "3",
                "--min-similarity",
                "0.5",
            ]
            found = self.rows("join", path, path, *options, *block)[1:]
            self.assertEqual([[row[0], row[3]] for row in found], expected)

    def test_an_equal_row_is_not_the_row_itself(self):
        path = self.write("t", "cat\ndog\ncat\n")
        found = self.rows("amatch", path, path, "--exclude-self")[1:]
        self.assertEqual([row[1] for row in found], ["3", "", "1"])
        other = self.write("u", "cat\n")
        self.refuses(["ain", path, other, "--exclude-self"], 2, "3 rows", "given twice")


class Corpus(ToolTest):
    """The values are scikit-learn's."""

    def test_the_whole_table_weighs_the_terms_of_each_block(self):
        left = self.write("l.csv", as_csv([("name", "town"), ("Acme Corvo", "a")]))
        right = self.write("r.csv", as_csv([("name", "town"), *zip(FIRMS, "abbbb")]))
        for block in ((), ("--block", "town")):
            row = self.rows(
                "nearest", left, right, "-c", "name", "-m", "tfidf", "-s", *block
            )
            self.assertEqual(
                row[1][2:], ["Corvo Inc", "0.285816756718", "0.714183243282"]
            )

    def test_a_file_as_the_corpus(self):
        self.write("firms.txt", lines(FIRMS))
        self.write("firms.csv", as_csv([("id", "name"), *enumerate(FIRMS)]))
        pair = ["distance", "-m", "tfidf", "Acme Corvo", "Corvo Inc"]
        self.assertEqual(self.text(*pair), "0.410744349011\n")
        for corpus in (
            ["firms.txt"],
            ["firms.csv", "-c", "name"],
            ["firms.csv", "-c", "firm", "--corpus-column", "name"],
        ):
            self.assertEqual(self.text(*pair, "--corpus", *corpus), "0.285816756718\n")
        files = self.write("a", "Acme Corvo\n"), self.write("b", "Corvo Inc\n")
        for command in ("matrix", "nearest"):
            found = self.rows(command, *files, "-m", "tfidf", "--corpus", "firms.txt")
            self.assertEqual(found[1][-1], "0.285816756718")

    def test_a_table_as_the_corpus_of_a_text(self):
        table = self.write("firms.csv", as_csv([("id", "name"), *enumerate(FIRMS)]))
        find = ["find", "Corvo Inc", self.write("t", "Acme Corvo\n"), "-m", "tfidf"]
        find += ["-d", "0.9", "--corpus"]
        self.refuses([*find, table], 2, "with --corpus-column")
        self.assertEqual(
            self.rows(*find, table, "--corpus-column", "name"),
            self.rows(*find, self.write("firms.txt", lines(FIRMS))),
        )

    def test_qgrams_are_not_its_terms(self):
        self.refuses(["qgrams", self.write("t", "a\n"), "-m", "tfidf"], 2, "terms")

    def test_bad_corpora(self):
        self.refuses(
            ["distance", "a", "b", "--corpus-column", "x"], 2, "needs --corpus"
        )
        pair = ["distance", "a", "b", "--corpus"]
        self.refuses([*pair, self.write("c", "a\n")], 2, "osa reads no corpus")
        self.refuses([*pair, "absent", "-m", "tfidf"], 1, "absent")
        self.refuses([*pair, "c", "-m", "tfidf", "-o", "c"], 2, "is an input")
        self.text(*pair, self.write("empty", ""), "-m", "tfidf", warns=["alike"])

    def test_style_covers_invisible_characters(self):
        path = self.write("t", "Łódź Fa\u00adbryka\nlodz fabryka.\n")
        self.rows("dedupe", path, warns=["--ignore compat"])
        found = self.rows("dedupe", path, "-m", "tfidf", "-i", "style")
        self.assertEqual([row[1] for row in found[1:]], ["1", "1"])


main()
