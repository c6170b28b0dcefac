# Search for patterns in texts.

afind <- function(x, pattern, window = NULL, value = TRUE,
                  method = c("osa", "lv", "dl", "hamming", "lcs", "qgram", "cosine",
                             "running_cosine", "jaccard", "jw", "soundex"),
                  useBytes = FALSE, weight = c(d = 1, i = 1, s = 1, t = 1), q = 1, p = 0, bt = 0,
                  nthread = getOption("sd_num_thread")) {
  how <- comparison(method, names(match.call()), useBytes, q, weight, p, bt, nthread,
                    search_methods)
  check_flag(value, "value")
  x <- as_text(x, how$bytes)
  pattern <- as_text(pattern, how$bytes)
  windows <- windows_of(window, pattern, how)
  if (length(x) == 0L) return(numeric())
  if (how$classic == "soundex") how[c("spec", "by_soundex")] <- list(soundex_spec(how$bytes), TRUE)
  first <- last <- matrix(0L, length(x), length(pattern))
  distance <- matrix(0, length(x), length(pattern))
  for (alike in split(seq_along(pattern), windows)) {
    how$word <- function(problem) {
      if (identical(problem$at$argument, "patterns")) problem$at$row <- alike[problem$at$row]
      sentence_of(problem, c(texts = "x", patterns = "pattern"))
    }
    found <- places(x, pattern[alike], windows[[alike[[1L]]]], how)
    first[, alike] <- found$first
    last[, alike] <- found$last
    distance[, alike] <- found$distance
  }
  c(list(location = first, distance = distance),
    if (value) list(match = pieces_of(x, first, last, how)))
}

# With 0, the library chooses the lengths of the pieces.
windows_of <- function(window, pattern, how) {
  if (is.null(window)) {
    if (!nzchar(how$classic)) return(integer(length(pattern)))
    return(pmax(string_lengths(pattern, how), 0L, na.rm = TRUE))
  }
  check_number(window, "window", 1)
  rep_len(as.integer(pmin(as.double(window), .Machine$integer.max)), length(pattern))
}

places <- function(x, patterns, window, how) {
  found <- .Call(c_places, how, patterns, x, window)
  if (!nzchar(how$classic)) return(found)
  # Where no piece has a distance, stringdist gives the first.
  unfound <- which(is.na(found$first) & !is.na(found$distance))
  found$first[unfound] <- 1L
  found$last[unfound] <- window
  if (has_short_rule(how)) {
    lengths <- rep(string_lengths(x, how), length(patterns))[unfound]
    short_patterns <- rep(is_short(patterns, how), each = length(x))[unfound]
    distances <- c(short_from_long(how), 0)[short_patterns + (pmin(lengths, window) < how$q)]
    # In a text of several pieces, NaN never beats the infinity from which stringdist starts.
    found$distance[unfound] <- ifelse(is.nan(distances) & lengths > window, Inf, distances)
  }
  found
}

pieces_of <- function(x, first, last, how) {
  # stringdist cuts out characters even where its positions count bytes.
  in_bytes <- !nzchar(how$classic) && spec_keys(how$spec)[["unit"]] == "byte"
  if (in_bytes) Encoding(x) <- "bytes"
  pieces <- substr(rep(x, ncol(first)), first, last)
  if (in_bytes) Encoding(pieces) <- "unknown"
  matrix(pieces, length(x))
}

check_one_search <- function(pattern, maxDist) {
  if (length(pattern) != 1L) refuse("pattern must be one string")
  if (!is.numeric(maxDist)) refuse("maxDist must be a number of at least 0")
  check_number(maxDist, "maxDist", 0)
}

# A text in which a spec's bound leaves no piece is not near, whatever maxDist is.
is_near <- function(found, maxDist) {
  as.vector(found$distance <= maxDist & (!is.na(found$location) | is.na(found$distance)))
}

grab <- function(x, pattern, maxDist = Inf, value = FALSE, ...) {
  check_one_search(pattern, maxDist)
  found <- afind(x, pattern = pattern, value = value, ...)
  if (length(x) == 0L) return(if (value) character() else integer())
  if (value) found$match[is_near(found, maxDist)] else which(is_near(found, maxDist))
}

grabl <- function(x, pattern, maxDist = Inf, ...) {
  check_one_search(pattern, maxDist)
  found <- afind(x, pattern = pattern, value = FALSE, ...)
  if (length(x) == 0L) logical() else is_near(found, maxDist)
}

extract <- function(x, pattern, maxDist = Inf, ...) {
  check_one_search(pattern, maxDist)
  found <- afind(x, pattern = pattern, value = TRUE, ...)
  if (length(x) == 0L) return(matrix(character(), 0L, 1L))
  replace(found$match, !is_near(found, maxDist), NA_character_)
}
