import warnings

import numpy as np
import pandas as pd
import pytest

from pyrugarch import data, dccfit, dccspec, multispec, ugarchspec


@pytest.fixture(scope="session")
def returns():
    percent = 100 * np.log(data("EuStockMarkets")).diff().dropna().iloc[-700:, [0, 2, 3]]
    return percent.set_axis(pd.bdate_range("1996-01-01", periods=700))


@pytest.fixture(scope="session")
def spec_for():
    def spec(count=3, margin=None, **options):
        margin = margin or ugarchspec(mean_model={"armaOrder": (0, 0)})
        return dccspec(multispec([margin] * count), **options)

    return spec


@pytest.fixture(scope="session")
def fit(returns, spec_for):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return dccfit(spec_for(model="aDCC", distribution="mvt"), returns, out_sample=6)
