\name{afind}
\alias{afind}
\alias{grab}
\alias{grabl}
\alias{extract}
\title{Approximate Search in Texts}
\description{
\code{afind} finds the piece of each text that is closest to each pattern. \code{grab} and
\code{grabl} are an approximate \code{\link{grep}} and \code{grepl}. \code{extract} gives the pieces.
}
\usage{
afind(x, pattern, window = NULL, value = TRUE,
  method = c("osa", "lv", "dl", "hamming", "lcs", "qgram", "cosine",
             "running_cosine", "jaccard", "jw", "soundex"),
  useBytes = FALSE, weight = c(d = 1, i = 1, s = 1, t = 1),
  q = 1, p = 0, bt = 0, nthread = getOption("sd_num_thread"))

grab(x, pattern, maxDist = Inf, value = FALSE, ...)

grabl(x, pattern, maxDist = Inf, ...)

extract(x, pattern, maxDist = Inf, ...)
}
\arguments{
  \item{x}{The texts.}
  \item{pattern}{The strings to search for. Only \code{afind} takes more than one.}
  \item{window}{The length of the pieces for each pattern; by default the pattern's own. With a spec
    of \code{lv}, \code{osa} or \code{lcs}, the default is to try every length.}
  \item{value}{Whether to give the pieces that were found.}
  \item{method}{As in \code{\link{stringdist}}. \code{running_cosine} is \code{cosine}.}
  \item{useBytes, weight, q, p, bt, nthread}{As in \code{\link{stringdist}}.}
  \item{maxDist}{The largest distance of a match.}
  \item{...}{Further arguments of \code{afind}.}
}
\value{
\code{afind} gives a list of matrices, with a row for each text and a column for each pattern:
\item{location}{Where the piece starts. Among ties, the first piece wins.}
\item{distance}{Its distance from the pattern.}
\item{match}{The piece, if \code{value} is true.}
\code{grab} gives the positions of the texts that match, or their pieces. \code{grabl} tells for each
text whether it matches. \code{extract} gives a matrix of one column, with \code{NA} for no match.
}
\examples{
texts <- c("the quick brown fox", "a lazy dog")
afind(texts, c("quack", "dig"))
grab(texts, "brwn", maxDist = 1, method = "lv:ignore=case", value = TRUE)
grabl(texts, "lazy", maxDist = 0)
extract(texts, "fax", maxDist = 1)
}
