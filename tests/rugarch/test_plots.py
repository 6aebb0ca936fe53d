import pickle
from functools import cache

import numpy as np
import pandas as pd
import pytest
from matplotlib import dates, pyplot
from matplotlib.colors import to_hex
from matplotlib.figure import Figure
from numpy.testing import assert_allclose, assert_array_equal

import pyrugarch
from parity.examples import DATED, FORMS, MODELS, RETURNS, fixed_spec, later_days, sample_for
from pyrugarch import (
    ArgumentError,
    ConvergenceError,
    ddist,
    plot,
    qdist,
    ugarchfilter,
    ugarchfit,
    ugarchforecast,
    ugarchpath,
    ugarchsim,
)
from pyrugarch.rugarch.plots.densities import kernel_density, scott_breaks
from pyrugarch.rugarch.plots.timeline import extended

pytestmark = pytest.mark.filterwarnings("ignore::pyrugarch.errors.PyrugarchWarning")

LENGTH, HELD_OUT = 600, 20
SAMPLE = DATED.iloc[:LENGTH]
ONE_OF_EACH = MODELS[: MODELS.index("GARCH") + 1]
FIT_TITLES = [
    "Series with 2 Conditional SD Superimposed",
    "Series with 1% VaR Limits",
    "Conditional SD (vs |returns|)",
    "ACF of Observations",
    "ACF of Squared Observations",
    "ACF of Absolute Observations",
    "Cross-Correlations of\nSquared vs Actual Observations",
    "Empirical Density of Standardized Residuals",
    "norm - QQ Plot",
    "ACF of Standardized Residuals",
    "ACF of Squared Standardized Residuals",
    "News Impact Curve",
]
FORECAST_TITLES = [
    "Forecast Series\nw/th unconditional 1-Sigma bands",
    "Rolling Forecast vs Actual Series\nw/th conditional 2-Sigma bands",
    "Forecast Unconditional Sigma\n(n.roll = 0)",
    "Forecast Rolling Sigma vs |Series|",
]


@pytest.fixture(autouse=True)
def _close_figures():
    yield
    pyplot.close("all")


def spec_of(model="sGARCH", distribution="norm", **options):
    return fixed_spec(pyrugarch, model, distribution, **options)


def fit_on(returns, spec=None, **arguments):
    return ugarchfit(spec or spec_of(), returns, fit_control={"fixed_se": 1}, **arguments)


@cache
def fit_of(model="sGARCH"):
    returns, own = sample_for(model, LENGTH + HELD_OUT)
    return fit_on(returns, spec_of(model), out_sample=HELD_OUT, **own)


def panel(result, which, **arguments):
    ax = Figure().subplots()
    assert plot(result, which=which, ax=ax, **arguments) is ax.figure
    return ax


def titles(figure):
    return [ax.get_title() for ax in figure.axes]


def notes(ax):
    return [text.get_text() for text in ax.texts]


def legend(ax):
    return [text.get_text() for text in ax.get_legend().get_texts()]


def bars(ax):
    """The lags and the heights."""
    return np.array([segment[1] for segment in ax.collections[0].get_segments()]).T


def assert_line(line, times, values):
    assert_array_equal(line.get_xdata(), np.asarray(times))
    assert_allclose(line.get_ydata(), values, rtol=1e-12)


def assert_band(ax, times, lower, upper):
    corners = pd.DataFrame(ax.collections[0].get_paths()[0].vertices).groupby(0)[1]
    assert_allclose(corners.min().index, dates.date2num(times), rtol=1e-12)
    assert_allclose(corners.min(), lower)
    assert_allclose(corners.max(), upper)


# Fits and filters


def test_without_which_all_twelve_are_drawn_in_three_rows():
    figure = plot(fit_of())
    assert titles(figure) == titles(fit_of().plot("all")) == FIT_TITLES
    assert figure.axes[0].get_gridspec().get_geometry() == (3, 4)
    figure.canvas.draw()


