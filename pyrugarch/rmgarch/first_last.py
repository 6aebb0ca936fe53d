"""`first` and `last`: the ends of an array of matrices."""

import numpy as np
from numpy.typing import ArrayLike

from pyrugarch._rlang.arguments import as_count, r_function
from pyrugarch._support.typing import Floats
from pyrugarch.errors import ArgumentError


@r_function
def first(x: ArrayLike, index: int = 1) -> Floats:
    """The first matrices of an array whose last axis is time.

    Parameters
    ----------
    {dcc: x}
    index : int
        How many matrices to take.

    Returns
    -------
    ndarray
        A copy of those matrices, with the same three axes.

    Examples
    --------
    {examples: dccfit}
    >>> first(rcor(fit), 3).shape
    (2, 2, 3)
    """
    array, count = _read(x, index)
    return array[:, :, :count].copy()


@r_function
def last(x: ArrayLike, index: int = 1) -> Floats:
    """The last matrices of an array whose last axis is time.

    Parameters
    ----------
    {dcc: x}
    index : int
        How many matrices to take.

    Returns
    -------
    ndarray
        A copy of those matrices, with the same three axes.

    Examples
    --------
    {examples: dccfit}
    >>> last(rcor(fit)).shape
    (2, 2, 1)
    """
    array, count = _read(x, index)
    return array[:, :, -count:].copy()


def _read(x: ArrayLike, index: object) -> tuple[Floats, int]:
    if (array := np.asarray(x)).ndim != 3:
        raise ArgumentError(f"x must have three axes, as rcov() has; it has {array.ndim}.")
    return array, as_count(index, "index", least=1, limit=array.shape[2])
