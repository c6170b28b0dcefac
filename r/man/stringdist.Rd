\name{stringdist}
\alias{stringdist}
\alias{stringdistmatrix}
\title{Distances Between Strings}
\description{
\code{stringdist} compares two vectors element by element, and recycles the shorter one.
\code{stringdistmatrix} compares every string of \code{a} with every string of \code{b}.
}
\usage{
stringdist(a, b,
  method = c("osa", "lv", "dl", "hamming", "lcs", "qgram", "cosine",
             "jaccard", "jw", "soundex"),
  useBytes = FALSE, weight = c(d = 1, i = 1, s = 1, t = 1),
  q = 1, p = 0, bt = 0, nthread = getOption("sd_num_thread"))

stringdistmatrix(a, b,
  method = c("osa", "lv", "dl", "hamming", "lcs", "qgram", "cosine",
             "jaccard", "jw", "soundex"),
  useBytes = FALSE, weight = c(d = 1, i = 1, s = 1, t = 1),
  q = 1, p = 0, bt = 0, useNames = c("none", "strings", "names"),
  nthread = getOption("sd_num_thread"))
}
\arguments{
  \item{a, b}{Vectors, which are converted with \code{as.character}. The distance is the cost of
    turning \code{b} into \code{a}. Without \code{b}, \code{stringdistmatrix} compares the strings
    of \code{a} with each other.}
  \item{method}{The name of a method, or a spec. See \link{libstringdist-package}.}
  \item{useBytes}{Whether to compare the bytes as they are stored. Otherwise the text is converted
    to UTF-8, and its code points are compared.}
  \item{weight}{The costs of a deletion, an insertion, a substitution and a swap, in that order.
    Each is above 0 and at most 1. \code{lv} reads three. For \code{jw}, they weigh the matches in
    \code{a}, the matches in \code{b}, and their order.}
  \item{q}{The length of a q-gram, for \code{qgram}, \code{cosine} and \code{jaccard}.}
  \item{p}{Winkler's reward for a common prefix under \code{jw}, from 0 to 0.25.}
  \item{bt}{That reward applies only if the Jaro distance is above this value.}
  \item{useNames}{What labels the rows and columns. \code{TRUE} means \code{"strings"}.}
  \item{nthread}{The most threads to use. When the package is loaded, it sets the option from
    \env{OMP_NUM_THREADS} or the number of cores, within \env{OMP_THREAD_LIMIT}. Of more than three
    cores, it leaves one free.}
}
\value{
A numeric vector, or a matrix with a row for each string of \code{a}. Without \code{b}, a
\code{\link[stats]{dist}} object. The distance from a missing string is \code{NA}.
}
\seealso{
\code{\link{stringsim}}, \code{\link{amatch}}
}
\examples{
stringdist(c("kitten", "mitten", NA), "sitting")
stringdist("Smith", "SMYTH", "lv:ignore=case")
stringdistmatrix(c("foo", "bar"), c("boo", "baz"), useNames = TRUE)
cutree(hclust(stringdistmatrix(c("apple", "zebra", "appel"))), 2)
}
