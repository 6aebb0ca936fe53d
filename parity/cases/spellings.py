"""Other spellings of the same call, which R takes too."""

import numpy as np

from parity.cases.fgarch_fits import INDICES, SHORT, outline
from parity.examples import fixed_spec
from parity.harness import FIT, case

FLAT = {"armaOrder": (0, 0)}


def formula_of(r, text):
    return r.twin(python=str, r="function(text) as.formula(text, env = globalenv())")(text)


@case(
    "fGarch",
    tolerance=FIT,
    formula={
        "intercept": "~ 1 + garch(1, 1)",
        "intercept-between": "~ arma(1,0) + 1 + garch(1,1)",
        "zero": "~ 0 + garch(1,1)",
        "minus-one": "~ -1 + garch(1,1)",
        "brackets": "~ (1 + arma(1,0)) + (garch(1,1))",
        "repeated": "~ arma(1,0) + garch(1,1) + arma(1,0)",
        "removed": "~ arma(1,0) + garch(1,1) - arma(1,0)",
        "plus": "~ +garch(+1,1)",
        "integers": "~ garch(1L, 1.0) # the usual model",
        "dot": ". ~ garch(1,1)",
        "selection": "d$r[, 1] ~ garch(1,1)",
    },
)
def right_hand_side(r, formula):
    fit = r.garchFit(formula_of(r, formula), data=r.nudged(SHORT), trace=False)
    return outline(r, fit) | {"formula": fit.formula}


@case(
    "fGarch",
    tolerance=FIT,
    left={
        "standardised": "(DAX - median(DAX))/sd(DAX) + mean(SMI)",
        "scale": "scale(SMI) + 0.1",
        "log1p": "100L * log1p(DAX/100)",
        "base": "100 * log(1 + DAX/100, 2**2)",
    },
)
def left_hand_side(r, left):
    formula = formula_of(r, f"{left} ~ 1 + garch(1, 1)")
    fit = r.garchFit(formula, data=r.nudged(INDICES), trace=False)
    return outline(r, fit) | {"formula": fit.formula}


@case("fGarch", tolerance=FIT)
def fgarch_arguments(r):
    options = {"cond_dist": None, "algorithm": "lbfgsb", "hessian": "rc", "trace": 0}
    fit = r.garchFit("~ 1 + garch(1, 1)", data=r.nudged(SHORT), description="none", **options)
    r.set_seed(1)
    return outline(r, fit) | {"draws": r.rstd(2.5), "shocks": r.residuals(fit, standardize="T")}


# R 4.5 drops the fraction from the degrees of freedom too.
@case("stats", until="4.2.2", type=["Box", "Ljung"])
def fractional_lag(r, type):
    return r.printed(r.Box_test(SHORT, lag=float(np.log(len(SHORT))), type=type, fitdf=2))


@case("rugarch", out_sample=[10.4, 10.5, 11.5])
def fractional_out_sample(r, out_sample):
    return r.ugarchfilter(fixed_spec(r, "sGARCH"), SHORT, out_sample=out_sample).filter.sigma


@case("rugarch")
def longer_option_names(r):
    spec = r.ugarchspec({"garchOrders": (2, 1)}, {"armaOrders": (0, 1), "include_means": False})
    return r.printed(spec)


@case("rugarch", tolerance=FIT, start=["samp", "Sample"])
def start_method(r, start):
    fit = r.ugarchfit(r.ugarchspec(mean_model=FLAT), r.nudged(SHORT))
    return r.ugarchsim(fit, n_sim=3, startMethod=start, rseed=1).simulation.sigmaSim


@case("rugarch", tolerance=FIT, window=["rolling", "Moving"])
def refit_window(r, window):
    options = {"forecast_length": 40, "refit_every": 20, "refit_window": window}
    roll = r.ugarchroll(r.ugarchspec(mean_model=FLAT), r.nudged(SHORT), **options)
    plain = r.twin(python=np.asarray, r="function(x) unname(as.matrix(x))")
    return plain(r.as_data_frame(roll, which="var"))


@case("rugarch")
def direction_test(r):
    return r.DACTest(SHORT[1:], SHORT[:-1], test="ag")


@case("rmgarch", tolerance=FIT)
def dcc_arguments(r):
    spec = r.dccspec(r.multispec([r.ugarchspec(mean_model=FLAT)] * 2))
    fit = r.dccfit(spec, r.nudged(INDICES[["DAX", "CAC"]]), solver=["solnp", "SOL"])
    paths = r.dccsim(fit, n_sim=3, startMethod="uncond", rseed=1)
    plain = r.twin(python=np.ravel, r="function(x) as.vector(aperm(as.array(x)))")
    found = r.coef(fit, type="GARCH"), r.rcor(fit, type="q"), r.sigma(paths)
    return [plain(each) for each in found]
