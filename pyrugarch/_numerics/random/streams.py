"""The package's one random stream."""

import os
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from pyrugarch._numerics.random.checks import first_number
from pyrugarch._numerics.random.twister import seeded_state
from pyrugarch._rlang.stream_state import STATE
from pyrugarch._support.advice.quoting import quoted
from pyrugarch._support.typing import Ints
from pyrugarch.errors import ArgumentError

_LARGEST_SEED = 2**31 - 1


def _seed_from_entropy() -> int:
    return int.from_bytes(os.urandom(4), signed=True)


_lock = threading.RLock()
STATE[:] = seeded_state(_seed_from_entropy())


@contextmanager
def stream() -> Iterator[Ints]:
    """The state of the stream, for kernels to draw from; other threads wait meanwhile.

    Seeding and drawing inside the block work on the same array, and so form one unbroken run.
    """
    with _lock:
        yield STATE


def set_seed(seed: float | None) -> None:
    """Start the random numbers where R's `set.seed` starts them.

    Every simulation and draw of the package then repeats R's. NumPy's own generators are not
    affected.

    Parameters
    ----------
    seed : int or None
        The seed. As in R, a fraction is dropped. None starts at an unpredictable place.

    Returns
    -------
    None
        The package's one random stream is changed in place.

    Examples
    --------
    {examples: import}
    >>> set_seed(1)
    >>> runif(2).round(4).tolist()
    [0.2655, 0.3721]
    """
    state = seeded_state(_seed_from_entropy() if seed is None else _as_seed(seed))
    with _lock:
        STATE[:] = state


def _as_seed(seed: float) -> int:
    number = first_number(seed, "seed")
    if not abs(number) < _LARGEST_SEED + 1:
        raise ArgumentError(
            f"seed must be an integer from {-_LARGEST_SEED} to {_LARGEST_SEED}, not {quoted(seed)}."
        )
    return int(number)
