"""rugarch's tests of forecasts, and its date utilities."""

import datetime

import numpy as np
import pandas as pd

from parity.examples import DATED, RETURNS
from parity.harness import FIT, NUMERICAL, case, signatures
from pyrugarch import ftseq, generatefwd, move, pdist

signatures("rugarch", "VaRTest VaRDurTest ESTest VaRloss VaRplot BerkowitzTest GMMTest HLTest")
signatures("rugarch", "DACTest mcsTest move generatefwd ftseq")


def smoothed_sigma(weight):
    variance = pd.Series(RETURNS**2).ewm(alpha=weight).mean().shift(fill_value=0.2)
    return np.sqrt(variance.to_numpy() + 0.01)


SIGMA = smoothed_sigma(0.06)
SHOCKS = RETURNS / SIGMA
QUANTILES = {0.01: -2.33, 0.05: -1.64, 0.1: -1.28}
STRETCHES = {"all": slice(None), "middle": slice(500, 1000), "year": slice(1400, 1650)}


def shown(r, result):
    return {"result": result, "text": r.printed(result)}


def with_hits(days, length=250):
    """Returns and a value at risk that they exceed on just these days."""
    actual = np.zeros(length)
    actual[list(days)] = -2 - 0.1 * np.arange(len(days))
    return actual, np.full(length, -1.0)


HITS = {
    "apart": (10, 70, 75, 200),
    "first": (0, 30, 31, 90, 220),
    "last": (40, 41, 42, 100, 249),
    "both": (0, 17, 120, 249),
    "two": (30, 130),
    "two_at_an_end": (0, 100),
    "one": (100,),
}


@case("rugarch", alpha=list(QUANTILES), stretch=STRETCHES)
def coverage(r, alpha, stretch):
    bound = QUANTILES[alpha] * SIGMA[stretch]
    return shown(r, r.VaRTest(alpha, RETURNS[stretch], bound, conf_level=1 - alpha))


@case("rugarch", days=HITS)
def coverage_of_few_hits(r, days):
    return shown(r, r.VaRTest(0.02, *with_hits(days)))


@case("rugarch")
def coverage_on_dates(r):
    return r.VaRTest(actual=DATED, VaR=pd.Series(-1.64 * SIGMA, DATED.index))


@case("rugarch", tolerance=NUMERICAL, alpha=list(QUANTILES), stretch=STRETCHES)
def durations(r, alpha, stretch):
    return r.VaRDurTest(alpha, RETURNS[stretch], QUANTILES[alpha] * SIGMA[stretch], 0.9)


@case("rugarch", tolerance=NUMERICAL, days=HITS | {"none": (), "even": range(5, 250, 20)})
def durations_of_few_hits(r, days):
    return r.VaRDurTest(0.02, *with_hits(days))


@case("rugarch", stretch=STRETCHES, boot=[False, True], depth=[2.06, 2.4])
def shortfall(r, stretch, boot, depth):
    r.set_seed(3)
    sigma = SIGMA[stretch]
    test = r.ESTest(0.05, RETURNS[stretch], -depth * sigma, -1.64 * sigma, 0.9, boot, 200)
    return shown(r, test) | {"next draw": r.runif(1)}


@case("rugarch", days={name: HITS[name] for name in ("one", "two", "apart")})
def shortfall_of_few_hits(r, days):
    r.set_seed(4)
    actual, bound = with_hits(days)
    return shown(r, r.ESTest(0.02, actual, 2.03 * bound, bound, boot=True))


@case("rugarch", scale=[1, 0.01])
def loss(r, scale):
    actual = scale * RETURNS[:300]
    return [r.VaRloss(0.05, actual, -1.64 * scale * SIGMA[:300]), r.VaRloss(0.01, actual, -0.005)]


@case("rugarch", lags=[1, 3], stretch=STRETCHES)
def berkowitz(r, lags, stretch):
    return shown(r, r.BerkowitzTest(np.tanh(SHOCKS[stretch] / 4) * 4.3, lags, significance=0.1))


@case("rugarch", tolerance=FIT, alpha=[0.01, 0.05, 0.25], stretch=STRETCHES)
def berkowitz_tail(r, alpha, stretch):
    return shown(r, r.BerkowitzTest(r.nudged(SHOCKS[stretch]), tail_test=True, alpha=alpha))


