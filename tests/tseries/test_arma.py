import numpy as np
import pytest

from pyrugarch import arma
from pyrugarch.datasets import data
from pyrugarch.errors import (
    ArgumentError,
    ConvergenceWarning,
    DataError,
    IgnoredArgumentWarning,
    StandardErrorWarning,
)


def test_an_autoregression_is_least_squares(returns):
    design = np.column_stack([returns[2:-1], returns[:-3], np.ones(len(returns) - 3)])
    expected = np.linalg.lstsq(design, returns[3:], rcond=None)[0]
    np.testing.assert_allclose(arma(returns, lag={"ar": [1, 3]}).coef, expected, atol=2e-4)


def test_residuals_and_fitted_values_add_up(returns):
    fit = arma(returns, (0, 2))
    assert fit.residuals.isna().sum() == 2
    np.testing.assert_allclose((fit.residuals() + fit.fitted())[2:], returns[2:], atol=1e-14)
    assert fit.css == pytest.approx((fit.residuals() ** 2).sum())


@pytest.mark.filterwarnings("ignore::pyrugarch.errors.PyrugarchWarning")
def test_fits_where_the_start_of_r_fails(returns):
    overflowing = arma(
        np.log(data("EuStockMarkets")["FTSE"][:400]), (0, 1), include_intercept=False
    )
    collinear = arma(returns[:100], (7, 1))
    assert np.isfinite([overflowing.css, collinear.css]).all()
    assert collinear.css < returns[:100] @ returns[:100]


@pytest.mark.parametrize(
    ("arguments", "category", "message"),
    [
        ({"order": (2, 2), "lag": {"ar": 1}}, IgnoredArgumentWarning, "ignores order"),
        ({"lag": {"ar": 1, "am": 1}}, IgnoredArgumentWarning, "'am'"),
        ({"control": {"maxiter": 5}}, IgnoredArgumentWarning, "'maxit'"),
        ({"order": (1, 0), "upper": 0.2}, IgnoredArgumentWarning, "L-BFGS-B is used"),
        ({"control": {"maxit": 5}}, ConvergenceWarning, "maxit"),
        ({"qr_tol": 0.9}, StandardErrorWarning, "smaller qr_tol"),
        ({"coef": (0, -0.5, 0.3), "control": {"maxit": 0}}, StandardErrorWarning, "not positive"),
    ],
)
def test_warnings(returns, arguments, category, message):
    with pytest.warns(category, match=message):
        arma(np.abs(returns), **arguments)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"order": None}, "order or lag"),
        ({"order": (0, 0), "include_intercept": False}, "nothing to estimate"),
        ({"lag": [1, 2]}, "dict"),
        ({"lag": {"ar": 0}}, "1 or more"),
        ({"lag": {"ma": range(1, 300)}}, "limit of 200"),
        ({"coef": (0.1, 0.1)}, "ar1, ma1, intercept"),
        ({"coef": (0.1, 50, 0)}, "overflow"),
        ({"method": "Newton"}, "'Nelder-Mead', 'BFGS', 'CG', 'L-BFGS-B'"),
        ({"method": "Brent", "lower": 0, "upper": 1}, "takes one coefficient"),
        ({"method": "L-BFGS-B", "lower": 1, "upper": 0}, "above its upper"),
        ({"lower": "a"}, "numbers"),
        ({"control": {"parscale": (1, 2)}}, "3 numbers"),
        ({"control": {"fnscale": -1}}, "above 0"),
        ({"method": "BFGS", "control": {"ndeps": (1e-3, 1e-4, 1e-3)}}, "the same"),
    ],
)
def test_bad_arguments(returns, arguments, message):
    with pytest.raises(ArgumentError, match=message):
        arma(returns, **arguments)


def test_a_lag_past_the_data_is_refused(returns):
    with pytest.raises(DataError, match="too short"):
        arma(returns[:50], lag={"ar": 50})
