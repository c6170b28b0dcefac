# Groups of near-duplicate rows.

dedupe <- function(x, by, max_dist = 0, method = "osa", ignore_case = FALSE, ..., block = NULL,
                   optional = NULL, merge = FALSE, canonical = FALSE, group_col = "group") {
  tables <- list(x = check_frame(x, "x"))
  finish <- group_finish(merge, canonical, group_col)
  if (missing(by)) refuse("by must name the columns to compare; link(x) chooses them itself")
  rules <- list(method = method, max_dist = if (!missing(max_dist)) max_dist, optional = optional,
                ignore_case = ignore_case, arguments = method_arguments(...))
  compared <- compared_columns(tables, column_names(by, "by", tables), rules, NULL)
  columns <- c(compared, block_columns(tables, block))
  groups <- .Call(c_group_records, table_job(columns, rules$arguments$nthread), columns)
  grouped_frame(x, groups, compared, finish)
}

group_finish <- function(merge, canonical, group_col) {
  check_flag(merge, "merge")
  check_flag(canonical, "canonical")
  if (merge && canonical) refuse("merge makes one row of each group, so leave canonical out")
  list(merge = merge, canonical = canonical, name = check_name(group_col, "group_col"))
}

# For each group, its commonest value. A column without text gives the group's first.
commonest_values <- function(values, groups) {
  text <- character(length(groups))
  # A row that is alone needs no text, which is slow to make of numbers.
  shared <- which(tabulate(groups)[groups] > 1L)
  if (has_text(values)) text[shared] <- value_text(values[shared], "x")
  column_rows(values, .Call(c_commonest_rows, vector_job("x"), text, groups, max(groups, 0L)))
}

grouped_frame <- function(x, groups, compared, finish) {
  if (finish$merge) {
    counts <- list(count = tabulate(groups, max(groups, 0L)))
    return(frame_like(x, with_added(lapply(x, commonest_values, groups), counts)))
  }
  added <- structure(list(groups), names = finish$name)
  for (column in if (finish$canonical) compared) {
    values <- commonest_values(.subset2(x, column$positions[[1L]]), groups)
    added[[paste0(column$headings, "_canonical")]] <- column_rows(values, groups)
  }
  frame_rows(x, seq_along(groups), added)
}
