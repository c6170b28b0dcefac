\name{string_index}
\alias{string_index}
\alias{lookup}
\alias{index_pairs}
\alias{index_groups}
\alias{print.string_index}
\title{An Index for Repeated Fuzzy Lookups}
\description{
\code{string_index} prepares a vector, such as a column of a data frame, for many lookups.
\code{lookup} finds the matches of other values in it, with their distances. \code{index_pairs} and
\code{index_groups} find the near-duplicates within the vector.
}
\usage{
string_index(table, method = "osa", max_dist = NULL, ignore_case = FALSE, ...)

lookup(index, x, keep = "best", max_dist = NULL, unmatched = FALSE,
  nthread = getOption("sd_num_thread"))

index_pairs(index, max_dist = NULL, nthread = getOption("sd_num_thread"))

index_groups(index, max_dist = NULL, nthread = getOption("sd_num_thread"))
}
\arguments{
\item{table}{The values to search in.}
\item{method, ignore_case, \dots}{As in \code{\link{stringdist_join}}.}
\item{max_dist}{The largest distance of a match. The index is tuned for its own bound, which a call
  may replace. Pairs, groups and \code{keep = "all"} need a bound. Other lookups without one find
  the nearest values, however far they are.}
\item{index}{The result of \code{string_index}.}
\item{x}{The values to look up.}
\item{keep}{The matches to keep for each value: the \code{"best"}, all \code{"ties"} for the best,
  \code{"all"}, or a count. The nearest come first, and then the earlier.}
\item{unmatched}{Whether a value without a match gets a row with \code{NA}.}
\item{nthread}{The most threads to use.}
}
\details{
Values match as in \code{\link{stringdist_join}}, so \code{NA} and empty strings match nothing. The
answers are the same as from comparing with every value. \code{lookup} takes one value at a time,
whereas a join shares many values among the threads.

An index can be saved with \code{\link{saveRDS}}, or sent to a parallel worker. It holds a copy of
the table, and is built again at its first lookup there.
}
\value{
\code{lookup} gives a data frame with the positions \code{x} and \code{table}, and their
\code{distance}. \code{index_pairs} gives each matching pair once, as the positions \code{first} and
\code{second} and their \code{distance}. \code{index_groups} gives the group of each value, as in
\code{\link{dedupe}}.
}
\examples{
words <- c("receive", "recipe", "deceive", "relieve", "apple")
index <- string_index(words, max_dist = 2)
index
lookup(index, c("recieve", "zebra"), unmatched = TRUE)
found <- lookup(index, "recieve", keep = "all")
words[found$table]
index_pairs(index, max_dist = 1)
index_groups(index, max_dist = 1)
}
