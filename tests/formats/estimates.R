# The estimates that a stored sample must keep, from R's survey package.
# Usage: Rscript estimates.R 1 > 1/estimates.json
suppressMessages(library(survey))
folder <- commandArgs(trailingOnly = TRUE)[1]
sample <- read.csv(file.path(folder, "sample.csv"))
frame <- read.csv(file.path(folder, "frame.csv"))
design <- svydesign(~ psu_id + unit_id, strata = ~stratum, fpc = ~ pop_psus + pop_ssus, data = sample)
calibrated <- calibrate(design, ~ 0 + area_ha + map_ha, colSums(frame[c("area_ha", "map_ha")]))
figures <- function(design) {
  total <- svytotal(~obs_ha, design)
  list(ESTIMATE = unname(coef(total)), SE = as.numeric(SE(total)))
}
result <- list(expansion = figures(design), regression = figures(calibrated))
cat(jsonlite::toJSON(result, auto_unbox = TRUE, digits = NA, pretty = TRUE), "\n")
