"""The comparison table against single fits and the criteria's definitions."""

import pickle
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from numpy.testing import assert_allclose

from parity.examples import RETURNS, variance_model
from pyrugarch import (
    ArgumentError,
    ConvergenceError,
    DataError,
    garch_comparison,
    ugarchfit,
    ugarchspec,
)

X = RETURNS[:800]
GRID = ["sGARCH", "TGARCH", "iGARCH"], ["norm", "std"], [(1, 1), (1, 0)]


@pytest.fixture(scope="module")
def ranked():
    return garch_comparison(X, *GRID)


@pytest.mark.filterwarnings("ignore::pyrugarch.errors.PyrugarchWarning")
def test_each_row_is_its_own_fit_in_order(ranked):
    table = ranked.table.dropna()
    for row, fit in zip(table.itertuples(), ranked.fits, strict=False):
        variance = variance_model(row.model, row.garchOrder)
        spec = ugarchspec(variance, {"armaOrder": row.armaOrder}, row.distribution)
        assert row.LLH == fit.likelihood() == ugarchfit(spec, X, solver="global").likelihood()
    bayes = -2 * table["LLH"] + table["parameters"] * np.log(800)
    assert_allclose(table["Bayes"], bayes / 800)
    assert_allclose(table["gap"], bayes - bayes.iloc[0], atol=1e-9)
    assert bayes.is_monotonic_increasing
    assert ranked.best.likelihood() == table.loc[1, "LLH"]


def test_failures_come_last_with_their_reasons(ranked):
    assert ranked.table["failure"].astype(bool).tolist() == [False] * 10 + [True] * 2
    assert ranked.fits[10:] == [None, None]
    assert "12 failed: iGARCH needs a beta" in str(ranked)


def test_a_solver_that_fails_everywhere():
    result = garch_comparison(X, "sGARCH", solver="solnp", solver_control={"outer_iter": 1})
    assert set(result.table["failure"]) == {"solnp failed to converge."}
    with pytest.raises(ConvergenceError, match="Every fit failed"):
        _ = result.best


def test_a_fits_warnings_stand_in_its_row(recwarn):
    table = garch_comparison(RETURNS, "sGARCH", ["norm", "std"], criterion="Ak").table
    assert table["warnings"].tolist() == ["Boundary", ""]
    assert not recwarn


def test_a_pickle_and_a_cluster_change_nothing(ranked):
    copy = pickle.loads(pickle.dumps(ranked))
    assert (str(copy), copy.best.likelihood()) == (str(ranked), ranked.best.likelihood())
    with ThreadPoolExecutor(2) as threads:
        assert str(garch_comparison(X, *GRID, cluster=threads)) == str(ranked)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"models": "egarch"}, "nearest valid name is 'eGARCH'"),
        ({"models": []}, "number of combinations"),
        ({"distributions": ["t"]}, "Unknown distribution"),
        ({"garchOrder": (1, 1, 1)}, "must be a pair"),
        ({"criterion": "AIC"}, "Unknown criterion"),
        ({"mean_model": {"armaOrder": (1, 0)}}, "not in mean_model"),
        ({"solver": "best"}, "Unknown solver"),
    ],
)
def test_bad_arguments(arguments, message):
    with pytest.raises(ArgumentError, match=message):
        garch_comparison(X, **arguments)


def test_regressors_of_another_length_are_no_models_failure():
    with pytest.raises(DataError, match="has 5 rows"):
        garch_comparison(X, mean_model={"external_regressors": np.arange(5.0)})
