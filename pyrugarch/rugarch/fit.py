"""`ugarchfit` and its class."""

import time
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any, NamedTuple, Self

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from pyrugarch.advice.quoting import quoted
from pyrugarch.arrays import Floats
from pyrugarch.diagnostics.adequacy import NYBLOM_CRITICAL_VALUES, nyblom_statistics
from pyrugarch.errors import ArgumentError, ConvergenceError, DataWarning, PyrugarchWarning, warn
from pyrugarch.exactness import Estimator, HasExactErrors
from pyrugarch.inputs import require_length
from pyrugarch.inputs.series import require_variation
from pyrugarch.plots.panels import Target, Which
from pyrugarch.rlang.arguments import as_flag, as_number, r_function
from pyrugarch.rlang.lists import RList
from pyrugarch.rlang.missing import NA
from pyrugarch.rlang.wald import normal_intervals
from pyrugarch.rugarch import cautions, text
from pyrugarch.rugarch.controls import (
    FIT_DEFAULTS,
    NUMDERIV_DEFAULTS,
    Differences,
    FitControl,
    FitOptions,
    NumderivOptions,
    read_differences,
    read_fit_control,
)
from pyrugarch.rugarch.dataset import Dataset, in_sample_name, read_dataset
from pyrugarch.rugarch.estimation import Estimate, estimate
from pyrugarch.rugarch.exact import estimator_of, exact_results, settings_of
from pyrugarch.rugarch.filter import filter_of, uGARCHfilter
from pyrugarch.rugarch.fit_slots import Findings, converged_slots, examine, failed_slots
from pyrugarch.rugarch.in_sample import InSample
from pyrugarch.rugarch.redundancy import warn_of_redundant_regressors
from pyrugarch.rugarch.solving import Solver, read_solver
from pyrugarch.rugarch.spec import spec_of, specification_of, uGARCHspec

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_LEVELS = ["10%", "5%", "1%"]


@r_function
def ugarchfit(
    spec: uGARCHspec,
    data: ArrayLike,
    out_sample: int = 0,
    solver: str = "solnp",
    solver_control: Mapping[str, Any] | None = RList(),
    fit_control: FitOptions | Mapping[str, Any] | None = FIT_DEFAULTS,
    numderiv_control: NumderivOptions | Mapping[str, Any] | None = NUMDERIV_DEFAULTS,
    *,
    realizedVol: ArrayLike | None = None,
    DailyVar: "pd.Series[float] | pd.DataFrame | None" = None,
    keep_false_maximum: bool = False,
) -> "uGARCHfit | uGARCHfilter":
    """Estimate `spec` on the returns `data` by maximum likelihood, as rugarch's `ugarchfit`.

    out_sample: how many of the last observations to keep back for forecasts.
    solver: solnp, hybrid (which tries nlminb and gosolnp if solnp fails), nlminb, lbfgs, gosolnp
        or nloptr. `solver_control` takes R's controls for it, such as tol, trace or n_restarts.
        R lacks global (many starts, never below solnp; n_starts), genetic (rseed, population,
        generations, ...) and annealing (rseed, chains, temperature, cooling, ...).
    fit_control: stationarity (constrain the persistence), fixed_se (errors for fixed parameters
        too), scale (estimate on standardised data), rec_init (start the variance from "all" the
        residuals, from so many, or from a backcast of that weight) and trunclag (fiGARCH's lags).
    numderiv_control: the steps of the numerical scores and Hessian.
    realizedVol: realGARCH's measure, with a value for each observation.
    DailyVar: mcsGARCH's variance of each day.
    keep_false_maximum: R's solvers can stop below the likelihood of a constant variance, or never
        leave their start. The fit then goes on to the maximum and warns, unless this is True.

    As in R, a spec with every parameter fixed gives a filter, unless fixed_se is set.

    >>> from pyrugarch import data, ugarchspec
    >>> fit = ugarchfit(ugarchspec(mean_model=dict(armaOrder=(0, 0))), data("dem2gbp"))
    >>> fit.coef().round(3).to_dict()
    {'mu': -0.006, 'omega': 0.011, 'alpha1': 0.153, 'beta1': 0.806}
    """
    s = specification_of(spec, "ugarchfit")
    own = s.model.accepted(realizedVol=realizedVol, DailyVar=DailyVar)
    dataset = read_dataset(s, s.model.read_data(data), out_sample, own)
    return _fit(dataset, solver, solver_control, fit_control, numderiv_control, keep_false_maximum)


