"""Exact errors against published ones, and against likelihoods written here in long doubles."""

import itertools
import pickle
import warnings

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.special import gammaln, polygamma

from parity.examples import MODELS, RETURNS, sample_for, variance_model
from pyrugarch import (
    ArgumentError,
    BoundaryWarning,
    StandardErrorWarning,
    arfimafit,
    arfimaspec,
    arma,
    coef,
    confint,
    garch,
    garchFit,
    setfixed,
    summary,
    ugarchfit,
    ugarchpath,
    ugarchspec,
    vcov,
    with_exact_errors,
)

pytestmark = pytest.mark.filterwarnings("ignore::pyrugarch.errors.PyrugarchWarning")

FLAT = {"armaOrder": (0, 0)}
SPEC = ugarchspec(mean_model=FLAT)
# Fiorentini, Calzolari and Panattoni (1996), as rugarch's ugarchbench has them.
PUBLISHED = [0.00846212, 0.00285271, 0.0265228, 0.0335527]
# R's long steps cross a bound, a steep wall or a corner in these.
UNSOUND_IN_R = "fiGARCH", "csGARCH", "AVGARCH", "ALLGARCH"


def errors(fit, **options):
    return np.sqrt(np.diag(vcov(fit, exact=True, **options)))


def derivatives(terms, point, steps):
    """The inverse Hessian and the scores. Long doubles allow steps too short to need any care."""
    x, moves = np.array(point, np.longdouble), np.diag(np.array(steps, np.longdouble))
    signs = np.array(list(itertools.product((1, -1), repeat=2)))
    corners = [x + a * u + b * v for u in moves for v in moves for a, b in signs]
    changes = terms(np.transpose(corners)) - terms(x[:, np.newaxis])
    bends = changes.sum(axis=0).reshape(len(x), len(x), 4) @ signs.prod(axis=1)
    scores = (terms((x + moves).T) - terms((x - moves).T)) / (2 * np.array(steps))
    return np.linalg.inv((bends / (4 * np.outer(steps, steps))).astype(float)), scores.astype(float)


def recursion(e, first, step):
    levels = [first + 0 * e[0]]
    for shock in e[:-1]:
        levels.append(step(levels[-1], shock))
    return np.array(levels)


def normal(e, variance):
    return (np.log(variance) + e * e / variance) / 2


def standard_terms(x, opening=None):
    def terms(p):
        e = x[:, np.newaxis] - p[0]
        first = (e[:opening] ** 2).mean(axis=0)
        return normal(e, recursion(e, first, lambda h, e: p[1] + p[2] * e * e + p[3] * h))

    return terms


def exponential_terms(p):
    def step(h, e):
        z = e / np.exp(h / 2)
        return p[1] + p[2] * z + p[4] * (np.abs(z) - np.sqrt(2 / np.pi)) + p[3] * h

    e = RETURNS[:, np.newaxis] - p[0]
    return normal(e, np.exp(recursion(e, np.log((e * e).mean(axis=0)), step)))


def power_terms(p):
    e, delta = RETURNS[:, np.newaxis] - p[0], p[5]
    first = (np.abs(e) ** delta).mean(axis=0)
    h = recursion(e, first, lambda h, e: p[1] + p[2] * (np.abs(e) - p[4] * e) ** delta + p[3] * h)
    return normal(e, h ** (2 / delta))


def student_gjr_terms(p):
    e, nu = RETURNS[:, np.newaxis] - p[0], p[5]
    first = (e * e).mean(axis=0)
    h = recursion(e, first, lambda h, e: p[1] + (p[2] + p[4] * (e < 0)) * e * e + p[3] * h)
    # gammaln has no long doubles, but its series about the centre does.
    centre = float(nu.mean())
    constant = sum(
        (polygamma(k, (centre + 1) / 2) - polygamma(k, centre / 2))
        * ((nu - centre) / 2) ** (k + 1)
        / np.prod(np.arange(1, k + 2))
        for k in range(3)
    ) + (gammaln((centre + 1) / 2) - gammaln(centre / 2))
    return np.log(h * (nu - 2)) / 2 + (nu + 1) / 2 * np.log1p(e * e / h / (nu - 2)) - constant


@pytest.fixture(scope="module")
def small_fit():
    """In these units, R's step for omega is a thousand times omega."""
    return ugarchfit(SPEC, RETURNS / 300, solver="global")


def test_fgarch_has_the_published_errors():
    fit = garchFit("~ garch(1, 1)", RETURNS, trace=False)
    assert_allclose(errors(fit), PUBLISHED, rtol=1e-5)


