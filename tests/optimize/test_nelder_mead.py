import numpy as np
import pytest

from pyrugarch._numerics.objective import python_objective
from pyrugarch._optimize.optim.nelder_mead import NelderMeadControl, nelder_mead
from pyrugarch.errors import ArgumentError


def bowl(x):
    return (x[0] - 1) ** 2 + 5 * (x[1] + 2) ** 2 + 3


def minimum_of(function, start=(0.5, 0.5), **control):
    with python_objective(function) as objective:
        return nelder_mead(objective, start, control=NelderMeadControl(**control))


def test_finds_the_minimum():
    found = minimum_of(bowl, reltol=1e-14)
    assert found.convergence == 0
    assert found.par == pytest.approx([1, -2], abs=1e-5)
    assert found.value == bowl(found.par)


def test_a_negative_fnscale_maximises():
    found = minimum_of(lambda x: -bowl(x), fnscale=-1)
    assert found.value == pytest.approx(-3)


def test_keeps_out_of_where_the_function_is_nan():
    found = minimum_of(lambda x: bowl(x) if x[1] >= 0 else np.nan)
    assert 0 <= found.par[1] < 1e-3


def test_the_limit_is_reported():
    assert minimum_of(bowl, maxit=10).convergence == 1
    assert minimum_of(bowl, maxit=0).par.tolist() == [0.5, 0.5]


@pytest.mark.parametrize("start", [(np.nan, 0), (1e200, 0)])
def test_a_start_without_a_value_is_refused(start):
    with pytest.raises(ArgumentError, match="starting values"):
        minimum_of(bowl, start)
