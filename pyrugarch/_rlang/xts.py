"""Series over time that combine row by row, as R's xts objects do.

pandas matches a Series with the columns of a frame, and two frames by their column names. So
`X / sigma(fit)` would be a square of NaN, and `X < quantile(fit, 0.01)` an error. The classes here
pair the rows in just such cases, and in every other are plain pandas objects.
"""

import operator
import sys
from collections.abc import Callable
from itertools import product
from typing import Any, TypeVar

import numpy as np
import pandas as pd

from pyrugarch._support.inputs.dates import find_dates
from pyrugarch.errors import ArgumentError

Labelled = TypeVar("Labelled", "pd.Series[Any]", pd.DataFrame)

_ARITHMETIC = "add", "sub", "mul", "truediv", "floordiv", "mod", "pow", "and", "or", "xor"
_COMPARISONS = "lt", "le", "gt", "ge", "eq", "ne"


def as_xts(value: Labelled) -> Labelled:
    """The same values and labels, in an object that combines by rows."""
    return _recast(value, XtsSeries if value.ndim == 1 else XtsFrame)


class _EqualToBaseClass(type):
    """`pandas.testing` compares classes, and must find these the same as pandas' own."""

    @property
    def plain(cls) -> type:
        return pd.Series if issubclass(cls, pd.Series) else pd.DataFrame

    def __eq__(cls, other: object) -> bool:
        return other is cls or other is cls.plain

    def __ne__(cls, other: object) -> bool:
        return not cls == other

    def __hash__(cls) -> int:
        return hash(cls.plain)

    def __instancecheck__(cls, instance: object) -> bool:
        return isinstance(instance, cls.plain)


class _ByRows:
    def __reduce_ex__(self, protocol: Any) -> Any:
        plain = _plain(self)
        return object.__new__, (type(plain),), plain.__getstate__()


class XtsSeries(_ByRows, pd.Series, metaclass=_EqualToBaseClass):
    @property
    def _constructor(self) -> type:
        return XtsSeries

    @property
    def _constructor_expanddim(self) -> type:
        return XtsFrame

    @property
    def __pandas_priority__(self) -> int:
        """pandas leaves an operation to the operand of higher priority.

        A fixed high one would break `x -= sigma` for every x, so it depends on who is asking.
        """
        call, usual = sys._getframe(1), pd.Series.__pandas_priority__  # type: ignore[attr-defined]
        asker = call.f_locals.get("self")
        if not isinstance(asker, pd.DataFrame) or not _go_by_rows(asker, self):
            return usual
        if call.f_back and call.f_back.f_code.co_name == "_inplace_method":
            raise ArgumentError(
                "pandas cannot combine a frame with a series of its rows in place. Write "
                "X = X / series, not X /= series."
            )
        return type(asker).__pandas_priority__ + 1  # type: ignore[attr-defined]


class XtsFrame(_ByRows, pd.DataFrame, metaclass=_EqualToBaseClass):
    @property
    def _constructor(self) -> type:
        return XtsFrame

    @property
    def _constructor_sliced(self) -> type:
        return XtsSeries


def _recast(value: Any, kind: type) -> Any:
    return kind(value).__finalize__(value)


def _is_xts(value: object) -> bool:
    return isinstance(value, _ByRows)


def _plain(value: Any) -> Any:
    return _recast(value, type(value).plain) if _is_xts(value) else value


def _shared(one: "pd.Index[Any]", other: "pd.Index[Any]") -> int:
    """How many labels of `one` are in `other`."""
    if one.equals(other):
        return len(one)
    kinds = {one.dtype.kind, other.dtype.kind}
    are_alike = one.nlevels == other.nlevels and (len(kinds) == 1 or kinds <= set("iuf"))
    return int(one.isin(other).sum()) if are_alike else 0


def _go_by_position(one: "pd.Index[Any]", other: "pd.Index[Any]") -> bool:
    """One has dates, say, and the other only as many row numbers, or the same dates as text."""
    if len(one) != len(other) or _shared(one, other):
        return False
    if len({one.dtype.kind in "iu", other.dtype.kind in "iu"}) == 2:
        return True
    first, second = find_dates(one), find_dates(other)
    pairs = product(first.readings, second.readings) if first and second else ()
    return any((ours == theirs).all() for ours, theirs in pairs)


def _go_by_rows(left: Any, right: Any) -> bool:
    """Whether their rows match, where pandas would match labels that do not."""
    by_position = _go_by_position(left.index, right.index)
    if left.ndim == right.ndim == 1:
        return by_position
    rows = _shared(left.index, right.index)
    if left.ndim == right.ndim:
        has_lone_column = 1 in (left.shape[1], right.shape[1])
        return (
            has_lone_column
            and not _shared(left.columns, right.columns)
            and (rows > 0 or by_position)
        )
    frame, series = (left, right) if left.ndim == 2 else (right, left)
    columns = _shared(frame.columns, series.index)
    return rows > columns or (by_position and not columns)


def _paired(left: Any, right: Any) -> tuple[Any, Any]:
    """Both on the rows that they share, and with the columns of the wider, or else of the data."""
    model = max(left, right, key=lambda x: (x.ndim, x.shape[1:], not _is_xts(x)))
    left, right = _plain(left), _plain(right)
    if _go_by_position(left.index, right.index):
        index = right.index if left.index.dtype.kind in "iu" else left.index
        left, right = left.set_axis(index), right.set_axis(index)
    if model.ndim == 1:
        return left, right
    left, right = pd.DataFrame(left).align(pd.DataFrame(right), join="inner", axis=0)
    places = np.arange(model.shape[1])
    left, right = (x.iloc[:, places % x.shape[1]] for x in (left, right))
    return left.set_axis(model.columns, axis=1), right.set_axis(model.columns, axis=1)


def _operator(plain: type, name: str, is_reflected: bool) -> Callable[[Any, Any], Any]:
    apply = getattr(operator, f"__{name}__")
    usual = getattr(plain, f"__{'r' * is_reflected}{name}__")

    def method(self: Any, other: Any) -> Any:
        if not isinstance(other, pd.Series | pd.DataFrame):
            return usual(self, other)
        operands = (other, self) if is_reflected else (self, other)
        result = apply(*(_paired(*operands) if _go_by_rows(*operands) else map(_plain, operands)))
        return as_xts(result) if type(result) in (pd.Series, pd.DataFrame) else result

    return method


for _kind in (XtsSeries, XtsFrame):
    for _name in _ARITHMETIC + _COMPARISONS:
        setattr(_kind, f"__{_name}__", _operator(_kind.plain, _name, False))
    for _name in _ARITHMETIC:
        setattr(_kind, f"__r{_name}__", _operator(_kind.plain, _name, True))
