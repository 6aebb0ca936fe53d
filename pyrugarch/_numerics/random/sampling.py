"""R's `sample`, with equal probabilities and with given ones."""

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from pyrugarch._numerics.random.checks import count
from pyrugarch._numerics.random.streams import stream
from pyrugarch._numerics.random.twister import index_below
from pyrugarch._numerics.random.weighted import weighted_positions
from pyrugarch._rlang.arguments import as_flag
from pyrugarch._support.advice.quoting import quoted
from pyrugarch._support.jit import allow_interrupt_at, kernel
from pyrugarch._support.typing import Ints
from pyrugarch.errors import ArgumentError

_LARGEST_POPULATION = 4.5e15
# From a larger population R draws again after a repeat, instead of keeping a pool.
_LARGEST_POOL = 10**7


def sample(
    x: ArrayLike, size: int | None = None, replace: bool = False, prob: ArrayLike | None = None
) -> NDArray[Any]:
    """Choose elements at random, as R's `sample` chooses them.

    Parameters
    ----------
    x : array_like or int
        The elements. As in R, a single number of at least 1 stands for 1, 2, ..., `x`.
    size : int, optional
        How many to choose; by default, as many as there are.
    replace : bool
        Whether an element can be chosen more than once.
    prob : array_like, optional
        A weight for each element. By default they are equally likely.

    Returns
    -------
    ndarray
        The chosen elements, in the order of drawing.

    Examples
    --------
    {examples: import}
    >>> set_seed(1)
    >>> sample(5).tolist()
    [1, 4, 3, 5, 2]
    """
    try:
        values = np.asarray(x).ravel(order="F")
    except ValueError:
        raise ArgumentError(
            f"The rows of x are not all of one length: it is {quoted(x)}."
        ) from None
    replace = as_flag(replace, "replace")
    is_count = values.size == 1 and values.dtype.kind in "iuf" and 1 <= values[0] < math.inf
    if not is_count:
        return values[_positions(values.size, size, replace, prob)]
    if values[0] > _LARGEST_POPULATION:
        raise ArgumentError(f"x must be at most {_LARGEST_POPULATION:g}, not {values[0]:g}.")
    return _positions(int(values[0]), size, replace, prob) + 1


def _positions(n: int, size: int | None, replace: bool, prob: ArrayLike | None) -> Ints:
    size = count(n if size is None else size, "size")
    if size and not n:
        raise ArgumentError(f"Cannot take a sample of {size} from an empty x.")
    if size > n and not replace:
        raise ArgumentError(f"Cannot take a sample of {size} from {n} values with replace=False.")
    if prob is not None:
        return weighted_positions(n, size, replace, prob)
    if replace:
        return _with_replacement(n, size)
    if n > _LARGEST_POOL and size <= n / 2:
        return _first_distinct(n, size)
    return _from_pool(n, size)


def _with_replacement(n: int, size: int) -> Ints:
    out = np.empty(size, dtype=np.int64)
    with stream() as state:
        _fill_with_replacement(state, out, n)
    return out


def _first_distinct(n: int, size: int) -> Ints:
    distinct: dict[int, None] = {}
    with stream():
        while len(distinct) < size:
            distinct |= dict.fromkeys(_with_replacement(n, size - len(distinct)).tolist())
    return np.array(list(distinct), dtype=np.int64)


def _from_pool(n: int, size: int) -> Ints:
    out = np.empty(size, dtype=np.int64)
    with stream() as state:
        _fill_from_pool(state, out, np.arange(n, dtype=np.int64))
    return out


@kernel
def _fill_with_replacement(state: Ints, out: Ints, n: int) -> None:
    for i in range(out.size):
        allow_interrupt_at(i, 1)
        out[i] = index_below(state, n)


@kernel
def _fill_from_pool(state: Ints, out: Ints, pool: Ints) -> None:
    for i in range(out.size):
        allow_interrupt_at(i, 1)
        left = pool.size - i
        chosen = index_below(state, left)
        out[i] = pool[chosen]
        pool[chosen] = pool[left - 1]
