"""The regressions of a VAR: their terms, fitted values and residuals."""

from dataclasses import dataclass
from typing import get_args

import numpy as np
import pandas as pd

from pyrugarch._engine.multivariate.autoregression import design_matrix
from pyrugarch._rlang.arguments import choose, is_absent
from pyrugarch._support.choices import Padding
from pyrugarch._support.inputs import Observations, read_table, require_length
from pyrugarch._support.inputs.panel import Panel
from pyrugarch._support.typing import Floats
from pyrugarch._univariate.data import require_alignment
from pyrugarch.errors import IgnoredArgumentWarning, warn
from pyrugarch.rmgarch.varx.arguments import read_lags, read_series_panel

PADDINGS = get_args(Padding)


@dataclass(frozen=True)
class VarSystem:
    """The regression of each series on `lags` of all, any constant, and `exogenous`."""

    panel: Panel
    lags: int
    has_constant: bool
    exogenous: Panel

    @property
    def design(self) -> Floats:
        w = with_constant(self.exogenous.values, self.has_constant)
        return design_matrix(self.panel.values, self.lags, w)

    @property
    def terms(self) -> list[str]:
        lagged = [f"{name}.l{k + 1}" for k in range(self.lags) for name in self.panel.names]
        return lagged + ["const"] * self.has_constant + self.exogenous.names

    def series(self, coefficients: Floats, postpad: object) -> dict[str, pd.DataFrame]:
        fitted, padding = self.design @ coefficients.T, read_padding(postpad)
        panel = self.panel.rows(slice(self.lags if padding == "none" else 0, None))
        fitted = np.pad(fitted, ((len(panel) - len(fitted), 0), (0, 0)))
        if padding == "constant" and self.has_constant:
            fitted[: self.lags] = coefficients[:, self.lags * len(panel.names)]
        return {"xfitted": panel.frame(fitted), "xresiduals": panel.frame(panel.values - fitted)}


def read_system(panel: Panel, p: object, has_constant: bool, exogen: object) -> VarSystem:
    lags, exogenous = read_lags(p), Panel(np.empty((len(panel), 0)), panel.index, [])
    require_length(len(panel), lags + 1, f"a VAR of {lags} lags", "X")
    if not is_absent(exogen):
        times = Observations(panel.values, panel.index)
        require_alignment(read_table(exogen, "exogen"), times, 0, "exogen")
        exogenous = read_series_panel(exogen, "exogen", "exo", least=1)
    return VarSystem(panel, lags, has_constant, exogenous)


def read_padding(postpad: object) -> str:
    padding = choose(
        postpad.lower() if isinstance(postpad, str) else postpad, (*PADDINGS, "na"), "postpad"
    )
    if padding.lower() != "na":
        return padding
    warn(
        'As in R, postpad="NA" pads nothing. For rows of NaN, use .reindex(X.index) on the result.',
        IgnoredArgumentWarning,
    )
    return "none"


def with_constant(exogenous: Floats, has_constant: bool) -> Floats:
    return np.hstack([np.ones((len(exogenous), int(has_constant))), exogenous])