def test_a_filter_differs_from_a_fit_in_one_title():
    filtered = ugarchfilter(spec_of(), DATED.iloc[: LENGTH + HELD_OUT], HELD_OUT)
    figure = filtered.plot()
    assert titles(figure) == [*FIT_TITLES[:2], "Conditional Sigma (vs |returns|)", *FIT_TITLES[3:]]
    assert_line(figure.axes[2].lines[1], SAMPLE.index, filtered.sigma())


@pytest.mark.parametrize("model", ONE_OF_EACH)
def test_the_series_of_a_fit_are_its_accessors_on_its_dates(model):
    fit, returns = fit_of(model), sample_for(model, LENGTH)[0]
    sigma, limits = fit.sigma(), fit.quantile([0.01, 0.99]).to_numpy().T
    expected = {
        1: [returns, 2 * sigma, -2 * sigma],
        2: [returns, *limits],
        3: [abs(returns), sigma],
    }
    for which, series in expected.items():
        lines = panel(fit, which).lines[:-1]
        for line, values in zip(lines, series, strict=True):
            assert_line(line, returns.index, values)


@pytest.mark.parametrize("which", [4, 5, 6, 10, 11])
def test_autocorrelations_start_at_lag_one_and_are_coloured_by_sign(which):
    x, z = RETURNS[:LENGTH], fit_of().residuals(standardize=True).to_numpy()
    values = {4: x, 5: x**2, 6: abs(x), 10: z, 11: z**2}[which]
    values = values - values.mean()
    ax = panel(fit_of(), which)
    lags, heights = bars(ax)
    assert lags.tolist() == list(range(1, 28))
    assert_allclose(heights, np.correlate(values, values, "full")[LENGTH:][:27] / (values @ values))
    is_orange = [to_hex(color) == to_hex("orange") for color in ax.collections[0].get_color()]
    assert is_orange == (heights < 0).tolist()


def test_at_a_positive_lag_squares_follow_returns():
    x = RETURNS[:LENGTH]
    lags, heights = bars(panel(fit_of(), 7))
    assert lags.tolist() == list(range(-27, 28))
    squares, x = x**2 - np.mean(x**2), x - x.mean()
    assert heights[28] == pytest.approx(squares[1:] @ x[:-1] / (LENGTH * squares.std() * x.std()))


@pytest.mark.parametrize("name", FORMS)
def test_shocks_are_set_against_the_models_distribution(name):
    filtered = ugarchfilter(spec_of(distribution=name), SAMPLE.iloc[:100])
    z = filtered.residuals(standardize=True)
    form = {key.replace("ghlambda", "lambda_"): value for key, value in FORMS[name].items()}

    ax = panel(filtered, 8)
    normal, fitted, mean, median = ax.lines
    assert_allclose(normal.get_ydata(), ddist("norm", normal.get_xdata()))
    assert_allclose(fitted.get_ydata(), ddist(name, fitted.get_xdata(), **form))
    assert_allclose([mean.get_xdata()[0], median.get_xdata()[0]], [z.mean(), z.median()])
    assert sum(bar.get_width() * bar.get_height() for bar in ax.patches) == pytest.approx(1)
    assert legend(ax) == ["normal Density", f"{name} (0,1) Fitted Density"]

    ax = panel(filtered, 9)
    assert ax.get_title() == f"{name} - QQ Plot"
    assert_line(ax.lines[0], qdist(name, (np.arange(100) + 0.5) / 100, **form), np.sort(z))


@pytest.mark.parametrize("model", [m for m in ONE_OF_EACH if m not in ("iGARCH", "fiGARCH")])
def test_the_news_impact_curve_is_the_accessors(model):
    curve, ax = fit_of(model).newsimpact(None), panel(fit_of(model), 12)
    assert_line(ax.lines[0], curve.zx, curve.zy)
    assert ax.get_xlabel() == ("$z_{t-1}$" if model == "realGARCH" else r"$\epsilon_{t-1}$")
    assert r"\sigma_{t}" in ax.get_ylabel()


