"""Many series at once."""

import numpy as np
import pandas as pd

from parity.cases.rugarch_fits import FLAT
from parity.cases.rugarch_models import NO_VALUE
from parity.examples import RETURNS, fixed_spec, regressors, sample_for, variance_model
from parity.harness import FIT, case, signatures

signatures("rugarch", "multispec multifit multifilter multiforecast")
signatures("rugarch", "residuals", of="uGARCHmultifit")

MATRIX = RETURNS[:900].reshape(3, 300).T
FRAME = pd.DataFrame(MATRIX, pd.bdate_range("2001-01-01", periods=300), ["A", "B", "C"])


def series(r, result):
    names = ("coef", "sigma", "fitted", "residuals", "likelihood")
    return {name: getattr(r, name)(result) for name in names} | {
        "z": r.residuals(result, standardize=True),
        "desc": result.desc,
        "text": r.printed(result),
    }


def ahead(r, result):
    return [r.sigma(result), r.fitted(result), result.desc, r.printed(result)]


_FITTED = {
    "equal": [{}] * 3,
    "unequal": [{}, {"distribution_model": "std"}, {"variance_model": variance_model("gjrGARCH")}],
    "family": [{"variance_model": variance_model("GARCH", external_regressors=regressors(300, 1))}]
    * 3,
}


@case("rugarch", tolerance=FIT, specs=_FITTED)
def fits(r, specs):
    many = r.multispec([r.ugarchspec(mean_model=FLAT, **options) for options in specs])
    result = r.multifit(many, r.nudged(FRAME), out_sample=100)
    forecast = r.multiforecast(result, n_ahead=2, n_roll=1)
    filtered = r.multifilter(result, FRAME, n_old=200)
    return [r.printed(many), series(r, result), ahead(r, forecast), r.likelihood(filtered)]


@case("rugarch", tolerance=FIT)
def fits_without_names(r):
    spec = r.ugarchspec(variance_model("sGARCH", variance_targeting=True), FLAT)
    result = r.multifit(r.multispec([spec] * 3), r.nudged(MATRIX), [0, 10, 20], "nlminb")
    filtered = r.multifilter(result, MATRIX)
    return [r.coef(result), r.printed(result), r.sigma(result)[2], r.printed(filtered)]


_FIXED = {
    "equal": [("sGARCH", "std")] * 3,
    "unequal": [("sGARCH", "norm"), ("eGARCH", "sstd"), ("TGARCH", "ged")],
    "as_many": [("sGARCH", "std"), ("gjrGARCH", "norm"), ("sGARCH", "snorm")],
    "same_names": [("eGARCH", "norm"), ("gjrGARCH", "norm"), ("eGARCH", "norm")],
}


@case("rugarch", models=_FIXED)
def from_specs(r, models):
    many = r.multispec([fixed_spec(r, *each) for each in models])
    data = FRAME.iloc[:40]
    filtered = r.multifilter(many, data, out_sample=5, n_old=30, rec_init=[0.7, 10, 20])
    forecast = r.multiforecast(many, data, n_ahead=3, n_roll=2, out_sample=[2, 3, 4])
    return [many.type, r.printed(many), series(r, filtered), ahead(r, forecast)]


@case("rugarch", ignore=NO_VALUE)
def every_slot(r):
    many, data = r.multispec([fixed_spec(r, "sGARCH")] * 2), FRAME.iloc[:20, :2]
    return [many, r.multifilter(many, data), r.multiforecast(many, data)]


@case("rugarch")
def shared_regressors(r):
    mean = FLAT | {"external_regressors": regressors(40, 1)}
    many = r.multispec([fixed_spec(r, "sGARCH", mean=mean, pars={"mu": 0, "mxreg1": 0.1})] * 3)
    future = {"mregfor": np.array([[1.0], [2.0]])}
    return ahead(r, r.multiforecast(many, FRAME.iloc[:40], 2, external_forecasts=future))


@case("rugarch", model=["realGARCH", "mcsGARCH"])
def with_measures(r, model):
    returns, own = sample_for(model, 60)
    data = pd.DataFrame({"A": returns, "B": -2 * returns})
    own = {name: pd.DataFrame({"A": each, "B": 2 * each}) for name, each in own.items()}
    many = r.multispec([fixed_spec(r, model)] * 2)
    results = [r.sigma(r.multifilter(many, data, **own).filter[1])]
    if model == "realGARCH":
        r.set_seed(4)
        results += ahead(r, r.multiforecast(many, data, n_ahead=2, **own))
    return results
