"""The base of every spec and result: R's slots, R's printed text, and a stable pickle."""

from collections.abc import Callable, Mapping
from functools import partial, update_wrapper
from types import FunctionType
from typing import (
    TYPE_CHECKING,
    Any,
    ClassVar,
    Concatenate,
    Generic,
    NoReturn,
    ParamSpec,
    Self,
    TypeVar,
    overload,
)

import numpy as np
import pandas as pd

from pyrugarch._rlang.arguments import python_name
from pyrugarch._rlang.lists import RList
from pyrugarch._rlang.origins import HasOrigin
from pyrugarch._rlang.printing import printable
from pyrugarch._rlang.usage import with_usage
from pyrugarch._rlang.xts import XtsSeries
from pyrugarch._support.advice import method_advice
from pyrugarch._support.advice.quoting import quoted

if TYPE_CHECKING:
    from pyrugarch._rlang.protocols import (
        ArrayAndMethod,
        FrameAndMethod,
        SeriesAndMethod,
        TextAndMethod,
    )

P = ParamSpec("P")
R = TypeVar("R")

CLASSES: dict[str, type["RObject"]] = {}


class RObject(HasOrigin):
    """An immutable S4 or S3 object.

    Its whole state is `slots`, which are R's, and `extras`, which hold what we keep beyond them.
    Both are pickled, so methods may rely on nothing else. Anything derived from them belongs in a
    `functools.cached_property`.
    """

    r_class: ClassVar[str]
    _slots: RList
    _extras: RList

    def __init_subclass__(cls, r_class: str | None = None) -> None:
        """`r_class` names the class in pickles, and so can never change."""
        if r_class is not None:
            cls.r_class = r_class
            CLASSES[r_class] = cls
        for name, member in vars(cls).items():
            if isinstance(member, FunctionType) and not name.startswith("_"):
                with_usage(member)

    @with_usage
    def __init__(self, slots: Mapping[str, Any], extras: Mapping[str, Any] | None = None) -> None:
        self.__dict__.update(_slots=RList(slots), _extras=RList(extras))

    def _show(self) -> str:
        """R's printed text, less the final newline."""
        raise NotImplementedError

    def _with_cached(self, **derived: Any) -> Self:
        """Hand over the values of cached properties that the caller has already worked out."""
        self.__dict__.update(derived)
        return self

    def __repr__(self) -> str:
        with np.errstate(all="ignore"):
            return printable(self._show())

    # Type checkers go by the slots that each class declares, and so can report a misspelt one.
    if not TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any:
            if name.startswith("_"):
                return object.__getattribute__(self, name)
            slots = self._slots
            if name in slots or slots._completed(name) or hasattr(RList, name):
                return getattr(slots, name)
            raise AttributeError(f"There is no entry {quoted(name)}.{self._advice(name)}")

    def _advice(self, name: str) -> str:
        methods = [each for each in dir(type(self)) if not each.startswith("_")]
        r_class = getattr(type(self), "r_class", "")
        return method_advice(name, r_class, methods) or self._slots._advice(name, methods)

    def __getitem__(self, name: str) -> Any:
        return self._slots[name]

    __iter__ = None

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *map(python_name, self._slots)]

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError(f"Cannot set {name!r}: specs and results are immutable.")

    def __reduce__(self) -> tuple[Any, ...]:
        from pyrugarch._rlang.pickling import reduce

        return reduce(self)


class _Callable:
    """A slot's value that is also a method. It pickles as the plain value."""

    _method: Callable[..., Any]

    def __call__(self, *args: Any, **kwargs: Any) -> Any:
        return self._method(*args, **kwargs)


class _CallableArray(_Callable, np.ndarray):
    def __reduce_ex__(self, protocol: Any) -> Any:
        return np.asarray, (np.asarray(self),)

    def __array_wrap__(self, array: Any, context: Any = None, return_scalar: bool = False) -> Any:
        return array[()] if array.ndim == 0 else np.asarray(array)

    def __getitem__(self, key: Any) -> Any:
        return np.asarray(self)[key]

    def __repr__(self) -> str:
        return repr(np.asarray(self))


class _CallableSeries(_Callable, XtsSeries):
    def __reduce_ex__(self, protocol: Any) -> Any:
        return pd.Series, (pd.Series(self),)


class _CallableFrame(_Callable, pd.DataFrame):
    def __reduce_ex__(self, protocol: Any) -> Any:
        return pd.DataFrame, (pd.DataFrame(self),)


class _CallableText(_Callable, str):
    def __reduce_ex__(self, protocol: Any) -> Any:
        return str, (str(self),)


class slot_and_method(Generic[P, R]):
    """For a name that R uses twice, as in `g@residuals` and `residuals(g)`.

    `g.residuals` is the slot's value, and calling that value runs the method.
    """

    def __init__(self, method: Callable[Concatenate[Any, P], R]) -> None:
        self._method = with_usage(method)
        # So that doctest finds the method's examples.
        update_wrapper(self, method, updated=())

    @overload
    def __get__(self, owner: None, owner_type: type | None = None) -> Callable[..., R]: ...
    @overload
    def __get__(
        self: "slot_and_method[P, str]", owner: RObject, owner_type: type | None = None
    ) -> "TextAndMethod[P]": ...
    @overload
    def __get__(
        self: "slot_and_method[P, pd.DataFrame]", owner: RObject, owner_type: type | None = None
    ) -> "FrameAndMethod[P]": ...
    @overload
    def __get__(
        self: "slot_and_method[P, pd.Series[float]]", owner: RObject, owner_type: type | None = None
    ) -> "SeriesAndMethod[P]": ...
    def __get__(self, owner: RObject | None, owner_type: type | None = None) -> Any:
        if owner is None:
            return self._method
        value = _callable_copy(owner[self._method.__name__])
        object.__setattr__(value, "_method", partial(self._method, owner))
        return value

    if TYPE_CHECKING:
        # Pyright matches a protocol against the descriptor itself, and not against its value.
        def __call__(self, *args: P.args, **kwargs: P.kwargs) -> R: ...


if TYPE_CHECKING:

    def array_slot_and_method(
        method: Callable[Concatenate[Any, P], pd.Series[float]],
    ) -> ArrayAndMethod[P]:
        """The same, where the slot is an array and the method returns a Series."""

else:
    array_slot_and_method = slot_and_method


def _callable_copy(value: Any) -> _Callable:
    if isinstance(value, pd.Series):
        return _CallableSeries(value)
    if isinstance(value, pd.DataFrame):
        return _CallableFrame(value)
    if isinstance(value, str):
        return _CallableText(value)
    return np.asarray(value).view(_CallableArray)
