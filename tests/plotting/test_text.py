"""Names stay text in every plot."""

import matplotlib as mpl
import numpy as np
import pandas as pd
import pytest
from matplotlib import pyplot
from matplotlib.text import Text

import pyrugarch as p

NAMES = ["A$ %", "C$ %"]
NAME = "-".join(NAMES)
PAIR = pd.DataFrame(p.data("dem2gbp").to_numpy()[:600].reshape(2, 300).T, columns=NAMES)
X = PAIR.iloc[:, 0]
FREE = p.ugarchspec(mean_model={"armaOrder": (0, 0)})
FIXED = p.setfixed(FREE, {"mu": 0, "omega": 0.01, "alpha1": 0.1, "beta1": 0.8})


@pytest.fixture(autouse=True)
def _close_figures():
    yield
    pyplot.close("all")


def dcc():
    spec = p.dccspec(p.multispec([FIXED] * 2), fixed_pars={"dcca1": 0.05, "dccb1": 0.9})
    return p.dccfilter(spec, PAIR)


def surface():
    p.nisurface(dcc(), plot_type="contour")
    return pyplot.gcf()


def roll():
    x = X.set_axis([f"_{NAME} {i}" for i in X.index])
    return p.ugarchroll(FREE, x, forecast_length=5).plot(which=1)


PLOTS = {
    "dcc": lambda: dcc().plot(which=4),
    "dcc forecast": lambda: p.dccforecast(dcc(), 3).plot(which=3),
    "surface": surface,
    "bekk": lambda: p.diagnoseBEKK(p.BEKK(PAIR.set_axis([NAME, "B"], axis=1), maxit=1)),
    "tseries": lambda: p.garch(X, series=NAME, trace=False).plot(which=1),
    "title": lambda: p.VaRplot(0.05, X, X - 1, NAME),
    "axis": lambda: p.VaRplot(0.05, X, X - 1, ylab=NAME),
    "legend": roll,
}


@pytest.mark.parametrize("name", PLOTS)
def test_names_are_shown_as_written(name):
    before = dict(mpl.rcParams)
    figure = PLOTS[name]()
    figure.canvas.draw()
    texts = [text for text in figure.findobj(Text) if "$ %" in text.get_text()]
    assert texts
    assert not any(text.get_parse_math() for text in texts)
    assert dict(mpl.rcParams) == before


def test_formulas_are_still_typeset():
    assert p.VaRplot(0.05, X, X - 1, r"$\alpha$ = 5%").axes[0].title.get_parse_math()
    label = p.ugarchfilter(FIXED, X).plot(which=12).axes[0].yaxis.label
    assert "sigma" in label.get_text()
    assert label.get_parse_math()


def test_dates_as_text_lie_on_a_time_axis():
    days = pd.bdate_range("2018-11-01", periods=300)
    figure = p.ugarchfilter(FIXED, X.set_axis(days.strftime("%d/%m/%Y"))).plot(which=3)
    assert np.array_equal(figure.axes[0].lines[0].get_xdata(), days)
