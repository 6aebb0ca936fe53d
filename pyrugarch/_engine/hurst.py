"""A quick measure of long memory, which starts the fractional difference of an ARFIMA mean."""

import math

import numpy as np

from pyrugarch._support.typing import Floats

_LEVELS = 50
_FEWEST_BLOCKS = 3
_SHORTEST_BLOCK, _LONGEST_BLOCK = 10**0.7, 10**2.5
_NO_MEMORY = 0.5


def hurst_exponent(x: Floats) -> float:
    """H by the absolute-value method of Taqqu, Teverovsky and Willinger (1995), as in rugarch.

    The means of blocks of `m` values spread in proportion to `m ** (H - 1)`. A series that is too
    short or too regular to show this gets 0.5.
    """
    sizes = _block_sizes(len(x))
    dispersions = np.array([_dispersion_of_means(x, size) for size in sizes])
    if not (sizes and dispersions.all()):
        return _NO_MEMORY
    if sizes[0] == sizes[-1]:
        # R's regression drops the slope that one size cannot show.
        return 1.0
    centred = np.log(sizes) - np.log(sizes).mean()
    return 1.0 + float(centred @ np.log(dispersions) / (centred @ centred))


def _block_sizes(length: int) -> list[int]:
    # The last size can be a whole number but for rounding, so these are libm's functions, like R's.
    increment = math.log10(length / _FEWEST_BLOCKS) / _LEVELS
    sizes = (math.floor(10.0 ** (level * increment)) for level in range(1, _LEVELS + 1))
    return [size for size in sizes if _SHORTEST_BLOCK < size < _LONGEST_BLOCK]


def _dispersion_of_means(x: Floats, size: int) -> float:
    blocks = len(x) // size
    sums = x[: blocks * size].reshape(blocks, size).sum(axis=1)
    return float(np.abs(sums - sums.sum() / blocks).sum() / (size * (blocks - 1)))
