# Writes weighted.json: a synthetic sample with strata, clusters and weights but no population
# counts, and what R's survey package estimates from it. Run it in this folder: Rscript weighted.R
suppressMessages(library(survey))
set.seed(21)

sizes <- sample(1:7, 24, replace = TRUE)
rows <- data.frame(psu_id = rep(1:24, sizes), stratum = rep(rep(c("a", "b", "c"), c(9, 5, 10)), sizes))
n <- nrow(rows)
rows$weight <- round(runif(24, 20, 90)[rows$psu_id] * runif(n, 0.7, 1.4), 3)
rows$map_class <- sample(1:3, n, replace = TRUE)
wrong <- runif(n) < runif(24, 0, 0.6)[rows$psu_id]
rows$ref_class <- ifelse(wrong, rows$map_class %% 3 + 1, rows$map_class)
rows$area_ha <- round(runif(n, 8, 25), 2)
rows$map_ha <- round(rows$area_ha * runif(n), 2)
rows$obs_ha <- round(pmin(rows$area_ha, rows$map_ha * runif(n, 0.7, 1.3)), 2)
columns <- as.list(rows)

pair <- function(result) list(value = as.vector(coef(result)), se = as.vector(SE(result)))
accuracy <- function(design) {
  ratios <- function(of) {
    found <- sapply(1:3, function(k) {
      marked <- update(design, hit = 1 * (map_class == k & ref_class == k),
                       base = 1 * (design$variables[[of]] == k))
      unlist(pair(svyratio(~hit, ~base, marked)))
    })
    list(value = found[1, ], se = found[2, ])
  }
  list(area = pair(svytotal(~factor(ref_class), design)), users = ratios("map_class"),
       producers = ratios("ref_class"),
       overall = pair(svymean(~I(1 * (map_class == ref_class)), design)))
}
declare <- function(ids, strata) svydesign(ids, strata = strata, weights = ~weight, data = rows)

design <- declare(~psu_id, ~stratum)
totals <- round(coef(svytotal(~area_ha + map_ha, design)) * c(1.04, 0.93))
strata <- data.frame(stratum = c("a", "b", "c"), Freq = c(2000, 900, 3100))
classes <- data.frame(map_class = 1:3, Freq = c(2500, 1500, 2000))
cases <- list(
  sample = columns, totals = as.list(totals), strata_ha = strata$Freq, classes_ha = classes$Freq,
  expansion = pair(svytotal(~obs_ha, design)),
  single = pair(svytotal(~obs_ha, declare(~1, ~stratum))),
  unstratified = pair(svytotal(~obs_ha, declare(~psu_id, NULL))),
  regression = pair(svytotal(~obs_ha, calibrate(design, ~0 + area_ha + map_ha, totals))),
  by_weights = accuracy(design),
  by_strata = accuracy(postStratify(design, ~stratum, strata)),
  by_classes = accuracy(postStratify(declare(~psu_id, NULL), ~map_class, classes))
)
writeLines(jsonlite::toJSON(cases, auto_unbox = TRUE, digits = NA), "weighted.json")
