# Writes kriging.json: synthetic stations, and what R's gstat and nlme make of them.
# Run it in this folder: Rscript kriging.R
suppressMessages({library(gstat); library(sp); library(nlme)})
set.seed(8)

n <- 120
stations <- data.frame(x = 500000 + round(runif(n, 0, 9000)), y = 4400000 + round(runif(n, 0, 7000)))
covariance <- 9 * exp(-as.matrix(dist(stations)) / 1000) + diag(1.5, n)
stations$z <- round(50 + drop(t(chol(covariance)) %*% rnorm(n)), 3)
# The last three places are stations, where kriging must be exact.
places <- rbind(data.frame(x = 500000 + round(runif(57, -500, 9500)),
                           y = 4400000 + round(runif(57, -500, 7500))), stations[1:3, 1:2])
known <- stations; coordinates(known) <- ~x + y
wanted <- places; coordinates(wanted) <- ~x + y
classes <- variogram(z ~ 1, known, cutoff = 4000.5, width = 4000.5 / 12)

# gstat's range parameter is the practical range over 1, 3 and the root of 3.
case <- function(name, divisor) {
  model <- vgm(8, name, 3000 / divisor, 1.25)
  each <- krige(z ~ 1, known, wanted, model, debug.level = 0)
  left_out <- krige.cv(z ~ 1, known, model, verbose = FALSE)
  fit <- fit.variogram(classes, model, fit.method = 7)
  # The mean of the first 57 places, as one block. gstat averages the nugget out of a block.
  centre <- data.frame(x = 0, y = 0); coordinates(centre) <- ~x + y
  block <- krige(z ~ 1, known, centre, model, block = places[1:57, ], debug.level = 0)
  list(predicted = each$var1.pred, variance = each$var1.var,
       cv_error = -left_out$residual, cv_variance = left_out$var1.var,
       mean = block$var1.pred, mean_variance = block$var1.var,
       fit = c(fit$psill, fit$range[2] * divisor), misfit = attr(fit, "SSErr"))
}

reml <- gls(z ~ 1, stations, corExp(c(1000, 0.2), ~x + y, nugget = TRUE), method = "REML")
shape <- unname(coef(reml$modelStruct$corStruct, unconstrained = FALSE))

result <- list(
  stations = as.list(stations), places = as.list(places),
  classes = list(pairs = classes$np, distance = classes$dist, semivariance = classes$gamma),
  spherical = case("Sph", 1), exponential = case("Exp", 3), gaussian = case("Gau", sqrt(3)),
  reml = list(sill = reml$sigma^2, range = 3 * shape[1], nugget_share = shape[2])
)
writeLines(jsonlite::toJSON(result, auto_unbox = TRUE, digits = NA), "kriging.json")
