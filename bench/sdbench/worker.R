# Usage: Rscript worker.R PACKAGE FILE
# Serves requests of three lines: R code to time, R code that turns its `value` into numbers, and
# the seconds for which to repeat the first. The numbers go to FILE, and the mean time to standard
# output.
arguments <- commandArgs(trailingOnly = TRUE)
suppressPackageStartupMessages(library(arguments[1], character.only = TRUE))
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
    distances <- unlist(lapply(table, stringdist::stringdist, query, ...), use.names = FALSE)
    best <- which.min(distances)
    if (isTRUE(distances[best] <= bound)) best else NA_integer_
  }, 0L)
}

answer_file <- arguments[2]
requests <- file("stdin", "r")
while (length(request <- readLines(requests, 3)) == 3) {
  work <- str2expression(request[1])
  least_seconds <- as.double(request[3])
  calls <- 0
  start <- as.double(Sys.time())
  repeat {
    value <- eval(work)
    seconds <- as.double(Sys.time()) - start
    calls <- calls + 1
    if (seconds >= least_seconds) break
  }
  writeBin(as.double(eval(str2expression(request[2]))), answer_file)
  cat(sprintf("%.9f\n", seconds / calls))
  flush(stdout())
}
