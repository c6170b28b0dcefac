# From stringdist's arguments to the library's spec.
#
# A method that is named as in stringdist is "classic", and keeps stringdist's rules. Any other text
# is a spec of the library, and follows the library's rules.

sequence_methods <- c("osa", "lv", "dl", "hamming", "lcs", "qgram", "cosine", "jaccard", "jw")
text_methods <- c(sequence_methods, "soundex")
search_methods <- append(text_methods, "running_cosine", 7L)
weights_read <- c(osa = 4L, dl = 4L, lv = 3L, jw = 3L)

# The last classic comparison. In a loop over pairs, making it anew would take half the time.
remembered <- new.env()

# Gives the settings that the binding takes. `given` names the arguments of the user's call.
# A `mirrored` classic method exchanges the first two weights, and so gives d(b, a).
comparison <- function(method, given, useBytes = FALSE, q = 1, weight = c(1, 1, 1, 1), p = 0,
                       bt = 0, nthread = getOption("sd_num_thread"), choices = text_methods,
                       mirrored = FALSE) {
  arguments <- list(method, useBytes, q, weight, p, bt, nthread, choices, mirrored)
  if (identical(arguments, remembered$arguments)) return(remembered$how)
  bytes <- check_flag(useBytes, "useBytes")
  q <- trunc(check_number(q, "q", 0))
  p <- check_number(p, "p", 0, 0.25)
  classic <- classic_method(method, choices)
  of_sequences <- !"soundex" %in% choices
  unit <- if (of_sequences) "int32" else if (bytes) "byte" else "codepoint"
  if (nzchar(classic)) {
    spec <- classic_spec(classic, unit, check_weights(weight, classic, mirrored), q, p, bt)
  } else {
    keys <- list(unit = unit, w = weight, q = q, p = p, bt = bt)
    is_set <- c(unit != "codepoint", any(weight != 1), q != 1, p != 0, any(bt != 0))
    spec <- spec_with_keys(enc2utf8(method), keys[is_set | names(keys) %in% given])
  }
  how <- list(spec = spec, threads = thread_count(nthread), classic = classic, bytes = bytes, q = q)
  if (nzchar(classic)) list2env(list(arguments = arguments, how = how), remembered)
  how
}

# The full name of a classic method, or "" for a spec.
classic_method <- function(method, choices) {
  if (is.null(method) || identical(method, choices)) return(choices[[1L]])
  if (!is_one_string(method)) {
    refuse("method must be one name or spec, such as \"lv\" or \"lv:ignore=case\"")
  }
  name <- choices[pmatch(method, choices)]
  if (!is.na(name)) return(if (name == "running_cosine") "cosine" else name)
  if (method == "soundex") refuse("the method soundex compares text, and no sequences")
  ""
}

is_one_string <- function(x) is.character(x) && length(x) == 1L && !is.na(x)

check_weights <- function(weight, method, mirrored) {
  if (!is.null(weight) && (is.character(weight) || !isTRUE(all(weight > 0 & weight <= 1)))) {
    refuse("each weight must be above 0 and at most 1; a spec such as \"lv:w=1/1/2\" takes others")
  }
  count <- weights_read[method]
  if (is.na(count)) return(NULL)
  if (length(weight) < count) refuse("the method ", method, " needs ", count, " weights")
  weight[if (mirrored) c(2L, 1L, 3:count) else seq_len(count)]
}

as_value <- function(value) {
  paste(if (is.character(value)) value else sprintf("%.15g", as.double(value)), collapse = "/")
}

classic_spec <- function(method, unit, weight, q, p, bt) {
  # The strings are then codes of one symbol each.
  if (method == "soundex") return("hamming:unit=int32")
  paste0(
    method, ":unit=", unit,
    if (any(weight != 1)) paste0(",w=", as_value(weight)),
    switch(method,
      qgram = sprintf(",q=%.0f,short=count", q),
      cosine = ,
      jaccard = sprintf(",q=%.0f", q),
      jw = if (p > 0) sprintf(",p=%.17g,bt=%.17g", p, prefix_threshold(bt))
    )
  )
}

# stringdist takes any value, but no Jaro distance is below 0 or above 1.
prefix_threshold <- function(bt) min(max(as.double(bt)[1L], 0), 1, na.rm = TRUE)

spec_keys <- function(spec) .Call(c_spec_keys, list(spec = spec, threads = 1L))

spec_with <- function(spec, key, value) {
  .Call(c_spec_with, list(spec = spec, threads = 1L), key, as_value(value))
}

# Like stringdist, it passes over an argument that the method does not read.
spec_with_keys <- function(spec, keys) {
  present <- spec_keys(spec)
  for (key in intersect(names(keys), names(present))) {
    if (nzchar(present[[key]])) {
      refuse("the key ", key, " is set both by the spec ", encodeString(spec, quote = "\""),
             " and by an argument")
    }
    spec <- spec_with(spec, key, keys[[key]])
  }
  spec
}
