# What stringdist gives for a string shorter than q, where the library gives infinity.

has_short_rule <- function(how) how$q > 0 && how$classic %in% c("cosine", "jaccard")

# The distance of a short string from a long one. Two short strings are at 0.
short_from_long <- function(how) if (how$classic == "cosine") NaN else 1

# NA for a missing string.
is_short <- function(x, how) string_lengths(x, how) < how$q

# `pairs(f, x, y)` applies f to the elements of x and y for each of the values.
with_short_rule <- function(values, a, b, how, similarity, pairs) {
  if (has_short_rule(how)) {
    # A short string shows as infinity, which is quicker to find than the lengths.
    if (!similarity && max(values, 0, na.rm = TRUE) < Inf) return(values)
    short_a <- is_short(a, how)
    short_b <- is_short(b, how)
    if (any(short_a, short_b, na.rm = TRUE)) {
      count <- pairs(`+`, short_a, short_b)
      distances <- c(short_from_long(how), 0)
      affected <- which(count > 0L)
      values[affected] <- (if (similarity) 1 - distances else distances)[count[affected]]
    }
  } else if (similarity && how$classic == "qgram") {
    # stringdist divides by the lengths less q - 1, and so 0 by 0.
    values[which(pairs(`&`, string_lengths(a, how) == how$q - 1,
                       string_lengths(b, how) == how$q - 1))] <- NaN
  }
  values
}

# Corrects the positions that the library found, to which no short string was a candidate.
match_short_strings <- function(found, x, table, how, bound) {
  short_x <- which(is_short(x, how))
  short_table <- is_short(table, how)
  first_short <- match(TRUE, short_table)
  found[short_x] <- first_short
  if (isTRUE(short_from_long(how) <= bound)) {
    # Every entry is then near enough, and the first one wins where none is nearer than 1.
    is_far <- is.na(found) & !is_missing(x)
    hits <- which(!is.na(found))
    is_far[hits] <- pair_values(x[hits], table[found[hits]], how) >= 1
    found[which(is_far)] <- match(TRUE, !is.na(short_table))
  }
  found
}
