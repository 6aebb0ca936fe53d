"""`dccspec`."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from types import MappingProxyType
from typing import Any, get_args

import numpy as np
from numpy.typing import ArrayLike

from pyrugarch._engine.multivariate.elliptical import ELLIPTICAL
from pyrugarch._rlang.arguments import (
    as_count,
    as_flag,
    as_number,
    choose,
    elements,
    is_absent,
    match_options,
    r_function,
)
from pyrugarch._rlang.lists import RList
from pyrugarch._rlang.model_arguments import NamedNumbers, read_lag_orders
from pyrugarch._support import limits
from pyrugarch._support.choices import DCCModelName, JointDistribution, LagCriterion, OneOf
from pyrugarch._support.inputs.panel import read_panel
from pyrugarch.errors import ArgumentError, IgnoredArgumentWarning, warn
from pyrugarch.rmgarch.model.margins import read_margins
from pyrugarch.rmgarch.model.specification import DCCSpecification
from pyrugarch.rmgarch.model.var_mean import VarMean
from pyrugarch.rmgarch.results.spec import DCCspec, read_joint_values, spec_of
from pyrugarch.rmgarch.varx.arguments import read_trimming
from pyrugarch.rugarch.results.multi import uGARCHmultispec

_MODELS = get_args(DCCModelName)
_CRITERIA = get_args(LagCriterion)
_TRIMMING: Mapping[str, Any] = MappingProxyType({"gamma": 0.25, "delta": 0.01, "nc": 10, "ns": 500})


@r_function
def dccspec(
    uspec: uGARCHmultispec,
    VAR: bool = False,
    robust: bool = False,
    lag: int = 1,
    lag_max: int | None = None,
    lag_criterion: OneOf[LagCriterion] = _CRITERIA,
    external_regressors: ArrayLike | None = None,
    robust_control: Mapping[str, Any] | None = _TRIMMING,
    dccOrder: Sequence[int] = (1, 1),
    model: OneOf[DCCModelName] = _MODELS,
    groups: Sequence[int] | None = None,
    distribution: OneOf[JointDistribution] = get_args(JointDistribution),
    start_pars: NamedNumbers = RList(),
    fixed_pars: NamedNumbers = RList(),
) -> "DCCspec":
    """Specify a model of several series whose correlations change over time (DCC).

    Each series has its own GARCH model. With their sigmas on the diagonal of `D`, and their
    standardised residuals in `z`, the covariance matrix `H` and the correlation matrix `R` are

        H[t] = D[t] R[t] D[t],   R[t] = Q[t] scaled to a unit diagonal
        Q[t] = (1 - a - b) Qbar - g Nbar + a z z'[t-1] + g n n'[t-1] + b Q[t-1],   n = min(z, 0)

    `Qbar` and `Nbar` are the sample covariances of `z` and of `n`.

    Parameters
    ----------
    uspec : uGARCHmultispec
        The model of each series, from `multispec`.
    VAR : bool
        Whether a vector autoregression of all the series replaces their own mean equations. The
        next six arguments describe it.
    robust : bool
        Whether to fit it by trimmed least squares, which outliers do not sway.
    lag : int
        Its number of lags.
    lag_max : int, optional
        If it is given, the number of lags is chosen, up to this, in place of `lag`.
    lag_criterion : {"AIC", "HQ", "SC", "FPE"}
        What makes that choice: the criterion of Akaike (the default), of Hannan and Quinn or of
        Schwarz, or the final prediction error.
    external_regressors : array_like, optional
        Outside regressors of the VAR, with a row for each observation.
    robust_control : dict
        With `robust`: the `gamma`, `delta`, `nc` and `ns` of `varxfit`.
    dccOrder : pair of int
        The number of lags of `a`, and then of `b`. (0, 0) is a constant correlation.
    model : {"DCC", "aDCC", "FDCC"}
        "DCC", the default, has no `g`. In "aDCC" it lets joint falls raise the correlation more
        than joint rises do. "FDCC" has an `a` and a `b` for each group of series, and a pair of
        series takes their products.
    groups : sequence of int, optional
        For "FDCC": the group of each series, numbered 1, 2, and so on.
    distribution : {"mvnorm", "mvt", "mvlaplace"}
        The joint distribution of the shocks: normal (the default), Student's t or Laplace.
    start_pars : dict, optional
        Starting values of the joint parameters: `dcca1`, `dccb1`, `dccg1`, and `mshape`, the
        degrees of freedom of "mvt".
    fixed_pars : dict, optional
        Joint parameters to hold at these values.

    Returns
    -------
    DCCspec
        The model, for `dccfit`.

    References
    ----------
    {references: Engle2002, Cappiello2006, Billio2006}

    Examples
    --------
    {examples: multispec}
    >>> spec = dccspec(specs, model="aDCC", distribution="mvt")
    >>> spec.model.pars.query("Estimate == 1").index.tolist()
    ['dcca1', 'dccb1', 'dccg1', 'mshape']
    """
    name = _model_name(model)
    options = robust, lag, lag_max, lag_criterion, external_regressors, robust_control
    var = _var_mean(name, *options) if VAR is not None and as_flag(VAR, "VAR") else None
    if var is None and _has_var_options(robust, lag, lag_max, external_regressors):
        warn("The options of the VAR have no effect without VAR=True.", IgnoredArgumentWarning)
    margins = read_margins(uspec, keep_means=var is None)
    specification = DCCSpecification(
        margins=margins,
        model=name,
        order=(1, 1) if dccOrder is None else read_lag_orders(dccOrder, "dccOrder"),
        groups=_groups(groups, name, len(margins)),
        distribution=choose(
            "mvnorm" if distribution is None else distribution, ELLIPTICAL, "distribution"
        ),
        var=var,
        names=uspec._names,
    )
    start = read_joint_values(start_pars, specification, "start_pars")
    fixed = read_joint_values(fixed_pars, specification, "fixed_pars")
    return spec_of(replace(specification, start=start, fixed=fixed))


def _has_var_options(robust: object, lag: object, lag_max: object, regressors: object) -> bool:
    is_robust = robust is not None and as_flag(robust, "robust")
    has_lags = lag is not None and as_number(lag, "lag") != 1
    return is_robust or has_lags or not (is_absent(lag_max) and is_absent(regressors))


def _model_name(model: Any) -> str:
    """R takes it in any case."""
    given = elements(model)[:1]
    matches = [name for name in _MODELS if [name.lower()] == [str(each).lower() for each in given]]
    return choose(matches or model, _MODELS, "model")


def _var_mean(
    model: str, robust: Any, lag: Any, lag_max: Any, criterion: Any, regressors: Any, control: Any
) -> VarMean:
    most = None if is_absent(lag_max) else as_count(lag_max, "lag_max", least=1, limit=limits.LAGS)
    if model == "FDCC" and most and most > 1:
        most = 1
        warn("As in R, FDCC takes lag_max as 1. Give lag instead.", IgnoredArgumentWarning)
    trimming = read_trimming(**match_options(control, _TRIMMING, "robust_control"))
    what = "external_regressors"
    return VarMean(
        lag=1 if lag is None else as_count(lag, "lag", least=1, limit=limits.LAGS),
        lag_max=most,
        criterion=choose("AIC" if criterion is None else criterion, _CRITERIA, "lag_criterion"),
        robust=robust is not None and as_flag(robust, "robust"),
        robust_control=dict(zip(_TRIMMING, trimming, strict=True)),
        regressors=None
        if is_absent(regressors)
        else read_panel(regressors, what, "exo", 1).frame(),
    )


def _groups(given: Any, model: str, size: int) -> tuple[int, ...] | None:
    listed = [1] * size if given is None else np.ravel(given).tolist()
    groups = tuple(as_count(group, "Each of groups", least=1) for group in listed)
    if model != "FDCC":
        if set(groups) != {1}:
            warn('groups has no effect without model="FDCC".', IgnoredArgumentWarning)
        return None
    if len(groups) != size or max(groups) != len(set(groups)):
        raise ArgumentError(
            f"groups must give each of the {size} series a number 1, 2, ..., with none skipped; "
            f"it is {list(groups)}."
        )
    return groups
