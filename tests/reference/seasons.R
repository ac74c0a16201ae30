# Writes seasons.json: synthetic two-stage samples of two seasons that share all, some or none of
# their PSUs, and the change that R's survey package finds. Run it here: Rscript seasons.R
suppressMessages(library(survey))
set.seed(8)

drawn <- c(10, 15)
units <- expand.grid(ssu = 1:3, psu_id = 1:50)
units$stratum <- ifelse(units$psu_id <= 20, 1, 2)
units$unit_id <- 100 * units$psu_id + units$ssu
units$pop_psus <- c(60, 40)[units$stratum]
units$pop_ssus <- sample(5:16, 50, replace = TRUE)[units$psu_id]
units$weight <- units$pop_psus / drawn[units$stratum] * units$pop_ssus / 3
units$area_ha <- round(runif(150, 15, 25), 2)
share <- runif(50)[units$psu_id] * runif(150, 0.5, 1)
error <- runif(50, 0.6, 1.1)[units$psu_id] * runif(150, 0.8, 1.1)
place <- units$psu_id - c(0, 20)[units$stratum]

season <- function(year, replaced) {
  rows <- transform(units, year = year, map_ha = round(area_ha * share * runif(150, 0.9, 1), 2))
  rows$obs_ha <- round(rows$area_ha * share * error * runif(150, 0.8, 1) * (1 - year / 10), 2)
  size <- drawn[units$stratum]
  rows[place > replaced * size & place <= (1 + replaced) * size, ]
}

change <- function(replaced) {
  rows <- rbind(season(1, 0), season(2, replaced))
  shared <- ave(rows$year, rows$psu_id, FUN = function(years) length(unique(years))) == 2
  rows$panel <- paste(rows$stratum, ifelse(shared, "both", rows$year))
  # The shared PSUs carry their stratum's whole correction. Independent samples have their own.
  fraction <- drawn[rows$stratum] / rows$pop_psus
  rows$first <- if (replaced == 1) fraction else ifelse(shared, fraction / (1 - replaced), 1e-14)
  rows$second <- 3 / rows$pop_ssus
  design <- svydesign(~psu_id + unit_id, strata = ~panel, weights = ~weight, fpc = ~first + second,
                      data = rows)
  contrast <- function(seasons) {
    found <- svycontrast(seasons, c(-1, 1))
    list(value = as.vector(coef(found)), se = as.vector(SE(found)))
  }
  model <- ~0 + factor(year):area_ha + factor(year):map_ha
  totals <- round(colSums(model.matrix(model, rows) * rows$weight) * c(1.03, 0.98, 0.95, 1.04))
  # svyby gives no covariance on a calibrated design, so there each season is a column.
  both <- ~I(obs_ha * (year == 1)) + I(obs_ha * (year == 2))
  list(sample = as.list(rows[c(names(units), "year", "map_ha", "obs_ha")]),
       area_totals = unname(totals[1:2]), map_totals = unname(totals[3:4]),
       expansion = contrast(svyby(~obs_ha, ~year, design, svytotal, covmat = TRUE)),
       regression = contrast(svytotal(both, calibrate(design, model, totals))))
}
cases <- list(all = change(0), some = change(0.4), none = change(1))
writeLines(jsonlite::toJSON(cases, auto_unbox = TRUE, digits = NA), "seasons.json")
