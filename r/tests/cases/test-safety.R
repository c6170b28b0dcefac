# Interrupts, leaks and the garbage collector.
source("helpers.R", local = TRUE)

long <- vapply(1:2, function(i) intToUtf8(sample(97:122, 2e6, replace = TRUE)), "")
many <- substring(long[1L], 1:3000, 1:3000 + 2000L)
others <- substring(long[2L], 1:3000, 1:3000 + 2000L)

# Each would take many seconds.
slow_calls <- expression(
  stringdist(long[1L], long[2L], "dl"),
  stringsim(rep(long[1L], 9L), long[2L]),
  stringdistmatrix(many, others, "dl"),
  stringdistmatrix(c(many, others), method = "dl", nthread = 1L),
  amatch(many, others, method = "dl", maxDist = Inf),
  afind(long, many[1L], method = "dl"),
  afind(long, rep("1bc", 99L), method = "soundex"),
  qgrams(strrep(long[1L], 9L), q = 9L),
  seq_dist(utf8ToInt(long[1L]), utf8ToInt(long[2L]), "dl")
)

for (call in slow_calls) {
  seconds <- processor_time(result <- stopped_after(0.2, eval(call)))
  expect_identical(result, "stopped", info = deparse1(call))
  expect_true(seconds < 3, info = deparse1(call))
}

if (.Platform$OS.type == "unix") {
  system(sprintf("(sleep 0.5; kill -INT %d)", Sys.getpid()), wait = FALSE)
  result <- tryCatch(eval(slow_calls[[3L]]), interrupt = function(condition) "interrupted")
  expect_identical(result, "interrupted")

  # A handler may call the package, and may let the interrupted call go on.
  handled <- NULL
  system(sprintf("(sleep 0.3; kill -INT %d)", Sys.getpid()), wait = FALSE)
  go_on <- function() stopped_after(2, eval(slow_calls[[1L]]))
  result <- withCallingHandlers(go_on(), interrupt = function(signal) {
    handled <<- stringdist("kitten", "sitting")
    invokeRestart("resume")
  })
  expect_identical(list(handled, result), list(3, "stopped"))
}

# A jump through the library would leave its threads running, and its 16 MB of symbols allocated.
if (file.exists("/proc/self/status")) {
  status <- function(field) {
    gc()
    as.double(gsub("\\D", "", grep(field, readLines("/proc/self/status"), value = TRUE)))
  }
  invalid <- `Encoding<-`(rawToChar(as.raw(0xff)), "UTF-8")
  fail_often <- function(times) {
    for (i in seq_len(times)) {
      stopped_after(0.02, eval(slow_calls[[2L]]))
      try(qgrams(substr(long[1L], 1, 1e5), invalid, q = 9), silent = TRUE)
    }
  }
  fail_often(3L)
  before <- c(status("^VmRSS"), status("^Threads"))
  fail_often(15L)
  expect_true(status("^VmRSS") - before[1L] < 40e3)
  expect_identical(status("^Threads"), before[2L])
}

words <- c(x = "kitten", y = "sitt\u00efng", z = NA)
tortured <- expression(
  stringdist(words, 1:3, "lv:ignore=case", weight = c(1, 2, 1, 1)),
  stringdistmatrix(words, words), stringdistmatrix(words), amatch(words, words, method = "soundex"),
  afind(words, "ten"), qgrams(words, q = 2), seq_qgrams(1:3), seq_dist(list(1:3, 2), 1:2),
  phonetic(words[-2L]), phonetic(words, "cologne"),
  tryCatch(stringdist("3/4/1970", "1", "date"), error = conditionMessage)
)
for (call in tortured) {
  expected <- eval(call)
  expect_identical(with_torture(eval(call)), expected, info = deparse1(call))
}

# The option for threads.
threads_under <- function(...) {
  code <- shQuote("library(libstringdist); cat(getOption('sd_num_thread'))")
  system2(file.path(R.home("bin"), "Rscript"), c("-e", code), env = c(...), stdout = TRUE)
}
if (.Platform$OS.type == "unix") {
  expect_identical(threads_under("OMP_NUM_THREADS=5", "OMP_THREAD_LIMIT=9"), "5")
  expect_identical(threads_under("OMP_NUM_THREADS=5", "OMP_THREAD_LIMIT=3"), "3")
}
options(sd_num_thread = 0L)
expect_error(stringdist("a", "b"), "nthread")
options(sd_num_thread = 2L)
