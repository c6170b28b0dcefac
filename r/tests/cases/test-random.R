# Holds every function of stringdist to that package, on random calls.
source("helpers.R", local = TRUE)
source("peer.R", local = TRUE)
if (!requireNamespace("stringdist", quietly = TRUE)) exit_file("stringdist is not installed")

sequence_methods <- c("osa", "lv", "dl", "hamming", "lcs", "qgram", "cosine", "jaccard", "jw")
text_methods <- c(sequence_methods, "soundex")

sometimes <- function(...) {
  choices <- list(...)
  choices[runif(length(choices)) < 0.4]
}

with_extras <- function(x, missing) {
  if (runif(1) < 0.3) x[runif(length(x)) < 0.3] <- missing
  if (runif(1) < 0.3) names(x) <- random_words(length(x), 1:2)
  x
}

random_alphabet <- function() {
  pick(c("a", "b"), letters[1:5], c(letters, LETTERS[1:8], " ", "-", "1", "\t"),
       c("b", "h", "e", "\u00e9", "\u00df"), c("a", "k", "\u0416", "\u4e2d", "\U{1f600}"))
}

random_text <- function(alphabet, count = pick(1L, 2L, 3L, 4L, 6L, 40L), latin1 = TRUE) {
  x <- with_extras(random_words(count, pick(0:3, 0:9, 4:6, c(2, 60:70)), alphabet), NA)
  if (latin1 && "\u00df" %in% alphabet && runif(1) < 0.5) x[] <- iconv(x, "UTF-8", "latin1")
  x
}

random_vector <- function(alphabet, ...) {
  x <- random_text(alphabet, ...)
  pick(x, x, x, x, x, factor(x), x[0], seq_along(x) * 111)
}

# Without 0, which stringdist's jw takes to match any symbol.
random_sequences <- function() {
  symbols <- pick(1:2, -3:-1, 1:6, c(7L, 300L, 70000L, .Machine$integer.max))
  sizes <- sample(0:8, pick(1L, 2L, 3L, 6L, 20L), replace = TRUE)
  with_extras(lapply(sizes, sample, x = symbols, replace = TRUE), list(NA))
}

# One thread, since stringdist's answers under jaccard depend on what each thread has seen.
random_options <- function(methods, ...) {
  method <- sample(methods, 1L)
  weight <- sample(8L, 4L, replace = TRUE) / 8
  # With a cheaper transposition, stringdist's dl departs from its paper.
  if (method == "dl") weight[4] <- max(weight[-3])
  c(list(method = method, nthread = 1L),
    sometimes(weight = weight, q = sample(0:4, 1L), p = runif(1, 0, 0.25), bt = runif(1), ...))
}

text_options <- function(...) random_options(text_methods, useBytes = pick(TRUE, FALSE), ...)

# After a pair with q-grams, stringdist's jaccard of two short strings is NaN and no longer 0.
after_earlier_pairs <- function(short_value) {
  function(theirs, ours, arguments) {
    if (arguments$method == "jaccard" && is.double(theirs)) theirs[is.nan(theirs)] <- short_value
    theirs
  }
}

# Of entries that tie, stringdist takes the one that rounding favours. Under jaccard, its choice for
# a short string depends on earlier pairs. So its distances of single pairs decide.
among_ties <- function(distance) {
  function(theirs, ours, arguments) {
    if (!arguments$method %in% c("jw", "cosine", "jaccard")) return(theirs)
    measure <- arguments[intersect(names(arguments), names(formals(distance)))]
    bound <- if (is.null(arguments$maxDist)) 0.1 else arguments$maxDist
    for (i in which(!mapply(identical, theirs, ours))) {
      all <- vapply(seq_along(arguments$table), function(j) {
        do.call(distance, c(list(arguments$table[j], arguments$x[i]), measure))
      }, 0)
      first <- which(all <= min(all, bound, na.rm = TRUE) + 1e-12)[1L]
      if (!is.na(first)) theirs[i] <- if (is.logical(theirs)) TRUE else first
    }
    theirs
  }
}

among_tied_places <- function(theirs, ours, arguments) {
  if (!arguments$method %in% c("jw", "cosine", "jaccard")) return(theirs)
  if (arguments$method == "jaccard") theirs$distance[theirs$distance %in% c(NaN, Inf)] <- 0
  measure <- arguments[intersect(names(arguments), names(formals(stringdist::afind)))]
  for (at in which(ours$location < theirs$location)) {
    # stringdist must find a piece as near at our place, when the text ends there.
    text <- arguments$x[row(ours$location)[at]]
    pattern <- arguments$pattern[col(ours$location)[at]]
    bytes <- isTRUE(arguments$useBytes)
    text <- if (bytes) `Encoding<-`(text, "bytes") else enc2utf8(text)
    width <- c(arguments$window, nchar(pattern, if (bytes) "bytes" else "chars"))[[1L]]
    piece <- substr(text, ours$location[at], ours$location[at] + width - 1L)
    measure[c("x", "pattern", "value")] <- list(piece, pattern, FALSE)
    if (abs(do.call(stringdist::afind, measure)$distance - theirs$distance[at]) < 1e-12) {
      theirs$location[at] <- ours$location[at]
      if (!is.null(theirs$match)) theirs$match[at] <- if (bytes) ours$match[at] else piece
    }
  }
  theirs
}

lookup_options <- function(options) {
  c(options, sometimes(matchNA = pick(TRUE, FALSE)),
    pick(list(), list(maxDist = pick(1, 2, Inf, runif(1), runif(1, 0, 5)))))
}

