import numpy as np
import pandas as pd
import pytest
from matplotlib import pyplot

from pyrugarch import data, garchFit


@pytest.fixture(scope="session")
def returns():
    values = np.ravel(data("dem2gbp")).copy()
    values.flags.writeable = False
    return values


@pytest.fixture(scope="session")
def dated(returns):
    return pd.Series(returns, pd.bdate_range("1984-01-03", periods=len(returns)), name="DEM")


@pytest.fixture(scope="session")
def fit(dated):
    return garchFit("~ garch(1, 1)", dated, trace=False)


@pytest.fixture(autouse=True)
def _close_figures():
    yield
    pyplot.close("all")
