"""Data sets by name."""

from importlib.resources import files

import numpy as np
import pandas as pd

from pyrugarch.rlang.arguments import choose

SHIPPED = ("dem2gbp", "sp500dge", "EuStockMarkets")

# The first and last of R's `time(EuStockMarkets)`, in years of 260 trading days.
_EU_STOCK_MARKETS_SPAN = (1991.4961538461539, 1998.646153846154)


def data(name: str) -> pd.DataFrame:
    """A fresh copy of one of R's example data sets: dem2gbp, sp500dge or EuStockMarkets."""
    return _read_shipped(choose(name, SHIPPED, "data set"))


def _read_shipped(name: str) -> pd.DataFrame:
    with (files("pyrugarch.datasets") / f"{name}.csv").open(encoding="ascii") as file:
        # NumPy's parser is exact; the default one of pandas 2 can miss the last digit.
        columns = file.readline().strip().split(",")
        frame = pd.DataFrame(np.loadtxt(file, delimiter=",", ndmin=2), columns=columns)
    if name == "EuStockMarkets":
        frame.index = pd.Index(np.linspace(*_EU_STOCK_MARKETS_SPAN, len(frame)))
    return frame
