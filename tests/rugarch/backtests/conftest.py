import warnings

import pytest


@pytest.fixture(autouse=True)
def _only_expected_warnings():
    with warnings.catch_warnings():
        warnings.simplefilter("error", UserWarning, append=True)
        warnings.simplefilter("error", RuntimeWarning, append=True)
        yield
