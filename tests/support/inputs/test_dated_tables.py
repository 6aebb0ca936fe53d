"""The order of dates, and dates that stand in a column."""

import datetime
import pickle
import re

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

import pyrugarch as p
from pyrugarch._support.inputs import read_returns, read_series, read_table

pytestmark = pytest.mark.filterwarnings("error::pyrugarch.errors.DataWarning")

X = p.data("dem2gbp")["DEM2GBP"].to_numpy()[:600].reshape(2, 300).T
DAYS = pd.bdate_range("2018-11-01", periods=300)
PARS = {"mu": 0, "omega": 0.01, "alpha1": 0.1, "beta1": 0.8}
FREE = p.ugarchspec(mean_model={"armaOrder": (0, 0)})
FIXED = p.setfixed(FREE, PARS)
DCC = p.dccspec(p.multispec([FIXED] * 2), fixed_pars={"dcca1": 0.05, "dccb1": 0.9})
OF_ONE = {
    "ugarchfit": lambda x: p.ugarchfit(FREE, x),
    "ugarchfilter": lambda x: p.ugarchfilter(FIXED, x),
    "ugarchforecast": lambda x: p.ugarchforecast(FIXED, x),
    "ugarchroll": lambda x: p.ugarchroll(FREE, x, forecast_length=5),
    "arfimafit": lambda x: p.arfimafit(p.arfimaspec({"armaOrder": (0, 0)}), x),
    "garchFit": lambda x: p.garchFit("~ garch(1, 1)", x, trace=False),
    "garchFit by name": lambda x: p.garchFit("a ~ garch(1, 1)", x, trace=False),
    "garch": lambda x: p.garch(x, trace=False),
}
OF_TWO = {
    "multifilter": lambda x: p.multifilter(p.multispec([FIXED] * 2), x),
    "dccfilter": lambda x: p.dccfilter(DCC, x),
    "varxfit": lambda x: p.varxfit(x, 1),
    "BEKK": lambda x: p.BEKK(x, maxit=1),
}


def table(dates, width=1):
    return pd.DataFrame({"day": dates, "a": X[:, 0], "b": X[:, 1]}).iloc[:, : 1 + width]


@pytest.mark.parametrize("name", OF_ONE | OF_TWO)
@pytest.mark.parametrize("is_index", [True, False])
def test_every_entry_point_sees_a_file_with_the_newest_first(name, is_index):
    file = table(DAYS[::-1].strftime("%m/%d/%Y"), 1 + (name in OF_TWO))
    with pytest.raises(p.DataWarning, match="run backwards"):
        (OF_ONE | OF_TWO)[name](file.set_index("day") if is_index else file)


@pytest.mark.parametrize("layout", ["%m/%d/%Y", "%d.%m.%Y", "%d-%b-%y", "%Y-%m-%d", "%b %d, %Y"])
@pytest.mark.parametrize("rows", [np.arange(300)[::-1], np.roll(np.arange(300), 7)])
def test_the_advice_puts_the_rows_in_order(layout, rows):
    x = pd.Series(X[:, 0], DAYS.strftime(layout))
    with pytest.warns(p.DataWarning) as caught:
        read_series(x.iloc[rows])
    code = re.search(r"them with (.*)\.$", str(caught[0].message))[1]
    mended = eval(f"x{code}", {"x": x.iloc[rows], "pd": pd})
    assert np.array_equal(read_series(mended).values, X[:, 0])


@pytest.mark.parametrize(
    ("labels", "words"),
    [
        (DAYS[::-1].strftime("%Y%m%d").astype(int), "backwards"),
        (pd.MultiIndex.from_product([["IBM"], DAYS[::-1]]), "backwards"),
        (pd.Index([1548892800, 1548806400], name="timestamp"), "backwards"),
        (["03/03/2019", "02/03/2019", "01/03/2019"], "backwards"),
        (["1/30/2019", "01/30/2019", "1/31/2019"], "repeat, first at 01/30/2019"),
        ([*DAYS[:-1].strftime("%m/%d/%Y"), "Total"], "'Total', which is no date"),
    ],
)
def test_other_faults_of_dates(labels, words):
    with pytest.warns(p.DataWarning, match=words):
        read_series(pd.Series(X[: len(labels), 0], labels))


def test_the_hour_that_repeats_in_autumn_is_in_order():
    times = pd.date_range("2019-10-26", periods=300, freq="30min", tz="Europe/Berlin")
    assert len(read_series(pd.Series(X[:, 0], times.astype(str)))) == 300


