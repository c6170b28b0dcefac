# The closest entry of a table.

amatch <- function(x, table, nomatch = NA_integer_, matchNA = TRUE,
                   method = c("osa", "lv", "dl", "hamming", "lcs", "qgram", "cosine", "jaccard",
                              "jw", "soundex"),
                   useBytes = FALSE, weight = c(d = 1, i = 1, s = 1, t = 1), maxDist = 0.1, q = 1,
                   p = 0, bt = 0, nthread = getOption("sd_num_thread")) {
  # stringdist's amatch turns x into the entry, and its stringdist turns b into a.
  how <- comparison(method, names(match.call()), useBytes, q, weight, p, bt, nthread,
                    mirrored = TRUE)
  bound <- bound_of(how, maxDist, !missing(maxDist))
  if (nzchar(how$classic) && bound == 0) refuse("maxDist must be above 0")
  x <- as_text(x, how$bytes)
  table <- as_text(table, how$bytes)
  if (how$classic == "soundex") {
    x <- soundex_codes(x, how$bytes, warns = FALSE)
    table <- soundex_codes(table, how$bytes, warns = FALSE)
  }
  closest(x, table, how, bound, nomatch, matchNA)
}

ain <- function(x, table, ...) amatch(x, table, nomatch = 0L, ...) > 0L

# A spec's own bound replaces the default of maxDist.
bound_of <- function(how, maxDist, is_given) {
  bound <- check_number(maxDist, "maxDist", 0)
  own <- if (nzchar(how$classic)) "" else spec_keys(how$spec)[["max"]]
  if (!nzchar(own)) return(bound)
  if (is_given) refuse("the bound is set both by the spec's key max and by maxDist")
  as.double(own)
}

closest <- function(x, table, how, bound, nomatch, matchNA) {
  if (length(matchNA) != 1L || !matchNA %in% c(TRUE, FALSE)) refuse("matchNA must be TRUE or FALSE")
  found <- .Call(c_amatch, how, x, table, bound, as.logical(matchNA))
  if (has_short_rule(how)) found <- match_short_strings(found, x, table, how, bound)
  found[is.na(found)] <- as.integer(nomatch)[1L]
  found
}
