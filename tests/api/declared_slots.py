"""The slots that a class declares, and whether a value is of a declared type."""

import numbers
import types
import typing
from collections.abc import Mapping
from contextlib import contextmanager
from functools import cache
from typing import Any, get_args, get_origin
from unittest import mock

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from pyrugarch._rlang.slot_types import Slots

_KINDS = {float: "f", int: "i", bool: "b", str: "O", np.float64: "f", np.int64: "i"}


@contextmanager
def subscripted_pandas():
    """Let `pd.Series[float]`, which only pandas' stubs allow, be evaluated."""
    subscript = {"attribute": "__class_getitem__", "new": classmethod(types.GenericAlias)}
    with (
        mock.patch.object(pd.Series, **subscript, create=True),
        mock.patch.object(pd.Index, **subscript, create=True),
    ):
        yield


@cache
def declared(kind):
    """The type of each slot, by its Python name. An attribute of the class is no slot."""
    with subscripted_pandas():
        hints = typing.get_type_hints(kind, localns={"Figure": Figure})
    others = {"r_class", *dir(kind)} - {"values"}
    return {name: hint for name, hint in hints.items() if name[0] != "_" and name not in others}


def alternatives(hint):
    return get_args(hint) if get_origin(hint) in (typing.Union, types.UnionType) else (hint,)


def is_declared_list(hint):
    return isinstance(hint, type) and Slots in hint.__mro__


def has_type(value, hint):
    """A value that is only of the type `Rarely` does not count."""
    if len(options := alternatives(hint)) > 1:
        return any(has_type(value, option) for option in options if option is not Any)
    if hint is Any or is_declared_list(hint):
        return hint is Any or isinstance(value, Mapping)
    if hint is int:
        return isinstance(value, numbers.Integral) and not isinstance(value, bool)
    kind, parts = get_origin(hint) or hint, get_args(hint)
    if kind is typing.Literal:
        return value in parts
    if not isinstance(value, kind):
        return False
    if kind is list:
        return Any in alternatives(parts[0]) or all(has_type(each, parts[0]) for each in value)
    if kind is np.ndarray:
        return value.dtype.kind == _KINDS[get_args(parts[1])[0]]
    return kind is not pd.Series or value.dtype.kind == _KINDS[parts[0]]
