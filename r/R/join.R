# Fuzzy joins, with the arguments of fuzzyjoin.

stringdist_join <- function(x, y, by = NULL, max_dist = 2,
                            method = c("osa", "lv", "dl", "hamming", "lcs", "qgram", "cosine",
                                       "jaccard", "jw", "soundex"),
                            mode = "inner", ignore_case = FALSE, distance_col = NULL, ...,
                            keep = if (one_to_one) "best" else "all", block = NULL,
                            optional = NULL, one_to_one = FALSE) {
  tables <- list(x = check_frame(x, "x"), y = check_frame(y, "y"))
  check_choice(mode, "mode", join_modes)
  if (!is.null(distance_col)) check_name(distance_col, "distance_col")
  check_flag(one_to_one, "one_to_one")
  kept <- kept_matches(keep, one_to_one)
  # One match shows that a row has some.
  filters <- mode %in% c("semi", "anti")
  if (filters && !one_to_one) kept <- kept_matches("best")
  blocks <- block_columns(tables, block)
  if (is.null(by)) by <- common_names(tables, blocks)
  rules <- list(method = method, max_dist = if (!missing(max_dist)) max_dist, optional = optional,
                ignore_case = ignore_case, arguments = method_arguments(...))
  compared <- compared_columns(tables, column_names(by, "by", tables), rules, 2)
  columns <- c(compared, blocks)
  nthread <- rules$arguments$nthread
  pairs <- .Call(c_join_records, table_job(columns, nthread, kept = kept), columns, FALSE)
  if (identical(keep, "all")) pairs <- in_order_of_rows(pairs)
  added <- if (!filters && !is.null(distance_col)) {
    distance_columns(pairs, compared, distance_col, nthread)
  }
  joined_frame(x, y, pairs, mode, added)
}

join_in_mode <- function(mode) {
  force(mode)
  function(x, y, by = NULL, distance_col = NULL, ...) {
    stringdist_join(x, y, by, mode = mode, distance_col = distance_col, ...)
  }
}

stringdist_inner_join <- join_in_mode("inner")
stringdist_left_join <- join_in_mode("left")
stringdist_right_join <- join_in_mode("right")
stringdist_full_join <- join_in_mode("full")
stringdist_semi_join <- join_in_mode("semi")
stringdist_anti_join <- join_in_mode("anti")

common_names <- function(tables, blocks) {
  blocked <- unlist(lapply(blocks, `[[`, "headings"))
  by <- setdiff(intersect(names(tables$x), names(tables$y)), blocked)
  if (length(by) == 0L) refuse("x and y have no column in common to compare; name some in by")
  message("Joining by: ", deparse1(by))
  by
}

in_order_of_rows <- function(pairs) columns_at(pairs, order(pairs$left, pairs$right))

# With several columns, each has its own distance before their sum.
distance_columns <- function(pairs, compared, name, nthread) {
  own <- if (length(compared) > 1L) compared
  headings <- vapply(own, function(column) column$headings[[1L]], "")
  distances <- c(lapply(own, column_distances, pairs, nthread), list(pairs$value))
  names(distances) <- make.unique(c(sprintf("%s.%s", headings, name), name))
  distances[c(order(headings, method = "radix"), length(distances))]
}

# The library gives only the sum, so the column is joined again, with a block that leaves each pair
# its own right row. Both tables stay whole, since they weigh tfidf's terms and settle how to read
# dates and numbers.
column_distances <- function(column, pairs, nthread) {
  left <- column$sides$x
  rows <- as.character(seq_along(column$sides$y))
  column$sides$x <- c(left[pairs$left], left)
  column$optional <- FALSE
  block <- list(sides = list(c(rows[pairs$right], rep(NA_character_, length(left))), rows))
  # The join has given every warning already.
  settings <- table_job(list(column), nthread, expected = all_slips)
  found <- .Call(c_join_records, settings, list(column, block), FALSE)
  # A pair that is not found has a blank in an optional column.
  replace(numeric(length(pairs$left)), found$left, found$value)
}
