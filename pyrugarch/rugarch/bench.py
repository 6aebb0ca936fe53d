"""`ugarchbench`: our fits beside the reference figures that rugarch collects.

The published figures are those of the Bollerslev-Ghysels benchmark, which rugarch takes from
http://www.stanford.edu/~clint/bench/index.htm. The commercial ones were recorded by Alexios
Galanos, rugarch's author, from a product that he does not name.
"""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple, get_args

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from pyrugarch._rlang.arguments import choose, r_function
from pyrugarch._rlang.printing import format_matrix, format_vector, r_round
from pyrugarch._support.choices import Benchmark, OneOf
from pyrugarch.datasets import data
from pyrugarch.rugarch.fit import ugarchfit
from pyrugarch.rugarch.results.fit import uGARCHfit
from pyrugarch.rugarch.spec import ugarchspec

_SUITES = get_args(Benchmark)
_SOURCES = ("rugarch", "benchmark")


class _Published(NamedTuple):
    model: str
    estimates: tuple[float, ...]
    errors: tuple[float, ...]
    row_names: tuple[str, ...]


class _Commercial(NamedTuple):
    model: str
    arma_order: int
    in_mean_power: int
    solver_control: Mapping[str, Any]
    estimates: tuple[float, ...]
    errors: tuple[float, ...]
    log_likelihood: float
    seconds: float


_PUBLISHED = (
    _Published(
        "sGARCH",
        estimates=(-0.00619041, 0.0107613, 0.153134, 0.805974),
        errors=(0.00846212, 0.00285271, 0.0265228, 0.0335527),
        row_names=("mu", "omega", "alpha", "beta"),
    ),
    _Published(
        "eGARCH",
        estimates=(-0.01167873487, -0.12633933747, -0.03845788444, 0.91265373928, 0.33305592776),
        errors=(0.00886, 0.0285, 0.0192, 0.0168, 0.0406),
        # R's labels, though beta comes before gamma.
        row_names=("mu", "omega", "alpha", "gamma", "beta"),
    ),
)

_STRICT = {"rho": 1, "delta": 1e-9, "outer_iter": 100, "inner_iter": 650, "tol": 1e-9}
_USUAL = {"tol": 1e-8}
_COMMERCIAL = (
    _Commercial(
        "sGARCH", arma_order=2, in_mean_power=0, solver_control=_STRICT,
        estimates=(0.000373, 0.418913, 0.519832, -0.36989, -0.58781,
                   2.8405e-06, 0.044669, 0.949917, 6.727497),
        errors=(0.00015827, 0.078308, 0.074981, 0.073396, 0.070594,
                1.0829e-06, 0.0072783, 0.0087306, 0.65459),
        log_likelihood=14004.118, seconds=2.877,
    ),
    _Commercial(
        "sGARCH", arma_order=2, in_mean_power=2, solver_control=_STRICT,
        estimates=(0.000608, 0.42019, 0.520847, -0.371267, -0.588981, -0.698302,
                   2.8905e-06, 0.044969, 0.949498, 6.72438),
        errors=(0.00026683, 0.077325, 0.074642, 0.072494, 0.070277, 0.65505,
                1.0995e-06, 0.0073556, 0.0088467, 0.6534),
        log_likelihood=14004.667, seconds=4.016,
    ),
    _Commercial(
        "sGARCH", arma_order=2, in_mean_power=1, solver_control=_STRICT,
        estimates=(0.000966, 0.41983, 0.520097, -0.370886, -0.588035, -0.033642,
                   2.9003e-06, 0.045041, 0.949407, 6.721048),
        errors=(0.00065137, 0.077789, 0.074867, 0.072935, 0.07049, 0.035944,
                1.1066e-06, 0.0073928, 0.0089013, 0.65312),
        log_likelihood=14004.571, seconds=3.728,
    ),
    _Commercial(
        "apARCH", arma_order=1, in_mean_power=0, solver_control=_USUAL,
        estimates=(0.000175, -0.585745, 0.6407,
                   6.42972e-05, 0.051403, 0.952363, 0.292031, 1.224256, 7.118846),
        errors=(0.00024266, 0.073315, 0.068083,
                3.7743e-05, 0.0075942, 0.0081283, 0.077745, 0.1373, 0.72147),
        log_likelihood=14011.7, seconds=4.185,
    ),
    _Commercial(
        "gjrGARCH", arma_order=1, in_mean_power=0, solver_control=_USUAL,
        estimates=(0.000228, -0.585394, 0.639836,
                   3.6631e-06, 0.03235, 0.945559, 0.030108, 6.925304),
        errors=(0.00023834, 0.07242, 0.067309,
                1.3806e-06, 0.0061025, 0.010113, 0.012071, 0.67969),
        log_likelihood=14002.0, seconds=2.324,
    ),
)  # fmt: skip


