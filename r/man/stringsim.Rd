\name{stringsim}
\alias{stringsim}
\alias{stringsimmatrix}
\title{Similarities Between Strings}
\description{
A similarity runs from 0 to 1. It is one less the distance divided by a size: the longer length for
\code{osa}, \code{lv}, \code{dl} and \code{hamming}, both lengths for \code{lcs}, the number of
q-grams for \code{qgram}, and 1 for the other methods of \pkg{stringdist}.
}
\usage{
stringsim(a, b,
  method = c("osa", "lv", "dl", "hamming", "lcs", "qgram", "cosine",
             "jaccard", "jw", "soundex"),
  useBytes = FALSE, q = 1, ...)

stringsimmatrix(a, b,
  method = c("osa", "lv", "dl", "hamming", "lcs", "qgram", "cosine",
             "jaccard", "jw", "soundex"),
  useBytes = FALSE, q = 1, ...)
}
\arguments{
  \item{a, b, method, useBytes, q}{As in \code{\link{stringdist}}.}
  \item{...}{Further arguments of \code{stringdist} or \code{stringdistmatrix}.}
}
\value{
A numeric vector or a matrix. Without \code{b}, the matrix is square.
}
\seealso{
\code{\link{stringdist}}
}
\examples{
stringsim("MARTHA", "MARHTA", "jw", p = 0.1)
stringsimmatrix(c("night", "nacht", "noche"), useNames = TRUE)
}
