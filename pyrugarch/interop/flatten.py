"""The common form of both sides' results: arrays with labels, by their path in the result."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, TypeAlias

import numpy as np
import pandas as pd

from pyrugarch._rlang.arguments import python_name
from pyrugarch._rlang.objects import RObject
from pyrugarch._support.inputs.tables import label_text
from pyrugarch.interop.tolerances import Tolerance


@dataclass(frozen=True)
class Leaf:
    """Numbers or strings, with a list of labels or None for each axis."""

    values: np.ndarray
    labels: tuple[list[str] | None, ...]
    tolerance: Tolerance | None = None
    movement: np.ndarray | None = None

    @property
    def is_text(self) -> bool:
        return self.values.dtype.kind == "U"


Leaves: TypeAlias = dict[str, Leaf]


@dataclass(frozen=True)
class _WithTolerance:
    tolerance: Tolerance
    value: object


def within(tolerance: Tolerance, value: object) -> _WithTolerance:
    """Hold `value` to another tolerance than the rest of its case."""
    return _WithTolerance(tolerance, value)


def leaf(values: Any, labels: Sequence[list[str] | None] | None = None) -> Leaf:
    array = np.atleast_1d(np.asarray(values))
    if array.dtype.kind == "O":
        is_text = any(isinstance(item, str) for item in array.ravel())
        array = array.astype(str if is_text else float)
    array = array if array.dtype.kind == "U" else array.astype(float)
    return Leaf(array, tuple(labels or [None] * array.ndim))


def flatten(value: Any, ignore: Collection[str] = (), path: str = "") -> Leaves:
    """All the leaves of `value`, but for entries whose name is in `ignore`."""
    if hasattr(value, "as_plain"):
        value = value.as_plain()
    if isinstance(value, _WithTolerance):
        inner = flatten(value.value, ignore, path)
        return {key: replace(item, tolerance=value.tolerance) for key, item in inner.items()}
    branches = _branches(value)
    if branches is None:
        return {} if value is None else {path: _as_leaf(value)}
    leaves: Leaves = {}
    for name in branches:
        if python_name(str(name)) not in map(python_name, ignore):
            branch_path = f"{path}/{python_name(str(name))}".removeprefix("/")
            leaves |= flatten(branches[name], ignore, branch_path)
    return leaves


def _branches(value: Any) -> Mapping[Any, Any] | None:
    if isinstance(value, RObject):
        return value._slots
    if isinstance(value, Mapping):
        return value
    if isinstance(value, pd.DataFrame) and any(dtype.kind not in "fiub" for dtype in value.dtypes):
        return dict(value.items())
    if isinstance(value, list | tuple) and not (value and all(map(np.isscalar, value))):
        return dict(enumerate(value))
    return None


def _as_leaf(value: Any) -> Leaf:
    if isinstance(value, Leaf):
        return value
    if isinstance(value, pd.Series | pd.DataFrame):
        return leaf(value.to_numpy(), [_labels(axis) for axis in value.axes])
    if isinstance(value, pd.Index):
        return leaf(_labels(value) or value.to_numpy())
    return leaf(value)


def _labels(index: "pd.Index[Any]") -> list[str] | None:
    """Positions and times are no labels: R has made-up dates or nothing in their place."""
    return None if index.dtype.kind in "iuf" else [label_text(label) for label in index]