@r_function
def _fit(
    dataset: Dataset,
    solver: object = "solnp",
    solver_control: object = None,
    fit_control: object = None,
    numderiv_control: object = None,
    keep_false_maximum: object = False,
) -> "uGARCHfit | uGARCHfilter":
    s = dataset.specification
    method = read_solver(solver, solver_control)
    control = read_fit_control(fit_control, s, dataset.length, keep_false_maximum)
    steps = read_differences(numderiv_control, s)
    if not (s.free or control.fixed_se):
        warn(
            "Every parameter is fixed, so the result is a filter, as in R. For a fit with standard "
            "errors, use fit_control=dict(fixed_se=1).",
            PyrugarchWarning,
        )
        settled = replace(dataset, specification=s.without_implied())
        return filter_of(settled, control.opening, control.truncation)

    outcome = attempt(dataset, method, control, steps)
    if outcome.findings is None:
        cautions.warn_of_failure(outcome.found, method)
    return fit_of(dataset, outcome, control, steps)


class Attempt(NamedTuple):
    """A fit without its slots, and so cheap to make and to send. A failure has no `findings`."""

    found: Estimate
    findings: Findings | None
    seconds: float


def attempt(
    dataset: Dataset, method: Solver, control: FitControl, steps: Differences | None
) -> Attempt:
    began = time.perf_counter()
    _check_length(dataset)
    warn_of_redundant_regressors(dataset)
    found = estimate(dataset, method, control)
    seconds, findings = time.perf_counter() - began, None
    if found.has_converged:
        cautions.warn_of_lost_scale(dataset.specification, found)
        cautions.warn_of_mistaken_betas(dataset.specification, found)
        findings = examine(dataset, found, control, steps)
    return Attempt(replace(found, likelihood=None), findings, seconds)


def fit_of(
    dataset: Dataset, outcome: Attempt, control: FitControl, steps: Differences
) -> "uGARCHfit":
    kind, (found, findings, seconds) = dataset.specification.model.own_class(uGARCHfit), outcome
    # R's slots hold the bounds that were in force, and do not tell the user's from the defaults.
    bounds = {name: list(pair) for name, pair in dataset.specification.bounds.items()}
    kept_bounds = {"bounds": bounds} if bounds else {}
    if findings is None:
        return kind(failed_slots(dataset, found), kept_bounds)._knowing(_dataset=dataset)
    slots, calibration = converged_slots(dataset, found, findings, control, steps, seconds)
    extras = settings_of(replace(control, scale=found.unit != 1)) | kept_bounds
    return kind(slots, extras)._knowing(_dataset=dataset, _calibration=calibration)


def _check_length(dataset: Dataset) -> None:
    s, name = dataset.specification, in_sample_name(dataset.held_out)
    count = len(s.layout.included)
    require_length(dataset.length, count + s.lags + 1, f"a fit of {count} parameters", name)
    if dataset.held_out:
        require_variation(dataset.returns, name)
    if dataset.length < s.model.reliable_length:
        warn(
            f"{name} has {dataset.length} observations; GARCH estimates from fewer than "
            f"{s.model.reliable_length} are unreliable. Use a longer sample.",
            DataWarning,
        )


