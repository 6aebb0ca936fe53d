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
    labels = pd.Index(names)
    return pd.DataFrame(np.linalg.inv(matrix) if exists else NA, labels, labels.copy())


class Estimates(HasExactErrors):
    """A fit with the slots `call`, `coef`, `vcov`, `residuals` and `fitted.values`."""

    n_used: int
    series: str
    frequency: float
    call: str
    convergence: int

    @slot_and_method
    def coef(self) -> "pd.Series[float]":
        """The parameters of the fit.

        Returns
        -------
        Series
            The estimates, by name.

        Examples
        --------
        {examples: garch}
        >>> fit.coef().round(3).to_dict()
        {'a0': 0.011, 'a1': 0.154, 'b1': 0.805}
        """
        return self["coef"]

    @slot_and_method
    @r_function
    def vcov(self, *, robust: bool = False, exact: bool = False) -> pd.DataFrame:
        """The covariance matrix of the estimates.

        Parameters
        ----------
        {common: robust, exact}

        Returns
        -------
        DataFrame
            By default R's: from the outer product of the scores for `garch`, and from the Hessian
            for `arma`. With `exact` it is the inverse of an accurate Hessian, and with `robust` the
            sandwich from that.

        Examples
        --------
        {examples: garch}
        >>> fit.vcov(exact=True).shape
        (3, 3)
        """
        return self._covariance(robust, exact)

    @slot_and_method
    def residuals(self) -> "pd.Series[float]":
        """The residuals of the model.

        Returns
        -------
        Series
            For `garch`, the series divided by its conditional standard deviation; for `arma`, the
            series less its fitted values. The first are NaN, one for each lag.

        Examples
        --------
        {examples: garch}
        >>> fit.residuals().head(3).round(2).tolist()
        [nan, 0.06, 0.14]
        """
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
        {examples: garch}
        >>> fit.confint("a1", exact=True).round(2).to_numpy().tolist()
        [[0.1, 0.21]]
        """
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
        """The table of estimates.

        Returns
        -------
        DataFrame
            The estimates, with their standard errors, t values and p-values.

        Examples
        --------
        {examples: arma}
        >>> fit.summary().coef().shape
        (2, 4)
        """
        return self["coef"]

    @slot_and_method
    def residuals(self) -> "pd.Series[float]":
        """The residuals that the summary describes.

        Returns
        -------
        Series
            The fit's residuals, without the missing ones.

        Examples
        --------
        {examples: arma}
        >>> len(fit.summary().residuals())
        1973
        """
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
