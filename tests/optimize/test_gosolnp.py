import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from pyrugarch._numerics.objective import python_objective
from pyrugarch._numerics.random import set_seed
from pyrugarch._optimize.gosolnp import Normal, RandomStarts, gosolnp
from pyrugarch._optimize.solnp import Bounds, SolnpControl
from pyrugarch.errors import ArgumentError, ConvergenceError


def wells(x):
    """The deepest of many is at the origin."""
    return x @ x / 4 - np.cos(4 * x).sum()


def minimise(function, limits=None, control=None, **search):
    with python_objective(function) as objective:
        search = RandomStarts(**{"n_sim": 200, "rseed": 1, **search})
        return gosolnp(objective, Bounds([-4, -4], [3, 3]), limits, control, search)


@pytest.mark.parametrize("distribution", [None, Normal.around(np.array([1.5, -1.5]))])
def test_the_deepest_well_is_found(distribution):
    found = minimise(wells, n_restarts=4, distribution=distribution)
    assert len(found.restarts) == 4
    assert (np.diff(found.starts.values) >= 0).all()
    assert_allclose(found.best.result.pars, 0, atol=1e-4)


def test_without_rseed_the_packages_seed_decides():
    set_seed(1)
    assert_array_equal(minimise(wells, rseed=None).starts.points, minimise(wells).starts.points)


def test_starts_have_finite_values_and_meet_the_constraints():
    def patchy(x):
        return [wells(x) if x[0] > 1 else np.nan, x[1] if x[1] < 2 else np.nan]

    starts = minimise(patchy, Bounds([1], [3]), n_restarts=3).starts
    assert (starts.points > 1).all()
    assert (starts.points[:, 1] < 2).all()


def test_there_are_no_more_restarts_than_feasible_points():
    found = minimise(lambda x: [wells(x), x[0]], Bounds([2], [3]), n_sim=1, n_restarts=20)
    assert 0 < len(found.restarts) == 20 - found.starts.excluded < 20


def test_no_feasible_point_is_an_error():
    with pytest.raises(ConvergenceError, match="None of gosolnp's 200 random points"):
        minimise(lambda x: [wells(x), x[0]], Bounds([5], [6]))


def test_if_no_run_converges_the_lowest_is_returned_with_its_code():
    found = minimise(wells, control=SolnpControl(outer_iter=1), n_restarts=3)
    assert found.best.result.convergence == 1
    assert found.best.result.values[-1] == min(run.result.values[-1] for run in found.restarts)


@pytest.mark.parametrize(
    ("search", "message"),
    [
        ({"n_sim": 0}, "n_sim must be 1, 2, 3"),
        ({"n_restarts": 1.5}, "n_restarts must be 1, 2, 3"),
        ({"n_sim": 10**12}, "at most 10,000,000"),
        ({"distribution": Normal(0, 0)}, "sd positive"),
    ],
)
def test_bad_searches_are_named(search, message):
    with pytest.raises(ArgumentError, match=message):
        minimise(wells, **search)
