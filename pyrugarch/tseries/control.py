"""`garch_control`: the solver's limits and tolerances, its start, and the test of rank."""

import math
from typing import Any, get_args

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from pyrugarch._optimize.nlminb.solution import check_range
from pyrugarch._rlang.arguments import as_flag, as_number, choose, named_values, r_function
from pyrugarch._rlang.calls import Call
from pyrugarch._rlang.lenient_arguments import as_truncated_count
from pyrugarch._rlang.lists import RList
from pyrugarch._rlang.model_arguments import read_numbers
from pyrugarch._rlang.objects import RObject
from pyrugarch._rlang.printing import format_vector
from pyrugarch._support.choices import GradientMethod, OneOf
from pyrugarch._support.inputs.labels import in_order_of
from pyrugarch._support.typing import EPSILON, Floats

_GRADIENTS = get_args(GradientMethod)
_MOST_ITERATIONS = 10**9
_RANGES = {
    "abstol": (0.0, math.inf),
    "reltol": (EPSILON, 0.1),
    "xtol": (0.0, 1.0),
    "falsetol": (0.0, 1.0),
    "tol": (0.0, 1.0),
}


class GarchControl(RObject, r_class="garch.control"):
    """The list that `garch_control` returns."""

    maxiter: int
    trace: bool
    start: Floats | None
    grad: str
    abstol: float
    reltol: float
    xtol: float
    falsetol: float
    qr: RList

    def _options(self) -> dict[str, Any]:
        """The arguments that give this list."""
        return {name: self[name] for name in self._slots if name != "qr"} | dict(self["qr"])

    def _start_for(self, names: list[str]) -> Floats | None:
        """In the order of `names`, if the starting values were given by name."""
        if self["start"] is None:
            return None
        start = pd.Series(self["start"], self._extras.get("start_names"))
        return np.array(in_order_of(names, start, "start", "the model's coefficients"))

    def _as_call(self) -> Call:
        defaults = garch_control()._options()
        changed = [
            (name, value)
            for name, value in self._options().items()
            if not np.array_equal(value, defaults.get(name))  # type: ignore[arg-type]
        ]
        return Call("garch.control", changed)

    def _show(self) -> str:
        return "\n".join(_list_lines(self._slots, ""))


def _list_lines(entries: RList, path: str) -> list[str]:
    lines = []
    for name, value in entries.items():
        if isinstance(value, RList):
            shown = _list_lines(value, f"{path}${name}") or ["list()"]
        else:
            shown = ["NULL" if value is None else format_vector(np.ravel(value), quote=True)]
        lines += [f"{path}${name}", *shown, ""]
    return lines


@r_function
def garch_control(
    maxiter: int = 200,
    trace: bool = True,
    start: ArrayLike | None = None,
    grad: OneOf[GradientMethod] = _GRADIENTS,
    abstol: float = 1e-20,
    reltol: float = 1e-10,
    xtol: float = math.sqrt(EPSILON),
    falsetol: float = 100 * EPSILON,
    *,
    tol: float | None = None,
    LAPACK: bool | None = None,
) -> GarchControl:
    """Gather the settings of the solver of `garch`. It is R's `garch.control`.

    Parameters
    ----------
    maxiter : int
        The most iterations. The likelihood may be evaluated twice as often.
    trace : bool
        Whether to print the solver's report.
    start : array_like, optional
        Starting values for a0, a1 ... aq, b1 ... bp. By default each lag has 0.05, and a0 makes
        the long-run variance that of the sample.
    grad : {"analytical", "numerical"}
        Whether the gradient comes from its formula (the default), or from finite differences.
    abstol : float
        Stop when the negative log-likelihood is smaller than this in size.
    reltol : float
        Stop when the gain that the solver expects is this share of that value.
    xtol : float
        Stop when a Newton step changes the coefficients by this share.
    falsetol : float
        Stop, with "false convergence", when steps this small still fail.
    tol : float, optional
        The tolerance, 1e-7 by default, below which the information matrix counts as singular.
        There are then no standard errors.
    LAPACK : bool, optional
        If True, the information matrix never counts as singular, as with R's `qr`.

    Returns
    -------
    GarchControl
        The settings, for the `control` of `garch`.

    Examples
    --------
    {examples: import}
    >>> garch_control(maxiter=50, trace=False).maxiter
    50
    """
    qr: dict[str, Any] = {} if tol is None else {"tol": _tolerance("tol", tol)}
    qr |= {} if LAPACK is None else {"LAPACK": as_flag(LAPACK, "LAPACK")}
    tolerances = {"abstol": abstol, "reltol": reltol, "xtol": xtol, "falsetol": falsetol}
    return GarchControl(
        {
            "maxiter": as_truncated_count(maxiter, "maxiter", limit=_MOST_ITERATIONS),
            "trace": as_flag(trace, "trace"),
            "start": None if start is None else read_numbers(start, "start"),
            "grad": choose(grad, _GRADIENTS, "grad", prefix=True),
            **{name: _tolerance(name, value) for name, value in tolerances.items()},
            "qr": RList(qr),
        },
        {"start_names": list(start.index)} if isinstance(start, pd.Series) else None,
    )


def _tolerance(name: str, value: object) -> float:
    number = as_number(value, name)
    check_range(name, number, *_RANGES[name])
    return number


def as_control(control: object) -> GarchControl:
    """The result of `garch_control`, or a dict of its arguments, as the former."""
    if isinstance(control, GarchControl):
        return control
    return garch_control(**named_values(control, "control"))
