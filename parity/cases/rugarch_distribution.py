"""The distribution of the estimates over simulated series."""

from parity.cases.rugarch_fits import FLAT
from parity.cases.rugarch_roll import nearly_fixed
from parity.examples import RETURNS, regressors, variance_model
from parity.harness import FIT, case, signatures

signatures("rugarch", "ugarchdistribution")
signatures("rugarch", "as_data_frame", of="uGARCHdistribution")


def figures(r, result, windows=1):
    tables = [
        r.as_data_frame(result, which=which, window=window + 1)
        for which in ("coef", "coefse", "rmse", "stats")
        for window in range(windows)
    ]
    slots = [result.dist[window] for window in range(windows)]
    return [tables, slots, result.dist.details, result.truecoef, r.printed(result)]


@case("rugarch", tolerance=FIT)
def from_spec(r):
    pars = {"beta1": 0.7, "mu": 0.05, "omega": 0.1, "alpha1": 0.2}
    spec, start = r.ugarchspec(mean_model=FLAT, fixed_pars=pars), r.nudged(RETURNS[:1] + 1)
    return figures(r, r.ugarchdistribution(spec, 600, m_sim=3, presigma=start, rseed=[1, 2, 3]))


@case("rugarch", tolerance=FIT, targeting=[False, True])
def from_fit(r, targeting):
    spec = r.ugarchspec(variance_model("sGARCH", variance_targeting=targeting), FLAT)
    fit = r.ugarchfit(spec, r.nudged(RETURNS[:600]))
    return figures(r, r.ugarchdistribution(fit, 800, 50, 2, rseed=7))


@case("rugarch", tolerance=FIT, model=["gjrGARCH", "csGARCH", "TGARCH"])
def recursive(r, model):
    fit = r.ugarchfit(nearly_fixed(r, model, "std"), r.nudged(RETURNS[:200]))
    r.set_seed(5)
    growth = {"recursive": True, "recursive_length": 240, "recursive_window": 70}
    return [*figures(r, r.ugarchdistribution(fit, 150, m_sim=2, **growth), 2), r.runif(1)]


@case("rugarch", tolerance=FIT)
def with_regressors(r):
    mean = FLAT | {"external_regressors": regressors(200, 1)}
    spec = nearly_fixed(r, mean=mean, pars={"mu": 0.01, "mxreg1": 0.05})
    fit, future = r.ugarchfit(spec, r.nudged(RETURNS[:200])), [regressors(150, 1)] * 2
    return figures(r, r.ugarchdistribution(fit, 150, 0, 2, rseed=[3, 4], mexsimdata=future))
