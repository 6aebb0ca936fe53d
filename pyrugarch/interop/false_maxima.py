"""Why a result is not R's, if one of its fits went on from where R's solver stopped."""

import contextlib
import inspect
import io
import warnings
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from pyrugarch._exports import exported
from pyrugarch._numerics.random import stream
from pyrugarch._rlang.origins import Origin, map_arguments
from pyrugarch._support.typing import Floats
from pyrugarch.errors import FalseMaximumWarning, PyrugarchError
from pyrugarch.interop.tolerances import LOG_LIKELIHOOD

KEYWORD = "keep_false_maximum"


class Rerun(NamedTuple):
    """Of a call that was made again. `result` is None if it failed."""

    result: Any
    has_warned: bool


def takes_keyword(function: Callable[..., Any]) -> bool:
    return KEYWORD in inspect.signature(function).parameters


def rerun(origins: list[Origin], keep: bool) -> list[Rerun]:
    """The calls, made again in silence; with `keep`, every fit stops where R's does."""
    outcomes: dict[int, Rerun] = {}
    with stream() as state, contextlib.redirect_stdout(io.StringIO()):
        before = state.copy()
        try:
            for origin in origins:
                if origin.stream is not None:
                    state[:] = np.frombuffer(origin.stream, np.int64)
                given = map_arguments(
                    origin.arguments, Origin, lambda each: outcomes[id(each)].result
                )
                outcomes[id(origin)] = _rerun_call(origin.function, given, keep)
        finally:
            state[:] = before
    return list(outcomes.values())


def _rerun_call(name: str, given: dict[str, Any], keep: bool) -> Rerun:
    unnamed = [given.pop(key) for key in list(given) if key == "self" or key.isdigit()]
    owner = type(unnamed[0]) if unnamed else None
    function = getattr(owner, name, None) or exported(name)
    if keep and takes_keyword(function):
        given[KEYWORD] = True
    result = None
    # A fit that stops where R's does may have failed, and nothing can then be built on it.
    with (
        warnings.catch_warnings(record=True, action="always") as caught,
        contextlib.suppress(PyrugarchError),
    ):
        result = function(*unnamed, **given)
    return Rerun(result, any(each.category is FalseMaximumWarning for each in caught))


def describe(function: str, ours: Floats, kept: Floats, *in_r: Floats) -> str:
    """What became of a call that went on, from the log-likelihoods of its fits.

    `kept` are ours with the keyword. `in_r` are R's on the data, and then on moved data.
    """
    unknown = np.full(len(ours), np.nan)
    kept, theirs, *moved = (each if len(each) == len(ours) else unknown for each in (kept, *in_r))
    went_on = np.flatnonzero(np.isfinite(ours) & (ours != kept))
    if not len(went_on):
        return f"In {function}(), R's solver stops at a false maximum, and ours went on."
    i, place = went_on[0], f"In {function}()"
    if len(ours) > 1:
        place = f"In {len(went_on)} of the {len(ours)} fits of {function}(), such as fit {i + 1}"
    reached = f"Ours went on to the maximum, {ours[i]:.2f}."
    if not np.isfinite(theirs[i]):
        return f"{place}, R's solver fails. {reached}"
    if theirs[i] >= ours[i] - LOG_LIKELIHOOD:
        return f"{place}, only ours met a false maximum. {reached} R has {theirs[i]:.2f}."
    stop = _describe_stop(kept[i], theirs[i], [m[i] for m in moved])
    return (
        f"{place}, R's solver stops at a false maximum, with a log-likelihood of {theirs[i]:.2f}. "
        f"{reached} With {KEYWORD}=True, ours {stop}."
    )


def _describe_stop(kept: float, theirs: float, moved: list[float]) -> str:
    if abs(kept - theirs) <= LOG_LIKELIHOOD:
        return "stops where R does"
    place = f"stops at {kept:.2f}" if np.isfinite(kept) else "fails"
    if any(abs(kept - each) <= LOG_LIKELIHOOD for each in moved):
        return f"{place}, as R does when the data move in the last place"
    if not all(abs(theirs - each) <= LOG_LIKELIHOOD for each in moved):
        return f"{place}; R too ends elsewhere when the data move in the last place"
    return place
