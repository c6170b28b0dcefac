\name{qgrams}
\alias{qgrams}
\alias{seq_qgrams}
\title{Count q-grams}
\description{
Counts the runs of \code{q} characters in strings, or of \code{q} integers in sequences.
}
\usage{
qgrams(..., .list = NULL, q = 1L, useBytes = FALSE, useNames = !useBytes)

seq_qgrams(..., .list = NULL, q = 1L)
}
\arguments{
  \item{...}{Vectors of strings, or sequences of integers. Each is counted by itself, under its name
    or as \code{V1}, \code{V2} and so on. Missing strings are skipped.}
  \item{.list}{A list of more of them.}
  \item{q}{The length of a q-gram. With 0, \code{qgrams} counts the empty strings.}
  \item{useBytes}{Whether the names of the columns are code points in hexadecimal, such as
    \code{61|62}. The counts stay the same.}
  \item{useNames}{Whether to name the columns.}
}
\value{
\code{qgrams} gives a matrix with a row for each vector and a column for each q-gram.
\code{seq_qgrams} gives a row for each q-gram, with its integers and then its count in each sequence.
}
\examples{
qgrams(x = c("foo", "food"), y = "fool", q = 2)
seq_qgrams(c(1, 2, 1, 2), q = 2)
}
