import warnings

import pytest
from scipy.signal import lfilter

from parity.examples import RETURNS


@pytest.fixture(scope="session")
def series():
    """An AR(1) of 0.5 about 1."""
    values = 1 + lfilter([1], [1, -0.5], RETURNS[:600])
    values.flags.writeable = False
    return values


@pytest.fixture(autouse=True)
def _only_expected_warnings():
    with warnings.catch_warnings():
        warnings.simplefilter("error", UserWarning, append=True)
        warnings.simplefilter("error", RuntimeWarning, append=True)
        yield
