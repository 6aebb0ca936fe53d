"""The global searches and their parts, on functions with known minima."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.optimize import minimize

from pyrugarch._numerics.objective import python_objective
from pyrugarch._optimize.global_search import (
    AnnealingControl,
    ConstrainedProblem,
    GeneticControl,
    anneal,
    evolve,
    local_optima,
    multistart,
)
from pyrugarch._optimize.global_search.genetic import universal_sample
from pyrugarch._optimize.global_search.quadratic_program import quadratic_step
from pyrugarch._support.jit import kernel

BOX = np.full(2, -3.0), np.full(2, 3.0)
# The camel's two lowest points are mirror images. The constraint leaves the second.
CAMEL_MINIMUM, CAMEL_VALUE = (-0.0898, 0.7126), -1.031628
UPPER_HALF = np.array([[0.0], [9.0]])


def camel(point):
    x, y = point
    return (4 - 2.1 * x**2 + x**4 / 3) * x**2 + x * y + (4 * y**2 - 4) * y**2, y


@kernel
def solve(inverse, gradient, normals, room, step, forces):
    quadratic_step(inverse, gradient, normals, room, step, forces)


@pytest.mark.parametrize("seed", range(10))
def test_the_quadratic_step_is_scipys(seed):
    rng = np.random.default_rng(seed)
    root, gradient = rng.normal(size=(6, 4)), 5 * rng.normal(size=4)
    hessian, normals = root.T @ root, np.vstack([np.eye(4), rng.normal(size=(2, 4))])
    room, step = rng.random((2, 6)) * [[-1], [1]], np.empty(4)
    solve(np.linalg.inv(hessian), gradient, normals, room, step, rng.normal(size=6))
    expected = minimize(
        lambda d: gradient @ d + d @ hessian @ d / 2,
        np.zeros(4),
        method="SLSQP",
        constraints={"type": "ineq", "fun": lambda d: ((normals @ d - room) * [[1], [-1]]).ravel()},
        tol=1e-12,
    )
    assert_allclose(step, expected.x, atol=1e-5)


@pytest.mark.parametrize("units", [(1.0, 1.0), (1e-8, 1e5)])
def test_a_descent_ends_just_inside_a_curved_constraint(units):
    """Rosenbrock's function on the unit disc, from outside it."""

    def function(point):
        x, y = point / units
        return 100 * (y - x * x) ** 2 + (1 - x) ** 2, x * x + y * y

    with python_objective(function) as objective:
        constrained = ConstrainedProblem(
            objective, BOX[0] * units, BOX[1] * units, np.array([[-1.0], [1.0]])
        )
        points, values = local_optima(constrained, np.array([[1.5, -1.0]]) * units, np.array(units))
    assert_allclose(points[0] / units, [0.7864, 0.6177], atol=1e-4)
    assert values[0] == pytest.approx(0.0456748, abs=1e-6)


def test_multistart_leaves_a_known_lesser_minimum():
    with python_objective(camel) as objective:
        constrained, lesser = (
            ConstrainedProblem(objective, *BOX, UPPER_HALF),
            np.array([[1.6, 0.57]]),
        )
        found = multistart(constrained, lambda cube: 6 * cube - 3, [], 12, lesser, np.ones(2))
    assert_allclose(found.points[0], CAMEL_MINIMUM, atol=1e-3)
    assert found.values[0] == pytest.approx(CAMEL_VALUE, abs=1e-6)
    assert (np.diff(found.values) > 0).all()


@pytest.mark.parametrize(
    ("method", "control"),
    [
        (evolve, GeneticControl(population=40, generations=60)),
        (anneal, AnnealingControl(chains=40, cooling=0.7, moves=5)),
    ],
)
def test_a_random_search_never_loses_ground_or_feasibility(method, control):
    rng = np.random.default_rng(1)
    with python_objective(camel) as objective:
        constrained = ConstrainedProblem(objective, *BOX, UPPER_HALF)
        first = constrained.evaluate(rng.uniform([-3, 0], 3, (40, 2)))
        found, history = method(constrained, first, control, rng)
    assert found.values[0] == history[-1] == pytest.approx(CAMEL_VALUE, abs=1e-3)
    assert (np.diff(history) <= 0).all()
    assert (found.points[:, 1] >= 0).all()


@pytest.mark.parametrize("offset", [0.0, 0.3, 0.999])
def test_universal_sampling_gives_each_its_share_to_within_one(offset):
    fitness = 1 / np.sqrt(np.arange(1, 201))
    counts = np.bincount(universal_sample(fitness, 356, offset), minlength=200)
    assert np.abs(counts - 356 * fitness / fitness.sum()).max() < 1
