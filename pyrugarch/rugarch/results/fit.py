"""The result of `ugarchfit`."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any, Self, cast

import numpy as np
import pandas as pd

from pyrugarch._inference.exact_errors import Estimator, HasExactErrors
from pyrugarch._inference.specification_tests import NYBLOM_CRITICAL_VALUES, nyblom_statistics
from pyrugarch._inference.wald import normal_intervals
from pyrugarch._plotting.panels import Target, Which
from pyrugarch._rlang.arguments import as_flag, as_number, match_keywords, r_function
from pyrugarch._rlang.lists import RList
from pyrugarch._rlang.missing import NA
from pyrugarch._support.advice.quoting import quoted
from pyrugarch._support.typing import Floats
from pyrugarch._univariate.data import Dataset
from pyrugarch._univariate.estimation import fit_warnings
from pyrugarch._univariate.estimation.controls import (
    DerivativeSteps,
    FitControl,
    read_fit_control,
    read_numderiv_control,
)
from pyrugarch._univariate.estimation.method import FitMethod
from pyrugarch._univariate.estimation.raw_fit import RawFit, raw_fit
from pyrugarch._univariate.estimation.solvers import read_solver
from pyrugarch.errors import ArgumentError, ConvergenceError, PyrugarchWarning, warn
from pyrugarch.rugarch.results import text
from pyrugarch.rugarch.results.exact_errors import estimator_of, exact_results, settings_of
from pyrugarch.rugarch.results.filter import filter_of, uGARCHfilter
from pyrugarch.rugarch.results.fit_slots import converged_slots, failed_slots
from pyrugarch.rugarch.results.in_sample import InSample
from pyrugarch.rugarch.results.slot_types import FitSlots, FittedModelSlots, NyblomTest
from pyrugarch.rugarch.results.spec import spec_of, uGARCHspec

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_LEVELS = ["10%", "5%", "1%"]
_REFIT_ARGUMENTS = (
    "solver",
    "solver_control",
    "fit_control",
    "numderiv_control",
    "keep_false_maximum",
)


def fit_dataset(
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
    steps = read_numderiv_control(numderiv_control, s)
    if not (s.free or control.fixed_se):
        warn(
            "Every parameter is fixed, so the result is a filter, as in R. For a fit with standard "
            "errors, use fit_control=dict(fixed_se=1).",
            PyrugarchWarning,
        )
        settled = replace(dataset, specification=s.without_implied())
        return filter_of(settled, control.recursion_start, control.truncation)

    outcome = raw_fit(dataset, method, control, steps)
    if outcome.post_estimation is None:
        fit_warnings.warn_of_failure(outcome.found, method)
    return fit_of(dataset, outcome, control, steps)


def fit_of(
    dataset: Dataset, outcome: RawFit, control: FitControl, steps: DerivativeSteps
) -> "uGARCHfit":
    kind, (found, post_estimation, seconds) = (
        dataset.specification.model.result_class(uGARCHfit),
        outcome,
    )
    # R's slots hold the bounds that were in force, and do not tell the user's from the defaults.
    bounds = {name: list(pair) for name, pair in dataset.specification.bounds.items()}
    kept_bounds = {"bounds": bounds} if bounds else {}
    if post_estimation is None:
        return kind(failed_slots(dataset, found), kept_bounds)._with_cached(_dataset=dataset)
    slots, fixed_model = converged_slots(dataset, found, post_estimation, control, steps, seconds)
    extras = settings_of(replace(control, scale=found.unit != 1)) | kept_bounds
    return kind(slots, extras)._with_cached(_dataset=dataset, _fixed_model=fixed_model)


def fit_by(method: FitMethod, dataset: Dataset, outcome: RawFit) -> "uGARCHfit":
    return fit_of(dataset, outcome, method.control_for(dataset), method.steps)


class uGARCHfit(InSample, HasExactErrors, r_class="uGARCHfit"):
    """An estimated model. Its slots are `fit` and `model`."""

    fit: FitSlots
    model: FittedModelSlots

    @property
    def _results(self) -> RList:
        if self.convergence():
            raise ConvergenceError(
                f"The fit did not converge, so it has no estimates to use. {fit_warnings.REMEDIES}"
            )
        return self["fit"]

    def _show(self) -> str:
        return text.fit(self._dataset.specification, self["fit"], self, self.nyblom)

    def _printed_errors(self) -> tuple[bool, ...]:
        return () if self.convergence() else (False, True)

    def _estimator(self) -> Estimator:
        return estimator_of(self._dataset, self._fixed_model, self._results, self._extras)

    def _r_covariance(self, robust: bool) -> Floats:
        return self._results["robust.cvar" if robust else "cvar"]

    def _exact_slots(self) -> Mapping[str, Any]:
        return {"fit": exact_results(self._results, self._exact)}

    @r_function
    def plot(self, which: Which = "ask", *, ax: Target = None) -> "Figure":
        """Draw the fitted volatility, and checks of the model.

        Parameters
        ----------
        {sample_plot: which}
        {common: ax}

        Returns
        -------
        {common: Figure}

        Examples
        --------
        {examples: fit}
        >>> figure = fit.plot(which=3)
        """
        from pyrugarch.rugarch.plots.in_sample import plot_fit

        return plot_fit(self, self._slots, which, ax)

    def convergence(self) -> int:
        """Whether the solver found estimates.

        Returns
        -------
        int
            0 if the solver converged, and 1 if it did not.

        Examples
        --------
        {examples: fit}
        >>> fit.convergence()
        0
        """
        return self["fit"]["convergence"]

    def coef(self) -> "pd.Series[float]":
        """The parameters of the fit.

        Returns
        -------
        Series
            The estimates, and any fixed values, by name.

        Examples
        --------
        {examples: fit}
        >>> fit.coef().round(3).to_dict()
        {'mu': -0.006, 'omega': 0.011, 'alpha1': 0.153, 'beta1': 0.806}
        """
        return self._results["coef"]

    @r_function
    def vcov(self, robust: bool = False, *, exact: bool = False) -> Floats:
        """The covariance matrix of the estimates.

        Parameters
        ----------
        {common: robust, exact}

        Returns
        -------
        ndarray
            The inverse of the Hessian, or the sandwich. The roots of its diagonal are the standard
            errors.

        References
        ----------
        {references: White1982}

        Examples
        --------
        {examples: fit}
        >>> (fit.vcov().diagonal() ** 0.5).round(3).tolist()
        [0.008, 0.003, 0.027, 0.034]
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
        """Confidence intervals for the estimates, from the normal distribution.

        Parameters
        ----------
        {common: parm, level, robust, exact}

        Returns
        -------
        DataFrame
            The lower and upper limit, in a row for each estimated parameter.

        Examples
        --------
        {examples: fit}
        >>> fit.confint("alpha1").round(2).to_numpy().tolist()
        [[0.1, 0.21]]
        """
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
        """The model of the fit, without its data or estimates.

        Returns
        -------
        uGARCHspec
            The spec. As in R, it has no variance targeting and shows no bounds, though the fit's
            bounds stay in force.

        Examples
        --------
        {examples: fit}
        >>> fit.getspec().model.modeldesc.vmodel
        'sGARCH'
        """
        return self._spec_with(targeting=False, target=NA)

    def _spec_with(self, **changes: Any) -> uGARCHspec:
        spec = spec_of(replace(self._dataset.specification, bounds={}, **changes))
        bounds = self._extras.get("bounds")
        return type(spec)({"model": spec["model"]}, {"bounds": bounds}) if bounds else spec

    def nyblom(self) -> NyblomTest:
        """Test that the parameters stay the same throughout the sample.

        Returns
        -------
        mapping
            `IndividualStat` for each parameter and `JointStat` for all, with the critical values
            `IndividualCritical` and `JointCritical` at 10%, 5% and 1%. A statistic above its
            critical value rejects stability.

        References
        ----------
        {references: Nyblom1989}

        Examples
        --------
        {examples: fit}
        >>> test = fit.nyblom()
        >>> round(test.JointStat, 1), test.JointCritical["5%"].item()
        (0.7, 1.24)
        """
        scores = self._results["scores"]
        count = scores.shape[1]
        found = nyblom_statistics(scores.to_numpy(), self._results["hessian"])
        individual, joint = found or (np.full(count, NA), NA)
        critical = [pd.Series(row, _LEVELS) for row in NYBLOM_CRITICAL_VALUES[:count]]
        return cast(
            NyblomTest,
            RList(
                IndividualStat=pd.DataFrame({"": individual}, scores.columns),
                JointStat=joint,
                IndividualCritical=critical[0],
                JointCritical=critical[-1] if len(critical) == count else "too many parameters",
            ),
        )

    @r_function
    def reduce(self, pvalue: float = 0.1, use_robust: bool = True, **arguments: Any) -> Self:
        """Fit the model again, with its insignificant parameters fixed at zero.

        Parameters
        ----------
        pvalue : float
            A parameter is dropped if its p-value is above this.
        use_robust : bool
            Whether the p-values come from the robust standard errors.
        **arguments : dict
            The `solver`, `solver_control`, `fit_control`, `numderiv_control` and
            `keep_false_maximum` of the new fit, as in `ugarchfit`.

        Returns
        -------
        uGARCHfit
            The new fit, or the same one if nothing is dropped. As in R, parameters that were fixed
            before are set free.

        Examples
        --------
        {examples: fit}
        >>> fit.reduce(pvalue=0.2).coef()["mu"].item()
        0.0
        """
        table = self._results["robust.matcoef" if as_flag(use_robust, "use_robust") else "matcoef"]
        if not 0 <= as_number(pvalue, "pvalue") <= 1:
            raise ArgumentError(f"pvalue must be from 0 to 1, not {quoted(pvalue)}.")
        is_weak = table["Pr(>|t|)"] > pvalue
        if not is_weak.any():
            return self
        names = list(_REFIT_ARGUMENTS)
        controls = match_keywords(arguments, names, names, "reduce", keeps_unknown=False)
        spec = self.getspec().setfixed(dict.fromkeys(table.index[is_weak], 0.0))
        spec = spec.setstart(table.loc[~is_weak, " Estimate"])
        return cast(
            Self, fit_dataset(replace(self._dataset, specification=spec._specification), **controls)
        )
