\name{dedupe}
\alias{dedupe}
\title{Group the Near-Duplicate Rows of a Data Frame}
\description{
Rows share a group if a chain of matching rows connects them. Rows match as in
\code{\link{stringdist_join}}.
}
\usage{
dedupe(x, by, max_dist = 0, method = "osa", ignore_case = FALSE, ...,
  block = NULL, optional = NULL, merge = FALSE, canonical = FALSE,
  group_col = "group")
}
\arguments{
\item{x}{A data frame.}
\item{by}{The names of the columns to compare.}
\item{max_dist, method, ignore_case, \dots, block, optional}{As in \code{\link{stringdist_join}}.}
\item{merge}{Whether to give one row for each group, with the \code{count} of its rows. Each column
  has the group's most common value that is not blank, and the first among ties. A list or matrix
  column has the group's first value.}
\item{canonical}{Whether to add that most common value for each compared column, under a name such
  as \code{name_canonical}.}
\item{group_col}{The name of the new column.}
}
\value{
\code{x} with a column of groups. Groups are numbered from 1, in the order of their first rows.
}
\seealso{\code{\link{link}} needs no method or bound.}
\examples{
firms <- data.frame(name = c("CORVO.", "Acme", "Corvo", "Acne", "Corvo"))
dedupe(firms, "name", max_dist = 1, method = "osa:ignore=style")
dedupe(firms, "name", method = "osa:ignore=style", merge = TRUE)
}
