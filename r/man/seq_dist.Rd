\name{seq_dist}
\alias{seq_dist}
\alias{seq_distmatrix}
\alias{seq_sim}
\alias{seq_amatch}
\alias{seq_ain}
\title{Distances Between Sequences of Integers}
\description{
These are \code{\link{stringdist}}, \code{stringdistmatrix}, \code{\link{stringsim}},
\code{\link{amatch}} and \code{ain} for sequences, in which each integer stands for a character.
}
\usage{
seq_dist(a, b,
  method = c("osa", "lv", "dl", "hamming", "lcs", "qgram", "cosine",
             "jaccard", "jw"),
  weight = c(d = 1, i = 1, s = 1, t = 1), q = 1, p = 0, bt = 0,
  nthread = getOption("sd_num_thread"))

seq_distmatrix(a, b,
  method = c("osa", "lv", "dl", "hamming", "lcs", "qgram", "cosine",
             "jaccard", "jw"),
  weight = c(d = 1, i = 1, s = 1, t = 1), q = 1, p = 0, bt = 0,
  useNames = c("names", "none"), nthread = getOption("sd_num_thread"))

seq_sim(a, b,
  method = c("osa", "lv", "dl", "hamming", "lcs", "qgram", "cosine",
             "jaccard", "jw"),
  q = 1, ...)

seq_amatch(x, table, nomatch = NA_integer_, matchNA = TRUE,
  method = c("osa", "lv", "dl", "hamming", "lcs", "qgram", "cosine",
             "jaccard", "jw"),
  weight = c(d = 1, i = 1, s = 1, t = 1), maxDist = 0.1,
  q = 1, p = 0, bt = 0, nthread = getOption("sd_num_thread"))

seq_ain(x, table, ...)
}
\arguments{
  \item{a, b, x, table}{Lists of sequences, or single sequences. They are converted with
    \code{as.integer}. A sequence that starts with \code{NA} is missing.}
  \item{method, weight, q, p, bt, nthread}{As in \code{\link{stringdist}}.}
  \item{useNames}{Whether the names of the lists label the rows and columns.}
  \item{nomatch, matchNA, maxDist}{As in \code{\link{amatch}}.}
  \item{...}{Further arguments of \code{seq_dist} or \code{seq_amatch}.}
}
\value{
What the function for strings gives.
}
\seealso{
\code{\link{seq_qgrams}}
}
\examples{
visits <- list(ann = c(1, 2, 3, 4), bob = c(1, 3, 2, 4), eve = c(9, 9))
seq_dist(visits, c(1, 2, 4))
seq_distmatrix(visits)
seq_sim(visits, visits["ann"])
seq_amatch(c(1, 3, 2), visits, maxDist = 1)
seq_ain(c(7, 8), visits, maxDist = 1)
}
