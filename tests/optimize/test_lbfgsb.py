import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.optimize import lsq_linear

from pyrugarch._numerics.objective import python_objective
from pyrugarch._optimize.optim.bfgs import CONVERGED, NOT_FINITE
from pyrugarch._optimize.optim.lbfgsb import LbfgsbControl, lbfgsb
from pyrugarch._optimize.optim.lbfgsb.line_search import LineSearchPoint, line_search
from pyrugarch.errors import ArgumentError

pytestmark = pytest.mark.filterwarnings("error")


def minimise(function, start, **options):
    with python_objective(function) as objective:
        return lbfgsb(objective, start, **options)


@pytest.mark.parametrize("seed", range(20))
def test_bounded_least_squares_is_solved_without_leaving_the_bounds(seed):
    rng = np.random.default_rng(seed)
    design, response = rng.normal(size=(12, 5)), 3 * rng.normal(size=12)
    lower, upper = -rng.exponential(size=5), np.where(rng.random(5) < 0.3, np.inf, 0.5)

    def squares(x):
        assert ((lower - 1e-12 <= x) & (x <= upper + 1e-12)).all()
        return np.sum((design @ x - response) ** 2)

    control = LbfgsbControl(factr=10, ndeps=1e-6)
    found = minimise(squares, rng.normal(size=5), lower=lower, upper=upper, control=control)
    assert_allclose(found.par, lsq_linear(design, response, (lower, upper), "bvls").x, atol=1e-5)
    assert (np.diff(found.history) <= 0).all()


def test_a_negative_fnscale_maximises():
    found = minimise(lambda x: 3 - (x[0] - 1) ** 2, [5], control=LbfgsbControl(fnscale=-1))
    assert_allclose([*found.par, found.value], [1, 3])


def test_a_start_that_the_bounds_hold_needs_one_value():
    found = minimise(np.sum, [-1, 0], lower=0)
    assert (found.par.tolist(), found.counts, found.convergence) == ([0, 0], (1, 1), CONVERGED)


def test_a_gradient_that_misleads_ends_in_rs_code_52():
    found = minimise(lambda x: max(x[0], -3 * x[0]), [0])
    assert (found.par.tolist(), found.convergence) == ([0], 52)
    assert not found.has_settled


def test_a_run_to_the_last_digit_has_settled_whichever_code_ends_it():
    control = LbfgsbControl(factr=1e-8)
    runs = [
        minimise(lambda x: np.sum(np.exp(x) - 2 * x), start, control=control)
        for start in np.random.default_rng(0).normal(size=(20, 3))
    ]
    assert {run.convergence for run in runs} == {CONVERGED, 52}
    assert all(run.has_settled for run in runs)


def cliff(x):
    return 1 + (x[0] - 0.2) ** 2 if x[0] < 0.6 else np.nan


@pytest.mark.parametrize(
    ("start", "message"),
    [(0, "needs finite values of 'fn'"), (0.5999, "non-finite finite-difference value [1]")],
)
def test_a_value_that_is_not_finite_ends_the_run_at_the_last_good_point(start, message):
    found = minimise(cliff, [start])
    assert (found.par.tolist(), found.convergence) == ([start], NOT_FINITE)
    assert found.message.endswith(message)


def test_a_stand_in_lets_the_run_go_on():
    assert_allclose(minimise(cliff, [0], last_finite=np.ones(1)).par, 0.2, atol=1e-6)


@pytest.mark.parametrize("first", [1e-3, 1e-1, 10, 1000])
def test_the_line_search_meets_wolfes_conditions_from_any_first_step(first):
    def attempt(t):
        return LineSearchPoint(t, -t / (t * t + 2), (t * t - 2) / (t * t + 2) ** 2)

    length, value, slope = line_search(attempt, attempt(0.0), first, 1e10)
    assert value <= -0.5e-3 * length
    assert abs(slope) <= 0.9 * 0.5


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: LbfgsbControl(lmm=0), "lmm must be at least 1"),
        (lambda: LbfgsbControl(factr=-1), "factr must be zero or more"),
        (lambda: minimise(np.sum, []), "at least one parameter"),
        (lambda: minimise(np.sum, [0, 0], lower=[0, 2], upper=1), "bound 2 at position 1"),
        (lambda: minimise(np.sum, [0], parscale=0), "parscale must be positive"),
    ],
)
def test_bad_arguments_are_named(call, message):
    with pytest.raises(ArgumentError, match=message):
        call()
