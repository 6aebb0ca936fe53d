import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from pyrugarch._numerics.objective import python_objective
from pyrugarch._optimize import nloptr as derivative_free
from pyrugarch._optimize.nloptr import NloptrControl, nloptr
from pyrugarch.errors import ArgumentError


def bowl(x):
    return 1 + (x - [0.3, 2]) ** 2 @ [1, 4]


def minimise(function, control=None, **options):
    with python_objective(function) as objective:
        return nloptr(objective, [0.9, 0.5], control=NloptrControl(**control or {}), **options)


@pytest.mark.parametrize("solver", range(1, 11))
def test_each_method_finds_the_minimum(solver):
    found = minimise(bowl, {"solver": solver}, lower=-5, upper=5)
    assert_allclose(found.solution, [0.3, 2], atol=1e-3)
    assert found.objective == pytest.approx(bowl(found.solution))


def test_a_bound_holds():
    assert_allclose(minimise(bowl, upper=1).solution, [0.3, 1], atol=1e-3)


def test_the_random_method_repeats_itself():
    first, second = (minimise(lambda x: np.sum(x**4), {"solver": 3}) for _ in range(2))
    assert_array_equal(first.solution, second.solution)


def test_a_run_that_rounding_ends_keeps_its_point():
    found = minimise(bowl, {"solver": 2, "ftol_rel": 0, "xtol_rel": 0})
    assert found.message.startswith("NLOPT_ROUNDOFF_LIMITED")
    assert_allclose(found.solution, [0.3, 2], atol=1e-6)


@pytest.mark.parametrize("last_finite", [None, np.ones(1)])
def test_values_that_are_not_finite_are_avoided(last_finite):
    found = minimise(lambda x: bowl(x) if x[0] < 1 else np.nan, last_finite=last_finite)
    assert_allclose(found.solution, [0.3, 2], atol=1e-3)


def test_an_interrupt_passes_through(monkeypatch):
    def interrupt(*arguments):
        raise KeyboardInterrupt

    monkeypatch.setattr(derivative_free, "evaluate", interrupt)
    with pytest.raises(KeyboardInterrupt):
        minimise(bowl)


def test_bad_arguments_are_named():
    with pytest.raises(ArgumentError, match="solver must be from 1 to 10, not 0"):
        NloptrControl(solver=0)
    with pytest.raises(ArgumentError, match=r"0\.5 at position 1 is not within its bounds"):
        minimise(bowl, lower=0.6)
