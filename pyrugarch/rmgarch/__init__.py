"""rmgarch: dynamic conditional correlation, and the vector autoregression that can be its mean."""

from pyrugarch.rlang.generics import nisurface, rcor, rcov, rshape, rskew
from pyrugarch.rmgarch.constancy import DCCtest
from pyrugarch.rmgarch.filter import DCCfilter, dccfilter
from pyrugarch.rmgarch.fit import DCCfit, dccfit
from pyrugarch.rmgarch.forecast import DCCforecast, dccforecast
from pyrugarch.rmgarch.portfolio import portfolio_var, wmargin
from pyrugarch.rmgarch.roll import DCCroll, dccroll
from pyrugarch.rmgarch.simulation import DCCsim, dccsim
from pyrugarch.rmgarch.spec import DCCspec, dccspec
from pyrugarch.rmgarch.stacks import first, last
from pyrugarch.rmgarch.varx import varxfilter, varxfit, varxforecast, varxsim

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
