import math

import numpy as np
import pytest

from pyrugarch._numerics.integrate import MOST_INTERVALS, integrate

KNOWN = {
    "finite": (np.sin, 0, math.pi, 2),
    "backwards": (np.sin, math.pi, 0, -2),
    "singular at an end": (lambda x: np.log(x) / np.sqrt(x), 0, 1, -4),
    "to infinity": (lambda x: 1 / ((x + 1) * np.sqrt(x)), 0, math.inf, math.pi),
    "from minus infinity": (np.exp, -math.inf, 1, math.e),
    "whole line": (lambda x: np.exp(-((x - 1) ** 2)), -math.inf, math.inf, math.sqrt(math.pi)),
}


@pytest.mark.parametrize("tolerance", [1e-4, 1e-10])
@pytest.mark.parametrize("name", KNOWN)
def test_the_stated_error_covers_the_true_one_and_meets_the_tolerance(name, tolerance):
    integrand, lower, upper, exact = KNOWN[name]
    result = integrate(integrand, lower, upper, tolerance, 0)
    assert result.message == "OK"
    assert abs(result.value - exact) <= result.error <= tolerance * abs(result.value)


def test_one_rule_is_exact_for_a_polynomial():
    result = integrate(lambda x: x**19, 0, 1)
    assert (result.value, result.intervals) == (pytest.approx(1 / 20, rel=1e-14), 1)


def test_an_empty_range_has_no_area():
    assert integrate(np.exp, 2, 2).value == 0


def test_a_value_that_is_not_finite_gives_nan():
    result = integrate(np.sqrt, -1, 1)
    assert math.isnan(result.value)
    assert result.message == "non-finite function value"


def test_divergence_is_reported():
    assert integrate(lambda x: x**-1.5, 0, 1).message == "the integral is probably divergent"


def test_bisection_stops_at_the_limit():
    result = integrate(lambda x: np.abs(np.sin(x)), 0, 700)
    assert result.intervals == MOST_INTERVALS
    assert result.message == "maximum number of subdivisions reached"
