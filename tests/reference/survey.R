# Writes survey.json: synthetic samples, and what R's survey package estimates from them.
# Run it in this folder: Rscript survey.R
suppressMessages(library(survey))
set.seed(20)

make <- function(psus, pop_psus, ssus, pop_ssus) {
  rows <- do.call(rbind, lapply(seq_along(psus), function(h) {
    do.call(rbind, lapply(seq_len(psus[h]), function(i) {
      M <- pop_ssus()
      m <- min(M, ssus(M))
      area <- round(runif(m, 8, 25), 2)
      share <- pmin(1, pmax(0, rnorm(m, h / 5 + rnorm(1, 0, 0.1), 0.2)))
      seen <- pmin(1, pmax(0, share + rnorm(m, 0.05, 0.1)))
      data.frame(stratum = h, psu_id = 100 * h + i, pop_psus = pop_psus[h], pop_ssus = M,
                 area_ha = area, map_ha = round(area * share, 2), obs_ha = round(area * seen, 2))
    }))
  }))
  cbind(unit_id = seq_len(nrow(rows)), rows)
}

pair <- function(result) list(value = unname(coef(result))[1], se = unname(SE(result))[1])

case <- function(rows, design) {
  totals <- round(coef(svytotal(~area_ha + map_ha, design)) * c(1.04, 0.93))
  calibrated <- calibrate(design, ~0 + area_ha + map_ha, totals)
  by_stratum <- svyby(~obs_ha, ~stratum, design, svytotal)
  list(sample = as.list(rows), totals = as.list(totals),
       expansion = pair(svytotal(~obs_ha, design)),
       ratio = pair(svyratio(~obs_ha, ~map_ha, design)),
       regression = pair(svytotal(~obs_ha, calibrated)),
       strata = list(value = unname(coef(by_stratum)), se = unname(SE(by_stratum))))
}

two_stages <- function(rows) {
  case(rows, svydesign(~psu_id + unit_id, strata = ~stratum, fpc = ~pop_psus + pop_ssus, data = rows))
}

stratified <- make(c(6, 4, 9), c(40, 11, 25), function(M) 1, function() 1)
whole <- make(c(4, 5), c(19, 12), function(M) M, function() sample(1:5, 1))
pps <- make(c(5, 6), c(30, 22), function(M) 1, function() 1)
pps$psu_prob <- round(pps$area_ha / 60, 4)

cases <- list(
  stratified = case(stratified, svydesign(~1, strata = ~stratum, fpc = ~pop_psus, data = stratified)),
  two_stage = two_stages(make(c(4, 2, 5, 5), c(24, 16, 37, 36), function(M) 4, function() 100)),
  unequal_clusters = two_stages(make(c(5, 3, 4), c(14, 3, 50), function(M) sample(2:6, 1),
                                     function() sample(c(1, 2, 3, 17, 64, 100), 1))),
  whole_clusters = case(whole, svydesign(~psu_id, strata = ~stratum, fpc = ~pop_psus, data = whole)),
  pps = case(pps, svydesign(~1, strata = ~stratum, fpc = ~psu_prob, pps = "brewer", data = pps))
)
writeLines(jsonlite::toJSON(cases, auto_unbox = TRUE, digits = NA), "survey.json")