search_call <- function(patterns, methods, ...) {
  alphabet <- random_alphabet()
  options <- random_options(methods, useBytes = pick(TRUE, FALSE), ...)
  # stringdist's soundex reads past the end of an empty piece.
  lengths <- if (options$method == "soundex") 1:5 else 0:5
  c(list(x = random_text(alphabet)),
    list(pattern = with_extras(random_words(patterns, lengths, alphabet), NA)),
    options, if (patterns == 1L) sometimes(window = sample(6L, 1L)))
}

# Without methods whose distances rounding can put on either side of a tie.
grab_call <- function(...) {
  search_call(1L, setdiff(text_methods, c("jw", "cosine", "jaccard")), maxDist = pick(0, 1, 2), ...)
}

two <- function(make, names = c("a", "b")) {
  alphabet <- random_alphabet()
  stats::setNames(list(make(alphabet), make(alphabet)), names)
}

# With one vector, stringdist hangs on latin1.
one_or_two <- function(make) pick(two(make), list(a = make(random_alphabet(), latin1 = FALSE)))

two_sequences <- function(...) two(function(alphabet) random_sequences(), ...)

groups_of <- function(make) {
  groups <- replicate(sample(3L, 1L), make(), simplify = FALSE)
  if (runif(1) < 0.5) names(groups) <- sample(c("", "x", "y"), length(groups), replace = TRUE)
  pick(groups, c(groups[1L], list(.list = groups[-1L])))
}

labels <- function() pick("none", "strings", "names", TRUE, FALSE)

calls <- list(
  stringdist = function() c(two(random_vector), text_options()),
  stringsim = function() c(two(random_text), text_options()),
  stringdistmatrix = function() c(one_or_two(random_vector), text_options(useNames = labels())),
  stringsimmatrix = function() c(one_or_two(random_text), text_options(useNames = labels())),
  amatch = function() {
    c(two(random_vector, c("x", "table")), lookup_options(text_options(nomatch = pick(0, -1L))))
  },
  ain = function() c(two(random_vector, c("x", "table")), lookup_options(text_options())),
  afind = function() {
    search_call(sample(3L, 1L), c(text_methods, "running_cosine"), value = pick(TRUE, FALSE))
  },
  grab = function() grab_call(value = pick(TRUE, FALSE)),
  grabl = grab_call,
  extract = grab_call,
  phonetic = function() c(list(random_text(random_alphabet())), sometimes(useBytes = TRUE)),
  printable_ascii = function() list(random_vector(random_alphabet())),
  qgrams = function() {
    alphabet <- random_alphabet()
    # stringdist names a code point above 255 as the byte 00.
    c(groups_of(function() random_vector(alphabet)),
      sometimes(q = sample(4L, 1L), useNames = pick(TRUE, FALSE)),
      if (all(utf8ToInt(paste(alphabet, collapse = "")) < 256L)) sometimes(useBytes = TRUE))
  },
  seq_dist = function() c(two_sequences(), random_options(sequence_methods)),
  seq_sim = function() c(two_sequences(), random_options(sequence_methods)),
  seq_distmatrix = function() {
    c(two_sequences()[pick(1L, 1:2)],
      random_options(sequence_methods, useNames = pick("names", "none")))
  },
  seq_amatch = function() {
    c(two_sequences(c("x", "table")), lookup_options(random_options(sequence_methods, nomatch = 0)))
  },
  seq_ain = function() {
    c(two_sequences(c("x", "table")), lookup_options(random_options(sequence_methods)))
  },
  seq_qgrams = function() {
    symbols <- pick(1:3, c(-5L, 0L, 256L, 1L, NA))
    c(groups_of(function() sample(symbols, sample(0:12, 1L), replace = TRUE)),
      sometimes(q = sample(3L, 1L)))
  }
)

excuses <- list(
  stringdist = after_earlier_pairs(0), stringdistmatrix = after_earlier_pairs(0),
  seq_dist = after_earlier_pairs(0), seq_distmatrix = after_earlier_pairs(0),
  stringsim = after_earlier_pairs(1), stringsimmatrix = after_earlier_pairs(1),
  seq_sim = after_earlier_pairs(1), afind = among_tied_places,
  amatch = among_ties(stringdist::stringdist), ain = among_ties(stringdist::stringdist),
  seq_amatch = among_ties(stringdist::seq_dist), seq_ain = among_ties(stringdist::seq_dist)
)

# Long vectors and long strings go to the library in parts.
long <- lapply(list(a = 1, b = 2), function(side) sample(random_text(letters, 500L), 3e5, TRUE))
for (threads in 1:2) expect_identical(disagreement("stringdist", c(long, nthread = threads)), "")
texts <- c(random_words(2e4, 0:9), random_words(1L, 2e5, c("a", "b", "\u00e9", "\u4e2d")), "last")
expect_identical(disagreement("qgrams", list(texts, q = 3L)), "")
expect_identical(disagreement("seq_qgrams", list(sample(9L, 5e4, TRUE), q = 4L)), "")

expect_equal(sort(names(calls)), sort(getNamespaceExports("stringdist")))

for (name in names(calls)) {
  expect_identical(formals(getExportedValue("libstringdist", name)),
                   formals(getExportedValue("stringdist", name)), info = name)
  excuse <- if (name %in% names(excuses)) excuses[[name]] else function(theirs, ...) theirs
  reports <- replicate(repetitions(4000), disagreement(name, calls[[name]](), excuse))
  expect_identical(utils::head(reports[nzchar(reports)], 1L), character(), info = name)
}
