# Writes the files of this folder: Rscript make.R
library(rugarch); library(fGarch); library(tseries); library(xts)
data(dem2gbp)
x <- dem2gbp[1:120, 1]
days <- format(as.Date("2019-03-01") + seq_along(x) - 1)
weekdays <- (as.Date("2019-03-04") + 0:167)[0:167 %% 7 < 5]
spec <- ugarchspec(mean.model = list(armaOrder = c(0, 0)),
                   fixed.pars = list(mu = 0, omega = 0.01, alpha1 = 0.1, beta1 = 0.8))
keep <- function(object, name, ...) saveRDS(object, paste0(name, ".rds"), compress = "xz", ...)

for (zone in c("America/New_York", "Europe/London", "Pacific/Auckland", "Europe/Berlin")) {
  Sys.setenv(TZ = zone)
  keep(ugarchfilter(spec, data.frame(x, row.names = days)), basename(zone))
}
hours <- format(as.POSIXct("2019-03-01 09:30") + 1800 * (seq_along(x) - 1))
keep(ugarchfilter(spec, xts(x, as.POSIXct(hours))), "hours")
keep(ugarchfilter(spec, xts(x, as.POSIXct(paste(weekdays, "17:30")))), "closes")
keep(ugarchfilter(spec, xts(x, strptime(days, "%Y-%m-%d"))), "POSIXlt")
keep(ugarchfilter(spec, xts(x, timeDate::timeDate(days))), "timeDate")
keep(ugarchfilter(spec, ts(x, start = c(2000, 2), frequency = 12)), "months")
keep(ugarchfilter(spec, ts(x, start = c(1980, 2), frequency = 4)), "quarters")
keep(ugarchfilter(spec, ts(x)), "counted")
keep(garchFit(data = xts(x, as.POSIXct(hours)), trace = FALSE), "fGarch_hours")
keep(garchFit(data = xts(x, as.yearmon(2000 + seq_along(x) / 12)), trace = FALSE), "fGarch_months")

# A formula brings along the variables of the function that it was written in.
fit <- (function(bytes = as.raw(1:3), attached = as.environment("package:stats"), root = 1i) {
  list(bytes, attached, root)
  garchFit(~ garch(1, 1), x, trace = FALSE, title = "a\\? \"b\"\t\u00e4")
})()
fit@fit$kappa <- kappa
suppressWarnings({
  keep(fit, "binary")
  keep(fit, "version_2", version = 2)
  keep(fit, "ascii", ascii = TRUE)
  keep(fit, "hexadecimal", ascii = NA)
  writeBin(memCompress(serialize(fit, NULL, xdr = FALSE), "xz"), "native.rds")
})
