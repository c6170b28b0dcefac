# Kinds of data frame and of column.
source("helpers.R")

x <- data.frame(name = factor(c("Acme", "Corvo")), day = as.Date("2020-01-02") + 0:1,
                at = as.POSIXct("2020-01-02 10:00", tz = "Asia/Tokyo") + 0:1,
                row.names = c("p", "q"))
x$items <- list(1:2, "a")
x$grid <- matrix(1:4, 2L)
x$inner <- data.frame(u = 1:2)
y <- data.frame(firm = c("Quayle", "Corva"))
by <- c(name = "firm")

found <- stringdist_right_join(x, y, by)
expect_identical(found$name, x$name[c(NA, 2L)])
expect_identical(found$day, x$day[c(NA, 2L)])
expect_identical(found$at, x$at[c(NA, 2L)])
expect_identical(found$items, list(NULL, "a"))
expect_identical(found$grid, x$grid[c(NA, 2L), ])
expect_identical(found$inner, data.frame(u = c(NA, 2L)))
expect_identical(row.names(stringdist_semi_join(x, y, by)), "q")
expect_identical(row.names(stringdist_semi_join(y, x, c(firm = "name"))), "2")
for (none in list(stringdist_join(x[0L, ], y, by), stringdist_join(x, y[0L, , drop = FALSE], by),
                  stringdist_join(x, y, by, 0))) {
  expect_identical(lapply(none, class), lapply(found, class))
  expect_identical(nrow(none), 0L)
}
expect_error(stringdist_join(x, y, c(items = "firm")), "x\\$items is a list")
expect_error(stringdist_join(x, y, c(grid = "firm")), "x\\$grid is a matrix")

twice <- data.frame(a = "k", b = 1, b = 2, a.x = 3, check.names = FALSE)
expect_identical(names(stringdist_join(twice, data.frame(a = "k"), "a")),
                 c("a.x.x", "b", "b", "a.x", "a.y"))
expect_error(dedupe(twice, "b"), 'x has 2 columns named "b"')

equal_rows <- function(left, right, ...) {
  y <- data.frame(j = seq_along(right))
  y$v <- right
  stringdist_join(data.frame(v = left), y, "v", 0, ...)$j
}
expect_identical(equal_rows(iconv("caf\u00e9", "UTF-8", "latin1"), c("cafe", "caf\u00e9")), 2L)
expect_identical(equal_rows(c(NA, "a"), c(NA, "NA", "a")), 3L)
expect_identical(equal_rows(100000L, c("1e+05", "100000")), 2L)
expect_identical(equal_rows(c(1e5, 2^53, 1e-5, 0.1 + 0.2, -0, NaN, 1234.5),
                            c("100000", "9007199254740992", "0.00001", "0.30000000000000004", "0",
                              "1234.5", "NaN")), 1:6)
expect_identical(equal_rows(1.234, c("1.234", "1,234"), "number:decimal=comma"), 2L)
expect_identical(equal_rows(as.Date("2020-01-02"), c("1/2/2020", "2/1/2020"), "date:order=dmy"), 2L)
moments <- c("2020-01-02", "2020-01-02T01:00:00.25")
expect_identical(equal_rows(x$at + c(0.25, -3601), moments), 2:1)
expect_identical(equal_rows(x$at[2L], as.POSIXlt(x$at, "UTC"), "date"), 2L)
if (requireNamespace("bit64", quietly = TRUE)) {
  long <- bit64::as.integer64(c("9007199254740992", "9007199254740993"))
  expect_identical(equal_rows("9007199254740993", long), 2L)
  found <- stringdist_right_join(data.frame(name = x$name, long), y, by)
  expect_identical(as.character(found$long), c(NA, "9007199254740993"))
}

results <- function(frame) {
  suppressWarnings(list(
    stringdist_left_join(frame, y, by), stringdist_anti_join(frame, y, by), dedupe(frame, "name"),
    dedupe(frame, "name", merge = TRUE), link(frame), link(frame, y, by, mode = "left")
  ))
}
plain <- data.frame(name = c("Acme", "Corvo", "Acme"), size = c(5, 7, 5))
if (requireNamespace("tibble", quietly = TRUE)) {
  for (found in results(tibble::as_tibble(plain))) {
    expect_identical(class(found), c("tbl_df", "tbl", "data.frame"))
  }
}
if (requireNamespace("dplyr", quietly = TRUE)) {
  for (found in results(dplyr::grouped_df(plain, "size"))) {
    expect_equal(as.list(dplyr::group_rows(found)), unname(split(seq_len(nrow(found)), found$size)))
  }
}
if (requireNamespace("data.table", quietly = TRUE)) {
  table <- data.table::data.table(plain, key = "name")
  for (found in results(table)) {
    data.table::set(found, j = "added", value = 1)
    data.table::set(found, 1L, "size", 0)
    expect_true("added" %in% names(found))
  }
  expect_identical(table$size, c(5, 5, 7))
}

# A duration is compared in seconds, and a plain column keeps its label.
hours <- data.frame(time = as.difftime(1, units = "hours"), age = structure(7, label = "Age"))
minutes <- data.frame(time = as.difftime(c(1, 60), units = "mins"), id = 1:2)
joined <- stringdist_join(hours, minutes, "time", quantile(c(0, 0), 0.5), "number")
expect_identical(joined$id, 2L)
expect_identical(attr(joined$age, "label"), "Age")
expect_error(link(hours, minutes, "time", 3), "without a name")

if (requireNamespace("dplyr", quietly = TRUE)) {
  joined <- stringdist_left_join(dplyr::grouped_df(hours, "time"), minutes, "time")
  expect_identical(dplyr::group_vars(joined), "time.x")
}

in_locale_c <- function(code) {
  before <- Sys.getlocale("LC_CTYPE")
  on.exit(Sys.setlocale("LC_CTYPE", before))
  Sys.setlocale("LC_CTYPE", "C")
  code
}
unmarked <- `Encoding<-`(c("caf\u00e9", "cafe"), "unknown")
expect_identical(in_locale_c(dedupe(data.frame(name = unmarked), "name", 1)$group), c(1L, 1L))
expect_identical(in_locale_c(c(stringdistmatrix(unmarked))), 1)
