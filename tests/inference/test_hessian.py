"""Curvature against sums whose derivatives are known in closed form."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from pyrugarch._inference.hessian import MinimisedSum, hessian_and_scores

RNG = np.random.default_rng(1)
DESIGN = np.column_stack([np.ones(400), 1 + 0.01 * RNG.normal(size=400), RNG.normal(size=400)])
COUNTS = RNG.poisson(np.exp(DESIGN @ [0.5, 0.5, 0.3]))


def covariance(curvature):
    return curvature.directions.T @ np.linalg.inv(curvature.hessian) @ curvature.directions


def unbounded(terms, point, **more):
    room = np.full(len(point), np.inf)
    return MinimisedSum(terms, np.array(point, dtype=float), -room, room, **more)


def poisson(design):
    return lambda points: np.exp(points @ design.T) - COUNTS * (points @ design.T)


@pytest.mark.parametrize("units", [(1, 1, 1), (1e-9, 1e6, 1), (1e12, 1e-12, 1e-3)])
def test_a_nearly_collinear_poisson_regression_in_any_units(units):
    design, point = DESIGN * units, np.array([0.5, 0.5, 0.3]) / units
    information = DESIGN.T * np.exp(design @ point) @ DESIGN
    found = covariance(hessian_and_scores(unbounded(poisson(design), point)))
    assert_allclose(found * np.outer(units, units), np.linalg.inv(information), rtol=1e-6)


def test_a_coordinate_on_its_bound_is_held():
    point = np.array([1.0, 0.0, 0.3])
    found = hessian_and_scores(
        MinimisedSum(poisson(DESIGN), point, np.zeros(3), np.full(3, np.inf))
    )
    others = DESIGN[:, ::2]
    assert found.held.tolist() == [False, True, False]
    expected = np.linalg.inv(others.T * np.exp(DESIGN @ point) @ others)
    assert_allclose(covariance(found)[::2, ::2], expected, rtol=1e-7)


def test_twin_coordinates_are_redundant_and_spoil_no_other():
    found = hessian_and_scores(unbounded(poisson(DESIGN[:, [0, 0, 2]]), [0.5, 0.5, 0.3]))
    single = hessian_and_scores(unbounded(poisson(DESIGN[:, ::2]), [1.0, 0.3]))
    assert found.redundant.tolist() == [True, True, False]
    assert covariance(found)[2, 2] == pytest.approx(covariance(single)[1, 1], rel=1e-7)


def test_a_curved_constraint_adds_its_own_bend():
    """On the unit circle, half the squared distance to (3, 0) has a curvature of 3, and not 1."""
    noise = RNG.normal(size=(200, 2))
    cloud = noise - noise.mean(axis=0) + [3, 0]
    minimum = unbounded(
        lambda points: ((points[:, np.newaxis] - cloud) ** 2).sum(axis=2) / 2,
        [1, 0],
        constraints=lambda points: (points**2).sum(axis=1, keepdims=True),
        limits=np.array([[0.0], [1.0]]),
    )
    found = hessian_and_scores(minimum)
    assert found.is_constrained
    assert covariance(found)[1, 1] == pytest.approx(1 / 600, rel=1e-6)


def test_a_corner_on_a_parabola_is_left_out():
    x = RNG.normal(size=500)
    x -= x.mean()
    corner = 0.2 * np.eye(1, 500)
    found = hessian_and_scores(unbounded(lambda m: (x - m) ** 2 / 2 + corner * np.abs(m), [0]))
    assert found.is_smooth
    assert covariance(found).item() == pytest.approx(1 / 500, rel=1e-5)


def test_a_median_has_corners_alone_and_gets_their_mean_curvature():
    from scipy.stats import laplace

    x = laplace.ppf((np.arange(2001) + 0.5) / 2001)
    found = hessian_and_scores(unbounded(lambda m: np.abs(x - m), [np.median(x)]))
    assert not found.is_smooth
    assert covariance(found).item() == pytest.approx(1 / 2001, rel=0.05)
