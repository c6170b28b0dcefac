# Distances and similarities of strings.

stringdist <- function(a, b,
                       method = c("osa", "lv", "dl", "hamming", "lcs", "qgram", "cosine", "jaccard",
                                  "jw", "soundex"),
                       useBytes = FALSE, weight = c(d = 1, i = 1, s = 1, t = 1), q = 1, p = 0,
                       bt = 0, nthread = getOption("sd_num_thread")) {
  how <- comparison(method, names(match.call()), useBytes, q, weight, p, bt, nthread)
  text_pairs(a, b, how)
}

stringsim <- function(a, b,
                      method = c("osa", "lv", "dl", "hamming", "lcs", "qgram", "cosine", "jaccard",
                                 "jw", "soundex"),
                      useBytes = FALSE, q = 1, ...) {
  how <- comparison(method, names(match.call()), useBytes, q, ...)
  values <- text_pairs(a, b, how, similarity = TRUE)
  # stringdist's names and shape are those of the lengths by which it divides.
  donors <- switch(how$classic,
    osa = , lv = , dl = list(a),
    hamming = list(if (length(a) < length(b)) b else a),
    lcs = , qgram = list(b, a)
  )
  for (donor in donors) {
    if (is.character(donor) && length(donor) == length(values)) {
      mostattributes(values) <- attributes(donor)[c("names", "dim", "dimnames")]
    }
  }
  values
}

stringdistmatrix <- function(a, b,
                             method = c("osa", "lv", "dl", "hamming", "lcs", "qgram", "cosine",
                                        "jaccard", "jw", "soundex"),
                             useBytes = FALSE, weight = c(d = 1, i = 1, s = 1, t = 1), q = 1, p = 0,
                             bt = 0, useNames = c("none", "strings", "names"),
                             nthread = getOption("sd_num_thread")) {
  how <- comparison(method, names(match.call()), useBytes, q, weight, p, bt, nthread,
                    mirrored = !missing(b))
  if (missing(b)) text_dist(a, how, method, useNames) else text_matrix(a, b, how, useNames)
}

stringsimmatrix <- function(a, b,
                            method = c("osa", "lv", "dl", "hamming", "lcs", "qgram", "cosine",
                                       "jaccard", "jw", "soundex"),
                            useBytes = FALSE, q = 1, ...) {
  given <- names(match.call())
  has_b <- !missing(b)
  compute <- function(weight = c(1, 1, 1, 1), p = 0, bt = 0, useNames = "none",
                      nthread = getOption("sd_num_thread")) {
    how <- comparison(method, given, useBytes, q, weight, p, bt, nthread, mirrored = has_b)
    if (has_b) return(text_matrix(a, b, how, useNames, similarity = TRUE))
    values <- as.matrix(text_dist(a, how, method, useNames, similarity = TRUE))
    diag(values) <- own_similarities(as_text(a, how$bytes), how)
    values
  }
  compute(...)
}

# stringdist measures no string against itself: it divides a distance of 0 by the lengths, if any.
own_similarities <- function(x, how) {
  if (how$classic %in% c("cosine", "jaccard", "jw", "soundex")) return(rep(1, length(x)))
  pair_values(x, x, how, similarity = TRUE)
}

choice_of_labels <- function(useNames) {
  if (isTRUE(useNames)) return("strings")
  if (isFALSE(useNames)) "none" else match.arg(useNames, c("none", "strings", "names"))
}

labels_of <- function(x, choice) switch(choice, strings = as.character(x), names = names(x))

text_pairs <- function(a, b, how, similarity = FALSE) {
  warn_of_list(if (is.list(a)) a else b)
  if (!how$bytes && how$classic != "soundex" && l10n_info()$`UTF-8`) {
    values <- pair_values(as.character(a), as.character(b), how, similarity, is_unconverted = TRUE)
    if (!is.null(values)) return(values)
  }
  pair_values(as_operand(a, how), as_operand(b, how), how, similarity)
}

text_dist <- function(a, how, method, useNames, similarity = FALSE) {
  warn_of_list(a)
  labels <- labels_of(a, choice_of_labels(useNames))
  # Here alone stringdist does not convert by the locale, or warn of odd characters.
  a <- as_marked_text(a, how$bytes)
  if (how$classic == "soundex") a <- soundex_codes(a, how$bytes, warns = FALSE)
  dist_values(a, how, method, labels, similarity)
}

text_matrix <- function(a, b, how, useNames, similarity = FALSE) {
  warn_of_list(if (is.list(a)) a else b)
  choice <- choice_of_labels(useNames)
  values <- matrix_values(as_operand(a, how), as_operand(b, how), how, similarity)
  if (choice != "none" && length(values) > 0L) {
    dimnames(values) <- list(labels_of(a, choice), labels_of(b, choice))
  }
  values
}
