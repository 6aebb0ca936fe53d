"""The real R packages through rpy2, behind the interface of pyrugarch. Importing this starts R.

Values cross as data: no R source is ever built from them.
"""

import os
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import rpy2.rinterface as ri
from rpy2.rinterface_lib.embedded import RRuntimeError

from pyrugarch.interop.flatten import Leaf, leaf
from pyrugarch.interop.translation import REPLACEMENT_FUNCTIONS, RFormula, r_name
from pyrugarch.interop.ulp_perturbation import nudged

__all__ = ["RRuntimeError", "RSide", "RValue", "caller", "from_source", "installed_version", "to_r"]


def _start_r() -> None:
    """R's library path stays behind: with it, worker processes can load the wrong libpython."""
    before = os.environ.get("LD_LIBRARY_PATH")
    ri.initr()
    os.environ.pop("LD_LIBRARY_PATH", None)
    if before is not None:
        os.environ["LD_LIBRARY_PATH"] = before


_start_r()
_HELPERS = ri.evalr(Path(__file__).with_name("bridge.R").read_text())


@cache
def from_source(source: str) -> Any:
    """The value of fixed R code of ours."""
    return ri.evalr(source)


@cache
def installed_version(package: str) -> str | None:
    """The version of an R package, which is then attached; None if it is not installed."""
    version = _HELPERS["attached_version"](package)
    return None if version is ri.NULL else version[0]


def to_r(value: Any) -> Any:
    if isinstance(value, RValue):
        return value.sexp
    if value is None:
        return ri.NULL
    if isinstance(value, str):
        text = ri.StrSexpVector([str(value)])
        return _HELPERS["formula_of"](text) if isinstance(value, RFormula) else text
    if isinstance(value, Mapping):
        return _named_list([r_name(key) for key in value], value.values())
    if isinstance(value, pd.Series | pd.DataFrame):
        return _labelled_to_r(value)
    if isinstance(value, list | tuple) and not (value and all(map(np.isscalar, value))):
        return ri.ListSexpVector([to_r(item) for item in value])
    return _array_to_r(np.asarray(value))


def _named_list(names: list[str], values: Iterable[Any]) -> Any:
    items = ri.ListSexpVector([to_r(value) for value in values])
    return from_source("setNames")(items, ri.StrSexpVector(names)) if names else items


def _array_to_r(array: np.ndarray) -> Any:
    flat = array.ravel(order="F").tolist()
    vector: Any
    if array.dtype.kind in "UO":
        vector = ri.StrSexpVector(flat)
    elif array.dtype.kind == "b":
        vector = ri.BoolSexpVector(flat)
    else:
        vector = ri.FloatSexpVector([float(x) for x in flat])
    return from_source("array")(vector, ri.IntSexpVector(array.shape)) if array.ndim > 1 else vector


def _labelled_to_r(value: Any) -> Any:
    is_frame = isinstance(value, pd.DataFrame)
    values = _array_to_r(value.to_numpy())
    if is_frame:
        values = from_source("`colnames<-`")(values, ri.StrSexpVector(list(value.columns.map(str))))
    if isinstance(value.index, pd.DatetimeIndex):
        seconds = value.index.tz_localize(None).as_unit("us").asi8 / 1e6
        return _HELPERS["dated"](values, _array_to_r(seconds))
    if is_frame:
        return from_source("as.data.frame")(values)
    if value.index.dtype.kind in "iuf":
        return values
    return from_source("setNames")(values, ri.StrSexpVector(list(value.index.map(str))))


class RValue:
    """An R object. Attributes and string keys read its slots or entries; integers count from 0."""

    def __init__(self, sexp: Any) -> None:
        self.sexp = sexp

    def __getattr__(self, name: str) -> "RValue":
        return self[name]

    def __getitem__(self, key: str | int) -> "RValue":
        if isinstance(key, int):
            return RValue(from_source("`[[`")(self.sexp, key + 1))
        return RValue(_HELPERS["entry"](self.sexp, ri.StrSexpVector([key, r_name(key)])))

    def as_plain(self) -> Any:
        # As a bare argument, a call would be evaluated.
        x = _HELPERS["simplify_boxed"](ri.ListSexpVector([self.sexp]))
        if x is ri.NULL or len(x) == 0:
            return None
        if not from_source("is.list")(x)[0]:
            return _atomic_leaf(x)
        names, items = from_source("names")(x), [RValue(x)[i] for i in range(len(x))]
        return items if names is ri.NULL else dict(zip(names, items, strict=True))


def _atomic_leaf(x: Any) -> Leaf:
    if from_source("is.character")(x)[0]:
        flat = np.array([str(item) for item in from_source("paste")(x)])
    else:
        flat = np.array(from_source("as.double")(x).memoryview())
    shape, labels = from_source("dim")(x), _HELPERS["axis_labels"](x)
    values = flat if shape is ri.NULL else flat.reshape(tuple(shape), order="F")
    if labels is ri.NULL:
        return leaf(values)
    return leaf(values, [None if from_source("is.null")(a)[0] else list(a) for a in labels])


def caller(function: Any, name: str) -> Callable[..., RValue]:
    """The R closure `function` as a Python function; R sees it called as `name`."""

    def call(*args: Any, **kwargs: Any) -> RValue:
        names = [""] * len(args) + [r_name(key) for key in kwargs]
        values = _named_list(names, [*args, *kwargs.values()])
        symbols = ri.StrSexpVector(
            [n or f"{'xyzuvw'[i % 6]}{'.' * (i // 6)}" for i, n in enumerate(names)]
        )
        return RValue(_HELPERS["call_with"](function, values, symbols, name))

    return call


class RSide:
    """`nudge` picks a way of moving the data by one unit in the last place; 0 leaves them."""

    def __init__(self, nudge: int = 0) -> None:
        self._nudge = nudge

    def __getattr__(self, name: str) -> Callable[..., RValue]:
        return caller(self._function(name), r_name(name))

    def _function(self, name: str) -> Any:
        return _HELPERS["find"](f"{name}<-" if name in REPLACEMENT_FUNCTIONS else r_name(name))

    def nudged(self, data: Any) -> Any:
        """Marks the data whose last place R's own noise is measured with."""
        return nudged(data, self._nudge)

    def set_stream(self, random_seed: list[int]) -> None:
        """Put R's `.Random.seed` here."""
        _HELPERS["set_stream"](to_r(random_seed))

    @contextmanager
    def unobtrusive(self) -> Iterator[None]:
        """In UTC and in silence; afterwards R's time zone and random stream are as they were."""
        restore = _HELPERS["set_aside"]()
        try:
            yield
        finally:
            restore()
