# Writes mafs.json: a synthetic MAFS sample, and what R's survey package estimates from it.
# Run it in this folder: Rscript mafs.R
suppressMessages(library(survey))
set.seed(7)
stratum_ha <- c(9e6, 5e6, 2e6)
probability <- signif(runif(30, 1, 4) * 1e-5, 3)
clip <- function(x) pmin(1, pmax(0, x))

pieces <- expand.grid(stratum = 1:3, psu = 1:30)
pieces <- pieces[runif(90) < 0.85, ]
pieces$area <- round(runif(nrow(pieces), 50, 900), 1)
pieces$share <- clip(0.2 * pieces$stratum + rnorm(nrow(pieces), 0, 0.12))
pieces$label <- round(pieces$area * pieces$share, 2)

parts <- pieces[rep(seq_len(nrow(pieces)), 3), ]
parts$ssu <- (parts$psu - 1) * 3 + rep(1:3, each = nrow(pieces))
parts$area <- round(runif(nrow(parts), 2, 10), 2)
y <- clip(parts$share + rnorm(nrow(parts), 0, 0.2))
parts$label <- round(parts$area * y, 3)
parts$reference <- round(parts$area * clip(0.1 + 0.9 * y + rnorm(nrow(parts), 0, 0.1)), 3)
within <- rep(c(0.03, 0.05), 15)

both <- rbind(cbind(pieces, ssu = 0, reference = 0, stage = 1), cbind(parts, stage = 2))
both$weight <- 1 / probability[both$psu] / ifelse(both$stage == 2, within[both$psu], 1)
design <- svydesign(~psu, weights = ~weight, data = both)

ratios <- sapply(1:3, function(h)
  coef(svyratio(~label, ~area, subset(design, stage == 1 & stratum == h))))
fit <- function(w, data, h) {
  own <- data$stage == 2 & data$stratum == h
  area <- data$area[own]
  lm.wfit(cbind(1, data$label[own] / area), data$reference[own] / area, w[own] * area)$coefficients
}
totals <- function(w, data) rowSums(sapply(1:3, function(h) {
  own <- data$stage == 1 & data$stratum == h
  share <- sum((w * data$label)[own]) / sum((w * data$area)[own])
  stratum_ha[h] * c(share, sum(fit(w, data, h) * c(1, share)))
}))
factors <- subbootweights(rep(1, nrow(both)), both$psu, replicates = 20000, compress = FALSE)
boot <- apply(factors$repweights * both$weight, 2, totals, both)
lines <- sapply(1:3, function(h) unname(fit(both$weight, both, h)))

writeLines(jsonlite::toJSON(list(
  stratum_ha = stratum_ha, probability = probability, within = within,
  pieces = as.list(pieces[c("psu", "stratum", "area", "label")]),
  parts = as.list(parts[c("ssu", "stratum", "area", "label", "reference")]),
  by_stratum = unname(ratios) * stratum_ha, intercept = lines[1, ], slope = lines[2, ],
  totals = totals(both$weight, both), se = apply(boot, 1, sd)
), digits = NA), "mafs.json")
