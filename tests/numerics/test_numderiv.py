import numpy as np
import pytest
from numpy.testing import assert_allclose

from pyrugarch._numerics.numderiv import (
    Steps,
    four_point_hessian,
    optim_hessian,
    richardson_hessian,
    richardson_jacobian,
    two_sided_hessian,
)
from pyrugarch.errors import ArgumentError

HESSIANS = {
    "richardson": lambda f, x: richardson_hessian(f, x, Steps(d=0.1, eps=0.01)),
    "two_sided": lambda f, x: two_sided_hessian(f, x, np.full(len(x), 1e-4)),
    "four_point": lambda f, x: four_point_hessian(f, x, np.full(len(x), 1e-4)),
    "optim": lambda f, x: optim_hessian(f, x, parscale=0.5),
}
each_hessian = pytest.mark.parametrize("hessian", HESSIANS.values(), ids=HESSIANS)


@each_hessian
@pytest.mark.parametrize("size", [1, 2, 7])
def test_the_hessian_of_an_exponential_takes_one_call(hessian, size):
    weights, x = np.linspace(0.5, 1.5, size), np.linspace(0, -0.4, size)
    calls = []

    def function(points):
        calls.append(points.flags.c_contiguous)
        return np.exp(points @ weights)

    assert_allclose(hessian(function, x), np.outer(weights, weights) * np.exp(x @ weights), 1e-5)
    assert calls == [True]


@each_hessian
@pytest.mark.filterwarnings("error")
def test_a_bad_point_spoils_only_the_entries_that_need_it(hessian):
    found = hessian(lambda p: np.where(p[:, 0] > 1, np.inf, p[:, 1] ** 2), np.ones(2))
    assert not np.isfinite(found[0]).any()
    assert found[1, 1] == pytest.approx(2)


@pytest.mark.parametrize(("size", "r"), [(1, 4), (3, 3), (9, 2)])
def test_the_jacobian_has_a_row_for_each_value(size, r):
    weights, x = np.random.default_rng(0).normal(size=(20, size)), np.linspace(0, 1, size)
    found = richardson_jacobian(lambda points: np.sin(points @ weights.T), x, Steps(r=r))
    assert_allclose(found, np.cos(weights @ x)[:, None] * weights, atol=1e-8)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: Steps(r=1.5), "r, the number of steps"),
        (lambda: Steps(v=0), "must be positive"),
        (lambda: richardson_hessian(np.sum, np.ones(2), Steps(v=3)), "v must be 2"),
    ],
)
def test_bad_steps_are_named(call, message):
    with pytest.raises(ArgumentError, match=message):
        call()
