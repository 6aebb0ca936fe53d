"""The opening lines of examples. They keep to the plainest models, so the doctests are quick."""

_IMPORT = ">>> from pyrugarch import *"
_SPEC = f"""{_IMPORT}
>>> spec = ugarchspec(mean_model=dict(armaOrder=(0, 0)))"""
_RETURNS = f"""{_IMPORT}
>>> returns = 100 * data("EuStockMarkets")[["DAX", "FTSE"]].pct_change().dropna()"""
_MARGINS = f"""{_RETURNS}
>>> specs = multispec([ugarchspec(mean_model=dict(armaOrder=(0, 0)))] * 2)"""

EXAMPLES = {
    "import": _IMPORT,
    "spec": _SPEC,
    "fit": f"""{_SPEC}
>>> fit = ugarchfit(spec, data("dem2gbp"))""",
    "fixed": f"""{_IMPORT}
>>> pars = dict(mu=0, omega=0.01, alpha1=0.15, beta1=0.8)
>>> spec = ugarchspec(mean_model=dict(armaOrder=(0, 0)), fixed_pars=pars)""",
    "roll": f"""{_SPEC}
>>> roll = ugarchroll(spec, data("dem2gbp"), forecast_length=300, refit_every=150)""",
    "arfima": f"""{_IMPORT}
>>> spec = arfimaspec(dict(armaOrder=(1, 0)), fixed_pars=dict(mu=0, ar1=0.5, sigma=1))""",
    "garchFit": f"""{_IMPORT}
>>> fit = garchFit("~ garch(1, 1)", data("dem2gbp"), trace=False)""",
    "garch": f"""{_IMPORT}
>>> fit = garch(data("dem2gbp"), trace=False)""",
    "arma": f"""{_IMPORT}
>>> fit = arma(data("dem2gbp"), order=(1, 0))""",
    "returns": _RETURNS,
    "multispec": _MARGINS,
    "dccfit": f"""{_MARGINS}
>>> fit = dccfit(dccspec(specs), returns)""",
    "dccroll": f"""{_MARGINS}
>>> roll = dccroll(dccspec(specs), returns, forecast_length=4, refit_every=2)""",
    "BEKK": f"""{_RETURNS}
>>> start = [0.2, 0.1, 0.1, 0.3, 0, 0, 0.3, 0.9, 0, 0, 0.9]
>>> fit = BEKK(returns - returns.mean(), params=start)""",
}
