"""The options of a fit that do not belong to one solver."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from types import MappingProxyType
from typing import Any, TypedDict

from pyrugarch._engine.process import RecursionStart
from pyrugarch._numerics.numderiv import Steps
from pyrugarch._rlang.arguments import as_count, as_flag, as_number, as_positive, match_options
from pyrugarch._support import limits
from pyrugarch._support.advice.quoting import quoted
from pyrugarch._support.choices import RecInit
from pyrugarch._support.typing import EPSILON
from pyrugarch._univariate.fixed_model import DEFAULT_TRUNCATION
from pyrugarch._univariate.specification import Specification
from pyrugarch.errors import ArgumentError, IgnoredArgumentWarning, warn

_ZERO_TOL = math.sqrt(EPSILON / 7e-7)
_MOST_STEPS = 20


class FitOptions(TypedDict, total=False):
    """The keys of `fit_control`."""

    stationarity: bool | int
    fixed_se: bool | int
    scale: bool | int
    rec_init: RecInit
    trunclag: int


class NumderivOptions(TypedDict, total=False):
    """The keys of `numderiv_control`."""

    grad_eps: float
    grad_d: float
    grad_zero_tol: float
    hess_eps: float
    hess_d: float
    hess_zero_tol: float
    r: int
    v: int


FIT_DEFAULTS: Mapping[str, Any] = MappingProxyType(
    FitOptions(stationarity=1, fixed_se=0, scale=0, rec_init="all", trunclag=DEFAULT_TRUNCATION)
)
NUMDERIV_DEFAULTS: Mapping[str, Any] = MappingProxyType(
    NumderivOptions(
        grad_eps=1e-4,
        grad_d=1e-4,
        grad_zero_tol=_ZERO_TOL,
        hess_eps=1e-4,
        hess_d=0.1,
        hess_zero_tol=_ZERO_TOL,
        r=4,
        v=2,
    )
)


@dataclass(frozen=True)
class FitControl:
    stationarity: bool
    fixed_se: bool
    scale: bool
    recursion_start: RecursionStart
    truncation: int
    keep_false_maximum: bool = False


@dataclass(frozen=True)
class DerivativeSteps:
    """The steps of the scores and of the Hessian."""

    scores: Steps
    hessian: Steps


def read_fit_control(
    given: object, specification: Specification, length: int, keep_false_maximum: object
) -> FitControl:
    options = match_options(given, FIT_DEFAULTS, "fit_control")
    return FitControl(
        stationarity=as_flag(options["stationarity"], "stationarity"),
        fixed_se=as_flag(options["fixed_se"], "fixed_se"),
        scale=as_flag(options["scale"], "scale") and _can_scale(specification),
        recursion_start=read_rec_init(options["rec_init"], length),
        truncation=read_truncation(options["trunclag"]),
        keep_false_maximum=as_flag(keep_false_maximum, "keep_false_maximum"),
    )


def _can_scale(s: Specification) -> bool:
    obstacles = {
        s.model.name: not s.model.can_scale,
        "a variance with regressors": s.variance_regressors is not None,
        "a mean with archm": s.in_mean_power,
        "a spec with fixed parameters": s.without_implied().fixed,
    }
    if "omega" in s.bounds and set(s.model.usual_powers) & set(s.free):
        warn(
            "scale has no effect here: the unit of omega, which has bounds, depends on a power "
            "that is yet to be estimated.",
            IgnoredArgumentWarning,
        )
        return False
    obstacle = next((name for name, applies in obstacles.items() if applies), None)
    if obstacle:
        warn(
            f"As in R, scale has no effect for {obstacle}. Rescale the data yourself, to percent "
            "for example.",
            IgnoredArgumentWarning,
        )
    return not obstacle


def read_truncation(given: object) -> int:
    return as_count(given, "trunclag", least=1, limit=limits.TRUNCATION)


def read_rec_init(rec_init: object, length: int) -> RecursionStart:
    """How the recursion starts, from the first `length` observations."""
    if rec_init is None or (isinstance(rec_init, str) and rec_init == "all"):
        return RecursionStart(length, 0.0, length)
    number = 0.0 if isinstance(rec_init, str) else as_number(rec_init, "rec_init")
    if 0 < number < 1:
        return RecursionStart(length, number, length)
    if 1 <= number <= length:
        return RecursionStart(round(number), 0.0, length)
    warn(
        f'rec_init is {quoted(rec_init)}, but must be "all", a count up to {length} or a weight '
        'between 0 and 1. As in R, "all" is used.',
        IgnoredArgumentWarning,
    )
    return RecursionStart(length, 0.0, length)


def read_numderiv_control(given: object, specification: Specification) -> DerivativeSteps:
    options = match_options(given, NUMDERIV_DEFAULTS, "numderiv_control")
    if not specification.model.takes_numderiv_control and options != NUMDERIV_DEFAULTS:
        warn(
            f"As in R, {specification.model.name} ignores numderiv_control. For better steps, "
            "give the data in percent.",
            IgnoredArgumentWarning,
        )
        options = dict(NUMDERIV_DEFAULTS)
    count = as_count(options["r"], "r", least=1, limit=_MOST_STEPS)
    if as_number(options["v"], "v") != 2:
        raise ArgumentError(
            f"The Hessian halves its steps, so v must be 2, not {quoted(options['v'])}."
        )

    def steps(kind: str) -> Steps:
        eps, d = (as_positive(options[name], name) for name in (f"{kind}_eps", f"{kind}_d"))
        return Steps(eps, d, as_number(options[f"{kind}_zero_tol"], f"{kind}_zero_tol"), count)

    return DerivativeSteps(steps("grad"), steps("hess"))
