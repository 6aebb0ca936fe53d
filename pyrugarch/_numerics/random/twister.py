"""The Mersenne Twister (Matsumoto and Nishimura 1998), seeded and scaled as R does it.

A state is an int64 array: 624 words of 32 bits, then the position of the next one to use.
"""

from itertools import accumulate

import numpy as np

from pyrugarch._support.jit import inlined, kernel, subroutine
from pyrugarch._support.typing import Floats, Ints

_WORDS = 624
_POSITION = _WORDS
_MIDDLE = 397
_WORD_MASK = 0xFFFFFFFF
_IN_PLACE_OF_ZERO = 0.5 * 2.328306437080797e-10

# R fills the words from x -> 69069 x + 1, having thrown away this many steps.
_DISCARDED_STEPS = 51


def _congruential_words(seed: int) -> Ints:
    steps = range(_DISCARDED_STEPS + _WORDS)
    values = accumulate(steps, lambda x, _: (69069 * x + 1) & _WORD_MASK, initial=seed)
    return np.array(list(values)[-_WORDS:], dtype=np.int64)


# Each word is linear in the seed, so seeding is one array operation and compiles nothing.
_INTERCEPTS = _congruential_words(0)
_SLOPES = (_congruential_words(1) - _INTERCEPTS) & _WORD_MASK


def seeded_state(seed: int) -> Ints:
    """The state after R's `set.seed(seed)`, for a signed 32-bit `seed`."""
    state = np.empty(_WORDS + 1, dtype=np.int64)
    np.bitwise_and(_SLOPES * seed + _INTERCEPTS, _WORD_MASK, out=state[:_WORDS])
    state[_POSITION] = _WORDS
    return state


@inlined
def _next_word(word: int, following: int, distant: int) -> int:
    joined = (word & 0x80000000) | (following & 0x7FFFFFFF)
    return distant ^ (joined >> 1) ^ (-(joined & 1) & 0x9908B0DF)


@subroutine
def _twist(state: Ints) -> None:
    # Two loops without a remainder in the index, which the compiler vectorises.
    split = _WORDS - _MIDDLE
    for i in range(split):
        state[i] = _next_word(state[i], state[i + 1], state[i + _MIDDLE])
    for i in range(_MIDDLE - 1):
        state[split + i] = _next_word(state[split + i], state[split + i + 1], state[i])
    state[_WORDS - 1] = _next_word(state[_WORDS - 1], state[0], state[_MIDDLE - 1])
    state[_POSITION] = 0


@inlined
def _tempered(word: int) -> float:
    word ^= word >> 11
    word ^= (word << 7) & 0x9D2C5680
    word ^= (word << 15) & 0xEFC60000
    word ^= word >> 18
    return word * 2.0**-32 if word else _IN_PLACE_OF_ZERO


@inlined
def uniform(state: Ints) -> float:
    """One draw from the open interval (0, 1)."""
    if state[_POSITION] >= _WORDS:
        _twist(state)
    position = state[_POSITION]
    state[_POSITION] = position + 1
    return _tempered(state[position])


@kernel
def fill_uniform(state: Ints, out: Floats) -> None:
    """Fill `out` with uniform draws, a run of words at a time so that the loop vectorises."""
    done = 0
    while done < out.size:
        if state[_POSITION] >= _WORDS:
            _twist(state)
        words = state[state[_POSITION] : _WORDS]
        run = out[done : done + words.size]
        for i in range(run.size):
            run[i] = _tempered(words[i])
        state[_POSITION] += run.size
        done += run.size


@subroutine
def index_below(state: Ints, n: int) -> int:
    """One of 0, ..., n - 1 with equal chance, by rejection from the next power of two."""
    mask = 0
    while mask < n - 1:
        mask = 2 * mask + 1
    while True:
        # Sixteen bits a draw, and one draw more when the bits come out even.
        candidate, wanted = 0, 2 * mask + 1
        while wanted:
            candidate = ((candidate & (mask >> 16)) << 16) | int(uniform(state) * 65536.0)
            wanted >>= 16
        candidate &= mask
        if candidate < n:
            return candidate
