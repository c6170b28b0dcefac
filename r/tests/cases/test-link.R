# Linking without settings. The tool gives the same links and groups for these tables.
source("helpers.R")

known <- data.frame(
  id = 1:6,
  first = c("Maren", "Tobias", "Ilse", "Ravi", "Noor", NA),
  last = c("Oxlow", "Brill", "Vantongeren", "Chandran", "Haddad", "Quayle"),
  town = c("Leeds", "York", "Ghent", "Bath", "Leeds", "Hull")
)
typed <- data.frame(
  name = c("RAVI CHANDRAN", "Maren Oxlow", "Peter Zimm", "Tobias Bril", "Maren Oxlowe",
           "Ilse Vantongeren"),
  town = c("Bath", "Leeds", "Derby", "York", "Leeds", "Gent")
)

found <- link(typed, known, mode = "left")
expect_identical(found$id, c(4L, 1L, NA, 2L, 1L, 3L))
expect_identical(names(found), c("name", "town.x", "id", "first", "last", "town.y", "score"))
expect_identical(attr(found, "columns")$y, c("first+last", "town"))
expect_equal(sum(attr(found, "columns")$weight), 1)
expect_identical(link(typed, known, one_to_one = TRUE, mode = "left")$id, c(4L, 1L, NA, 2L, NA, 3L))
expect_identical(link(typed, known, min_score = 1)$id, c(4L, 1L))
expect_identical(link(typed, known, mode = "anti")$name, "Peter Zimm")
expect_identical(link(typed, known, method = c(town = "osa:max=0"))$id, c(4L, 1L, 2L, 1L))
expect_identical(link(typed, known, block = "town")$id, c(4L, 1L, 2L, 1L))
expect_identical(attr(link(typed, known, c(name = "last", "town")), "columns")$y, c("last", "town"))
candidates <- link(typed, known, keep = 2)
expect_identical(candidates$id[candidates$name == "Maren Oxlow"], c(1L, 5L))

expect_identical(link(typed)$group, c(1L, 2L, 3L, 4L, 2L, 5L))
expect_identical(link(typed, merge = TRUE)$count, c(1L, 2L, 1L, 1L, 1L))
expect_identical(link(typed, canonical = TRUE)$name_canonical, typed$name[c(1:4, 2L, 6L)])

answers <- attr(link(typed, known, review = 20), "review")
answers$match[answers$name_left == "Tobias Bril" & answers$right_row == 2L] <- FALSE
expect_identical(link(typed, known, labels = answers, mode = "left")$id[c(1L, 4L)], c(4L, NA))
labels <- data.frame(match = "no", name_left = "Maren Oxlow", name_right = "Maren Oxlowe")
expect_identical(suppressWarnings(link(typed, labels = list(labels)))$group, 1:6)
expect_error(link(typed, labels = replace(labels, "match", "perchance")), "row 1 of labels")
expect_error(link(typed, labels = "answers.csv"), "labels must be a data frame")

expect_identical(nrow(suppressWarnings(link(typed[0L, ], known))), 0L)
expect_identical(link(typed[0L, ])$group, integer())
expect_warning(link(typed[3L, ], known, c(name = "last")), "lower min_score")
expect_error(link(known["id"]), "name one in by")
expect_error(link(typed, data.frame(a = 1:3, b = 4:6)), "no column in common")
expect_error(link(typed, cbind(known, town = "a")), "rename one")
expect_error(link(typed, "name"), "y must be a data frame")
expect_error(link(typed, one_to_one = TRUE), "for linking two tables")
expect_error(link(typed, known, merge = TRUE), "within one table")
expect_error(link(typed, min_score = 2), "min_score must be")
expect_error(link(typed, known, keep = "all"), "keep must be")
expect_error(link(typed, max_dist = 1), "unknown argument max_dist")
