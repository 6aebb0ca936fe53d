"""`ugarchsim`, `ugarchpath` and their classes."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, ClassVar

import pandas as pd
from numpy.typing import ArrayLike

from pyrugarch.errors import ArgumentError
from pyrugarch.plots.panels import Target, Which
from pyrugarch.rlang.arguments import choose, r_function
from pyrugarch.rlang.leniency import choose_or
from pyrugarch.rlang.lists import Lazy, RList
from pyrugarch.rlang.missing import NA
from pyrugarch.rugarch import text
from pyrugarch.rugarch.ahead import Ahead
from pyrugarch.rugarch.calibration import DEFAULT_TRUNCATION, Calibration
from pyrugarch.rugarch.controls import read_truncation
from pyrugarch.rugarch.fit import uGARCHfit
from pyrugarch.rugarch.model_slot import model_slot, parameter_table
from pyrugarch.rugarch.outlook import step_labels
from pyrugarch.rugarch.paths import Request, simulate
from pyrugarch.rugarch.shocks import NO_CUSTOM_DIST
from pyrugarch.rugarch.spec import specification_of, uGARCHspec

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_START_METHODS = ("unconditional", "sample")
_MATRICES = {"sigma": "sigmaSim", "series": "seriesSim", "residuals": "residSim"}


@r_function
def ugarchsim(
    fit: uGARCHfit,
    n_sim: int = 1000,
    n_start: int = 0,
    m_sim: int = 1,
    startMethod: str | Sequence[str] = _START_METHODS,
    presigma: ArrayLike | None = NA,
    prereturns: ArrayLike | None = NA,
    preresiduals: ArrayLike | None = NA,
    rseed: ArrayLike | None = NA,
    custom_dist: Mapping[str, Any] | None = NO_CUSTOM_DIST,
    mexsimdata: Sequence[ArrayLike] | None = None,
    vexsimdata: Sequence[ArrayLike] | None = None,
    *,
    preq: ArrayLike | None = None,
    prerealized: ArrayLike | None = None,
    DailyVar: "pd.Series[float] | pd.DataFrame | None" = None,
) -> "uGARCHsim":
    """Simulate `m_sim` paths of `n_sim` steps from a fit, as rugarch's `ugarchsim`.

    n_start: steps that are simulated first and dropped.
    startMethod: start from the "unconditional" moments, or from the end of the "sample" (which is
        mcsGARCH's default).
    presigma, prereturns, preresiduals: a value for each lag, oldest first, in place of those.
    rseed: one seed of R's stream for all paths, or one for each.
    custom_dist: dict(name="sample", distfit=z), with a column of shocks for each path; or as
        `name` a function that returns `n` shocks from `(n, distfit)`.
    mexsimdata, vexsimdata: a matrix of future regressors for each path.
    preq, prerealized: the past of csGARCH's and mcsGARCH's `q`, and of realGARCH's measure.
    DailyVar: mcsGARCH's variance of each day to come.

    >>> from pyrugarch import data, ugarchfit, ugarchspec
    >>> fit = ugarchfit(ugarchspec(), data("dem2gbp"))
    >>> ugarchsim(fit, n_sim=250, m_sim=4, startMethod="sample", rseed=1).fitted().shape
    (250, 4)
    """
    if not isinstance(fit, uGARCHfit):
        raise ArgumentError(
            f"ugarchsim() takes a fit, and got {type(fit).__name__}. For a spec, use ugarchpath."
        )
    from_sample = (
        choose_or(startMethod, _START_METHODS, "startMethod", otherwise="sample") == "sample"
    )
    if not isinstance(startMethod, str) and len(startMethod) > 1:
        from_sample |= fit._calibration.specification.model.simulates_from_sample
    own = {"preq": preq, "prerealized": prerealized, "DailyVar": DailyVar}
    past = presigma, prereturns, preresiduals
    request = Request(n_sim, n_start, m_sim, *past, rseed, custom_dist, mexsimdata, vexsimdata, own)
    series, seed = simulate(fit._calibration, fit._history, from_sample, request)
    data = fit["model"]["modeldata"] | {"sigma": fit["fit"]["sigma"]}
    model = fit["model"] | {"modeldata": data}
    kind = fit._calibration.specification.model.own_class(uGARCHsim)
    return kind({"simulation": RList(series), "model": model, "seed": seed})


@r_function
def ugarchpath(
    spec: uGARCHspec,
    n_sim: int = 1000,
    n_start: int = 0,
    m_sim: int = 1,
    presigma: ArrayLike | None = NA,
    prereturns: ArrayLike | None = NA,
    preresiduals: ArrayLike | None = NA,
    rseed: ArrayLike | None = NA,
    custom_dist: Mapping[str, Any] | None = NO_CUSTOM_DIST,
    mexsimdata: Sequence[ArrayLike] | None = None,
    vexsimdata: Sequence[ArrayLike] | None = None,
    trunclag: int = DEFAULT_TRUNCATION,
    *,
    preq: ArrayLike | None = None,
    prerealized: ArrayLike | None = None,
) -> "uGARCHpath":
    """Simulate paths from a spec with fixed parameters, as rugarch's `ugarchpath`.

    They start from the unconditional moments. `trunclag` is the number of fiGARCH's lags, and the
    other arguments are those of `ugarchsim`.

    >>> from pyrugarch import ugarchspec
    >>> pars = dict(omega=0.01, alpha1=0.1, beta1=0.8)
    >>> spec = ugarchspec(mean_model=dict(armaOrder=(0, 0), include_mean=False), fixed_pars=pars)
    >>> ugarchpath(spec, n_sim=3, rseed=123).path.seriesSim.ravel().round(4).tolist()
    [-0.1681, -0.067, 0.4362]
    """
    s = specification_of(spec, "ugarchpath").without_implied()
    calibration = Calibration(s, s.complete_parameters("ugarchpath"), read_truncation(trunclag))
    s.model.warn_of_path(calibration)
    own = {"preq": preq, "prerealized": prerealized}
    past = presigma, prereturns, preresiduals
    request = Request(n_sim, n_start, m_sim, *past, rseed, custom_dist, mexsimdata, vexsimdata, own)
    series, seed = simulate(calibration, None, False, request)
    model = model_slot(s)
    if s.model.implied(s.layout):
        model |= {"ipars": Lazy(lambda: parameter_table(s, calibration.derived.parameters.values))}
    return s.model.own_class(uGARCHpath)({"path": RList(series), "model": model, "seed": seed})


class Simulated(Ahead):
    """`_results_slot` names the slot that holds the matrices."""

    _results_slot: ClassVar[str]

    def sigma(self) -> pd.DataFrame:
        """The conditional standard deviation, with a column for each path."""
        return self.as_data_frame("sigma")

    def fitted(self) -> pd.DataFrame:
        """The returns, with a column for each path."""
        return self.as_data_frame("series")

    @r_function
    def as_data_frame(self, which: str = "sigma") -> pd.DataFrame:
        """The paths of "sigma", of the "series" or of the "residuals"."""
        values = self[self._results_slot][_MATRICES[choose(which, _MATRICES, "which")]]
        return pd.DataFrame(values, step_labels(len(values)), copy=True)


class uGARCHsim(Simulated, r_class="uGARCHsim"):
    """Paths from a fit. Its slots are `simulation`, `model` and `seed`."""

    _results_slot = "simulation"

    def _show(self) -> str:
        return text.simulation(self)

    @r_function
    def plot(self, which: Which = "ask", m_sim: int = 1, *, ax: Target = None) -> "Figure":
        """Draw R's plots by number, or all, on `ax` or a new figure, and return the figure.

        1, 2: sigma and the returns of the path `m_sim`, counted from 1, after the end of the
        sample. 3, 4: their densities, beside those of the sample.
        """
        from pyrugarch.plots.rugarch import plot_sim

        return plot_sim(self, which, m_sim, ax)


class uGARCHpath(Simulated, r_class="uGARCHpath"):
    """Paths from a spec. Its slots are `path`, `model` and `seed`."""

    _results_slot = "path"

    def _show(self) -> str:
        return text.path(self)

    @r_function
    def plot(self, which: Which = "ask", m_sim: int = 1, *, ax: Target = None) -> "Figure":
        """Draw R's plots by number, or all, on `ax` or a new figure, and return the figure.

        1, 2: sigma and the returns of the path `m_sim`, counted from 1. 3, 4: their densities.
        """
        from pyrugarch.plots.rugarch import plot_path

        return plot_path(self, which, m_sim, ax)
