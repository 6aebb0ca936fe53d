"""Where our leaves differ from R's."""

import difflib
import re
from dataclasses import replace
from decimal import Decimal
from typing import NamedTuple, TypeAlias

import numpy as np

from pyrugarch._support.typing import Bools, Floats
from pyrugarch.interop.flatten import Leaf, Leaves
from pyrugarch.interop.tolerances import (
    LOG_LIKELIHOOD,
    LOG_LIKELIHOOD_NAMES,
    NEGLIGIBLE_COEFFICIENT,
    NOISE_CEILING,
    Tolerance,
)

_NUMBER = re.compile(r"(?<![\w.])-?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?")
_MADE_UP_LABEL = re.compile(r"19[789]\d-\d\d-\d\d|20\d\d-\d\d-\d\d|[\d.]+")
_LAG = re.compile(r"\b(alpha|beta|gamma|eta|ar|ma|a|b|dcc[abg])[1-9]\d*$")
# So many rows are a series, which passes through zero, and not a table of unlike quantities.
_SHORTEST_SERIES = 100

AGREES, UNDETERMINED, DIFFERS = "agrees", "undetermined", "differs"

# A verdict, and the reason for it.
_Finding: TypeAlias = tuple[str, str]


class ErrorLimits(NamedTuple):
    """How far each number may be from R's and agree, and how far without being known to differ."""

    agreeing: Floats
    undetermined: Floats


class Comparison(NamedTuple):
    """A line for each of R's leaves that we lack or do not match, or that R's noise leaves open."""

    differing: list[str]
    undetermined: list[str]


def compare(ours: Leaves, theirs: Leaves, tolerance: Tolerance) -> Comparison:
    lines: dict[str, list[str]] = {DIFFERS: [], UNDETERMINED: []}
    for path, expected in theirs.items():
        if path not in ours:
            lines[DIFFERS].append(f"{path}: R has it, and we do not")
        elif found := _leaf_finding(path, ours[path], expected, ours[path].tolerance or tolerance):
            lines[found[0]].append(f"{path}: {found[1]}")
    return Comparison(lines[DIFFERS], lines[UNDETERMINED])


def with_movement(leaves: Leaves, nudged_runs: list[Leaves]) -> Leaves:
    """`leaves`, each with the furthest that its numbers moved in `nudged_runs`."""
    return {
        path: replace(item, movement=_movement(item, [r[path] for r in nudged_runs if path in r]))
        for path, item in leaves.items()
    }


def _movement(base: Leaf, nudged: list[Leaf]) -> Floats:
    numbers = _numbers(base)
    furthest = np.zeros_like(numbers)
    for other in map(_numbers, nudged):
        if other.shape == numbers.shape:
            with np.errstate(invalid="ignore"):
                furthest = np.fmax(furthest, np.abs(other - numbers))
    return furthest


def _text(item: Leaf) -> str:
    return "\n".join(item.values.ravel())


def _numbers(item: Leaf) -> Floats:
    if item.is_text:
        return np.array([float(word) for word in _NUMBER.findall(_text(item))])
    return item.values.ravel()


def _leaf_finding(path: str, ours: Leaf, theirs: Leaf, tolerance: Tolerance) -> _Finding | None:
    if ours.is_text != theirs.is_text:
        return DIFFERS, f"we have {ours.values.ravel()[:3]}, R has {theirs.values.ravel()[:3]}"
    if problem := _layout_difference(ours, theirs):
        return DIFFERS, problem
    if theirs.is_text:
        return _text_finding(ours, theirs, tolerance)
    return _finding(_numbers(ours), _numbers(theirs), error_limits_at(path, theirs, tolerance))


def error_limits_at(path: str, theirs: Leaf, tolerance: Tolerance) -> ErrorLimits:
    if tolerance.movements and path.rpartition("/")[2] in LOG_LIKELIHOOD_NAMES:
        limit = np.full(theirs.values.size, LOG_LIKELIHOOD)
        return ErrorLimits(limit, limit)
    return _error_limits(theirs, tolerance)


def _axes(item: Leaf, squeeze: int | None) -> list[tuple[int, list[str] | None]]:
    return [axis for axis in zip(item.values.shape, item.labels, strict=True) if axis[0] != squeeze]