@pytest.mark.parametrize(
    ("model", "distribution", "terms"),
    [
        ("sGARCH", "norm", standard_terms(RETURNS)),
        ("eGARCH", "norm", exponential_terms),
        ("apARCH", "norm", power_terms),
        ("gjrGARCH", "std", student_gjr_terms),
    ],
)
def test_five_digits(model, distribution, terms):
    spec = ugarchspec({"model": model}, FLAT, distribution)
    fit = ugarchfit(spec, RETURNS, fit_control={"stationarity": 0})
    expected, _ = derivatives(terms, coef(fit), 1e-4 * errors(fit))
    assert_allclose(errors(fit), np.sqrt(np.diag(expected)), rtol=1e-5)


def test_the_sandwich_has_rugarchs_lags_and_a_pickle_keeps_the_opening():
    fit = pickle.loads(pickle.dumps(ugarchfit(SPEC, RETURNS, fit_control={"rec_init": 5})))
    bread, scores = derivatives(standard_terms(RETURNS, 5), coef(fit), 1e-4 * errors(fit))
    scores -= scores.mean(axis=0)
    gaps = np.abs(np.subtract.outer(*[np.arange(len(scores))] * 2))
    meat = scores.T @ np.maximum(1 - gaps / 16, 0) @ scores
    assert_allclose(vcov(fit, robust=True, exact=True), bread @ meat @ bread, rtol=1e-5)


def test_under_variance_targeting_omega_moves_with_the_others():
    fit = ugarchfit(ugarchspec({"variance_targeting": True}, FLAT), RETURNS)

    def terms(p):
        omega = ((RETURNS[:, np.newaxis] - p[0]) ** 2).mean(axis=0) * (1 - p[1] - p[2])
        return standard_terms(RETURNS)([p[0], omega, p[1], p[2]])

    expected, _ = derivatives(terms, coef(fit)[:3], 1e-4 * errors(fit))
    assert_allclose(with_exact_errors(fit).fit.se_coef, [*np.diag(expected) ** 0.5, np.nan], 1e-5)


def test_tseries_garch():
    fit, squares = garch(RETURNS, trace=False), RETURNS[:, np.newaxis] ** 2

    def terms(p):
        h = recursion(squares + 0 * p[0], squares.mean(), lambda h, s: p[0] + p[1] * s + p[2] * h)
        return normal(RETURNS[:, np.newaxis], h)[1:]

    bread, scores = derivatives(terms, coef(fit), 1e-4 * errors(fit))
    assert_allclose(vcov(fit, exact=True), bread, rtol=1e-5)
    assert_allclose(vcov(fit, robust=True), bread @ scores.T @ scores @ bread, rtol=1e-5)


def test_an_autoregression_has_the_errors_of_least_squares():
    fit, design = arma(RETURNS, (1, 0)), np.column_stack([RETURNS[:-1], np.ones(1973)])
    assert_allclose(vcov(fit, exact=True), np.linalg.inv(design.T @ design) * fit.css / 1974, 1e-7)


def test_a_constant_mean_and_variance_have_the_textbook_errors():
    fit = arfimafit(arfimaspec(FLAT), RETURNS / 1e4, solver="global")
    assert_allclose(errors(fit), RETURNS.std() / 1e4 / np.sqrt([1974, 2 * 1974]), rtol=1e-5)


@pytest.mark.parametrize("robust", [False, True])
def test_units_have_no_say(small_fit, robust):
    percent, units = ugarchfit(SPEC, RETURNS, solver="global"), [300, 300**2, 1, 1]
    assert_allclose(errors(small_fit, robust=robust) * units, errors(percent, robust=robust), 1e-4)
    scaled = ugarchfit(SPEC, RETURNS / 300, solver="global", fit_control={"scale": 1})
    assert_allclose(errors(scaled, robust=robust), errors(small_fit, robust=robust), 1e-4)


def test_fgarchs_omega_moves_with_delta():
    """R leaves that out, so its error of omega is wrong unless the data have a variance of 1."""
    fits = [garchFit("~ aparch(1, 1)", RETURNS * unit, trace=False) for unit in (1, 0.01)]
    percent, decimal = (vcov(fit, exact=True) for fit in fits)
    omega, delta = coef(fits[1])[["omega", "delta"]]
    slopes = np.array([0.01**delta, omega * np.log(0.01)])
    moved = slopes @ percent.loc[["omega", "delta"], ["omega", "delta"]] @ slopes
    assert decimal.loc["omega", "omega"] == pytest.approx(moved, rel=1e-2)


@pytest.mark.parametrize("model", [model for model in MODELS if model not in UNSOUND_IN_R])
def test_every_model_agrees_with_r_where_r_is_sound(model):
    returns, own = sample_for(model, 1974)
    spec = ugarchspec(variance_model(model), {"armaOrder": (0, 0), "include_mean": False})
    fit = ugarchfit(spec, returns, **own)
    assert_allclose(errors(fit), fit.fit.se_coef, rtol=0.02)
    assert_allclose(errors(fit, robust=True), fit.fit.robust_se_coef, rtol=0.05)


