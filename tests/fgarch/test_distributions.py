import pickle

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy import integrate, stats

import pyrugarch
from pyrugarch import absMoments, dstd, garchKappa, pged, qsnorm, rstd, sstdFit, stdFit
from pyrugarch.errors import ArgumentError, ConvergenceWarning, DataError, DataWarning

FAMILIES = ["ged", "sged", "snorm", "std", "sstd"]


@pytest.mark.parametrize("family", FAMILIES)
def test_the_functions_describe_one_distribution(family):
    d, p, q = (getattr(pyrugarch, kind + family) for kind in "dpq")
    levels = np.array([1e-9, 0.2, 0.5, 0.97])
    assert_allclose(p(q(levels, 1, 2), 1, 2), levels)
    moments = [
        integrate.quad(lambda x, k=k: x**k * d(x, 1, 2), -np.inf, np.inf)[0] for k in range(3)
    ]
    assert_allclose(moments, [1, 1, 5], rtol=1e-6)


def test_results_keep_shape_and_labels():
    assert isinstance(dstd(0), float)
    assert dstd(np.zeros((2, 3))).shape == (2, 3)
    assert dstd([]).shape == rstd(0).shape == (0,)
    assert dstd(pd.Series([0.0, 1.0], ["a", "b"])).index.tolist() == ["a", "b"]


def test_the_far_tail_of_the_ged_keeps_its_digits():
    assert pged(-12) == pytest.approx(stats.norm.cdf(-12), rel=1e-9, abs=0)


def test_parameters_of_unrelated_lengths_pair_up_by_position():
    nu, xi = [3, 4, 5], [0.5, 2]
    singly = [pyrugarch.dsstd(0.3, nu=nu[i % 3], xi=xi[i % 2]) for i in range(6)]
    assert_allclose(pyrugarch.dsstd([0.3] * 6, nu=nu, xi=xi), singly)


@pytest.mark.parametrize(
    ("action", "message"),
    [
        (lambda: dstd(0, nu=2), "nu must be a number above 2"),
        (lambda: dstd(0, sd=-1), "sd must be 0 or more"),
        (lambda: qsnorm(0.5, xi=-1), "xi must be a number above 0"),
        (lambda: qsnorm(1.5), "p must be from 0 to 1"),
    ],
)
def test_values_out_of_range_give_nan(action, message):
    with pytest.warns(DataWarning, match=message):
        assert np.isnan(action())


@pytest.mark.parametrize(
    ("action", "message"),
    [
        (lambda: dstd("a"), "x must be numbers"),
        (lambda: rstd(5, nu=1), "nu must be a number above 2"),
        (lambda: rstd(10**12), "limit"),
        (lambda: garchKappa("std"), "shape must be"),
        (lambda: garchKappa(gamma=2, delta=1.5), "gamma must be from -1 to 1"),
        (lambda: absMoments(1, "dstd"), "take nu"),
        (lambda: absMoments(1, "dt"), "Unknown density"),
    ],
)
def test_bad_arguments(action, message):
    with pytest.raises(ArgumentError, match=message):
        action()


def test_moments():
    assert absMoments(2) == pytest.approx(1)
    assert absMoments(6, "dstd", nu=5) == garchKappa("std", delta=6, shape=5) == np.inf
    assert_allclose(absMoments([1, 3], stats.laplace.pdf, scale=2), [2, 48], rtol=1e-6)


def test_fits_pickle_and_check_their_data(returns):
    fit = stdFit(returns)
    assert str(pickle.loads(pickle.dumps(fit))) == str(fit)
    assert dstd(returns, fit.par, log=True).sum() == pytest.approx(-fit.objective)
    with pytest.raises(DataError, match="missing"):
        stdFit([0.1, np.nan, 0.3])
    with pytest.warns(ConvergenceWarning, match="code 4"):
        sstdFit(returns, iterlim=2)
