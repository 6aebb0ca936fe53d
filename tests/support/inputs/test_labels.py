"""Where two inputs carry labels, they are used or complained of."""

import numpy as np
import pandas as pd
import polars as pl
import pytest

import pyrugarch as p

pytestmark = pytest.mark.filterwarnings("error::pyrugarch.errors.DataWarning")

DAYS = pd.bdate_range("2018-11-01", periods=305)
NOISE = p.data("dem2gbp").to_numpy()[:1220].reshape(4, 305).T
PAIR = pd.DataFrame(NOISE[:300, :2], DAYS[:300], ["A$", "B"])
X = PAIR["B"]
OUTSIDE = pd.DataFrame(np.abs(NOISE[:, 2:]), DAYS, ["rate", "volume"])
PAST, FUTURE = OUTSIDE[:300], OUTSIDE[300:]
FLAT = {"armaOrder": (0, 0)}
PARS = {"mu": 0, "omega": 0.01, "alpha1": 0.1, "beta1": 0.8}
SLOPES = {"mxreg1": 1, "mxreg2": -2, "vxreg1": 0.1, "vxreg2": 0.5}
PLAIN = p.ugarchspec(mean_model=FLAT, fixed_pars=PARS)
FREE = p.ugarchspec(mean_model=FLAT)
JOINT = {"dcca1": 0.05, "dccb1": 0.9}


def spec_with(regressors=PAST):
    given = {"external_regressors": regressors}
    return p.ugarchspec(given, FLAT | given, fixed_pars=PARS | SLOPES)


def swapped(frame):
    return frame.iloc[:, ::-1]


def forecast(future, spec=None, **options):
    given = {"mregfor": future, "vregfor": future}
    options = {"n_ahead": 5, "external_forecasts": given} | options
    return p.ugarchforecast(spec or spec_with(), X, **options).as_data_frame().to_numpy()


def path(future):
    slot = p.ugarchpath(spec_with(), 5, rseed=1, mexsimdata=[future], vexsimdata=[future]).path
    return np.hstack([slot.seriesSim, slot.sigmaSim])


def arfima_forecast(future):
    pars = {"mu": 0, "sigma": 1, "mxreg1": 1, "mxreg2": -2}
    spec = p.arfimaspec(FLAT | {"external_regressors": PAST}, fixed_pars=pars)
    return p.arfimaforecast(spec, X, 5, external_forecasts={"mregfor": future}).fitted()


def dcc_forecast(future):
    model = p.dccfilter(p.dccspec(p.multispec([spec_with()] * 2), fixed_pars=JOINT), PAIR)
    return p.dccforecast(model, 5, 0, {"mregfor": future, "vregfor": future}).sigma()


def var_filter(data=PAIR):
    margins = p.multispec([PLAIN] * 2)
    spec = p.dccspec(margins, VAR=True, external_regressors=PAST, fixed_pars=JOINT)
    return p.dccfilter(spec, data, varcoef=p.varxfit(PAIR, 1, exogen=PAST).Bcoef)


def var_forecast(future):
    return p.dccforecast(var_filter(), 5, 0, {"mregfor": future}).fitted()


def var_simulation(future):
    return p.dccsim(var_filter(), 5, rseed=1, mexsimdata=[future]).fitted()


def varx_forecast(future):
    return p.varxforecast(PAIR, p.varxfit(PAIR, 2, exogen=PAST).Bcoef, 2, 0, 5, 0, future)


AHEAD = forecast, path, arfima_forecast, dcc_forecast, var_forecast, var_simulation, varx_forecast


@pytest.mark.parametrize("run", AHEAD)
def test_future_regressors_go_by_name(run):
    expected = run(FUTURE.to_numpy())
    np.testing.assert_allclose(run(swapped(FUTURE)), expected, rtol=1e-12)
    assert not np.allclose(run(swapped(FUTURE).to_numpy()), expected)


@pytest.mark.parametrize("method", ["Partial", "Full"])
def test_the_regressors_of_a_bootstrap_go_by_name(method):
    fit = p.ugarchfit(p.ugarchspec(mean_model=FLAT | {"external_regressors": PAST}), X)

    def paths(future):
        p.set_seed(1)
        sizes = {"n_ahead": 5, "n_bootfit": 2, "n_bootpred": 2}
        return p.ugarchboot(fit, method=method, mexsimdata=[future], **sizes).fseries

    assert np.array_equal(paths(swapped(FUTURE)), paths(FUTURE.to_numpy()))


