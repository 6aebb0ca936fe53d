"""`garchSpec`: a model with known parameters, to simulate from."""

from collections.abc import Mapping
from typing import Any, TypedDict, get_args

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from pyrugarch._numerics.random import rnorm, set_seed, stream
from pyrugarch._rlang.arguments import (
    as_count,
    as_number,
    as_positive,
    choose,
    is_absent,
    match_options,
    r_function,
)
from pyrugarch._rlang.lists import RList
from pyrugarch._support.choices import OneOf, SpecCondDist
from pyrugarch._support.inputs import read_table
from pyrugarch._support.inputs.labels import with_columns
from pyrugarch._support.typing import Floats
from pyrugarch.errors import ArgumentError, StationarityWarning, warn
from pyrugarch.fgarch.calls import recording_call, updatable
from pyrugarch.fgarch.model.innovations import MOST_DRAWS, SKEW_RANGES, InnovationDistribution
from pyrugarch.fgarch.results.spec import PRESAMPLE_COLUMNS, fGARCHSPEC

_DISTRIBUTIONS = get_args(SpecCondDist)
_DEFAULT_SHAPES = {"ged": 2, "sged": 2, "std": 4, "sstd": 4}


class SpecModel(TypedDict, total=False):
    """The keys of `garchSpec`'s `model`."""

    omega: float
    alpha: ArrayLike
    gamma: ArrayLike
    beta: ArrayLike
    mu: float
    ar: ArrayLike
    ma: ArrayLike
    delta: float
    skew: float
    shape: float


@updatable
@r_function
@recording_call
def garchSpec(
    model: SpecModel | Mapping[str, Any] | None = RList(),
    presample: ArrayLike | None = None,
    cond_dist: OneOf[SpecCondDist] = _DISTRIBUTIONS,
    rseed: float | None = None,
) -> fGARCHSPEC:
    """Specify an ARMA-APARCH model with known parameters, for `garchSim`.

    The equations are those of `garchFit`.

    Parameters
    ----------
    model : dict, optional
        The parameters that differ from the defaults.

        - `omega`, `alpha` and `beta` are 1e-6, 0.1 and 0.8, so an ARCH model needs `beta=0`.
        - `mu`, `ar`, `ma` and `gamma` are 0, and `delta` is 2.
        - `skew` is 0.9, and `shape` is 2 for a GED and 4 for a t.

        `alpha`, `beta`, `gamma`, `ar` and `ma` may have a value for each lag.
    presample : array_like or int, optional
        The values before the path: a matrix with a row for each lag, the latest first, and the
        columns z (the shock), h (sigma to the power delta) and y (the series). By default z is
        drawn at random, and h and y are at their long-run levels; a number says how many such
        rows to make.
    cond_dist : {"norm", "ged", "std", "snorm", "sged", "sstd"}
        The distribution of the shocks, as in `garchFit`; the first is the default.
    rseed : int, optional
        A seed. It is set now, and again at each simulation, so that every path is the same.

    Returns
    -------
    fGARCHSPEC
        The model.

    References
    ----------
    {references: Ding1993}

    Examples
    --------
    {examples: import}
    >>> garchSpec(dict(alpha=[0.2, 0.1], beta=0)).formula
    '~arch(2)'
    """
    distribution = choose(cond_dist, _DISTRIBUTIONS, "cond_dist", prefix=True)
    given = _read_model(model, distribution)
    parameters = _completed(given)
    InnovationDistribution(distribution, given["skew"], given["shape"]).checked()
    if presample is None or np.ndim(presample) != 2:
        _warn_if_explosive(parameters)
    seed = None if is_absent(rseed) else as_number(rseed, "rseed")
    start = _presample(presample, parameters, seed)
    return fGARCHSPEC(
        {
            "call": None,
            "formula": _formula(given),
            "model": RList(parameters),
            "presample": pd.DataFrame(start, columns=PRESAMPLE_COLUMNS),
            "distribution": distribution,
            "rseed": seed or 0.0,
        }
    )


