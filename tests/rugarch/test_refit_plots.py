"""The plots of rolls, bootstraps and distributions show their objects' numbers."""

import matplotlib.pyplot as plt
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from parity.examples import DATED
from pyrugarch import (
    ArgumentError,
    as_data_frame,
    coef,
    plot,
    set_seed,
    ugarchboot,
    ugarchdistribution,
    ugarchfit,
    ugarchroll,
    ugarchspec,
)

pytestmark = pytest.mark.filterwarnings("ignore::pyrugarch.PyrugarchWarning")

SPEC = ugarchspec(mean_model={"armaOrder": (1, 0)})


@pytest.fixture(autouse=True)
def closed_figures():
    yield
    plt.close("all")


def heights(ax):
    return [line.get_ydata() for line in ax.lines]


def test_roll():
    roll = ugarchroll(SPEC, DATED[:630], n_start=600, refit_every=10)
    densities, sizes, returns, risk = plot(roll, "all", 0.05, (-4, 4)).axes
    assert_allclose([each.sum() * 8 / 999 for each in heights(densities)], np.ones(30), rtol=1e-3)
    assert_array_equal(heights(sizes)[1], roll.forecast.density["Sigma"])
    assert_array_equal(heights(returns)[1], roll.forecast.density["Mu"])
    assert_array_equal(heights(risk)[2], roll.forecast.VaR["alpha(5%)"])
    alpha = np.array([each.coef.loc["alpha1"] for each in coef(roll)])
    assert_array_equal(heights(plot(roll, 5).axes[3])[2], alpha[:, 0] + alpha[:, 1])


def test_roll_without_its_extras():
    roll = ugarchroll(SPEC, DATED[:603], n_start=600, calculate_VaR=False, keep_coef=False)
    assert len(plot(roll).axes) == 3
    for which, message in (4, "calculate_VaR"), (5, "keep_coef"):
        with pytest.raises(ArgumentError, match=message):
            plot(roll, which)


def test_bootstrap():
    fit = ugarchfit(SPEC, DATED[:630], 5)
    set_seed(1)
    boot = ugarchboot(fit, method="Full", n_ahead=25, n_bootfit=4, n_bootpred=20)
    series, volatility = plot(boot).axes
    assert_array_equal(heights(series)[1], boot.fseries.mean(axis=0))
    assert_array_equal(heights(volatility)[-1], boot.model.modeldata.filtered_s)
    assert [ax.get_title().split()[1] for ax in plot(boot, 1).axes] == list(coef(fit).index)
    with pytest.raises(ArgumentError, match="Full"):
        plot(ugarchboot(fit, n_ahead=1, n_bootpred=5), 1)


def test_distribution():
    fit, growth = ugarchfit(SPEC, DATED[:630]), {"recursive_length": 800, "recursive_window": 400}
    result = ugarchdistribution(fit, 400, m_sim=6, recursive=True, rseed=1, **growth)
    pair, roots = plot(result, 2, window=2).axes
    estimates = as_data_frame(result, window=2).dropna()
    assert_array_equal(heights(pair)[0], estimates["beta1"])
    assert_allclose(roots.lines[1].get_xdata(), estimates["ar1"])
    assert [len(ax.lines) for ax in plot(result, 3).axes] == [2] * 7
    assert_array_equal(
        heights(plot(result, 4).axes[0])[0], [result.dist[i].rmse[0] for i in (0, 1)]
    )
    with pytest.raises(ArgumentError, match="recursive=True"):
        plot(ugarchdistribution(fit, 400, m_sim=2, rseed=1), 4)