@case("rugarch", test=["PT", "AG"], skill=[0, 0.1])
def direction(r, test, skill):
    forecast = np.round(RETURNS[:799] + skill * RETURNS[1:800], 2)
    return shown(r, r.DACTest(forecast, RETURNS[1:800], test, conf_level=0.9))


@case(
    "rugarch",
    lags=[1, 4],
    moments={
        "normal": {},
        "fat": {"skew": -0.3, "kurt": 5.5, "conf_level": 0.99},
        "varying": {"skew": -SIGMA, "kurt": 4 + SIGMA},
    },
)
def moment_conditions(r, lags, moments):
    return shown(r, r.GMMTest(SHOCKS, lags, **moments))


@case("rugarch", lags=[2, 4, 9], stretch=STRETCHES)
def hong_li(r, lags, stretch):
    return shown(r, r.HLTest(pdist("std", SHOCKS[stretch], shape=5), lags))


@case("rugarch")
def hong_li_of_one_lag(r):
    test = r.HLTest(pdist("std", SHOCKS, shape=5), 1)
    return [test.statistic, r.printed(test)]


@case(
    "rugarch",
    weights={"two": (0.05, 0.5), "seven": (0.2, 0.005, 0.03, 0.06, 0.1, 0.5, 0.9)},
    boot=["stationary", "block"],
    nblock=[1, 7],
    alpha=[0.001, 0.2],
)
def confidence_set(r, weights, boot, nblock, alpha):
    losses = np.column_stack([(RETURNS**2 - smoothed_sigma(w) ** 2)[:600] ** 2 for w in weights])
    r.set_seed(5)
    return shown(r, r.mcsTest(losses, alpha, 150, nblock, boot)) | {"next draw": r.runif(1)}


def clock_text(times):
    return list(times.strftime("%Y-%m-%d %H:%M:%S"))


CLOCK_TEXT = "format(%s, '%%Y-%%m-%%d %%H:%%M:%%S')"
STEPS = ["days", "2 days", "DSTday", "week", "month", "quarter", "years", "18 hours", "-1 day", 1e5]


@case("rugarch", by=STEPS, zone={"UTC": "UTC", "New_York": "America/New_York"})
def times_ahead(r, by, zone):
    ahead = r.twin(
        lambda start, zone, by: clock_text(generatefwd(pd.Timestamp(start, tz=zone), 40, by)),
        "function(start, zone, by)" + CLOCK_TEXT % "generatefwd(as.POSIXct(start, zone), 40, by)",
    )
    return ahead("2024-01-31 16:00:00", zone, by)


@case("rugarch", by=["days", "months", 3])
def days_ahead(r, by):
    ahead = r.twin(
        lambda start, by: clock_text(generatefwd(datetime.date.fromisoformat(start), 12, by)),
        "function(start, by)" + CLOCK_TEXT % "generatefwd(as.Date(start), 12, by)",
    )
    return ahead("2023-12-29", by)


@case("rugarch")
def numbers_ahead(r):
    return [r.generatefwd(10, 4, 0.5), r.move([1, 3, 5, 8]), r.move([1, 2, 4, 8, 9], 2)]


@case("rugarch", by=[0, 1, 3], length=[9, 12])
def moved_dates(r, by, length):
    moved = r.twin(
        lambda days, by: clock_text(move(pd.to_datetime(days), by)),
        "function(days, by)" + CLOCK_TEXT % "move(as.POSIXct(days), by)",
    )
    return moved(clock_text(DATED.index[:length]), by)


@case("rugarch", by=["mins", "15 mins", 1800, 18000], weekdays_only=[True, False])
def trading_times(r, by, weekdays_only):
    times = r.twin(
        lambda *arguments: clock_text(ftseq(*arguments)),
        "function(start, ...)" + CLOCK_TEXT % "ftseq(as.POSIXct(start), ...)",
    )
    hours = list(pd.date_range("09:30", "16:00", freq="5min").strftime("%H:%M:%S"))
    return times("2001-01-05 14:00:00", 60, by, hours, weekdays_only)
