"""`garchSim`: a path from a spec."""

from typing import Any, Literal, overload

import numpy as np
import pandas as pd

from pyrugarch._numerics.random import set_seed, stream
from pyrugarch._rlang.arguments import as_count, as_flag, r_function
from pyrugarch._support.jit import allow_interrupt_at, kernel
from pyrugarch._support.typing import Floats
from pyrugarch.errors import ArgumentError, DataWarning, warn
from pyrugarch.fgarch.model.aparch import AparchCoefficients
from pyrugarch.fgarch.model.innovations import MOST_DRAWS, InnovationDistribution
from pyrugarch.fgarch.results.spec import fGARCHSPEC
from pyrugarch.fgarch.spec import garchSpec


@overload
def garchSim(
    spec: fGARCHSPEC | None = None,
    n: int = 100,
    n_start: int = 100,
    extended: Literal[False] = False,
) -> "pd.Series[float]": ...
@overload
def garchSim(
    spec: fGARCHSPEC | None = None, n: int = 100, n_start: int = 100, *, extended: Literal[True]
) -> pd.DataFrame: ...
@overload
def garchSim(
    spec: fGARCHSPEC | None = None, n: int = 100, n_start: int = 100, extended: bool = False
) -> Any: ...
@r_function
def garchSim(
    spec: fGARCHSPEC | None = None, n: int = 100, n_start: int = 100, extended: bool = False
) -> "pd.Series[float] | pd.DataFrame":
    """Simulate a path from an ARMA-APARCH model.

    Parameters
    ----------
    spec : fGARCHSPEC, optional
        The model, from `garchSpec`; by default, `garchSpec()`.
    n : int
        The length of the path.
    n_start : int
        The burn-in: how many values to simulate first and then drop. As in R, 0 drops one all
        the same, which leaves `n - 1`.
    extended : bool
        Whether to give the volatility and the shocks too.

    Returns
    -------
    Series or DataFrame
        The path. With `extended`, it is the column `garch`, beside the conditional standard
        deviation `sigma` and the standardised shock `eps`.

    Examples
    --------
    {examples: import}
    >>> garchSim(garchSpec(dict(omega=0.1), rseed=1), n=3).round(3).tolist()
    [-0.573, 0.038, -0.79]
    """
    kept = as_count(n, "n", least=1, limit=MOST_DRAWS)
    dropped = as_count(n_start, "n_start", limit=MOST_DRAWS)
    extended = as_flag(extended, "extended")
    spec = garchSpec() if spec is None else spec
    if not isinstance(spec, fGARCHSPEC):
        raise ArgumentError(f"spec must come from garchSpec(), not be a {type(spec).__name__}.")
    if dropped == 0 and kept > 1:
        warn(
            f"With n_start=0, R drops the first value all the same, which leaves {kept - 1}. "
            f"Ask for n={kept + 1} to get {kept}.",
            DataWarning,
        )
    columns = _path(spec, kept + dropped)
    first = dropped or min(1, kept - 1)
    if extended:
        return pd.DataFrame({name: values[first:] for name, values in columns.items()})
    return pd.Series(columns["garch"][first:], name="garch")


def _path(spec: fGARCHSPEC, steps: int) -> dict[str, Floats]:
    model = _coefficients(spec)
    with stream():
        if spec.rseed != 0:
            set_seed(spec.rseed)
        shocks = InnovationDistribution(spec.distribution, model.skew, model.shape).draw(steps)
    past = _presample_rows(spec, model)
    z, h, y = np.concatenate([past, np.zeros((3, steps))], axis=1)
    first = past.shape[1]
    z[first:] = shocks
    with np.errstate(all="ignore"):
        _recurse(model, first, z, h, y, h ** (1 / model.delta) * z)
        sigma = h[first:] ** (1 / model.delta)
    if not np.isfinite(y[-1]):
        warn(
            f"The path is not finite from step {np.isfinite(y[first:]).argmin() + 1}: its variance "
            "turned negative or overflowed. Check the signs and sizes of the parameters.",
            DataWarning,
        )
    return {"garch": y[first:], "sigma": sigma, "eps": shocks}


def _coefficients(spec: fGARCHSPEC) -> AparchCoefficients:
    model = spec.model
    vectors = {name: np.array(model[name]) for name in ("ar", "ma", "alpha", "beta")}
    vectors["gamma"] = np.resize(model.gamma, len(model.alpha))
    forms = {name: model[name] or 0.0 for name in ("skew", "shape")}
    return AparchCoefficients(**{**model, **vectors, **forms})


def _presample_rows(spec: fGARCHSPEC, model: AparchCoefficients) -> Floats:
    """The rows z, h and y of the presample, oldest first, with a value for every lag."""
    z, h, y = spec.presample.to_numpy()[::-1].T
    # Without a long-run variance or mean R's presample is of no use, and its whole path is NaN.
    with np.errstate(all="ignore"):
        h = np.where(np.isfinite(h ** (1 / model.delta)), h, model.omega)
    y = np.where(np.isfinite(y), y, model.mu)
    return np.pad(np.array([z, h, y]), ((0, 0), (max(len(model.beta) - len(z), 0), 0)))


@kernel
def _recurse(
    model: AparchCoefficients, first: int, z: Floats, h: Floats, y: Floats, eps: Floats
) -> None:
    for t in range(first, len(z)):
        allow_interrupt_at(t, len(model.alpha))
        variance, level = model.omega, model.mu
        for i in range(len(model.alpha)):
            news = eps[t - 1 - i]
            variance += model.alpha[i] * (abs(news) - model.gamma[i] * news) ** model.delta
        for i in range(len(model.beta)):
            variance += model.beta[i] * h[t - 1 - i]
        for i in range(len(model.ar)):
            level += model.ar[i] * y[t - 1 - i]
        for i in range(len(model.ma)):
            level += model.ma[i] * eps[t - 1 - i]
        h[t] = variance
        eps[t] = h[t] ** (1.0 / model.delta) * z[t]
        y[t] = level + eps[t]
