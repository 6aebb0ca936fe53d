import numpy as np
import pytest

from pyrugarch._support.jit import kernel
from pyrugarch._support.jit.lane_math import exp, log, log_gamma, power
from pyrugarch._support.jit.lane_power import is_moderate, moderate_power
from pyrugarch._support.jit.lanes import LANES, lane, lane_array, rows, sqrt, where, with_lane

pytestmark = pytest.mark.filterwarnings("ignore::RuntimeWarning")

SPECIAL = [0.0, -1.0, np.inf, -np.inf, np.nan, 5e-324, 1e-310, 1.7e308, 1, 709.7, 710, -745, -746]


@kernel
def _functions(matrix, results):
    x = rows(matrix)
    for i in range(len(x)):
        rows(results[0])[i] = exp(x[i])
        rows(results[1])[i] = log(x[i])
        rows(results[2])[i] = power(abs(x[i]), 1.5)
        rows(results[3])[i] = where((x[i] > 1) | ~(x[i] >= -1), sqrt(abs(x[i])), 2 / -x[i])


def functions_of(values):
    matrix = np.resize(np.asarray(values, dtype=float), (len(values), LANES))
    results = np.empty((4, *matrix.shape))
    _functions(matrix, results)
    return matrix, results


def test_exp_and_log_are_within_two_units_in_the_last_place():
    rng = np.random.default_rng(1)
    values = np.r_[
        rng.normal(size=500), rng.uniform(-700, 700, 500), 10 ** rng.uniform(-300, 300, 500)
    ]
    x, results = functions_of(values)
    np.testing.assert_allclose(results[0], np.exp(x), rtol=4.5e-16)
    np.testing.assert_allclose(results[1], np.log(x), rtol=4.5e-16)


def test_moderate_powers_lose_no_more_than_their_log_does():
    @kernel
    def apply(x, y):
        for i in range(len(x)):
            if is_moderate(rows(x)[i], rows(y)[i]):
                rows(y)[i] = moderate_power(rows(x)[i], rows(y)[i])

    rng = np.random.default_rng(1)
    x = 10 ** np.r_[rng.uniform(-29, 29, (200, LANES)), rng.uniform(-1, 1, (800, LANES))]
    y = rng.uniform(-9, 9, x.shape)
    expected, size = x**y, 1 + abs(y) + abs(y * np.log2(x))
    apply(x, y)
    assert (abs(y / expected - 1) < 4e-16 * size).all()


def test_special_values_follow_ieee():
    x, results = functions_of(SPECIAL)
    expected = [np.exp(x), np.log(x), abs(x) ** 1.5, np.where(abs(x) <= 1, 2 / -x, abs(x) ** 0.5)]
    np.testing.assert_allclose(results, expected, rtol=1e-14)


def test_a_lane_does_not_depend_on_its_neighbours():
    _, ordinary = functions_of([0.3] * LANES)
    _, among_specials = functions_of([0.3, *SPECIAL[: LANES - 1]])
    np.testing.assert_array_equal(ordinary[:, 0, 0], among_specials[:, 0, 0])


def test_log_gamma_works_lane_by_lane():
    @kernel
    def apply(matrix):
        rows(matrix)[0] = log_gamma(rows(matrix)[0])

    matrix = np.arange(1.0, 1 + LANES).reshape(1, LANES)
    apply(matrix)
    np.testing.assert_allclose(np.exp(matrix[0]), [1, 1, 2, 6, 24, 120, 720, 5040])


def test_lane_arrays_start_on_a_cache_line():
    assert all(lane_array(3, n).ctypes.data % 64 == 0 for n in range(1, 9))


@pytest.mark.parametrize(
    "use",
    [lambda x: lane(x, -1), lambda x: with_lane(x, LANES, 0), lambda x: rows(x).__setitem__(-1, 0)],
)
def test_the_interpreter_refuses_an_index_that_compiled_code_would_misread(use):
    with pytest.raises(IndexError):
        use(np.zeros(LANES))
