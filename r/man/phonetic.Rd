\name{phonetic}
\alias{phonetic}
\title{Phonetic Codes}
\description{
Gives names that sound alike the same code. Soundex is made for English in ASCII. Another character
shows as \code{?} in a code, with a warning.
}
\usage{
phonetic(x, method = c("soundex"), useBytes = FALSE)
}
\arguments{
  \item{x}{A vector, which is converted with \code{as.character}.}
  \item{method}{\code{"soundex"}, \code{"double_metaphone"}, \code{"cologne"} or \code{"nysiis"}, or
    a spec of one. Double Metaphone gives its primary code.}
  \item{useBytes}{As in \code{\link{stringdist}}.}
}
\value{
A character vector of codes.
}
\seealso{
\code{\link{printable_ascii}}
}
\examples{
phonetic(c("Robert", "Rupert"))
phonetic(c("Schmidt", "Smith"), "double_metaphone")
}
