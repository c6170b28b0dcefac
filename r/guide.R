# Usage: Rscript guide.R PAGE
# Runs the blocks of R in a page of the manual. Their lines after "#>" are the expected output.
library(libstringdist)

page <- readLines(commandArgs(trailingOnly = TRUE), encoding = "UTF-8")
ends <- which(page == "```")
passed <- vapply(which(page == "```r"), function(start) {
  block <- page[(start + 1L):(min(ends[ends > start]) - 1L)]
  printed <- capture.output(source(exprs = parse(text = block), print.eval = TRUE))
  is_right <- identical(printed, sub("^#> ", "", grep("^#>", block, value = TRUE)))
  if (!is_right) cat("The example at line", start, "printed:", printed, sep = "\n")
  is_right
}, TRUE)
cat(sprintf("R's guide: %d passed, %d failed\n", sum(passed), sum(!passed)))
quit(status = !all(passed) || !any(passed))
