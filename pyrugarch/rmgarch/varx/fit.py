"""`varxfit`."""

from typing import Any, cast

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from pyrugarch._engine.multivariate.trimmed_squares import RegressionFit, TrimmedSquares
from pyrugarch._inference.wald import normal_p_values
from pyrugarch._parallel import Cluster, run_tasks
from pyrugarch._rlang.arguments import as_flag, r_function
from pyrugarch._rlang.lists import RList
from pyrugarch._support.choices import OneOf, Padding
from pyrugarch._support.inputs import require_length
from pyrugarch._support.inputs.panel import Panel, require_full_rank
from pyrugarch._support.typing import Floats
from pyrugarch.errors import DataError
from pyrugarch.rmgarch.varx.arguments import read_series_panel, read_trimming
from pyrugarch.rmgarch.varx.slot_types import VARFit
from pyrugarch.rmgarch.varx.system import PADDINGS, VarSystem, read_system


@r_function
def varxfit(
    X: ArrayLike,
    p: int,
    constant: bool = True,
    exogen: ArrayLike | None = None,
    robust: bool = False,
    gamma: float = 0.25,
    delta: float = 0.01,
    nc: int = 10,
    ns: int = 500,
    postpad: OneOf[Padding] = PADDINGS,
    cluster: Cluster = None,
) -> VARFit:
    """Estimate a vector autoregression (VAR) by least squares.

    Each series is regressed on the past of all of them:

        X[t] = Bcoef (X[t-1], ..., X[t-p], 1, exogen[t]) + e[t]

    Parameters
    ----------
    {var: X, p}
    constant : bool
        Whether each equation has a constant.
    {var: exogen}
    robust : bool
        Whether to use trimmed least squares, which leaves out the rows that fit worst. It
        starts from random subsets, so `set_seed` makes it repeatable.
    gamma : float
        With `robust`: the share of the rows to leave out in the search.
    delta : float
        With `robust`: the final fit leaves out the rows whose residuals lie in a tail of this
        probability.
    nc : int
        With `robust`: how many times each subset is improved.
    ns : int
        With `robust`: the number of random subsets.
    {var: postpad}
    {common: cluster}

    Returns
    -------
    mapping
        The coefficients `Bcoef`, with a row for each equation; their covariances `Bcov`,
        standard errors `se`, t values `tstat` and p-values `pstat`; the series `xfitted` and
        `xresiduals`; and `lag`, `constant` and the number of regressors, `mxn`.

    References
    ----------
    {references: Lutkepohl2005, CrouxJoossens2008}

    Examples
    --------
    {examples: returns}
    >>> varxfit(returns, 1).Bcoef.loc["FTSE"].round(3).to_dict()
    {'DAX.l1': -0.057, 'FTSE.l1': 0.139, 'const': 0.044}
    """
    panel = read_series_panel(X)
    system = read_system(panel, p, as_flag(constant, "constant"), exogen)
    design, response = system.design, panel.values[system.lags :]
    _require_estimable(system, design)
    if as_flag(robust, "robust"):
        coefficients, covariance = _least_trimmed_squares(
            design, response, (gamma, delta, nc, ns), cluster
        )
    else:
        coefficients = np.asarray(np.linalg.lstsq(design, response, rcond=None)[0])
        residuals = response - design @ coefficients
        covariance = residuals.T @ residuals / (len(panel) - design.shape[1])

    table = pd.DataFrame(coefficients, system.terms, panel.names)
    unscaled, variances = np.linalg.inv(design.T @ design), np.diag(covariance)
    errors = 0 * table + np.sqrt(np.outer(np.diag(unscaled), variances))
    return cast(
        VARFit,
        RList(
            Bcoef=table.T,
            **system.series(coefficients.T, postpad),
            Bcov=RList(
                {
                    name: v * pd.DataFrame(unscaled, system.terms, system.terms)
                    for name, v in zip(panel.names, variances, strict=True)
                }
            ),
            se=errors,
            tstat=table / errors,
            pstat=(table / errors).apply(normal_p_values, raw=True),
            lag=system.lags,
            mxn=len(system.exogenous.names),
            constant=system.has_constant,
        ),
    )


def _require_estimable(system: VarSystem, design: Floats) -> None:
    least = system.lags + design.shape[1] + len(system.panel.names)
    require_length(len(system.panel), least, f"a VAR of {design.shape[1]} terms", "X")
    require_full_rank(system.panel, "X")
    if system.has_constant:
        varying = [k for k, name in enumerate(system.terms) if name != "const"]
        names = [system.terms[k] for k in varying]
        require_full_rank(Panel(design[:, varying], system.panel.index, names), "the VAR's terms")
    elif np.linalg.matrix_rank(design) < design.shape[1]:
        raise DataError("The VAR's terms are collinear. Drop a column of exogen.")


def _least_trimmed_squares(
    design: Floats, response: Floats, options: tuple[Any, ...], cluster: Cluster
) -> RegressionFit:
    gamma, delta, steps, subsets = read_trimming(*options)
    problem = TrimmedSquares(design, response, gamma, steps)
    starts = problem.draw_starts(subsets)
    found = run_tasks(TrimmedSquares.c_steps, problem, starts, cluster, "robust VAR")
    if not (planes := [plane for plane in found if plane is not None]):
        raise DataError("Every subset of the robust VAR is singular. Lower gamma, or raise ns.")
    return problem.reweighted(planes, delta)
