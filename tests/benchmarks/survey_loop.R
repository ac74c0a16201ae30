# Times a loop of stratified surveys with R's sampling and survey packages.
# Usage: Rscript survey_loop.R units.csv "40,20,20,20" SSUS REPLICATES
# Prints the CPU seconds of the loop alone, and the mean estimate and standard error.
suppressMessages({ library(sampling); library(survey) })
arguments <- commandArgs(TRUE)
units <- read.csv(arguments[1])
sizes <- as.integer(strsplit(arguments[2], ",")[[1]])
m <- as.integer(arguments[3])
replicates <- as.integer(arguments[4])
rows <- split(seq_len(nrow(units)), units$psu)
first <- !duplicated(units$psu)
members <- split(units$psu[first], units$stratum[first])
units$pop_psus <- lengths(members)[units$stratum]
units$pop_ssus <- lengths(rows)[units$psu]
units$unit <- seq_len(nrow(units))
pick <- function(list, size) list[srswor(min(size, length(list)), length(list)) == 1]

set.seed(1)
seconds <- system.time(found <- replicate(replicates, {
  psus <- unlist(Map(pick, members, sizes), use.names = FALSE)
  design <- if (m == 0) {
    svydesign(~1, strata = ~stratum, fpc = ~pop_psus, data = units[psus, ])
  } else {
    drawn <- units[unlist(lapply(rows[psus], pick, m), use.names = FALSE), ]
    svydesign(~psu + unit, strata = ~stratum, fpc = ~pop_psus + pop_ssus, data = drawn)
  }
  total <- svytotal(~y, design)
  c(coef(total), SE(total))
}))
cat(seconds[["user.self"]] + seconds[["sys.self"]], rowMeans(found), "\n")
