import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose

from pyrugarch import garchSim, garchSpec, set_seed
from pyrugarch.errors import (
    ArgumentError,
    DataWarning,
    IgnoredArgumentWarning,
    StationarityWarning,
)


def test_the_path_follows_the_equations():
    model = {"mu": 0.1, "ar": 0.5, "omega": 0.2, "gamma": 0.4, "delta": 1.5}
    y, sigma, eps = garchSim(garchSpec(model, rseed=2), extended=True).to_numpy().T
    e = sigma * eps
    assert_allclose(y[1:], 0.1 + 0.5 * y[:-1] + e[1:])
    news = (np.abs(e) - 0.4 * e) ** 1.5
    assert_allclose(sigma[1:] ** 1.5, 0.2 + 0.1 * news[:-1] + 0.8 * sigma[:-1] ** 1.5)


def test_only_a_spec_with_a_seed_repeats_itself():
    seeded, free = garchSpec(rseed=9), garchSpec()
    assert garchSim(seeded).equals(garchSim(seeded))
    assert not garchSim(free).equals(garchSim(free))


def test_the_default_spec():
    set_seed(4)
    path = garchSim()
    set_seed(4)
    assert path.equals(garchSim(garchSpec()))
    assert path.index.tolist() == list(range(100))


def test_pickle():
    spec = garchSpec({"ma": [0.2, 0.1]}, cond_dist="sstd", rseed=3)
    again = pickle.loads(pickle.dumps(spec))
    assert str(again) == str(spec)
    assert garchSim(again.update(rseed=4)).equals(garchSim(spec.update(rseed=4)))


def test_an_integrated_model_warns_and_has_a_path():
    with pytest.warns(StationarityWarning, match="sum to 1"):
        spec = garchSpec({"alpha": 0.25, "beta": 0.75}, rseed=1)
    assert np.isfinite(garchSim(spec)).all()


def test_one_value():
    assert garchSim(n=1, extended=True).shape == (1, 3)


def test_no_burn_in_loses_a_value():
    with pytest.warns(DataWarning, match="n=11"):
        assert len(garchSim(n=10, n_start=0)) == 9


def test_a_negative_variance_warns():
    with pytest.warns(DataWarning, match="not finite"):
        garchSim(garchSpec({"omega": -1}))


def test_a_misspelt_parameter_warns():
    with pytest.warns(IgnoredArgumentWarning, match="'alpha'"):
        garchSpec({"alpha1": 0.05})


@pytest.mark.parametrize(
    ("action", "message"),
    [
        (lambda: garchSpec(cond_dist="snig"), "Unknown cond_dist"),
        (lambda: garchSpec({"shape": 2}, cond_dist="std"), "above 2"),
        (lambda: garchSpec({"alpha": "a"}), "alpha must be a finite number"),
        (lambda: garchSpec({"gamma": [0.1, 0.2]}), "gamma has 2 values"),
        (lambda: garchSpec(presample=np.ones((1, 2))), "three columns"),
        (lambda: garchSim({"omega": 1}), "must come from garchSpec"),
        (lambda: garchSim(n=10**12), "limit"),
        (lambda: garchSim(n=0), "1 or more"),
    ],
)
def test_bad_arguments(action, message):
    with pytest.raises(ArgumentError, match=message):
        action()
