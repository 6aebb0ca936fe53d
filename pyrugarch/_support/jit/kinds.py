"""The kinds of value that a kernel can hold, and their sizes in words of 8 bytes."""

from dataclasses import dataclass
from enum import Enum
from typing import Annotated, Any, TypeAlias

import numpy as np

from pyrugarch._support.typing import Floats

LANES = 8

Strided: TypeAlias = Annotated[Floats, "strided"]
"""An argument of a kernel that is compiled once for views of every layout."""


class Simple(Enum):
    NONE = "None"
    BOOL = "bool"
    INT = "int"
    FLOAT = "float"
    LANES = "Lanes"
    MASK = "Mask"
    ROWS = "Rows"
    PACKED = "Packed"
    STATIC = "a function, class, module or text"

    def __repr__(self) -> str:
        return self.value

    __str__ = __repr__


NONE, BOOL, INT, FLOAT, VECTOR, MASK, ROWS, PACKED, STATIC = Simple


@dataclass(frozen=True)
class Record:
    """An element of a structured array, whose fields are floats, integers or vectors of them."""

    dtype: "np.dtype[Any]"


@dataclass(frozen=True)
class Array:
    """In memory: the address, the shape and, unless it is contiguous, the strides."""

    element: Simple | Record
    ndim: int
    contiguous: bool = True


@dataclass(frozen=True)
class Tuple:
    """In memory: one item after another. A named tuple has `names`."""

    items: tuple["Kind", ...]
    names: tuple[str, ...] = ()

    def __str__(self) -> str:
        return f"the tuple ({', '.join(self.names or map(str, self.items))})"


Kind: TypeAlias = Simple | Record | Array | Tuple


class Packed(np.ndarray[Any, np.dtype[np.int64]]):
    """A value laid out in memory, which a kernel passes on without knowing its kind."""

    original: object


_WORDS: dict[Kind, int] = {NONE: 0, VECTOR: LANES, MASK: LANES, ROWS: 2}


def words_of(kind: Kind) -> int:
    if isinstance(kind, Tuple):
        return sum(map(words_of, kind.items))
    if isinstance(kind, Array):
        return 1 + kind.ndim * (1 if kind.contiguous else 2)
    return _WORDS.get(kind, 1)


def holds_array(kind: Kind) -> bool:
    if isinstance(kind, Tuple):
        return any(map(holds_array, kind.items))
    return kind is ROWS or isinstance(kind, Array | Record)


def element_kind(dtype: "np.dtype[Any]") -> Simple | Record:
    if dtype.fields:
        for field, offset, *_ in dtype.fields.values():
            if isinstance(element_kind(field.base), Record) or offset % 8 or dtype.itemsize % 8:
                raise TypeError(f"A kernel takes records of aligned numbers, not {dtype}.")
        return Record(dtype)
    if dtype not in (np.float64, np.int64):
        raise TypeError(f"A kernel takes arrays of float64 or int64, not of {dtype}.")
    return FLOAT if dtype == np.float64 else INT


def as_annotated(kind: Kind, annotation: object) -> Kind:
    """An integer passes for a float, so that it needs no machine code of its own."""
    return FLOAT if annotation is float and kind in (BOOL, INT) else kind


def kind_of(value: object, annotation: object = None) -> Kind:
    if isinstance(value, Packed):
        return PACKED
    if isinstance(value, np.ndarray) and value.ndim and value.flags.aligned:
        is_contiguous = value.flags.c_contiguous and annotation is not Strided
        return Array(element_kind(value.dtype), value.ndim, is_contiguous)
    if isinstance(value, tuple):
        names = getattr(value, "_fields", ())
        hints = [type(value).__annotations__.get(name) for name in names] or [None] * len(value)
        return Tuple(tuple(map(kind_of, value, hints)), names)
    for kind, classes in _CLASSES:
        if isinstance(value, classes):
            return as_annotated(kind, annotation)
    raise TypeError(f"A kernel cannot take {value!r:.60}, of type {type(value).__name__}.")


_CLASSES: tuple[tuple[Kind, Any], ...] = (
    (NONE, type(None)),
    (BOOL, bool | np.bool_),
    (INT, int | np.integer),
    (FLOAT, float | np.floating),
)
