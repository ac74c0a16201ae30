# Writes moran.json: synthetic grids, and Moran's I as R's spdep package gives it.
# Run it in this folder: Rscript moran.R
suppressMessages(library(spdep))
set.seed(5)

case <- function(rows, columns, kept, trend) {
  cells <- expand.grid(column = seq_len(columns), row = seq_len(rows))
  smooth <- trend * (sin(cells$row / 3) + cos(cells$column / 4))
  values <- round(pmax(0, smooth + rnorm(nrow(cells)))^2, 3)
  inside <- runif(nrow(cells)) < kept
  test <- function(reach) {
    near <- suppressWarnings(dnearneigh(as.matrix(cells[inside, ]), 0, reach))
    found <- moran.test(values[inside], nb2listw(near, style = "B", zero.policy = TRUE),
                        zero.policy = TRUE, adjust.n = FALSE)
    list(i = unname(found$estimate[1]), z = unname(found$statistic), islands = sum(card(near) == 0))
  }
  other <- round(values + rnorm(nrow(cells), 0, 2), 3)
  line <- summary(lm(values[inside] ~ other[inside]))
  list(rows = rows, values = values, inside = inside, rook = test(1.1), queen = test(1.5),
       other = other, slope = coef(line)[2, 1], intercept = coef(line)[1, 1],
       f = unname(line$fstatistic[1]), p = coef(line)[2, 4], r = cor(values[inside], other[inside]))
}

cases <- list(full = case(9, 12, 1, 1), holes = case(14, 11, 0.55, 2), noise = case(8, 8, 0.9, 0))
writeLines(jsonlite::toJSON(cases, auto_unbox = TRUE, digits = NA), "moran.json")
