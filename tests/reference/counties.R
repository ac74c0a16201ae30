# Writes counties.json: domain ratios by R's survey package on a synthetic sample, and lme4's fit
# to the Iowa segments of Battese, Harter and Fuller (1988).
# Run it in this folder: Rscript counties.R FOLDER_WITH_iowa-bhf
suppressMessages({library(survey); library(lme4)})
set.seed(6)

psus <- data.frame(psu_id = 1:30, stratum = rep(1:3, c(8, 12, 10)), pop_psus = rep(c(40, 25, 90), c(8, 12, 10)),
                   pop_ssus = sample(5:20, 30, TRUE), home = sample(1:5, 30, TRUE))
rows <- psus[rep(1:30, each = 3), ]
rows$unit_id <- seq_len(nrow(rows))
# PSUs cross both counties and zones.
rows$county <- ifelse(runif(90) < 0.25, sample(1:5, 90, TRUE), rows$home)
rows$zone <- ifelse(runif(90) < 0.4, sample(1:3, 90, TRUE), rows$stratum)
rows$area_ha <- round(runif(90, 10, 25), 2)
rows$obs_ha <- round(rows$area_ha * rbeta(90, rows$zone, 3), 2)
rows$old_ha <- round(rows$obs_ha * runif(90, 0.7, 1), 2)
rows$home <- NULL
design <- svydesign(~psu_id + unit_id, strata = ~stratum, fpc = ~pop_psus + pop_ssus, data = rows)

ratios <- function(numerator, by) {
  found <- svyby(numerator, by, design, svyratio, denominator = ~area_ha, covmat = TRUE)
  list(value = unname(coef(found)), covariance = unname(vcov(found)))
}

folder <- file.path(commandArgs(TRUE)[1], "iowa-bhf")
segments <- read.csv(file.path(folder, "segments.csv"))
counties <- read.csv(file.path(folder, "counties.csv"))
fit <- lmer(CornHec ~ CornPix + SoyBeansPix + (1 | County), segments,
            control = lmerControl(optimizer = "bobyqa", optCtrl = list(rhoend = 1e-12)))
means <- data.frame(County = counties$CountyIndex, CornPix = counties$MeanCornPixPerSeg,
                    SoyBeansPix = counties$MeanSoyBeansPixPerSeg)

writeLines(jsonlite::toJSON(auto_unbox = TRUE, digits = NA, list(
  sample = as.list(rows),
  county = ratios(~obs_ha, ~county),
  zone = ratios(~obs_ha, ~zone),
  change = ratios(~I(obs_ha - old_ha), ~county),
  dynamic = ratios(~I(2 * obs_ha - old_ha), ~county),
  iowa = list(coefficients = unname(fixef(fit)), residual_variance = sigma(fit)^2,
              county_variance = VarCorr(fit)$County[1], eblup = unname(predict(fit, means)))
)), "counties.json")
