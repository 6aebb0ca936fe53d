"""Properties that hold for any spec and any data. The draws are seeded."""

import contextlib
import pickle
import subprocess
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

import pyrugarch as p
from parity.examples import FORMS, PLAIN_MODELS, RETURNS, fixed_spec, regressors, variance_model

pytestmark = [
    pytest.mark.filterwarnings("error::RuntimeWarning"),
    pytest.mark.filterwarnings("ignore::pyrugarch.errors.PyrugarchWarning"),
]

SEEDED = settings(
    derandomize=True, max_examples=40, deadline=None, database=None, phases=[Phase.generate]
)
LENGTH = 1500
# The share of awkward series on which each step must succeed. Half are too short for most models.
LEAST_SUCCESSES = 0.15


@st.composite
def valid_specs(draw):
    ar, ma, has_slopes = draw(st.integers(0, 2)), draw(st.integers(0, 2)), draw(st.booleans())
    mean = {"armaOrder": (ar, ma), "archm": draw(st.booleans())}
    pars = {"mu": 0.01} | ({"archm": 0.1} if mean["archm"] else {})
    pars |= {f"ar{lag + 1}": draw(st.floats(-0.4, 0.4)) for lag in range(ar)}
    pars |= {f"ma{lag + 1}": draw(st.floats(-0.4, 0.4)) for lag in range(ma)}
    if has_slopes:
        mean["external_regressors"], pars["mxreg1"] = regressors(LENGTH, 1), 0.05
    model = draw(st.sampled_from([name for name in PLAIN_MODELS if name != "fiGARCH"]))
    order = draw(st.sampled_from([(1, 1), (1, 2)]))
    spec = fixed_spec(p, model, draw(st.sampled_from(list(FORMS))), order, mean, pars)
    return spec, [regressors(LENGTH, 1)] if has_slopes else None


@SEEDED
@given(drawn=valid_specs(), seed=st.integers(1, 10**6))
def test_any_spec_simulates_filters_back_and_pickles(drawn, seed):
    spec, future = drawn
    path = p.ugarchpath(pickle.loads(pickle.dumps(spec)), LENGTH, rseed=seed, mexsimdata=future)
    filtered = p.ugarchfilter(spec, path.path.seriesSim)
    assert filtered.filter.sigma[-5:] == pytest.approx(path.path.sigmaSim[-5:, 0], rel=1e-5)
    for result in (path, filtered):
        assert repr(pickle.loads(pickle.dumps(result))) == repr(result)


