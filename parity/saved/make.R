# Writes the files of this folder: Rscript make.R
library(rugarch); library(fGarch); library(tseries); library(xts)
Sys.setenv(TZ = "UTC")
data(dem2gbp)
x <- dem2gbp[1:260, 1]
dated <- xts(x, as.Date("1984-01-03") + seq_along(x))
waves <- 1.1 + sin(outer(seq_along(x), c(0.7, 1.4)))
flat <- list(armaOrder = c(0, 0))
days <- as.POSIXct("2024-03-04") + 86400 * (0:35)[0:35 %% 7 < 5]
times <- rep(days, each = 10) + 1800 * 19:28
of <- function(model, ...) ugarchspec(list(model = model, ...), flat)

fixed <- ugarchspec(list(model = "gjrGARCH", external.regressors = waves[, 1, drop = FALSE]),
                    list(armaOrder = c(1, 0)), "std",
                    fixed.pars = list(mu = 0, ar1 = 0.1, omega = 0.01, alpha1 = 0.1, beta1 = 0.8,
                                      gamma1 = 0.05, vxreg1 = 0.001, shape = 6))
free <- ugarchspec(list(variance.targeting = 0.3), start.pars = list(ar1 = 0.2))
setbounds(free) <- list(alpha1 = c(0.01, 0.5))

objects <- list(
  fixed_spec = fixed,
  free_spec = free,
  filter = ugarchfilter(fixed, dated),
  sGARCH = ugarchfit(ugarchspec(mean.model = list(armaOrder = c(1, 0), external.regressors = waves),
                                fixed.pars = list(mu = 0)), x, out.sample = 10),
  eGARCH = ugarchfit(ugarchspec(list(model = "eGARCH"), flat, "sstd"), dated),
  iGARCH = ugarchfit(of("iGARCH"), dated),
  targeting = ugarchfit(of("gjrGARCH", variance.targeting = TRUE), dated),
  fGARCH = ugarchfit(of("fGARCH", submodel = "TGARCH"), dated),
  csGARCH = ugarchfit(of("csGARCH"), dated),
  fiGARCH = ugarchfit(of("fiGARCH"), dated, fit.control = list(trunclag = 50)),
  realGARCH = ugarchfit(of("realGARCH"), dated, realizedVol = 0.02 + dated^2 / 2),
  mcsGARCH = ugarchfit(of("mcsGARCH"), xts(x, times), DailyVar = xts(rep(0.2, 26), days)),
  failed = suppressWarnings(ugarchfit(ugarchspec(), x, solver.control = list(outer.iter = 1))),
  garchSpec = garchSpec(list(omega = 0.01, alpha = c(0.1, 0.05), ar = 0.2), cond.dist = "std"),
  garchFit = garchFit(~ arma(1, 0) + aparch(1, 1), x, cond.dist = "std", trace = FALSE),
  garch = garch(x, order = c(1, 1), control = garch.control(trace = FALSE)),
  arma = arma(x, order = c(1, 1))
)
for (name in names(objects)) saveRDS(objects[[name]], paste0(name, ".rds"), compress = "xz")
