"""A vector autoregression as the mean of a DCC model."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from pyrugarch._engine.multivariate.autoregression import select_lag_order
from pyrugarch._parallel import Cluster
from pyrugarch._rlang.arguments import as_count
from pyrugarch._support.inputs import Observations, read_table, require_length
from pyrugarch._support.inputs.panel import Panel
from pyrugarch._support.typing import Floats
from pyrugarch._univariate.data import require_alignment
from pyrugarch.errors import ArgumentError, DataError
from pyrugarch.rmgarch.varx.filter import varxfilter
from pyrugarch.rmgarch.varx.fit import varxfit


class FittedVarMean(NamedTuple):
    """The coefficients, and the fitted values of every row of the data."""

    lag: int
    coefficients: pd.DataFrame
    fitted: Floats


@dataclass(frozen=True)
class VarMean:
    """`dccspec`'s options for the VAR, checked."""

    lag: int
    lag_max: int | None
    criterion: str
    robust: bool
    robust_control: Mapping[str, Any]
    regressors: pd.DataFrame | None

    @property
    def regressor_count(self) -> int:
        return 0 if self.regressors is None else self.regressors.shape[1]

    @property
    def regressor_names(self) -> list[Any]:
        return [] if self.regressors is None else list(self.regressors.columns)

    def fitted_to(self, panel: Panel, length: int, cluster: Cluster) -> FittedVarMean:
        """Estimated on the first `length` rows."""
        sample = panel.rows(slice(length))
        exogenous = self._exogenous(panel)
        known = None if exogenous is None else exogenous.iloc[:length]
        lag = self._best_lag(sample, known) if self.lag_max else self.lag
        options = {**self.robust_control, "robust": self.robust, "cluster": cluster}
        return self.filtered(panel, lag, varxfit(sample.frame(), lag, True, known, **options).Bcoef)

    def from_varxfit(self, fit: Any, panel: Panel, length: int) -> FittedVarMean:
        lag, coefficients = read_var_fit(fit)
        if (rows := len(fit["xresiduals"])) != length:
            raise DataError(
                f"VAR_fit has {rows} residuals, and the sample has {length} rows. Fit it to those "
                'rows, with postpad="constant".'
            )
        part = self.filtered(panel, lag, coefficients)
        # Without rows held out, R keeps the fit's own padding.
        if length < len(panel):
            return part
        fitted = fit["xfitted"]
        if isinstance(fitted, pd.DataFrame) and set(fitted) == set(part.coefficients.index):
            fitted = fitted[part.coefficients.index]
        return part._replace(fitted=np.asarray(fitted))

    def filtered(self, panel: Panel, lag: int, coefficients: Any) -> FittedVarMean:
        found = varxfilter(panel.frame(), lag, coefficients, self._exogenous(panel), "constant")
        return FittedVarMean(lag, found.Bcoef, found.xfitted.to_numpy())

    def _exogenous(self, panel: Panel) -> pd.DataFrame | None:
        if self.regressors is None:
            return None
        # As in R, later rows may follow.
        rows = self.regressors.iloc[: len(panel)]
        times, what = Observations(panel.values, panel.index), "external_regressors"
        require_alignment(read_table(rows, what), times, 0, what)
        return rows.set_axis(panel.index)

    def _best_lag(self, sample: Panel, exogenous: pd.DataFrame | None) -> int:
        most, size = self.lag_max or self.lag, len(sample.names)
        w = np.column_stack([np.ones(len(sample)), *([] if exogenous is None else [exogenous])])
        least = most + (most + 1) * size + w.shape[1]
        require_length(len(sample), least, f"a VAR with lag_max={most}")
        return select_lag_order(sample.values, most, w, self.criterion)


def read_var_fit(fit: Any) -> tuple[int, pd.DataFrame]:
    """Its lag and coefficients."""
    if not (isinstance(fit, Mapping) and all(k in fit for k in ("Bcoef", "lag", "xfitted"))):
        raise ArgumentError(f"VAR_fit must be the result of varxfit(), not {type(fit).__name__}.")
    return as_count(fit["lag"], "The lag of VAR_fit", least=1), fit["Bcoef"]
