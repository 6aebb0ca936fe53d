"""One window that cannot be fitted costs a DCC roll that window alone."""

import pickle

import numpy as np
import pytest

import pyrugarch as p

pytestmark = pytest.mark.filterwarnings("ignore::pyrugarch.errors.PyrugarchWarning")

PAIR = 100 * np.log(p.data("EuStockMarkets")[["DAX", "FTSE"]]).diff().iloc[1:751]
MARGINS = p.multispec([p.ugarchspec(mean_model={"armaOrder": (0, 0)})] * 2)
WINDOWS = {"n_start": 150, "refit_every": 200, "refit_window": "moving", "window_size": 150}


def halted(rows):
    data = PAIR.copy()
    data.iloc[rows, 1] = 0.0
    return data


@pytest.mark.parametrize("distribution", ["mvnorm", "mvt"])
def test_the_other_windows_are_kept(distribution):
    spec = p.dccspec(MARGINS, distribution=distribution)
    with pytest.warns(p.ConvergenceWarning, match="1 of 3 windows.*'FTSE'"):
        roll = p.dccroll(spec, halted(slice(190, 360)), **WINDOWS)
    roll, whole = pickle.loads(pickle.dumps(roll)), p.dccroll(spec, PAIR, **WINDOWS)
    is_lost = np.repeat([False, True, False], 200)
    for table in (roll.sigma(), roll.fitted(), p.portfolio_var(roll), roll.rcor(output="matrix")):
        np.testing.assert_array_equal(table.isna().all(axis=1), is_lost)
    np.testing.assert_array_equal(roll.rcov()[..., 400:], whole.rcov()[..., 400:])
    assert roll.coef().isna().all().tolist() == roll.likelihood().isna().tolist() == [0, 1, 0]
    assert roll.model.noncidx == [1]
    assert "roll-2" in repr(roll)


def test_a_roll_with_no_window_left_raises():
    with pytest.raises(p.DataError, match="'FTSE'"):
        p.dccroll(p.dccspec(MARGINS), halted(slice(0, 600)), **WINDOWS)
