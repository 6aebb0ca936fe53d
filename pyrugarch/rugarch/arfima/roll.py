"""`arfimaroll` and its class."""

from collections.abc import Mapping
from typing import Any

from numpy.typing import ArrayLike

from pyrugarch._parallel import Cluster
from pyrugarch._rlang.arguments import r_function
from pyrugarch._rlang.lists import RList
from pyrugarch._rlang.model_arguments import read_level
from pyrugarch._support.choices import OneOf, RefitWindow, SolverName
from pyrugarch._univariate.windows import KINDS
from pyrugarch.rugarch.arfima.fit import read_arfima_control
from pyrugarch.rugarch.arfima.spec import ARFIMAspec, require
from pyrugarch.rugarch.results import roll_text, text
from pyrugarch.rugarch.results.roll import uGARCHroll
from pyrugarch.rugarch.roll import ugarchroll


@r_function
def arfimaroll(
    spec: ARFIMAspec,
    data: ArrayLike,
    n_ahead: int = 1,
    forecast_length: int | None = 500,
    n_start: int | None = None,
    refit_every: int = 25,
    refit_window: OneOf[RefitWindow] = KINDS,
    window_size: int | None = None,
    solver: SolverName = "hybrid",
    fit_control: Mapping[str, Any] | None = RList(),
    solver_control: Mapping[str, Any] | None = RList(),
    calculate_VaR: bool = True,
    VaR_alpha: ArrayLike | None = (0.01, 0.05),
    cluster: Cluster = None,
    keep_coef: bool = True,
    *,
    keep_false_maximum: bool = False,
) -> "ARFIMAroll":
    """Forecast each of the last values from those before it, refitting an ARFIMA model on the way.

    Parameters
    ----------
    spec : ARFIMAspec
        The model, from `arfimaspec`.
    {rugarch: data}
    {roll: n_ahead, forecast_length, n_start, refit_every, refit_window, window_size}
    {rugarch: solver}
    {arfima: fit_control}
    {rugarch: solver_control}
    {roll: calculate_VaR, VaR_alpha}
    {common: cluster}
    {roll: keep_coef}
    {common: keep_false_maximum}

    Returns
    -------
    ARFIMAroll
        The forecasts, with the methods of the result of `ugarchroll`.

    Examples
    --------
    {examples: import}
    >>> spec = arfimaspec(dict(armaOrder=(1, 0)))
    >>> roll = arfimaroll(spec, abs(data("dem2gbp")), forecast_length=100, refit_every=50)
    >>> roll.model.n_refits
    2
    """
    roll = ugarchroll(
        require(spec, "arfimaroll", ARFIMAspec),
        data,
        n_ahead=n_ahead,
        forecast_length=forecast_length,
        n_start=n_start,
        refit_every=refit_every,
        refit_window=refit_window,
        window_size=window_size,
        solver=solver,
        fit_control=read_arfima_control(fit_control),
        solver_control=solver_control,
        calculate_VaR=calculate_VaR,
        VaR_alpha=VaR_alpha,
        cluster=cluster,
        keep_coef=keep_coef,
        keep_false_maximum=keep_false_maximum,
    )
    # Here R keeps forecast_length as given, even where n_start overrules it.
    model = roll["model"] | {"forecast.length": forecast_length}
    return ARFIMAroll({"model": model, "forecast": roll["forecast"]})


class ARFIMAroll(uGARCHroll, r_class="ARFIMAroll"):
    """One-step forecasts from a mean that is refitted as time goes on: see `uGARCHroll`."""

    def _show(self) -> str:
        if self._failed:
            return roll_text.FAILED.replace("contains", "containts")
        *densities, _elapsed = roll_text.densities(self)
        lines = [*text.banner("              ARFIMA Roll             "), *roll_text.counts(self)]
        lines += [f"Distribution\t: {self._specification.distribution} "]
        return "\n".join([*lines, *densities, ""])

    def _report(self, kind: str, level: object, confidence: object) -> str:
        if kind == "VaR":
            name, risk = f"ARFIMA-{self._specification.distribution}", self._risk_at(level)
            return roll_text.backtest(name, *risk, read_level(confidence, "conf_level"))
        lines = [
            *("", "ARFIMA Roll Mean Forecast Performance Measures", "-" * 45),
            f"No.Refits\t: {self['model']['n.refits']}",
            f"No.Forecasts: {len(self['forecast']['density'])}",
        ]
        return "\n".join([*lines, "", roll_text.measures(self), "", ""])
