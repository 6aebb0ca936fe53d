"""Many series: each is what it would be alone."""

import pickle

import pandas as pd
import pytest
from numpy.testing import assert_array_equal

import pyrugarch
from parity.examples import RETURNS, fixed_spec, sample_for
from pyrugarch import (
    ArgumentError,
    ConvergenceWarning,
    DataError,
    KnownFaultWarning,
    arfimaspec,
    coef,
    convergence,
    multifilter,
    multifit,
    multiforecast,
    multispec,
    set_seed,
    sigma,
    ugarchfit,
    ugarchforecast,
    uGARCHmultifit,
    ugarchspec,
)

pytestmark = pytest.mark.filterwarnings("ignore::pyrugarch.PyrugarchWarning")

SPEC = ugarchspec(mean_model={"armaOrder": (0, 0)})
PAIR = multispec([SPEC] * 2)
FRAME = pd.DataFrame({"A": RETURNS[:600], "B": RETURNS[600:1200]}).set_axis(
    pd.bdate_range("2001-01-01", periods=600)
)


@pytest.fixture(scope="module")
def fits():
    return multifit(PAIR, FRAME, out_sample=5)


def test_each_fit_is_that_of_its_column(fits):
    alone = ugarchfit(SPEC, FRAME["B"], 5)
    pd.testing.assert_frame_equal(fits.fit[1].fit.robust_matcoef, alone.fit.robust_matcoef)
    pd.testing.assert_series_equal(sigma(fits)["B"], sigma(alone), check_names=False)
    assert_array_equal(
        sigma(multiforecast(fits, n_roll=3))[..., 1], sigma(ugarchforecast(alone, None, 1, 3))
    )


def test_one_series_and_a_polars_frame():
    polars = pytest.importorskip("polars")
    single = multifit(multispec([SPEC]), polars.DataFrame({"A": RETURNS[:600]}))
    assert_array_equal(coef(single)["A"], coef(ugarchfit(SPEC, RETURNS[:600])))


def test_a_failure_is_tried_again_with_gosolnp():
    set_seed(1)
    with pytest.warns(ConvergenceWarning, match="gosolnp's.*in 2 of 2"):
        fits = multifit(PAIR, FRAME, solver_control={"outer_iter": 1})
    assert [convergence(fit) for fit in fits.fit] == [0, 0]


def test_the_text_of_unconverged_fits(fits):
    failed = ugarchfit(SPEC, FRAME["A"], solver_control={"outer_iter": 1})
    text = str(uGARCHmultifit({"fit": [failed, failed], "desc": fits.desc}))
    assert text.endswith("No. of non converged fits:  1 2 \n\nNon converged fits:  2 ")


def test_filters_of_unequal_fits_print():
    unequal = multifit(multispec([SPEC, ugarchspec()]), FRAME)
    assert "[[2]]" in str(multifilter(unequal, FRAME))


def test_parameters_under_the_first_models_names():
    specs = [fixed_spec(pyrugarch, "sGARCH", "std"), fixed_spec(pyrugarch, "gjrGARCH")]
    with pytest.warns(KnownFaultWarning, match="first model's parameters"):
        coef(multifilter(multispec(specs), FRAME))


def test_intraday_series():
    returns, own = sample_for("mcsGARCH", 300)
    both = pd.concat([returns, -returns], axis=1), pd.concat([own["DailyVar"]] * 2, axis=1)
    spec = ugarchspec({"model": "mcsGARCH"}, {"armaOrder": (0, 0)})
    fits = multifit(multispec([spec] * 2), both[0], 10, DailyVar=both[1])
    assert_array_equal(sigma(fits).iloc[:, 0], sigma(ugarchfit(spec, returns, 10, **own)))
    assert sigma(multiforecast(fits, n_ahead=3)).shape == (3, 1, 2)


def test_pickling(fits):
    for result in PAIR, fits, multifilter(fits, FRAME), multiforecast(fits):
        copy = pickle.loads(pickle.dumps(result))
        assert str(copy) == str(result)
        if result is not PAIR:
            assert_array_equal(sigma(copy), sigma(result))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: multispec(SPEC), "list of specs"),
        (lambda: multispec([]), "list of specs"),
        (lambda: multispec([SPEC, arfimaspec()]), "cannot mix"),
        (lambda: multifit(SPEC, FRAME), "takes a multispec"),
        (lambda: multifit(PAIR, FRAME["A"]), "1 columns, and there are 2"),
        (lambda: multifit(PAIR, FRAME.assign(B=1.0)), "column 'B': data is constant"),
        (lambda: multifit(PAIR, FRAME.shift()), "missing"),
        (lambda: multifit(PAIR, FRAME[:4]), "column 'A'.* too short"),
        (lambda: multifit(PAIR, FRAME, [1, 2, 3]), "give one, or 2"),
        (lambda: multifit(multispec([fixed_spec(pyrugarch, "sGARCH")] * 2), FRAME), "multifilter"),
        (lambda: multifilter(PAIR, FRAME), "column 'A'.* mu, omega"),
        (lambda: multiforecast(PAIR), "data must be given"),
        (lambda: multiforecast(SPEC), "multifit or a multispec"),
    ],
)
def test_bad_arguments(call, message):
    with pytest.raises((ArgumentError, DataError), match=message):
        call()
