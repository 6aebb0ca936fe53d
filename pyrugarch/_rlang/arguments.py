"""R's rules for names in a call: dotted spellings, unique prefixes, and what `...` swallows."""

import contextlib
import functools
import inspect
import itertools
import keyword
import math
import numbers
from collections.abc import Callable, Collection, Mapping
from typing import Any, ParamSpec, TypeVar, cast

import numpy as np
import pandas as pd

from pyrugarch._rlang.origins import HasOrigin, record
from pyrugarch._rlang.stream_state import STATE
from pyrugarch._rlang.usage import with_usage
from pyrugarch._support.advice import suggestion
from pyrugarch._support.advice.numpy_errors import argument_error_behind
from pyrugarch._support.advice.quoting import listed, quoted
from pyrugarch.errors import ArgumentError, IgnoredArgumentWarning, warn

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")
Choice = TypeVar("Choice", bound=str)

# The built-in types come first because they are quick to check.
_NUMBERS = int, float, numbers.Real, np.bool_
# Past this, floats skip whole numbers.
_LARGEST_COUNT = 2**53
_FLAGS = dict.fromkeys(("TRUE", "True", "true", "T"), True) | dict.fromkeys(
    ("FALSE", "False", "false", "F"), False
)
_RECORDED = HasOrigin, pd.Series, pd.DataFrame


@functools.lru_cache(maxsize=1024)
def python_name(r_name: str) -> str:
    """`n.ahead` becomes `n_ahead`, and `lambda` becomes `lambda_`."""
    name = r_name.replace(".", "_")
    return f"{name}_" if keyword.iskeyword(name) else name


def choose(
    value: object, choices: Collection[Choice], what: str, *, prefix: bool = False
) -> Choice:
    """The one of `choices` that `value` names.

    Of several values the first counts, which makes a default such as `c("a", "b")` mean "a".
    With `prefix`, a unique beginning is enough and None means the first, as in R's `match.arg`.
    """
    if prefix and value is None:
        return next(iter(choices))
    value = first_of(value)
    if isinstance(value, str):
        if value in choices:
            return cast(Choice, str(value))
        begun = [choice for choice in choices if choice.startswith(value)]
        if prefix and len(begun) == 1:
            return begun[0]
    known = listed([repr(choice) for choice in choices])
    raise ArgumentError(
        f"Unknown {what} {quoted(value)}. The choices are {known}.{suggestion(value, choices)}"
    )


def first_of(value: object) -> object:
    """R's `value[1]`."""
    if isinstance(value, np.ndarray | pd.Series | pd.Index):
        return np.asarray(value).flat[0] if value.size else value
    return value[0] if isinstance(value, list | tuple) and value else value


