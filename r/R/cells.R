# Distances or similarities of operands: pair by pair, as a matrix, and as a dist object.

recycled <- function(f, x, y) {
  count <- max(length(x), length(y))
  f(rep_len(x, count), rep_len(y, count))
}

crossed <- function(f, x, y) f(x, rep(y, each = length(x)))

# The pairs of a dist object.
below_diagonal <- function(f, x, y) {
  earlier <- seq_along(x)
  later <- length(x) - earlier
  f(rep(x, later), y[sequence(later, earlier + 1L)])
}

# Text that `is_unconverted` gives NULL unless it is UTF-8.
pair_values <- function(a, b, how, similarity = FALSE, is_unconverted = FALSE) {
  values <- .Call(c_pairwise, how, a, b, similarity, is_unconverted)
  count <- length(values)
  if (count == 0L) return(values)
  if (count %% length(a) != 0L || count %% length(b) != 0L) {
    caution("longer object length is not a multiple of shorter object length")
  }
  # The library's NaN is not R's NA.
  if (has_missing(a) || has_missing(b)) values[is.na(values)] <- NA_real_
  with_short_rule(values, a, b, how, similarity, recycled)
}

# `how` is mirrored, with which a classic method fills the matrix in R's order.
matrix_values <- function(a, b, how, similarity = FALSE) {
  # The shape is stringdist's, whichever operand is empty.
  if (length(a) == 0L || length(b) == 0L) return(matrix(numeric(), 0L, 1L))
  values <- if (nzchar(how$classic)) {
    how$word <- function(problem) sentence_of(problem, c(a = "b", b = "a"))
    .Call(c_matrix_by_rows, how, b, a, similarity)
  } else {
    t(.Call(c_matrix_by_rows, how, a, b, similarity))
  }
  values[is_missing(a), ] <- NA_real_
  values[, is_missing(b)] <- NA_real_
  with_short_rule(values, a, b, how, similarity, crossed)
}

dist_values <- function(a, how, method, labels, similarity = FALSE) {
  values <- .Call(c_condensed, how, a, similarity)
  if (has_missing(a)) values[is.na(values)] <- NA_real_
  values <- with_short_rule(values, a, a, how, similarity, below_diagonal)
  attributes(values) <- list(
    class = "dist", Size = length(a), Diag = FALSE, Upper = FALSE,
    method = if (nzchar(how$classic)) how$classic else method, Labels = labels
  )
  values
}
