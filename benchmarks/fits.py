"""Fits and simulations on the data of the published benchmark, dem2gbp."""

from benchmarks.peers import arch_fit, here_and_in_r, scivol_fit
from benchmarks.timing import best_times, figure, geometric_mean, milliseconds, print_table, ratio
from parity.examples import FORMS, MODELS, RETURNS, sample_for, variance_model

_CONSTANT = {"armaOrder": (0, 0)}
_NO_MEAN = _CONSTANT | {"include_mean": False}
_GARCH, _NORMAL, _STUDENT = ("GARCH", 1, 1), ("Normal",), ("StudentT",)

# rugarch's model, mean and distribution; arch's options; scivol's components.
_HEADLINE = {
    "GARCH(1,1), normal": (("sGARCH", _CONSTANT, "norm"), {}, [_GARCH, _NORMAL]),
    "ARMA(1,1)-GARCH(1,1)": (
        ("sGARCH", {"armaOrder": (1, 1)}, "norm"),
        None,
        [("ARMA", 1, 1), _GARCH, _NORMAL],
    ),
    "GJR, Student t": (
        ("gjrGARCH", _CONSTANT, "std"),
        {"o": 1, "dist": "t"},
        [("GJRGARCH", 1, 1), _STUDENT],
    ),
    "EGARCH, Student t": (
        ("eGARCH", _CONSTANT, "std"),
        {"vol": "EGARCH", "o": 1, "dist": "t"},
        [("EGARCH", 1, 1), _STUDENT],
    ),
}


def _rugarch_fit(model, mean, distribution):
    returns, own = sample_for(model, len(RETURNS))

    def arguments(r):
        spec = r.ugarchspec(variance_model(model), mean, distribution)
        return {"spec": spec, "data": returns if own else RETURNS, **own}

    return here_and_in_r("rugarch", "ugarchfit", arguments, lambda fit: fit.fit.robust_se_coef)


def headline(rounds):
    """`ugarchfit` with robust standard errors, beside rugarch, arch and scivol."""
    rows, ratios = [], []
    for title, ((model, mean, distribution), arch_options, components) in _HEADLINE.items():
        # scivol has no mean unless it is an ARMA, so it meets a fit of ours without one.
        like_scivol = _rugarch_fit(model, _NO_MEAN if mean is _CONSTANT else mean, distribution)
        runs = _rugarch_fit(model, mean, distribution) | {
            "arch": None if arch_options is None else arch_fit(RETURNS, **arch_options),
            "like scivol": like_scivol["ours"],
            "scivol": scivol_fit(RETURNS, *components),
        }
        times = best_times(runs, rounds)
        pairs = (("R", "ours"), ("arch", "ours"), ("scivol", "like scivol"))
        ratios.append([ratio(times[theirs], times[ours]) for theirs, ours in pairs])
        cells = {name: milliseconds(seconds) for name, seconds in times.items()}
        cells |= {"arch": "cannot"} if arch_options is None else {}
        rows.append([title, *cells.values(), *map(figure, ratios[-1])])
    means = [figure(geometric_mean(column)) for column in zip(*ratios, strict=True)]
    times = ["ours, ms", "rugarch", "arch", "ours, scivol's model", "scivol"]
    print_table(
        ["model", *times, "rugarch / ours", "arch / ours", "scivol / ours"],
        [*rows, ["geometric mean", *[""] * len(times), *means]],
    )


def _compare_with_r(heading, contests, rounds):
    def rows():
        for title, runs in contests:
            times = best_times(runs, rounds)
            speedup = ratio(times["R"], times["ours"])
            yield [title, *map(milliseconds, times.values()), figure(speedup)]

    print_table([heading, "ours, ms", "R", "R / ours"], rows())


def models(rounds):
    """`ugarchfit` of each variance model, with a constant mean and normal shocks."""
    contests = ((model, _rugarch_fit(model, _CONSTANT, "norm")) for model in MODELS)
    _compare_with_r("model", contests, rounds)


def distributions(rounds):
    """`ugarchfit` of sGARCH with a constant mean, under each distribution."""
    contests = ((name, _rugarch_fit("sGARCH", _CONSTANT, name)) for name in FORMS)
    _compare_with_r("distribution", contests, rounds)


def others(rounds):
    """GARCH(1,1) with normal shocks, through the other functions."""

    def simulation(r):
        fit = r.ugarchfit(r.ugarchspec(mean_model=_CONSTANT), RETURNS)
        return {"fit": fit, "n_sim": 1000, "m_sim": 1000}

    def paths(result):
        return result.simulation.sigmaSim, result.simulation.seriesSim

    fgarch = {"formula": "~ garch(1, 1)", "data": RETURNS, "trace": False}
    contests = {
        "ugarchsim, 1,000 paths of 1,000": here_and_in_r("rugarch", "ugarchsim", simulation, paths),
        "garchFit": here_and_in_r("fGarch", "garchFit", lambda r: fgarch, lambda g: g.fit.se_coef),
        "garch": here_and_in_r(
            "tseries", "garch", lambda r: {"x": RETURNS, "trace": False}, lambda g: g["vcov"]
        ),
    }
    _compare_with_r("function", contests.items(), rounds)
