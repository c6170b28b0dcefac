\name{libstringdist-package}
\alias{libstringdist-package}
\alias{libstringdist}
\title{Fast String Distances, Fuzzy Joins and Record Linkage}
\description{
Write \code{library(libstringdist)} in place of \code{library(stringdist)}, and a script runs
unchanged. The package adds more methods, joins of data frames, and an index for many lookups.
Any long call can be interrupted.
}
\section{The methods of stringdist}{
These names keep the rules of \pkg{stringdist}, and may be abbreviated.
\describe{
  \item{\code{osa}}{Deletions, insertions, substitutions and swaps of neighbours. No character is
    edited twice.}
  \item{\code{lv}}{Levenshtein: the same without swaps.}
  \item{\code{dl}}{Damerau-Levenshtein: as \code{osa}, but a character may be edited again.}
  \item{\code{lcs}}{Only deletions and insertions.}
  \item{\code{hamming}}{The number of positions that differ, or \code{Inf} for unequal lengths.}
  \item{\code{qgram}}{The sum of the differences between the counts of q-grams.}
  \item{\code{cosine}}{One less the cosine between those counts.}
  \item{\code{jaccard}}{The share of the distinct q-grams that only one string has.}
  \item{\code{jw}}{Jaro, or Jaro-Winkler if \code{p} is above 0.}
  \item{\code{soundex}}{0 if the \code{\link{phonetic}} codes agree, and otherwise 1.}
}
Two strings that are both shorter than \code{q} are at distance 0. If only one is, \code{jaccard}
gives 1 and \code{cosine} gives \code{NaN}.
}
\section{Specs}{
Any other \code{method} is a spec of the C library: a name, and then options after a colon, as in
\code{"lv:ignore=case,max=2"}. A spec follows the library's rules, which its manual describes.

Further names are \code{jaro_winkler}, \code{dice}, \code{overlap}, \code{tfidf},
\code{partial_ratio}, \code{token_set_ratio}, \code{wratio}, \code{smith_waterman}, \code{sift3},
\code{sift4}, \code{sift4_simple}, \code{sift4_general}, \code{double_metaphone}, \code{cologne},
\code{nysiis}, \code{number}, \code{date} and \code{phone}.

The most useful options are:
\describe{
  \item{\code{ignore}}{Differences that do not count, joined by \code{+}: \code{case},
    \code{accents}, \code{punctuation}, \code{space} or \code{order}. \code{style} suits names.}
  \item{\code{max}}{A distance above it becomes \code{Inf}, and the work stops early.}
  \item{\code{unit}}{\code{word} or \code{grapheme}, to compare those in place of code points.}
  \item{\code{normalized=yes}}{The distance is one less the similarity.}
  \item{\code{w}}{Weights of any size, as in \code{w=1/1/2}.}
}
The arguments \code{weight}, \code{q}, \code{p}, \code{bt} and \code{useBytes} apply to a spec too.
}
\section{Where results differ from stringdist}{
\itemize{
  \item \code{dl} follows its published equation when a swap costs less than a deletion or an
    insertion.
  \item \code{jaccard} of two short strings is 0, whichever pairs came before.
  \item \code{jw} treats the integer 0 in a sequence as any other symbol.
  \item Distances within 1e-9 of each other tie, so rounding decides no match.
  \item \code{q} is at most 1024.
}
}
\seealso{
\code{\link{stringdist}}, \code{\link{amatch}}, \code{\link{afind}}, \code{\link{stringdist_join}}, \code{\link{dedupe}}, \code{\link{link}}, \code{\link{string_index}}
}
\examples{
amatch("recieve", c("recipe", "receive"), maxDist = 2)
stringsim("ACME Paper, Inc.", "Paper Acme", "token_set_ratio:ignore=style")
stringdist("1,250.00", "1249", "number")
}
