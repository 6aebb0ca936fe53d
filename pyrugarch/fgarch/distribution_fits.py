"""Maximum likelihood for independent draws from each of fGarch's five families."""

import math
from collections.abc import Callable, Mapping
from dataclasses import asdict
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from pyrugarch._numerics.objective import python_objective
from pyrugarch._optimize.nlm import STUCK, Nlm
from pyrugarch._optimize.nlminb import NlminbControl, nlminb, nlminb_trace
from pyrugarch._rlang.arguments import (
    as_count,
    as_flag,
    as_number,
    as_positive,
    match_options,
    r_function,
)
from pyrugarch._rlang.lenient_arguments import as_truncated_count
from pyrugarch._support.inputs import read_series
from pyrugarch._support.inputs.series import require_variation
from pyrugarch._support.typing import Floats
from pyrugarch.errors import ArgumentError, ConvergenceWarning, warn
from pyrugarch.fgarch.distribution_arguments import distribution_of, numbers, parameter_names
from pyrugarch.fgarch.model.solvers import nlminb_entries
from pyrugarch.fgarch.results.distribution_fit import DistributionFit

Control = Mapping[str, Any] | None


@r_function
def gedFit(x: ArrayLike, *, scale: ArrayLike = 1, control: Control = None) -> DistributionFit:
    """Fit the generalized error distribution to independent values, by maximum likelihood.

    Parameters
    ----------
    x : array_like
        The sample. The solver does best on values of about unit size, such as returns in
        percent.
    {fgarch: scale, control}

    Returns
    -------
    DistributionFit
        The solver's result. `par` has the estimates of `mean`, `sd` and `nu`, `objective` is
        the negative log-likelihood, and `convergence` is 0 after a success.

    Examples
    --------
    {examples: import}
    >>> set_seed(1)
    >>> gedFit(rged(500, nu=1.5)).par.drop("mean").round(1).to_dict()
    {'sd': 1.0, 'nu': 1.6}
    """
    return _by_nlminb("ged", x, [2.0], [0.0], scale, control)


@r_function
def sgedFit(x: ArrayLike, *, scale: ArrayLike = 1, control: Control = None) -> DistributionFit:
    """Fit the skewed generalized error distribution to independent values, by maximum likelihood.

    Parameters
    ----------
    x : array_like
        The sample. The solver does best on values of about unit size, such as returns in
        percent.
    {fgarch: scale, control}

    Returns
    -------
    DistributionFit
        The solver's result. `par` has the estimates of `mean`, `sd`, `nu` and `xi`, `objective`
        is the negative log-likelihood, and `convergence` is 0 after a success.

    Examples
    --------
    {examples: import}
    >>> set_seed(1)
    >>> sgedFit(rsged(500, nu=1.5, xi=0.9)).par.drop("mean").round(1).to_dict()
    {'sd': 1.0, 'nu': 1.6, 'xi': 0.9}
    """
    return _by_nlminb("sged", x, [2.0, 1.0], [0.0, 0.0], scale, control)


@r_function
def snormFit(x: ArrayLike, *, scale: ArrayLike = 1, control: Control = None) -> DistributionFit:
    """Fit the skewed normal distribution to independent values, by maximum likelihood.

    Parameters
    ----------
    x : array_like
        The sample. The solver does best on values of about unit size, such as returns in
        percent.
    {fgarch: scale, control}

    Returns
    -------
    DistributionFit
        The solver's result. `par` has the estimates of `mean`, `sd` and `xi`, `objective` is
        the negative log-likelihood, and `convergence` is 0 after a success.

    Examples
    --------
    {examples: import}
    >>> set_seed(1)
    >>> snormFit(rsnorm(500, xi=0.9)).par.drop("mean").round(1).to_dict()
    {'sd': 1.1, 'xi': 0.9}
    """
    return _by_nlminb("snorm", x, [1.0], [0.0], scale, control)


@r_function
def stdFit(x: ArrayLike, *, scale: ArrayLike = 1, control: Control = None) -> DistributionFit:
    """Fit the Student t distribution to independent values, by maximum likelihood.

    Parameters
    ----------
    x : array_like
        The sample. The solver does best on values of about unit size, such as returns in
        percent.
    {fgarch: scale, control}

    Returns
    -------
    DistributionFit
        The solver's result. `par` has the estimates of `mean`, `sd` and `nu`, `objective` is
        the negative log-likelihood, and `convergence` is 0 after a success.

    Examples
    --------
    {examples: import}
    >>> set_seed(1)
    >>> stdFit(rstd(500, nu=6)).par.drop("mean").round(1).to_dict()
    {'sd': 1.0, 'nu': 4.9}
    """
    return _by_nlminb("std", x, [4.0], [2.0], scale, control)


