"""Intervals and p-values from estimates and their standard errors."""

import math
from statistics import NormalDist
from typing import Any

import numpy as np
import pandas as pd

from pyrugarch._rlang.arguments import as_count, as_number, choose
from pyrugarch._rlang.printing import format_numbers
from pyrugarch._support.advice.quoting import quoted
from pyrugarch._support.typing import Floats
from pyrugarch.errors import ArgumentError


def normal_p_values(t: Floats) -> Floats:
    """Two-sided. R takes the tail from 1, so it is 0 below about 1e-16."""
    tails = np.array([x if math.isnan(x) else math.erfc(abs(x) / math.sqrt(2)) / 2 for x in t])
    return 2 * (1 - (1 - tails))


def normal_intervals(
    estimates: "pd.Series[float]", errors: Floats, parm: Any, level: object
) -> pd.DataFrame:
    """R's `confint`. `parm` picks rows by name, or by number from 1."""
    tail = (1 - as_number(level, "level")) / 2
    if not 0 < tail < 0.5:
        raise ArgumentError(f"level must lie between 0 and 1, not {quoted(level)}.")
    reach = np.outer(errors, [NormalDist().inv_cdf(tail), -NormalDist().inv_cdf(tail)])
    percents = format_numbers([100 * tail, 100 * (1 - tail)], 3, fixed=True)
    limits = estimates.to_numpy()[:, np.newaxis] + reach
    table = pd.DataFrame(limits, estimates.index, [f"{text.strip()} %" for text in percents])
    if parm is None:
        return table
    names = list(estimates.index)
    return table.loc[[_name(each, names) for each in np.asarray(parm, dtype=object).ravel()]]


def _name(parm: object, names: list[str]) -> str:
    if isinstance(parm, str):
        return choose(parm, names, "parm")
    return names[as_count(parm, "parm", least=1, limit=len(names)) - 1]
