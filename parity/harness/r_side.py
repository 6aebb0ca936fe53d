"""The real R packages through rpy2, behind the interface that a case is written against.

Calls are translated by the rule that users follow, backwards. Values cross as data.
"""

import re
import tempfile
from collections.abc import Mapping
from functools import cache
from pathlib import Path

import numpy as np
import pandas as pd
import rpy2.rinterface as ri

from parity.harness.leaves import leaf
from parity.harness.nudges import nudged
from pyrugarch.rlang.arguments import python_name

ri.initr()
_HELPERS = ri.evalr(Path(__file__).with_name("helpers.R").read_text())
ri.evalr("options(width = 80, useFancyQuotes = TRUE); Sys.setenv(TZ = 'UTC'); pdf(NULL)")

_UNDERSCORED_IN_R = {"crit_val", "p_loss", "ftol_rel", "xtol_rel", "print_level"}
_REPLACEMENT_FUNCTIONS = {"setfixed", "setstart", "setbounds"}
_FORMULA = re.compile(r"[\w.\s]*~[\w.\s,+()]*")


@cache
def _r(source):
    return ri.evalr(source)


@cache
def installed_version(package):
    """The version of an R package, which is then attached; None if it is not installed."""
    attach = """function(name) {
        loaded <- suppressWarnings(suppressMessages(require(name, character.only = TRUE)))
        if (loaded) packageDescription(name)$Version
    }"""
    version = _r(attach)(package)
    return None if version is ri.NULL else version[0]


def r_name(name):
    return name if name in _UNDERSCORED_IN_R else name.rstrip("_").replace("_", ".")


def to_r(value):
    if isinstance(value, RValue):
        return value.sexp
    if value is None:
        return ri.NULL
    if isinstance(value, str):
        return _r("as.formula")(value) if _FORMULA.fullmatch(value) else ri.StrSexpVector([value])
    if isinstance(value, Mapping):
        return _named_list([r_name(key) for key in value], value.values())
    if isinstance(value, pd.Series | pd.DataFrame):
        return _labelled_to_r(value)
    if isinstance(value, list | tuple) and not (value and all(map(np.isscalar, value))):
        return ri.ListSexpVector([to_r(item) for item in value])
    return _array_to_r(np.asarray(value))


def _named_list(names, values):
    items = ri.ListSexpVector([to_r(value) for value in values])
    return _r("setNames")(items, ri.StrSexpVector(names)) if names else items


def _array_to_r(array):
    flat = array.ravel(order="F").tolist()
    if array.dtype.kind in "UO":
        vector = ri.StrSexpVector(flat)
    elif array.dtype.kind == "b":
        vector = ri.BoolSexpVector(flat)
    else:
        vector = ri.FloatSexpVector([float(x) for x in flat])
    return _r("array")(vector, ri.IntSexpVector(array.shape)) if array.ndim > 1 else vector


def _labelled_to_r(value):
    is_frame = isinstance(value, pd.DataFrame)
    values = _array_to_r(value.to_numpy())
    if is_frame:
        values = _r("`colnames<-`")(values, ri.StrSexpVector([str(c) for c in value.columns]))
    if isinstance(value.index, pd.DatetimeIndex):
        times = ri.StrSexpVector(list(value.index.strftime("%Y-%m-%d %H:%M:%S")))
        return _r("function(x, times) xts::xts(x, as.POSIXct(times, tz = 'UTC'))")(values, times)
    if is_frame:
        return _r("as.data.frame")(values)
    is_named = value.index.dtype.kind not in "iuf"
    return _r("setNames")(values, ri.StrSexpVector(list(value.index))) if is_named else values


class RValue:
    """An R object. Attributes and string keys read its slots or entries; integers count from 0."""

    def __init__(self, sexp):
        self.sexp = sexp

    def __getattr__(self, name):
        return self[name]

    def __getitem__(self, key):
        if isinstance(key, int):
            return RValue(_r("`[[`")(self.sexp, key + 1))
        return RValue(_HELPERS["entry"](self.sexp, ri.StrSexpVector([key, r_name(key)])))

    def as_plain(self):
        # As a bare argument, a call would be evaluated.
        x = _r("function(simplify, box) simplify(box[[1]])")(
            _HELPERS["simplify"], ri.ListSexpVector([self.sexp])
        )
        if x is ri.NULL or len(x) == 0:
            return None
        if _r("is.list")(x)[0]:
            names, items = _r("names")(x), [RValue(_r("`[[`")(x, i + 1)) for i in range(len(x))]
            return items if names is ri.NULL else dict(zip(names, items, strict=True))
        return _atomic_leaf(x)


def _atomic_leaf(x):
    if _r("is.character")(x)[0]:
        flat = np.array([str(item) for item in _r("paste")(x)])
    else:
        flat = np.array(_r("as.double")(x).memoryview())
    shape, labels = _r("dim")(x), _HELPERS["axis_labels"](x)
    values = flat if shape is ri.NULL else flat.reshape(tuple(shape), order="F")
    if labels is ri.NULL:
        return leaf(values)
    return leaf(values, [None if _r("is.null")(axis)[0] else list(axis) for axis in labels])


def _caller(function, name):
    def call(*args, **kwargs):
        names = [""] * len(args) + [r_name(key) for key in kwargs]
        values = _named_list(names, [*args, *kwargs.values()])
        symbols = ri.StrSexpVector([n or "xyzuvw"[i] for i, n in enumerate(names)])
        return RValue(_HELPERS["call_with"](function, values, symbols, name))

    return call


class RSide:
    """`nudge` picks a way of moving the data by one unit in the last place; 0 leaves them."""

    def __init__(self, nudge=0):
        self._nudge = nudge

    def __getattr__(self, name):
        return _caller(self._function(name), r_name(name))

    def _function(self, name):
        spelling = f"{name}<-" if name in _REPLACEMENT_FUNCTIONS else r_name(name)
        return _r("function(name) get(name, globalenv(), mode = 'function')")(spelling)

    def nudged(self, data):
        """Marks the data whose last place R's own noise is measured with."""
        return nudged(data, self._nudge)

    def printed(self, value):
        """What printing `value` shows."""
        return _HELPERS["printed"](to_r(value))[0]

    def output(self, action):
        """What calling `action` prints."""
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "output")
            _r("sink")(str(path))
            try:
                action()
            finally:
                _r("sink")()
            return path.read_text()

    def twin(self, python, r):
        """A function without a public name: `python` on our side, the source `r` on this one."""
        return _caller(_r(r), "f")

    def prepared(self, name, **keywords):
        """A call whose arguments are in R already, so that timing it times R alone."""
        bind = "function(f, values) function() { suppressWarnings(do.call(f, values)); NULL }"
        return _r(bind)(self._function(name), to_r(keywords))

    def formals(self, name, r_class=None):
        """The names and defaults of a function's arguments, or of its method for a class."""
        function = _HELPERS["method_of"](r_name(name), r_class) if r_class else self._function(name)
        described = RValue(_HELPERS["describe_formals"](function, bool(r_class)))
        names = " ".join(map(python_name, described["names"].sexp))
        return {"names": names, "defaults": described["defaults"]}
