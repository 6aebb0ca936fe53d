"""Regressors that add nothing to the terms before them, so that no estimate is unique."""

import numpy as np

from pyrugarch._numerics.linear_algebra import least_squares
from pyrugarch._support.inputs import Table
from pyrugarch._support.typing import Floats
from pyrugarch._univariate.data import Dataset
from pyrugarch.errors import DataWarning, warn

# The share of a redundant column that another must make up, to be named.
_NOTABLE_SHARE = 1e-6


def warn_of_redundant_regressors(dataset: Dataset) -> None:
    s = dataset.specification
    if table := s.mean_regressors:
        terms = _titled(dataset, "mxreg", table, dataset.mean_regressors)
        # Those that sigma multiplies can repeat only one another.
        scaled = s.layout.names_in("mxreg")[s.layout.size("mxreg") - s.scaled_regressors :]
        plain = {title: x for title, x in terms.items() if title.split()[0] not in scaled}
        _check("mean", plain, "mu" if "mu" in s.free else None)
        _check("mean", {title: terms[title] for title in terms if title not in plain}, None)
    if table := s.variance_regressors:
        terms = _titled(dataset, "vxreg", table, dataset.variance_regressors)
        _check("variance", terms, None if "omega" in s.fixed else "omega")


def _titled(dataset: Dataset, block: str, table: Table, values: Floats) -> dict[str, Floats]:
    """The columns whose slopes are estimated."""
    s, names = dataset.specification, dataset.specification.layout.names_in(block)
    labels = [None] * len(names) if table.columns is None else table.columns
    return {
        f"{name} ({label!r})" if isinstance(label, str) else name: column
        for name, label, column in zip(names, labels, values.T, strict=True)
        if name in s.free
    }


def _check(equation: str, terms: dict[str, Floats], constant: str | None) -> None:
    if not terms:
        return
    if constant:
        terms = {f"the constant {constant}": np.ones(len(next(iter(terms.values()))))} | terms
    titles, design = list(terms), np.column_stack(list(terms.values()))
    sizes, problems, has_constant = np.linalg.norm(design, axis=0), [], False
    redundant = np.flatnonzero(np.isnan(least_squares(design, design[:, 0]).coefficients))
    for k in redundant:
        if not sizes[k]:
            problems.append(f"{titles[k]} is zero throughout the sample")
            continue
        shares = np.nan_to_num(least_squares(design, design[:, k]).coefficients) * sizes / sizes[k]
        sources = np.flatnonzero(np.abs(shares) > _NOTABLE_SHARE)
        has_constant |= constant == "mu" and 0 in sources
        problems.append(f"{titles[k]} is a combination of {', '.join(titles[i] for i in sources)}")
    if problems:
        warn(
            f"The {equation} has redundant regressors: {'; '.join(problems)}. As in R the fit goes "
            "on, but those estimates are arbitrary and their standard errors do not hold. Drop "
            f"{', '.join(titles[k] for k in redundant)}"
            f"{', or set include_mean=False' * has_constant}.",
            DataWarning,
        )
