"""The kernels against plain linear algebra."""

import numpy as np
import pytest
from scipy import special, stats

from pyrugarch._engine.multivariate.correlation import DCCRecursion
from pyrugarch._engine.multivariate.correlation_likelihood import CorrelationLikelihood
from pyrugarch._engine.multivariate.correlation_paths import (
    PerturbedResiduals,
    StandardisedResiduals,
    path_of_q,
)
from pyrugarch._engine.multivariate.elliptical import ELLIPTICAL
from pyrugarch._engine.multivariate.matrices import correlation_of
from pyrugarch._engine.multivariate.two_step import SecondStep, hessian_steps

POINT = np.array([0.02, 0.01, 0.5, 0.4, 0.01, 0.02, 6.0])


def shocks(size, length=60):
    z = np.random.default_rng(size).normal(size=(length, size + 1))
    return 0.8 * z[:, 1:] + 0.6 * z[:, :1]


def likelihood_of(z, recursion=None):
    recursion = recursion or DCCRecursion(z.shape[1], 2, 2, 2)
    return CorrelationLikelihood(
        recursion, ELLIPTICAL["mvt"], StandardisedResiduals(z, recursion.targets(z), 1.0)
    )


@pytest.mark.parametrize("size", [2, 3, 4, 5, 7, 8, 13])
@pytest.mark.parametrize("grouped", [False, True])
def test_likelihood_is_the_density_of_the_path(size, grouped):
    z, groups = shocks(size), tuple(i % 2 for i in range(size))
    likelihood = likelihood_of(z, DCCRecursion(size, 1, 1, 0, groups) if grouped else None)
    point = np.array([0.15, 0.16, 0.95, 0.949, 6]) if grouped else POINT
    R = correlation_of(path_of_q(likelihood.recursion.at(point), likelihood.sample))
    expected = [
        stats.multivariate_t(None, m * 4 / 6, 6).logpdf(x) for m, x in zip(R, z, strict=True)
    ]
    np.testing.assert_allclose(likelihood.terms(np.tile(point, (11, 1)))[[0, 10]], [expected] * 2)


def test_cross_hessian_is_that_of_whole_likelihoods():
    z = shocks(5)
    moved = PerturbedResiduals(np.array([0, 3]), z[:, [0, 3]] + 0.1 * shocks(2))
    steps = hessian_steps(POINT)
    points = POINT + np.vstack([0 * POINT, np.diag(steps)])

    def slopes(sample):
        values = likelihood_of(sample).terms(points).sum(axis=1)
        return (values[1:] - values[0]) / steps

    found = SecondStep(likelihood_of(z), POINT, np.arange(7)).cross_hessian(moved, np.ones(2))
    for k, series in enumerate(moved.series):
        changed = z.copy()
        changed[:, series] = moved.z[:, k]
        np.testing.assert_allclose(found[:, k], slopes(changed) - slopes(z), atol=1e-6)


@pytest.mark.parametrize("size", [2, 3, 6, 9, 100])
def test_laplace_density_has_the_bessel_function(size):
    distance, order = np.array([0.5, 4.0, 90.0]), 1 - size / 2
    expected = np.log(2 * (2 * np.pi) ** (-size / 2) * special.kv(order, np.sqrt(2 * distance)))
    expected += order / 2 * np.log(distance / 2)
    np.testing.assert_allclose(ELLIPTICAL["mvlaplace"].log_density(distance, size, 0), expected)
