# Phonetic codes.

soundex_spec <- function(bytes) if (bytes) "soundex:unit=byte" else "soundex"

soundex_codes <- function(x, bytes, as_text = FALSE, warns = TRUE) {
  found <- .Call(c_soundex, list(spec = soundex_spec(bytes), threads = 1L), x, as_text)
  if (warns && found$odd > 0) {
    caution("soundex met non-printable or non-ASCII characters in ", found$odd,
            " of the strings, whose results may be unreliable; see ?printable_ascii")
  }
  found$codes
}

phonetic <- function(x, method = c("soundex"), useBytes = FALSE) {
  x <- as_text(x, check_flag(useBytes, "useBytes"))
  if (nzchar(classic_method(method, "soundex"))) return(soundex_codes(x, useBytes, as_text = TRUE))
  .Call(c_first_codes, list(spec = enc2utf8(method), threads = 1L), x)
}

printable_ascii <- function(x) !grepl("[^ -~]", as_text(x), perl = TRUE, useBytes = TRUE)
