import warnings

import pytest

from pyrugarch.datasets import data


@pytest.fixture(scope="session")
def returns():
    values = data("dem2gbp").to_numpy().ravel().copy()
    values.flags.writeable = False
    return values


@pytest.fixture(autouse=True)
def _only_expected_warnings():
    with warnings.catch_warnings():
        warnings.simplefilter("error", UserWarning, append=True)
        warnings.simplefilter("error", RuntimeWarning, append=True)
        yield