class uGARCHfit(InSample, HasExactErrors, r_class="uGARCHfit"):
    """An estimated model. Its slots are `fit` and `model`."""

    @property
    def _results(self) -> RList:
        if self.convergence():
            raise ConvergenceError(
                f"The fit did not converge, so it has no estimates to use. {cautions.REMEDIES}"
            )
        return self["fit"]

    def _show(self) -> str:
        return text.fit(self)

    def _printed_errors(self) -> tuple[bool, ...]:
        return () if self.convergence() else (False, True)

    def _estimator(self) -> Estimator:
        return estimator_of(self)

    def _usual_covariance(self, robust: bool) -> Floats:
        return self._results["robust.cvar" if robust else "cvar"]

    def _exact_slots(self) -> Mapping[str, Any]:
        return {"fit": exact_results(self._results, self._exact)}

    @r_function
    def plot(self, which: Which = "ask", *, ax: Target = None) -> "Figure":
        """Draw R's plots by number, or all, on `ax` or a new figure, and return the figure.

        1: the series within two sigmas. 2: within its 1% and 99% quantiles. 3: sigma and |returns|.
        4-6: the ACF of the returns, their squares and their sizes. 7: squares against returns.
        8, 9: the density and QQ plot of the standardised residuals. 10, 11: their ACF, and that of
        their squares. 12: the news impact curve, which iGARCH and fiGARCH lack.
        """
        from pyrugarch.plots.rugarch import plot_fit

        return plot_fit(self, which, ax)

    def convergence(self) -> int:
        """0 if the solver converged, and 1 if not."""
        return self["fit"]["convergence"]

    def coef(self) -> "pd.Series[float]":
        """The parameters, estimated and fixed."""
        return self._results["coef"]

    @r_function
    def vcov(self, robust: bool = False, *, exact: bool = False) -> Floats:
        """The covariance of the estimates: the inverse Hessian, or White's sandwich.

        With `exact`, the derivatives are accurate in any unit, where R's may be far off.
        """
        return np.array(self._covariance(robust, exact))

    @r_function
    def confint(
        self,
        parm: str | int | Sequence[str] | Sequence[int] | None = None,
        level: float = 0.95,
        robust: bool = False,
        *,
        exact: bool = False,
    ) -> pd.DataFrame:
        """Normal intervals for the estimates `parm`: names, or numbers that count from 1."""
        results, is_robust = self._results, as_flag(robust, "robust")
        if as_flag(exact, "exact"):
            self._exact.warn()
            results = exact_results(results, self._exact)
        else:
            self._check_errors(is_robust)
        table = results["robust.matcoef" if is_robust else "matcoef"]
        table = table.loc[self._dataset.specification.free or slice(None)]
        return normal_intervals(table[" Estimate"], table[" Std. Error"].to_numpy(), parm, level)

    @r_function
    def getspec(self) -> uGARCHspec:
        """The spec of the fit. As in R, it has no variance targeting and shows no bounds.

        The bounds of the fit's own spec stay in force all the same.
        """
        return self._spec_with(targeting=False, target=NA)

    def _spec_with(self, **changes: Any) -> uGARCHspec:
        spec = spec_of(replace(self._dataset.specification, bounds={}, **changes))
        bounds = self._extras.get("bounds")
        return type(spec)({"model": spec["model"]}, {"bounds": bounds}) if bounds else spec

    def nyblom(self) -> RList:
        """Nyblom's test that the parameters are stable over time, with its critical values."""
        scores = self._results["scores"]
        count = scores.shape[1]
        found = nyblom_statistics(scores.to_numpy(), self._results["hessian"])
        individual, joint = found or (np.full(count, NA), NA)
        critical = [pd.Series(row, _LEVELS) for row in NYBLOM_CRITICAL_VALUES[:count]]
        return RList(
            IndividualStat=pd.DataFrame({"": individual}, scores.columns),
            JointStat=joint,
            IndividualCritical=critical[0],
            JointCritical=critical[-1] if len(critical) == count else "too many parameters",
        )

    @r_function
    def reduce(
        self, pvalue: float = 0.1, use_robust: bool = True, **arguments: Any
    ) -> "Self | uGARCHfit | uGARCHfilter":
        """Refit with the parameters whose p-value is above `pvalue` fixed at zero.

        `arguments` are the solver and the controls of `ugarchfit`. As in R, parameters that were
        fixed before are set free.
        """
        table = self._results["robust.matcoef" if as_flag(use_robust, "use_robust") else "matcoef"]
        if not 0 <= as_number(pvalue, "pvalue") <= 1:
            raise ArgumentError(f"pvalue must be from 0 to 1, not {quoted(pvalue)}.")
        is_weak = table["Pr(>|t|)"] > pvalue
        if not is_weak.any():
            return self
        spec = self.getspec().setfixed(dict.fromkeys(table.index[is_weak], 0.0))
        spec = spec.setstart(table.loc[~is_weak, " Estimate"])
        return _fit(replace(self._dataset, specification=spec._specification), **arguments)
