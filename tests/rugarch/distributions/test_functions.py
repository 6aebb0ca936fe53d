"""Arguments, labels and bad input; and the answers that R lacks."""

import doctest
import pickle

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from pyrugarch._engine.distributions import DISTRIBUTIONS
from pyrugarch._numerics.random import set_seed
from pyrugarch.errors import (
    ArgumentError,
    ConvergenceWarning,
    DataError,
    IgnoredArgumentWarning,
    MomentWarning,
)
from pyrugarch.rugarch import distributions
from pyrugarch.rugarch.distributions import (
    ddist,
    dkurtosis,
    dskewness,
    fitdist,
    ghyptransform,
    pdist,
    qdist,
    qgh,
    qnig,
    rdist,
)

pytestmark = pytest.mark.filterwarnings("error")

FORM = {"skew": 0.6, "shape": 6}
SAMPLE = np.random.default_rng(1).standard_t(5, 300)
every_family = pytest.mark.parametrize("name", DISTRIBUTIONS)


@pytest.mark.parametrize("name", sorted(set(distributions.__all__) - {"distplot"}))
def test_the_example_in_the_docstring_holds(name):
    function = getattr(distributions, name)
    (example,) = doctest.DocTestFinder().find(function, globs={name: function})
    assert doctest.DocTestRunner().run(example).failed == 0


@pytest.mark.parametrize("function", [ddist, pdist, qdist])
def test_the_result_has_the_form_of_the_arguments(function):
    dated = pd.Series([0.1, 0.2, 0.3], pd.date_range("2020-01-01", periods=3))
    assert type(function("std", 0.3)) is float
    assert function("std", [0.3]).shape == (1,)
    assert function("std", dated).index.equals(dated.index)
    assert function("std", 0.3, sigma=dated.to_frame()).index.equals(dated.index)
    assert function("norm", dated.to_frame("x")).columns.tolist() == ["x"]


@every_family
def test_gaps_and_infinities_spoil_only_their_own_element(name):
    y = [np.nan, -np.inf, np.inf, 0.3]
    np.testing.assert_array_equal(pdist(name, y, **FORM)[:3], [np.nan, 0, 1])
    np.testing.assert_allclose(ddist(name, y, **FORM), [np.nan, 0, 0, ddist(name, 0.3, **FORM)])
    quantiles = qdist(name, [np.nan, 0, 1, 0.3], **FORM)
    np.testing.assert_array_equal(quantiles, [np.nan, -np.inf, np.inf, qdist(name, 0.3, **FORM)])


@pytest.mark.parametrize("function", [ddist, pdist, qdist])
@pytest.mark.parametrize("name", list(DISTRIBUTIONS)[1:])
def test_a_missing_parameter_gives_nan(name, function):
    gaps = {key: [value, np.nan, value] for key, value in FORM.items()}
    assert np.isnan(function(name, 0.3, sigma=[1, 1, np.nan], **gaps)).tolist() == [0, 1, 1]


@every_family
def test_nothing_in_gives_nothing_out(name):
    results = [f(name, [], **FORM) for f in (ddist, pdist, qdist)] + [rdist(name, 0, **FORM)]
    assert [result.shape for result in results] == [(0,)] * 4


def test_nullable_and_masked_values_are_gaps():
    for y in (pd.Series([0, None], dtype="Float64"), np.ma.array([0, 1], mask=[0, 1]), [0, None]):
        np.testing.assert_array_equal(pdist("norm", y), [0.5, np.nan])


def test_input_is_not_modified():
    skews = np.zeros(3)
    rdist("ghst", 3, skew=skews, shape=8)
    assert not skews.any()


def test_r_spellings_and_prefixes_work():
    expected = ddist("ghyp", 0.1, lambda_=2, **FORM)
    assert ddist(dist="ghyp", y=0.1, **{"lambda": 2}, **FORM) == expected


def test_a_vector_of_the_wrong_length_is_warned_of():
    with pytest.warns(IgnoredArgumentWarning, match="shape has 2 values and the result has 4"):
        ddist("std", [1, 2, 3, 4], shape=[4, 5])


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: ddist("stud", 1), "nearest valid name is 'std'"),
        (lambda: ddist("std"), "y is missing"),
        (lambda: ddist("std", ["0,12"]), "y must be a number"),
        (lambda: ddist("std", [[1], [1, 2]]), "y must be a number"),
        (lambda: ddist("std", 1j), "y must be a number"),
        (lambda: ddist("std", 1, shape=2), "shape must be finite and above 2 for std, not 2"),
        (lambda: ddist("nig", 1), "skew must be strictly between -1 and 1 for nig, not 1"),
        (
            lambda: pdist("sged", 1, skew=[1, -2]),
            "skew must be finite and above 0 for sged, not -2",
        ),
        (lambda: pdist("ghst", 1, shape=4), "above 4"),
        (lambda: pdist("norm", 1, sigma=0), "sigma must be finite and above 0"),
        (lambda: pdist("norm", 1, mu=np.inf), "mu must be finite"),
        (lambda: qdist("norm", 5), "p must be a probability, from 0 to 1, not 5"),
        (lambda: qdist("std", 0.1, sigma=-1), "sigma must be zero or more"),
        (lambda: rdist("std", -1), "n must be one number from 0"),
        (lambda: rdist("std", 1e12), "n must be one number from 0"),
        (lambda: rdist("std", 3, shape=np.nan), "shape must be a number"),
        (lambda: rdist("nig", 3, mu=[], skew=0), "mu is empty"),
        (lambda: rdist("std", 3, mu=[]), "mu is empty"),
        (lambda: dskewness(["norm", "t"]), "Unknown distribution 't'"),
        (lambda: dkurtosis("jsu", shape=0), "above 0"),
        (lambda: ghyptransform(skew=1), "between -1 and 1"),
        (lambda: qnig(0.1, alpha=1, beta=-1), "beta must be smaller than alpha"),
        (lambda: qgh(0.1, delta=0), "delta must be finite and above 0"),
        (lambda: fitdist("std", SAMPLE, {"tol": -1}), "tol must be above 0"),
        (lambda: fitdist("std", SAMPLE, 3), "control must be a dict"),
    ],
)
def test_bad_arguments_are_named(call, message):
    with pytest.raises(ArgumentError, match=message):
        call()


