# From the arguments of a call on tables to the columns that the binding takes.
#
# `tables` is a list of one or two data frames, under the names of their arguments.

check_name <- function(value, name) {
  if (!is_one_string(value) || !nzchar(value)) refuse(name, " must be the name of a column")
  value
}

check_choice <- function(value, name, choices) {
  if (!is_one_string(value) || !value %in% choices) {
    refuse(name, " must be one of ", toString(quoted(choices)))
  }
  value
}

is_count <- function(value) {
  is.numeric(value) && length(value) == 1L && isTRUE(value >= 1 && value == trunc(value))
}

# An sd_keep and its count.
kept_matches <- function(keep, one_to_one = FALSE, choices = c("all", "best", "ties")) {
  if (check_flag(one_to_one, "one_to_one")) {
    if (!identical(keep, "best")) refuse("one_to_one gives each row one match, so leave keep out")
    return(c(4L, 1L))
  }
  if (is_count(keep)) return(c(2L, as.integer(min(keep, .Machine$integer.max))))
  if (!is_one_string(keep) || !keep %in% choices) {
    refuse("keep must be ", toString(quoted(choices)), " or a count of 1 or more")
  }
  c(c(best = 0L, ties = 1L, all = 3L)[[keep]], 1L)
}

# The names in each table, from "a", c(a = "b") or list(x = "a", y = "b").
column_names <- function(given, name, tables) {
  sides <- if (is.list(given) && setequal(names(given), c("x", "y"))) {
    list(given$x, given$y)
  } else {
    right <- if (is.null(given)) character() else unlist(given)
    left <- if (is.null(names(right))) right else ifelse(nzchar(names(right)), names(right), right)
    list(left, right)
  }
  if (!all(vapply(sides, function(side) is.character(side) && !anyNA(side), TRUE))) {
    refuse(name, " must have names of columns, such as \"name\" or c(name = \"firm\")")
  }
  if (length(sides[[1L]]) != length(sides[[2L]])) {
    refuse(name, " must have as many columns of x as of y")
  }
  if (length(tables) == 1L && any(sides[[1L]] != sides[[2L]])) {
    refuse(name, " pairs different columns, but there is only one table")
  }
  lapply(sides[seq_along(tables)], unname)
}

column_caption <- function(table, name) paste0(table, "$", name)

column_position <- function(name, tables, table) {
  present <- names(tables[[table]])
  at <- which(present == name)
  if (length(at) == 0L) {
    refuse(table, " has no column ", quoted(name), "; it has ", toString(quoted(present), 200L))
  }
  if (length(at) > 1L) refuse(table, " has ", length(at), " columns named ", quoted(name))
  at
}

# For each pair of names, its position in each table.
named_positions <- function(sides, tables) {
  lapply(seq_along(sides[[1L]]), function(i) {
    Map(function(side, table) column_position(side[[i]], tables, table), sides, names(tables))
  })
}

# `positions` has an element for each table. Several columns of one table are joined.
table_column <- function(positions, tables, spec = NULL, bytes = FALSE, ...) {
  parts <- Map(function(frame, at) names(frame)[at], tables, positions)
  headings <- vapply(parts, paste, "", collapse = "+")
  sides <- Map(function(frame, at, table) {
    captions <- column_caption(table, names(frame)[at])
    texts <- Map(value_text, .subset(frame, at), captions, list(spec), bytes)
    # The binding trusts the lengths.
    if (any(lengths(texts) != nrow(frame))) refuse(captions[[1L]], " lacks a value for each row")
    joined_text(texts, captions)
  }, tables, positions, names(tables))
  list(spec = spec, sides = sides, parts = parts, headings = headings, positions = positions,
       captions = column_caption(names(tables), headings), ...)
}

# From one value for all columns, one for each, or values that are named after some of them.
for_each_column <- function(values, name, columns, default = NULL) {
  if (is.null(values)) return(rep(list(default), length(columns)))
  if (is.null(names(values))) {
    if (!length(values) %in% c(1L, length(columns))) {
      refuse(name, " must have one value, or one for each compared column")
    }
    return(rep_len(as.list(values), length(columns)))
  }
  check_compared(names(values), name, columns)
  lapply(columns, function(column) if (column %in% names(values)) values[[column]] else default)
}

