\name{amatch}
\alias{amatch}
\alias{ain}
\title{The Closest Entry of a Table}
\description{
\code{amatch} is an approximate \code{\link{match}}, and \code{ain} an approximate \code{\%in\%}.
They build an index of the table where that is faster, so pass all your strings in one call.
}
\usage{
amatch(x, table, nomatch = NA_integer_, matchNA = TRUE,
  method = c("osa", "lv", "dl", "hamming", "lcs", "qgram", "cosine",
             "jaccard", "jw", "soundex"),
  useBytes = FALSE, weight = c(d = 1, i = 1, s = 1, t = 1),
  maxDist = 0.1, q = 1, p = 0, bt = 0, nthread = getOption("sd_num_thread"))

ain(x, table, ...)
}
\arguments{
  \item{x, table}{The strings to look up, and the entries. Both are converted with
    \code{as.character}.}
  \item{nomatch}{The integer to give where no entry matches.}
  \item{matchNA}{Whether a missing value matches the first missing entry.}
  \item{maxDist}{The largest distance of a match, above 0. With the default, an edit distance finds
    only equal strings. A spec's \code{max} replaces the default.}
  \item{method, useBytes, q, p, bt, nthread}{As in \code{\link{stringdist}}.}
  \item{weight}{As in \code{stringdist}, but for turning \code{x} into the entry. A spec turns the
    entry into \code{x}.}
  \item{...}{Further arguments of \code{amatch}.}
}
\value{
\code{amatch} gives the position of the closest entry for each string. Among ties, the first entry
wins. \code{ain} tells whether there is a match.
}
\seealso{
\code{\link{string_index}}, \code{\link{stringdist_join}}
}
\examples{
words <- c("receive", "recipe", "separate")
words[amatch(c("recieve", "seperate", "xyzzy"), words, maxDist = 2)]
ain("RECEIVE", words, method = "osa:ignore=case")
}