def test_the_presample_of_fgarch_goes_by_name():
    start = pd.DataFrame({"z": [0.5], "h": [2.0], "y": [0.1]})
    assert p.garchSpec(presample=swapped(start)).presample.equals(start)


def test_other_forms_of_named_regressors():
    expected = forecast(FUTURE.to_numpy())
    assert np.array_equal(forecast(pl.from_pandas(swapped(FUTURE).reset_index())), expected)
    assert np.array_equal(forecast(swapped(FUTURE).assign(spare=1)), expected)
    assert np.array_equal(forecast(swapped(FUTURE).iloc[0], n_ahead=1), expected[:1])
    assert np.array_equal(forecast(swapped(FUTURE), spec_with(pl.from_pandas(PAST))), expected)


def test_names_that_differ():
    with pytest.warns(p.DataWarning, match="'a', 'b', and the model's regressors are 'rate'"):
        assert np.array_equal(forecast(FUTURE.set_axis(["a", "b"], axis=1)), forecast(FUTURE))
    with pytest.raises(p.DataError, match="'volume', 'b'"):
        forecast(FUTURE.set_axis(["volume", "b"], axis=1))


@pytest.mark.parametrize("run", [forecast, dcc_forecast, var_forecast])
@pytest.mark.parametrize(
    ("future", "words"), [(OUTSIDE, "begins at 2018-11-01"), (FUTURE[::-1], "backwards")]
)
def test_future_regressors_on_the_wrong_dates(run, future, words):
    with pytest.warns(p.DataWarning, match=words):
        run(future)


def test_future_regressors_beside_held_out_data():
    assert forecast(PAST[-5:], out_sample=5).shape == (5, 2)
    with pytest.warns(p.DataWarning, match="held-out data differ"):
        forecast(FUTURE, out_sample=5)


def test_regressors_may_spell_the_dates_otherwise():
    spec = spec_with(PAST.set_axis(PAST.index.strftime("%d/%m/%Y")))
    assert np.array_equal(forecast(FUTURE, spec), forecast(FUTURE))


def test_the_date_column_of_regressors_must_agree_with_the_data():
    with pytest.raises(p.DataError, match="not on the index of data"):
        p.ugarchfilter(spec_with(pl.from_pandas(OUTSIDE[1:301].reset_index())), X)


def test_var_coefficients_go_by_name():
    pd.testing.assert_frame_equal(
        swapped(var_filter(swapped(PAIR)).fitted()), var_filter().fitted()
    )
    fit = p.varxfit(PAIR, 2, exogen=PAST)
    residuals = p.varxfilter(swapped(PAIR), 2, fit.Bcoef, swapped(PAST)).xresiduals
    pd.testing.assert_frame_equal(swapped(residuals), fit.xresiduals)


def test_the_start_of_a_dcc_simulation_goes_by_name():
    model = p.dccfilter(p.dccspec(p.multispec([PLAIN] * 2), fixed_pars=JOINT), PAIR)
    Q, sigma = PAIR.cov(), pd.Series([1.0, 3.0], PAIR.columns)

    def simulated(**start):
        return p.dccsim(model, 3, rseed=1, **start).fitted()

    expected = simulated(preQ=Q.to_numpy(), presigma=sigma.to_numpy())
    assert np.array_equal(simulated(preQ=Q.iloc[::-1, ::-1], presigma=sigma[::-1]), expected)


def test_realized_volatility_goes_by_name():
    pars = PARS | {"eta11": 0, "eta21": 0, "delta": 1, "lambda": 0.5, "xi": 0}
    specs = p.multispec([p.ugarchspec({"model": "realGARCH"}, FLAT, fixed_pars=pars)] * 2)
    measure = (PAST + 0.1).set_axis(PAIR.columns, axis=1)
    for run, spec in ((p.multifilter, specs), (p.dccfilter, p.dccspec(specs, fixed_pars=JOINT))):
        sigmas = [run(spec, PAIR, realizedVol=m).sigma() for m in (measure, swapped(measure))]
        pd.testing.assert_frame_equal(*sigmas)


def test_the_data_of_a_multifit_go_by_name():
    fits = p.multifit(p.multispec([FREE] * 2), PAIR)
    sigmas = [p.multifilter(fits, data).sigma() for data in (PAIR, swapped(PAIR))]
    pd.testing.assert_frame_equal(*sigmas)
    held_out = pd.Series({"B": 10, "A$": 0})
    assert list(map(len, p.multifilter(fits, PAIR, held_out).sigma())) == [300, 290]
    with pytest.warns(p.DataWarning, match="'C', 'D', and the series are"):
        p.multifilter(fits, PAIR.set_axis(["C", "D"], axis=1))


