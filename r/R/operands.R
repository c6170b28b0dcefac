# From R's vectors to the strings that the binding takes.

as_text <- function(x, bytes = FALSE) {
  x <- as.character(x)
  if (bytes) x else enc2utf8(x)
}

# Outside a UTF-8 locale, enc2utf8() would garble text that was read as UTF-8 without a mark.
as_marked_text <- function(x, bytes = FALSE) {
  x <- as.character(x)
  if (!bytes && !l10n_info()$`UTF-8` && length(x) > 0L) {
    Encoding(x) <- ifelse(Encoding(x) == "unknown" & validUTF8(x), "UTF-8", Encoding(x))
  }
  as_text(x, bytes)
}

# What is compared in place of x.
as_operand <- function(x, how) {
  x <- as_text(x, how$bytes)
  if (how$classic == "soundex") soundex_codes(x, how$bytes) else x
}

as_sequences <- function(x) {
  if (is.list(x)) return(lapply(x, as.integer))
  if (!is.numeric(x)) refuse("a sequence must be a vector of integers, or a list of such vectors")
  list(as.integer(x))
}

warn_of_list <- function(x) {
  if (is.list(x)) {
    caution("a list is compared as the text that as.character() makes of it; ",
            "seq_dist() compares lists of integers")
  }
}

# In characters, bytes or integers, and NA for a missing string.
string_lengths <- function(x, how) .Call(c_string_lengths, x, how$bytes)

is_missing <- function(x) if (is.list(x)) is.na(.Call(c_string_lengths, x, TRUE)) else is.na(x)

has_missing <- function(x) if (is.list(x)) any(is_missing(x)) else anyNA(x)