def test_small_returns_still_have_a_news_impact_curve():
    spec = spec_of(pars={"mu": 0.0, "omega": 1e-8})
    filtered = ugarchfilter(spec, SAMPLE / 1000)
    shocks, variances = panel(filtered, 12).lines[0].get_data()
    assert shocks[-1] == -shocks[0] == filtered.residuals().abs().max()
    assert_allclose(variances, filtered.newsimpact(shocks).zy)


@pytest.mark.parametrize("model", ["iGARCH", "fiGARCH"])
def test_a_missing_news_impact_curve_is_left_out_or_refused(model):
    with pytest.raises(ArgumentError, match=f"Plot 12 cannot be drawn: {model} has no uncond"):
        plot(fit_of(model), which=12)
    assert not pyplot.get_fignums()
    assert titles(plot(fit_of(model), which="all")) == FIT_TITLES[:11]


def test_the_margin_names_the_model():
    assert notes(panel(fit_of("eGARCH"), 1)) == ["GARCH model : eGARCH"]
    assert notes(panel(fit_of("GARCH"), 1)) == ["GARCH model : fGARCH\nfGARCH submodel: GARCH"]


def test_several_panels_go_on_given_axes_without_a_new_figure():
    figure = Figure()
    assert fit_of().plot([9, 3], ax=figure.subplots(1, 2)) is figure
    assert titles(figure) == [FIT_TITLES[8], FIT_TITLES[2]]
    assert not pyplot.get_fignums()


@pytest.mark.parametrize("which", [0, 13, 1.5, "every", []])
def test_an_unknown_panel_is_refused(which):
    with pytest.raises(ArgumentError, match="which"):
        plot(fit_of(), which=which)


def test_all_panels_need_as_many_axes():
    with pytest.raises(ArgumentError, match="12 panels need 12 axes"):
        plot(fit_of(), ax=Figure().subplots())


def test_a_fit_that_failed_has_no_plots():
    failed = type(fit_of())({"fit": {"convergence": 1}, "model": fit_of().model})
    with pytest.raises(ConvergenceError, match="did not converge"):
        plot(failed)


def test_a_pickled_fit_draws_the_same():
    copy = pickle.loads(pickle.dumps(fit_of()))
    assert_line(panel(copy, 2).lines[1], *panel(fit_of(), 2).lines[1].get_data())


# Forecasts


@pytest.mark.parametrize("model", ONE_OF_EACH)
def test_a_forecast_follows_its_origin_on_the_held_out_dates(model):
    returns = sample_for(model, LENGTH + HELD_OUT)[0]
    forecast = ugarchforecast(fit_of(model), n_ahead=8, n_roll=6)
    mean, sigma = forecast.fitted().iloc[:, 3], forecast.sigma().iloc[:, 3]
    past, ahead = returns.iloc[: LENGTH + 3], returns.index[LENGTH + 3 :][:8]

    ax = panel(forecast, 1, n_roll=3)
    assert_line(ax.lines[0], past.index[-101:], past.iloc[-101:])
    assert_line(ax.lines[1], ahead, mean)
    assert_band(ax, ahead, mean - sigma, mean + sigma)
    assert legend(ax) == ["Actual", "Forecast"]

    ax = panel(forecast, 3, **{"n.roll": 3})
    assert_line(ax.lines[0], past.index[-26:], forecast.model.modeldata.sigma[: len(past)][-26:])
    assert_line(ax.lines[1], ahead, sigma)
    assert ax.get_title().endswith("(n.roll = 3)")
    assert "Horizon: 8" in notes(ax)


def test_rolling_forecasts_stand_on_the_days_they_are_for():
    forecast = ugarchforecast(fit_of(), n_ahead=1, n_roll=HELD_OUT)
    mean, sigma = forecast.fitted().iloc[0, :-1], forecast.sigma().iloc[0, :-1]
    shown = DATED.iloc[LENGTH - 25 : LENGTH + HELD_OUT]
    figure = plot(forecast)
    assert titles(figure) == FORECAST_TITLES
    _, of_returns, _, of_sigma = figure.axes
    assert_line(of_returns.lines[0], shown.index, shown)
    assert_line(of_returns.lines[1], shown.index[25:], mean)
    assert_band(of_returns, shown.index[25:], mean - 2 * sigma, mean + 2 * sigma)
    assert_line(of_sigma.lines[1], shown.index[25:], sigma)
    assert_line(of_sigma.lines[2], shown.index, abs(shown))
    assert_allclose(of_sigma.lines[0].get_ydata()[25:], sigma)