def test_a_dict_of_specs_goes_by_name():
    wilder = p.setfixed(PLAIN, PARS | {"omega": 1})
    specs = p.multispec({"B": wilder, "A$": PLAIN})
    assert p.multifilter(specs, PAIR).sigma()["B"].equals(p.ugarchfilter(wilder, X).sigma())
    arch = p.ugarchspec({"garchOrder": (2, 0)}, FLAT)
    fits = p.multifit(p.multispec({"B": arch, "A$": FREE}), PAIR)
    assert fits.fit[fits.desc.asset_names.index("B")].coef().equals(p.ugarchfit(arch, X).coef())
    with pytest.raises(p.DataError, match=r"Use data\[\['B', 'A\$'\]\]"):
        p.dccfilter(p.dccspec(specs, fixed_pars=JOINT), PAIR)


def test_the_first_step_of_dcc_goes_by_name():
    specs = p.multispec([FREE] * 2)
    first = p.multifit(specs, swapped(PAIR))
    assert (
        p.dccfit(p.dccspec(specs), PAIR, fit=first)
        .coef()
        .equals(p.dccfit(p.dccspec(specs), PAIR).coef())
    )


def test_weights_go_by_name():
    weights, mean, Sigma = pd.Series({"A$": 0.9, "B": 0.1}), PAIR.mean(), PAIR.cov()
    expected = p.wmargin("mvnorm", weights.to_numpy(), mean.to_numpy(), Sigma.to_numpy())
    assert p.wmargin("mvnorm", weights[::-1], mean, Sigma.to_numpy()).equals(expected)
    assert p.wmargin("mvnorm", weights[::-1], mean[::-1], Sigma).equals(expected)


def test_weights_over_time():
    model = p.dccfilter(p.dccspec(p.multispec([PLAIN] * 2), fixed_pars=JOINT), PAIR)
    weights = PAST.set_axis(PAIR.columns, axis=1)
    table = pl.from_pandas(swapped(weights).reset_index())
    assert p.portfolio_var(model, table).equals(p.portfolio_var(model, weights.to_numpy()))
    with pytest.warns(p.DataWarning, match="dates of weights and the covariances differ"):
        p.portfolio_var(model, weights[::-1])


def test_starting_values_of_tseries_go_by_name():
    start = pd.Series({"a0": 0.05, "a1": 0.2, "b1": 0.6})
    fits = [p.garch(X, start=each, maxiter=2, trace=False) for each in (start, start[::-1])]
    assert fits[0].coef.equals(fits[1].coef)
    start = pd.Series({"ar1": 0.3, "intercept": 0.01})
    fits = [p.arma(X, (1, 0), coef=each) for each in (start, start[::-1])]
    assert fits[0].coef.equals(fits[1].coef)


BOUND = pd.Series(-0.5 + 0.1 * NOISE[:300, 2], X.index)
NUMBERED = pd.RangeIndex(100, 400)


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        (DAYS[:300].strftime("%m/%d/%Y"), DAYS[1:301].strftime("%m/%d/%Y")),
        (DAYS[:300], DAYS[1:301].strftime("%Y%m%d").astype(int)),
        (NUMBERED, NUMBERED + 1),
        (NUMBERED.map("day {}".format), NUMBERED[::-1].map("day {}".format)),
    ],
)
def test_backtests_complain_of_other_rows(ours, theirs):
    with pytest.warns(p.DataWarning, match="of actual and VaR differ"):
        p.VaRTest(0.05, X.set_axis(ours), BOUND.set_axis(theirs))


@pytest.mark.parametrize(
    "labels",
    [DAYS[:300].strftime("%d.%m.%Y"), pd.RangeIndex(300), NUMBERED.map("T+{}".format)],
)
def test_backtests_take_labels_that_do_not_disagree(labels):
    assert p.VaRTest(0.05, X, BOUND.set_axis(labels)) == p.VaRTest(0.05, X, BOUND)


def test_distributions_complain_of_other_rows():
    with pytest.warns(p.DataWarning, match="dates of two arguments differ"):
        p.qdist("norm", 0.01, X[1:], X.abs()[:-1] + 1)
