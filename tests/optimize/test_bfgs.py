import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from pyrugarch._numerics.objective import python_objective
from pyrugarch._optimize.optim.bfgs import CONVERGED, ITERATION_LIMIT, NOT_FINITE, bfgs

pytestmark = pytest.mark.filterwarnings("error")


def minimise(function, start, **options):
    with python_objective(function) as objective:
        return bfgs(objective, np.array(start, dtype=float), **options)


def test_parscale_makes_up_for_units():
    units = np.array([1e-6, 1, 1e5])
    found = minimise(lambda x: 1 + (x / units - 2) ** 2 @ [1, 5, 9], [0, 0, 0], parscale=units)
    assert found.convergence == CONVERGED
    assert_allclose(found.par, 2 * units, rtol=1e-4)


def test_a_start_at_the_minimum_is_kept():
    found = minimise(lambda x: x @ x, [0, 0])
    assert (found.par.tolist(), found.counts, found.convergence) == ([0, 0], (1, 1), CONVERGED)


@pytest.mark.parametrize("outside", [np.nan, np.inf, -np.inf])
def test_a_step_far_out_of_the_domain_is_shortened(outside):
    found = minimise(lambda x: 1e9 * (1 + x @ x) if abs(x[0]) < 2 else outside, [1])
    assert_allclose(found.par, 0, atol=1e-4)


def test_the_limit_counts_gradients():
    found = minimise(lambda x: np.sum(np.cosh(x * [1, 3])), [2, 1], maxit=4)
    assert (found.counts[1], found.convergence) == (4, ITERATION_LIMIT)


@pytest.mark.parametrize("start", [-1, 0, 1e-4])
def test_a_value_or_gradient_that_is_not_finite_ends_the_run(start):
    found = minimise(lambda x: x[0] if x[0] > 0 else np.inf, [start])
    assert (found.par.tolist(), found.convergence) == ([start], NOT_FINITE)


def test_the_best_point_is_kept_when_a_later_gradient_fails():
    found = minimise(lambda x: x[0] if x[0] > 0 else np.nan, [3])
    assert found.convergence == NOT_FINITE
    assert 0 < found.value == found.par[0] <= 1e-3


def test_the_start_is_left_alone():
    start = np.ones(2)
    with python_objective(lambda x: x @ x) as objective:
        bfgs(objective, start)
    assert_array_equal(start, 1)
