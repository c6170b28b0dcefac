# The same functions for sequences of integers.

seq_dist <- function(a, b,
                     method = c("osa", "lv", "dl", "hamming", "lcs", "qgram", "cosine", "jaccard",
                                "jw"),
                     weight = c(d = 1, i = 1, s = 1, t = 1), q = 1, p = 0, bt = 0,
                     nthread = getOption("sd_num_thread")) {
  how <- comparison(method, names(match.call()), FALSE, q, weight, p, bt, nthread, sequence_methods)
  pair_values(as_sequences(a), as_sequences(b), how)
}

seq_sim <- function(a, b,
                    method = c("osa", "lv", "dl", "hamming", "lcs", "qgram", "cosine", "jaccard",
                               "jw"),
                    q = 1, ...) {
  how <- comparison(method, names(match.call()), FALSE, q, ..., choices = sequence_methods)
  pair_values(as_sequences(a), as_sequences(b), how, similarity = TRUE)
}

seq_distmatrix <- function(a, b,
                           method = c("osa", "lv", "dl", "hamming", "lcs", "qgram", "cosine",
                                      "jaccard", "jw"),
                           weight = c(d = 1, i = 1, s = 1, t = 1), q = 1, p = 0, bt = 0,
                           useNames = c("names", "none"), nthread = getOption("sd_num_thread")) {
  how <- comparison(method, names(match.call()), FALSE, q, weight, p, bt, nthread, sequence_methods,
                    mirrored = !missing(b))
  has_labels <- match.arg(useNames) == "names"
  a <- as_sequences(a)
  if (missing(b)) return(dist_values(a, how, method, if (has_labels) names(a)))
  b <- as_sequences(b)
  values <- matrix_values(a, b, how)
  if (has_labels && length(values) > 0L) dimnames(values) <- list(names(a), names(b))
  values
}

seq_amatch <- function(x, table, nomatch = NA_integer_, matchNA = TRUE,
                       method = c("osa", "lv", "dl", "hamming", "lcs", "qgram", "cosine", "jaccard",
                                  "jw"),
                       weight = c(d = 1, i = 1, s = 1, t = 1), maxDist = 0.1, q = 1, p = 0, bt = 0,
                       nthread = getOption("sd_num_thread")) {
  how <- comparison(method, names(match.call()), FALSE, q, weight, p, bt, nthread, sequence_methods,
                    mirrored = TRUE)
  bound <- bound_of(how, maxDist, !missing(maxDist))
  closest(as_sequences(x), as_sequences(table), how, bound, nomatch, matchNA)
}

seq_ain <- function(x, table, ...) seq_amatch(x, table, nomatch = 0L, ...) > 0L
