"""Many fits at once, on daily returns of the S&P 500 in decimals."""

import time

from benchmarks.peers import here_and_in_r
from benchmarks.processes import in_new_process
from benchmarks.timing import best_times, figure, print_table, ratio
from pyrugarch import data, ugarchroll, ugarchspec

_WINDOW = 1000
_DAILY = {"n_start": _WINDOW, "refit_every": 1, "refit_window": "moving"}
_MODELS = {
    "ARMA(1,1)-GARCH(1,1), the default": {},
    "GARCH(1,1)": {"mean_model": {"armaOrder": (0, 0)}},
    "GJR, Student t": {
        "variance_model": {"model": "gjrGARCH"},
        "mean_model": {"armaOrder": (0, 0)},
        "distribution_model": "std",
    },
}
# The same windows or series over and over, so that ten times as many is ten times the work.
_SCALED = """
import sys, time
import numpy as np
from pyrugarch import data, multifit, multispec, ugarchroll, ugarchspec
def kilobytes(field):
    with open("/proc/self/status") as status:
        return int(next(line.split()[1] for line in status if line.startswith(field)))
returns, spec = data("sp500dge").to_numpy().ravel()[-1000:], ugarchspec()
def refits(n):
    ugarchroll(spec, np.resize(returns, 1000 + n), 1, n, None, 1, "moving")
def series(n):
    multifit(multispec([spec] * n), np.column_stack([np.roll(returns, 10 * i) for i in range(n)]))
run = globals()[sys.argv[1]]
run(2)
before, began = kilobytes("VmRSS"), time.perf_counter()
run(int(sys.argv[2]))
print(time.perf_counter() - began, kilobytes("VmHWM") - before)
"""
_SIZES = (("refits", 1000), ("refits", 10_000), ("series", 100), ("series", 1000))


def _returns(refits):
    return data("sp500dge").to_numpy().ravel()[-(_WINDOW + refits) :]


def roll(rounds):
    """`ugarchroll` with robust standard errors: 100 daily refits of a 1,000-day window."""

    def rows():
        for title, model in _MODELS.items():

            def arguments(r, model=model):
                return {"spec": r.ugarchspec(**model), "data": _returns(100), **_DAILY}

            times = best_times(here_and_in_r("rugarch", "ugarchroll", arguments), rounds)
            yield [title, *map(figure, times.values()), figure(ratio(times["R"], times["ours"]))]

    print_table(["model", "ours, s", "rugarch", "rugarch / ours"], rows())


def workers(rounds):
    """`ugarchroll` of the default model: 5,000 daily refits of a 1,000-day window."""
    spec, returns = ugarchspec(), _returns(5000)

    def seconds(cluster):
        began = time.perf_counter()
        ugarchroll(spec, returns, cluster=cluster, **_DAILY)
        return time.perf_counter() - began

    ugarchroll(spec, _returns(2), **_DAILY)
    pairs = [(seconds(1), seconds(2)) for _ in range(1 + rounds)]
    alone = min(one for one, _ in pairs)
    times = {
        "one": alone,
        "two, with the time to start the second": pairs[0][1],
        "two, started already": min(two for _, two in pairs[1:]),
    }
    rows = ([title, figure(each), figure(alone / each)] for title, each in times.items())
    print_table(["workers", "seconds", "speed-up"], rows)


def scaling(rounds):
    """`ugarchroll` and `multifit` of the default model, each in a new process. Needs Linux."""

    def rows():
        for work, count in _SIZES:
            runs = [
                map(float, in_new_process(_SCALED, work, str(count))[1].stdout.split())
                for _ in range(rounds)
            ]
            seconds, kilobytes = min(map(tuple, runs))
            figures = seconds, 1000 * seconds / count, kilobytes / 1000, kilobytes / count
            yield [f"{count:,} {work}", *map(figure, figures)]

    print_table(["work", "seconds", "ms each", "more memory, MB", "kB each"], rows())
