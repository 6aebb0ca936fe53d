"""Whatever the labels of the data, R gets the same rows in the same order."""

import numpy as np
import pandas as pd
import polars
import pyarrow
import pytest

import pyrugarch as p
from parity.examples import RETURNS, fixed_spec
from parity.harness.cases import r_version_of

pytestmark = pytest.mark.filterwarnings("ignore::pyrugarch.errors.PyrugarchWarning")

X = RETURNS[:300]
DAYS = pd.date_range("2019-01-01", periods=len(X))
AUTUMN = pd.date_range("2019-10-26", periods=len(X), freq="15min", tz="Europe/Berlin")
LABELS = {
    "clock change": AUTUMN,
    "clock change by the hour": pd.date_range(AUTUMN[0], periods=len(X), freq="h"),
    "clock change as text": AUTUMN.astype(str),
    "summer and winter offsets": DAYS.tz_localize("America/New_York").astype(str),
    "a total": [*DAYS[:-1].astype(str), "Total"],
    "a missing date": DAYS.where(np.arange(len(X)) != 7),
    "newest first": DAYS[::-1],
    "month first": DAYS.strftime("%m/%d/%Y"),
    "day first": DAYS.strftime("%d/%m/%Y"),
    "whole numbers": DAYS.strftime("%Y%m%d").astype(int),
    "no dates": ["", "NA", *map("row {}".format, range(len(X) - 2))],
}
NAMES = ["NA", "if", "TRUE", "NULL", "", "row.names", "..1", "A$ %", 'a"\\`\n', "\u202eb", "_c"]


def in_r(package, result, expression):
    """The value of R's `expression`, in which `last` is what the script gives."""
    code = p.to_r_code(result)
    if not r_version_of(package):
        pytest.skip(f"needs R, rpy2 and the R package {package}")
    from pyrugarch.interop import r_side

    with r_side.RSide().unobtrusive():
        return list(r_side.from_source(f"local({{\nlast <- {{\n{code}\n}}\n{expression}\n}})"))


@pytest.mark.parametrize("labels", LABELS.values(), ids=LABELS)
def test_rows_keep_their_order(labels):
    filtered = p.ugarchfilter(fixed_spec(p, "sGARCH", "norm"), pd.Series(X, labels))
    assert in_r("rugarch", filtered, "last@model$modeldata$data") == X.tolist()
    assert p.verify(filtered)


@pytest.mark.parametrize("labels", LABELS.values(), ids=LABELS)
def test_rows_keep_their_order_in_fgarch(labels):
    fit = p.garchFit(data=pd.Series(X, labels), trace=False)
    assert in_r("fGarch", fit, "as.numeric(last@data)") == X.tolist()


def test_the_script_alone_orders_the_times_of_a_clock_change():
    code = p.to_r_code(p.ugarchfilter(fixed_spec(p, "sGARCH", "norm"), pd.Series(X, AUTUMN)))
    times = [text for text in code.split('"') if text.startswith("2019-")]
    assert times == sorted(set(times))
    assert len(times) == len(X)


def test_a_roll_over_the_clock_change():
    spec = p.ugarchspec(mean_model={"armaOrder": (0, 0)})
    times = pd.date_range(end="2019-10-27 06:00", periods=len(X), freq="15min", tz=AUTUMN.tz)
    roll = p.ugarchroll(spec, pd.Series(X, times), forecast_length=40, refit_every=20)
    assert in_r("rugarch", roll, "last@forecast$density$Realized") == X[-40:].tolist()


def test_rs_intraday_model_cannot_take_a_time_of_day_twice():
    x = pd.Series(X, pd.date_range("2019-10-20", periods=len(X), freq="h", tz=AUTUMN.tz))
    daily = pd.Series(0.2, pd.date_range("2019-10-20", periods=13))
    filtered = p.ugarchfilter(fixed_spec(p, "mcsGARCH", "norm"), x, DailyVar=daily)
    with pytest.raises(p.ArgumentError, match="clock is put back"):
        p.to_r_code(filtered)


