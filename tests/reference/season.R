# Writes season.json: a synthetic two-stage sample with two maps and clouds, and what R's survey
# package estimates from it. Run it in this folder: Rscript season.R
suppressMessages(library(survey))
set.seed(14)

make <- function(psus, pop_psus) {
  rows <- do.call(rbind, lapply(seq_along(psus), function(h) {
    do.call(rbind, lapply(seq_len(psus[h]), function(i) {
      near <- function(share, sd) pmin(1, pmax(0, share + rnorm(4, 0, sd)))
      area <- round(runif(4, 15, 25), 2)
      share <- near(h / 5 + rnorm(1, 0, 0.1), 0.2)
      planned <- round(area * near(share, 0.3), 2)
      cloud <- runif(4) < runif(1, 0, 0.6)
      data.frame(stratum = h, psu_id = 100 * h + i, pop_psus = pop_psus[h], pop_ssus = 100,
                 area_ha = area, map_ha = planned, obs_ha = round(area * share, 2),
                 season = ifelse(cloud, planned, round(area * near(share, 0.1), 2)),
                 gap = area * cloud, in_gap = planned * cloud)
    }))
  }))
  cbind(unit_id = seq_len(nrow(rows)), rows)
}

pair <- function(result) list(value = unname(coef(result))[1], se = unname(SE(result))[1])
known <- ~0 + area_ha + map_ha + season + gap + in_gap

case <- function(rows) {
  design <- svydesign(~psu_id + unit_id, strata = ~stratum, fpc = ~pop_psus + pop_ssus, data = rows)
  totals <- round(coef(svytotal(known, design)) * c(1.02, 0.95, 1.04, 0.93, 0.9))
  deleted <- as.svrepdesign(svydesign(~psu_id, strata = ~stratum, weights = weights(design),
                                      data = rows), type = "JKn")
  list(sample = as.list(rows), totals = as.list(totals),
       regression = pair(svytotal(~obs_ha, calibrate(design, known, totals))),
       jackknife = pair(svytotal(~obs_ha, calibrate(deleted, known, totals, compress = FALSE))))
}

cases <- list(large = case(make(c(25, 15, 20), c(4000, 900, 1500))),
              small = case(make(c(4, 4, 4), c(4000, 900, 1500))))
writeLines(jsonlite::toJSON(cases, auto_unbox = TRUE, digits = NA), "season.json")
