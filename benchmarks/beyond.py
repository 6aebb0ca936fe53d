"""Measure what R lacks: the global solvers and the exact standard errors. Prints Markdown."""

import argparse
import time
import warnings

import numpy as np
import pandas as pd

from benchmarks.beyond_reference import best_of_random_starts, random_windows
from benchmarks.peers import here_and_in_r
from benchmarks.timing import best_times, figure, milliseconds, print_table
from parity.examples import variance_model
from pyrugarch import confint, garchFit, setfixed, ugarchfit, ugarchpath, ugarchroll, ugarchspec

_NEAR = 0.01
_FLAT = {"armaOrder": (0, 0)}
_OTHER_MODELS = {
    "sGARCH": "std",
    "gjrGARCH": "norm",
    "apARCH": "norm",
    "eGARCH": "norm",
}
_TRUTH = {"mu": 3e-4, "omega": 2e-6, "alpha1": 0.08, "beta1": 0.9}


def _timed(function, *args, **kwargs):
    began = time.process_time()
    return function(*args, **kwargs), time.process_time() - began


def _percent(marks):
    return f"{100 * np.mean(marks):.1f}%"


def _search_row(title, spec, windows, options):
    """Both solvers against the best of 200 random starts."""
    windows, rows = list(windows), []
    ugarchfit(spec, windows[0], solver="global")  # Loads or compiles what it needs.
    for x in windows:
        fits, times = zip(
            *(_timed(ugarchfit, spec, x, solver=name) for name in ("solnp", "global")), strict=True
        )
        values = [fit.fit.get("LLH", -np.inf) for fit in fits]
        rows.append([best_of_random_starts(spec, x, 200, options.cache), *values, *times])
    best, usual, ours, usual_time, our_time = np.transpose(rows)
    shares = (usual >= best - _NEAR, ours >= best - _NEAR, ours > best + _NEAR, ours < usual - 1e-9)
    costs = milliseconds(our_time.mean()), figure(our_time.sum() / usual_time.sum())
    return [title, str(len(windows)), *map(_percent, shares), *costs]


def _print_search(rows):
    shares = ["solnp within 0.01", "global within 0.01", "global above", "global below solnp"]
    print_table(["model", "windows", *shares, "global, ms", "global / solnp"], rows)


def search(table, options):
    """The default model on windows of --days (250 and 500), against 200 random starts of SLSQP."""
    windows = random_windows(table, options.count or 200, options.days, options.seed)
    _print_search([_search_row("ARMA(1,1)-GARCH(1,1)", ugarchspec(), windows, options)])


def search_models(table, options):
    """The same for other models, with a constant mean, on windows of 1,000 days."""
    _print_search(
        _search_row(
            f"{model}, {distribution}",
            ugarchspec({"model": model}, _FLAT, distribution),
            random_windows(table, options.count or 20, (1000,), options.seed),
            options,
        )
        for model, distribution in _OTHER_MODELS.items()
    )


def search_time(table, options):
    """The default model on the first column's last days: both of our solvers, and R's default."""

    def row(length):
        x = table.iloc[-length:, 0].to_numpy()
        runs = here_and_in_r(
            "rugarch", "ugarchfit", lambda r: {"spec": r.ugarchspec(), "data": x}, lambda f: f.fit
        )
        times = best_times(runs | {"global": lambda: ugarchfit(ugarchspec(), x, 0, "global")}, 3)
        return [str(length), *(milliseconds(times[name]) for name in ("ours", "global", "R"))]

    print_table(["days", "solnp, ms", "global", "R"], map(row, (250, 1000, 2500)))


