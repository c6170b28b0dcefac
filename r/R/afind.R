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
  search <- if (nzchar(how$classic)) classic_places else library_places
  found <- lapply(seq_along(pattern), function(i) {
    how$word <- function(problem) {
      if (identical(problem$at$argument, "patterns")) problem$at$row <- i
      sentence_of(problem, c(texts = "x", patterns = "pattern"))
    }
    search(pattern[i], windows[i], x, how)
  })
  part <- function(name, type) {
    matrix(vapply(found, `[[`, rep(type, length(x)), name, USE.NAMES = FALSE), length(x))
  }
  result <- list(location = part("first", 0L), distance = part("distance", 0))
  if (value) {
    pieces <- substr(rep(x, length(pattern)), result$location, part("last", 0L))
    result$match <- matrix(pieces, length(x))
  }
  result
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

library_places <- function(pattern, window, x, how) .Call(c_places, how, pattern, x, window)

classic_places <- function(pattern, window, x, how) {
  search <- if (how$classic == "soundex") soundex_places else library_places
  found <- search(pattern, window, x, how)
  # Where no piece has a distance, stringdist gives the first.
  unfound <- which(is.na(found$first) & !is.na(found$distance))
  found$first[unfound] <- 1L
  found$last[unfound] <- window
  if (has_short_rule(how)) {
    lengths <- string_lengths(x[unfound], how)
    short_count <- is_short(pattern, how) + (pmin(lengths, window) < how$q)
    distances <- c(short_from_long(how), 0)[short_count]
    # In a text of several pieces, NaN never beats the infinity from which stringdist starts.
    found$distance[unfound] <- ifelse(is.nan(distances) & lengths > window, Inf, distances)
  }
  found
}

# The library's search would use its own codes, which differ for a piece that starts with a space.
soundex_places <- function(pattern, window, x, how) {
  if (how$bytes) Encoding(x) <- "bytes"
  counts <- if (window == 0L) 1L else pmax(string_lengths(x, how) - window + 1L, 1L, na.rm = TRUE)
  texts <- rep(seq_along(x), rep_len(counts, length(x)))
  starts <- sequence(tabulate(texts))
  codes <- function(strings) soundex_codes(strings, how$bytes, warns = FALSE)
  differs <- codes(substring(x[texts], starts, starts - 1L + window)) != codes(pattern)
  ranked <- order(texts, differs)
  best <- ranked[!duplicated(texts[ranked])]
  first <- ifelse(is.na(differs[best]), NA_integer_, starts[best])
  list(first = first, last = first - 1L + window, distance = as.double(differs[best]))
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
