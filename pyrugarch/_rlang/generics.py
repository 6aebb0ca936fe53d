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
    """Akaike's information criterion.

    R's generic `AIC`. Each class has its own arguments.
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
    """The Bayesian information criterion.

    R's generic `BIC`. Each class has its own arguments.
    """
    return _dispatch("BIC", object, *args, **kwargs)


@with_usage
def ES(object: protocols.HasES[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """Expected shortfall for each observation.

    R's generic `ES`. Each class has its own arguments.
    """
    return _dispatch("ES", object, *args, **kwargs)


@with_usage
def VaR(object: protocols.HasVaR[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """Value at risk for each observation.

    R's generic `VaR`. Each class has its own arguments.
    """
    return _dispatch("VaR", object, *args, **kwargs)


@with_usage
def as_data_frame(object: protocols.HasAsDataFrame[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """The object's figures as a DataFrame.

    R's generic `as_data_frame`. Each class has its own arguments.
    """
    return _dispatch("as_data_frame", object, *args, **kwargs)


@with_usage
def coef(object: protocols.HasCoef[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """The parameters, by name.

    R's generic `coef`. Each class has its own arguments.
    """
    return _dispatch("coef", object, *args, **kwargs)


@with_usage
def confint(object: protocols.HasConfint[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """Confidence intervals for the parameters.

    R's generic `confint`. Each class has its own arguments.
    """
    return _dispatch("confint", object, *args, **kwargs)


@with_usage
def convergence(object: protocols.HasConvergence[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """The solver's verdict: 0 if it converged.

    R's generic `convergence`. Each class has its own arguments.
    """
    return _dispatch("convergence", object, *args, **kwargs)


@with_usage
def fitted(object: protocols.HasFitted[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """The fitted, forecast or simulated values.

    R's generic `fitted`. Each class has its own arguments.
    """
    return _dispatch("fitted", object, *args, **kwargs)


@with_usage
def formula(object: protocols.HasFormula[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """The model's formula.

    R's generic `formula`. Each class has its own arguments.
    """
    return _dispatch("formula", object, *args, **kwargs)


@with_usage
def fpm(object: protocols.HasFpm[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """Forecast performance measures.

    R's generic `fpm`. Each class has its own arguments.
    """
    return _dispatch("fpm", object, *args, **kwargs)


@with_usage
def getspec(object: protocols.HasGetspec[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """The specification of a fit.

    R's generic `getspec`. Each class has its own arguments.
    """
    return _dispatch("getspec", object, *args, **kwargs)


@with_usage
def gof(object: protocols.HasGof[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """The adjusted Pearson goodness-of-fit test.

    R's generic `gof`. Each class has its own arguments.
    """
    return _dispatch("gof", object, *args, **kwargs)


@with_usage
def infocriteria(object: protocols.HasInfocriteria[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """Information criteria, per observation.

    R's generic `infocriteria`. Each class has its own arguments.
    """
    return _dispatch("infocriteria", object, *args, **kwargs)


@with_usage
def likelihood(object: protocols.HasLikelihood[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """The log-likelihood.

    R's generic `likelihood`. Each class has its own arguments.
    """
    return _dispatch("likelihood", object, *args, **kwargs)


@with_usage
def logLik(object: protocols.HasLogLik[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """The log-likelihood, with its degrees of freedom.

    R's generic `logLik`. Each class has its own arguments.
    """
    return _dispatch("logLik", object, *args, **kwargs)


@with_usage
def newsimpact(object: protocols.HasNewsimpact[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """The variance that follows each size of shock.

    R's generic `newsimpact`. Each class has its own arguments.
    """
    return _dispatch("newsimpact", object, *args, **kwargs)


@with_usage
def nyblom(object: protocols.HasNyblom[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """Nyblom's test that the parameters are stable.

    R's generic `nyblom`. Each class has its own arguments.
    """
    return _dispatch("nyblom", object, *args, **kwargs)


@with_usage
def pit(object: protocols.HasPit[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """The probability integral transform of the data.

    R's generic `pit`. Each class has its own arguments.
    """
    return _dispatch("pit", object, *args, **kwargs)


@with_usage
def plot(object: protocols.HasPlot[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """Draw R's plots of the object, and return the figure.

    R's generic `plot`. Each class has its own arguments.
    """
    return _dispatch("plot", object, *args, **kwargs)


@with_usage
def predict(object: protocols.HasPredict[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """Predictions from a fit.

    R's generic `predict`. Each class has its own arguments.
    """
    return _dispatch("predict", object, *args, **kwargs)


@with_usage
def quantile(object: protocols.HasQuantile[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """Conditional quantiles.

    R's generic `quantile`. Each class has its own arguments.
    """
    return _dispatch("quantile", object, *args, **kwargs)


@with_usage
def nisurface(object: protocols.HasNisurface[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """The correlation or covariance that follows each pair of shocks.

    R's generic `nisurface`. Each class has its own arguments.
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
    """The conditional correlation matrices.

    R's generic `rcor`. Each class has its own arguments.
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
    """The conditional covariance matrices.

    R's generic `rcov`. Each class has its own arguments.
    """
    return _dispatch("rcov", object, *args, **kwargs)


@with_usage
def rshape(object: protocols.HasRshape[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """The shape of the joint distribution.

    R's generic `rshape`. Each class has its own arguments.
    """
    return _dispatch("rshape", object, *args, **kwargs)


@with_usage
def rskew(object: protocols.HasRskew[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """The skew of the joint distribution.

    R's generic `rskew`. Each class has its own arguments.
    """
    return _dispatch("rskew", object, *args, **kwargs)


@with_usage
def reduce(object: protocols.HasReduce[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """Refit with insignificant parameters fixed at zero.

    R's generic `reduce`. Each class has its own arguments.
    """
    return _dispatch("reduce", object, *args, **kwargs)


@with_usage
def report(object: protocols.HasReport[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """Print the backtest of a roll.

    R's generic `report`. Each class has its own arguments.
    """
    return _dispatch("report", object, *args, **kwargs)


@with_usage
def residuals(object: protocols.HasResiduals[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """The residuals.

    R's generic `residuals`. Each class has its own arguments.
    """
    return _dispatch("residuals", object, *args, **kwargs)


@with_usage
def resume(object: protocols.HasResume[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """Refit the windows of a roll that did not converge.

    R's generic `resume`. Each class has its own arguments.
    """
    return _dispatch("resume", object, *args, **kwargs)


@with_usage
def setbounds(object: protocols.HasSetbounds[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """A copy of a spec with these bounds on its parameters.

    R's generic `setbounds`. Each class has its own arguments.
    """
    return _dispatch("setbounds", object, *args, **kwargs)


@with_usage
def setfixed(object: protocols.HasSetfixed[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """A copy of a spec with these parameters fixed.

    R's generic `setfixed`. Each class has its own arguments.
    """
    return _dispatch("setfixed", object, *args, **kwargs)


@with_usage
def setstart(object: protocols.HasSetstart[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """A copy of a spec with these starting values.

    R's generic `setstart`. Each class has its own arguments.
    """
    return _dispatch("setstart", object, *args, **kwargs)


@with_usage
def sigma(object: protocols.HasSigma[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """The conditional standard deviation.

    R's generic `sigma`. Each class has its own arguments.
    """
    return _dispatch("sigma", object, *args, **kwargs)


@with_usage
def signbias(object: protocols.HasSignbias[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """Engle and Ng's sign bias test.

    R's generic `signbias`. Each class has its own arguments.
    """
    return _dispatch("signbias", object, *args, **kwargs)


@with_usage
def summary(object: protocols.HasSummary[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """R's summary of a fit.

    R's generic `summary`. Each class has its own arguments.
    """
    return _dispatch("summary", object, *args, **kwargs)


@with_usage
def tsdiag(object: protocols.HasTsdiag[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """Draw diagnostic plots of a fit, and test its distribution.

    R's generic `tsdiag`. Each class has its own arguments.
    """
    return _dispatch("tsdiag", object, *args, **kwargs)


@with_usage
def uncmean(object: protocols.HasUncmean[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """The unconditional mean.

    R's generic `uncmean`. Each class has its own arguments.
    """
    return _dispatch("uncmean", object, *args, **kwargs)


@with_usage
def update(object: protocols.HasUpdate[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """Refit with some arguments changed.

    R's generic `update`. Each class has its own arguments.
    """
    return _dispatch("update", object, *args, **kwargs)


@with_usage
def vcov(object: protocols.HasVcov[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """The covariance matrix of the estimates.

    R's generic `vcov`. Each class has its own arguments.
    """
    return _dispatch("vcov", object, *args, **kwargs)


@with_usage
def volatility(object: protocols.HasVolatility[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """The conditional standard deviation or variance.

    R's generic `volatility`. Each class has its own arguments.
    """
    return _dispatch("volatility", object, *args, **kwargs)
