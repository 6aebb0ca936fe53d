"""Identities of the distributions that need no R."""

import numpy as np
import pytest
from scipy import integrate, special, stats

from pyrugarch._engine.distributions import DISTRIBUTIONS, ShapeParameters, density_pointer
from pyrugarch._engine.distributions.base import log_density_at
from pyrugarch._engine.moments import probability_below_zero, shock_moment
from pyrugarch._numerics.random import set_seed
from pyrugarch._support.jit.lanes import LANES

FORMS = {
    "norm": ShapeParameters(),
    "snorm": ShapeParameters(1.6),
    "std": ShapeParameters(0.0, 9.0),
    "sstd": ShapeParameters(0.7, 9.0),
    "ged": ShapeParameters(0.0, 1.3),
    "sged": ShapeParameters(1.4, 1.3),
    "nig": ShapeParameters(-0.4, 1.5),
    "ghyp": ShapeParameters(0.3, 1.2, 1.7),
    "jsu": ShapeParameters(-0.8, 1.9),
    "ghst": ShapeParameters(-1.1, 16.0),
}
every_family = pytest.mark.parametrize("name", DISTRIBUTIONS)


def density(name, z, form):
    return DISTRIBUTIONS[name].density(np.asarray(z, dtype=float), form)


def in_lanes(kernel, z, forms):
    out = np.empty((len(z), LANES))
    kernel(np.repeat(z, LANES).reshape(-1, LANES), np.array(forms, float).T.copy(), out)
    return out


@every_family
def test_the_density_has_the_stated_moments(name):
    family, form = DISTRIBUTIONS[name], FORMS[name]
    z = np.sinh(np.linspace(-7, 7, 200_001))
    moments = [integrate.simpson(z**k * family.density(z, form), x=z) for k in range(5)]
    stated = [1, 0, 1, family.skewness(form), family.excess_kurtosis(form) + 3]
    assert moments == pytest.approx(stated, abs=1e-6)


@every_family
def test_quantiles_invert_probabilities(name):
    family, p = DISTRIBUTIONS[name], np.array([0.002, 0.1, 0.5, 0.93])
    assert family.cdf(family.quantile(p, FORMS[name]), FORMS[name]) == pytest.approx(p, rel=2e-4)


@every_family
def test_draws_follow_the_distribution(name):
    family, form = DISTRIBUTIONS[name], FORMS[name]
    set_seed(3)
    assert stats.kstest(family.draw(2000, form), lambda z: family.cdf(z, form)).pvalue > 0.01


@pytest.mark.parametrize(
    ("wide", "wide_form", "narrow", "narrow_form"),
    [
        ("snorm", ShapeParameters(1.0), "norm", ShapeParameters()),
        ("ged", ShapeParameters(0.0, 2.0), "norm", ShapeParameters()),
        ("sged", ShapeParameters(0.6, 2.0), "snorm", ShapeParameters(0.6)),
        ("sstd", ShapeParameters(1.0, 5.0), "std", ShapeParameters(0.0, 5.0)),
        ("ghst", ShapeParameters(0.0, 5.0), "std", ShapeParameters(0.0, 5.0)),
        ("ghyp", ShapeParameters(0.3, 2.0, -0.5), "nig", ShapeParameters(0.3, 2.0)),
    ],
)
def test_nested_families_coincide(wide, wide_form, narrow, narrow_form):
    z = np.linspace(-5, 5, 21)
    assert density(wide, z, wide_form) == pytest.approx(density(narrow, z, narrow_form), rel=1e-11)


@pytest.mark.parametrize("name", ["nig", "ghyp", "ghst"])
def test_fitted_polynomials_agree_with_the_bessel_integral(name):
    kernel, z = DISTRIBUTIONS[name].log_density, np.sinh(np.linspace(-9, 9, 801))
    form = FORMS[name]._replace(shape=0.01) if name == "nig" else FORMS[name]
    in_short_runs = [log_density_at(kernel, run, form) for run in np.split(z, 9)]
    together = log_density_at(kernel, z, form)
    assert together == pytest.approx(np.concatenate(in_short_runs), rel=1e-13, abs=1e-13)


@every_family
def test_no_lane_depends_on_its_neighbours(name):
    kernel, form = DISTRIBUTIONS[name].log_density, np.array(FORMS[name])
    z = np.sinh(np.linspace(-5, 5, 101))
    others = [form * factor for factor in (0.01, 0.5, 1.1, 2, -1, np.nan, 1e6)]
    alone, among = (in_lanes(kernel, z, [form, *rest]) for rest in ([form] * 7, others))
    np.testing.assert_array_equal(alone[:, 0], among[:, 0])


@pytest.mark.parametrize("outlier", [0, 1e4, 1e40, 1e200, np.inf, np.nan])
@pytest.mark.parametrize("name", ["std", "sstd"])
def test_pooled_densities_have_the_same_sums(name, outlier):
    family, z = DISTRIBUTIONS[name], np.insert(np.linspace(-6, 9, 500), 100, outlier)
    forms = [ShapeParameters(0.8, shape) for shape in (2, 2.01, 4, 30, 100, 300, 400, np.nan)]
    summed, plain = (in_lanes(k, z, forms) for k in (family.summed_log_density, family.log_density))
    np.testing.assert_allclose(summed[0], plain.sum(axis=0), rtol=1e-13)


@pytest.mark.parametrize("power", [0.5, 1.0, 2.0, 3.3])
def test_normal_shock_moments_have_their_closed_form(power):
    size = 2 ** (power / 2) * special.gamma((power + 1) / 2) / np.sqrt(np.pi)
    moment = shock_moment(density_pointer(DISTRIBUTIONS["norm"]), 0.0, 0.0, 0.0, 0.4, 0.0, power)
    assert moment == pytest.approx(size * (0.6**power + 1.4**power) / 2, rel=1e-4)


def test_a_moment_that_does_not_exist_is_nan():
    pointer = density_pointer(DISTRIBUTIONS["std"])
    assert np.isnan(shock_moment(pointer, 0.0, 2.5, 0.0, 0.0, 0.0, 3.5))


@every_family
def test_the_probability_of_a_negative_shock_is_the_cdf_at_zero(name):
    family, form = DISTRIBUTIONS[name], FORMS[name]
    chance = probability_below_zero(density_pointer(family), *form)
    assert chance == pytest.approx(family.cdf(np.zeros(1), form)[0], rel=1e-4)
