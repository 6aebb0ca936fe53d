"""Compile every kernel now, so that no first use has to: `python -m pyrugarch.precompile`."""

import argparse
import contextlib
import io
import sys
import warnings
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any, get_args

import numpy as np
import pandas as pd

import pyrugarch as r
from pyrugarch._engine.distributions import DISTRIBUTIONS
from pyrugarch._numerics.random import rbeta
from pyrugarch._optimize.nloptr import has_nlopt
from pyrugarch._rlang.printing import printable
from pyrugarch._support.choices import (
    CondDist,
    DCCModelName,
    JointDistribution,
    SolverName,
    SpecCondDist,
)
from pyrugarch._support.jit.cache import SHIPPED, folders
from pyrugarch._support.jit.loading import LOADED, stored
from pyrugarch._support.jit.processors import instruction_sets
from pyrugarch._univariate.models.registry import MODELS

Job = tuple[str, Callable[[], object]]

_FLAT = {"armaOrder": (0, 0)}


def _returns() -> "pd.Series[float]":
    """On times of day, which mcsGARCH needs and the others accept."""
    days, hours = pd.bdate_range("2024-01-01", periods=30), pd.to_timedelta(range(8, 18), unit="h")
    times = pd.DatetimeIndex([day + hour for day in days for hour in hours])
    return r.data("dem2gbp").iloc[: len(times), 0].set_axis(times)


def _use_model(model: str) -> None:
    x, kind = _returns(), MODELS[model]
    daily = pd.Series(0.2, pd.bdate_range("2024-01-01", periods=40))
    measure = daily if kind.is_intraday else 0.02 + x**2
    own: Any = {kind.measure_argument: measure} if kind.measure_argument else {}
    # Submodels share their kernels, and the last will do for all.
    name: dict[str, Any] = {"model": model, "submodel": (None, *kind.submodels)[-1]}
    for order in ((1, 2), (1, 1)):
        spec = r.ugarchspec(name | {"garchOrder": order}, _FLAT)
        fit: Any = r.ugarchfit(spec, x, solver="hybrid", **own)
    repr(fit)
    r.ugarchsim(fit, 2, startMethod="sample", **(own if kind.is_intraday else {}))


def _use_distribution(name: Any) -> None:
    form: Any = {"skew": 0.5, "shape": 9.0}
    r.qdist(name, r.pdist(name, 0.1, **form), **form)
    r.fitdist(name, r.rdist(name, 100, **form))
    r.ugarchfit(r.ugarchspec(None, _FLAT, name), _returns())


def _use_means_and_solvers() -> None:
    for mean in ({"archm": True}, {"arfima": True}, {"armaOrder": (1, 1)}):
        fit: Any = r.ugarchfit(r.ugarchspec(None, mean), _returns(), solver="hybrid")
        r.ugarchsim(fit, 2)
    r.ugarchfit(r.ugarchspec({"model": "eGARCH"}, {"archm": True, "archpow": 2}), _returns())
    for solver in get_args(SolverName):
        if solver != "nloptr" or has_nlopt():
            r.ugarchfit(r.ugarchspec(None, _FLAT), _returns(), solver=solver)


def _use_fgarch() -> None:
    x = _returns()
    for name in get_args(CondDist):
        fit = r.garchFit("~ arma(1, 1) + aparch(1, 1)", x, cond_dist=name, skew=0.5)
    r.predict(fit)
    r.summary(fit)
    r.garchFit(data=x, algorithm="lbfgsb+nm")
    for name in get_args(SpecCondDist):
        r.garchSim(r.garchSpec(cond_dist=name))
    for estimate in (r.gedFit, r.sgedFit, r.snormFit, r.stdFit, r.sstdFit):
        estimate(x)


def _use_tseries() -> None:
    x = _returns()
    for grad in ("analytical", "numerical"):
        r.summary(r.garch(x, grad=grad))
    for method in ("Nelder-Mead", "BFGS", "L-BFGS-B"):
        r.arma(x, method=method)


def _use_refits_and_backtests() -> None:
    x = _returns()
    mean_fit: Any = r.arfimafit(r.arfimaspec({"arfima": True}), x, solver="hybrid")
    repr(mean_fit)
    r.arfimasim(mean_fit, 2, startMethod="sample")
    fit: Any = r.ugarchfit(r.ugarchspec(None, _FLAT), x)
    for sampling in ("raw", "kernel", "spd"):
        r.ugarchboot(fit, sampling=sampling, n_ahead=2, n_bootpred=2)
    r.garch_stationarity(r.ugarchfit(r.ugarchspec({"garchOrder": (2, 2)}, _FLAT), x))
    r.VaRDurTest(0.05, x, fit.quantile(0.05))
    r.HLTest(fit.pit())
    for tail_test in (False, True):
        r.BerkowitzTest(x, tail_test=tail_test)
    r.mcsTest(np.column_stack([x, x**2]), 0.05)


def _use_several_series() -> None:
    pair = 100 * r.data("EuStockMarkets").iloc[:300, :2].pct_change().dropna()
    margins = r.multispec([r.ugarchspec(None, _FLAT)] * 2)
    for name, model in zip(get_args(JointDistribution), get_args(DCCModelName)[::-1], strict=True):
        fit: Any = r.dccfit(r.dccspec(margins, model=model, distribution=name), pair)
        r.dccforecast(fit, 2)
        r.dccsim(fit, 2).rcov()
    r.varxfit(pair, 1, robust=True)
    for method in ("BFGS", "Nelder-Mead", "CG", "L-BFGS-B", "SANN"):
        r.forecastBEKK(r.BEKK(pair, method=method, maxit=5))
    r.simulateBEKK(2, 10)


def _use_random_numbers() -> None:
    r.rnorm(2), r.runif(2), r.rexp(2), r.rgamma(2, 1), r.rchisq(2, 1), r.rt(2, 3)
    for replace in (False, True):
        r.sample(5, replace=replace)
        for size in (5, 300):
            r.sample(size, replace=replace, prob=np.arange(1, size + 1))
    rbeta(2, 1, 2)


def jobs() -> Iterator[Job]:
    yield from ((name, partial(_use_model, name)) for name in MODELS)
    yield from ((name, partial(_use_distribution, name)) for name in DISTRIBUTIONS)
    yield "means and solvers", _use_means_and_solvers
    yield "refits and backtests", _use_refits_and_backtests
    yield "DCC and BEKK", _use_several_series
    yield "fGarch", _use_fgarch
    yield "tseries", _use_tseries
    yield "random numbers", _use_random_numbers


def main(arguments: Sequence[str] = ()) -> None:
    parser = argparse.ArgumentParser(prog="python -m pyrugarch.precompile", description=__doc__)
    parser.add_argument(
        "--all-processors", action="store_true", help="also for older and newer ones than this"
    )
    for_all = parser.parse_args(arguments).all_processors
    r.set_seed(1)
    for name, job in jobs():
        print(name, flush=True)
        with warnings.catch_warnings(), contextlib.redirect_stdout(io.StringIO()):
            warnings.simplefilter("ignore")
            job()
    for instructions in instruction_sets() if for_all else ():
        print(instructions, flush=True)
        for request in LOADED:
            stored(request, instructions)
    filled = [str(folder) for folder in (SHIPPED, *folders()) if folder.is_dir()]
    if not filled:
        raise SystemExit("Nothing was saved. Set PYRUGARCH_KERNELS to a writable folder.")
    print(printable(f"Everything is compiled, in {' and '.join(filled)}."))


if __name__ == "__main__":
    main(sys.argv[1:])
