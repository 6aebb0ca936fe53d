"""DCC on many series, and BEKK."""

import tempfile
import time
from pathlib import Path

import numpy as np

import pyrugarch
from benchmarks.peers import here_and_in_r
from benchmarks.processes import in_new_process
from benchmarks.timing import best_times, figure, print_table, ratio

_FLAT = {"armaOrder": (0, 0)}
_SERIES, _DAYS = 100, 2500
_WIDE_FIT = """
import sys, time
import numpy as np
from pyrugarch import dccfit, dccspec, multispec, rcov, ugarchspec
returns, margin = np.load(sys.argv[1]), ugarchspec(mean_model=dict(armaOrder=(0, 0)))
dccfit(dccspec(multispec([margin] * 2)), returns[:, :2])
began, used = time.perf_counter(), time.process_time()
fit = dccfit(dccspec(multispec([margin] * returns.shape[1])), returns)
rcov(fit), fit.mfit.stdresid
seconds = time.perf_counter() - began
with open("/proc/self/status") as status:
    peak = next(line.split()[1] for line in status if line.startswith("VmHWM"))
print(seconds, time.process_time() - used, peak, *fit.coef("dcc"))
"""


def _dcc_fit(returns):
    def arguments(r):
        margins = r.multispec([r.ugarchspec(mean_model=_FLAT)] * returns.shape[1])
        return {"spec": r.dccspec(margins), "data": returns}

    return here_and_in_r("rmgarch", "dccfit", arguments, lambda fit: fit.mfit.stdresid)


def _once(run):
    if run is None:
        return None
    from parity.harness.r_side import RSide

    began = time.perf_counter()
    RSide().output(run)  # R's BEKK prints as it goes.
    return time.perf_counter() - began


def dcc(rounds):
    """`dccfit` with standard errors, and `BEKK`. R runs once: on 30 series it takes minutes."""
    markets = 100 * np.log(pyrugarch.data("EuStockMarkets")).diff().dropna().to_numpy()
    contests = {
        "DCC, 4 indices of 1,859 days": _dcc_fit(markets),
        "DCC, 30 stocks of 5,521 days": _dcc_fit(pyrugarch.data("dji30ret").to_numpy()),
        "BEKK, 2 indices": here_and_in_r("mgarchBEKK", "BEKK", lambda _: {"eps": markets[:, :2]}),
    }

    def rows():
        for title, runs in contests.items():
            ours, theirs = best_times({"ours": runs["ours"]}, rounds)["ours"], _once(runs["R"])
            yield [title, *map(figure, (ours, theirs, ratio(theirs, ours)))]

    print_table(["fit", "ours, s", "R, s", "R / ours"], rows())


def wide(rounds):
    """`dccfit` with standard errors on simulated series, in a new process. Memory needs Linux."""
    pars = {"mu": 0.03, "omega": 0.02, "alpha1": 0.07, "beta1": 0.91}
    margins = [pyrugarch.ugarchspec(mean_model=_FLAT, fixed_pars=pars)] * _SERIES
    spec = pyrugarch.dccspec(
        pyrugarch.multispec(margins), fixed_pars={"dcca1": 0.01, "dccb1": 0.97}
    )
    Qbar = 0.3 + 0.7 * np.eye(_SERIES)
    returns = pyrugarch.dccsim(spec, _DAYS, preQ=Qbar, Qbar=Qbar, rseed=1).fitted().to_numpy()
    with tempfile.TemporaryDirectory() as folder:
        np.save(path := Path(folder, "returns.npy"), returns)
        runs = [
            tuple(map(float, in_new_process(_WIDE_FIT, path)[1].stdout.split()))
            for _ in range(rounds)
        ]
    seconds, busy, kilobytes, a, b = min(runs)
    headings = [
        "series",
        "days",
        "seconds",
        "CPU seconds",
        "the whole process, MB",
        "a (0.01)",
        "b (0.97)",
    ]
    print_table(
        headings, [list(map(figure, (_SERIES, _DAYS, seconds, busy, kilobytes * 1024 / 1e6, a, b)))]
    )