def _read_model(model: object, distribution: str) -> dict[str, Any]:
    defaults = dict.fromkeys(SpecModel.__annotations__) | {
        "omega": 1e-6,
        "alpha": 0.1,
        "beta": 0.8,
        "mu": 0.0,
        "delta": 2.0,
        "skew": 0.9 if distribution in SKEW_RANGES else None,
        "shape": _DEFAULT_SHAPES.get(distribution),
    }
    options = match_options(model, defaults, "model")
    for name in ("alpha", "gamma", "beta", "ar", "ma"):
        values = np.ravel(np.array([] if options[name] is None else options[name], dtype=object))
        options[name] = np.array([as_number(value, name) for value in values])
    for name in ("omega", "mu", "skew", "shape"):
        options[name] = None if options[name] is None else as_number(options[name], name)
    return options | {"delta": as_positive(options["delta"], "delta")}


def _completed(given: dict[str, Any]) -> dict[str, Any]:
    """R writes an absent term as a zero."""
    p, leverages = len(given["alpha"]), len(given["gamma"])
    if leverages > p:
        raise ArgumentError(f"gamma has {leverages} values, but alpha has only {p}.")
    sizes = {"alpha": 1, "gamma": max(p, 1), "beta": 1, "ar": 1, "ma": 1}
    return given | {name: np.zeros(size) for name, size in sizes.items() if not len(given[name])}


def _warn_if_explosive(model: dict[str, Any]) -> None:
    total = model["alpha"].sum() + model["beta"].sum()
    if total >= 1:
        warn(
            f"alpha and beta sum to {total:g}, so there is no long-run variance to start from. "
            "Lower them (beta is 0.8 unless you set it), or give a presample matrix.",
            StationarityWarning,
        )


def _garch_order(model: dict[str, Any]) -> int:
    return len(model["beta"]) if model["beta"].sum() != 0 else 0


def _formula(model: dict[str, Any]) -> str:
    means = {name: len(model[name]) for name in ("ar", "ma") if len(model[name])}
    q = _garch_order(model)
    is_aparch = len(model["gamma"]) or model["delta"] != 2
    name = "aparch" if is_aparch else "garch" if q else "arch"
    variance = f"{name}({len(model['alpha'])}{f', {q}' if q else ''})"
    mean = f"{''.join(means)}({', '.join(map(str, means.values()))}) + " if means else ""
    return f"~{mean}{variance}"


def _presample(given: Any, model: dict[str, Any], seed: float | None) -> Floats:
    lags = max(_garch_order(model), *(len(model[name]) for name in ("ar", "ma", "alpha")))
    if np.ndim(given) == 2:
        matrix = _read_presample(given, lags)
        if seed is not None:
            set_seed(seed)
        return matrix
    what = "presample (a number of rows, or else a matrix)"
    rows = lags if given is None else as_count(given, what, least=lags, limit=MOST_DRAWS)
    with stream():
        if seed is not None:
            set_seed(seed)
        z = rnorm(rows)
    with np.errstate(all="ignore"):
        h = model["omega"] / (1 - model["alpha"].sum() - model["beta"].sum())
        y = model["mu"] / (1 - model["ar"].sum())
    return np.column_stack([z, np.full(rows, h), np.full(rows, y)])


def _read_presample(given: object, lags: int) -> Floats:
    table = read_table(given, "presample")
    matrix = with_columns(table, PRESAMPLE_COLUMNS, "presample", "the columns needed").values
    if matrix.shape[0] < lags or matrix.shape[1] < len(PRESAMPLE_COLUMNS):
        raise ArgumentError(
            f"presample needs the three columns z, h and y, and a row for each of the model's "
            f"{lags} lags; its shape is {matrix.shape}."
        )
    return matrix[:, : len(PRESAMPLE_COLUMNS)]
