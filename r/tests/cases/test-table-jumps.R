# The calls on tables under the garbage collector, interrupts and handlers that exit.
source("helpers.R")

x <- data.frame(name = c("Acme Paper", "Corvo Inc ", "ACME PAPER"),
                town = c("York", "Bath", "York"))
split_names <- data.frame(a = c("Acme", "Corvo"), b = c("Paper", "Inc"), town = c("York", "Bath"))

# Only the binding runs under gctorture, since R's own code would take minutes.
tortured <- function(f, torture) {
  package <- asNamespace("libstringdist")
  copies <- new.env(parent = package)
  for (name in ls(package)) {
    value <- package[[name]]
    if (is.function(value)) copies[[name]] <- `environment<-`(value, copies)
  }
  copies[[".Call"]] <- function(routine, ...) {
    arguments <- list(routine, ...)
    if (startsWith(routine$name, "spec_")) return(.Call(routine, ...))
    torture(do.call(.Call, arguments))
  }
  `environment<-`(f, list2env(list(x = x, split_names = split_names), parent = copies))()
}

calls <- list(
  function() stringdist_join(x[-2L, ], x[-2L, ], c("name", "town"), distance_col = "d"),
  function() dedupe(x, "town", canonical = TRUE),
  function() link(x[-2L, ], split_names, review = 1),
  function() link(x, labels = data.frame(match = "no", town_left = "York", town_right = "Bath")),
  function() lookup(string_index(x$town), "Yrok"),
  function() tryCatch(dedupe(x, "name"), warning = conditionMessage)
)
for (call in sample(calls, min(repetitions(48), length(calls)))) {
  expect_identical(suppressWarnings(tortured(call, with_torture)), suppressWarnings(call()))
}

# A warning may become a jump, and its handler may call the library again.
warning_calls <- list(
  function() stringdist_join(x, x, "name"), function() dedupe(x, "name"),
  function() string_index(x$name)$table,
  function() link(x, data.frame(name = "Zyzzyva"), "name")
)
for (call in warning_calls) {
  expected <- suppressWarnings(call())
  expect_identical(tryCatch(call(), warning = function(w) "left"), "left")
  expect_error(withCallingHandlers(call(), warning = function(w) stop("from the handler")),
               "from the handler")
  expect_identical(withCallingHandlers(call(), warning = function(w) {
    tryCatch(call(), warning = identity)
    invokeRestart("muffleWarning")
  }), expected)
}

# Each of these would take far longer than the limit.
long_words <- function(n) do.call(paste0, replicate(12L, sample(letters, n, TRUE), FALSE))
big <- data.frame(v = strrep(long_words(30000L), 8L))
slow <- "sift4_general:max=3"
index <- string_index(big$v, slow)
long_calls <- list(
  function() stringdist_join(big, big, "v", method = slow),
  function() dedupe(big, "v", method = slow),
  function() lookup(index, big$v, "all"), function() index_pairs(index),
  function() index_groups(index)
)
for (call in long_calls) {
  expect_true(processor_time(result <- stopped_after(0.2, call())) < 5)
  expect_identical(result, "stopped")
}
# Linking is quick on any table that a test can afford, so it is timed against itself.
linking <- function() suppressWarnings(link(data.frame(v = big$v, w = rev(big$v)), nthread = 1L))
whole <- processor_time(linking())
spent <- processor_time(stopped_after(whole / 8, linking()))
expect_true(spent < whole * 0.7)
if (.Platform$OS.type == "unix") {
  parent <- Sys.getpid()
  child <- parallel::mcparallel({
    Sys.sleep(0.5)
    tools::pskill(parent, tools::SIGINT)
  })
  expect_identical(tryCatch(index_pairs(index), interrupt = function(i) "stopped"), "stopped")
  parallel::mccollect(child)
}
expect_identical(lookup(index, big$v[[7L]])$table, 7L)
