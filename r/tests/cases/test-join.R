# The joins against a comparison of all pairs, and against the shared cases.
source("helpers.R")

words <- function(n) random_words(n, 2:5, c("a", "b", "C", "\u00e9"))

random_frame <- function(n) {
  data.frame(row = seq_len(n), a = replace(words(n), runif(n) < 0.1, NA), b = words(n),
             zone = sample(2L, n, TRUE))
}

all_pairs_join <- function(x, y, by, bound, mode, blocked, ...) {
  pairs <- expand.grid(row.y = y$row, row.x = x$row)[2:1]
  each <- lapply(by, function(name) stringdist(x[[name]][pairs$row.x], y[[name]][pairs$row.y], ...))
  pairs$d <- Reduce(`+`, each)
  if (length(by) > 1L) pairs[paste0(by, ".d")] <- each
  near <- Reduce(`&`, lapply(each, `<=`, bound + 1e-9))
  pairs <- pairs[which(near & (!blocked | x$zone[pairs$row.x] == y$zone[pairs$row.y])), ]
  if (mode == "semi") return(x[x$row %in% pairs$row.x, ])
  if (mode == "anti") return(x[!x$row %in% pairs$row.x, ])
  lone <- function(name, rows) {
    rows <- setdiff(rows, pairs[[name]])
    replace(pairs[rep(NA_integer_, length(rows)), ], name, list(rows))
  }
  pairs <- rbind(pairs, if (mode %in% c("left", "full")) lone("row.x", x$row),
                 if (mode %in% c("right", "full")) lone("row.y", y$row))
  if (mode == "left") pairs <- pairs[order(pairs$row.x), ]
  if (mode == "right") pairs <- pairs[order(pairs$row.y), ]
  cbind(pairs, b.x = x$b[pairs$row.x], a.y = y$a[pairs$row.y])
}

methods <- list(
  list(1, method = "osa"), list(2, method = "lv", weight = c(0.5, 1, 1)), list(1, method = "dl"),
  list(1, method = "hamming"), list(2, method = "lcs", useBytes = TRUE),
  list(2, method = "qgram", q = 2), list(0.3, method = "cosine", q = 2),
  list(0.4, method = "jaccard"), list(0.2, method = "jw", p = 0.1),
  list(1, method = "osa:ignore=accents")
)
for (i in seq_len(repetitions(600))) {
  x <- random_frame(sample(0:25, 1L))
  y <- random_frame(sample(0:25, 1L))
  how <- sample(methods, 1L)[[1L]]
  by <- sample(list("a", "b", c("a", "b"), c("b", "a")), 1L)[[1L]]
  mode <- sample(c("inner", "left", "right", "full", "semi", "anti"), 1L)
  blocked <- runif(1L) < 0.3
  expected <- do.call(all_pairs_join, c(list(x, y, by, how[[1L]], mode, blocked), how[-1L]))
  found <- suppressWarnings(do.call(paste0("stringdist_", mode, "_join"), c(
    list(x, y, by, "d", max_dist = how[[1L]], block = if (blocked) "zone"), how[-1L]
  )))
  expect_equal(as.list(found)[names(expected)], as.list(expected), info = paste(mode, how$method))
}

if (requireNamespace("jsonlite", quietly = TRUE)) {
  strings <- function(values) vapply(values, function(v) if (is.null(v)) NA_character_ else v, "")
  for (case in jsonlite::read_json("joins.json")) suppressWarnings({
    x <- data.frame(v = strings(case$left), i = seq_along(case$left))
    y <- data.frame(v = strings(case$right), j = seq_along(case$right))
    expected <- matrix(unlist(case$matches), ncol = 3L, byrow = TRUE)
    joined <- function(keep) {
      bound <- if (!grepl("max=", case$spec)) list(max_dist = Inf)
      found <- do.call(stringdist_join, c(list(x, y, "v", method = case$spec, distance_col = "d",
                                               keep = keep), bound))
      cbind(found$i, found$j, found$d)
    }
    keep <- if (is.null(case$k)) nrow(y) else case$k
    expect_equal(joined(keep), expected, info = case$rule)
    if (is.null(case$k)) {
      expect_equal(joined("all"), expected[order(expected[, 1L], expected[, 2L]), , drop = FALSE],
                   info = case$rule)
      # Beside a second column, the first has the distances that it has alone.
      found <- stringdist_join(cbind(x, w = "w"), cbind(y, w = "w"), c("v", "w"), keep = keep,
                               method = c(v = case$spec), distance_col = "d")
      expect_equal(found$v.d, expected[, 3L], info = case$rule)
    }
    found <- lookup(string_index(y$v, case$spec), x$v, keep)
    expect_equal(unname(as.matrix(found)), expected, info = case$rule)
  })
}