@pytest.mark.parametrize("labels", [AUTUMN, DAYS[::-1], None])
def test_a_realised_measure_stays_beside_its_return(labels):
    x = pd.Series(X, labels)
    filtered = p.ugarchfilter(fixed_spec(p, "realGARCH", "norm"), x, realizedVol=0.1 + x**2)
    assert in_r("rugarch", filtered, "as.numeric(sigma(last))") == pytest.approx(
        p.sigma(filtered).tolist(), rel=1e-9
    )


@pytest.mark.parametrize("name", NAMES)
def test_any_name_of_a_column(name):
    frame = pd.DataFrame({name: X, "b": np.roll(X, 9)}, DAYS)
    specs = p.multispec([fixed_spec(p, "sGARCH", "norm")] * 2)
    filtered = p.multifilter(specs, frame)
    assert in_r("rugarch", filtered, "colnames(x)") == [name, "b"]
    assert in_r("rugarch", filtered, "as.numeric(x[, 1])") == X.tolist()


@pytest.mark.parametrize("others", [{}, {"b": X[::-1]}])
@pytest.mark.parametrize("name", ["NA", "in", "DAX"])
def test_a_formula_may_name_any_column(name, others):
    fit = p.garchFit(f"{name} ~ garch(1, 1)", pd.DataFrame({name: X} | others), trace=False)
    assert in_r("fGarch", fit, "as.numeric(last@data)") == X.tolist()


@pytest.mark.parametrize("dates", [DAYS, DAYS.astype(str), DAYS.strftime("%Y%m%d").astype(int)])
@pytest.mark.parametrize("table", [pd.DataFrame, polars.DataFrame, pyarrow.table])
def test_a_column_of_dates_is_the_index(table, dates):
    frame = table({"date": dates.tolist(), "return": X})
    filtered = p.ugarchfilter(fixed_spec(p, "sGARCH", "norm"), frame)
    assert in_r("rugarch", filtered, "c(as.numeric(x), ncol(x))") == [*X, 1]
    assert '"2019-01-01"' in p.to_r_code(filtered)


def test_what_we_match_by_name_reaches_r_in_order():
    regressors = pd.DataFrame({"a": np.sin(np.arange(300)), "b": np.cos(np.arange(300))})
    mean = {"armaOrder": (0, 0), "external_regressors": regressors}
    spec = fixed_spec(p, "sGARCH", "norm", (1, 1), mean, {"mu": 0, "mxreg1": 1, "mxreg2": 0})
    future = pd.DataFrame({"b": [5.0, 6.0], "a": [1.0, 2.0]})
    forecast = p.ugarchforecast(spec, X, n_ahead=2, external_forecasts={"mregfor": future})
    assert in_r("rugarch", forecast, "as.numeric(fitted(last))") == pytest.approx(
        p.fitted(forecast).to_numpy().ravel(), rel=1e-9
    )
    assert p.verify(p.ugarchpath(spec, 2, rseed=1, mexsimdata=[future]))


def test_columns_reach_r_in_the_order_of_named_specs():
    specs = p.multispec({"a": fixed_spec(p, "sGARCH", "norm"), "b": fixed_spec(p, "eGARCH", "std")})
    filtered = p.multifilter(specs, pd.DataFrame({"b": np.roll(X, 9), "a": X}, DAYS))
    assert in_r("rugarch", filtered, "as.numeric(likelihood(last))") == pytest.approx(
        p.likelihood(filtered), rel=1e-9
    )


def test_named_starts_reach_tseries_in_order():
    fit = p.arma(X, (1, 1), coef=pd.Series({"intercept": 0.03, "ma1": 0.02, "ar1": 0.01}))
    assert "c(ar1 = 0.01, ma1 = 0.02, intercept = 0.03)" in p.to_r_code(fit)
