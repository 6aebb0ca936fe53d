"""R's generic functions: `coef(fit)` runs the method `fit.coef()`."""

from collections.abc import Callable
from typing import Any

from pyrugarch._rlang.objects import CLASSES
from pyrugarch._support.advice import method_advice
from pyrugarch.errors import ArgumentError


def _generic(name: str, summary: str) -> Callable[..., Any]:
    def generic(object: Any, *args: Any, **kwargs: Any) -> Any:
        method = getattr(type(object), name, None) if type(object) in CLASSES.values() else None
        if method is None:
            takers = ", ".join(known for known, kind in CLASSES.items() if hasattr(kind, name))
            got = type(object)
            advice = method_advice(name, getattr(got, "r_class", ""), dir(got))
            advice = advice if got in CLASSES.values() else ""
            raise ArgumentError(f"{name}() takes {takers}; it got {got.__name__}.{advice}")
        return method(object, *args, **kwargs)

    generic.__name__ = generic.__qualname__ = name
    generic.__doc__ = (
        f"{summary}\n\nR's generic `{name}`. Each class has its own arguments: "
        f"see `help(type(object).{name})`."
    )
    return generic


AIC = _generic("AIC", "Akaike's information criterion.")
BIC = _generic("BIC", "The Bayesian information criterion.")
ES = _generic("ES", "Expected shortfall for each observation.")
VaR = _generic("VaR", "Value at risk for each observation.")
as_data_frame = _generic("as_data_frame", "The object's figures as a DataFrame.")
coef = _generic("coef", "The parameters, by name.")
confint = _generic("confint", "Confidence intervals for the parameters.")
convergence = _generic("convergence", "The solver's verdict: 0 if it converged.")
fitted = _generic("fitted", "The fitted, forecast or simulated values.")
formula = _generic("formula", "The model's formula.")
fpm = _generic("fpm", "Forecast performance measures.")
getspec = _generic("getspec", "The specification of a fit.")
gof = _generic("gof", "The adjusted Pearson goodness-of-fit test.")
infocriteria = _generic("infocriteria", "Information criteria, per observation.")
likelihood = _generic("likelihood", "The log-likelihood.")
logLik = _generic("logLik", "The log-likelihood, with its degrees of freedom.")
newsimpact = _generic("newsimpact", "The variance that follows each size of shock.")
nyblom = _generic("nyblom", "Nyblom's test that the parameters are stable.")
pit = _generic("pit", "The probability integral transform of the data.")
plot = _generic("plot", "Draw R's plots of the object, and return the figure.")
predict = _generic("predict", "Predictions from a fit.")
quantile = _generic("quantile", "Conditional quantiles.")
nisurface = _generic("nisurface", "The correlation or covariance that follows each pair of shocks.")
rcor = _generic("rcor", "The conditional correlation matrices.")
rcov = _generic("rcov", "The conditional covariance matrices.")
rshape = _generic("rshape", "The shape of the joint distribution.")
rskew = _generic("rskew", "The skew of the joint distribution.")
reduce = _generic("reduce", "Refit with insignificant parameters fixed at zero.")
report = _generic("report", "Print the backtest of a roll.")
residuals = _generic("residuals", "The residuals.")
resume = _generic("resume", "Refit the windows of a roll that did not converge.")
setbounds = _generic("setbounds", "A copy of a spec with these bounds on its parameters.")
setfixed = _generic("setfixed", "A copy of a spec with these parameters fixed.")
setstart = _generic("setstart", "A copy of a spec with these starting values.")
sigma = _generic("sigma", "The conditional standard deviation.")
signbias = _generic("signbias", "Engle and Ng's sign bias test.")
summary = _generic("summary", "R's summary of a fit.")
tsdiag = _generic("tsdiag", "Draw diagnostic plots of a fit, and test its distribution.")
uncmean = _generic("uncmean", "The unconditional mean.")
update = _generic("update", "Refit with some arguments changed.")
vcov = _generic("vcov", "The covariance matrix of the estimates.")
volatility = _generic("volatility", "The conditional standard deviation or variance.")
