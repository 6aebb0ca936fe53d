"""rmgarch: dynamic conditional correlation, and the vector autoregression that can be its mean."""

from pyrugarch._rlang.generics import nisurface, rcor, rcov, rshape, rskew
from pyrugarch.rmgarch.dcc_test import DCCtest
from pyrugarch.rmgarch.filter import dccfilter
from pyrugarch.rmgarch.first_last import first, last
from pyrugarch.rmgarch.fit import dccfit
from pyrugarch.rmgarch.forecast import dccforecast
from pyrugarch.rmgarch.portfolio import portfolio_var, wmargin
from pyrugarch.rmgarch.results.filter import DCCfilter
from pyrugarch.rmgarch.results.fit import DCCfit
from pyrugarch.rmgarch.results.forecast import DCCforecast
from pyrugarch.rmgarch.results.roll import DCCroll
from pyrugarch.rmgarch.results.simulation import DCCsim
from pyrugarch.rmgarch.results.spec import DCCspec
from pyrugarch.rmgarch.roll import dccroll
from pyrugarch.rmgarch.simulation import dccsim
from pyrugarch.rmgarch.spec import dccspec
from pyrugarch.rmgarch.varx.filter import varxfilter
from pyrugarch.rmgarch.varx.fit import varxfit
from pyrugarch.rmgarch.varx.forecast import varxforecast
from pyrugarch.rmgarch.varx.simulation import varxsim

__all__ = [
    "DCCfilter",
    "DCCfit",
    "DCCforecast",
    "DCCroll",
    "DCCsim",
    "DCCspec",
    "DCCtest",
    "dccfilter",
    "dccfit",
    "dccforecast",
    "dccroll",
    "dccsim",
    "dccspec",
    "first",
    "last",
    "nisurface",
    "portfolio_var",
    "rcor",
    "rcov",
    "rshape",
    "rskew",
    "varxfilter",
    "varxfit",
    "varxforecast",
    "varxsim",
    "wmargin",
]
