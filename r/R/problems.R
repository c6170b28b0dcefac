# Errors, warnings, and the checks of plain arguments.

refuse <- function(...) stop(..., call. = FALSE)

caution <- function(...) warning(..., call. = FALSE)

# The binding calls this with each failure of the library. `settings$word` may put the problem in
# the caller's terms.
fail <- function(problem, settings) {
  refuse(if (is.function(settings$word)) settings$word(problem) else sentence_of(problem))
}

# `arguments` gives other names to the library's arguments.
sentence_of <- function(problem, arguments = NULL) {
  at <- problem$at
  if (at$argument %in% names(arguments)) at$argument <- arguments[[at$argument]]
  place <- if (!is.na(at$argument)) {
    paste0(at$argument, if (!is.na(at$row)) sprintf("[%.0f]", at$row), " ")
  }
  paste0(place, problem$what, if (nzchar(problem$advice)) paste0("; ", problem$advice))
}

check_flag <- function(value, name) {
  if (!is.logical(value) || length(value) != 1L || is.na(value)) {
    refuse(name, " must be TRUE or FALSE")
  }
  value
}

# Like stringdist, it takes a number written as text, and reads only the first of several.
check_number <- function(value, name, least, most = Inf) {
  if (!is.numeric(value)) value <- suppressWarnings(as.double(value))
  if (length(value) == 0L || anyNA(value) || any(value < least | value > most)) {
    range <- if (most == Inf) paste("at least", least) else paste("from", least, "to", most)
    refuse(name, " must be a number ", if (most == Inf) "of ", range)
  }
  value[[1L]]
}