check_compared <- function(given, name, columns) {
  unknown <- setdiff(given, columns)
  if (length(unknown) > 0L) {
    refuse(name, " names ", quoted(unknown[[1L]]), ", but the compared columns are ",
           toString(quoted(columns)))
  }
}

refuse_others <- function(...) {
  if (...length() == 0L) return()
  given <- setdiff(names(list(...)), "")
  if (length(given) > 0L) refuse("unknown argument ", toString(given))
  refuse("too many arguments without a name")
}

# What `...` may have: the arguments of stringdist().
method_arguments <- function(useBytes = FALSE, weight = c(1, 1, 1, 1), q = 1, p = 0, bt = 0,
                             nthread = getOption("sd_num_thread"), ...) {
  refuse_others(...)
  list(given = names(match.call()), useBytes = useBytes, weight = weight, q = q, p = p, bt = bt,
       nthread = nthread)
}

# Tables follow the library's rules, so a classic method is only a way to write a spec.
table_spec <- function(method, ignore_case, arguments) {
  how <- do.call(comparison, c(list(method), arguments))
  spec <- if (how$classic == "soundex") "soundex" else how$spec
  if (!check_flag(ignore_case, "ignore_case")) return(spec)
  ignored <- c(setdiff(spec_keys(spec)[["ignore"]], c("", "none")), "case")
  spec_with(spec, "ignore", paste(ignored, collapse = "+"))
}

has_bound <- function(spec) nzchar(spec_keys(spec)[["max"]])

check_bound <- function(max_dist) {
  if (length(max_dist) != 1L) refuse("max_dist must be one number")
  check_number(max_dist, "max_dist", 0)
}

# The spec of each column, with its bound. A spec's own bound comes first. `rules$max_dist` is NULL
# if the user gave none.
column_specs <- function(rules, columns, default_bound) {
  methods <- for_each_column(if (!identical(rules$method, text_methods)) rules$method, "method",
                             columns, "osa")
  specs <- lapply(methods, table_spec, rules$ignore_case, rules$arguments)
  max_dist <- rules$max_dist
  # One number may have a name by chance, as from quantile().
  if (length(max_dist) == 1L && !any(names(max_dist) %in% columns)) max_dist <- unname(max_dist)
  own <- vapply(specs, has_bound, TRUE)
  bounds <- for_each_column(max_dist, "max_dist", columns)
  is_shared <- length(max_dist) == 1L && is.null(names(max_dist)) && !all(own)
  if (!is_shared && any(own & lengths(bounds) > 0L)) {
    refuse("the bound is set both by the spec's key max and by max_dist")
  }
  specs[!own] <- Map(function(spec, bound, method) {
    bound <- if (is.null(bound)) default_bound else check_bound(bound)
    # As in fuzzyjoin. Two codes are at 0 or 1, so the usual bounds would accept every pair.
    if (classic_method(method, text_methods) == "soundex") bound <- 0
    if (is.null(bound)) spec else spec_with(spec, "max", bound)
  }, specs[!own], bounds[!own], methods[!own])
  specs
}

# The columns of a join or of dedupe that are compared. `rules` has the user's arguments.
compared_columns <- function(tables, by, rules, default_bound) {
  columns <- by[[1L]]
  if (length(columns) == 0L) refuse("by must name at least one column")
  positions <- named_positions(by, tables)
  specs <- column_specs(rules, columns, default_bound)
  check_compared(rules$optional, "optional", columns)
  bytes <- rules$arguments$useBytes && !rules$ignore_case
  Map(table_column, positions, list(tables), specs, bytes, optional = columns %in% rules$optional)
}

block_columns <- function(tables, block, ...) {
  lapply(named_positions(column_names(block, "block", tables), tables), table_column, tables, ...)
}
