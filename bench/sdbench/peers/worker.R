# Serves requests of two lines of R: one to time, and one that turns its `value` into numbers.
# The numbers go to the file named by the argument, and the seconds to standard output.
suppressPackageStartupMessages(library(stringdist))
options(sd_num_thread = 1)

read_strings <- function(path, count) {
  strings <- readBin(path, "character", count)
  Encoding(strings) <- "UTF-8"
  strings
}

# The q-gram methods slow down with every new q-gram in a call, so short calls are the fastest.
pieces <- function(strings) split(strings, seq_along(strings) %/% 64L)

lookup_in_pieces <- function(x, table, bound, ...) {
  table <- pieces(table)
  vapply(x, function(query) {
    distances <- unlist(lapply(table, stringdist, query, ...), use.names = FALSE)
    best <- which.min(distances)
    if (isTRUE(distances[best] <= bound)) best else NA_integer_
  }, 0L)
}

answer_file <- commandArgs(trailingOnly = TRUE)[1]
requests <- file("stdin", "r")
while (length(request <- readLines(requests, 2)) == 2) {
  work <- str2expression(request[1])
  start <- Sys.time()
  value <- eval(work)
  seconds <- as.double(Sys.time() - start, units = "secs")
  writeBin(as.double(eval(str2expression(request[2]))), answer_file)
  cat(sprintf("%.9f\n", seconds))
  flush(stdout())
}
