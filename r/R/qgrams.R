# Tables of q-gram counts.

qgrams <- function(..., .list = NULL, q = 1L, useBytes = FALSE, useNames = !useBytes) {
  groups <- named_groups(c(list(...), .list))
  if (length(groups) == 0L) return(matrix(logical(), 0L, 0L))
  # As in stringdist, useBytes changes only how the q-grams are named.
  found <- count_grams(lapply(groups, as_text), q, "codepoint")
  order <- tree_order(found$met)
  grams <- if (useNames) found$grams[order]
  if (useNames && useBytes) grams <- vapply(grams, in_hexadecimal, "", USE.NAMES = FALSE)
  structure(found$counts[, order, drop = FALSE], dimnames = list(names(groups), grams))
}

seq_qgrams <- function(..., .list = NULL, q = 1L) {
  groups <- named_groups(c(list(...), .list))
  if (length(groups) == 0L) return(matrix(logical(), 0L, 0L))
  q <- trunc(check_number(q, "q", 1))
  found <- count_grams(lapply(groups, function(x) list(as.integer(x))), q, "int32")
  grams <- matrix(found$grams, ncol = q, byrow = TRUE)
  # stringdist compares the symbols without a sign. NA is then 2^31.
  unsigned <- ifelse(is.na(grams), 2^31, grams %% 2^32)
  sorted <- do.call(order, lapply(seq_len(q), function(i) unsigned[, i]))
  table <- cbind(grams, t(found$counts))[sorted[tree_order(found$met[sorted])], , drop = FALSE]
  dimnames(table) <- list(NULL, c(paste0("q", seq_len(q)), paste0("n.", names(groups))))
  table
}

named_groups <- function(groups) {
  given <- if (is.null(names(groups))) character(length(groups)) else names(groups)
  names(groups) <- ifelse(nzchar(given), given, paste0("V", seq_along(groups)))
  groups
}

count_grams <- function(groups, q, unit) {
  if (length(q) != 1L) refuse("q must be one number")
  q <- trunc(check_number(q, "q", 0))
  if (q > 0) {
    word <- function(problem) {
      paste0(if (!is.na(problem$at$argument)) "a string ", problem$what)
    }
    settings <- list(spec = sprintf("qgram:q=%.0f,unit=%s", q, unit), threads = 1L, word = word)
    return(.Call(c_qgrams, settings, groups))
  }
  # For stringdist, the empty string is the one q-gram of no characters.
  counts <- vapply(groups, function(x) sum(x == "", na.rm = TRUE), 0)
  list(counts = matrix(counts), grams = "", met = if (any(counts > 0)) 1 else numeric())
}

# stringdist puts the q-grams in a search tree as it meets them, and lists a node, its greater
# q-grams and then its lesser ones. `met` says when each of the sorted q-grams was first met.
tree_order <- function(met) {
  greatest_below <- seq_along(met)
  for (node in rev(seq_along(met))) {
    reach <- node
    while (reach < length(met) && met[[reach + 1L]] > met[[node]]) {
      reach <- greatest_below[[reach + 1L]]
    }
    greatest_below[[node]] <- reach
  }
  order(-greatest_below, met)
}

in_hexadecimal <- function(gram) paste(sprintf("%02x", utf8ToInt(gram)), collapse = "|")
