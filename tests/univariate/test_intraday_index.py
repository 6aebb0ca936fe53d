"""mcsGARCH goes on at the times when its data's market is open."""

import numpy as np
import pandas as pd
import pytest

import pyrugarch as p
from pyrugarch._univariate.intraday_index import IntradayIndex

# From a Monday to a Friday night, and then one more week.
TIMES = pd.date_range("2024-01-01", "2024-02-16 18:00", freq="6h")
LAST = pd.Timestamp("2024-02-09 18:00")
DAY, HOUR = TIMES.day_of_week, TIMES.hour
WEEKS = {
    "seven days": DAY < 7,
    "five days": DAY < 5,
    "six days": DAY < 6,
    "Sunday to Thursday": (DAY < 4) | (DAY == 6),
    "from Sunday evening": (DAY < 5) | ((DAY == 6) & (HOUR == 18)),
    "one Saturday session": (DAY < 5) | (TIMES.normalize() == "2024-01-13"),
}
PARS = {"mu": 0, "omega": 0.1, "alpha1": 0.1, "beta1": 0.8}


@pytest.mark.parametrize("name", WEEKS)
def test_the_week_is_that_of_the_data(name):
    times = TIMES[WEEKS[name]]
    past, future = times[times <= LAST], times[times > LAST]
    assert list(IntradayIndex(past).following(past[-1], len(future))) == list(future)


def test_a_holiday_in_a_short_sample_closes_no_weekday():
    past = TIMES[(DAY > 0) & (DAY < 5)][:16]
    assert IntradayIndex(past).following(past[-1], 1)[0] == pd.Timestamp("2024-01-08")


@pytest.mark.parametrize("spell", [lambda times: times, lambda t: t.strftime("%d.%m.%Y %H:%M")])
def test_saturday_is_forecast_with_saturdays_variance(spell):
    past = TIMES[TIMES <= LAST]
    x = pd.Series(p.data("dem2gbp").to_numpy()[: len(past), 0], spell(past))
    daily = pd.Series(1.0, pd.date_range("2024-01-01", "2024-02-12"))
    spec = p.ugarchspec({"model": "mcsGARCH"}, {"armaOrder": (0, 0)}, fixed_pars=PARS)

    def sigma(DailyVar):
        return p.ugarchforecast(spec, x, 8, DailyVar=DailyVar).sigma().iloc[:, 0]

    calm_saturday = daily.mask(daily.index == "2024-02-10", 0.25)
    np.testing.assert_allclose(sigma(calm_saturday) / sigma(daily), [0.5] * 4 + [1] * 4)
