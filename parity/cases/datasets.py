"""The shipped data sets."""

from parity.harness import DRAWS, case
from pyrugarch.datasets import data


@case("fGarch", tolerance=DRAWS, name=["dem2gbp", "sp500dge"])
def returns(r, name):
    return r.twin(python=data, r="function(name) get(name, 'package:fGarch')")(name)


@case("datasets", tolerance=DRAWS)
def eu_stock_markets(r):
    times = r.twin(python=lambda name: data(name).index, r="function(name) c(time(get(name)))")
    return {
        "prices": r.twin(python=data, r="get")("EuStockMarkets"),
        "times": times("EuStockMarkets"),
    }
