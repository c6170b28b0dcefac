# The index and dedupe against a matrix of all distances.
source("helpers.R")

words <- function(n) random_words(n, 3:6, letters[1:4])

components <- function(near) {
  diag(near) <- TRUE
  for (step in 1:6) near <- near %*% near > 0
  first <- apply(near, 1L, which.max)
  match(first, unique(first))
}

for (i in seq_len(repetitions(160))) {
  table <- words(sample(2:40, 1L))
  x <- words(10L)
  method <- sample(c("osa", "lv", "lcs"), 1L)
  bound <- sample(0:2, 1L)
  index <- string_index(table, method, sample(0:2, 1L))
  d <- stringdistmatrix(x, table, method)
  all <- data.frame(x = c(row(d)), table = c(col(d)), distance = c(d))[d <= bound, ]
  all <- all[order(all$x, all$distance), ]
  rank <- sequence(rle(all$x)$lengths)
  kept <- list(all = rank > 0L, best = rank == 1L, ties = all$distance == apply(d, 1L, min)[all$x])
  for (keep in names(kept)) expect_equivalent(lookup(index, x, keep, bound), all[kept[[keep]], ])
  expect_equivalent(lookup(index, x, 3, bound), all[rank <= 3L, ])
  expect_identical(lookup(index, x, max_dist = bound, unmatched = TRUE)$table,
                   amatch(x, table, method = method, maxDist = bound + 0.5))

  d <- stringdistmatrix(table, table, method)
  pairs <- which(d <= bound & lower.tri(d), arr.ind = TRUE)
  expect_equivalent(index_pairs(index, bound), data.frame(pairs[, 2L], pairs[, 1L], d[pairs]))
  expect_identical(index_groups(index, bound), components(d <= bound))
  zone <- sample(2L, length(table), TRUE)
  expect_identical(dedupe(data.frame(table, zone), "table", bound, method, block = "zone")$group,
                   components(d <= bound & outer(zone, zone, `==`)))
}

index <- string_index(c("Acme", NA, "", "ACNE", "Corvo"), max_dist = 1, ignore_case = TRUE)
expected <- data.frame(x = c(1L, 1L), table = c(4L, 1L), distance = c(0, 1))
expect_identical(lookup(index, c("acne", NA, ""), "all"), expected)
expect_identical(lookup(index, character()), expected[0L, ])
expect_identical(index_groups(index), c(1L, 2L, 3L, 1L, 4L))
expect_identical(nrow(lookup(string_index(character()), "a")), 0L)
expect_stdout(print(index), "5 values under osa:")

file <- tempfile()
saveRDS(index, file)
expect_identical(lookup(readRDS(file), "acne", "all"), expected)
unlink(file)
if (.Platform$OS.type == "unix") {
  forked <- parallel::mclapply(1:2, function(i) lookup(index, "acne", "all"), mc.cores = 2L)
  expect_identical(forked, list(expected, expected))
}

expect_error(lookup(replace(index, "format", 2L), "a"), "later release")
expect_error(lookup("Acme", "a"), "index must come from")
expect_error(lookup(index, list("a")), "x is a list")
expect_error(lookup(string_index("a"), "a", "all"), "give max_dist")
expect_error(index_groups(string_index("a")), "give max_dist")
expect_error(lookup(string_index("2020-01-02", "date"), c("2020-01-02", "1/2/2020")), "row 2 of x")
expect_warning(string_index(c("2020-01-02", "soon"), "date"), '"soon" in row 2 of table')

firms <- data.frame(name = c("CORVO", "Acme", "Corvo", "Corvo"), town = c(NA, "York", " ", "Bath"))
expect_identical(dedupe(firms, "name")$group, c(1L, 2L, 3L, 3L))
expect_identical(dedupe(firms, "name", ignore_case = TRUE, canonical = TRUE, group_col = "id"),
                 cbind(firms, id = c(1L, 2L, 1L, 1L), name_canonical = firms$name[c(3, 2, 3, 3)]))
expect_identical(dedupe(firms, "name", ignore_case = TRUE, merge = TRUE),
                 data.frame(name = c("Corvo", "Acme"), town = c("Bath", "York"), count = c(3L, 1L)))
expect_identical(suppressWarnings(dedupe(firms, c("name", "town"), optional = "town"))$group,
                 c(1L, 2L, 3L, 3L))
expect_identical(dedupe(firms[0L, ], "name", merge = TRUE)$count, integer())
expect_error(dedupe(firms), "by must name")
expect_error(dedupe(dedupe(firms, "name"), "name"), 'two columns named "group"')
expect_error(dedupe(firms, "name", merge = TRUE, canonical = TRUE), "leave canonical out")