@r_function
def ugarchbench(benchmark: OneOf[Benchmark] = _SUITES) -> str | Sequence[str]:
    """Fit a suite of models, and print the results beside reference figures.

    The figures labelled "rugarch" are computed here.

    Parameters
    ----------
    benchmark : {"commercial", "published"}
        The suite.

        - "commercial", the default, compares five Student t models of the stock AA with a
          commercial product, whose timings are from another computer. It needs
          `data("dji30ret")`, which may have to be downloaded.
        - "published" compares GARCH and EGARCH on Bollerslev and Ghysels's DEM/GBP returns. Its
          log relative error counts the digits that agree. As in R, the labels of EGARCH's gamma
          and beta are swapped in that table.

    Returns
    -------
    str
        `benchmark` itself, as in R.

    References
    ----------
    {references: BollerslevGhysels1996}

    Examples
    --------
    {examples: import}
    >>> _ = ugarchbench("published")  # doctest: +ELLIPSIS
    <BLANKLINE>
    Bollerslev-Ghysels Benchmark 1/2: mu-ARMA(0,0)-sGARCH(1,1)-norm
    ...
    """
    if choose(benchmark, _SUITES, "benchmark") == "published":
        # These are the returns of rugarch's dmbp.
        returns = data("dem2gbp")["DEM2GBP"]
        for number, published in enumerate(_PUBLISHED, 1):
            print(_published_report(published, number, returns))
    else:
        returns = data("dji30ret")["AA"]
        print("\n...calculating rugarch models...please wait...")
        for number, commercial in enumerate(_COMMERCIAL, 1):
            print(_commercial_report(commercial, number, returns))
    return benchmark


def _published_report(reference: _Published, number: int, returns: "pd.Series[float]") -> str:
    spec = ugarchspec({"model": reference.model}, {"armaOrder": (0, 0)})
    fit = ugarchfit(spec, returns)
    digits = [
        _log_relative_error(fit.coef(), reference.estimates),
        _log_relative_error(fit["fit"]["se.coef"], reference.errors),
    ]
    accuracy = format_matrix(np.transpose(digits), reference.row_names, ["coef", "st.error"], 4)
    return _report(
        f"Bollerslev-Ghysels Benchmark {number}/{len(_PUBLISHED)}: "
        f"mu-ARMA(0,0)-{reference.model}(1,1)-norm",
        _comparisons(fit, reference, digits=7) | {"Log Relative Error Test": accuracy},
    )


def _commercial_report(reference: _Commercial, number: int, returns: "pd.Series[float]") -> str:
    order, power = reference.arma_order, reference.in_mean_power
    mean = {"armaOrder": (order, order), "archm": power > 0, "archpow": power or 1}
    spec = ugarchspec({"model": reference.model}, mean, "std")
    # A model's first fit compiles it, which is no part of its timing.
    ugarchfit(spec, returns, solver_control=reference.solver_control)
    fit = ugarchfit(spec, returns, solver_control=reference.solver_control)
    pairs = {
        "LogLikelihood": [fit.likelihood(), reference.log_likelihood],
        "Timings": [r_round(fit["fit"]["timer"], 3), reference.seconds],
    }
    in_mean = f"inmean({power})-" if power else ""
    return _report(
        f"Benchmark Test {number}/{len(_COMMERCIAL)}: "
        f"mu-ARMA({order},{order})-{in_mean}{reference.model}(1,1)-std",
        _comparisons(fit, reference, digits=4)
        | {heading: format_vector(pair, _SOURCES, 4) for heading, pair in pairs.items()},
    )


def _log_relative_error(ours: ArrayLike, theirs: ArrayLike) -> Any:
    return -np.log10(np.abs(np.asarray(ours) / np.asarray(theirs) - 1))


def _comparisons(
    fit: uGARCHfit, reference: _Published | _Commercial, digits: int
) -> dict[str, str]:
    estimates = fit.coef()
    pairs = {
        "parameters": [estimates.to_numpy(), reference.estimates],
        "standard errors": [fit["fit"]["se.coef"], reference.errors],
    }
    return {
        heading: format_matrix(rows, _SOURCES, estimates.index, digits)
        for heading, rows in pairs.items()
    }


def _report(title: str, tables: Mapping[str, str]) -> str:
    return f"\n{title}" + "".join(f"\n\n{heading}:\n{table}" for heading, table in tables.items())
