# The library's warnings and failures, with the names of the user's columns.

# The values of sd_slip that this package tells apart.
slips <- 2^c(
  loose_bound = 0, fraction_of_edit = 1, one_group = 2, needs_bound = 14, only_row_numbers = 15,
  unclear_name = 16, nothing_linked = 20, all_linked = 21, huge_group = 22, indistinct_rows = 23,
  other_script = 24
)
slips_in_values <- 2^c(5:9, 17:18)
all_slips <- 2^(0:30)

# Advice in R's terms. For the other slips the library's advice holds.
remedies <- c(
  loose_bound = "lower max_dist, or give max_dist = Inf if any distance will do",
  fraction_of_edit = "to bound a share of the length, use a spec such as \"osa:normalized=yes\"",
  one_group = "lower max_dist",
  needs_bound = "give a finite max_dist",
  only_row_numbers = "name one in by to compare it all the same",
  unclear_name = "rename one, or pair the columns with by",
  nothing_linked = "if some rows match, name the columns that show it in by, or lower min_score",
  all_linked = "raise min_score, or name columns that tell the rows apart in by",
  huge_group = "if its rows do not belong together, raise min_score, or make placeholders NA",
  indistinct_rows = "compare a column that can, such as a name",
  other_script = "transliterate one of the tables, or name only the other columns in by"
)

quoted <- function(text) encodeString(text, quote = "\"")

place_text <- function(place, row, value) {
  if (length(place) == 0L || is.na(place)) return(NULL)
  if (!is.na(row)) place <- sprintf("row %.0f of %s", row, place)
  if (is.na(value)) return(place)
  paste(quoted(substr(iconv(value, "UTF-8", "UTF-8", "byte"), 1L, 60L)), "in", place)
}

# `name(at)` gives the user's name for a location, or NULL.
problem_text <- function(problem, name) {
  remedy <- remedies[names(slips)[match(problem$slip, slips)]]
  advice <- if (is.na(remedy)) problem$advice else remedy
  parts <- c(
    place_text(name(problem$at), problem$at$row, problem$value), problem$what,
    if (!is.na(problem$other_at$argument)) {
      place_text(name(problem$other_at), problem$other_at$row, problem$other_value)
    },
    if (problem$count > 1) sprintf("(%.0f such values)", problem$count)
  )
  paste0(paste(parts, collapse = " "), if (nzchar(advice)) "; ", advice)
}

# The binding calls this with each warning of the library.
warn_of_slip <- function(problem, settings) {
  if (!problem$slip %in% settings$expected) caution(settings$word(problem))
}

# The settings of a call on one vector.
vector_job <- function(caption, spec = "osa", nthread = 1L, ...) {
  name <- function(at) if (!is.na(at$argument)) caption
  list(spec = spec, threads = thread_count(nthread), ...,
       word = function(problem) problem_text(problem, name))
}

# The settings of a call on tables. Each column has its `captions` in the tables.
table_job <- function(columns, nthread, ...) {
  name <- function(at) {
    if (is.na(at$column)) return(at$argument)
    if (identical(at$argument, "labels")) return("labels")
    captions <- columns[[at$column]]$captions
    if (is.na(at$argument)) return(if (length(columns) > 1L) paste0(captions[[1L]], ":"))
    captions[[if (at$argument == "right") length(captions) else 1L]]
  }
  list(spec = "osa", threads = thread_count(nthread), ...,
       word = function(problem) problem_text(problem, name))
}
