"""The `control` of `garchFit`, and `garchFitControl`."""

import inspect
from typing import Any, TypedDict, get_args

import numpy as np

from pyrugarch._rlang.arguments import (
    as_flag,
    as_positive,
    choose,
    named_values,
    python_name,
    r_function,
)
from pyrugarch._rlang.lists import RList
from pyrugarch._support.advice import suggestion
from pyrugarch._support.choices import Algorithm, LikelihoodMethod, OneOf
from pyrugarch.errors import IgnoredArgumentWarning, warn

ALGORITHMS = get_args(Algorithm)
_LIKELIHOODS = get_args(LikelihoodMethod)

# R records these for a solver that it no longer has.
_UNUSED = {
    "MIT": 2000,
    "MFV": 5000,
    "MET": 5,
    "MEC": 2,
    "MER": 1,
    "MES": 4,
    "XMAX": 1e3,
    "TOLX": 1e-10,
    "TOLC": 1e-6,
    "TOLG": 1e-6,
    "TOLD": 1e-6,
    "TOLS": 1e-4,
    "RPF": 1e-2,
}


class GarchFitOptions(TypedDict, total=False):
    """The keys of `garchFit`'s `control` that have an effect."""

    xscale: bool
    """Fit the series divided by its standard deviation. True by default."""
    algorithm: str
    """Takes the place of the argument `algorithm`."""
    llh: str
    """How the recursion starts: "internal" (the default), "filter" or "testing"."""
    tol1: float
    """A factor on the tolerances of nlminb and lbfgsb."""
    tol2: float
    """A factor on the tolerance of Nelder-Mead."""


def read_control(given: object, algorithm: str, cond_dist: str) -> dict[str, Any]:
    """R's whole list, with every entry that the user gave."""
    llh = "filter" if cond_dist == "snig" else "internal"
    defaults = {"fscale": True, "xscale": True, "algorithm": algorithm, "llh": llh}
    defaults |= {"tol1": 1.0, "tol2": 1.0, **_UNUSED}
    changes = {
        name: value for name, value in named_values(given, "control").items() if value is not None
    }
    if not changes:
        return defaults
    for name in changes.keys() - GarchFitOptions.__annotations__:
        _warn_if_changed(name, changes[name], defaults)
    control = defaults | changes
    return control | {
        "xscale": as_flag(control["xscale"], "control's xscale"),
        "algorithm": choose(control["algorithm"], ALGORITHMS, "algorithm"),
        "llh": choose(control["llh"], _LIKELIHOODS, "llh"),
        "tol1": as_positive(control["tol1"], "control's tol1"),
        "tol2": as_positive(control["tol2"], "control's tol2"),
    }


def _warn_if_changed(name: str, value: Any, defaults: dict[str, Any]) -> None:
    arguments = inspect.signature(garchFitControl).parameters
    known = {key: argument.default for key, argument in arguments.items()} | defaults
    usual = known.get(python_name(name))
    if not np.array_equal(value, usual):  # type: ignore[arg-type]
        effective = GarchFitOptions.__annotations__
        warn(
            f"As in R, the control {name!r} has no effect on garchFit. Those that have one are "
            f"{', '.join(effective)}.{suggestion(name, effective) if usual is None else ''}",
            IgnoredArgumentWarning,
        )


@r_function
def garchFitControl(
    llh: OneOf[LikelihoodMethod] = _LIKELIHOODS,
    nlminb_eval_max: int = 2000,
    nlminb_iter_max: int = 1500,
    nlminb_abs_tol: float = 1e-20,
    nlminb_rel_tol: float = 1e-14,
    nlminb_x_tol: float = 1e-14,
    nlminb_step_min: float = 2.2e-14,
    nlminb_scale: float = 1,
    nlminb_fscale: bool = False,
    nlminb_xscale: bool = False,
    sqp_mit: int = 200,
    sqp_mfv: int = 500,
    sqp_met: int = 2,
    sqp_mec: int = 2,
    sqp_mer: int = 1,
    sqp_mes: int = 4,
    sqp_xmax: float = 1e3,
    sqp_tolx: float = 1e-16,
    sqp_tolc: float = 1e-6,
    sqp_tolg: float = 1e-6,
    sqp_told: float = 1e-6,
    sqp_tols: float = 1e-4,
    sqp_rpf: float = 1e-4,
    lbfgsb_REPORT: int = 10,
    lbfgsb_lmm: int = 20,
    lbfgsb_pgtol: float = 1e-14,
    lbfgsb_factr: float = 1,
    lbfgsb_fnscale: bool = False,
    lbfgsb_parscale: bool = False,
    nm_ndeps: float = 1e-14,
    nm_maxit: int = 10000,
    nm_abstol: float = 1e-14,
    nm_reltol: float = 1e-14,
    nm_alpha: float = 1.0,
    nm_beta: float = 0.5,
    nm_gamma: float = 2.0,
    nm_fnscale: bool = False,
    nm_parscale: bool = False,
) -> RList:
    """Make R's list of settings for the `control` of `garchFit`.

    As in R, only `llh` has an effect on a fit, and `garchFit` warns if another is changed. The
    rest are here so that R scripts run.

    Parameters
    ----------
    llh : {"filter", "internal", "testing"}
        Which of R's likelihoods to use. They differ in how the recursion starts.
    nlminb_eval_max, nlminb_iter_max : int
        Limits on the evaluations and iterations of nlminb. No effect.
    nlminb_abs_tol, nlminb_rel_tol, nlminb_x_tol, nlminb_step_min : float
        Its tolerances, and its least step. No effect.
    nlminb_scale, nlminb_fscale, nlminb_xscale : float or bool
        Its scaling. No effect.
    sqp_mit, sqp_mfv, sqp_met, sqp_mec, sqp_mer, sqp_mes : int
        Limits and options of a solver that fGarch no longer has. No effect.
    sqp_xmax, sqp_tolx, sqp_tolc, sqp_tolg, sqp_told, sqp_tols, sqp_rpf : float
        That solver's longest step, tolerances and penalty. No effect.
    lbfgsb_REPORT, lbfgsb_lmm : int
        How often lbfgsb reports, and how many steps it remembers. No effect.
    lbfgsb_pgtol, lbfgsb_factr, lbfgsb_fnscale, lbfgsb_parscale : float or bool
        Its tolerances and scaling. No effect.
    nm_ndeps, nm_maxit, nm_abstol, nm_reltol : float
        The step, limit and tolerances of the Nelder-Mead method. No effect.
    nm_alpha, nm_beta, nm_gamma, nm_fnscale, nm_parscale : float or bool
        Its factors of reflection, contraction and expansion, and its scaling. No effect.

    Returns
    -------
    mapping
        The settings, under R's names.

    Examples
    --------
    {examples: import}
    >>> garchFitControl(llh="internal").llh
    'internal'
    """
    return RList({name.replace("_", "."): value for name, value in locals().items()})
