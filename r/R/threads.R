# The option sd_num_thread, which stringdist reads too.

most_threads <- 1024L

thread_count <- function(nthread) {
  # The library then counts the processors itself.
  if (is.null(nthread)) return(0L)
  as.integer(min(check_number(nthread, "nthread", 1), most_threads))
}

default_threads <- function() {
  from_environment <- function(name) {
    count <- strtoi(sub(",.*", "", Sys.getenv(name)), 10L)
    if (isTRUE(count >= 1L)) count
  }
  count <- from_environment("OMP_NUM_THREADS")
  if (is.null(count)) {
    cores <- max(parallel::detectCores(), 1L, na.rm = TRUE)
    count <- cores - (cores > 3L)
  }
  min(count, from_environment("OMP_THREAD_LIMIT"))
}

.onLoad <- function(libname, pkgname) {
  if (is.null(getOption("sd_num_thread"))) options(sd_num_thread = default_threads())
}