@pytest.mark.parametrize(
    ("name", "x", "message"),
    [
        ("std", None, "x must be a list"),
        ("std", [1, np.nan, 2, 3], "NaN"),
        ("std", [1, 1, 1, 1], "constant"),
        ("ghyp", [1, 2, 4], "needs at least 5"),
        ("ghst", SAMPLE + 100, "keeps mu within ±5"),
    ],
)
def test_unusable_data_are_refused(name, x, message):
    with pytest.raises(DataError, match=message):
        fitdist(name, x)


def test_a_fit_reads_like_solnps_list_and_pickles():
    fit = pickle.loads(pickle.dumps(fitdist("std", SAMPLE)))
    assert fit.values[-1] == pytest.approx(-np.log(ddist("std", SAMPLE, **fit.pars)).sum())
    assert fit.outer_iter == len(fit.values) - 1


def test_a_fit_that_stops_short_warns():
    with pytest.warns(ConvergenceWarning, match="outer_iter"):
        assert fitdist("std", SAMPLE, {"Outer.Iter": 1}).convergence == 1


def test_an_unknown_control_is_warned_of():
    with pytest.warns(IgnoredArgumentWarning, match="'trace'"):
        fitdist("norm", SAMPLE, {"trac": 1})


def test_the_kurtosis_of_snorm_is_rs_zero_with_a_warning():
    with pytest.warns(MomentWarning, match="sged"):
        assert dkurtosis("snorm", skew=2) == 0
    assert dkurtosis("snorm", skew=1) == 0


def test_the_skewness_of_sstd_below_three_degrees_warns():
    with pytest.warns(MomentWarning, match="no skewness"):
        assert dskewness("sstd", skew=1.5, shape=2.5) < 0


def test_the_far_tail_of_ged_keeps_its_digits():
    assert pdist("ged", -12, shape=2) == pytest.approx(stats.norm.cdf(-12), rel=1e-10, abs=0)


@pytest.mark.parametrize(("skew", "shape", "p"), [(-0.2, 0.04, 1e-4), (0.99, 25, 0.01)])
def test_nig_quantiles_are_right_where_rs_search_fails(skew, shape, p):
    mu, delta, beta, alpha = ghyptransform(skew=skew, shape=shape).iloc[0]
    reference = stats.norminvgauss(alpha * delta, beta * delta, mu, delta)
    z = np.linspace(-400, qdist("nig", p, skew=skew, shape=shape), 400_001)
    assert np.sum(reference.pdf((z[1:] + z[:-1]) / 2) * np.diff(z)) == pytest.approx(p, rel=1e-4)


def test_ghst_is_right_at_a_scale_where_rs_integral_misses_the_mass():
    small, unit = (pdist("ghst", -0.3 * sd, sigma=sd, skew=-0.5, shape=6) for sd in (1e-5, 1))
    assert small == pytest.approx(unit, rel=1e-4)


@pytest.mark.parametrize(("skew", "sigma"), [(1e-7, 1), (0.5, 1e8)])
def test_ghst_quantiles_exist_where_r_finds_no_range(skew, sigma):
    quantile = qdist("ghst", 0.05, sigma=sigma, skew=skew, shape=6)
    assert pdist("ghst", quantile / sigma, skew=skew, shape=6) == pytest.approx(0.05, rel=1e-3)


def test_usual_parameters_describe_the_same_distribution():
    usual = ghyptransform(mu=0.5, sigma=2, skew=-0.3, shape=1.5).iloc[0]
    expected = qdist("nig", [0.01, 0.7], 0.5, 2, skew=-0.3, shape=1.5)
    assert qnig([0.01, 0.7], **usual) == pytest.approx(expected, rel=1e-9)
    assert qgh([0.01, 0.7], **usual, lambda_=-0.5) == pytest.approx(expected, abs=2e-4)


@every_family
def test_draws_without_spread_are_the_mean(name):
    set_seed(1)
    assert rdist(name, 3, mu=2, sigma=0, **FORM).tolist() == [2, 2, 2]
