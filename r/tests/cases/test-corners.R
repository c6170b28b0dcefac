# Holds odd and wrong calls to stringdist: the same value, or an error or a warning in both.
source("helpers.R", local = TRUE)
source("peer.R", local = TRUE)
if (!requireNamespace("stringdist", quietly = TRUE)) exit_file("stringdist is not installed")

latin1 <- iconv("\u00e9", "UTF-8", "latin1")
marked_as_bytes <- `Encoding<-`("\u00e9", "bytes")
latin1_like_utf8 <- iconv("\u00c3\u00a9", "UTF-8", "latin1")
unmarked <- `Encoding<-`("\u00e9", "unknown")
stray_byte <- rawToChar(as.raw(c(0x61, 0xff)))
texts <- c(a = "the quick fox", b = "lazy dog", c = NA, d = "", e = "fo")

corners <- expression(
  stringdist(NULL, "a"), stringdist(NA, "a"), stringdist(list("a", 1:2), "a"), stringdist("a"),
  stringdist(sum, "a"), stringdist(matrix(c("a", "b"), 1), "a"), stringdist(1e5, "1e+05"),
  stringdist(as.Date("2020-01-02"), "2020"), stringdist(NaN, "NaN"),
  stringdist("a", "b", "x"), stringdist("a", "b", "l"), stringdist("ab", "b", "cos"),
  stringdist("a", "b", c("lv", "osa")), stringdist("a", "b", NULL), stringdist("a", "b", 1),
  stringdist("a", "b", NA_character_), stringdist("a", "b", ""), stringdist("ab", "ap", "s"),
  stringdist("a", "b", weight = c(1, 1, 2, 1)), stringdist("a", "b", weight = c(0, 1, 1, 1)),
  stringdist("a", "b", weight = c(1, 1, NA, 1)), stringdist("a", "b", weight = c(1, 1, 1)),
  stringdist("a", "b", "lv", weight = c(1, 1)), stringdist("a", "b", "lv", weight = c(1, 1, 0.5)),
  stringdist("a", "b", "lcs", weight = 0.5), stringdist("a", "b", "lcs", weight = NULL),
  stringdist("a", "b", "lcs", weight = 2), stringdist("a", "b", weight = "a"),
  stringdist("a", "", weight = c(i = 0.1, d = 0.2, s = 1, t = 1, 1)),
  stringdist("a", "b", weight = rep(TRUE, 4)), stringdist("ab", "cd", weight = rep(1 / 3, 4)),
  stringdist("a", "b", q = -1), stringdist("a", "b", q = NA), stringdist("a", "b", q = 5000),
  stringdist("ab", "b", "qgram", q = 1.9), stringdist("ab", "b", "qgram", q = 1:2),
  stringdist("ab", "b", "qgram", q = "1"), stringdist("a", "b", p = 0.3),
  stringdist("a", "b", p = -1), stringdist("a", "b", p = NA),
  stringdist("ab", "ac", "jw", p = 0.1, bt = 2), stringdist("ab", "ac", "jw", p = 0.1, bt = -1),
  stringdist("ab", "ac", "jw", p = 0.1, bt = NA), stringdist("a", "b", useBytes = 1),
  stringdist("a", "b", useBytes = NA), stringdist("a", "b", nthread = 0),
  stringdist("a", "b", nthread = 1.5), stringdist("a", "b", nthread = "2"),
  stringdist(latin1, "\u00e9", useBytes = TRUE), stringdist(marked_as_bytes, "\u00e9"),
  stringdist(stray_byte, "a"), stringdist(stray_byte, "a", useBytes = TRUE),
  stringdist(character(), "a", q = -1), stringdist(latin1_like_utf8, "\u00e9"),
  stringdist(unmarked, "\u00e9"), stringsim(c(rep("a", 5000L), latin1), rep("\u00e9", 5001L)),
  stringsim(matrix(c("a", "b"), 1, dimnames = list("x", NULL)), "a"), stringsim("a", "b", foo = 1),
  stringsim("ab", "b", "lv", FALSE, 1, c(0.5, 0.5, 0.5)), stringsim(list("a", "bb"), "a"),
  stringdistmatrix("a"), stringdistmatrix(NULL), stringdistmatrix(list(1:2, 3)),
  stringdistmatrix(c("a", "b"), useNames = "s"), stringdistmatrix("a", "b", useNames = "x"),
  stringdistmatrix("a", "b", useNames = NA), stringdistmatrix(c("a", "b"), weight = 1),
  stringsimmatrix("a"), stringsimmatrix(character()), stringsimmatrix("a", character()),
  amatch(NULL, NULL), amatch("b", "a", nomatch = 2.7), amatch("b", "a", nomatch = "x"),
  amatch("a", "a", maxDist = 0), amatch("a", "a", maxDist = -1), amatch("a", "a", maxDist = NA),
  amatch("a", "b", maxDist = "1"), amatch("a", "b", matchNA = NA), amatch(NA, NA, matchNA = 0),
  amatch(list(1:2), "1:2"), amatch(stray_byte, "a<ff>"), ain("a", "b", nomatch = 1),
  ain("a", "b", TRUE, "lv", FALSE),
  afind(character(), "a"), afind(texts, NA), afind(texts, "fax", window = 0),
  afind(texts, "fax", window = NA), afind(texts, "fax", window = 2.5), afind(123, 2),
  afind("abc", "b", value = 1), afind("abc", "b", weight = 1), afind(factor("abc"), factor("b")),
  grab(texts, c("a", "b")), grab(texts, "a", maxDist = -1), grab(texts, "a", maxDist = "1"),
  grab(texts, "a", value = 1), grabl(texts, "a", value = TRUE), extract(texts, character()),
  phonetic("a", "x"), phonetic("a", useBytes = 1), phonetic(12), phonetic(factor("ab")),
  printable_ascii(NULL), printable_ascii(c("a\n", "\177", "~")), printable_ascii(list("a", 1:2)),
  qgrams(), qgrams(NULL), qgrams(c("", "a", ""), "b", q = 0), qgrams("a", q = -1),
  qgrams("a", q = NA), qgrams("abc", q = 1.5), qgrams("abc", q = 1:2), qgrams("ab", q = "1"),
  qgrams(stray_byte), qgrams("a", .list = "b"), qgrams(list("a", "bc")), qgrams("a", useNames = NA),
  seq_dist(1:3, c(1.7, 2)), seq_dist(NULL, 1), seq_dist("a", 1), seq_dist(list(NULL), 1),
  seq_dist(c(1, NA), 1), seq_dist(c(NA, 1), 1), seq_dist(list("1"), 1), seq_dist(factor("b"), 1),
  seq_dist(list(), 1), seq_dist(1, 2, "soundex"), seq_dist(1, 2, weight = 2),
  seq_distmatrix(1:3), seq_distmatrix(list()), seq_distmatrix(list(), list(1)),
  seq_distmatrix(c(a = 1, b = 2), 1), seq_distmatrix(list(1), list(1), useNames = TRUE),
  seq_amatch(1, 1, maxDist = 0), seq_amatch(list(), list(1)), seq_amatch(list(1), list()),
  seq_qgrams(), seq_qgrams(1:2, q = 0), seq_qgrams(list(1:2)), seq_qgrams("a"), seq_qgrams(1.7)
)

for (corner in corners) {
  arguments <- lapply(corner[-1L], eval, environment())
  expect_identical(disagreement(as.character(corner[[1L]]), arguments), "")
}
