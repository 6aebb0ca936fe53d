"""Where our leaves differ from R's."""

import difflib
import re
from dataclasses import replace
from decimal import Decimal

import numpy as np

from pyrugarch.arrays import Bools, Floats
from pyrugarch.interop.leaves import Leaf, Leaves
from pyrugarch.interop.tolerances import LOG_LIKELIHOOD, LOG_LIKELIHOOD_NAMES, Tolerance

_NUMBER = re.compile(r"(?<![\w.])-?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?")
_MADE_UP_LABEL = re.compile(r"19[789]\d-\d\d-\d\d|20\d\d-\d\d-\d\d|[\d.]+")


def differences(ours: Leaves, theirs: Leaves, tolerance: Tolerance) -> list[str]:
    """A line for each of R's leaves that we lack or do not match."""
    found = []
    for path, expected in theirs.items():
        if path not in ours:
            found.append(f"{path}: R has it, and we do not")
        elif problem := _difference(path, ours[path], expected, ours[path].tolerance or tolerance):
            found.append(f"{path}: {problem}")
    return found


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


def _difference(path: str, ours: Leaf, theirs: Leaf, tolerance: Tolerance) -> str | None:
    if ours.is_text != theirs.is_text:
        return f"we have {ours.values.ravel()[:3]}, R has {theirs.values.ravel()[:3]}"
    if problem := _layout_difference(ours, theirs):
        return problem
    if theirs.is_text:
        return _text_difference(ours, theirs, tolerance)
    return _excess(_numbers(ours), _numbers(theirs), allowance_at(path, theirs, tolerance))


def allowance_at(path: str, theirs: Leaf, tolerance: Tolerance) -> Floats:
    """How far each number may be from R's."""
    if tolerance.movements and path.rpartition("/")[2] in LOG_LIKELIHOOD_NAMES:
        return np.full(theirs.values.size, LOG_LIKELIHOOD)
    return _allowance(theirs, tolerance)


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


def _text_difference(ours: Leaf, theirs: Leaf, tolerance: Tolerance) -> str | None:
    our_text, their_text = _text(ours), _text(theirs)
    if our_text == their_text:
        return None
    lines = difflib.unified_diff(their_text.split("\n"), our_text.split("\n"), "R", "ours", n=0)
    diff = "\n".join(repr(line) for line in lines)
    words = [_NUMBER.sub(" # ", text) for text in (our_text, their_text)]
    our_words, their_words = ([line.split() for line in text.split("\n")] for text in words)
    if not tolerance.movements or our_words != their_words:
        return f"the text differs\n{diff}"
    last_places = [10.0 ** int(Decimal(n).as_tuple().exponent) for n in _NUMBER.findall(their_text)]
    allowance = _allowance(theirs, tolerance) + np.array(last_places) * (1 + 1e-9)
    problem = _excess(_numbers(ours), _numbers(theirs), allowance)
    return problem and f"{problem}\n{diff}"


def _allowance(theirs: Leaf, tolerance: Tolerance) -> Floats:
    with np.errstate(invalid="ignore"):  # R's NA is a signalling NaN.
        allowance = tolerance.relative * np.abs(_numbers(theirs))
    if tolerance.movements and theirs.movement is not None:
        allowance = allowance + tolerance.movements * theirs.movement
    return allowance


def agree(ours: Floats, theirs: Floats, allowance: Floats) -> Bools:
    with np.errstate(invalid="ignore"):
        close = np.isfinite(theirs) & (np.abs(ours - theirs) <= allowance)
    return close | (ours == theirs) | (np.isnan(ours) & np.isnan(theirs))


def _excess(ours: Floats, theirs: Floats, allowance: Floats) -> str | None:
    wrong = np.flatnonzero(~agree(ours, theirs, allowance))
    if not len(wrong):
        return None
    i = wrong[0]
    return (
        f"{len(wrong)} of {len(ours)} values differ; at {i} we have {ours[i]:.15g} and R has "
        f"{theirs[i]:.15g} (allowed: {np.broadcast_to(allowance, ours.shape)[i]:.2g})"
    )
