"""The solvers and options of a fit's two steps."""

from collections.abc import Mapping
from dataclasses import dataclass
from types import MappingProxyType
from typing import Any

from pyrugarch._rlang.arguments import as_flag, elements, match_options, named_values, python_name
from pyrugarch._rlang.lenient_arguments import lower_cased
from pyrugarch._support.advice.quoting import quoted
from pyrugarch._univariate.estimation.solvers import SEARCH_SOLVERS, Solver, read_solver
from pyrugarch.errors import ArgumentError

FIT_DEFAULTS: Mapping[str, Any] = MappingProxyType(
    {"eval_se": True, "stationarity": True, "scale": False}
)

_R_SOLVERS = ("solnp", "nlminb", "lbfgs", "gosolnp")
# R passes these to the first step alone.
_FIRST_STEP_ONLY = {"solnp": {"outer_iter", "inner_iter"}}
_FIRST_STEP_ONLY["gosolnp"] = _FIRST_STEP_ONLY["solnp"] | {"rho", "delta", "tol", "trace"}


@dataclass(frozen=True)
class DCCControls:
    """`margins` are the options of `fit_margin`."""

    margins: dict[str, Any]
    solver: Solver
    eval_se: bool

    @property
    def keep_false_maximum(self) -> bool:
        return bool(self.margins["keep_false_maximum"])

    def without_errors(self) -> "DCCControls":
        unwanted = [*self.margins["unwanted"], "The Hessian"]
        return DCCControls(self.margins | {"unwanted": unwanted}, self.solver, eval_se=False)


def read_controls(
    solver: Any,
    solver_control: object,
    fit_control: object,
    omitted: Mapping[str, bool],
    keep_false_maximum: object,
) -> DCCControls:
    """`omitted` has the values that R gives to the options which `fit_control` leaves out."""
    names = elements(solver)
    if len(names) not in (1, 2):
        raise ArgumentError(f"solver must be one name, or one for each step, not {quoted(solver)}.")
    first, second = (read_solver(_full_solver_name(name), None) for name in (names[0], names[-1]))
    if second.name in SEARCH_SOLVERS:
        raise ArgumentError(
            f"Solver {second.name!r} searches univariate models, and cannot take the joint step. "
            f'Use solver=("{second.name}", "solnp").'
        )
    given = {k.lower(): v for k, v in named_values(solver_control, "solver_control").items()}
    match_options(given, {**first.options, **second.options}, "solver_control")

    options = match_options(fit_control, {**FIT_DEFAULTS, **omitted}, "fit_control")
    flags = {name: as_flag(value, name) for name, value in options.items()}
    eval_se = flags.pop("eval_se")
    is_unasked = "scale" not in named_values(fit_control, "fit_control")
    unwanted = ["As in R, scale has no effect"] if is_unasked else []
    margins: dict[str, Any] = {
        "solver": first.name,
        "solver_control": _controls_for(first, given),
        "fit_control": flags,
    }
    margins["keep_false_maximum"] = as_flag(keep_false_maximum, "keep_false_maximum")
    own = _controls_for(second, given, _FIRST_STEP_ONLY.get(second.name, set()))
    joint = read_solver(second.name, own)
    if "delta" in joint.options and "delta" not in own:
        joint = Solver(joint.name, {**joint.options, "delta": 1e-7})
    controls = DCCControls(margins | {"unwanted": unwanted}, joint, eval_se=True)
    return controls if eval_se else controls.without_errors()


def _full_solver_name(name: object) -> object:
    """R takes its own solvers in any case, and by their beginnings."""
    text = lower_cased(name)
    begun = [each for each in _R_SOLVERS if isinstance(text, str) and each.startswith(text)]
    return begun[0] if len(begun) == 1 else text


def _controls_for(
    solver: Solver, given: dict[str, Any], but: set[str] | None = None
) -> dict[str, Any]:
    known = solver.options.keys() - (but or set())
    own = {python_name(key): value for key, value in given.items() if python_name(key) in known}
    # R seeds the search from the clock; a seed of our own makes a call repeatable.
    return {"rseed": 1} | own if solver.name == "gosolnp" else own
