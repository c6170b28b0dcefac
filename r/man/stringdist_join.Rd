\name{stringdist_join}
\alias{stringdist_join}
\alias{stringdist_inner_join}
\alias{stringdist_left_join}
\alias{stringdist_right_join}
\alias{stringdist_full_join}
\alias{stringdist_semi_join}
\alias{stringdist_anti_join}
\title{Join Two Data Frames on Similar Values}
\description{
Joins the rows whose values are within a distance of each other. The functions take the arguments
of those in the package \pkg{fuzzyjoin}. They search an index, so their memory grows with the
number of matches, and not with the number of pairs.
}
\usage{
stringdist_join(x, y, by = NULL, max_dist = 2,
  method = c("osa", "lv", "dl", "hamming", "lcs", "qgram", "cosine",
             "jaccard", "jw", "soundex"),
  mode = "inner", ignore_case = FALSE, distance_col = NULL, ...,
  keep = if (one_to_one) "best" else "all", block = NULL,
  optional = NULL, one_to_one = FALSE)

stringdist_inner_join(x, y, by = NULL, distance_col = NULL, ...)
stringdist_left_join(x, y, by = NULL, distance_col = NULL, ...)
stringdist_right_join(x, y, by = NULL, distance_col = NULL, ...)
stringdist_full_join(x, y, by = NULL, distance_col = NULL, ...)
stringdist_semi_join(x, y, by = NULL, distance_col = NULL, ...)
stringdist_anti_join(x, y, by = NULL, distance_col = NULL, ...)
}
\arguments{
\item{x, y}{Data frames.}
\item{by}{The columns to compare. \code{c(name = "firm")} compares \code{x$name} with
  \code{y$firm}. The default is every name that both have.}
\item{max_dist}{The largest distance of a match. Give one number, one for each column, or numbers
  that are named after columns of \code{x}. A column whose spec has the key \code{max} keeps that
  bound. The method \code{"soundex"} always needs equal codes.}
\item{method}{A method of \code{\link{stringdist}}, or a spec such as \code{"lv:ignore=style"}.
  Several are given like several bounds.}
\item{mode}{\code{"inner"} gives the matching pairs. \code{"left"}, \code{"right"} and
  \code{"full"} add the unmatched rows of \code{x}, of \code{y}, or of both. \code{"semi"} gives
  the rows of \code{x} that have a match, and \code{"anti"} the others.}
\item{ignore_case}{Whether to ignore letter case, by Unicode's case folding.}
\item{distance_col}{The name of a new column for the distance. With several compared columns it has
  their sum, and each gets a column of its own, such as \code{name.distance}.}
\item{\dots}{\code{weight}, \code{q}, \code{p}, \code{bt}, \code{useBytes} and \code{nthread}, as in
  \code{\link{stringdist}}. The six short forms also pass on the arguments of
  \code{stringdist_join}.}
\item{keep}{The matches to keep for each row of \code{x}: \code{"all"} in the order of \code{y}, the
  \code{"best"}, all \code{"ties"} for the best, or a count of the nearest, best first. Among ties,
  the earlier row of \code{y} wins.}
\item{block}{Columns in which two rows must be equal, named as in \code{by}.}
\item{optional}{Compared columns of \code{x} in which a blank on either side prevents no match, and
  adds no distance.}
\item{one_to_one}{Whether to use each row at most once. The join then makes as many pairs as it
  can, with the least total distance.}
}
\section{Values}{
Two rows match if every compared column is within its bound. A value is blank if it is \code{NA},
empty or only white space. A blank matches nothing. A value that is shorter than \code{q} matches
an equal value.

A number is compared as its digits, without an exponent, and a duration as its seconds.
A date is compared in the form
\code{1999-12-31}, and a time in the form \code{1999-12-31T14:30:00}, in UTC. The methods
\code{"number"} and \code{"date"} compare them as quantities instead.

A warning names the first row that has a likely mistake, such as a space at the end of a value.
}
\value{
A data frame with the columns of \code{x} and then those of \code{y}. Names that both have get the
suffixes \code{.x} and \code{.y}. The rows are in the order of \code{x}, or of \code{y} in a right
join. A full join puts the unmatched rows last.

If \code{x} is a tibble or a data.table, so is the result. A grouped tibble stays grouped by the
columns that keep their names.
}
\seealso{\code{\link{link}} needs no method or bound.}
\examples{
typed <- data.frame(name = c("Jon Reed", "Joan Reed", "Ann Lee"))
known <- data.frame(name = c("Jon Reed", "Joanna Reed"), id = 1:2)
stringdist_inner_join(typed, known, by = "name", distance_col = "distance")
stringdist_left_join(typed, known, by = "name", keep = "best")
stringdist_right_join(typed, known, by = "name", max_dist = 1)
stringdist_full_join(typed, known, by = "name", one_to_one = TRUE)
stringdist_semi_join(typed, known, by = "name", method = "jw", max_dist = 0.1)
stringdist_anti_join(typed, known, by = "name")

paid <- data.frame(payer = "ACME LTD.", day = as.Date("2024-03-04"))
billed <- data.frame(firm = "Acme Ltd", day = c("1 March 2024", "1 May 2024"))
stringdist_join(paid, billed, by = c(payer = "firm", "day"),
                method = c("osa:ignore=style", "date"), max_dist = c(1, 7))
}