def test_without_enough_rolls_the_rolling_panels_are_left_out_or_refused():
    forecast = ugarchforecast(fit_of(), n_roll=4)
    assert titles(plot(forecast, which="all")) == FORECAST_TITLES[::2]
    for which in (2, 4):
        with pytest.raises(ArgumentError, match="n_roll of 5 or more, and this one has n_roll=4"):
            plot(forecast, which=which)
    with pytest.raises(ArgumentError, match="n_roll is 5"):
        plot(forecast, n_roll=5)


def test_a_single_step_from_a_short_undated_sample_is_a_point():
    forecast = ugarchforecast(spec_of(), RETURNS[:40], n_ahead=1)
    actual, expected = panel(forecast, 1).lines[:2]
    assert_line(actual, range(40), RETURNS[:40])
    assert_line(expected, [40], forecast.fitted().iloc[0])
    assert expected.get_marker() == "o"


def test_a_forecast_past_the_data_skips_weekends():
    forecast = ugarchforecast(spec_of(), SAMPLE, n_ahead=10)
    assert_line(panel(forecast, 3).lines[1], DATED.index[LENGTH:][:10], forecast.sigma().iloc[:, 0])


# Simulations


@pytest.mark.parametrize("model", ONE_OF_EACH)
def test_a_simulation_continues_the_sample(model):
    fit, longer = fit_of(model), sample_for(model, LENGTH + 50)[0]
    past = longer.iloc[:LENGTH]
    own = later_days(past, 6) if model == "mcsGARCH" else {}
    sim = ugarchsim(fit, n_sim=50, m_sim=2, rseed=[7, 8], **own)
    for which, actual, simulated in [(1, fit.sigma(), sim.sigma()), (2, past, sim.fitted())]:
        ax = panel(sim, which, m_sim=2)
        assert_line(ax.lines[0], past.index[-501:], actual.iloc[-501:])
        assert_line(ax.lines[1], longer.index[LENGTH:], simulated[1])
        assert "seed: 8" in notes(ax)


def test_the_densities_of_a_simulation_are_on_rs_scale():
    sim = ugarchsim(fit_of(), n_sim=200, rseed=1)
    figure = plot(sim)
    assert titles(figure) == [
        "Simulated Conditional Sigma",
        "Simulated Series",
        "Conditional Sigma\nKernel Density",
        "Time Series\nKernel Density",
    ]
    samples = [fit_of().sigma(), sim.sigma()[0], SAMPLE, sim.fitted()[0]]
    for line, sample in zip([*figure.axes[2].lines, *figure.axes[3].lines], samples, strict=True):
        points, heights = kernel_density(sample.to_numpy())
        assert_line(line, points, heights / 512)


@pytest.mark.parametrize(("length", "shown"), [(150, 150), (500, 201)])
def test_a_shorter_sample_shows_less_of_its_past(length, shown):
    fit = fit_on(RETURNS[:length])
    actual = panel(ugarchsim(fit, n_sim=5, rseed=1), 1).lines[0]
    assert_line(actual, range(length - shown, length), fit.sigma().iloc[-shown:])


def test_a_path_counts_its_steps_from_one():
    path = ugarchpath(spec_of("eGARCH"), n_sim=80, m_sim=3, rseed=1)
    figure = plot(path, m_sim=3)
    assert titles(figure) == [
        "Simulated Path of Conditional Sigma",
        "Simulated Path of Series",
        "Simulated Conditional Sigma\nKernel Density",
        "Simulated Conditional Time Series\nKernel Density",
    ]
    for place, values in enumerate([path.sigma()[2], path.fitted()[2]]):
        assert_line(figure.axes[place].lines[0], range(1, 81), values)
        assert_line(figure.axes[place + 2].lines[0], *kernel_density(values.to_numpy()))
    assert notes(figure.axes[0]) == ["GARCH model : eGARCH"]