@r_function
def sstdFit(
    x: ArrayLike,
    *,
    hessian: bool = False,
    typsize: ArrayLike = 1,
    fscale: float = 1,
    ndigit: int = 12,
    gradtol: float = 1e-6,
    stepmax: float | None = None,
    steptol: float = 1e-6,
    iterlim: int = 100,
) -> DistributionFit:
    """Fit the skewed Student t distribution to independent values, by maximum likelihood.

    As in R, the solver is `nlm`, and the arguments after `x` are its settings.

    Parameters
    ----------
    x : array_like
        The sample. The solver does best on values of about unit size, such as returns in
        percent.
    hessian : bool
        Whether the result has the Hessian of the negative log-likelihood.
    typsize : float or array_like
        The typical size of each parameter.
    fscale : float
        The typical size of the negative log-likelihood.
    ndigit : int
        How many of its digits can be trusted. This sets the steps of the derivatives.
    gradtol : float
        Stop when the scaled gradient is below this.
    stepmax : float, optional
        The longest scaled step. By default it is 1000 times the scaled length of the start, and
        at least 1000.
    steptol : float
        Stop when the relative step is below this.
    iterlim : int
        The most iterations.

    Returns
    -------
    DistributionFit
        The solver's result. `estimate` has `mean`, `sd`, `nu` and `xi`, `minimum` is the
        negative log-likelihood, and `code` says why the solver stopped: 1 or 2 is a success.

    Examples
    --------
    {examples: import}
    >>> set_seed(1)
    >>> sstdFit(rsstd(500, nu=6, xi=0.9)).estimate[["sd", "xi"]].round(1).to_dict()
    {'sd': 1.1, 'xi': 1.0}
    """
    function, start = _problem("sstd", x, [4.0, 1.0])
    sizes = np.array([as_positive(size, "typsize") for size in np.resize(typsize, len(start))])
    longest = 1000 * max(float(np.linalg.norm(start / sizes)), 1.0) if stepmax is None else stepmax
    solver = Nlm(
        function,
        sizes,
        as_positive(fscale, "fscale"),
        as_count(ndigit, "ndigit", least=1),
        as_positive(gradtol, "gradtol"),
        as_positive(longest, "stepmax"),
        as_positive(steptol, "steptol"),
        as_count(iterlim, "iterlim", least=1),
    )
    point, code, iterations = solver.minimise(start)
    if code > STUCK or point.x[1] < 0:
        _warn_of_failure(f"nlm's code {code} and an sd of {point.x[1]:.3g}")
    names = parameter_names("sstd")
    entries: dict[str, Any] = {"minimum": point.value, "estimate": pd.Series(point.x, names)}
    entries["gradient"] = pd.Series(point.gradient, names)
    if as_flag(hessian, "hessian"):
        entries["hessian"] = solver.hessian(point)
    return DistributionFit({**entries, "code": code, "iterations": iterations})


def _by_nlminb(
    family: str,
    x: ArrayLike,
    form: list[float],
    least: list[float],
    scale: ArrayLike,
    given: Control,
) -> DistributionFit:
    options = match_options(given, {**asdict(NlminbControl()), "trace": 0}, "control")
    every = as_count(options.pop("trace"), "trace")
    settings: dict[str, Any] = {name: as_number(value, name) for name, value in options.items()}
    for name in ("eval_max", "iter_max"):
        as_truncated_count(settings[name], name)
    function, start = _problem(family, x, form)
    lower, scales = [-math.inf, 0.0, *least], numbers(scale, "scale")
    with python_objective(function) as objective:
        found = nlminb(
            objective, start, lower=lower, scale=scales, control=NlminbControl(**settings)
        )
    print(nlminb_trace(found.history, every), end="")
    if found.convergence:
        _warn_of_failure(found.message)
    par = pd.Series(found.par, parameter_names(family))
    return DistributionFit({"par": par, **nlminb_entries(found)})


def _problem(
    family: str, x: ArrayLike, form: list[float]
) -> tuple[Callable[[Floats], float], Floats]:
    """The negative log-likelihood, and R's start."""
    values = read_series(x, "x").values
    require_variation(values, "x")
    function = partial(_negative_log_likelihood, family, values)
    start = np.array([values.mean(), values.std(ddof=1), *form])
    if not math.isfinite(function(start)):
        raise ArgumentError(
            f"x has a value so far out that its density under {family!r} is 0 at R's start. "
            "Look for errors in the data, or use stdFit."
        )
    return function, start


def _negative_log_likelihood(family: str, x: Floats, parameters: Floats) -> float:
    """As in R, it has a value where sd and xi are both negative, and nlm's path goes by there."""
    mean, sd, *form = parameters
    shock = distribution_of(family, *form)
    with np.errstate(all="ignore"):
        return float(-np.log(shock.density((x - mean) / sd) / sd).sum())


def _warn_of_failure(verdict: str) -> None:
    warn(
        f"The solver stopped with {verdict}, which may be short of the maximum. "
        "It does best on data of about unit size, such as returns in percent.",
        ConvergenceWarning,
    )
