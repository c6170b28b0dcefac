# Linking without settings.

# The values of sd_role.
roles <- c(compared = 0L, block = 1L, offered = 2L)

link <- function(x, y = NULL, by = NULL, ..., method = NULL, block = NULL, min_score = NULL,
                 one_to_one = FALSE, keep = "best", mode = "inner", score_col = "score",
                 merge = FALSE, canonical = FALSE, group_col = "group", labels = NULL, review = 0,
                 nthread = getOption("sd_num_thread")) {
  refuse_others(...)
  within <- is.null(y)
  check_link_arguments(names(match.call()), within)
  tables <- list(x = check_frame(x, "x"))
  if (!within) tables$y <- check_frame(y, "y")
  check_choice(mode, "mode", join_modes)
  check_name(score_col, "score_col")
  finish <- group_finish(merge, canonical, group_col)
  columns <- link_columns(tables, by, method, block)
  settings <- c(
    table_job(columns, nthread, kept = kept_matches(keep, one_to_one, "best")),
    link_settings(columns, min_score, labels, review),
    # One column is merged to its spellings, of which a group may well have many.
    if ((merge || canonical) && length(columns) == 1L) {
      list(expected = slips[c("huge_group", "indistinct_rows")])
    }
  )
  found <- .Call(c_link_rows, settings, columns, within)
  result <- if (within) {
    grouped_frame(x, found$groups, columns[!is.na(found$weights)], finish)
  } else {
    joined_frame(x, y, found$pairs, mode, structure(list(found$pairs$value), names = score_col))
  }
  with_reports(result, found, columns, settings)
}

check_link_arguments <- function(given, within) {
  for_two <- c("one_to_one", "keep", "mode", "score_col")
  wrong <- intersect(given, if (within) for_two else c("merge", "canonical", "group_col"))
  if (length(wrong) > 0L) {
    refuse(wrong[[1L]], " is for linking ", if (within) "two tables" else "within one table")
  }
}

link_columns <- function(tables, by, method, block) {
  blocks <- block_columns(tables, block, role = roles[["block"]])
  positions <- if (is.null(by)) {
    offered_positions(tables, blocks)
  } else {
    named_positions(column_names(by, "by", tables), tables)
  }
  if (length(positions) == 0L) {
    refuse(if (length(tables) == 1L || !is.null(by)) "there is no column to compare" else
      "x and y have no column in common, by name or by contents; pair some with by")
  }
  headings <- vapply(positions, function(at) paste(names(tables$x)[at[[1L]]], collapse = "+"), "")
  specs <- lapply(for_each_column(method, "method", headings), function(spec) {
    if (!is.null(spec)) table_spec(spec, FALSE, method_arguments())
  })
  role <- roles[[if (is.null(by)) "offered" else "compared"]]
  c(Map(table_column, positions, list(tables), specs, role = role), blocks)
}

# The columns to compare if the user names none. Blocks, lists and matrices are left out.
offered_positions <- function(tables, blocks) {
  free <- lapply(seq_along(tables), function(side) {
    blocked <- vapply(blocks, function(column) column$positions[[side]], 0L)
    setdiff(which(vapply(tables[[side]], has_text, TRUE)), blocked)
  })
  if (length(tables) == 1L) return(lapply(free[[1L]], list))
  texts <- Map(table_text, tables, names(tables), free)
  captions <- Map(column_caption, names(tables), lapply(texts, names))
  name <- function(at) {
    if (!is.na(at$argument)) captions[[1L + (at$argument == "right")]][at$column]
  }
  settings <- list(spec = "osa", threads = 1L, word = function(problem) problem_text(problem, name))
  numbers <- .Call(c_pair_columns, settings, texts$x, texts$y)
  lapply(seq_len(max(numbers[[1L]], 0L, na.rm = TRUE)), function(pair) {
    Map(function(at, number) at[which(number == pair)], free, numbers)
  })
}

# Those columns as a named list of text.
table_text <- function(frame, table, positions = seq_along(frame)) {
  texts <- lapply(positions, function(at) {
    table_column(list(at), structure(list(frame), names = table))$sides[[1L]]
  })
  structure(texts, names = enc2utf8(names(frame)[positions]))
}

link_settings <- function(columns, min_score, labels, review) {
  names_on <- function(side) {
    enc2utf8(vapply(columns, function(column) rep_len(column$headings, 2L)[[side]], ""))
  }
  # A column's names in both tables hint at what it holds.
  hints <- vapply(columns, function(column) {
    words <- enc2utf8(unlist(column$parts))
    paste(words[!duplicated(tolower(words))], collapse = " ")
  }, "")
  if (is.data.frame(labels) || !is.list(labels)) labels <- if (!is.null(labels)) list(labels)
  list(
    headings = hints, left_names = names_on(1L), right_names = names_on(2L),
    min_score = if (is.null(min_score)) NaN else check_number(min_score, "min_score", 0, 1),
    labels = lapply(labels, function(frame) table_text(check_frame(frame, "labels"), "labels")),
    review = as.integer(min(check_number(review, "review", 0), .Machine$integer.max))
  )
}

# The attribute "columns" says what was compared, and "review" has the pairs worth an answer.
with_reports <- function(result, found, columns, settings) {
  compared <- !is.na(found$weights)
  reports <- list(columns = plain_frame(columns_at(
    list(x = settings$left_names, y = settings$right_names, kind = found$kinds,
         weight = found$weights), which(compared)
  )))
  if (settings$review > 0L) {
    pairs <- found$review
    shown <- list(match = rep(NA, length(pairs$left)), score = pairs$value, left_row = pairs$left,
                  right_row = pairs$right)
    for (at in which(compared | vapply(columns, `[[`, 0L, "role") == roles[["block"]])) {
      sides <- rep_len(columns[[at]]$sides, 2L)
      shown[[paste0(settings$left_names[[at]], "_left")]] <- sides[[1L]][pairs$left]
      shown[[paste0(settings$right_names[[at]], "_right")]] <- sides[[2L]][pairs$right]
    }
    reports$review <- plain_frame(shown)
  }
  for (name in names(reports)) {
    # A copy of a data.table has lost its room for more columns.
    if (inherits(result, "data.table")) data.table::setattr(result, name, reports[[name]])
    else attr(result, name) <- reports[[name]]
  }
  result
}
