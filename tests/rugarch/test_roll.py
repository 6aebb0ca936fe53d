"""Rolls: identities, failed windows, and where R fails or misleads."""

import pickle
import warnings

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import pyrugarch
from parity.examples import DATED, PLAIN_MODELS, RETURNS, fixed_spec, sample_for
from pyrugarch import (
    ArgumentError,
    ConvergenceError,
    ConvergenceWarning,
    DataError,
    IgnoredArgumentWarning,
    KnownFaultWarning,
    StandardErrorWarning,
    as_data_frame,
    coef,
    convergence,
    fitted,
    fpm,
    pit,
    plot,
    quantile,
    report,
    resume,
    sigma,
    ugarchfit,
    ugarchforecast,
    ugarchroll,
    ugarchspec,
)

pytestmark = pytest.mark.filterwarnings("ignore::pyrugarch.PyrugarchWarning")

SPEC = ugarchspec(mean_model={"armaOrder": (0, 0)})
SHORT = {"n_start": 600, "refit_every": 20}


@pytest.fixture(scope="module")
def roll():
    return ugarchroll(SPEC, DATED[:650], **SHORT)


@pytest.fixture
def partly_failed():
    """The second of three windows is flat, and the first and third are not."""
    returns = np.concatenate([RETURNS[:100], np.zeros(100), RETURNS[100:300]])
    options = {"n_start": 100, "refit_every": 100, "refit_window": "moving"}
    with pytest.warns(ConvergenceWarning, match=r"1 of 3 windows .* positions 1\).*constant"):
        return ugarchroll(SPEC, returns, **options)


def test_each_window_is_a_fit_and_its_forecast(roll):
    fit = ugarchfit(SPEC, DATED[:640], out_sample=20, solver="hybrid")
    pd.testing.assert_frame_equal(coef(roll)[1].coef, fit.fit.robust_matcoef, check_exact=True)
    assert coef(roll)[1]["index"] == DATED.index[619]
    forecast = sigma(ugarchforecast(fit, n_ahead=1, n_roll=19)).iloc[0]
    assert_allclose(as_data_frame(roll)["Sigma"][DATED.index[620:640]], forecast, rtol=1e-12)


@pytest.mark.parametrize("model", PLAIN_MODELS)
def test_a_spec_with_everything_fixed_rolls_as_it_forecasts(model):
    spec = fixed_spec(pyrugarch, model, order=(1, 1) if model == "fiGARCH" else (2, 2))
    density = as_data_frame(ugarchroll(spec, RETURNS[:210], forecast_length=10))
    forecast = ugarchforecast(spec, RETURNS[:210], 1, 9, 10)
    assert_allclose(density["Sigma"], sigma(forecast).iloc[0], rtol=1e-10)
    assert_allclose(density["Mu"], fitted(forecast).iloc[0], rtol=1e-10)


def test_a_forecast_knows_nothing_of_later_returns(roll):
    changed = DATED[:650].copy()
    changed.iloc[630:] *= 3
    before, after = (as_data_frame(x)["Sigma"] for x in (roll, ugarchroll(SPEC, changed, **SHORT)))
    assert_array_equal(before[:31], after[:31])
    assert (before[31:] != after[31:]).all()


def test_a_failed_window_loses_nothing_of_the_others(partly_failed):
    assert (convergence(partly_failed), convergence(partly_failed).nonconverged) == (1, [1])
    with pytest.warns(ConvergenceWarning, match="have NaN here"):
        density = as_data_frame(partly_failed)
    gaps = np.repeat([False, True, False], 100)
    for table in density["Sigma"], pit(partly_failed), quantile(partly_failed).iloc[:, 0]:
        assert_array_equal(table.isna(), gaps)
    assert [isinstance(each.coef, pd.DataFrame) for each in coef(partly_failed)] == [1, 0, 1]
    again = resume(pickle.loads(pickle.dumps(partly_failed)), solver="nlminb")
    pd.testing.assert_frame_equal(as_data_frame(again), density, check_exact=True)
    for method in report, fpm, plot:
        with pytest.raises(ConvergenceError, match="resume"):
            method(partly_failed)


@pytest.mark.parametrize("model", ["sGARCH", "mcsGARCH"])
def test_resuming_gives_the_roll_that_never_failed(model):
    returns, own = sample_for(model, 650)
    spec = ugarchspec({"model": model}, {"armaOrder": (0, 0)})
    hasty = {"solver": "solnp", "solver_control": {"outer_iter": 1}}
    failed, whole = (ugarchroll(spec, returns, **SHORT, **own, **how) for how in (hasty, {}))
    assert convergence(failed) == 1
    resumed = resume(pickle.loads(pickle.dumps(failed)))
    assert convergence(resumed) == 0
    pd.testing.assert_frame_equal(resumed.forecast.VaR, whole.forecast.VaR)
    assert resume(whole) is whole


