# Runs one call in both packages.

outcome <- function(package, name, arguments) {
  warned <- FALSE
  value <- withCallingHandlers(
    tryCatch(do.call(getExportedValue(package, name), arguments), error = function(e) "an error"),
    warning = function(w) {
      warned <<- TRUE
      invokeRestart("muffleWarning")
    }
  )
  list(value = value, warned = warned)
}

# As identical(), which tells NA from NaN, but numbers may differ by rounding.
is_same <- function(x, y) {
  if (is.list(x) && is.list(y)) {
    return(identical(names(x), names(y)) && all(mapply(is_same, x, y)))
  }
  if (is.double(x) && is.double(y) && length(x) == length(y)) {
    close <- which(abs(x - y) < 1e-12)
    x[close] <- y[close]
  }
  identical(x, y)
}

# "" if the packages agree on the call, or else a report. `excuse` may mend stringdist's value.
disagreement <- function(name, arguments, excuse = function(theirs, ...) theirs) {
  ours <- outcome("libstringdist", name, arguments)
  # stringdist's running_cosine reads out of bounds. It is meant to give what cosine gives.
  if (identical(arguments$method, "running_cosine")) arguments$method <- "cosine"
  theirs <- outcome("stringdist", name, arguments)
  # Beside an empty vector, stringdist does not look for odd characters.
  if (identical(arguments$method, "soundex") && length(ours$value) == 0L) ours$warned <- FALSE
  if (!is_same(ours, theirs)) theirs$value <- excuse(theirs$value, ours$value, arguments)
  if (is_same(ours, theirs)) return("")
  paste(deparse1(as.call(c(as.name(name), arguments))), "gives", deparse1(ours), "and not",
        deparse1(theirs), "with the seed", Sys.getenv("SD_TEST_SEED", "1"))
}