TABLES = {
    "pandas": table(DAYS),
    "dates last": table(DAYS)[["a", "day"]],
    "rows dropped": table(DAYS).set_axis(np.arange(300) * 2 + 1),
    "also the index": table(DAYS).set_index("day", drop=False),
    "date objects": table(DAYS.date),
    "polars dates": pl.DataFrame({"day": list(DAYS.date), "a": X[:, 0]}),
    "polars times": pl.from_pandas(table(DAYS)),
    "arrow": pa.table({"day": list(DAYS.date), "a": X[:, 0]}),
    "records": table(DAYS).to_records(index=False),
}


@pytest.mark.parametrize("name", TABLES)
def test_a_column_of_dates_is_the_index(name):
    result = pickle.loads(pickle.dumps(p.ugarchfilter(FIXED, TABLES[name])))
    assert list(result.sigma().index) == list(DAYS)
    assert np.array_equal(result.sigma(), p.ugarchfilter(FIXED, X[:, 0]).sigma())


@pytest.mark.parametrize("convert", [pl.from_pandas, pa.table])
def test_a_column_of_dates_keeps_its_zone(convert):
    times = DAYS.tz_localize("Asia/Tokyo")
    index = read_series(convert(table(times))).index
    assert list(index.tz_localize(None)) == list(DAYS)


@pytest.mark.parametrize("dates", [DAYS.strftime("%m/%d/%Y"), DAYS.strftime("%Y%m%d").astype(int)])
def test_dates_as_text_or_numbers_keep_their_spelling(dates):
    series = read_series(pl.DataFrame({"day": list(dates), "a": X[:, 0]}))
    assert list(series.index) == list(dates)
    assert np.array_equal(series.values, X[:, 0])


@pytest.mark.parametrize("name", ["garchFit", "garchFit by name", "garch"])
def test_fgarch_and_tseries_take_a_polars_frame(name):
    residuals = OF_ONE[name](TABLES["polars dates"]).residuals()
    assert list(residuals.index) == list(DAYS)
    assert np.array_equal(residuals, OF_ONE[name](X[:, 0]).residuals(), equal_nan=True)


@pytest.mark.parametrize("name", ["multifilter", "dccfilter"])
def test_several_series_beside_their_dates(name):
    sigma = OF_TWO[name](pl.from_pandas(table(DAYS, 2))).sigma()
    assert (list(sigma.index), list(sigma.columns)) == (list(DAYS), ["a", "b"])
    assert np.array_equal(sigma, OF_TWO[name](X).sigma())


@pytest.mark.filterwarnings("error::pyrugarch.errors.IgnoredArgumentWarning")
def test_a_forecast_knows_the_table_of_its_fit():
    fit = p.ugarchfit(FREE, TABLES["polars dates"])
    assert p.ugarchforecast(fit, TABLES["polars dates"]).sigma().columns.size == 1


def test_dates_that_were_read_as_floats():
    dates = DAYS.strftime("%Y%m%d").astype(float)
    assert np.array_equal(read_series(table(dates)).values, X[:, 0])


@pytest.mark.parametrize("spell", [lambda t: t.strftime("%m/%d/%Y"), lambda t: t.date])
def test_the_time_of_day_in_a_column_of_its_own(spell):
    times = pd.date_range("2019-01-05", periods=300, freq="5h")
    file = pd.DataFrame({"Date": spell(times), "Time": times.strftime("%H:%M"), "a": X[:, 0]})
    assert list(read_series(file).index) == list(times)


def test_numbers_that_could_be_dates_stay_data():
    volumes = pd.DataFrame({"volume": [20190105, 19500101, 20001212], "time": [1, 2, 3]})
    assert read_table(volumes, "x").values.shape == (3, 2)


@pytest.mark.parametrize("kind", [pl.DataFrame, pa.table])
def test_dates_alone_are_no_data(kind):
    with pytest.raises(p.DataError, match="must be numbers"):
        read_series(kind({"day": [datetime.date(2019, 1, day) for day in (1, 2, 3)]}))


def test_move_reads_the_labels_together():
    moved = p.move(["30/01/2019", "31/01/2019", "01/02/2019"])
    assert list(moved.strftime("%m-%d")) == ["01-31", "02-01", "02-04"]


@pytest.mark.parametrize("bad", [[-37.6], [0.0], [-99999.0] * 3, [-100.0] * 15, [1e5]])
def test_prices_with_a_few_bad_values_are_still_prices(bad):
    prices = 100 * np.exp(np.cumsum(X[:, 0] / 100))
    prices[10 : 10 + 15 * len(bad) : 15] = bad
    with pytest.warns(p.DataWarning, match="looks like prices"):
        read_returns(prices)


def test_returns_are_not_prices():
    assert len(read_returns(X[:, 0] + 1)) == 300
