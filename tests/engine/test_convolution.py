import numpy as np
import pytest

from pyrugarch._engine.convolution import convolve_lags
from pyrugarch._support.jit import kernel
from pyrugarch._support.jit.lanes import LANES, rows


@kernel
def _convolve(weights, x, out):
    convolve_lags(rows(weights), rows(x), rows(out))


@pytest.mark.parametrize("length", [1, 2, 1024, 1025, 2049, 5000])
@pytest.mark.parametrize("lags", [1, 1000, 1024, 1025, 3000])
def test_it_equals_the_sum_term_by_term(length, lags):
    rng = np.random.default_rng(1)
    weights, x = rng.normal(size=(lags + 1, LANES)), rng.normal(size=(length, LANES))
    out = np.full_like(x, np.nan)
    _convolve(weights, x, out)
    weights[0] = 0
    expected = [np.convolve(w, column)[:length] for w, column in zip(weights.T, x.T, strict=True)]
    np.testing.assert_allclose(out.T, expected, rtol=0, atol=1e-12)
