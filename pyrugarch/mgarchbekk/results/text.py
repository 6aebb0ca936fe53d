"""mgarchBEKK's printed text, and ours for what R lacks."""

from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from pyrugarch._rlang.objects import RObject
from pyrugarch._rlang.printing import format_matrix, format_number
from pyrugarch._support.typing import Floats

NAMES_FOLLOW = "Class attributes are accessible through following names:\n"
CLOSING = (
    "* Estimation process completed.\n* Starting diagnostics...\n* Calculating estimated:\n"
    "*\t1. residuals,\n*\t2. correlations,\n*\t3. standard deviations,\n*\t4. eigenvalues.\n"
    f"* Entering Loop...Diagnostics ended...\n{NAMES_FOLLOW}"
    "eps series.length estimation.time total.time order estimation aic asy.se.coef est.params cor "
    "sd H.estimated eigenvalues uncond.cov.matrix residuals \n"
)


def estimation_banner(default_start: Floats | None, method: str) -> str:
    lines = f"* Starting estimation process.\n* Optimization Method: ' {method} '\n"
    if default_start is None:
        return lines
    notice = "Warning: initial values for the parameters are set to:"
    return f"\n{notice}\n\t {_numbers(default_start)} \n{lines}"


def diagnosis(fit: RObject) -> str:
    """R counts every value of `eps` as a series."""
    fields = {
        "Number of estimated series ": fit["eps"].size,
        "Length of estimated series ": fit["series.length"],
        "Estimation Time            ": fit["estimation.time"],
        "Total Time                 ": fit["total.time"],
        **_process_fields(fit),
    }
    fields["aic                        "] = fit["aic"]
    fields["unconditional cov. matrix  "] = fit["uncond.cov.matrix"]
    for number, residuals in enumerate(fit["residuals"], 1):
        fields[f"var(resid {number} )                "] = residuals.var(ddof=1)
        fields[f"mean(resid {number} )               "] = residuals.mean()
    arch = fit["order"]["ARCH component"]
    estimates = _matrices(list(fit["est.params"].values()), arch, "estimates")
    errors = _matrices(fit["asy.se.coef"], arch, "estimates, standard errors")
    lines = [*_fields(fields), "\tEstimated parameters       :", *estimates]
    return "\n".join([*lines, "", "\tasy.se.coef                : ", *errors])


def simulation(result: RObject) -> str:
    sizes = {
        "Number of simulated series ": result["series.count"],
        "Length of simulated series ": result["length"],
    }
    arch, matrices = result["order"]["ARCH component"], list(result["true.params"].values())
    return "\n".join(
        [*_fields(sizes | _process_fields(result)), *_matrices(matrices, arch, "values")]
    )


def forecast(sd: pd.DataFrame, correlations: Any) -> str:
    sd_table, cor_table = (
        format_matrix(table.to_numpy(), list(table.index), list(table.columns), 4)
        for table in (sd, correlations)
    )
    return f"BEKK forecast\n\nStandard deviations:\n{sd_table}\n\nCorrelations:\n{cor_table}"


def _process_fields(result: RObject) -> dict[str, Any]:
    return {
        "BEKK order                 ": result["order"],
        "Eigenvalues                ": result["eigenvalues"],
    }


def _fields(values: dict[str, Any]) -> list[str]:
    return [f"\t{label}:  {_numbers(value)} " for label, value in values.items()]


def _numbers(values: ArrayLike) -> str:
    return " ".join(map(format_number, np.ravel(values, order="F").tolist()))


def _matrices(matrices: list[Floats], arch: int, what: str) -> list[str]:
    kinds = {"C": matrices[:1], "ARCH": matrices[1 : arch + 1], "GARCH": matrices[arch + 1 :]}
    return [
        line
        for kind, own in kinds.items()
        if own
        for line in ("", f"\t{kind} {what}:", *map(format_matrix, own))
    ]