@st.composite
def awkward_series(draw):
    n = draw(st.sampled_from([2, 5, 9, 14, 40, 150]))
    rng = np.random.default_rng(draw(st.integers(0, 10**6)))
    noise, time = rng.normal(size=n), np.arange(n)
    shapes = [
        *(noise, np.sign(noise), noise * (rng.random(n) < 0.1), rng.standard_cauchy(n) ** 3),
        *(time, (-1.0) ** time, np.sin(time), time == n // 2, time == n - 1, 1 + 1e-14 * noise),
        *(noise.cumsum(), noise * 1.2**time, noise * 0.5**time),
    ]
    scale = draw(st.sampled_from([1, 1, 1e-2, 1e-8, 1e6, 1e-60, 1e50]))
    return scale * draw(st.sampled_from(shapes))


class Attempts:
    """Each step must give a result or one of our own errors, and not always the error."""

    def __init__(self):
        self.tried, self.succeeded = Counter(), Counter()

    def __call__(self, name, step):
        self.tried[name] += 1
        with contextlib.suppress(p.PyrugarchError):
            result = step()
            assert repr(result)
            self.succeeded[name] += 1
            return result
        return None

    def require_successes(self, share=LEAST_SUCCESSES):
        """Of the attempts since the last such check."""
        assert self.tried
        for name, count in self.tried.items():
            assert self.succeeded[name] >= share * count, name
        self.tried, self.succeeded = Counter(), Counter()


def test_steps_that_always_raise_do_not_pass():
    attempt = Attempts()
    attempt("fit", lambda: p.garch([]))
    with pytest.raises(AssertionError, match="fit"):
        attempt.require_successes()


def test_any_data_in_rugarch():
    attempt = Attempts()

    @SEEDED
    @given(
        x=awkward_series(),
        model=st.sampled_from(PLAIN_MODELS),
        distribution=st.sampled_from(list(FORMS)),
        mean=st.sampled_from([{}, {"armaOrder": (0, 0)}, {"archm": True}, {"arfima": True}]),
        solver=st.sampled_from(["solnp", "solnp", "nlminb", "lbfgs"]),
    )
    def run(x, model, distribution, mean, solver):
        spec = p.ugarchspec(variance_model(model), mean, distribution)
        attempt("filter", lambda: p.ugarchfilter(fixed_spec(p, model, distribution), x))
        if (fit := attempt("fit", lambda: p.ugarchfit(spec, x, solver=solver))) is not None:
            assert repr(pickle.loads(pickle.dumps(fit))) == repr(fit)
            attempt("forecast", lambda: p.ugarchforecast(fit, n_ahead=3))
            attempt("simulation", lambda: p.ugarchsim(fit, 5, rseed=1))
            attempt("news impact", lambda: p.newsimpact(fit))
            attempt("half-life", lambda: p.halflife(fit))

    run.hypothesis.inner_test(RETURNS[:500], "gjrGARCH", "std", {}, "solnp")
    attempt.require_successes(share=1)
    run()
    attempt.require_successes()


def test_any_data_in_fgarch():
    attempt = Attempts()

    @SEEDED
    @given(
        x=awkward_series(),
        formula=st.sampled_from(["~ garch(1, 1)", "~ garch(2, 0)", "~ arma(1, 1) + aparch(1, 1)"]),
        distribution=st.sampled_from(["norm", "std", "sged", "QMLE"]),
    )
    def run(x, formula, distribution):
        fit = attempt("fit", lambda: p.garchFit(formula, x, cond_dist=distribution, trace=False))
        if fit is not None:
            attempt("summary", lambda: p.summary(fit))
            attempt("forecast", lambda: p.predict(fit, 3))
            attempt("VaR", lambda: p.VaR(fit))

    run.hypothesis.inner_test(RETURNS[:500], "~ garch(1, 1)", "std")
    attempt.require_successes(share=1)
    run()
    attempt.require_successes()


def test_any_data_in_tseries():
    attempt = Attempts()

    @SEEDED
    @given(x=awkward_series(), order=st.sampled_from([(1, 1), (0, 2), (2, 1)]))
    def run(x, order):
        attempt("garch", lambda: p.summary(p.garch(x, order, trace=False)))
        attempt("arma", lambda: p.summary(p.arma(x, order)))
        for test in (p.adf_test, p.pp_test, p.kpss_test, p.jarque_bera_test, p.Box_test):
            attempt(test.__name__, lambda test=test: test(x))

    run.hypothesis.inner_test(RETURNS[:500], (1, 1))
    attempt.require_successes(share=1)
    run()
    attempt.require_successes()


def test_threads_do_not_disturb_each_other():
    def work(start):
        x, model = RETURNS[start : start + 600], ("sGARCH", "eGARCH", "gjrGARCH")[start % 3]
        fit = p.ugarchfit(p.ugarchspec({"model": model}, distribution_model="std"), x)
        others = p.garchFit(data=x, trace=False), p.garch(x, trace=False)
        paths = p.ugarchsim(fit, 200, m_sim=3, rseed=start + 1).simulation.seriesSim
        return [fit.fit.robust_se_coef, paths, *(p.coef(each).to_numpy() for each in others)]

    starts = range(0, 1200, 50)
    with ThreadPoolExecutor(8) as pool:
        together = list(pool.map(work, starts))
    np.testing.assert_equal(together, [work(start) for start in starts])


UNDER_A_CAP = """
import resource, warnings
import numpy as np
from pyrugarch import *
warnings.simplefilter("ignore")
flat = dict(armaOrder=(0, 0))
spec = ugarchspec(mean_model=flat, fixed_pars=dict(mu=0, omega=0.01, alpha1=0.1, beta1=0.85))
fit = ugarchfit(ugarchspec(mean_model=flat), ugarchpath(spec, 500, rseed=1).fitted())
ugarchforecast(fit)
pages = int(open("/proc/self/statm").read().split()[0])
cap = pages * resource.getpagesize() + 400 * 2**20
resource.setrlimit(resource.RLIMIT_AS, (cap, cap))

for too_large in (
    lambda: ugarchsim(fit, 10**6, m_sim=101),
    lambda: ugarchpath(spec, 10**12),
    lambda: ugarchforecast(fit, n_ahead=10**6 + 1),
    lambda: ugarchspec(dict(garchOrder=(101, 1))),
    lambda: garchSim(garchSpec(), 10**8 + 1),
    lambda: garchFit("~ garch(51, 1)", "dem2gbp"),
):
    try:
        too_large()
    except ArgumentError:
        print("refused")
print(len(ugarchforecast(fit, n_ahead=10**6).forecast.sigmaFor))
x = np.array(ugarchpath(spec, 10**6, rseed=1).path.seriesSim)
print(round(ugarchfit(ugarchspec(mean_model=flat), x).coef()["beta1"], 2))
"""


@pytest.mark.skipif(sys.platform != "linux", reason="the cap is read from /proc")
def test_the_limits_under_a_memory_cap():
    output = subprocess.check_output([sys.executable, "-c", UNDER_A_CAP], text=True)
    assert output.split() == [*["refused"] * 6, "1000000", "0.85"]
