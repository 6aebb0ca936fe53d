"""Bootstraps and simulated distributions: where R fails or misleads, and bad input."""

import pickle
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import pyrugarch
from parity.examples import DATED, RETURNS, fixed_spec, regressors, sample_for
from pyrugarch import (
    ArgumentError,
    ConvergenceWarning,
    IgnoredArgumentWarning,
    KnownFaultWarning,
    PyrugarchError,
    as_data_frame,
    coef,
    getspec,
    set_seed,
    sigma,
    ugarchboot,
    ugarchdistribution,
    ugarchfit,
    ugarchspec,
)

pytestmark = pytest.mark.filterwarnings("ignore::pyrugarch.PyrugarchWarning")

FLAT = {"armaOrder": (0, 0)}
SMALL = {"n_ahead": 3, "n_bootfit": 4, "n_bootpred": 5}
HASTY = {"solver_control": {"outer_iter": 1, "inner_iter": 1}}


@pytest.fixture(scope="module")
def fit():
    return ugarchfit(ugarchspec(mean_model=FLAT), DATED[:700], 10)


def test_the_default_method_is_partial_and_starts_from_the_forecast(fit):
    boot = ugarchboot(fit, **SMALL)
    assert boot.model.type == "partial"
    assert_allclose(boot.fsigma[:, 0], sigma(boot.forc).iloc[0, 0])
    shocks = (boot.fseries - coef(fit)["mu"]) / boot.fsigma
    assert np.abs(shocks[..., np.newaxis] - fit.fit.z).min(axis=-1).max() < 1e-12


def test_a_full_bootstrap_needs_no_seeds_and_is_the_same_on_a_cluster(fit):
    def run(cluster):
        set_seed(1)
        boot = ugarchboot(fit, method="Full", cluster=cluster, **SMALL)
        estimates = as_data_frame(ugarchdistribution(fit, 500, m_sim=4, cluster=cluster))
        return np.concatenate([boot.fseries, boot.bcoef, estimates], axis=None)

    with ThreadPoolExecutor(2) as executor:
        assert_array_equal(run(executor), run(None))


def test_a_full_bootstrap_with_future_regressors():
    fit = ugarchfit(
        ugarchspec(mean_model=FLAT | {"external_regressors": regressors(700, 1)}),
        RETURNS[:700] + regressors(700, 1).ravel(),
    )
    set_seed(2)
    future = {"external_forecasts": {"mregfor": [9, 9, 9]}, "mexsimdata": [np.full((3, 1), 9)]}
    boot = ugarchboot(fit, method="Full", **SMALL, **future)
    assert_allclose(boot.bcoef["mxreg1"], 1, atol=0.2)
    assert_allclose(boot.fseries.mean(), 9, atol=1.5)


def test_an_integrated_spec_has_its_last_beta():
    spec = fixed_spec(pyrugarch, "iGARCH", mean=FLAT, pars={"mu": 0.0})
    set_seed(3)
    boot = ugarchboot(spec, RETURNS[:700], "Full", **SMALL)
    result = ugarchdistribution(spec, 500, m_sim=3, presigma=0.5)
    for table in boot.bcoef, as_data_frame(result):
        assert_allclose(table["alpha1"] + table["beta1"], 1)
    assert_allclose(result.truecoef.loc["beta1", 0], 0.85)


def test_a_mean_with_long_memory():
    pars = {"mu": 0.0, "arfima": 0.2}
    spec = fixed_spec(pyrugarch, "sGARCH", mean=FLAT | {"arfima": True}, pars=pars)
    boot = ugarchboot(spec, RETURNS[:200], **SMALL)
    assert np.isfinite(boot.fseries).all()
    assert_allclose(boot.fsigma[:, 0], sigma(boot.forc).iloc[0, 0])
    mean = {"armaOrder": (0, 1), "arfima": True}
    with pytest.raises(ArgumentError, match="MA terms need a burn-in"):
        ugarchboot(fixed_spec(pyrugarch, "sGARCH", mean=mean, pars=pars | {"ma1": 0.1}), RETURNS)


def test_failed_refits_are_left_out_and_counted(fit):
    shocks = np.random.default_rng(1).normal(size=(500, 3)) * [1, 0, 1]
    custom = {"name": "sample", "distfit": shocks}
    with pytest.warns(ConvergenceWarning, match="1 of 3 refits.*constant"):
        result = ugarchdistribution(fit, 500, 0, 3, custom_dist=custom)
    assert_array_equal(as_data_frame(result, which="stats")["llh"].isna(), [False, True, False])
    assert np.isfinite(result.dist[0].rmse).all()
    assert "window-500 no. of non-converged fits: 1" in str(result)


def test_what_r_passes_over(fit):
    with pytest.warns(IgnoredArgumentWarning, match="fit's own out_sample"):
        ugarchboot(fit, out_sample=3, **SMALL)
    with pytest.warns(IgnoredArgumentWarning, match="lower without upper"):
        ugarchboot(fit, sampling="spd", spd_options={"lower": 0.2}, **SMALL)
    targeted = ugarchfit(ugarchspec({"variance_targeting": True}, FLAT), RETURNS[:700])
    with pytest.warns(KnownFaultWarning, match="wrong names"):
        ugarchdistribution(targeted, 500, m_sim=2, rseed=1)


def test_pickling(fit):
    set_seed(4)
    for result in ugarchboot(fit, method="Full", **SMALL), ugarchdistribution(fit, 500, m_sim=3):
        copy = pickle.loads(pickle.dumps(result))
        assert str(copy) == str(result)
        assert as_data_frame(copy).equals(as_data_frame(result))


def realized_fit():
    returns, own = sample_for("realGARCH", 300)
    return ugarchfit(ugarchspec({"model": "realGARCH"}, FLAT), returns, **own)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda fit: ugarchboot(RETURNS), "takes a GARCH fit or spec"),
        (lambda fit: ugarchboot(getspec(fit)), "needs data"),
        (lambda fit: ugarchboot(getspec(fit), RETURNS), "every parameter"),
        (lambda fit: ugarchboot(fit, method="half"), "Unknown method"),
        (lambda fit: ugarchboot(fit, sampling=3), "Unknown sampling"),
        (lambda fit: ugarchboot(fit, rseed=1), "needs one for each path.*set_seed"),
        (lambda fit: ugarchboot(fit, n_ahead=10**6), "past the limit"),
        (lambda fit: ugarchboot(fit, None, "Partial", "spd", {"upper": 0.999}), "beyond each"),
        (lambda fit: ugarchboot(realized_fit(), method="Full"), "no realizedVol"),
        (lambda fit: ugarchdistribution(RETURNS), "takes a fit or a spec"),
        (lambda fit: ugarchdistribution(fit, n_sim=3), "n_sim is too short"),
        (lambda fit: ugarchdistribution(fit, m_sim=10**6), "past the limit"),
        (lambda fit: ugarchdistribution(fit, recursive=True, recursive_length=9), "2000 or more"),
        (lambda fit: ugarchdistribution(fit, 500, m_sim=2, rseed=1, **HASTY), "None of the refits"),
    ],
)
def test_bad_arguments(fit, call, message):
    with pytest.raises(PyrugarchError, match=message):
        call(fit)
