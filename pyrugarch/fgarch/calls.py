"""The `call` slot: the arguments that a user gave, kept for `update` and shown as R shows them."""

import functools
import inspect
from collections.abc import Callable, Mapping
from typing import Any, ParamSpec, TypeVar

import numpy as np
import pandas as pd

from pyrugarch._rlang.arguments import r_function
from pyrugarch._rlang.calls import Call, Verbatim, deparse
from pyrugarch._rlang.lists import Lazy, RList
from pyrugarch._rlang.objects import RObject
from pyrugarch.errors import IgnoredArgumentWarning, warn
from pyrugarch.fgarch.formulas import parse_formula

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result", bound=RObject)

_LONGEST_VECTOR_SHOWN = 20
_UPDATABLE: dict[str, Callable[..., RObject]] = {}


def recording_call(function: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
    """Fill the `call` slot of the result, and keep the arguments among its extras.

    Data are not kept here: the result has its own copy of them.
    """
    names = list(inspect.signature(function).parameters)

    @functools.wraps(function)
    def call(*args: Arguments.args, **kwargs: Arguments.kwargs) -> Result:
        result = function(*args, **kwargs)
        given = dict(zip(names, args, strict=False)) | kwargs
        kept = RList({name: _kept(name, given[name]) for name in names if name in given})
        text = Lazy(functools.partial(_call_text, function.__name__, kept))
        return type(result)(result._slots | {"call": text}, result._extras | {"arguments": kept})

    return call


def updatable(function: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
    """Let `call_again` find `function` by name, as R's `update` finds it in the recorded call."""
    _UPDATABLE[function.__name__] = function
    return function


def call_again(
    name: str,
    arguments: Mapping[str, Any],
    unnamed: tuple[Any, ...],
    changes: Mapping[str, Any],
) -> Any:
    """Call the function `name` with `arguments` and `changes`, whose names match as in R."""
    function = _UPDATABLE[name]
    if unnamed:
        first = next(iter(inspect.signature(function).parameters))
        warn(
            f"As in R, update() ignores arguments without a name. Write {first}=..., for example.",
            IgnoredArgumentWarning,
        )
    match = r_function(functools.wraps(function)(lambda **named: named))
    return function(**{**arguments, **match(**changes)})


def _kept(name: str, value: Any) -> Any:
    if name == "data":
        return value if isinstance(value, str) else None
    if isinstance(value, Mapping | pd.Series):
        return RList({str(key): _kept("", entry) for key, entry in value.items()})
    return value if value is None or np.isscalar(value) else np.array(value)


def _call_text(function: str, arguments: RList) -> str:
    return deparse(
        Call(function, [(name, _shown(name, value)) for name, value in arguments.items()])
    )


def _shown(name: str, value: Any) -> Any:
    if name == "formula":
        return Verbatim(parse_formula(value).text)
    if isinstance(value, RList):
        return {key: _shown(key, entry) for key, entry in value.items()}
    # Python does not know the name of the user's variable, so the argument's stands in for it.
    is_bulky = np.ndim(value) > 1 or np.size(value) > _LONGEST_VECTOR_SHOWN
    return Verbatim(name) if is_bulky or (name == "data" and value is None) else value
