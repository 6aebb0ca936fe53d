"""`ugarchbench`. A suite reads its own data, so the case's are put in their place."""

import re
from unittest import mock

import pandas as pd

from parity.examples import RETURNS
from parity.harness import FIT, case, signatures
from pyrugarch import data, ugarchbench

signatures("rugarch", "ugarchbench")

_SUITE_IN_R = """function(suite, x) {
    run <- switch(suite, published = rugarch:::.publishbench, commercial = rugarch:::.commbench)
    load <- function(name, envir) assign(name, cbind(AA = x), envir)
    environment(run) <- list2env(list(data = load), parent = environment(run))
    run()
}"""
_OWN_TIMING = re.compile(r"(?<=Timings:\n  rugarch benchmark \n) *\S+")


def _suite_on(suite, x):
    with mock.patch("pyrugarch.rugarch.bench.data", return_value=pd.DataFrame({"AA": x})):
        ugarchbench(suite)


@case("rugarch", tolerance=FIT)
def published(r):
    # R's noise needs moved data. Ours is the plain call, on the shipped copy of dmbp.
    run = r.twin(python=lambda suite, x: ugarchbench(suite), r=_SUITE_IN_R)
    return r.output(lambda: run("published", r.nudged(RETURNS)))


@case("rugarch", tolerance=FIT)
def commercial(r):
    """dji30ret is not shipped; its stand-in is the S&P 500, in percent."""
    returns = 100 * data("sp500dge").to_numpy().ravel()[6000:7500]
    run = r.twin(python=_suite_on, r=_SUITE_IN_R)
    return _OWN_TIMING.sub("", r.output(lambda: run("commercial", r.nudged(returns))))


@case("rugarch")
def returns_its_argument(r):
    results = []
    r.output(lambda: results.append(r.ugarchbench(["published", "commercial"])))
    return results[0]