# The shape of the result.
x <- data.frame(name = c("Jon Reed", "Joan Reed"), town = c("York", "Yrok"), n = 1:2)
y <- data.frame(name = c("Joanna Reed", "Jon Reed", "Jan Reed"), town = c("York", "YORK", NA))
expect_message(found <- stringdist_join(x, y, distance_col = "d"), 'by: c\\("name", "town"\\)')
expect_equal(names(found), c("name.x", "town.x", "n", "name.y", "town.y", "name.d", "town.d", "d"))
firms <- data.frame(firm = y$name, place = y$town)
expect_equal(stringdist_join(x, firms, c(name = "firm"), 0)$firm, "Jon Reed")
expect_equal(stringdist_join(x, firms, list(x = "name", y = "firm"), 0)$n, 1L)

# Which matches are kept.
partners <- function(...) stringdist_join(x, y, ...)$name.y
expect_equal(partners("name", keep = "best"), c("Jon Reed", "Jon Reed"))
expect_equal(partners("name", keep = "ties"), c("Jon Reed", "Jon Reed", "Jan Reed"))
expect_equal(partners("name", one_to_one = TRUE), c("Jon Reed", "Jan Reed"))
expect_warning(found <- partners("name", 3, block = "town"), 'spelling of "York" in row 1 of x')
expect_equal(found, "Joanna Reed")
expect_equal(partners("name", method = "osa:max=0"), "Jon Reed")
expect_equal(partners("town", 0, ignore_case = TRUE), c("Joanna Reed", "Jon Reed"))
expect_equal(partners("town", 0, "osa:ignore=space", ignore_case = TRUE), y$name[1:2])
expect_equal(partners(c("name", "town"), c(1, 0), c("lv", "osa:ignore=case")), "Jon Reed")
expect_equal(partners(c("name", "town"), 0, c(town = "osa:max=3")), "Jon Reed")
found <- stringdist_join(x, y, c("name", "town"), 1, optional = "town", distance_col = "d")
expect_equal(found[c("name.d", "town.d", "d")], data.frame(name.d = c(1, 1), town.d = 0, d = 1))
sounds <- data.frame(v = c("Robert", "Rupert", "Smith"))
expect_equal(nrow(stringdist_join(sounds, sounds, "v", 2, "soundex")), 5L)

# Warnings and errors name their cause.
expect_warning(stringdist_join(x, data.frame(name = c("a", "Jon ")), "name"),
               '"Jon " in row 2 of y\\$name')
expect_warning(partners("name", method = "jw"), "lower max_dist")
invalid <- "caf\xe9"
Encoding(invalid) <- "UTF-8"
expect_error(stringdist_join(x, data.frame(name = c("a", invalid)), "name"),
             "row 2 of y\\$name is not valid UTF-8")
expect_error(stringdist_join(x$name, y), "x must be a data frame")
expect_error(stringdist_join(x, firms), "no column in common")
expect_error(partners("nmae"), 'x has no column "nmae"')
expect_error(partners(1), "by must have names")
expect_error(partners(character()), "at least one column")
expect_error(partners("name", mode = "outer"), "mode must be one of")
expect_error(partners("name", keep = 0), "keep must be")
expect_error(partners("name", keep = 2, one_to_one = TRUE), "leave keep out")
expect_error(partners("name", -1), "max_dist must be")
expect_error(partners("name", NA), "max_dist must be")
expect_error(partners("name", 1:2), "one for each")
expect_error(partners("name", 1, "osa:max=2"), "set both")
expect_error(partners("name", method = "nonesuch"), "nonesuch")
expect_error(partners("name", method = c(town = "lv")), 'method names "town"')
expect_error(partners("name", maxDist = 1), "unknown argument maxDist")
expect_error(partners("name", distance_col = "n"), 'two columns named "n"')
