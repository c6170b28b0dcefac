\name{printable_ascii}
\alias{printable_ascii}
\title{Test for Printable ASCII}
\description{
Tells which strings have only the characters from the space to the tilde, which Soundex expects.
}
\usage{
printable_ascii(x)
}
\arguments{
  \item{x}{A vector, which is converted with \code{as.character}.}
}
\value{
A logical vector. It is \code{TRUE} for a missing string.
}
\seealso{
\code{\link{phonetic}}
}
\examples{
printable_ascii(c("plain", "caf\u00e9"))
}
