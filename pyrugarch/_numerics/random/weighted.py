"""Sampling with unequal probabilities: by inversion, or by Walker's alias method."""

import numpy as np
from numpy.typing import ArrayLike

from pyrugarch._numerics.random.checks import non_negative
from pyrugarch._numerics.random.streams import stream
from pyrugarch._numerics.random.twister import index_below, uniform
from pyrugarch._numerics.random.vectors import runif
from pyrugarch._support.jit import allow_interrupt_at, kernel
from pyrugarch._support.typing import Floats, Ints
from pyrugarch.errors import ArgumentError

# R turns to the alias method beyond this many values that are not rare.
_MOST_FOR_INVERSION = 200


def weighted_positions(n: int, size: int, replace: bool, prob: ArrayLike) -> Ints:
    """`size` of the positions 0, ..., n - 1, with chances in proportion to `prob`."""
    p = _probabilities(prob, n, 1 if replace else max(size, 1))
    if replace and np.count_nonzero(n * p > 0.1) > _MOST_FOR_INVERSION:
        out = np.empty(size, dtype=np.int64)
        with stream() as state:
            _fill_from_aliases(state, out, *_alias_table(p))
        return out
    order = _descending_order(p.tolist())
    if replace:
        return order[np.searchsorted(np.cumsum(p[order])[:-1], runif(size))]
    return _without_replacement(p[order], order, runif(size))


def _probabilities(prob: ArrayLike, n: int, positives_needed: int) -> Floats:
    weights = non_negative(prob, "prob", finite=True)
    if weights.size != n:
        raise ArgumentError(f"prob has {weights.size} elements, but there are {n} values in x.")
    positives = np.count_nonzero(weights)
    if positives < positives_needed:
        raise ArgumentError(f"prob has {positives} positive elements; {positives_needed} needed.")
    # A running sum rounds as R's does; NumPy's own sum goes by pairs.
    return weights / float(np.cumsum(weights)[-1])


def _without_replacement(p: Floats, positions: Ints, uniforms: Floats) -> Ints:
    out = np.empty(uniforms.size, dtype=np.int64)
    mass = 1.0
    for i, u in enumerate(uniforms):
        chosen = np.searchsorted(np.cumsum(p[:-1]), mass * u)
        out[i], mass = positions[chosen], mass - p[chosen]
        p, positions = np.delete(p, chosen), np.delete(positions, chosen)
    return out


def _descending_order(keys: list[float]) -> Ints:
    """Heapsort, because the order in which it leaves ties decides R's sample."""
    heap = list(range(len(keys)))
    for root in reversed(range(len(keys) // 2)):
        _sift_down(heap, keys, root, len(keys))
    for end in reversed(range(1, len(keys))):
        heap[0], heap[end] = heap[end], heap[0]
        _sift_down(heap, keys, 0, end)
    return np.array(heap, dtype=np.int64)


def _sift_down(heap: list[int], keys: list[float], parent: int, end: int) -> None:
    while (child := 2 * parent + 1) < end:
        if child + 1 < end and keys[heap[child + 1]] < keys[heap[child]]:
            child += 1
        if keys[heap[parent]] <= keys[heap[child]]:
            return
        heap[parent], heap[child] = heap[child], heap[parent]
        parent = child


def _alias_table(p: Floats) -> tuple[Floats, Ints]:
    """For each of the equal cells, where it is cut and whose the part above the cut is."""
    heights = p * p.size
    aliases = np.arange(p.size, dtype=np.int64)
    short = np.flatnonzero(heights < 1).tolist()
    tall = np.flatnonzero(heights >= 1).tolist()
    for cell in short:
        if not tall:
            break
        aliases[cell] = donor = tall[-1]
        heights[donor] += heights[cell] - 1
        if heights[donor] < 1:
            short.append(tall.pop())
    return heights + np.arange(p.size), aliases


@kernel
def _fill_from_aliases(state: Ints, out: Ints, cuts: Floats, aliases: Ints) -> None:
    for i in range(out.size):
        allow_interrupt_at(i, 1)
        cell = index_below(state, cuts.size)
        out[i] = cell if cell + uniform(state) < cuts[cell] else aliases[cell]