def test_bounds_that_suit_only_some_windows():
    # The default upper bound of omega is a thousand times the variance.
    returns = np.concatenate([RETURNS[:300] / 1000, RETURNS[:400]])
    spec = SPEC.setbounds({"omega": (0.001, None)})
    with pytest.warns(ConvergenceWarning, match="1 of 2 windows.*no room"):
        roll = ugarchroll(spec, returns, n_start=300, refit_every=300, refit_window="moving")
    assert convergence(roll).nonconverged == [0]


def test_a_singular_hessian_does_not_fail_a_window():
    mean = {"armaOrder": (0, 0), "external_regressors": np.zeros((620, 1))}
    with pytest.warns(StandardErrorWarning, match="cannot be inverted"):
        roll = ugarchroll(ugarchspec(mean_model=mean), RETURNS[:620], **SHORT)
    assert convergence(roll) == 0
    assert coef(roll)[0].coef[" Std. Error"].isna().all()


def test_the_report_of_a_roll_without_exceedances(capsys):
    roll = ugarchroll(SPEC, np.append(RETURNS[:600], np.abs(RETURNS[600:650])), **SHORT)
    report(roll)
    text = capsys.readouterr().out
    assert "Actual VaR Exceed:\t0\n" in text
    assert f"LR.uc Statistic:\t{round(-100 * np.log(0.99), 3)}\n" in text


def test_pit_of_the_generalised_hyperbolic():
    roll = ugarchroll(fixed_spec(pyrugarch, "sGARCH", "ghyp"), RETURNS[:210], forecast_length=10)
    assert_allclose(quantile(roll, pit(roll).iloc[0]).iloc[0], RETURNS[200], rtol=1e-4)


def test_a_level_that_r_mislabels_can_be_reported_and_drawn(capsys):
    with pytest.warns(KnownFaultWarning, match=r"0.025 is in a column named alpha\(\d%\)"):
        roll = ugarchroll(SPEC, RETURNS[:650], VaR_alpha=0.025, **SHORT)
    assert_allclose(roll.forecast.VaR.iloc[:, 0], quantile(roll, 0.025)["q[0.025]"])
    report(roll, VaR_alpha=0.025)
    assert "alpha:\t\t\t\t2.5%" in capsys.readouterr().out


def test_warnings_of_many_windows_come_once():
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        ugarchroll(SPEC, RETURNS[:630] / 100, n_start=600, refit_every=1)
    assert [str(w.message).endswith("in 30 of 30, first in number 1]") for w in caught] == [True]
    assert caught[0].filename == __file__


def test_a_recursive_window_has_no_size():
    with pytest.warns(IgnoredArgumentWarning, match="window_size"):
        ugarchroll(SPEC, RETURNS[:620], window_size=200, **SHORT)


def test_row_names(roll):
    assert list(as_data_frame(roll, range(1, 51)).index) == list(range(1, 51))
    with pytest.raises(ArgumentError, match="use which="):
        as_data_frame(roll, "VaR")


def test_pickling(roll):
    copy = pickle.loads(pickle.dumps(roll))
    assert (str(copy), copy.model.rollind) == (str(roll), roll.model.rollind)
    pd.testing.assert_frame_equal(fpm(copy, False), fpm(roll, False))
    pd.testing.assert_frame_equal(coef(copy)[2].coef, coef(roll)[2].coef)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"n_ahead": 2}, "one step only"),
        ({"forecast_length": None}, "forecast_length or n_start"),
        ({"forecast_length": 650}, "forecast_length is 650, and data has only 650"),
        ({"n_start": 3}, "first window is too short"),
        ({"refit_every": 0}, "refit_every"),
        ({"refit_window": "expanding"}, "Unknown refit_window"),
        ({"refit_window": "moving", "window_size": 99}, "100 or more"),
        ({"VaR_alpha": [0.01, 5]}, "VaR_alpha"),
        ({"solver": "newton"}, "Unknown solver"),
        ({"solver_control": {"tol": -1}}, "tol"),
    ],
)
def test_bad_arguments(options, message):
    with pytest.raises((ArgumentError, DataError), match=message):
        ugarchroll(SPEC, RETURNS[:650], **options)


def test_a_level_that_was_not_kept(roll):
    with pytest.raises(ArgumentError, match=r"has the VaR at 0\.01, 0\.05"):
        report(roll, VaR_alpha=0.1)
