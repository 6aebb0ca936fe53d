"""A state of the stream, as R would be told to start from it."""

import numpy as np

from pyrugarch._numerics.random.twister import seeded_state
from pyrugarch._support.typing import Ints

# Mersenne Twister, normals by inversion, sampling by rejection.
_DEFAULT_KINDS = 10403
_MODULUS = 2**32


def seed_of(state: Ints) -> int | None:
    """The argument of `set.seed` that gives `state`, if nothing has been drawn since."""
    # Each word is linear in the seed.
    intercept, following = int(seeded_state(0)[0]), int(seeded_state(1)[0])
    unsigned = (int(state[0]) - intercept) * pow(following - intercept, -1, _MODULUS) % _MODULUS
    seed = unsigned - _MODULUS * (unsigned >= _MODULUS // 2)
    return seed if (seeded_state(seed) == state).all() else None


def r_random_seed(state: Ints) -> list[int]:
    """R's `.Random.seed`."""
    return [_DEFAULT_KINDS, int(state[-1]), *state[:-1].astype(np.uint32).view(np.int32).tolist()]
