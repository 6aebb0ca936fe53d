"""What the fits of `garch` and `arma` share: accessors, covariances and printed tables."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from pyrugarch._inference.exact_errors import HasExactErrors
from pyrugarch._inference.wald import normal_intervals, normal_p_values
from pyrugarch._rlang.arguments import r_function
from pyrugarch._rlang.missing import NA
from pyrugarch._rlang.objects import RObject, slot_and_method
from pyrugarch._rlang.printing import format_coefmat, format_numbers, format_vector
from pyrugarch._rlang.xts import as_xts
from pyrugarch._support.typing import Floats
from pyrugarch.errors import StandardErrorWarning, warn

DIGITS = 4
RANK_TOLERANCE = 1e-7

_COLUMNS = [" Estimate", " Std. Error", " t value", "Pr(>|t|)"]
_QUARTILES = {"Min": 0, "1Q": 0.25, "Median": 0.5, "3Q": 0.75, "Max": 1}


def has_full_rank(matrix: Floats, tolerance: float, what: str, option: str) -> bool:
    """The verdict of R's `qr`, with a warning if it is no."""
    if np.isfinite(matrix).all():
        unexplained = np.abs(np.linalg.qr(matrix, mode="raw")[0].diagonal())
        if (unexplained > tolerance * np.hypot.reduce(matrix)).all():
            return True
    warn(
        f"The {what} is singular to a tolerance of {tolerance:g}, so, as in R, there are no "
        f"standard errors. Small units can cause this: try the data in percent, or a smaller "
        f"{option}. If not, the data do not identify the model: try a lower order.",
        StandardErrorWarning,
    )
    return False


def inverse_table(matrix: Floats, names: list[str], exists: bool) -> pd.DataFrame:
    """The labelled inverse, or a table of NA."""
    return pd.DataFrame(np.linalg.inv(matrix) if exists else NA, names, names)


class Estimates(HasExactErrors):
    """A fit with the slots `call`, `coef`, `vcov`, `residuals` and `fitted.values`."""

    n_used: int
    series: str
    frequency: float
    call: str
    convergence: int

    @slot_and_method
    def coef(self) -> "pd.Series[float]":
        """The estimates, by name."""
        return self["coef"]

    @slot_and_method
    @r_function
    def vcov(self, *, robust: bool = False, exact: bool = False) -> pd.DataFrame:
        """The covariance matrix of the estimates.

        R lacks `exact`, the inverse of an accurate Hessian, and `robust`, White's sandwich from it.
        """
        return self._covariance(robust, exact)

    @slot_and_method
    def residuals(self) -> "pd.Series[float]":
        """The residuals. The first are missing, one for each lag."""
        return as_xts(self["residuals"])

    @r_function
    def confint(
        self,
        parm: str | int | Sequence[str | int] | None = None,
        level: float = 0.95,
        *,
        robust: bool = False,
        exact: bool = False,
    ) -> pd.DataFrame:
        """Normal intervals for the coefficients `parm`, given by name or by number from 1."""
        return normal_intervals(self["coef"], self._errors(robust, exact), parm, level)

    def _r_covariance(self, robust: bool) -> pd.DataFrame | None:
        return None if robust else self["vcov"]

    def _exact_slots(self) -> Mapping[str, Any]:
        return {"vcov": self._exact.covariance(robust=False)}

    def _summary_slots(self) -> dict[str, Any]:
        coef, errors = self["coef"], self._errors(robust=False, exact=False)
        with np.errstate(divide="ignore", invalid="ignore"):
            t = coef.to_numpy() / errors
        p = normal_p_values(t)
        return {
            "residuals": self["residuals"].dropna(),
            "coef": pd.DataFrame(np.column_stack([coef, errors, t, p]), coef.index, _COLUMNS),
            "call": self["call"],
        }

    def _show(self) -> str:
        coef = self["coef"]
        table = format_vector(format_numbers(coef, DIGITS), coef.index, print_gap=2)
        return f"{_call_lines(self)}\n\nCoefficient(s):\n{table}\n"


class Summary(RObject):
    """R's summary of a fit."""

    call: str

    @slot_and_method
    def coef(self) -> pd.DataFrame:
        """The estimates, their standard errors, t values and p-values."""
        return self["coef"]

    @slot_and_method
    def residuals(self) -> "pd.Series[float]":
        """The residuals that are not missing."""
        return self["residuals"]

    def _summary_head(self, model: str) -> str:
        """The printed text as far as the end of the table of coefficients."""
        quartiles = np.quantile(self["residuals"], list(_QUARTILES.values()))
        table = self["coef"]
        sections = [
            _call_lines(self),
            f"Model:\n{model}",
            f"Residuals:\n{format_vector(quartiles, _QUARTILES, DIGITS)}",
            f"Coefficient(s):\n{format_coefmat(table, table.index, _COLUMNS, DIGITS)}",
        ]
        return "\n\n".join(sections)


def _call_lines(result: RObject) -> str:
    # R runs the lines of a long call together.
    return "\nCall:\n" + result["call"].replace("\n", "")