def test_intervals_cover_the_truth_in_decimals():
    truth = {"mu": 3e-4, "omega": 4e-6, "alpha1": 0.1, "beta1": 0.85}
    paths = ugarchpath(setfixed(SPEC, truth), 1500, 200, 150, rseed=1).path.seriesSim
    low, high = np.transpose([confint(ugarchfit(SPEC, x), exact=True) for x in paths.T])
    values = np.array(list(truth.values()))[:, np.newaxis]
    assert_allclose(((low < values) & (values < high)).mean(axis=1), 0.95, atol=0.05)


def test_an_estimate_on_a_bound_has_no_error_and_counts_as_fixed():
    order = {"garchOrder": (2, 1)}
    fit = ugarchfit(ugarchspec(order, FLAT), RETURNS, solver="global")
    fixed = ugarchfit(ugarchspec(order, FLAT, fixed_pars={"alpha2": 0}), RETURNS, solver="global")
    with pytest.warns(BoundaryWarning, match="alpha2: on a bound"):
        assert_allclose(errors(fit), np.insert(errors(fixed), 3, np.nan), rtol=1e-4)


def test_centred_data_pin_mu_between_rs_bounds_and_it_has_an_error_all_the_same():
    x = RETURNS - RETURNS.mean()
    for fit in (ugarchfit(SPEC, x, solver="global"), garchFit(data=x, trace=False)):
        assert errors(fit)[0] == pytest.approx(PUBLISHED[0], rel=0.02)


def test_on_the_stationarity_constraint_the_persistence_is_known():
    fit = ugarchfit(ugarchspec(mean_model=FLAT, distribution_model="std"), RETURNS)
    with pytest.warns(BoundaryWarning, match="stationarity=0"):
        block = vcov(fit, exact=True)[2:4, 2:4]
    assert_allclose(block / block[0, 0], [[1, -1], [-1, 1]], rtol=1e-6)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"mean_model": FLAT | {"external_regressors": np.ones(1974)}}, "tell apart mu, mxreg1"),
        ({"mean_model": FLAT, "fixed_pars": {"shape": 0.9}, "distribution_model": "ged"}, "corner"),
    ],
)
def test_what_the_likelihood_cannot_say(options, message):
    with pytest.warns(StandardErrorWarning, match=message):
        vcov(ugarchfit(ugarchspec(**options), RETURNS, solver="global"), exact=True)


def test_estimates_short_of_the_maximum_are_called_so():
    fit = garch(RETURNS, trace=False, start=(0.02, 0.2, 0.7), maxiter=0)
    with pytest.warns(StandardErrorWarning, match="not (at a|the) maximum"):
        vcov(fit, exact=True)


@pytest.mark.parametrize("ask", [str, vcov, confint, lambda fit: vcov(fit, robust=True)])
def test_asking_for_errors_that_are_far_off_warns(small_fit, ask):
    with pytest.warns(StandardErrorWarning, match="factor of two.*in place of.*exact=True"):
        ask(small_fit)


def test_fitting_and_reading_slots_work_nothing_out():
    with pytest.warns(StandardErrorWarning, match="times omega.*exact=True"):
        fit = ugarchfit(SPEC, RETURNS / 100)
    assert len(fit.fit.robust_se_coef) == 4
    assert "_exact" not in vars(fit)


def test_the_copy_with_exact_errors_prints_them_in_silence(small_fit):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        copy = pickle.loads(pickle.dumps(with_exact_errors(small_fit)))
        assert f"{errors(small_fit, robust=True)[2]:.6f}" in str(copy)
        assert_allclose(copy.fit.se_coef, errors(small_fit))
        assert_allclose(confint(copy, robust=True), confint(small_fit, robust=True, exact=True))
        assert "0.002853" in str(with_exact_errors(garchFit(data=RETURNS, trace=False)))
        assert "0.002861" in str(summary(with_exact_errors(garch(RETURNS, trace=False))))


def test_tseries_outer_product_is_far_off_under_heavy_tails():
    with pytest.warns(StandardErrorWarning, match="a0 0.00129 in place of 0.00286"):
        summary(garch(RETURNS, trace=False))


@pytest.mark.parametrize(
    ("options", "control", "count"),
    [
        ({"fixed_pars": {"mu": 0}}, {}, 3),
        ({"fixed_pars": {"mu": 0}}, {"fixed_se": 1}, 4),
    ],
)
def test_parameters_that_are_not_estimated_keep_rs_layout(options, control, count):
    fit = ugarchfit(ugarchspec(mean_model=FLAT, **options), RETURNS, fit_control=control)
    assert vcov(fit, exact=True).shape == (count, count)
    for name in ("matcoef", "robust_se_coef", "tval"):
        assert_allclose(with_exact_errors(fit).fit[name], fit.fit[name], rtol=0.02, atol=1e-4)


def test_bad_arguments(small_fit):
    with pytest.raises(ArgumentError, match="it got uGARCHspec"):
        with_exact_errors(SPEC)
    with pytest.raises(ArgumentError, match="exact must be True or False"):
        vcov(small_fit, exact="yes")
