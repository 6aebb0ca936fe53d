import numpy as np
import pytest

from pyrugarch._numerics.objective import python_objective
from pyrugarch._optimize.nlminb import (
    NlminbControl,
    Stop,
    SumslControl,
    nlminb,
    nlminb_trace,
    sumsl,
)
from pyrugarch.errors import ArgumentError

CENTRE, WEIGHTS = np.array([1.0, -2.0, 0.5]), np.array([1.0, 10.0, 0.1])


def bowl(x):
    return WEIGHTS @ (x - CENTRE) ** 2 + 3


def minimum_of(function, start=(0, 0, 0), **options):
    with python_objective(function) as objective:
        return nlminb(objective, start, **options)


@pytest.mark.parametrize("seed", range(10))
def test_finds_the_minimum_within_bounds_and_never_leaves_them(seed):
    lower, upper = np.sort(np.random.default_rng(seed).uniform(-3, 3, (2, 3)), axis=0)
    seen = []
    found = minimum_of(lambda x: seen.append(x) or bowl(x), lower=lower, upper=upper)
    np.testing.assert_allclose(found.par, np.clip(CENTRE, lower, upper), atol=1e-3)
    assert found.convergence == 0
    assert ((lower <= seen) & (seen <= upper)).all()
    assert len(seen) <= sum(found.evaluations)


def test_steps_back_from_where_the_function_is_nan():
    found = minimum_of(lambda x: x[0] - np.log(x[0]) if x[0] > 0 else np.nan, [30.0])
    assert found.par == pytest.approx([1], abs=1e-4)


def test_limits_are_not_convergence():
    found = minimum_of(bowl, control=NlminbControl(iter_max=2))
    assert (found.stop, found.convergence, found.iterations) == (Stop.ITERATION_LIMIT, 1, 2)
    assert minimum_of(bowl, control=NlminbControl(eval_max=2)).stop == Stop.EVALUATION_LIMIT


def test_a_long_history_is_kept_whole():
    def valley(x):
        return 1e4 * (x[1] - x[0] ** 2) ** 2 + (1 - x[0]) ** 2

    found = minimum_of(valley, [-2, 4], control=NlminbControl(iter_max=900, eval_max=2000))
    history = found.history
    assert found.iterations > 64
    assert history.value.tolist() == [valley(point) for point in history.points]
    assert len(nlminb_trace(history, 10).splitlines()) == (history.iteration % 10 == 0).sum()


def test_the_start_is_not_modified():
    start = np.zeros(3)
    minimum_of(bowl, start)
    assert not start.any()


def test_an_error_in_the_function_reaches_the_caller():
    with pytest.raises(ZeroDivisionError):
        minimum_of(lambda x: 1 / 0)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"start": []}, "at least one parameter"),
        ({"lower": [0, 2, 0], "upper": 1}, "position 1"),
        ({"scale": 0}, "positive"),
    ],
)
def test_impossible_problems_are_refused(options, message):
    with pytest.raises(ArgumentError, match=message):
        minimum_of(bowl, **options)


def test_controls_out_of_range_are_refused():
    with pytest.raises(ArgumentError, match="rel_tol=1 is out of range"):
        NlminbControl(rel_tol=1)


@pytest.mark.parametrize("analytic", [True, False])
def test_sumsl_finds_the_minimum(analytic):
    with (
        python_objective(bowl) as objective,
        python_objective(lambda x: 2 * WEIGHTS * (x - CENTRE)) as gradient,
    ):
        found = sumsl(objective, gradient if analytic else None, np.zeros(3), SumslControl())
    assert found.stop.converged
    np.testing.assert_allclose(found.par, CENTRE, atol=1e-4)
    np.testing.assert_allclose(found.gradient, 0, atol=1e-4)
