"""What a warning says, whom it names and where it points."""

import warnings
from functools import partial

import numpy as np
import pytest

import pyrugarch as p

PERCENT = p.data("dem2gbp").iloc[:600]
SPEC = p.ugarchspec(mean_model={"armaOrder": (0, 0)})
FIXED = p.setfixed(SPEC, {"mu": 0, "omega": 0.01, "alpha1": 0.15, "beta1": 0.8})
INDICES = 100 * np.log(p.data("EuStockMarkets")).diff().iloc[1:401]


def heard(action, category=p.PyrugarchWarning):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        action()
    return [each for each in caught if issubclass(each.category, category)]


@pytest.fixture(scope="module")
def fit():
    return p.ugarchfit(SPEC, PERCENT)


@pytest.fixture(scope="module")
def roll():
    return p.ugarchroll(SPEC, PERCENT, forecast_length=260, refit_every=260)


def test_a_hessian_that_is_not_positive_definite_is_the_news():
    spec = p.ugarchspec(mean_model={"armaOrder": (1, 0)}, distribution_model="std")
    fit = p.ugarchfit(spec, p.data("sp500dge").iloc[11_000:12_000])
    assert (np.diag(fit.fit.cvar) < 0).any()
    (warning,) = heard(lambda: repr(fit))
    assert str(warning.message).startswith("R's Hessian is not positive definite")
    assert "nan" not in str(warning.message)


@pytest.mark.parametrize(
    "ask",
    [
        p.VaR,
        p.ES,
        lambda fit, level: p.VaR(p.ugarchforecast(fit), level),
        lambda fit, level: p.horizon_risk(fit, 2, level),
        lambda _, level: p.VaR(p.garchFit(data=PERCENT, trace=False), level),
        lambda _, level: p.ES(p.garchFit(data=PERCENT, trace=False), level),
        lambda _, level: p.predict(p.garchFit(data=PERCENT, trace=False), p_loss=level),
        lambda _, level: p.portfolio_var(
            p.dccfit(p.dccspec(p.multispec([SPEC] * 2)), INDICES.iloc[:, :2]), alpha=level
        ),
        lambda _, level: p.ugarchroll(SPEC, PERCENT, forecast_length=5, VaR_alpha=level),
        lambda fit, level: p.VaRTest(level, PERCENT, p.quantile(fit, 0.01)),
        lambda fit, level: p.VaRloss(level, PERCENT, p.quantile(fit, 0.01)),
    ],
)
def test_a_confidence_level_for_a_tail_probability(fit, ask):
    with pytest.warns(p.DataWarning, match=r"for the 99% VaR, give \w+=0.01\."):
        ask(fit, 0.99)
    assert not heard(lambda: ask(fit, 0.01), p.DataWarning)


def test_a_backtest_of_the_upper_tail_is_no_slip(fit):
    assert not heard(lambda: p.VaRTest(0.99, PERCENT, p.quantile(fit, 0.99)))


@pytest.mark.parametrize(
    "ask",
    [
        lambda fit, _, **position: p.VaR(p.ugarchforecast(fit), 0.01, **position),
        lambda fit, _, **position: p.ES(fit, 0.01, **position),
        lambda *_, **position: p.VaR(p.ugarchfilter(FIXED, PERCENT), **position),
        lambda *_, **position: p.VaR(p.ugarchforecast(FIXED, PERCENT), **position),
        lambda fit, _, **position: p.horizon_risk(fit, **position),
        lambda *_, **position: p.horizon_risk(p.ugarchpath(FIXED, 2, m_sim=1000), **position),
        lambda _, roll, **position: p.basel_capital_charge(roll, **position),
    ],
)
def test_a_position_on_returns_in_percent(fit, roll, ask):
    with pytest.warns(p.DataWarning, match='100 times too large: give returns="percent"'):
        ask(fit, roll, value=1e6)
    with pytest.warns(p.DataWarning, match='give returns="log percent"'):
        ask(fit, roll, returns="log")
    assert not heard(lambda: ask(fit, roll, value=1e6, returns="percent"))
    assert not heard(lambda: ask(fit, roll))


def test_a_position_on_returns_as_fractions():
    filtered = p.ugarchfilter(FIXED, PERCENT / 100)
    assert not heard(lambda: p.VaR(filtered, value=1e6))
    with pytest.warns(p.DataWarning, match='100 times too small: give returns="simple"'):
        p.VaR(filtered, value=1e6, returns="percent")


@pytest.mark.parametrize("cluster", [None, 2])
@pytest.mark.parametrize(
    "run",
    [
        lambda table, cluster: p.multifit(p.multispec([SPEC] * 4), table, cluster=cluster),
        lambda table, cluster: p.multifilter(p.multispec([FIXED] * 4), table, cluster=cluster),
        lambda table, cluster: p.multiforecast(p.multispec([FIXED] * 4), table, cluster=cluster),
        lambda table, cluster: p.dccfit(p.dccspec(p.multispec([SPEC] * 4)), table, cluster=cluster),
    ],
)
def test_warnings_name_the_series_and_point_at_the_caller(run, cluster):
    prices = 100 + INDICES[["SMI", "FTSE"]].cumsum()
    caught = heard(lambda: run(INDICES.assign(**prices), cluster))
    texts = [str(each.message) for each in caught]
    assert any("prices" in text and "'SMI'; also column 'FTSE'" in text for text in texts)
    assert all("column '" in text for text in texts if "prices" in text)
    assert not any("in number" in text for text in texts)
    assert {each.filename for each in caught} == {__file__}


def test_a_warning_points_past_pandas_to_the_caller():
    caught = heard(lambda: (100 + INDICES.cumsum()).apply(partial(p.ugarchfilter, FIXED)))
    assert {each.filename for each in caught} == {__file__}


def test_one_for_true_is_a_variance_to_aim_at():
    with pytest.warns(p.KnownFaultWarning, match="aims at a variance of 1"):
        p.ugarchspec({"variance_targeting": 1})
    assert not heard(lambda: p.ugarchspec({"variance_targeting": 1.0}))
