"""rmgarch's vector autoregression (VAR) with exogenous regressors."""

from pyrugarch.rmgarch.varx.filter import varxfilter
from pyrugarch.rmgarch.varx.fit import varxfit
from pyrugarch.rmgarch.varx.forecast import varxforecast
from pyrugarch.rmgarch.varx.simulation import varxsim

__all__ = ["varxfilter", "varxfit", "varxforecast", "varxsim"]
