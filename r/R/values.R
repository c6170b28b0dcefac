# The values of a column as text, with no digit lost.

has_text <- function(values) {
  inherits(values, "POSIXlt") || (is.atomic(values) && length(values) == NROW(values))
}

# `spec` is that of the column's method, if it has one.
value_text <- function(values, caption, spec = NULL, bytes = FALSE) {
  if (!has_text(values)) {
    kind <- if (is.atomic(values)) "matrix" else mode(values)
    refuse(caption, " is a ", kind, ", which cannot be compared; turn it into a vector of text")
  }
  if (inherits(values, c("Date", "POSIXt"))) return(moment_text(values))
  if (identical(class(values), "difftime")) values <- as.double(values, units = "secs")
  if (!is.numeric(values) || inherits(values, "integer64")) return(as_marked_text(values, bytes))
  text <- number_text(as.vector(unclass(values)))
  if (!is.null(spec) && "decimal" %in% names(spec_keys(spec))) {
    # With an exponent, the point cannot be taken for a separator of thousands.
    fractions <- grep(".", text, fixed = TRUE)
    text[fractions] <- paste0(text[fractions], "e0")
  }
  text
}

# The fewest digits that give the number back, with no exponent.
number_text <- function(numbers) {
  text <- rep(NA_character_, length(numbers))
  whole <- which(numbers == trunc(numbers))
  text[whole] <- sprintf("%.0f", numbers[whole] + 0) # which turns -0 into 0
  left <- which(numbers != trunc(numbers))
  for (digits in 15:17) {
    text[left] <- formatC(numbers[left], digits, width = 1L, format = "fg", decimal.mark = ".")
    left <- left[as.double(text[left]) != numbers[left]]
  }
  text
}

# As in ISO 8601, in UTC. Midnight is the date alone.
moment_text <- function(moments) {
  seconds <- as.double(as.POSIXct(moments))
  micros <- round(seconds %% 1 * 1e6)
  at <- as.POSIXlt(.POSIXct(floor(seconds) + micros %/% 1e6, "UTC"))
  fraction <- sub("[.]?0*$", "", sprintf(".%06.0f", micros %% 1e6))
  time <- sprintf("T%02d:%02d:%02.0f%s", at$hour, at$min, at$sec, fraction)
  time[time == "T00:00:00"] <- ""
  text <- sprintf("%04d-%02d-%02d%s", at$year + 1900L, at$mon + 1L, at$mday, time)
  replace(text, !is.finite(seconds), NA)
}

# Several columns as one, with a space between the values that are not blank.
joined_text <- function(texts, captions) {
  if (length(texts) == 1L) return(texts[[1L]])
  filled <- Map(function(text, caption) {
    replace(text, .Call(c_blank_values, vector_job(caption), text), NA)
  }, texts, captions)
  Reduce(function(first, second) {
    both <- !is.na(first) & !is.na(second)
    first[both] <- paste(first[both], second[both])
    replace(first, is.na(first), second[is.na(first)])
  }, filled)
}
