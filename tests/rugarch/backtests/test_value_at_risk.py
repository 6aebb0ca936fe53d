import math
import pickle

import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure

from pyrugarch import (
    ArgumentError,
    DataError,
    DataWarning,
    ESTest,
    PValueWarning,
    VaRDurTest,
    VaRloss,
    VaRplot,
    VaRTest,
    data,
)

CALM, BOUND = np.zeros(250), np.full(250, -1.0)


def hit_on(*days):
    actual = CALM.copy()
    actual[list(days)] = -2
    return actual


def test_no_exceedance_has_statistics():
    test = VaRTest(0.01, CALM, BOUND)
    assert test.actual_exceed == 0
    assert test.uc_LRstat == pytest.approx(-2 * 250 * math.log(0.99))
    assert test.cc_LRstat == test.uc_LRstat
    assert (test.uc_Decision, test.cc_Decision) == ("Reject H0", "Fail to Reject H0")


@pytest.mark.parametrize("day", [0, 249])
def test_a_lone_exceedance_at_either_end_says_nothing_of_independence(day):
    test = VaRTest(0.01, hit_on(day), BOUND)
    assert test.cc_LRstat == test.uc_LRstat == VaRTest(0.01, hit_on(100), BOUND).uc_LRstat


def test_nothing_but_exceedances():
    assert VaRTest(0.05, CALM - 2, BOUND).cc_LRstat == pytest.approx(-2 * 250 * math.log(0.05))


def test_a_long_sample_does_not_underflow():
    from scipy.stats import binom

    actual = data("sp500dge").to_numpy().ravel()
    test = VaRTest(0.05, actual, np.full(len(actual), np.quantile(actual, 0.045)))
    n, x = len(actual), test.actual_exceed
    assert test.uc_LRstat == pytest.approx(
        2 * (binom.logpmf(x, n, x / n) - binom.logpmf(x, n, 0.05))
    )
    assert test.uc_LRstat < test.cc_LRstat < math.inf


def test_a_result_is_a_mapping_that_pickles():
    test = VaRTest(0.01, hit_on(3, 4, 90), BOUND)
    copy = pickle.loads(pickle.dumps(test))
    assert (repr(copy), dict(copy)) == (repr(test), dict(test))
    assert test["uc.LRp"] == test["uc_LRp"] == test.uc_LRp
    assert "cc.H0" in test


@pytest.mark.parametrize(
    ("arguments", "error", "words"),
    [
        ((5, CALM, BOUND), ArgumentError, "alpha must lie between 0 and 1"),
        ((0.05, CALM, BOUND, 95), ArgumentError, "conf_level"),
        ((0.05, CALM, BOUND[1:]), DataError, "250 values and VaR has 249"),
        ((0.05, [np.nan, 1], [0, 0]), DataError, "actual has 1 missing"),
        ((0.05, [1.0], [0.0]), DataError, "too short"),
        ((0.05, CALM), DataError, "VaR must be"),
    ],
)
def test_bad_input(arguments, error, words):
    with pytest.raises(error, match=words):
        VaRTest(*arguments)


def test_a_value_at_risk_given_as_a_loss():
    with pytest.warns(DataWarning, match="change its sign"):
        VaRTest(0.05, CALM, -BOUND)


def test_dates_that_differ():
    days = pd.bdate_range("2020-01-01", periods=251)
    with pytest.warns(DataWarning, match="2020-01-02 and 2020-01-01"):
        VaRTest(0.05, pd.Series(CALM, days[1:]), pd.Series(BOUND, days[:-1]))


@pytest.mark.parametrize("days", [(), (100,), (30, 130)])
def test_too_few_waits(days):
    with pytest.warns(PValueWarning, match="means nothing"):
        VaRDurTest(0.01, hit_on(*days), BOUND)


def test_shortfall_of_one_exceedance():
    with pytest.warns(PValueWarning, match="needs two"):
        test = ESTest(0.01, hit_on(9), 2 * BOUND, BOUND, boot=True)
    assert np.isnan([test.p_value, test.boot_p_value]).all()


def test_too_many_resamples():
    with pytest.raises(ArgumentError, match="limit"):
        ESTest(0.01, hit_on(1, 9), 3 * BOUND, BOUND, boot=True, n_boot=10**9)


def test_the_loss_is_the_check_function_away_from_the_bound():
    assert VaRloss(0.05, [50.0, -50.0], 0).tolist() == pytest.approx([250, 4750])


@pytest.mark.parametrize("step", ["B", "5min"])
def test_the_plot_marks_the_exceedances(step):
    times, ax = pd.date_range("2020-01-06", periods=250, freq=step), Figure().add_subplot()
    figure = VaRplot(0.01, pd.Series(hit_on(7, 20), times), BOUND, xlab="Day", ax=ax)
    lines = {line.get_label(): line for line in ax.lines}
    assert figure is ax.figure
    assert list(lines["return < VaR"].get_xdata()) == list(
        times[[7, 20]] if step == "B" else [7, 20]
    )
    assert list(lines["VaR"].get_ydata()) == list(BOUND)
    assert (ax.get_xlabel(), ax.get_title()[-12:]) == ("Day", "(alpha=0.01)")
