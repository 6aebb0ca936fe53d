"""`summary` of a fit: tests of its standardised residuals."""

import numpy as np
import pandas as pd

from pyrugarch._inference.arch_lm import arch_lm_statistic
from pyrugarch._inference.chi_square import p_value
from pyrugarch._inference.goodness_of_fit import shapiro_wilk
from pyrugarch._inference.normality import jarque_bera
from pyrugarch._inference.portmanteau import box_statistic
from pyrugarch._rlang.missing import NA
from pyrugarch._rlang.objects import RObject
from pyrugarch._rlang.printing import format_matrix, format_vector
from pyrugarch._support.typing import Floats

_BOX_LAGS = (10, 15, 20)
_ARCH_LAGS = 12
_SHAPIRO_LIMIT = 5000
_NEGLIGIBLE_P_VALUE = 2.6e-16


class summary_fGARCH(RObject, r_class="summary_fGARCH"):
    """Entries: `show` (the lines of the printed fit), `stat_tests` and `ics`."""

    show: list[str]
    stat_tests: pd.DataFrame
    ics: "pd.Series[float]"

    def _show(self) -> str:
        tests, criteria = self.stat_tests, self.ics
        lines = [*self.show, "", "Standardised Residuals Tests:"]
        lines += [format_matrix(tests.to_numpy(), tests.index, tests.columns), ""]
        lines += ["Information Criterion Statistics:"]
        return "\n".join([*lines, format_vector(criteria.to_numpy(), criteria.index), ""])


def residual_tests(z: Floats) -> pd.DataFrame:
    tests = {
        " Jarque-Bera Test   R    Chi^2 ": jarque_bera(z),
        " Shapiro-Wilk Test  R    W     ": _shapiro_wilk(z),
        **{
            f" Ljung-Box Test     {name:<4} Q({lag}) ": _ljung_box(values, lag)
            for name, values in (("R", z), ("R^2", z * z))
            for lag in _BOX_LAGS
        },
        " LM Arch Test       R    TR^2  ": _arch_test(z),
    }
    return pd.DataFrame(list(tests.values()), list(tests), ["Statistic", "p-Value"])


def _shapiro_wilk(z: Floats) -> tuple[float, float]:
    if len(z) >= _SHAPIRO_LIMIT:
        return NA, NA
    statistic, p = shapiro_wilk(z)
    return statistic, 0.0 if p < _NEGLIGIBLE_P_VALUE else p


def _ljung_box(x: Floats, lag: int) -> tuple[float, float]:
    return _chi_squared(box_statistic(x, lag, ljung=True), lag) if len(x) > lag else (NA, NA)


def _arch_test(z: Floats) -> tuple[float, float]:
    """Engle's test: how much of each square the squares before it explain."""
    if len(z) < _ARCH_LAGS + 2 or not np.isfinite(z).all():
        return NA, NA
    return _chi_squared(arch_lm_statistic(z, _ARCH_LAGS), _ARCH_LAGS)


def _chi_squared(statistic: float, degrees: int) -> tuple[float, float]:
    return statistic, p_value(statistic, degrees)
