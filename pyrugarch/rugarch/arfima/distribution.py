"""`arfimadistribution` and its class."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any, cast

from numpy.typing import ArrayLike

from pyrugarch._parallel import Cluster
from pyrugarch._rlang.arguments import r_function
from pyrugarch._rlang.lists import RList
from pyrugarch._rlang.missing import NA
from pyrugarch._support.choices import SolverName
from pyrugarch.errors import KnownFaultWarning, warn
from pyrugarch.rugarch.arfima.fit import ARFIMAfit, read_arfima_control
from pyrugarch.rugarch.arfima.forecast import NO_CUSTOM_SHOCKS, arfimapath, arfimasim
from pyrugarch.rugarch.arfima.spec import ARFIMAspec, require
from pyrugarch.rugarch.parameter_distribution import distribution_of, read_details
from pyrugarch.rugarch.results import text
from pyrugarch.rugarch.results.parameter_distribution import uGARCHdistribution
from pyrugarch.rugarch.results.simulation import Simulated


@r_function
def arfimadistribution(
    fitORspec: ARFIMAfit | ARFIMAspec,
    n_sim: int = 2000,
    n_start: int = 1,
    m_sim: int = 100,
    recursive: bool = False,
    recursive_length: int = 6000,
    recursive_window: int = 1000,
    prereturns: ArrayLike | None = NA,
    preresiduals: ArrayLike | None = NA,
    rseed: ArrayLike | None = NA,
    custom_dist: Mapping[str, Any] | None = NO_CUSTOM_SHOCKS,
    mexsimdata: Sequence[ArrayLike] | None = None,
    fit_control: Mapping[str, Any] | None = RList(),
    solver: SolverName = "solnp",
    solver_control: Mapping[str, Any] | None = RList(),
    cluster: Cluster = None,
    *,
    keep_false_maximum: bool = False,
) -> "ARFIMAdistribution":
    """Find the sampling distribution of ARFIMA estimates, by fitting many simulated series.

    Parameters
    ----------
    fitORspec : ARFIMAfit or ARFIMAspec
        The true model: a fit, or a spec with every parameter fixed.
    {simulation: n_sim, n_start, m_sim, recursive, recursive_length, recursive_window}
    {simulation: prereturns, preresiduals, rseed}
    {arfima: custom_dist}
    {simulation: mexsimdata}
    {arfima: fit_control}
    {rugarch: solver, solver_control}
    {common: cluster, keep_false_maximum}

    Returns
    -------
    ARFIMAdistribution
        The refits. `as_data_frame` gives their estimates.

    Examples
    --------
    {examples: arfima}
    >>> study = arfimadistribution(spec, m_sim=5, rseed=1)
    >>> as_data_frame(study)["ar1"].mean().round(1).item()
    0.5
    """
    require(fitORspec, "arfimadistribution", ARFIMAfit, ARFIMAspec)
    draw: Callable[..., Simulated] = arfimasim if isinstance(fitORspec, ARFIMAfit) else arfimapath
    past = {"prereturns": prereturns, "preresiduals": preresiduals}
    simulator = partial(draw, rseed=rseed, custom_dist=custom_dist, mexsimdata=mexsimdata, **past)
    details = read_details(n_sim, n_start, m_sim, recursive, recursive_length, recursive_window)
    controls = solver, solver_control, read_arfima_control(fit_control), keep_false_maximum
    names = _names_in_r(fitORspec) if isinstance(fitORspec, ARFIMAspec) else None
    result = distribution_of(fitORspec, simulator, details, controls, cluster, names)
    return cast(ARFIMAdistribution, result)


def _names_in_r(spec: ARFIMAspec) -> list[str]:
    """R lists a fixed sigma last, and labels the estimates by that list."""
    names = spec._specification.layout.included
    if names[-1] != "sigma":
        warn(
            "As in R, sigma and the distribution's parameters get one another's labels and true "
            f"values: the columns of estimates really hold {', '.join(names)}. Rename them and "
            "pass over their rmse, or give a fit in place of the spec.",
            KnownFaultWarning,
        )
    return sorted(names, key=lambda name: name == "sigma")


class ARFIMAdistribution(uGARCHdistribution, r_class="ARFIMAdistribution"):
    """Estimates from simulated series. Its slots are `dist`, `truecoef` and `model`."""

    def _show(self) -> str:
        banner = text.banner("    ARFIMA Parameter Distribution    ")
        return "\n".join([*banner, *self._summary_lines()])