def r_function(function: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
    """Let `function` take keywords as R would match them, and record its calls in its results.

    A name that matches nothing is dropped with a warning, unless the function has `**kwargs`.
    """
    parameters = inspect.signature(with_usage(function)).parameters.values()
    names = [p.name for p in parameters if p.kind in (p.POSITIONAL_OR_KEYWORD, p.KEYWORD_ONLY)]
    names = [name for name in names if name != "self"]
    keeps_unknown = any(p.kind is p.VAR_KEYWORD for p in parameters)
    positional = [p.name for p in parameters if p.kind is p.POSITIONAL_OR_KEYWORD]
    exact = frozenset(names)
    is_public = function.__module__.startswith("pyrugarch.") and function.__name__[0].isalpha()

    @functools.wraps(function)
    def call(*args: Arguments.args, **kwargs: Arguments.kwargs) -> Result:
        matched: dict[str, Any] = kwargs
        if not kwargs.keys() <= exact:
            matched = match_keywords(kwargs, names, positional, function.__name__, keeps_unknown)
        stream = STATE.tobytes()
        # As in R, arithmetic that has no answer gives NaN or infinity in silence.
        try:
            with np.errstate(all="ignore"):
                result = function(*args, **matched)
        except (ValueError, TypeError, OverflowError) as error:
            if own := argument_error_behind(
                error, dict(zip(positional, args, strict=False)) | matched
            ):
                raise own from error
            raise
        if is_public and isinstance(result, _RECORDED):
            unnamed = map(str, itertools.count())
            given = dict(zip(itertools.chain(positional, unnamed), args, strict=False)) | matched
            record(result, function.__module__, function.__name__, given, stream)
        return result

    return call


def match_keywords(
    given: Mapping[str, Any], names: list[str], in_r: list[str], caller: str, keeps_unknown: bool
) -> dict[str, Any]:
    named_in_full = {python_name(key) for key in given}
    still_open = [name for name in names if name not in named_in_full]
    matched: dict[str, Any] = {}
    for key, value in given.items():
        name = (
            python_name(key)
            if python_name(key) in names
            else _complete(key, still_open, in_r, caller)
        )
        if name in matched:
            raise ArgumentError(f"{caller}() got more than one value for {name!r}.")
        if name or keeps_unknown:
            matched[name or key] = value
        else:
            advice = suggestion(key, names, caller)
            message = f"{caller}() has no argument {quoted(key)}, and ignores it.{advice}"
            warn(message, IgnoredArgumentWarning)
    return matched


def _complete(prefix: str, names: list[str], in_r: list[str], caller: str) -> str | None:
    begun = [name for name in names if name.startswith(prefix.replace(".", "_"))]
    # An argument that R lacks must not spoil an abbreviation that works in R.
    begun = [name for name in begun if name in in_r] or begun
    if len(begun) > 1:
        raise ArgumentError(f"In {caller}(), {prefix!r} could mean any of {', '.join(begun)}.")
    return begun[0] if begun else None


def named_values(given: Any, what: str) -> dict[str, Any]:
    """The entries of something that stands for a named R list: a mapping, a Series or None."""
    if given is None or (isinstance(given, list | tuple) and not given):
        return {}
    if not hasattr(type(given), "items"):
        raise ArgumentError(f"{what} must be a dict of names and values, not {quoted(given)}.")
    return {str(key): value for key, value in given.items()}


def match_options(given: object, defaults: Mapping[str, Any], what: str) -> dict[str, Any]:
    """`defaults`, updated from the R list `given`, under Python's spelling of the names.

    `None` leaves the default in place, as NULL does. An unknown name is dropped with a warning.
    """
    options = {python_name(key): value for key, value in defaults.items()}
    seen = set()
    for key, value in named_values(given, what).items():
        name = python_name(key)
        if name in seen:
            raise ArgumentError(f"{what} has more than one value for {name!r}.")
        seen.add(name)
        if name not in options:
            advice = suggestion(name, options, what)
            message = f"{what} has no option {quoted(key)}, and ignores it.{advice}"
            warn(message, IgnoredArgumentWarning)
        elif value is not None:
            options[name] = value
    return options


def is_absent(value: object) -> bool:
    """Whether `value` stands for R's NULL or a lone NA."""
    return value is None or (isinstance(value, float | np.floating) and math.isnan(value))


def _scalar(value: object) -> object:
    """R has no scalars, so a vector of one value passes for that value."""
    if not hasattr(type(value), "__len__") or isinstance(value, str):
        return value
    flat = elements(value)
    return flat[0] if len(flat) == 1 else value


def elements(value: object) -> list[Any]:
    """The values of a vector or a matrix, or else `value` alone. Rows may differ in length."""
    if isinstance(value, list | tuple):
        rows = (elements(each) if hasattr(type(each), "__len__") else [each] for each in value)
        return list(itertools.chain.from_iterable(rows))
    if isinstance(value, Mapping | HasOrigin):
        return [value]
    return np.asarray(value, dtype=object).ravel().tolist()


def as_number(value: object, what: str) -> float:
    """`value` as a finite float."""
    number = _scalar(value)
    if isinstance(number, _NUMBERS):
        with contextlib.suppress(OverflowError):
            if math.isfinite(number):
                return float(number)
    raise ArgumentError(f"{what} must be a finite number, not {quoted(value)}.")


def as_positive(value: object, what: str) -> float:
    """`value` as a float above zero."""
    number = as_number(value, what)
    if number <= 0:
        raise ArgumentError(f"{what} must be above 0, not {quoted(value)}.")
    return number


def as_count(value: object, what: str, *, least: int = 0, limit: int | None = None) -> int:
    """`value` as a whole number from `least` to `limit`; `1e3` passes, as in R."""
    number = as_number(value, what)
    if not number.is_integer() or number < least:
        raise ArgumentError(f"{what} must be a whole number, {least} or more, not {quoted(value)}.")
    limit = _LARGEST_COUNT if limit is None else limit
    if number > limit:
        size = f"{int(number):,}" if number < _LARGEST_COUNT else f"{number:g}"
        raise ArgumentError(f"{what} is {size}, past the limit of {limit:,}.")
    return int(number)


def as_flag(value: object, what: str) -> bool:
    """`value` as a bool; numbers pass, as in R, and so does text such as `"TRUE"`."""
    flag = _scalar(value)
    if isinstance(flag, str) and flag in _FLAGS:
        return _FLAGS[flag]
    if not isinstance(flag, _NUMBERS) or is_absent(flag):
        raise ArgumentError(f"{what} must be True or False, not {quoted(value)}.")
    return bool(flag)
