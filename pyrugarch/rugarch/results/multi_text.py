"""rugarch's printed text for many series, less the final newline."""

from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np
import pandas as pd

from pyrugarch._rlang.lists import RList
from pyrugarch._rlang.printing import format_matrix, format_vector, r_round
from pyrugarch._rlang.slot_types import Rarely
from pyrugarch._univariate.specification import Specification
from pyrugarch.rugarch.results.text import banner, logical_text

# Series of unequal lengths come as a list.
Table: TypeAlias = pd.DataFrame | Rarely

RULE = "-" * 26


def specs(slots: RList) -> str:
    lines = [
        *banner("     GARCH Multi-Spec        "),
        f"Multiple Specifications\t: {len(slots['spec'])}",
        f"Multi-Spec Type\t\t\t: {slots['type']}",
    ]
    return "\n".join(lines)


def fits(slots: RList, coef: Callable[[], Table]) -> str:
    members, is_equal = slots["fit"], slots["desc"]["type"] == "equal"
    lines = [*banner("     GARCH Multi-Fit        "), f"No. Assets :{len(members)}"]
    lines += _common_spec(members[0]._dataset.specification) if is_equal else []
    if failed := [str(number) for number, fit in enumerate(members, 1) if fit.convergence()]:
        # R has these two the wrong way round.
        lines += [f"No. of non converged fits:  {' '.join(failed)} ", ""]
        return "\n".join([*lines, f"Non converged fits:  {len(failed)} "])
    lines += ["GARCH Model Fit", RULE, "Optimal Parameters:"]
    estimates = coef()
    if isinstance(estimates, list):
        return "\n".join([*lines, parameters(estimates, None)])
    estimates.loc["Log-Lik"] = np.array([fit.likelihood() for fit in members])
    return "\n".join([*lines, parameters(estimates, slots["desc"]["asset.names"]), ""])


def _common_spec(s: Specification) -> list[str]:
    variance, mean = s.layout.size("vxreg"), s.layout.size("mxreg")
    return [
        *("GARCH Multi-Spec Type : Equal", "GARCH Model Spec", RULE, f"Model : {s.model.name}"),
        *([f"fGARCH SubModel : {s.model.submodel}", ""] if s.model.submodel else []),
        f"Exogenous Regressors in variance equation: {f' {variance} ' if variance else 'none'}",
        *("", "Mean Equation :", f"Include Mean :  {int(s.include_mean)}"),
        f"AR(FI)MA Model : ({s.arma_order[0]},{1 if s.arfima else 'd'},{s.arma_order[1]})",
        f"GARCH-in-Mean :  {logical_text(s.in_mean_power)}",
        f"Exogenous Regressors in mean equation: {f' {mean}' if mean else 'none'}",
        *(f"Conditional Distribution:  {s.distribution} ", ""),
    ]


def filters(slots: RList, values: Table) -> str:
    lines = [*banner("     GARCH Multi-Filter        "), f"No. Assets :{len(slots['filter'])}"]
    lines += ["GARCH Model Filter", RULE]
    if slots["desc"]["type"] == "equal":
        return "\n".join([*lines, "Parameters:", parameters(values, slots["desc"]["asset.names"])])
    if isinstance(values, pd.DataFrame):
        table = format_matrix(values.to_numpy(), values.index, None, 5)
        return "\n".join([*lines, "Optimal Parameters:", table])
    return "\n".join([*lines, "Optimal Parameters:", parameters(values, None)])


def forecasts(slots: RList) -> str:
    first = slots["forecast"][0]["forecast"]
    lines = [
        *banner("       GARCH Multi-Forecast      "),
        f"No. Assets :{len(slots['forecast'])}",
        f"n.ahead    :{first['n.ahead']}",
        f"n.roll     :{first['n.roll']}",
    ]
    return "\n".join(lines)


def parameters(values: Table, names: Any) -> str:
    """A matrix to five places, or a list to five digits."""
    if isinstance(values, pd.DataFrame):
        return format_matrix(np.asarray(r_round(values.to_numpy(), 5)), values.index, names)
    return "\n".join(
        f"[[{number}]]\n{format_vector(each.to_numpy(), each.index, 5)}\n"
        for number, each in enumerate(values, 1)
    )
