# An index of one column. It keeps its table, and so is built again after it was saved or sent to
# another process.

# A change to the fields of an index needs a new number, and a reader for the earlier ones.
index_format <- 1L

string_index <- function(table, method = "osa", max_dist = NULL, ignore_case = FALSE, ...) {
  arguments <- method_arguments(...)
  rules <- list(method = unname(method), max_dist = unname(max_dist), ignore_case = ignore_case,
                arguments = arguments)
  spec <- column_specs(rules, "table", NULL)[[1L]]
  bytes <- arguments$useBytes && !ignore_case
  index <- structure(class = "string_index", list(
    format = index_format, table = value_text(table, "table", spec, bytes), spec = spec,
    bytes = bytes, built = new.env(parent = emptyenv())
  ))
  build_index(index, arguments$nthread)
  index
}

build_index <- function(index, nthread, ...) {
  settings <- vector_job("table", index$spec, nthread, ...)
  assign("owner", .Call(c_new_index, settings, index$table), index$built)
}

check_index <- function(index) {
  if (!inherits(index, "string_index")) refuse("index must come from string_index()")
  if (!identical(index$format, index_format)) {
    refuse("the index was saved by a later release of libstringdist; make it again")
  }
}

# The call's bound, or NaN for that of the index.
index_bound <- function(index, max_dist, needs_one) {
  check_index(index)
  if (!is.null(max_dist)) return(check_bound(max_dist))
  if (needs_one && !has_bound(index$spec)) {
    refuse("without a bound every pair matches; give max_dist here or to string_index()")
  }
  NaN
}

lookup <- function(index, x, keep = "best", max_dist = NULL, unmatched = FALSE,
                   nthread = getOption("sd_num_thread")) {
  settings <- vector_job("x", nthread = nthread, kept = kept_matches(keep))
  bound <- index_bound(index, max_dist, identical(keep, "all"))
  check_flag(unmatched, "unmatched")
  x <- value_text(x, "x", index$spec, index$bytes)
  # It gave its warnings when it was first built.
  if (!.Call(c_has_object, index$built$owner)) build_index(index, nthread, expected = all_slips)
  pairs <- .Call(c_look_up, settings, index$built$owner, x, bound)
  if (unmatched) {
    left <- c(pairs$left, which(tabulate(pairs$left, length(x)) == 0L))
    pairs <- columns_at(replace(pairs, "left", list(left)), order(left))
  }
  plain_frame(list(x = pairs$left, table = pairs$right, distance = pairs$value))
}

# The table as the one column of a call on records.
index_columns <- function(index, max_dist) {
  bound <- index_bound(index, max_dist, TRUE)
  spec <- if (is.nan(bound)) index$spec else spec_with(index$spec, "max", bound)
  list(list(spec = spec, sides = list(index$table), captions = "table"))
}

index_pairs <- function(index, max_dist = NULL, nthread = getOption("sd_num_thread")) {
  columns <- index_columns(index, max_dist)
  settings <- table_job(columns, nthread, expected = slips_in_values)
  pairs <- in_order_of_rows(.Call(c_join_records, settings, columns, TRUE))
  plain_frame(list(first = pairs$left, second = pairs$right, distance = pairs$value))
}

index_groups <- function(index, max_dist = NULL, nthread = getOption("sd_num_thread")) {
  columns <- index_columns(index, max_dist)
  .Call(c_group_records, table_job(columns, nthread, expected = slips_in_values), columns)
}

print.string_index <- function(x, ...) {
  check_index(x)
  cat("<string_index of ", format(length(x$table), big.mark = ","), " values under ", x$spec, ">\n",
      sep = "")
  invisible(x)
}
