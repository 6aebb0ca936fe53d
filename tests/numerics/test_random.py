import os
import runpy
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy.special import ndtri

from pyrugarch._numerics.random import (
    gamma,
    normal,
    normal_quantile,
    rbeta,
    rchisq,
    rexp,
    rgamma,
    rnorm,
    rt,
    rtruncnorm,
    runif,
    sample,
    set_seed,
    stream,
    streams,
    uniform,
)
from pyrugarch._support.jit import kernel
from pyrugarch.errors import ArgumentError


@kernel
def one_of_each(state):
    return uniform(state), normal(state), gamma(state, 2.5, 3.0)


@kernel
def quantile(p):
    return normal_quantile(p)


def seeded(seed, draw, *args, **kwargs):
    set_seed(seed)
    return draw(*args, **kwargs)


def test_the_twister_is_the_one_numpy_has():
    set_seed(5)
    with stream() as state:
        twister = np.random.MT19937()
        twister.state = {"bit_generator": "MT19937", "state": {"key": state[:624], "pos": 624}}
    assert_array_equal(runif(2000) * 2**32, twister.random_raw(2000))


def test_a_word_of_zero_gives_a_positive_uniform():
    with stream() as state:
        state[0] = state[-1] = 0
        assert 0 < runif(1)[0] < 2**-32


def test_the_normal_quantile_is_accurate_in_all_three_ranges():
    p = np.array([1e-300, 1e-18, 1e-11, 1e-4, 0.074, 0.076, 0.5, 0.9, 0.99, 1 - 1e-13])
    assert_allclose([quantile(x) for x in p], ndtri(p), rtol=1e-14)


@pytest.mark.parametrize("draw", [runif, rnorm, rexp])
def test_draws_do_not_depend_on_how_they_are_split(draw):
    whole = seeded(3, draw, 10_000)
    set_seed(3)
    assert_array_equal(np.concatenate([draw(n) for n in (1, 0, 623, 4097, 5279)]), whole)


def test_kernels_draw_from_the_same_stream():
    set_seed(11)
    expected = [runif(1)[0], rnorm(1)[0], rgamma(1, 2.5, scale=3)[0], runif(1)[0]]
    set_seed(11)
    with stream() as state:
        assert [*one_of_each(state), runif(1)[0]] == expected


def test_threads_neither_lose_nor_repeat_draws():
    expected = np.sort(seeded(2, rnorm, 200_000))
    set_seed(2)
    with ThreadPoolExecutor(4) as pool:
        assert_array_equal(np.sort(np.concatenate(list(pool.map(rnorm, [10_000] * 20)))), expected)


def test_a_held_stream_is_not_interrupted():
    def path(seed):
        with stream():
            set_seed(seed)
            return [rnorm(500).sum() for _ in range(20)]

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(path, range(12))) == list(map(path, range(12)))


def test_no_seed_means_a_new_stream():
    assert seeded(None, runif, 2).tolist() != seeded(None, runif, 2).tolist()
    first, second = (runpy.run_path(streams.__file__)["STATE"].copy() for _ in range(2))
    assert first.tolist() != second.tolist()


def test_the_interpreter_gives_the_compiled_draws(capsys):
    code = """from pyrugarch._numerics.random import *
set_seed(-4)
for x in (rnorm(400), rexp(50), rt(300, [0.7, 4]), rbeta(90, [0.4, 3], 2), sample(4e15, 9, True),
          rtruncnorm(9, 1, 3), sample(20), sample(300, 9, True, range(300))):
    print(x.tolist())"""
    command = [sys.executable, "-W", "error::RuntimeWarning", "-c", code]
    environment = os.environ | {"NUMBA_DISABLE_JIT": "1"}
    exec(code, {})
    assert subprocess.check_output(command, env=environment, text=True) == capsys.readouterr().out


def test_numpys_generator_is_left_alone():
    before = np.random.get_state()  # noqa: NPY002
    seeded(1, rnorm, 5)
    np.testing.assert_equal(np.random.get_state(), before)  # noqa: NPY002


@pytest.mark.parametrize("seed", [7.9, np.int32(7), "7", [7, 8]])
def test_a_seed_is_coerced_as_in_r(seed):
    assert seeded(seed, runif, 1) == seeded(7, runif, 1)


@pytest.mark.parametrize("seed", [2**31, -(2**31), 10**400, np.nan, np.inf, "abc", [], 1j, {}])
def test_a_bad_seed_is_refused_and_the_stream_kept(seed):
    expected = seeded(1, runif, 1)
    set_seed(1)
    with pytest.raises(ArgumentError, match="seed must be"):
        set_seed(seed)
    assert runif(1) == expected


def test_sample_leaves_its_arguments_alone():
    values, weights = np.array([3.0, 1.0, 2.0]), np.array([1.0, 5.0, 2.0])
    assert sorted(sample(values, prob=weights)) == [1, 2, 3]
    assert (values.tolist(), weights.tolist()) == ([3, 1, 2], [1, 5, 2])


def test_a_huge_population_is_sampled_without_repeats():
    assert len(set(seeded(1, sample, 10**7 + 1, 20_000))) == 20_000


@pytest.mark.parametrize(("a", "b"), [(50, 50.001), (50, 60), (-np.inf, -1e200), (-1e200, 1e200)])
def test_truncation_far_from_the_mean_is_met(a, b):
    draws = seeded(1, rtruncnorm, 100, a, b)
    assert ((a <= draws) & (draws <= b)).all()


def test_nothing_can_be_drawn():
    empty = [rnorm(0, [1, 2]), rnorm([]), rt(0, 3), sample([]), sample(5, 0, prob=[1] * 5)]
    assert [x.size for x in empty] == [0] * 5


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: runif(-1), "n must be one number from 0"),
        (lambda: runif(1e12), "n must be one number from 0 to 2147483647"),
        (lambda: runif(None), "n must be numeric"),
        (lambda: runif(1, 2, 1), "max must be finite and at least min, not 1"),
        (lambda: rnorm(1, np.nan), "mean must be a number"),
        (lambda: rnorm(2, sd=[1, -2]), "sd must be zero or more, not -2"),
        (lambda: rexp(1, 0), "rate must be positive"),
        (lambda: rgamma(1, 1, rate=2, scale=2), "rate or scale, but not both"),
        (lambda: rchisq(1, np.inf), "df must be finite"),
        (lambda: rt(1, []), "df must be numeric and not empty"),
        (lambda: rbeta(1, 1, -1), "shape2 must be zero or more"),
        (lambda: rtruncnorm(1, 2, 2), "a must be below b"),
        (lambda: rtruncnorm(1, mean=np.nan), "mean must be finite"),
        (lambda: sample(3, 4), "sample of 4 from 3 values with replace=False"),
        (lambda: sample([], 1, True), "from an empty x"),
        (lambda: sample(1e16, 1), "x must be at most"),
        (lambda: sample(3, 1, prob=[1, 1]), "prob has 2 elements, but there are 3"),
        (lambda: sample(3, 2, prob=[1, 0, 0]), "1 positive elements; 2 needed"),
        (lambda: sample(2, 1, prob=[1, np.nan]), "prob must be zero or more, not nan"),
    ],
)
def test_bad_arguments_are_named(call, message):
    with pytest.raises(ArgumentError, match=message):
        call()
