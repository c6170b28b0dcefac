# Results as data frames of the same kind as the user's.

check_frame <- function(frame, name) {
  if (!is.data.frame(frame)) refuse(name, " must be a data frame, not ", class(frame)[[1L]])
  if (is.null(names(frame))) refuse("the columns of ", name, " have no names")
  # Without its methods, a 64-bit integer would pass for a tiny double.
  has_integer64 <- any(vapply(frame, inherits, TRUE, "integer64"))
  if (has_integer64 && !requireNamespace("bit64", quietly = TRUE)) {
    refuse(name, " has a column of integer64, which needs the package bit64")
  }
  frame
}

plain_frame <- function(columns, count = NROW(columns[[1L]])) {
  structure(columns, class = "data.frame", row.names = .set_row_names(count))
}

# Other subclasses are dropped, since their attributes may describe rows that are gone.
# `renamed` has the name that each of the model's columns has among `columns`.
frame_like <- function(model, columns, count = NROW(columns[[1L]]), renamed = names(model)) {
  frame <- plain_frame(columns, count)
  if (inherits(model, "data.table") && requireNamespace("data.table", quietly = TRUE)) {
    return(data.table::as.data.table(frame))
  }
  if (inherits(model, "tbl_df")) class(frame) <- c("tbl_df", "tbl", "data.frame")
  if (inherits(model, "grouped_df") && requireNamespace("dplyr", quietly = TRUE)) {
    grouped <- renamed[match(dplyr::group_vars(model), names(model))]
    frame <- dplyr::grouped_df(frame, grouped, dplyr::group_by_drop_default(model))
  }
  frame
}

# A row that is NA gives a missing value.
column_rows <- function(column, rows) {
  if (is.data.frame(column)) return(frame_like(column, columns_at(column, rows), length(rows)))
  if (length(dim(column)) < 2L) {
    values <- column[rows]
    # As in a tibble, a plain vector keeps attributes such as its label.
    own <- if (!is.object(column)) names(attributes(column))
    for (name in setdiff(own, c("names", "dim", "dimnames"))) {
      attr(values, name) <- attr(column, name)
    }
    return(values)
  }
  others <- rep(list(TRUE), length(dim(column)) - 1L)
  do.call(`[`, c(list(column, rows), others, drop = FALSE))
}

columns_at <- function(frame, rows) lapply(frame, column_rows, rows)

with_added <- function(columns, added) {
  taken <- intersect(names(added), names(columns))
  if (length(taken) > 0L) {
    refuse("the result would have two columns named ", quoted(taken[[1L]]),
           "; rename that column, or choose another name for the new one")
  }
  c(columns, added)
}

# Some of the rows, each at most once, with their names.
frame_rows <- function(frame, rows, added = list()) {
  result <- frame_like(frame, with_added(columns_at(frame, rows), added), length(rows))
  needs_names <- .row_names_info(frame) > 0L || length(rows) < nrow(frame)
  if (identical(class(result), "data.frame") && needs_names) {
    row.names(result) <- attr(frame, "row.names")[rows]
  }
  result
}

suffixed <- function(own, other, suffix) {
  clashes <- own %in% other
  result <- own
  while (any(clashes)) {
    result[clashes] <- paste0(result[clashes], suffix)
    clashes <- clashes & result %in% c(own, other)
  }
  result
}

join_modes <- c("inner", "left", "right", "full", "semi", "anti")

# Each pair's rows side by side, and then `added`, which has a value for each pair.
joined_frame <- function(x, y, pairs, mode, added) {
  lone_x <- which(tabulate(pairs$left, nrow(x)) == 0L)
  if (mode == "anti") return(frame_rows(x, lone_x))
  if (mode == "semi") return(frame_rows(x, unique(pairs$left)))
  if (!mode %in% c("left", "full")) lone_x <- integer()
  lone_y <- if (mode %in% c("right", "full")) which(tabulate(pairs$right, nrow(y)) == 0L)
  left <- c(pairs$left, lone_x, rep(NA, length(lone_y)))
  right <- c(pairs$right, rep(NA, length(lone_x)), lone_y)
  rows <- switch(mode, left = order(left), right = order(right), seq_along(left))
  columns <- c(columns_at(x, left[rows]), columns_at(y, right[rows]))
  names(columns) <- c(suffixed(names(x), names(y), ".x"), suffixed(names(y), names(x), ".y"))
  frame_like(x, with_added(columns, columns_at(added, rows)), length(rows), names(columns))
}
