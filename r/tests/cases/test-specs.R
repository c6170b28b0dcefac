# The library's other methods and specs, through `method`.
source("helpers.R", local = TRUE)

expect_equal(stringdist("Stra\u00dfe", "STRASSE", "lv:ignore=case"), 0)
expect_equal(stringdist("a", c("b", NA), "lv:w=1/1/2"), c(2, NA))
expect_equal(stringdist("a", "b", "lv:ignore=case", weight = c(1, 1, 1.5, 1)), 1.5)
expect_equal(stringdist("a", "b", "lcs:ignore=case", weight = c(2, 3, 1, 1)), 5)
expect_equal(stringdist("\u00e9", "e", "lv:max=5", useBytes = TRUE), 2)
expect_equal(stringdist("kitten", "sitting", "lv:max=2"), Inf)
expect_equal(stringdist("1,000.5", "999", "number"), 1.5)
expect_equal(stringsim("night", "nacht", "dice", q = 2), 0.25)
expect_equal(stringdist("a", "ab", "cosine:q=2"), Inf)
expect_equal(seq_dist(1:4, c(1, 2, 4, 3), "dice", q = 2), 2 / 3)
expect_equal(phonetic(c("Schmidt", NA, "123"), "double_metaphone"), c("XMT", NA, ""))
expect_error(phonetic("a", "lv"), "lv")

# An argument that is not given leaves the method's own default, and an unread one is passed over.
expect_equal(stringsim("MARTHA", "MARHTA", "jaro_winkler"), 0.9611111, tolerance = 1e-6)
expect_equal(stringsim("MARTHA", "MARHTA", "jaro_winkler", p = 0), 17 / 18)
expect_false(ain("MARTHA", "MARHTA", method = "jaro_winkler", p = 0, maxDist = 0.05))
expect_true(ain("MARTHA", "MARHTA", method = "jaro_winkler", maxDist = 0.05))
expect_equal(stringdist("ab", "ba", "tfidf"), 1)
expect_equal(stringdist("ab", "ba", "tfidf", q = 1), 0)
expect_equal(stringdist("ab", "b", "sift4", q = 2), 1)

expect_error(stringdist("a", "b", "dice:q=2", q = 3), "both by the spec")
expect_error(stringdist("a", "b", "lv:q=2"), "q")
expect_error(stringdist("a", "b", "levenstein"), "levenstein")
expect_error(stringdist("3/4/1970", "1970-01-01", "date"), "a[1]", fixed = TRUE)

expect_identical(amatch("RECIEVE", c("recipe", "receive"), method = "osa:ignore=case,max=1"), 2L)
expect_identical(amatch(c("A", "b"), "a", method = "osa:ignore=case", maxDist = 0), c(1L, NA))
expect_error(amatch("a", "b", method = "osa:max=1", maxDist = 2), "both")

# A spec searches pieces of any length, and its places count the text's own characters.
address <- "Gr\u00fc\u00dfe aus der Hauptstrase 5"
found <- afind(address, "hauptstra\u00dfe", method = "lv:ignore=case")
expect_equal(lapply(found, c), list(location = 15L, distance = 1, match = "Hauptstrase"))
expect_identical(c(afind("\u00e9\u00e9 abc xy", "abc", method = "lv:unit=byte")$match), "abc")
expect_identical(grab(c("a fox", "a dog"), "fax", method = "lv:max=1"), 1L)

# Methods that are not symmetric must keep their direction in every shape of result.
a <- c(random_words(7L, 0:12, letters[1:4]), NA)
b <- random_words(5L, 0:12, letters[1:4])
for (method in c("lv:w=1/3/2", "sift4", "sift3", "osa:costs=qwerty", "partial_ratio")) {
  by_pairs <- outer(a, b, stringdist, method = method)
  expect_identical(stringdistmatrix(a, b, method), by_pairs, info = method)
  expect_equal(stringsimmatrix(a, b, method), outer(a, b, stringsim, method = method),
               info = method)
  square <- t(outer(a, a, stringdist, method = method))
  within <- stringdistmatrix(a, method = method)
  expect_identical(c(within), square[lower.tri(square)], info = method)
  expect_identical(attr(within, "method"), method)
}
