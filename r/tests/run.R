# Runs the files in cases/, or those that the arguments name, and counts their expectations.
library(libstringdist)

if (requireNamespace("tinytest", quietly = TRUE)) {
  chosen <- paste(commandArgs(trailingOnly = TRUE), collapse = "|")
  pattern <- sprintf("^test-(%s)[.]R$", if (nzchar(chosen)) chosen else ".*")
  results <- tinytest::run_test_dir("cases", pattern, verbose = 0, color = FALSE)
  passed <- vapply(results, isTRUE, TRUE)
  for (failure in results[!passed]) print(failure, type = "long")
  cat(sprintf("r: %d passed, %d failed\n", sum(passed), sum(!passed)))
  quit(status = !all(passed) || !any(passed))
}
