# The estimates that a stored sample must keep, from R's survey package.
# Usage: Rscript estimates.R 1 > 1/estimates.json
suppressMessages(library(survey))
folder <- commandArgs(trailingOnly = TRUE)[1]
sample <- read.csv(file.path(folder, "sample.csv"))
frame <- read.csv(file.path(folder, "frame.csv"))
design <- svydesign(~ psu_id + unit_id, strata = ~stratum, fpc = ~ pop_psus + pop_ssus, data = sample)
figures <- function(design, field) {
  total <- svytotal(reformulate(field), design)
  list(ESTIMATE = unname(coef(total)), SE = as.numeric(SE(total)))
}
result <- list()
for (field in grep("^obs[0-9]*_ha$", names(sample), value = TRUE)) {
  number <- gsub("[^0-9]", "", field)
  known <- c("area_ha", paste0("map", number, "_ha"))
  calibrated <- calibrate(design, reformulate(known, intercept = FALSE), colSums(frame[known]))
  result[[paste0("expansion", number)]] <- figures(design, field)
  result[[paste0("regression", number)]] <- figures(calibrated, field)
}
cat(jsonlite::toJSON(result, auto_unbox = TRUE, digits = NA, pretty = TRUE), "\n")