def _layout_difference(ours: Leaf, theirs: Leaf) -> str | None:
    # R's one-column matrices are our Series.
    squeeze = 1 if ours.values.ndim != theirs.values.ndim else None
    our_axes, their_axes = _axes(ours, squeeze), _axes(theirs, squeeze)
    if [size for size, _ in our_axes] != [size for size, _ in their_axes]:
        return f"our shape is {ours.values.shape}, R's is {theirs.values.shape}"
    # An array of three axes is an ndarray here, which has no labels.
    for (_, our_labels), (_, labels) in zip(our_axes, their_axes, strict=True):
        if len(their_axes) > 2:
            break
        if not labels or (not our_labels and all(map(_MADE_UP_LABEL.match, labels))):
            continue
        if list(our_labels or ()) != list(labels):
            return f"our labels are {our_labels!r:.200}, R's are {labels!r:.200}"
    return None


def _text_finding(ours: Leaf, theirs: Leaf, tolerance: Tolerance) -> _Finding | None:
    our_text, their_text = _text(ours), _text(theirs)
    if our_text == their_text:
        return None
    lines = difflib.unified_diff(their_text.split("\n"), our_text.split("\n"), "R", "ours", n=0)
    diff = "\n".join(repr(line) for line in lines)
    words = [_NUMBER.sub(" # ", text) for text in (our_text, their_text)]
    our_words, their_words = ([line.split() for line in text.split("\n")] for text in words)
    if not tolerance.movements or our_words != their_words:
        return DIFFERS, f"the text differs\n{diff}"
    last_places = [10.0 ** int(Decimal(n).as_tuple().exponent) for n in _NUMBER.findall(their_text)]
    rounding = np.array(last_places) * (1 + 1e-9)
    allowance = ErrorLimits(*(limit + rounding for limit in _error_limits(theirs, tolerance)))
    finding = _finding(_numbers(ours), _numbers(theirs), allowance)
    return finding and (finding[0], f"{finding[1]}\n{diff}")


def _error_limits(theirs: Leaf, tolerance: Tolerance) -> ErrorLimits:
    with np.errstate(invalid="ignore"):  # R's NA is a signalling NaN.
        plain = tolerance.relative * np.abs(_numbers(theirs))
        if not tolerance.movements or theirs.movement is None:
            return ErrorLimits(plain, plain)
        noise, ceiling = tolerance.movements * theirs.movement, NOISE_CEILING * _sizes(theirs)
        excused = np.where(theirs.movement > ceiling, 0, np.minimum(noise, ceiling))
        return ErrorLimits(plain + excused, plain + noise)


def _sizes(item: Leaf) -> Floats:
    """How large each number is, where being near zero says nothing of its scale."""
    if item.is_text:
        return np.abs(_numbers(item))
    sizes = np.nan_to_num(np.abs(item.values), posinf=0)
    if len(sizes) >= _SHORTEST_SERIES:
        sizes = np.maximum(sizes, np.median(sizes, axis=0))
    elif item.labels[0] and sizes.ndim == 1:
        is_lag = np.array([bool(_LAG.search(label)) for label in item.labels[0]])
        sizes = np.maximum(sizes, NEGLIGIBLE_COEFFICIENT * is_lag)
    return sizes.ravel()


def verdicts(ours: Floats, theirs: Floats, allowance: ErrorLimits) -> np.ndarray:
    """Whether each number agrees, is undetermined or differs."""
    is_within = [_is_within(ours, theirs, limit) for limit in allowance]
    return np.select(is_within, [AGREES, UNDETERMINED], DIFFERS)


def _is_within(ours: Floats, theirs: Floats, limit: Floats) -> Bools:
    with np.errstate(invalid="ignore"):
        close = np.isfinite(theirs) & (np.abs(ours - theirs) <= limit)
    return close | (ours == theirs) | (np.isnan(ours) & np.isnan(theirs))


def _finding(ours: Floats, theirs: Floats, allowance: ErrorLimits) -> _Finding | None:
    found = verdicts(ours, theirs, allowance)
    for verdict, words in ((DIFFERS, "differ"), (UNDETERMINED, "are undetermined")):
        places = np.flatnonzero(found == verdict)
        if len(places):
            i = places[0]
            return verdict, (
                f"{len(places)} of {len(ours)} values {words}; at {i} we have {ours[i]:.15g} and "
                f"R has {theirs[i]:.15g} (allowed: {allowance.agreeing[i]:.2g})"
            )
    return None
