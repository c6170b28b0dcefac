# What the tests share. Each file starts from the same seed.
seed <- strtoi(Sys.getenv("SD_TEST_SEED", "1"), 10L)
if (is.na(seed)) seed <- sample.int(1e9, 1L)
set.seed(seed)
options(sd_num_thread = 2L)

# How many of n random cases to take.
repetitions <- function(n) ceiling(n / as.integer(Sys.getenv("SD_TEST_ONE_IN", "1")))

pick <- function(...) {
  choices <- list(...)
  choices[[sample.int(length(choices), 1L)]]
}

random_words <- function(count, lengths, alphabet = letters) {
  sizes <- lengths[sample.int(length(lengths), count, replace = TRUE)]
  vapply(sizes, function(size) paste(sample(alphabet, size, replace = TRUE), collapse = ""), "")
}

# R looks at its time limit where it looks for an interrupt, and leaves by an error.
stopped_after <- function(seconds, code) {
  on.exit(setTimeLimit())
  setTimeLimit(cpu = seconds)
  tryCatch(code, error = function(e) if (grepl("time limit", conditionMessage(e))) "stopped")
}

processor_time <- function(code) system.time(code, gcFirst = FALSE)[["user.self"]]

with_torture <- function(code) {
  gctorture(TRUE)
  on.exit(gctorture(FALSE))
  code
}
