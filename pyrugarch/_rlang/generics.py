"""R's generic functions: `coef(fit)` runs the method `fit.coef()`."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Literal, ParamSpec, TypeVar, overload

import pandas as pd

from pyrugarch._rlang.objects import CLASSES
from pyrugarch._rlang.usage import with_usage
from pyrugarch._support.advice import method_advice
from pyrugarch._support.typing import Floats
from pyrugarch.errors import ArgumentError

if TYPE_CHECKING:
    from pyrugarch._rlang import protocols

P = ParamSpec("P")
R = TypeVar("R")


def _dispatch(name: str, object: object, /, *args: Any, **kwargs: Any) -> Any:
    method = getattr(type(object), name, None) if type(object) in CLASSES.values() else None
    if method is None:
        takers = ", ".join(known for known, kind in CLASSES.items() if hasattr(kind, name))
        got = type(object)
        advice = method_advice(name, getattr(got, "r_class", ""), dir(got))
        advice = advice if got in CLASSES.values() else ""
        raise ArgumentError(f"{name}() takes {takers}; it got {got.__name__}.{advice}")
    return method(object, *args, **kwargs)


@overload
def AIC(
    object: protocols.HasAIC[..., Any],
    other: protocols.HasAIC[..., Any],
    /,
    *others: protocols.HasAIC[..., Any],
    k: float = 2,
) -> pd.DataFrame: ...
@overload
def AIC(object: protocols.HasAIC[P, R], *args: P.args, **kwargs: P.kwargs) -> R: ...
@with_usage
def AIC(object: object, *args: Any, **kwargs: Any) -> Any:
    """Akaike's information criterion, which weighs a fit against its number of parameters.

    For a fit of rugarch or rmgarch, use `infocriteria`.

    Parameters
    ----------
    {generic: object}
    {tseries: *others, k}

    Returns
    -------
    float or DataFrame
        `AIC(object, *others, k=2)` of a Garch. `-2 logLik + k df`, for `df` parameters. Lower
        is better. With other fits, a table with a row for each.

    Examples
    --------
    {examples: garch}
    >>> round(AIC(fit), 1)
    2219.3
    """
    return _dispatch("AIC", object, *args, **kwargs)


@overload
def BIC(
    object: protocols.HasBIC[..., Any],
    other: protocols.HasBIC[..., Any],
    /,
    *others: protocols.HasBIC[..., Any],
) -> pd.DataFrame: ...
@overload
def BIC(object: protocols.HasBIC[P, R], *args: P.args, **kwargs: P.kwargs) -> R: ...
@with_usage
def BIC(object: object, *args: Any, **kwargs: Any) -> Any:
    """The Bayesian information criterion, which penalises parameters more than `AIC` does.

    For a fit of rugarch or rmgarch, use `infocriteria`.

    Parameters
    ----------
    {generic: object}
    {tseries: *others}

    Returns
    -------
    float or DataFrame
        `BIC(object, *others)` of a Garch. `-2 logLik + log(n) df`, for `df` parameters and `n`
        terms in the likelihood. Lower is better. With other fits, a table with a row for each.

    Examples
    --------
    {examples: garch}
    >>> round(BIC(fit), 1)
    2236.1
    """
    return _dispatch("BIC", object, *args, **kwargs)


@with_usage
def ES(object: protocols.HasES[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """The expected shortfall: the mean loss, given that it exceeds the value at risk.

    Parameters
    ----------
    {generic_with_arfima: object}
    {risk: p_loss, value, returns}

    Returns
    -------
    Series or DataFrame
        `ES(object, p_loss=0.05, *, value=1.0, returns='simple')` of a uGARCHfit, uGARCHfilter
        or uGARCHforecast. The expected shortfall of each return, laid out as `sigma` is. A loss
        is positive.
    Series
        `ES(object, p_loss=0.05)` of an fGARCH. The expected shortfall of each return, in the
        unit of the data. A loss is positive.

    Examples
    --------
    {examples: fit}
    >>> ES(fit, 0.01).tail(2).round(1).tolist()
    [0.9, 0.9]
    """
    return _dispatch("ES", object, *args, **kwargs)


@with_usage
def VaR(object: protocols.HasVaR[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """The value at risk: the loss that a return has a probability `p_loss` of exceeding.

    Parameters
    ----------
    {generic_with_arfima: object}
    {risk: p_loss, value, returns}
    {garchFit: tol}

    Returns
    -------
    Series or DataFrame
        `VaR(object, p_loss=0.05, *, value=1.0, returns='simple')` of a uGARCHfit, uGARCHfilter
        or uGARCHforecast. The value at risk of each return, laid out as `sigma` is. A loss is
        positive.
    Series
        `VaR(object, p_loss=0.05, tol=1.4901161193847656e-08)` of an fGARCH. The value at risk
        of each return, in the unit of the data. A loss is positive.

    Examples
    --------
    {examples: fit}
    >>> VaR(fit, 0.01).tail(2).round(2).tolist()
    [0.81, 0.79]
    """
    return _dispatch("VaR", object, *args, **kwargs)


@with_usage
def as_data_frame(object: protocols.HasAsDataFrame[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """The main figures of a result, as a DataFrame. It is R's `as.data.frame`.

    Parameters
    ----------
    {generic_with_arfima: object}
    {common: row_names, optional}
    which : str
        The table to give. Returns names the choices for each kind of object.
    rollframe : int
        The origin of a forecast: 0 is the end of the sample, and `n_roll` is the last.
    type : {"raw", "q", "summary"}
        Of a bootstrap: every path, the quantiles `qtile`, or the least value, the quartiles,
        the mean and the greatest.
    qtile : sequence of float
        For "q": the probabilities of the quantiles.
    window : int
        Of a recursive study of the estimates: which length of series to give, counted from 1.

    Returns
    -------
    DataFrame
        `as_data_frame(object)` of a uGARCHfit or uGARCHfilter. The columns `data`, `fitted`,
        `residuals` and `sigma`, on the index of the data.
    DataFrame
        `as_data_frame(object, rollframe=0)` of a uGARCHforecast. The columns `sigma` and
        `series`, with a row for each period ahead.
    DataFrame
        `as_data_frame(object, which='sigma')` of a uGARCHsim or uGARCHpath. The simulated
        "sigma", "series" or "residuals", with a row for each period and a column for each path.
    DataFrame
        `as_data_frame(object, row_names=None, optional=False, which='coef', window=1)` of a
        uGARCHdistribution. The estimates ("coef"), their errors ("coefse") or other "stats",
        with a row for each simulated series. "rmse" has one row.
    DataFrame
        `as_data_frame(object, row_names=None, optional=False, which='sigma', type='raw',
        qtile=(0.01, 0.099))` of a uGARCHboot. The paths of "sigma" or of the "series", or their
        quantiles, with a column for each period ahead.
    DataFrame
        `as_data_frame(object, row_names=None, optional=False, which='density')` of a
        uGARCHroll. The parameters of each forecast "density", or its "VaR", beside the return.
        Each row is labelled by the time that it is for.
    DataFrame
        `as_data_frame(object, which='series')` of an ARFIMAsim or ARFIMApath. The simulated
        "series" or "residuals", with a row for each period and a column for each path.
    DataFrame
        `as_data_frame(object)` of a GarchComparison. A row for each model, the best first, with
        its log-likelihood and information criteria.

    Examples
    --------
    {examples: fit}
    >>> as_data_frame(fit).columns.tolist()
    ['data', 'fitted', 'residuals', 'sigma']
    """
    return _dispatch("as_data_frame", object, *args, **kwargs)


@with_usage
def coef(object: protocols.HasCoef[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """The parameters of a model, by name.

    Parameters
    ----------
    {generic_with_arfima: object}
    type : {"all", "garch", "dcc"}
        Which parameters of a DCC model to give.

    Returns
    -------
    Series
        `coef(object)` of a uGARCHfit. The estimates, and any fixed values, by name.
    Series
        `coef(object)` of a uGARCHfilter. The fixed values, by name.
    list of mappings
        `coef(object)` of a uGARCHroll. For each refit, the label `index` at which its sample
        ends, and the table `coef` of its estimates and robust standard errors.
    DataFrame or list of Series
        `coef(object)` of a uGARCHmultifit. The parameters, with a column for each series. They
        are a list if the models differ.
    DataFrame or list of Series
        `coef(object)` of a uGARCHmultifilter. The fixed values, with a column for each series.
        They are a list if the models differ in their number of parameters.
    DataFrame or list of Series
        `coef(object)` of an ARFIMAmultifilter. The fixed values, with a column for each series.
        They are a list if the models differ.
    Series
        `coef(object)` of an fGARCH, Arma or Garch. The estimates, by name.
    Series
        `coef(object)` of an fGARCHSPEC. The values, by name. As in R, a lag is numbered only
        where there are several.
    DataFrame
        `coef(object)` of an ArmaSummary or GarchSummary. The estimates, with their standard
        errors, t values and p-values.
    Series
        `coef(object, type='all')` of a DCCfit or DCCfilter. "all" the parameters, by name; or
        those of each series' own model ("garch"); or the joint ones ("dcc").
    DataFrame
        `coef(object)` of a DCCroll. The parameters, with a column for each refit.

    Examples
    --------
    {examples: fit}
    >>> coef(fit).round(3).to_dict()
    {'mu': -0.006, 'omega': 0.011, 'alpha1': 0.153, 'beta1': 0.806}
    """
    return _dispatch("coef", object, *args, **kwargs)


@with_usage
def confint(object: protocols.HasConfint[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """Confidence intervals for the estimates, from the normal distribution.

    Parameters
    ----------
    {generic_with_arfima: object}
    {common: parm, level, robust, exact}

    Returns
    -------
    DataFrame
        `confint(object, parm=None, level=0.95, robust=False, *, exact=False)` of a uGARCHfit.
        The lower and upper limit, in a row for each estimated parameter.
    DataFrame
        `confint(object, parm=None, level=0.95, *, robust=None, exact=False)` of an fGARCH. The
        lower and upper limit, in a row for each estimated parameter.
    DataFrame
        `confint(object, parm=None, level=0.95, *, robust=False, exact=False)` of an Arma or
        Garch. The lower and upper limit, in a row for each estimated parameter.

    Examples
    --------
    {examples: fit}
    >>> confint(fit, "alpha1").round(2).to_numpy().tolist()
    [[0.1, 0.21]]
    """
    return _dispatch("confint", object, *args, **kwargs)


@with_usage
def convergence(object: protocols.HasConvergence[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """Whether the solver found estimates: 0 if it did.

    Parameters
    ----------
    {generic_with_arfima: object}

    Returns
    -------
    int
        `convergence(object)` of a uGARCHfit. 0 if the solver converged, and 1 if it did not.
    int
        `convergence(object)` of a uGARCHroll. 0 if every refit converged, and otherwise 1. Its
        attribute `nonconverged` lists those that failed, counted from 0.
    int
        `convergence(object)` of a DCCfit. 0 if the solver of the correlations converged, and 1
        if it did not.

    Examples
    --------
    {examples: fit}
    >>> convergence(fit)
    0
    """
    return _dispatch("convergence", object, *args, **kwargs)


@with_usage
def fitted(object: protocols.HasFitted[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """The values that a model gives for the returns: fitted, forecast or simulated.

    Parameters
    ----------
    {generic_with_arfima: object}
    {dcc: sim}

    Returns
    -------
    Series
        `fitted(object)` of a uGARCHfit, uGARCHfilter or fGARCH. The conditional mean of each
        return, on the index of the data.
    DataFrame
        `fitted(object)` of a uGARCHforecast. The forecast returns, with a row for each period
        ahead. Each column is labelled by its origin: the last time whose return is known.
    DataFrame
        `fitted(object)` of a uGARCHsim or uGARCHpath. The simulated returns, shocks included,
        with a row for each period and a column for each path.
    DataFrame or list of Series
        `fitted(object)` of a uGARCHmultifit or uGARCHmultifilter. The conditional means, with a
        column for each series. They are a list if the samples differ in length.
    ndarray
        `fitted(object)` of a uGARCHmultiforecast. The forecast returns, by period ahead, origin
        and series.
    Series
        `fitted(object)` of an Arma. The series less its residuals. The first are NaN, one for
        each lag.
    DataFrame
        `fitted(object)` of a Garch. Plus and minus the conditional standard deviation, in the
        columns `sigt` and `-sigt`.
    DataFrame
        `fitted(object)` of a DCCfit or DCCfilter. The conditional means, with a column for each
        series.
    ndarray
        `fitted(object)` of a DCCforecast. The forecast returns, by period ahead, series and
        origin.
    DataFrame
        `fitted(object, sim=1)` of a DCCsim. The returns of one path, shocks included, with a
        column for each series.
    DataFrame
        `fitted(object)` of a DCCroll. The one-step forecasts of the returns, with a column for
        each series.

    Examples
    --------
    {examples: fit}
    >>> fitted(fit).tail(2).round(3).tolist()
    [-0.006, -0.006]
    """
    return _dispatch("fitted", object, *args, **kwargs)


@with_usage
def formula(object: protocols.HasFormula[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """The formula of a fit from `garchFit`.

    Parameters
    ----------
    {generic: object}

    Returns
    -------
    str
        `formula(object)` of an fGARCH. The formula, with its left-hand side.

    Examples
    --------
    {examples: garchFit}
    >>> formula(fit)
    'data ~ garch(1, 1)'
    """
    return _dispatch("formula", object, *args, **kwargs)


@with_usage
def fpm(object: protocols.HasFpm[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """Forecast performance measures: how near the forecasts came to the returns that followed.

    Parameters
    ----------
    {generic_with_arfima: object}
    summary : bool
        Whether to give the means of the measures, or those of each forecast.

    Returns
    -------
    DataFrame or mapping
        `fpm(object, summary=True)` of a uGARCHforecast. The mean squared error (MSE), mean
        absolute error (MAE) and share of right signs (DAC). With `n_ahead` above 1 there is a
        column for each origin, or without `summary` a table for each.
    DataFrame
        `fpm(object, summary=True)` of a uGARCHroll. The mean squared error (MSE), mean absolute
        error (MAE) and share of right signs (DAC). Without `summary`, a row for each forecast,
        with the `VaRloss` of each VaR too.

    Examples
    --------
    {examples: roll}
    >>> fpm(roll).index.tolist()
    ['MSE', 'MAE', 'DAC']
    """
    return _dispatch("fpm", object, *args, **kwargs)


@with_usage
def getspec(object: protocols.HasGetspec[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """The model of a fit, without its data or estimates.

    Parameters
    ----------
    {generic: object}

    Returns
    -------
    uGARCHspec
        `getspec(object)` of a uGARCHfit. The spec. As in R, it has no variance targeting and
        shows no bounds, though the fit's bounds stay in force.
    ARFIMAspec
        `getspec(object)` of an ARFIMAfit. The spec. As in R, it has no starting values. The
        fit's bounds stay in force.

    Examples
    --------
    {examples: fit}
    >>> fixed = setfixed(getspec(fit), coef(fit))
    >>> round(likelihood(ugarchfilter(fixed, data("dem2gbp"))), 1)
    -1106.6
    """
    return _dispatch("getspec", object, *args, **kwargs)


@with_usage
def gof(object: protocols.HasGof[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """Test whether the standardised residuals have the model's distribution.

    This adjusted Pearson test of the goodness of fit sorts them into bins that the distribution
    makes equally likely, and compares the counts.

    Parameters
    ----------
    {generic_with_arfima: object}
    groups : int or sequence of int
        The number of bins. With several numbers, the test is made for each.

    Returns
    -------
    DataFrame
        `gof(object, groups)` of a uGARCHfit or uGARCHfilter. A row for each number of bins,
        with the statistic and its p-value.

    References
    ----------
    {references: Palm1996}

    Examples
    --------
    {examples: fit}
    >>> gof(fit, [20, 50]).shape
    (2, 3)
    """
    return _dispatch("gof", object, *args, **kwargs)


@with_usage
def infocriteria(object: protocols.HasInfocriteria[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """Four information criteria, which weigh a fit against its number of parameters.

    Parameters
    ----------
    {generic_with_arfima: object}

    Returns
    -------
    DataFrame
        `infocriteria(object)` of a uGARCHfit or uGARCHfilter. The criteria of Akaike, Bayes,
        Shibata, and Hannan and Quinn, each divided by the number of observations. Lower is
        better.
    DataFrame
        `infocriteria(object)` of an ARFIMAfilter. The four criteria of a fit. As in R, every
        parameter counts as if it had been estimated.
    DataFrame
        `infocriteria(object)` of a DCCfit. The four criteria of the joint model, per
        observation. The coefficients of a VAR and the correlations in `Qbar` count as
        parameters.

    Examples
    --------
    {examples: fit}
    >>> infocriteria(fit).iloc[:, 0].round(3).to_dict()
    {'Akaike': 1.125, 'Bayes': 1.137, 'Shibata': 1.125, 'Hannan-Quinn': 1.129}
    """
    return _dispatch("infocriteria", object, *args, **kwargs)


@with_usage
def likelihood(object: protocols.HasLikelihood[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """The log-likelihood of a model of rugarch or rmgarch.

    Parameters
    ----------
    {generic_with_arfima: object}

    Returns
    -------
    float
        `likelihood(object)` of a uGARCHfit or uGARCHfilter. The log-likelihood. Higher is
        better.
    ndarray
        `likelihood(object)` of a uGARCHmultifit or uGARCHmultifilter. A log-likelihood for each
        series.
    float
        `likelihood(object)` of a DCCfit or DCCfilter. The joint log-likelihood. Higher is
        better.
    Series
        `likelihood(object)` of a DCCroll. The joint log-likelihood of each refit.

    Examples
    --------
    {examples: fit}
    >>> round(likelihood(fit), 1)
    -1106.6
    """
    return _dispatch("likelihood", object, *args, **kwargs)


@with_usage
def logLik(object: protocols.HasLogLik[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """The log-likelihood of a fit from `garch`.

    For a fit of rugarch or rmgarch, use `likelihood`.

    Parameters
    ----------
    {generic: object}

    Returns
    -------
    float
        `logLik(object)` of a Garch. The log-likelihood. Its attribute `df` is the number of
        parameters.

    Examples
    --------
    {examples: garch}
    >>> round(logLik(fit), 1)
    -1106.7
    """
    return _dispatch("logLik", object, *args, **kwargs)


@with_usage
def newsimpact(object: protocols.HasNewsimpact[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """The news impact curve: the variance that follows a shock of each size.

    Parameters
    ----------
    {generic_with_arfima: object}
    z : array_like or None
        The shocks, in the unit of the residuals. With None they reach as far as the lowest
        residual, on both sides of zero.

    Returns
    -------
    mapping
        `newsimpact(object, z=(-0.3, ..., 0.3))` of a uGARCHfit or uGARCHfilter. The shocks
        `zx`, the variance `zy` that follows each, and the axis labels `xexpr` and `yexpr`.

    References
    ----------
    {references: EngleNg1993}

    Examples
    --------
    {examples: fit}
    >>> newsimpact(fit, [-1, 0, 1]).zy.round(2).tolist()
    [0.38, 0.22, 0.38]
    """
    return _dispatch("newsimpact", object, *args, **kwargs)


@with_usage
def nyblom(object: protocols.HasNyblom[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """Test that the parameters stay the same throughout the sample.

    Parameters
    ----------
    {generic_with_arfima: object}

    Returns
    -------
    mapping
        `nyblom(object)` of a uGARCHfit. `IndividualStat` for each parameter and `JointStat` for
        all, with the critical values `IndividualCritical` and `JointCritical` at 10%, 5% and
        1%. A statistic above its critical value rejects stability.

    References
    ----------
    {references: Nyblom1989}

    Examples
    --------
    {examples: fit}
    >>> round(nyblom(fit).JointStat, 1)
    0.7
    """
    return _dispatch("nyblom", object, *args, **kwargs)


@with_usage
def pit(object: protocols.HasPit[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """The probability integral transform: how likely a return below each one seen was.

    Parameters
    ----------
    {generic_with_arfima: object}

    Returns
    -------
    Series
        `pit(object)` of a uGARCHfit or uGARCHfilter. The model's probability of a return below
        each one seen. If the model is right, these are independent and uniform.
    Series
        `pit(object)` of a uGARCHroll. The forecast probability of a return below each one seen.
        If the model is right, these are independent and uniform.

    Examples
    --------
    {examples: fit}
    >>> pit(fit).mean().round(1).item()
    0.5
    """
    return _dispatch("pit", object, *args, **kwargs)


@with_usage
def plot(object: protocols.HasPlot[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """Draw R's plots of a result in matplotlib, and return the figure.

    The plots have R's numbers. The method of each class lists them, as `help(fit.plot)` shows.

    Parameters
    ----------
    {generic_with_arfima: object}
    which : int, sequence of int or "all"
        The numbers of the plots to draw. By default they all go on one figure; there is no
        menu.
    n_roll : int
        The origin of a forecast to draw. 0 is the end of the sample.
    m_sim : int
        The simulated path to draw, counted from 1.
    window : int
        Of a recursive study of the estimates: which length of series to draw, counted from 1.
    VaR_alpha : float
        The probability of a roll's value at risk to draw.
    density_support : pair of float
        The range of returns over which to draw a roll's densities.
    {dcc: series}
    {tseries: ask}
    {common: ax}

    Returns
    -------
    Figure
        `plot(object, which='ask', *, ax=None)` of a uGARCHfit or fGARCH. It draws the fitted
        volatility, and checks of the model.
    Figure
        `plot(object, which='ask', *, ax=None)` of a uGARCHfilter. It draws the filtered
        volatility, and checks of the model.
    Figure
        `plot(object, which='ask', n_roll=0, *, ax=None)` of a uGARCHforecast. It draws the
        forecasts, after the end of the sample.
    Figure
        `plot(object, which='ask', m_sim=1, *, ax=None)` of a uGARCHsim. It draws one simulated
        path, beside the fitted sample.
    Figure
        `plot(object, which='ask', m_sim=1, *, ax=None)` of a uGARCHpath. It draws one simulated
        path.
    Figure
        `plot(object, which='ask', window=1, *, ax=None)` of a uGARCHdistribution. It draws the
        distribution of the estimates.
    Figure
        `plot(object, which='ask', *, ax=None)` of a uGARCHboot. It draws the bootstrapped
        forecasts.
    Figure
        `plot(object, which='ask', VaR_alpha=0.01, density_support=(-0.15, 0.15), *, ax=None)`
        of a uGARCHroll. It draws the rolling forecasts beside the returns that followed.
    Figure
        `plot(object, ask=False, *, which=None, ax=None)` of an Arma. It draws the series and
        its residuals, and the autocorrelations of both.
    Figure
        `plot(object, ask=False, *, which=None, ax=None)` of a Garch. It draws the series and
        its residuals, with checks of their distribution and of ARCH.
    Figure
        `plot(object, which='ask', series=(1, 2), *, ax=None)` of a DCCfit or DCCfilter. It
        draws the fitted means, volatilities and correlations.
    Figure
        `plot(object, which='ask', series=(1, 2), *, ax=None)` of a DCCforecast. It draws the
        forecasts, after the end of the sample.
    Figure
        `plot(object, which='ask', series=(1, 2), *, ax=None)` of a DCCroll. It draws the
        rolling forecasts of the means, volatilities and correlations.

    Examples
    --------
    {examples: fit}
    >>> figure = plot(fit, which=3)
    """
    return _dispatch("plot", object, *args, **kwargs)


@with_usage
def predict(object: protocols.HasPredict[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """Forecasts from a fit of `garchFit`, `garch` or `BEKK`.

    For a fit of rugarch or rmgarch, use `ugarchforecast` or `dccforecast`.

    Parameters
    ----------
    {generic: object}
    {common: n_ahead}
    {garchFit: trace, mse, plot, nx, crit_val, conf, p_loss}
    {common: ax}
    {tseries: newdata, genuine}

    Returns
    -------
    DataFrame
        `predict(object, n_ahead=10, trace=False, mse=('cond', 'uncond'), plot=False, nx=None,
        crit_val=None, conf=None, p_loss=None, *, ax=None)` of an fGARCH. A row for each period
        ahead, with the forecast return `meanForecast`, its standard error `meanError`, and the
        forecast volatility `standardDeviation`.
    DataFrame
        `predict(object, newdata=None, genuine=False)` of a Garch. Plus and minus the standard
        deviation of each value, given those before it, in the columns `sigt` and `-sigt`.
    BEKKforecast
        `predict(object, n_ahead=10)` of a BEKKfit. The expected covariances, as from
        `forecastBEKK`.

    Examples
    --------
    {examples: garchFit}
    >>> predict(fit, n_ahead=2).round(2)
       meanForecast  meanError  standardDeviation
    0         -0.01       0.38               0.38
    1         -0.01       0.39               0.39
    """
    return _dispatch("predict", object, *args, **kwargs)


@with_usage
def quantile(object: protocols.HasQuantile[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """The quantiles of each return, given the past.

    Parameters
    ----------
    {generic_with_arfima: object}
    {common: probs}

    Returns
    -------
    DataFrame
        `quantile(object, probs=(0.01, 0.05))` of a uGARCHfit or uGARCHfilter. The conditional
        quantiles, with a row for each return and a column for each probability.
    DataFrame
        `quantile(object, probs=(0.01, 0.05))` of a uGARCHforecast, uGARCHsim or uGARCHpath.
        `fitted + sigma * q`, where `q` is that quantile of the standardised shocks. `probs`
        must be one number.
    DataFrame
        `quantile(object, probs=(0.01, 0.05))` of a uGARCHroll. The forecast quantiles, with a
        row for each return and a column for each probability.

    Examples
    --------
    {examples: fit}
    >>> quantile(fit, [0.01, 0.05]).iloc[-1].round(2).to_dict()
    {'q[0.01]': -0.79, 'q[0.05]': -0.56}
    """
    return _dispatch("quantile", object, *args, **kwargs)


@with_usage
def nisurface(object: protocols.HasNisurface[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """The news impact surface: how two series move together after each pair of shocks.

    Parameters
    ----------
    {generic: object}
    {nisurface: type, pair, plot, plot_type}
    {common: ax}

    Returns
    -------
    mapping
        `nisurface(object, type='cov', pair=(1, 2), plot=True, plot_type=('surface', 'contour'),
        *, ax=None)` of a DCCfit or DCCfilter. The shocks `axis`, and the matrix `nisurface` of
        the next covariance or correlation. It has a row for each shock to the first series, and
        a column for each to the second.

    References
    ----------
    {references: Cappiello2006}

    Examples
    --------
    {examples: dccfit}
    >>> list(nisurface(fit, type="cor", plot=False))
    ['nisurface', 'axis']
    """
    return _dispatch("nisurface", object, *args, **kwargs)


@overload
def rcor(object: protocols.HasRcor[P, R], *args: P.args, **kwargs: P.kwargs) -> R: ...
@overload
def rcor(
    object: protocols.HasRcor[..., Floats], *args: Any, output: Literal["matrix"], **kwargs: Any
) -> pd.DataFrame: ...
@with_usage
def rcor(object: object, *args: Any, **kwargs: Any) -> Any:
    """The conditional correlation matrices of several series.

    Parameters
    ----------
    {generic: object}
    {dcc: type, sim, output}

    Returns
    -------
    ndarray or DataFrame
        `rcor(object, type='R', output=('array', 'matrix'))` of a DCCfit or DCCfilter. The
        correlations at each time of the sample.
    mapping
        `rcor(object, type='R', output=('array', 'matrix'))` of a DCCforecast. For each origin,
        by position or by date, the correlations of the periods ahead. "Q" repeats the matrix of
        the first period.
    ndarray or DataFrame
        `rcor(object, type='R', sim=1, output=('array', 'matrix'))` of a DCCsim. The
        correlations of one path.
    ndarray or DataFrame
        `rcor(object, type='R', output=('array', 'matrix'))` of a DCCroll. The correlations that
        were forecast for each time.
    ndarray or DataFrame
        `rcor(object, output=('array', 'matrix'))` of a BEKKfit or BEKKforecast. The
        correlations at each time of the sample, or of the forecast.

    Examples
    --------
    {examples: dccfit}
    >>> rcor(fit).shape
    (2, 2, 1859)
    """
    return _dispatch("rcor", object, *args, **kwargs)


@overload
def rcov(object: protocols.HasRcov[P, R], *args: P.args, **kwargs: P.kwargs) -> R: ...
@overload
def rcov(
    object: protocols.HasRcov[..., Floats], *args: Any, output: Literal["matrix"], **kwargs: Any
) -> pd.DataFrame: ...
@with_usage
def rcov(object: object, *args: Any, **kwargs: Any) -> Any:
    """The conditional covariance matrices of several series.

    Parameters
    ----------
    {generic: object}
    {dcc: sim, output}

    Returns
    -------
    ndarray or DataFrame
        `rcov(object, output=('array', 'matrix'))` of a DCCfit or DCCfilter. The covariances at
        each time of the sample.
    mapping
        `rcov(object, output=('array', 'matrix'))` of a DCCforecast. For each origin, by
        position or by date, the covariances of the periods ahead.
    ndarray or DataFrame
        `rcov(object, sim=1, output=('array', 'matrix'))` of a DCCsim. The covariances of one
        path.
    ndarray or DataFrame
        `rcov(object, output=('array', 'matrix'))` of a DCCroll. The covariances that were
        forecast for each time.
    ndarray or DataFrame
        `rcov(object, output=('array', 'matrix'))` of a BEKKfit or BEKKforecast. The covariances
        at each time of the sample, or of the forecast.

    Examples
    --------
    {examples: dccfit}
    >>> rcov(fit).shape
    (2, 2, 1859)
    """
    return _dispatch("rcov", object, *args, **kwargs)


@with_usage
def rshape(object: protocols.HasRshape[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """The shape of the joint distribution of a DCC model.

    Parameters
    ----------
    {generic: object}

    Returns
    -------
    Series or float
        `rshape(object)` of a DCCfit, DCCfilter or DCCforecast. The degrees of freedom of "mvt",
        labelled `mshape`. For the other distributions it is NaN.
    Series
        `rshape(object)` of a DCCroll. The degrees of freedom of "mvt" in each refit. For the
        other distributions they are NaN.

    Examples
    --------
    {examples: dccfit}
    >>> rshape(fit)
    nan
    """
    return _dispatch("rshape", object, *args, **kwargs)


@with_usage
def rskew(object: protocols.HasRskew[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """The skew of the joint distribution of a DCC model.

    Parameters
    ----------
    {generic: object}

    Returns
    -------
    float
        `rskew(object)` of a DCCfit, DCCfilter or DCCforecast. NaN, since all three
        distributions are symmetric.
    Series
        `rskew(object)` of a DCCroll. NaN for each refit, since all three distributions are
        symmetric.

    Examples
    --------
    {examples: dccfit}
    >>> rskew(fit)
    nan
    """
    return _dispatch("rskew", object, *args, **kwargs)


@with_usage
def reduce(object: protocols.HasReduce[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """Fit a model again, with its insignificant parameters fixed at zero.

    Parameters
    ----------
    {generic_with_arfima: object}
    pvalue : float
        A parameter is dropped if its p-value is above this.
    use_robust : bool
        Whether the p-values come from the robust standard errors.
    **arguments : dict
        The `solver`, `solver_control`, `fit_control`, `numderiv_control` and
        `keep_false_maximum` of the new fit, as in `ugarchfit`.

    Returns
    -------
    uGARCHfit
        `reduce(object, pvalue=0.1, use_robust=True, **arguments)` of a uGARCHfit. The new fit,
        or the same one if nothing is dropped. As in R, parameters that were fixed before are
        set free.

    Examples
    --------
    {examples: fit}
    >>> coef(reduce(fit, pvalue=0.2))["mu"].item()
    0.0
    """
    return _dispatch("reduce", object, *args, **kwargs)


@with_usage
def report(object: protocols.HasReport[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """Print the backtest of a roll.

    Parameters
    ----------
    {generic_with_arfima: object}
    type : {"VaR", "fpm"}
        "VaR" prints the tests of `VaRTest`, and "fpm" the measures of `fpm`.
    VaR_alpha : float
        The probability of the VaR to test. It must be one of those that the roll was made with.
    conf_level : float
        The confidence level of the tests.

    Returns
    -------
    None
        `report(object, type='VaR', VaR_alpha=0.01, conf_level=0.95)` of a uGARCHroll. The
        report is printed.

    References
    ----------
    {references: Kupiec1995, Christoffersen1998}

    Examples
    --------
    {examples: roll}
    >>> report(roll, VaR_alpha=0.05)  # doctest: +ELLIPSIS
    VaR Backtest Report
    ...
    """
    return _dispatch("report", object, *args, **kwargs)


@with_usage
def residuals(object: protocols.HasResiduals[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """What a model leaves unexplained: the returns less their conditional mean.

    Parameters
    ----------
    {generic_with_arfima: object}
    {common: standardize}

    Returns
    -------
    Series
        `residuals(object, standardize=False)` of a uGARCHfit, uGARCHfilter or fGARCH. The
        residual of each return, on the index of the data.
    DataFrame or list of Series
        `residuals(object, standardize=False)` of a uGARCHmultifit or uGARCHmultifilter. The
        residuals, with a column for each series. They are a list if the samples differ in
        length.
    Series
        `residuals(object)` of an Arma or Garch. For `garch`, the series divided by its
        conditional standard deviation; for `arma`, the series less its fitted values. The first
        are NaN, one for each lag.
    Series
        `residuals(object)` of an ArmaSummary or GarchSummary. The fit's residuals, without the
        missing ones.
    DataFrame
        `residuals(object)` of a DCCfit or DCCfilter. The residuals, with a column for each
        series.

    Examples
    --------
    {examples: fit}
    >>> residuals(fit, standardize=True).std().round(2).item()
    1.0
    """
    return _dispatch("residuals", object, *args, **kwargs)


@with_usage
def resume(object: protocols.HasResume[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """Fit again the windows of a roll that did not converge, with other settings.

    Parameters
    ----------
    {generic_with_arfima: object}
    {rugarch: solver, fit_control, solver_control}
    {common: cluster, keep_false_maximum}

    Returns
    -------
    uGARCHroll
        `resume(object, solver='hybrid', fit_control={}, solver_control={}, cluster=None, *,
        keep_false_maximum=False)` of a uGARCHroll. A roll with the new fits in place of the
        failed ones, or the same roll if none had failed.

    Examples
    --------
    {examples: roll}
    >>> int(convergence(resume(roll, solver="global")))
    0
    """
    return _dispatch("resume", object, *args, **kwargs)


@with_usage
def setbounds(object: protocols.HasSetbounds[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """A copy of a spec with bounds on some estimates.

    R's `setbounds(spec) <- value` is written `spec = setbounds(spec, value)`.

    Parameters
    ----------
    {generic_with_arfima: object}
    value : dict
        A pair (lower, upper) for each name. None keeps the default at that end. Earlier bounds
        on other parameters stay.

    Returns
    -------
    uGARCHspec
        `setbounds(object, value)` of a uGARCHspec. The changed copy. The spec itself stays as
        it was.

    Examples
    --------
    {examples: spec}
    >>> spec = setbounds(spec, dict(beta1=(0.5, 0.9)))
    >>> spec.model.pars.loc["beta1", ["LB", "UB"]].tolist()
    [0.5, 0.9]
    """
    return _dispatch("setbounds", object, *args, **kwargs)


@with_usage
def setfixed(object: protocols.HasSetfixed[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """A copy of a spec with some parameters held at given values.

    R's `setfixed(spec) <- value` is written `spec = setfixed(spec, value)`.

    Parameters
    ----------
    {generic_with_arfima: object}
    value : dict or Series
        The values, by name. They replace all that were fixed before.

    Returns
    -------
    uGARCHspec
        `setfixed(object, value)` of a uGARCHspec. The changed copy. The spec itself stays as it
        was.
    DCCspec
        `setfixed(object, value)` of a DCCspec. The changed copy. As in R, it has no starting
        values.

    Examples
    --------
    {examples: spec}
    >>> spec = setfixed(spec, dict(mu=0))
    >>> dict(spec.model.fixed_pars)
    {'mu': 0.0}
    """
    return _dispatch("setfixed", object, *args, **kwargs)


@with_usage
def setstart(object: protocols.HasSetstart[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """A copy of a spec with starting values for the solver.

    R's `setstart(spec) <- value` is written `spec = setstart(spec, value)`.

    Parameters
    ----------
    {generic_with_arfima: object}
    value : dict or Series
        The values, by name. They replace all that were set before.

    Returns
    -------
    uGARCHspec
        `setstart(object, value)` of a uGARCHspec. The changed copy. The spec itself stays as it
        was.
    DCCspec
        `setstart(object, value)` of a DCCspec. The changed copy.

    Examples
    --------
    {examples: spec}
    >>> spec = setstart(spec, dict(beta1=0.8))
    >>> dict(spec.model.start_pars)
    {'beta1': 0.8}
    """
    return _dispatch("setstart", object, *args, **kwargs)


@with_usage
def sigma(object: protocols.HasSigma[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """The conditional standard deviation: the volatility of a return, given the past.

    For a fit from `garchFit`, use `volatility`.

    Parameters
    ----------
    {generic_with_arfima: object}
    {dcc: sim}

    Returns
    -------
    Series
        `sigma(object)` of a uGARCHfit or uGARCHfilter. The volatility of each return, on the
        index of the data.
    DataFrame
        `sigma(object)` of a uGARCHforecast. The forecast volatility, with a row for each period
        ahead. Each column is labelled by its origin: the last time whose return is known.
    DataFrame
        `sigma(object)` of a uGARCHsim or uGARCHpath. The simulated volatility, with a row for
        each period and a column for each path.
    DataFrame or list of Series
        `sigma(object)` of a uGARCHmultifit or uGARCHmultifilter. The volatility, with a column
        for each series. It is a list if the samples differ in length.
    ndarray
        `sigma(object)` of a uGARCHmultiforecast. The forecast volatility, by period ahead,
        origin and series.
    DataFrame
        `sigma(object)` of a DCCfit or DCCfilter. The volatility, with a column for each series.
    ndarray
        `sigma(object)` of a DCCforecast. The forecast volatility, by period ahead, series and
        origin.
    DataFrame
        `sigma(object, sim=1)` of a DCCsim. The volatility of one path, with a column for each
        series.
    DataFrame
        `sigma(object)` of a DCCroll. The one-step forecasts of the volatility, with a column
        for each series.
    DataFrame
        `sigma(object)` of a BEKKfit or BEKKforecast. The volatility, with a row for each time
        and a column for each series.

    Examples
    --------
    {examples: fit}
    >>> sigma(fit).tail(2).round(2).tolist()
    [0.35, 0.34]
    >>> sigma(ugarchforecast(fit, n_ahead=2)).round(2)
         1973
    T+1  0.38
    T+2  0.39
    """
    return _dispatch("sigma", object, *args, **kwargs)


@with_usage
def signbias(object: protocols.HasSignbias[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """Test whether a model misses an effect of a shock's sign on the next variance.

    Parameters
    ----------
    {generic_with_arfima: object}

    Returns
    -------
    DataFrame
        `signbias(object)` of a uGARCHfit or uGARCHfilter. The statistic (`t-value`), p-value
        (`prob`) and stars (`sig`) of four tests: of the last shock's sign, of its size if it
        was negative, of its size if it was positive, and of all three.

    References
    ----------
    {references: EngleNg1993}

    Examples
    --------
    {examples: fit}
    >>> signbias(fit).index.tolist()
    ['Sign Bias', 'Negative Sign Bias', 'Positive Sign Bias', 'Joint Effect']
    """
    return _dispatch("signbias", object, *args, **kwargs)


@with_usage
def summary(object: protocols.HasSummary[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """A fuller account of a fit from `garchFit`, `garch` or `arma`. Print it to read it.

    A fit of rugarch or rmgarch has no summary, since printing it shows everything.

    Parameters
    ----------
    {generic: object}

    Returns
    -------
    summary_fGARCH
        `summary(object)` of an fGARCH. The printed fit; `stat_tests`, the tests of the
        standardised residuals for normality, autocorrelation and remaining ARCH; and the
        information criteria `ics`.
    ArmaSummary
        `summary(object)` of an Arma. The table `coef`, the variance `var` of the residuals,
        their sum of squares `css`, and the `aic`.
    GarchSummary
        `summary(object)` of a Garch. The table `coef`, Jarque and Bera's test of normality
        `j_b_test`, and Ljung and Box's test of the squared residuals `l_b_test`.

    Examples
    --------
    {examples: garchFit}
    >>> summary(fit).ics.round(2).to_dict()
    {'AIC': 1.13, 'BIC': 1.14, 'SIC': 1.13, 'HQIC': 1.13}
    """
    return _dispatch("summary", object, *args, **kwargs)


@with_usage
def tsdiag(object: protocols.HasTsdiag[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """Draw checks of the residuals, and test that they have the model's distribution.

    Parameters
    ----------
    {generic: object}
    {tsdiag: gof_lag, ask, plot, layout}
    {common: ax}

    Returns
    -------
    tsdiag_fGARCH
        `tsdiag(object, gof_lag=None, ask=False, plot=(4, 5, 7), layout=None, *,
        ax=None)` of an fGARCH. The standardised `residuals`, the `figure`, and two tables of
        the Anderson-Darling and Cramér-von Mises tests. As in R, it is `gof` that allows for
        estimated parameters, by random groups, and `gof_composite` that does not.

    Examples
    --------
    {examples: garchFit}
    >>> tsdiag(fit, plot=False).gof.shape
    (2, 2)
    """
    return _dispatch("tsdiag", object, *args, **kwargs)


@with_usage
def uncmean(object: protocols.HasUncmean[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """The unconditional mean: the level that forecasts of the returns approach.

    Parameters
    ----------
    {generic_with_arfima: object}
    method : {"analytical", "simulation"}
        Whether to use the model's formula (the default), or the mean of a simulated path.
    n_sim : int
        The length of that path, after a burn-in of 1000 periods.
    rseed : int, optional
        The seed of that path.

    Returns
    -------
    float
        `uncmean(object, method=('analytical', 'simulation'), n_sim=20000, rseed=nan)` of a
        uGARCHspec, uGARCHfit or uGARCHfilter. The long-run mean. A spec must have every
        parameter fixed.

    Examples
    --------
    {examples: fit}
    >>> round(uncmean(fit), 3)
    -0.006
    """
    return _dispatch("uncmean", object, *args, **kwargs)


@with_usage
def update(object: protocols.HasUpdate[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """Repeat the call that made a fit or spec of fGarch, with some arguments changed.

    Parameters
    ----------
    {generic: object}
    {garchFit: *unnamed}
    **changes : dict
        Arguments of `garchFit` or `garchSpec`, by name. The others stay as they were.

    Returns
    -------
    fGARCH
        `update(object, *unnamed, **changes)` of an fGARCH. The new fit, from `garchFit`.
    fGARCHSPEC
        `update(object, *unnamed, **changes)` of an fGARCHSPEC. The new spec, from `garchSpec`.

    Examples
    --------
    {examples: garchFit}
    >>> coef(update(fit, include_mean=False)).index.tolist()
    ['omega', 'alpha1', 'beta1']
    """
    return _dispatch("update", object, *args, **kwargs)


@with_usage
def vcov(object: protocols.HasVcov[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """The covariance matrix of the estimates.

    Parameters
    ----------
    {generic_with_arfima: object}
    {common: robust, exact}

    Returns
    -------
    ndarray
        `vcov(object, robust=False, *, exact=False)` of a uGARCHfit. The inverse of the Hessian,
        or the sandwich. The roots of its diagonal are the standard errors.
    DataFrame
        `vcov(object, *, robust=None, exact=False)` of an fGARCH. By default the slot
        `fit.cvar`: the inverse of the Hessian, or for QMLE the sandwich.
    DataFrame
        `vcov(object, *, robust=False, exact=False)` of an Arma or Garch. By default R's: from
        the outer product of the scores for `garch`, and from the Hessian for `arma`. With
        `exact` it is the inverse of an accurate Hessian, and with `robust` the sandwich from
        that.

    References
    ----------
    {references: White1982}

    Examples
    --------
    {examples: fit}
    >>> (vcov(fit).diagonal() ** 0.5).round(3).tolist()
    [0.008, 0.003, 0.027, 0.034]
    """
    return _dispatch("vcov", object, *args, **kwargs)


@with_usage
def volatility(object: protocols.HasVolatility[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """The conditional standard deviation of each return, in a fit from `garchFit`.

    For a fit of rugarch or rmgarch, use `sigma`.

    Parameters
    ----------
    {generic: object}
    type : {"sigma", "h"}
        The standard deviation (the default), or its power `delta`, which for GARCH is the
        variance.

    Returns
    -------
    Series
        `volatility(object, type=('sigma', 'h'))` of an fGARCH. The volatility of each return,
        on the index of the data.

    Examples
    --------
    {examples: garchFit}
    >>> volatility(fit).tail(2).round(2).tolist()
    [0.35, 0.34]
    """
    return _dispatch("volatility", object, *args, **kwargs)
