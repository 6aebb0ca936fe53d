import numpy as np
import pytest
from matplotlib import pyplot
from matplotlib.figure import Figure

from pyrugarch.errors import ArgumentError, BoundaryWarning
from pyrugarch.rugarch.distributions import distplot, dkurtosis, dskewness, skdomain

pytestmark = pytest.mark.filterwarnings("error::pyrugarch.errors.PyrugarchWarning")


@pytest.fixture(autouse=True)
def _close_figures():
    yield
    pyplot.close("all")


def test_the_curve_of_snorm_is_its_skewness():
    (ax,) = distplot(skewbounds=(0.5, 3), n_points=11).axes
    skew, skewness = ax.lines[0].get_data()
    np.testing.assert_allclose(skew, np.linspace(0.5, 3, 11))
    np.testing.assert_allclose(skewness, dskewness("snorm", skew))


@pytest.mark.parametrize(("name", "inset_start"), [("std", 4.1), ("ged", 0.25)])
def test_a_kurtosis_curve_has_an_inset_for_the_shapes_below_it(name, inset_start):
    figure = Figure()
    ax = figure.subplots()
    assert distplot(name, ax=ax) is figure
    shape, kurtosis = ax.lines[0].get_data()
    np.testing.assert_allclose(kurtosis, dkurtosis(name, shape=shape))
    assert ax.child_axes[0].lines[0].get_xdata()[[0, -1]].tolist() == [inset_start, shape[0]]
    assert not distplot(name, shapebounds=(inset_start, 9)).axes[0].child_axes


@pytest.mark.parametrize("name", ["sstd", "sged", "ghst", "nig", "jsu"])
def test_two_parameters_give_two_surfaces(name):
    figure = distplot(name, n_points=6)
    assert [ax.get_zlabel() for ax in figure.axes] == ["skewness", "Kurtosis (Ex)"]
    assert [len(ax.collections) for ax in figure.axes] == [1, 1]


def test_surfaces_go_on_given_axes_and_leave_out_moments_that_do_not_exist():
    figure = Figure()
    axes = figure.subplots(1, 2, subplot_kw={"projection": "3d"})
    assert distplot("ghst", shapebounds=(5, 7.5), n_points=6, ax=axes) is figure
    assert [len(ax.collections) for ax in axes] == [1, 0]
    figure.draw_without_rendering()


def test_a_limit_below_the_bound_is_raised_to_it():
    with pytest.warns(BoundaryWarning, match="0.1"):
        figure = distplot("snorm", skewbounds=(0, 2))
    assert figure.axes[0].lines[0].get_xdata()[0] == 0.1


def test_the_domain_is_drawn_within_that_of_all_distributions():
    figure = Figure()
    domain = skdomain("sstd", ax=figure.subplots())
    assert domain.figure is figure
    assert [text.get_text() for text in figure.axes[0].get_legend().texts] == ["MAX", "sstd"]
    np.testing.assert_array_equal(figure.axes[0].lines[1].get_ydata(), domain.Skewness)
    assert (domain.Skewness**2 < domain.Kurtosis - 1).all()


def test_the_plot_and_its_legend_can_be_left_out():
    assert list(skdomain(plot=False)) == ["Kurtosis", "Skewness"]
    assert not pyplot.get_fignums()
    assert skdomain(legend=False).figure.axes[0].get_legend() is None


@pytest.mark.parametrize(("name", "lambda_"), [("sstd", 1), ("hyp", 1), ("ghyp", -5), ("ghyp", 6)])
def test_the_limit_is_smooth_where_rs_solver_fails(name, lambda_):
    domain = skdomain(name, lambda_=lambda_, plot=False)
    assert (domain.Skewness[1:] < 0).all()
    assert np.diff(domain.Skewness, 2).min() > -5e-3


def test_the_domain_ends_at_the_largest_kurtosis_within_the_bounds():
    corner = {"skew": 0.99, "shape": 0.25, "lambda_": 1}
    domain = skdomain("hyp", plot=False)
    assert domain.Kurtosis[-1] == pytest.approx(dkurtosis("ghyp", **corner) + 3)
    assert domain.Skewness[-1] == pytest.approx(-dskewness("ghyp", **corner))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: distplot("ghyp"), "Unknown distribution 'ghyp'"),
        (lambda: distplot("std", shapebounds=5), "shapebounds must be two"),
        (lambda: distplot("nig", skewbounds=(0, 2)), "between -1 and 1"),
        (lambda: distplot("nig", n_points=10**5), "past the limit"),
        (lambda: distplot("nig", ax=Figure().subplots(2)), "three-dimensional"),
        (lambda: skdomain("std"), "Unknown distribution 'std'"),
        (lambda: skdomain(kurt_max=2), "kurt_max must be above 3.03"),
        (lambda: skdomain(n_points=0), "n_points must be a whole number"),
    ],
)
def test_bad_arguments_are_named(call, message):
    with pytest.raises(ArgumentError, match=message):
        call()