@pytest.mark.parametrize("m_sim", [0, 3])
def test_a_path_that_was_not_simulated_is_refused(m_sim):
    with pytest.raises(ArgumentError, match="m_sim"):
        plot(ugarchpath(spec_of(), n_sim=5, m_sim=2, rseed=1), m_sim=m_sim)


@pytest.mark.parametrize(
    ("alpha", "n_sim", "cause"), [(0.1, 1, "two steps or more"), (50, 1000, "explodes")]
)
def test_a_path_without_a_density_has_two_panels(alpha, n_sim, cause):
    path = ugarchpath(spec_of(pars={"alpha1": alpha}), n_sim=n_sim, presigma=1, rseed=1)
    assert len(plot(path).axes) == 2
    with pytest.raises(ArgumentError, match=cause):
        plot(path, which=3)


# Densities and dates


def test_densities_are_rs():
    # From density(x, kernel = "epanechnikov") and hist(x, breaks = "Scott") in R 4.2.2.
    points, heights = kernel_density(RETURNS[:300])
    assert_allclose(points[[0, -1]], [-2.09675589705, 1.34035389705])
    binned = [0.0649868, 0.4022588, 1.1125051, 0.8796932]
    assert_allclose(heights[[149, 249, 299, 349]], binned, atol=0.002)
    assert_allclose(scott_breaks(RETURNS[:300]), np.linspace(-2, 1.2, 17), atol=1e-15)


def test_a_constant_sigma_has_a_density():
    points, heights = kernel_density(np.full(50, 0.3))
    assert heights.sum() * (points[1] - points[0]) == pytest.approx(1, abs=1e-4)


RHYTHMS = {
    "weekdays with holidays": pd.bdate_range("2020-01-01", periods=60).delete([5, 19]),
    "every day": pd.date_range("2020-01-01", periods=60),
    "weeks": pd.date_range("2020-01-03", periods=60, freq="W-FRI"),
    "month ends": pd.date_range("2020-01-31", periods=60, freq="ME"),
    "quarters": pd.date_range("2020-01-01", periods=60, freq="QS"),
    "hours": pd.date_range("2020-01-01", periods=200, freq="h"),
    "trading hours": sample_for("mcsGARCH", 65)[0].index,
    "years as numbers": pd.Index(1990 + np.arange(60) / 4),
}


@pytest.mark.parametrize("index", RHYTHMS.values(), ids=RHYTHMS)
def test_times_go_on_in_the_rhythm_of_the_data(index):
    assert extended(index[:-20], len(index)).tolist() == index.tolist()


def test_daily_closes_whose_hour_moves_go_on_once_a_day():
    closes = pd.date_range("2020-02-03 16:00", periods=70, freq="B", tz="America/New_York")
    closes = closes.tz_convert("UTC").tz_localize(None)
    assert extended(closes[:50], 70).tolist() == closes.tolist()


def test_other_kinds_of_date_go_on_as_dates():
    days = pd.bdate_range("2020-01-01", periods=30)
    for index in (days.tz_localize("Asia/Tokyo"), days.to_period("D"), days.strftime("%Y-%m-%d")):
        assert extended(index[:20], 30).tolist() == days.tolist()


@pytest.mark.parametrize(
    ("index", "length"),
    [(pd.Index(list("abc")), 5), (SAMPLE.index[::-1], 700), (RHYTHMS["month ends"], 100_000)],
    ids=["text", "backwards", "past the calendar"],
)
def test_labels_that_cannot_go_on_become_positions(index, length):
    assert extended(index, length).tolist() == list(range(length))


def test_a_long_simulation_keeps_its_dates():
    assert extended(SAMPLE.index.as_unit("ns"), 100_000)[-1].year == 2367
