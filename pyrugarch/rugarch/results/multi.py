"""The classes that hold a spec, fit, filter or forecast for each of many series."""

from typing import Any, ClassVar

import numpy as np
import pandas as pd

from pyrugarch._rlang.arguments import r_function
from pyrugarch._rlang.objects import RObject
from pyrugarch._rlang.xts import as_xts
from pyrugarch._support.typing import Floats
from pyrugarch.errors import KnownFaultWarning, warn
from pyrugarch.rugarch.results import multi_text
from pyrugarch.rugarch.results.filter import uGARCHfilter
from pyrugarch.rugarch.results.fit import uGARCHfit
from pyrugarch.rugarch.results.forecast import uGARCHforecast
from pyrugarch.rugarch.results.multi_text import Table
from pyrugarch.rugarch.results.slot_types import MultiDescription
from pyrugarch.rugarch.results.spec import uGARCHspec


class uGARCHmultispec(RObject, r_class="uGARCHmultispec"):
    """Its slots are `spec`, a list, and `type`."""

    spec: list[uGARCHspec]
    type: str

    @property
    def _names(self) -> list[str] | None:
        """Those of the series, if the specs were given in a dict."""
        return self._extras.get("names")

    def _show(self) -> str:
        return multi_text.specs(self._slots)


class MultiInSample(RObject):
    """`_members_slot` names the list of fits or filters. Tables have a column for each series."""

    _members_slot: ClassVar[str]

    @property
    def _members(self) -> list[Any]:
        return self[self._members_slot]

    def _side_by_side(self, columns: list["pd.Series[float]"]) -> Table:
        if len({len(column) for column in columns}) > 1:
            return columns
        names = self["desc"]["asset.names"]
        return as_xts(pd.DataFrame(np.column_stack(columns), columns[0].index, names))

    def sigma(self) -> Table:
        """The conditional standard deviation of each series.

        Returns
        -------
        DataFrame or list of Series
            The volatility, with a column for each series. It is a list if the samples differ in
            length.

        Examples
        --------
        {examples: multispec}
        >>> multifit(specs, returns).sigma().shape
        (1859, 2)
        """
        return self._side_by_side([each.sigma() for each in self._members])

    def fitted(self) -> Table:
        """The conditional mean of each series.

        Returns
        -------
        DataFrame or list of Series
            The conditional means, with a column for each series. They are a list if the samples
            differ in length.

        Examples
        --------
        {examples: multispec}
        >>> multifit(specs, returns).fitted().shape
        (1859, 2)
        """
        return self._side_by_side([each.fitted() for each in self._members])

    @r_function
    def residuals(self, standardize: bool = False) -> Table:
        """The returns of each series less their conditional mean.

        Parameters
        ----------
        {common: standardize}

        Returns
        -------
        DataFrame or list of Series
            The residuals, with a column for each series. They are a list if the samples differ in
            length.

        Examples
        --------
        {examples: multispec}
        >>> multifit(specs, returns).residuals(standardize=True).std().round(1).to_dict()
        {'DAX': 1.0, 'FTSE': 1.0}
        """
        return self._side_by_side([each.residuals(standardize) for each in self._members])

    def likelihood(self) -> Floats:
        """The log-likelihood of each series.

        Returns
        -------
        ndarray
            A log-likelihood for each series.

        Examples
        --------
        {examples: multispec}
        >>> multifit(specs, returns).likelihood().shape
        (2,)
        """
        return np.array([each.likelihood() for each in self._members])


class uGARCHmultifit(MultiInSample, r_class="uGARCHmultifit"):
    """Its slots are `fit`, a list, and `desc`."""

    fit: list[uGARCHfit]
    desc: MultiDescription

    _members_slot = "fit"

    @property
    def _names(self) -> list[str] | None:
        return self["desc"]["asset.names"]

    def _show(self) -> str:
        return multi_text.fits(self._slots, self.coef)

    def coef(self) -> Table:
        """The parameters of each fit.

        Returns
        -------
        DataFrame or list of Series
            The parameters, with a column for each series. They are a list if the models differ.

        Examples
        --------
        {examples: multispec}
        >>> multifit(specs, returns).coef().shape
        (4, 2)
        """
        estimates = [fit.coef() for fit in self._members]
        return self._side_by_side(estimates) if self["desc"]["type"] == "equal" else estimates


class uGARCHmultifilter(MultiInSample, r_class="uGARCHmultifilter"):
    """Its slots are `filter`, a list, and `desc`."""

    filter: list[uGARCHfilter]
    desc: MultiDescription

    _members_slot = "filter"

    def _show(self) -> str:
        return multi_text.filters(self._slots, self.coef())

    def coef(self) -> Table:
        """The parameters of each filter.

        Returns
        -------
        DataFrame or list of Series
            The fixed values, with a column for each series. They are a list if the models differ in
            their number of parameters.

        Examples
        --------
        {examples: multispec}
        >>> multifilter(multifit(specs, returns), returns).coef().shape
        (4, 2)
        """
        values = [each.coef() for each in self._members]
        table = self._side_by_side(values)
        if isinstance(table, pd.DataFrame) and len({tuple(each.index) for each in values}) > 1:
            warn(
                "As in R, the rows have the names of the first model's parameters, which are not "
                "those of the others. Use [coef(each) for each in result.filter].",
                KnownFaultWarning,
            )
        return table


class uGARCHmultiforecast(RObject, r_class="uGARCHmultiforecast"):
    """Its slots are `forecast`, a list, and `desc`."""

    forecast: list[uGARCHforecast]
    desc: MultiDescription

    def _show(self) -> str:
        return multi_text.forecasts(self._slots)

    def sigma(self) -> Floats:
        """The forecasts of each series' conditional standard deviation.

        Returns
        -------
        ndarray
            The forecast volatility, by period ahead, origin and series.

        Examples
        --------
        {examples: multispec}
        >>> multiforecast(multifit(specs, returns), n_ahead=5).sigma().shape
        (5, 1, 2)
        """
        return np.stack([each.sigma().to_numpy() for each in self["forecast"]], axis=-1)

    def fitted(self) -> Floats:
        """The forecasts of each series' returns.

        Returns
        -------
        ndarray
            The forecast returns, by period ahead, origin and series.

        Examples
        --------
        {examples: multispec}
        >>> multiforecast(multifit(specs, returns), n_ahead=5).fitted().shape
        (5, 1, 2)
        """
        return np.stack([each.fitted().to_numpy() for each in self["forecast"]], axis=-1)
