"""The argument behind an error of NumPy or Python, for two mistakes that any reader can meet."""

from collections.abc import Iterator, Mapping

import numpy as np

from pyrugarch._support.advice.quoting import quoted
from pyrugarch.errors import ArgumentError, DataError, PyrugarchError

_LARGEST_INTEGER = 2**63 - 1
_DEEPEST = 4


def argument_error_behind(
    error: Exception, arguments: Mapping[str, object]
) -> PyrugarchError | None:
    """Our own error in the place of `error`, if a ragged list or a huge integer has caused it."""
    if isinstance(error, PyrugarchError):
        return None
    for name, value in _named(arguments):
        kind = DataError if name.lower() == "data" else ArgumentError
        if "inhomogeneous" in str(error) and _is_ragged(value):
            return kind(f"The rows of {name} are not all of one length: it is {quoted(value)}.")
        if isinstance(error, OverflowError | TypeError):
            for huge in _huge_integers(value, _DEEPEST):
                return kind(f"{name} holds a number that is too large: {quoted(huge)}.")
    return None


def _named(arguments: Mapping[str, object]) -> Iterator[tuple[str, object]]:
    for name, value in arguments.items():
        if isinstance(value, dict):
            yield from ((f"{key} in {name}", entry) for key, entry in value.items())
        else:
            yield name, value


def _is_ragged(value: object) -> bool:
    try:
        np.shape(value if isinstance(value, list | tuple) else ())
    except ValueError:
        return True
    return False


def _huge_integers(value: object, depth: int) -> Iterator[int]:
    if isinstance(value, int):
        yield from [value] * (abs(value) > _LARGEST_INTEGER)
    elif depth and isinstance(value, list | tuple):
        for each in value:
            yield from _huge_integers(each, depth - 1)
    elif depth and hasattr(type(value), "__array__") and np.asarray(value).dtype == object:
        yield from _huge_integers(np.asarray(value).tolist(), depth - 1)
