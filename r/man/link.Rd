\name{link}
\alias{link}
\title{Link or Group Rows Without Settings}
\description{
Finds the rows that describe the same thing, in two data frames or in one. It learns from the data
what each column holds, and how much the column counts. A pair's score, from 0 to 1, estimates the
probability that the pair is right. Scores may change between releases.
}
\usage{
link(x, y = NULL, by = NULL, ..., method = NULL, block = NULL,
  min_score = NULL, one_to_one = FALSE, keep = "best", mode = "inner",
  score_col = "score", merge = FALSE, canonical = FALSE,
  group_col = "group", labels = NULL, review = 0,
  nthread = getOption("sd_num_thread"))
}
\arguments{
\item{x, y}{Data frames. Without \code{y}, the rows of \code{x} are grouped.}
\item{by}{The columns to compare, as in \code{\link{stringdist_join}}. By default, columns are
  paired by their names and their contents. Row numbers, lists and matrices are then left out.}
\item{\dots}{Must be empty. The later arguments need their full names.}
\item{method}{Specs that are named after columns of \code{x}, such as
  \code{c(born = "date:max=0")}. No pair outside a spec's bound is linked.}
\item{block, mode}{As in \code{\link{stringdist_join}}.}
\item{min_score}{The least score that is linked. The default is 0.4.}
\item{one_to_one}{Whether to use each row of \code{y} at most once.}
\item{keep}{\code{"best"}, or a count of candidates for each row of \code{x}, up to 24. Candidates
  need to reach \code{min_score} only if you give it.}
\item{score_col}{The name of the column of scores, for two data frames.}
\item{merge, canonical, group_col}{For one data frame, as in \code{\link{dedupe}}.}
\item{labels}{A review with \code{TRUE} or \code{FALSE}, or yes or no, in its column \code{match}.
  It may be a list of reviews. The answers are obeyed, and correct the scores of similar pairs.}
\item{review}{How many pairs to propose for review.}
\item{nthread}{The most threads to use.}
}
\value{
For two data frames, the linked rows side by side as in \code{\link{stringdist_join}}, with their
score. For one, \code{x} with its groups as in \code{\link{dedupe}}.

The attribute \code{"columns"} lists the compared columns, what each was taken to hold, and its
share of the evidence. If \code{review} is above 0, the attribute \code{"review"} is a data frame of
the pairs whose answers would help most.
}
\examples{
typed <- data.frame(firm = c("Corvo Inc.", "Quayle", "ACME PAPER", "Corvo Inc"))
known <- data.frame(name = c("Acme Paper Ltd", "Corvo Inc", "Brill & Co"))
link(typed, known, mode = "left")
link(typed)

answers <- attr(link(typed, known, review = 5), "review")
answers$match[answers$firm_left == "ACME PAPER"] <- FALSE
link(typed, known, labels = answers)
}