def rolling(table, options):
    """AR(1)-GARCH(1,1) on the first column's last rolling windows of 256 days, and its 1% VaR."""
    count, spec = options.count or 250, ugarchspec(mean_model={"armaOrder": (1, 0)})
    x, values, risks, seconds = table.iloc[-256 - count :, 0], {}, {}, {}
    for solver in ("hybrid", "global", "genetic", "annealing"):
        control = {"rseed": options.seed} if solver in ("genetic", "annealing") else {}
        ugarchfit(spec, x[:256], solver=solver)
        # As in R, a moving window holds one more than window_size.
        moving = {"refit_every": 1, "refit_window": "moving", "window_size": 255}
        roll, seconds[solver] = _timed(
            ugarchroll, spec, x, n_start=256, solver=solver, solver_control=control, **moving
        )
        values[solver], risks[solver] = roll.model.loglik, roll.quantile(0.01).iloc[:, 0]
    best = np.max(list(values.values()), axis=0)

    def row(solver):
        short, moved = best - values[solver], (risks[solver] / risks["global"] - 1).abs()
        exceptions = (x.iloc[256:] < risks[solver]).sum()
        figures = f"{short.max():.2f}", milliseconds(seconds[solver] / count), f"{moved.max():.1%}"
        return [solver, _percent(short <= _NEAR), *figures, str(exceptions)]

    headings = ["within 0.01 of the best", "worst shortfall", "ms a window"]
    print_table(["solver", *headings, "most that VaR differs", "exceptions"], map(row, values))


def units(table, options):
    """The worst relative gap between errors in decimals and percent, at the same optimum."""
    x = table.iloc[-2500:, 0].to_numpy()

    def gaps(fits, exact):
        decimal, percent = (np.diag(fit.vcov(robust=True, exact=exact)) ** 0.5 for fit in fits)
        free_of_units = ~fits[0].coef().index.isin(["mu", "omega"])
        # An estimate on a bound has no exact error.
        return f"{pd.Series(np.abs(decimal / percent - 1)[free_of_units]).max():.1e}"

    def rows():
        for model in ("sGARCH", "gjrGARCH", "eGARCH", "apARCH", "csGARCH"):
            spec = ugarchspec(variance_model(model), _FLAT, "std")
            fits = [ugarchfit(spec, unit * x, solver="global") for unit in (1, 100)]
            yield [model, gaps(fits, exact=False), gaps(fits, exact=True)]
        fits = [
            garchFit("~garch(1,1)", unit * x, cond_dist="QMLE", trace=False) for unit in (1, 100)
        ]
        yield ["garchFit, QMLE", gaps(fits, exact=False), gaps(fits, exact=True)]

    print_table(["model", "R's robust errors", "exact"], rows())


def coverage(table, options):
    """How often a 95% interval holds the truth: normal GARCH(1,1), 2,500 days, in decimals."""
    spec, truth = ugarchspec(mean_model=_FLAT), pd.Series(_TRUTH)
    paths = ugarchpath(setfixed(spec, _TRUTH), 2500, 500, options.count or 1000, rseed=options.seed)
    fits = [ugarchfit(spec, x) for x in paths.path.seriesSim.T]

    def row(robust, exact):
        limits = [confint(fit, robust=robust, exact=exact) for fit in fits if not fit.convergence()]
        low, high = np.transpose(limits)
        kind = f"{'exact' if exact else 'as in R'}{', robust' * robust}"
        return [kind, *(_percent((low[k] < v) & (v < high[k])) for k, v in enumerate(truth))]

    print_table(["errors", *truth.index], (row(r, e) for e in (False, True) for r in (False, True)))


SECTIONS = {
    each.__name__: each for each in (search, search_models, search_time, rolling, units, coverage)
}


def main():
    parser = argparse.ArgumentParser(prog="python -m benchmarks.beyond", description=__doc__)
    parser.add_argument("section", choices=SECTIONS)
    parser.add_argument("--data", help="a CSV of dates and then returns in decimals")
    parser.add_argument("--count", type=int, help="of windows or paths")
    parser.add_argument("--days", type=int, nargs="+", default=(250, 500), help="for search")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--cache", help="a folder that keeps the random starts' results")
    options = parser.parse_args()
    if not options.data and options.section != "coverage":
        parser.error(f"{options.section} needs --data")
    table = options.data and pd.read_csv(options.data, index_col=0, parse_dates=True)
    warnings.simplefilter("ignore")
    print(SECTIONS[options.section].__doc__)
    SECTIONS[options.section](table, options)


if __name__ == "__main__":
    main()
