"""What users pass in, and the objects that they get back."""

from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pandas as pd
import polars as pl
import pytest

import pyrugarch
from parity.examples import DATED, RETURNS, fixed_spec
from pyrugarch import (
    as_data_frame,
    coef,
    rnorm,
    set_seed,
    sigma,
    ugarchfit,
    ugarchforecast,
    ugarchpath,
    ugarchsim,
    ugarchspec,
)

pytestmark = pytest.mark.filterwarnings("ignore::pyrugarch.errors.PyrugarchWarning")

SPEC = ugarchspec(mean_model={"armaOrder": (1, 0)})
# Whole numbers, which every dtype holds exactly.
X = np.round(RETURNS[:400] * 100)
DAYS = DATED.index[:400]
KINDS = {
    "list": X.tolist(),
    "int16": X.astype(np.int16),
    "float32": X.astype(np.float32),
    "big-endian": X.astype(">f8"),
    "strided": np.repeat(X, 2)[::2],
    "column": X[:, np.newaxis],
    "frame": pd.DataFrame({"r": X}, DAYS),
    "zoned": pd.Series(X, DAYS.tz_localize("America/New_York")),
    "periods": pd.Series(X, DAYS.to_period("D")),
    "text dates": pd.Series(X, DAYS.strftime("%Y-%m-%d")),
    "sliced": pd.Series(X, range(100, 500)),
    "nullable": pd.Series(X, dtype="Float64"),
    "arrow": pd.Series(X, dtype="float64[pyarrow]"),
    "polars": pl.Series(X),
}


@pytest.fixture(scope="module")
def fit():
    return ugarchfit(SPEC, DATED[:400], out_sample=5)


@pytest.mark.parametrize("kind", KINDS)
def test_every_kind_of_series_gives_the_same_fit_on_its_own_index(kind):
    given, fit = KINDS[kind], ugarchfit(SPEC, KINDS[kind])
    index = given.index if isinstance(given, pd.Series | pd.DataFrame) else pd.RangeIndex(400)
    assert coef(fit).equals(coef(ugarchfit(SPEC, X)))
    assert sigma(fit).index.equals(index)
    forecast = ugarchforecast(fit)
    assert sigma(forecast).columns.equals(index[-1:])
    assert "[T0=19" in str(forecast)


def test_a_fit_neither_changes_its_input_nor_follows_it():
    returns, slopes = X.copy(), np.cos(X)
    fit = ugarchfit(ugarchspec(mean_model={"external_regressors": slopes}), returns)
    assert (returns == X).all()
    before = fit.fitted(), fit.fit.scores
    returns[:], slopes[:] = 0, 0
    assert fit.fitted().equals(before[0])
    assert (fit.model.modeldata.mexdata.ravel() == np.cos(X)).all()


def test_nothing_read_from_a_result_can_change_it(fit):
    text = str(fit)
    for taken in (fit.coef(), fit.sigma(), fit.fit.matcoef, fit.residuals()):
        taken.iloc[0] = 99
    fit.vcov()[:] = 0
    with pytest.raises(ValueError, match="read-only"):
        fit.fit.sigma[0] = 99
    with pytest.raises(AttributeError, match="immutable"):
        fit.fit = None
    assert str(fit) == repr(fit) == text


def test_dotted_names_and_unique_prefixes(fit):
    spec = ugarchspec(**{"mean.model": {"include.mean": False}}, distribution="std")
    assert spec.model.modelinc[["mu", "shape"]].tolist() == [0, 1]
    assert ugarchforecast(fit, **{"n.ahead": 2}).forecast["n.ahead"] == 2
    assert (fit.fit["robust.se.coef"] == fit.fit.robust_se_coef).all()


def test_setters_leave_the_spec_as_it_was():
    changed = SPEC.setfixed({"mu": 0}).setstart({"beta1": 0.5}).setbounds({"ar1": (None, 0.5)})
    assert dict(changed.model.fixed_pars) == {"mu": 0}
    assert changed.model.pars.loc["ar1", "UB"] == 0.5
    assert SPEC.model.fixed_pars is SPEC.model.start_pars is None


def test_tables_of_each_result(fit):
    table = as_data_frame(fit)
    assert table["data"].to_numpy() == pytest.approx(table["fitted"] + table["residuals"])
    assert table["sigma"].equals(sigma(fit))
    forecast, paths = ugarchforecast(fit, n_roll=2), ugarchsim(fit, 4, m_sim=2)
    assert as_data_frame(forecast, 2)["sigma"].tolist() == sigma(forecast).iloc[:, 2].tolist()
    assert (as_data_frame(paths, "residuals") == paths.simulation.residSim).all(axis=None)


def test_a_function_can_supply_the_shocks():
    custom = {"name": lambda n, scale: scale * rnorm(n), "distfit": 2.0}
    set_seed(1)
    path = ugarchpath(fixed_spec(pyrugarch, "sGARCH"), 4, m_sim=3, custom_dist=custom).path
    set_seed(1)
    assert path.residSim / path.sigmaSim == pytest.approx(2 * rnorm(12).reshape(4, 3))


def test_threads_do_not_disturb_each_other():
    def work(start):
        fit = ugarchfit(SPEC, RETURNS[start : start + 500])
        return [*fit.fit.robust_se_coef, *ugarchsim(fit, 50, rseed=start).fitted()[0]]

    starts = range(0, 1400, 100)
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(work, starts)) == [work(start) for start in starts]
