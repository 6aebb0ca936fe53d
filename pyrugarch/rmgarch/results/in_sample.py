"""What a DCC fit and a DCC filter have in common: their slots, and their methods."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache, cached_property, partial
from typing import TYPE_CHECKING, Any, ClassVar, Literal, cast, get_args, overload

import numpy as np
import pandas as pd

from pyrugarch._engine.multivariate.correlation import DCCDynamics, Targets
from pyrugarch._engine.multivariate.correlation_likelihood import CorrelationLikelihood
from pyrugarch._engine.multivariate.correlation_paths import StandardisedResiduals, path_of_q
from pyrugarch._engine.multivariate.matrices import correlation_of, covariance_of, whitened
from pyrugarch._multivariate.dcc import news_impact
from pyrugarch._multivariate.matrix_series import (
    OUTPUTS,
    Matrices,
    Output,
    as_output,
    matrix_kind,
    time_first,
    time_last,
)
from pyrugarch._multivariate.moments import ConditionalMoments
from pyrugarch._plotting.panels import Target, Which
from pyrugarch._rlang.arguments import as_flag, choose, r_function
from pyrugarch._rlang.lenient_arguments import choose_or, lower_cased
from pyrugarch._rlang.lists import Lazy, RList
from pyrugarch._rlang.missing import NA
from pyrugarch._rlang.slot_types import Rarely
from pyrugarch._rlang.xts import as_xts
from pyrugarch._support.choices import CoefType, CorrelationType, OneOf, SurfacePlot, SurfaceType
from pyrugarch._support.inputs.panel import Panel, panel_of
from pyrugarch._support.typing import Floats
from pyrugarch._univariate.estimation.covariance import coefficient_table
from pyrugarch.rmgarch.model.data import DCCData
from pyrugarch.rmgarch.model.margins import fixed_at_estimates, slot_columns, standardised_residuals
from pyrugarch.rmgarch.model.var_mean import FittedVarMean
from pyrugarch.rmgarch.results.model_slot import (
    model_slot_with_data,
    parameter_matrix,
    parameter_table,
)
from pyrugarch.rmgarch.results.slot_types import NewsImpactSurface
from pyrugarch.rmgarch.results.spec import HasDCCSpecification
from pyrugarch.rugarch.results.in_sample import InSample

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_PLOT_TYPES = get_args(SurfacePlot)


@dataclass(frozen=True)
class DCCSlotBuilder:
    """Builds the slots of a fit or filter whose joint parameters are `point`.

    `margins` give the residuals and sigmas that a result reports.
    """

    data: DCCData
    margins: Sequence[InSample]
    point: Floats
    is_estimated: bool

    def likelihood(self, filters: Sequence[InSample], known: int) -> CorrelationLikelihood:
        """The targets come from the first `known` shocks. R puts ones before the sample."""
        specification, z = self.data.specification, standardised_residuals(filters)
        sample = StandardisedResiduals(z, specification.recursion.targets(z[:known]), presample=1.0)
        return CorrelationLikelihood(specification.recursion, specification.elliptical, sample)

    def series_slots(
        self, likelihood: CorrelationLikelihood, filters: Sequence[InSample]
    ) -> dict[str, Any]:
        terms = likelihood.terms(self.point[np.newaxis])[0]
        terms -= np.log(slot_columns(filters, "sigma")).sum(axis=1)
        sigma = slot_columns(self.margins, "sigma")
        residuals = slot_columns(self.margins, "residuals")
        Q = cache(partial(path_of_q, likelihood.recursion.at(self.point), likelihood.sample))
        R = cache(lambda: correlation_of(Q()))
        H = cache(lambda: covariance_of(R(), sigma))
        return {
            "R": Lazy(lambda: list(R())),
            "H": Lazy(lambda: time_last(H())),
            "Q": Lazy(lambda: list(Q())),
            "stdresid": Lazy(lambda: whitened(H(), residuals)),
            "llh": float(terms.sum()),
            "log.likelihoods": terms,
            "convergence": 0,
        }

    def coefficient_slots(self, errors: Floats | None = None) -> dict[str, Any]:
        """A fit lists what it estimated, and a filter every parameter."""
        specification, names, values = self.data.specification, [], []
        for series, margin in zip(self.data.panel.names, self.margins, strict=True):
            s, levels = margin._dataset.specification, margin._fixed_model.parameters.values
            own = s.free if self.is_estimated else s.layout.included
            names += [f"[{series}].{name}" for name in own]
            values += [levels[s.layout.row_of[name]] for name in own]
        joint = specification.free if self.is_estimated else list(specification.ranges)
        values += list(self.point[specification.free_places] if self.is_estimated else self.point)
        labels, keys = names + [f"[Joint]{name}" for name in joint], map(str, range(len(values)))
        estimates = dict(zip(keys, values, strict=True))
        known = {} if errors is None else dict(zip(estimates, errors, strict=True))
        return {
            "coef": pd.Series(values, labels, dtype=float),
            "matcoef": coefficient_table(estimates, known).set_axis(labels),
            "garchnames": names,
            "dccnames": joint,
        }

    def model_slot(self) -> RList:
        data, panel = self.data, self.data.panel
        residuals = slot_columns(self.margins, "residuals")
        own_means = np.column_stack([each._dataset.returns for each in self.margins]) - residuals
        table = Lazy(lambda: parameter_table(data.specification, self.point))
        matrix = partial(parameter_matrix, data.specification, self.margins, self.point)
        return model_slot_with_data(data) | {
            "mu": panel.frame(data.mean.fitted if data.mean else own_means),
            "residuals": panel.frame(residuals),
            "sigma": panel.frame(slot_columns(self.margins, "sigma")),
            "mpars": Lazy(lambda: matrix("Level")),
            "midx": Lazy(lambda: matrix("Include")),
            "eidx": Lazy(lambda: matrix("Estimate" if self.is_estimated else "Include")),
            "pars": table,
            "ipars": table,
        }

    def extras(self) -> dict[str, Any]:
        specification = self.data.specification
        specs = [
            fixed_at_estimates(*pair)
            for pair in zip(specification.margins, self.margins, strict=True)
        ]
        # Pickles hold these keys.
        return {"design": specification.saved(), "point": self.point, "margins": specs}

    def target_slots(self, targets: Targets) -> dict[str, Any]:
        names, realized = self.data.panel.names, self.data.realized
        Qbar, Nbar = (pd.DataFrame(matrix, names, names) for matrix in targets)
        measure = None if realized is None else self.data.panel.frame(realized)
        return {"Qbar": Qbar, "Nbar": Nbar, "realizedVol": measure}


class DCCResult(HasDCCSpecification):
    """A result with one value of the joint parameters, and the data in its `model` slot."""

    @cached_property
    def _panel(self) -> Panel:
        return panel_of(self["model"]["modeldata"]["data"])

    @property
    def _length(self) -> int:
        return self["model"]["modeldata"]["T"]

    @property
    def _shape(self) -> float:
        return self._extras["point"][-1] if self._specification.elliptical.has_shape else NA

    def rshape(self) -> "pd.Series[float] | Rarely":
        """The shape of the joint distribution.

        Returns
        -------
        Series or float
            The degrees of freedom of "mvt", labelled `mshape`. For the other distributions it is
            NaN.

        Examples
        --------
        {examples: dccfit}
        >>> fit.rshape()
        nan
        """
        return (
            pd.Series({"mshape": self._shape}) if self._specification.elliptical.has_shape else NA
        )

    def rskew(self) -> float:
        """The skew of the joint distribution.

        Returns
        -------
        float
            NaN, since all three distributions are symmetric.

        Examples
        --------
        {examples: dccfit}
        >>> fit.rskew()
        nan
        """
        return NA

    def _sample_moments(self, H: Floats) -> ConditionalMoments:
        """For the last times of the sample, as many as `H` has."""
        count, panel = H.shape[-1], self._panel
        times = slice(self._length - count, self._length)
        return ConditionalMoments(
            times=panel.index[times],
            names=panel.names,
            mean=self["model"]["mu"].to_numpy()[times],
            covariance=time_first(H),
            distribution=self._specification.distribution,
            shape=np.full(count, self._shape),
        )


class DCCInSample(DCCResult):
    """`_results_slot` names the slot that holds the series."""

    _results_slot: ClassVar[str]

    @property
    def _results(self) -> Mapping[str, Any]:
        return self[self._results_slot]

    @cached_property
    def _data(self) -> DCCData:
        model, realized, mean = self["model"], self._results["realizedVol"], None
        if self._specification.var:
            mean = FittedVarMean(
                int(model["modelinc"]["var"]), model["varcoef"], model["mu"].to_numpy()
            )
        measure = None if realized is None else realized.to_numpy()
        return DCCData(self._specification, self._panel, self._length, measure, mean)

    @cached_property
    def _dynamics(self) -> DCCDynamics:
        return self._specification.recursion.at(self._extras["point"])

    @property
    def _targets(self) -> Targets:
        return Targets(*(self._results[name].to_numpy() for name in Targets._fields))

    def _moments(self) -> ConditionalMoments:
        return self._sample_moments(self._results["H"])

    @r_function
    def coef(self, type: CoefType = "all") -> "pd.Series[float]":
        """The parameters of the model.

        Parameters
        ----------
        type : {"all", "garch", "dcc"}
            All of them, those of each series' own model, or the joint ones.

        Returns
        -------
        Series
            "all" the parameters, by name; or those of each series' own model ("garch"); or the
            joint ones ("dcc").

        Examples
        --------
        {examples: dccfit}
        >>> fit.coef("dcc").round(2).to_dict()
        {'dcca1': 0.02, 'dccb1': 0.98}
        """
        kind = choose_or(type, get_args(CoefType), "type", otherwise="garch")
        every = self._results["coef"]
        count = len(self._results["garchnames"])
        if kind == "dcc":
            return every.iloc[count:].set_axis(self._results["dccnames"])
        return every if kind == "all" else every.iloc[:count]

    def likelihood(self) -> float:
        """The log-likelihood of all the series together.

        Returns
        -------
        float
            The joint log-likelihood. Higher is better.

        Examples
        --------
        {examples: dccfit}
        >>> round(fit.likelihood(), -1)
        -4260.0
        """
        return self._results["llh"]

    def fitted(self) -> pd.DataFrame:
        """The conditional mean of each series.

        Returns
        -------
        DataFrame
            The conditional means, with a column for each series.

        Examples
        --------
        {examples: dccfit}
        >>> fit.fitted().shape
        (1859, 2)
        """
        return as_xts(self["model"]["mu"].iloc[: self._length])

    def residuals(self) -> pd.DataFrame:
        """The returns of each series less their conditional mean.

        Returns
        -------
        DataFrame
            The residuals, with a column for each series.

        Examples
        --------
        {examples: dccfit}
        >>> fit.residuals().shape
        (1859, 2)
        """
        return as_xts(self["model"]["residuals"])

    def sigma(self) -> pd.DataFrame:
        """The conditional standard deviation of each series.

        Returns
        -------
        DataFrame
            The volatility, with a column for each series.

        Examples
        --------
        {examples: dccfit}
        >>> fit.sigma().iloc[-1].round(1).to_dict()
        {'DAX': 1.5, 'FTSE': 1.2}
        """
        return as_xts(self["model"]["sigma"])

    @overload
    def rcov(self, output: Literal["array"] = ...) -> Floats: ...
    @overload
    def rcov(self, output: Literal["matrix"]) -> pd.DataFrame: ...
    @overload
    def rcov(self, output: Output = ...) -> Any: ...
    @r_function
    def rcov(self, output: Output = OUTPUTS) -> Matrices:
        """The conditional covariance matrix at each time.

        Parameters
        ----------
        {dcc: output}

        Returns
        -------
        ndarray or DataFrame
            The covariances at each time of the sample.

        Examples
        --------
        {examples: dccfit}
        >>> fit.rcov().shape
        (2, 2, 1859)
        """
        return self._as_output(self._results["H"], output, diagonal=True)

    @overload
    def rcor(self, type: CorrelationType = "R", output: Literal["array"] = ...) -> Floats: ...
    @overload
    def rcor(self, type: CorrelationType = "R", *, output: Literal["matrix"]) -> pd.DataFrame: ...
    @overload
    def rcor(self, type: CorrelationType = "R", output: Output = ...) -> Any: ...
    @r_function
    def rcor(self, type: CorrelationType = "R", output: Output = OUTPUTS) -> Matrices:
        """The conditional correlation matrix at each time.

        Parameters
        ----------
        {dcc: type, output}

        Returns
        -------
        ndarray or DataFrame
            The correlations at each time of the sample.

        Examples
        --------
        {examples: dccfit}
        >>> fit.rcor(output="matrix").columns.tolist()
        ['FTSE:DAX']
        """
        array = time_last(np.array(self._results[matrix_kind(type)]))
        return self._as_output(array, output, diagonal=False)

    def _as_output(self, array: Floats, output: Output, *, diagonal: bool) -> Matrices:
        times = self._panel.index[: self._length]
        return as_output(array, output, self._panel.names, times, diagonal=diagonal)

    @r_function
    def nisurface(
        self,
        type: SurfaceType = "cov",
        pair: Sequence[int] = (1, 2),
        plot: bool = True,
        plot_type: OneOf[SurfacePlot] = _PLOT_TYPES,
        *,
        ax: Target = None,
    ) -> NewsImpactSurface:
        """The news impact surface: how two series move together after each pair of shocks.

        Parameters
        ----------
        {nisurface: type, pair, plot, plot_type}
        {common: ax}

        Returns
        -------
        mapping
            The shocks `axis`, and the matrix `nisurface` of the next covariance or correlation. It
            has a row for each shock to the first series, and a column for each to the second.

        References
        ----------
        {references: Cappiello2006}

        Examples
        --------
        {examples: dccfit}
        >>> list(fit.nisurface(type="cor", plot=False))
        ['nisurface', 'axis']
        """
        kind = choose(type, get_args(SurfaceType), "type")
        places = news_impact.read_pair(pair, self._specification.size)
        style = choose_or(lower_cased(plot_type), _PLOT_TYPES, "plot_type", otherwise="contour")
        axis = news_impact.shock_axis(self._results["stdresid"])
        heights = news_impact.correlation_surface(self._dynamics, self._targets, places, axis)
        if kind == "cov":
            heights *= np.sqrt(np.prod([self._extras["margins"][i].uncvariance() for i in places]))
        if as_flag(plot, "plot"):
            from pyrugarch.rmgarch.plots import plot_surface

            plot_surface(axis, heights, kind, style, [self._panel.names[i] for i in places], ax)
        return cast(NewsImpactSurface, RList(nisurface=heights, axis=axis))

    @r_function
    def plot(
        self, which: Which = "ask", series: Sequence[int] = (1, 2), *, ax: Target = None
    ) -> "Figure":
        """Draw the fitted means, volatilities and correlations.

        Parameters
        ----------
        {dcc_plot: which}
        {dcc: series}
        {common: ax}

        Returns
        -------
        {common: Figure}

        Examples
        --------
        {examples: dccfit}
        >>> figure = fit.plot(which=4)
        """
        from pyrugarch.rmgarch.plots import plot_sample

        return plot_sample(self._panel, self._moments(), which, series, ax)
