import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy.signal import lfilter

from pyrugarch._engine.arima import conditional_arma, exact_arma
from pyrugarch._engine.hurst import hurst_exponent

NOISE = np.random.default_rng(1).normal(size=4000)
REGRESSOR = np.random.default_rng(2).normal(size=(4000, 1))
ARMA = lfilter([1, 0.3], [1, -0.6], NOISE)

each_method = pytest.mark.parametrize("estimate", [conditional_arma, exact_arma])


def flat(found):
    return np.concatenate((found.ar, found.ma, [found.intercept], found.regression))


@each_method
def test_a_simulated_model_is_recovered(estimate):
    found = estimate(2 + ARMA - 1.5 * REGRESSOR[:, 0], 1, 1, True, REGRESSOR)
    assert_allclose(flat(found), [0.6, 0.3, 2, -1.5], atol=0.06)


def test_a_conditional_autoregression_is_least_squares():
    slopes = np.linalg.lstsq(np.column_stack((ARMA[1:-1], ARMA[:-2])), ARMA[2:], rcond=None)[0]
    assert_allclose(conditional_arma(ARMA, 2, 0, False).ar, slopes, atol=1e-4)


@each_method
def test_units_change_only_the_intercept(estimate):
    percent, decimals = (flat(estimate(ARMA / unit, 1, 1, True)) for unit in (1, 100))
    assert_allclose(decimals * [1, 1, 100], percent, atol=5e-3)


@each_method
def test_repeated_and_empty_regressors_share_one_effect(estimate):
    x = ARMA + REGRESSOR[:, 0]
    (alone,) = estimate(x, 1, 0, True, REGRESSOR).regression
    shared = estimate(x, 1, 0, True, REGRESSOR * [1, 1, 0]).regression
    assert_allclose(shared, [alone / 2, alone / 2, 0], atol=1e-4)


@each_method
@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("x", [np.ones(50), NOISE[:3], 1.5 ** np.arange(60), 1e120 * NOISE[:50]])
def test_a_hopeless_series_still_gets_a_start(estimate, x):
    assert np.isfinite(flat(estimate(x, 2, 2, True))).all()


def test_exact_estimates_of_a_random_walk_are_stationary():
    assert 0.99 < exact_arma(NOISE.cumsum(), 1, 0, True).ar[0] <= 1


@each_method
def test_any_layout_gives_the_same_estimate_and_is_left_alone(estimate):
    x, regressors = ARMA[::2], np.asfortranarray(np.column_stack((REGRESSOR, NOISE[::-1])))[::2]
    x.flags.writeable = regressors.flags.writeable = False
    expected = estimate(x.copy(), 1, 1, True, regressors.copy())
    assert_array_equal(flat(estimate(x, 1, 1, True, regressors)), flat(expected))


def test_the_hurst_exponent_tells_noise_from_a_walk():
    assert hurst_exponent(NOISE) == pytest.approx(0.5, abs=0.1)
    assert hurst_exponent(NOISE.cumsum()) == pytest.approx(1, abs=0.1)


@pytest.mark.parametrize("x", [NOISE[:10], np.ones(500)])
def test_a_series_that_cannot_show_memory_has_none(x):
    assert hurst_exponent(x) == 0.5
