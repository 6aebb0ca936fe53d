"""Where a DCC simulation starts from: the user's values, the end of a sample, or the long run."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from pyrugarch._engine.multivariate.correlation import Targets
from pyrugarch._rlang.arguments import is_absent
from pyrugarch._support.inputs.labels import places_of
from pyrugarch._support.inputs.panel import read_matrix
from pyrugarch._support.typing import Floats
from pyrugarch.errors import ArgumentError, DataError, IgnoredArgumentWarning, warn
from pyrugarch.rmgarch.model.margins import needs_realized_measure
from pyrugarch.rmgarch.model.specification import DCCSpecification
from pyrugarch.rmgarch.model.var_mean import read_var_fit
from pyrugarch.rmgarch.results.in_sample import DCCInSample
from pyrugarch.rmgarch.results.spec import DCCspec
from pyrugarch.rugarch.results.spec import uGARCHspec

_PRESAMPLE_ARGUMENTS = "presigma", "preresiduals", "prereturns", "prerealized"
_ASYMMETRY = 1e-12


class MarginStart(NamedTuple):
    """`arguments` are `ugarchpath`'s. `z` is by time and path, once it is drawn."""

    spec: uGARCHspec
    arguments: dict[str, Any]
    z: Floats | None = None


@dataclass(frozen=True)
class DCCSimulationStart:
    """`z` has a row for each lag. `var` is a VAR's coefficients and its last rows."""

    specification: DCCSpecification
    names: list[str]
    point: Floats
    targets: Targets
    Q: Floats
    z: Floats
    margins: list[MarginStart]
    var: tuple[Floats, Floats] | None


def read_simulation_start(
    source: object, from_sample: bool, arguments: dict[str, Any]
) -> DCCSimulationStart:
    given = {name: value for name, value in arguments.items() if not is_absent(value)}
    if isinstance(source, DCCInSample):
        specification = source._specification
        names = source._panel.names
        specs = source._extras["margins"]
        known, point = _start_from_fit(source, from_sample), source._extras["point"]
    elif isinstance(source, DCCspec):
        specification = source._specification
        specs = source._specification.margins
        point = source._specification.fixed_values("dccsim")
        known = _start_from_spec(specification, given)
        names = [f"Asset_{i + 1}" for i in range(specification.size)]
    else:
        raise ArgumentError(f"dccsim() takes a DCC fit or spec, and got {type(source).__name__}.")
    _warn_of_unused(specification, given, from_sample, isinstance(source, DCCspec))

    size, lags = specification.size, specification.recursion.lags
    values = known | {
        n: _read_symmetric(given[n], n, names) for n in ("preQ", "Qbar", "Nbar") if n in given
    }
    z = values.get("preZ", np.zeros((lags, size)))
    if "preZ" in given:
        z = np.tile(read_matrix(given["preZ"], "preZ", size, names=names)[-1], (lags, 1))
    most = max(spec._specification.lags for spec in specs)
    pasts = {
        name: read_matrix(given[name], name, size, most, names)
        for name in _PRESAMPLE_ARGUMENTS
        if name in given
    }
    margins = [
        _margin_start(specification, i, spec, known | pasts, given) for i, spec in enumerate(specs)
    ]
    var = _var_start(known, pasts.get("prereturns"), from_sample) if specification.var else None
    targets = Targets(values["Qbar"], values["Nbar"])
    return DCCSimulationStart(
        specification, names, point, targets, values["preQ"], z[len(z) - lags :], margins, var
    )


def _start_from_fit(fit: DCCInSample, from_sample: bool) -> dict[str, Any]:
    dcc_data = fit._data
    data, known = dcc_data.panel.values[: dcc_data.length], fit._targets._asdict()
    if dcc_data.mean:
        known |= {"VAR": (dcc_data.mean.lag, dcc_data.mean.coefficients, data)}
    if not from_sample:
        return known | {"preQ": np.corrcoef(data, rowvar=False)}
    sigma, residuals = fit.sigma().to_numpy(), fit.residuals().to_numpy()
    known |= {"presigma": sigma, "preresiduals": residuals, "prereturns": data}
    if dcc_data.realized is not None:
        known["prerealized"] = dcc_data.realized[: dcc_data.length]
    return known | {"preQ": fit._results["Q"][-1], "preZ": residuals / sigma}


def _start_from_spec(specification: DCCSpecification, given: dict[str, Any]) -> dict[str, Any]:
    needed = ["preQ", "Qbar"] + ["Nbar"] * bool(specification.recursion.asymmetry_lags)
    if missing := [
        name for name in needed + ["VAR_fit"] * bool(specification.var) if name not in given
    ]:
        raise ArgumentError(
            f"A simulation from this spec needs {' and '.join(missing)}. A correlation matrix "
            "serves as preQ and as Qbar, and a fit has Qbar and Nbar in its slot mfit."
        )
    known: dict[str, Any] = {"Nbar": np.zeros((specification.size,) * 2)}
    if specification.var:
        known["VAR"] = *read_var_fit(given["VAR_fit"]), np.asarray(given["VAR_fit"]["xfitted"])
    return known


def _warn_of_unused(
    specification: DCCSpecification, given: dict[str, Any], from_sample: bool, is_spec: bool
) -> None:
    reasons = {
        "Nbar": not specification.recursion.asymmetry_lags
        and np.any(given.get("Nbar"))
        and 'without model="aDCC"',
        "VAR_fit": not (is_spec and specification.var)
        and "unless the source is a spec with a VAR mean",
        "prerealized": not any(map(needs_realized_measure, specification.margins))
        and "without realGARCH",
        "prereturns": specification.var
        and not from_sample
        and 'on a VAR without startMethod="sample"',
    }
    for name, reason in reasons.items():
        if reason and name in given:
            warn(f"As in R, {name} has no effect {reason}.", IgnoredArgumentWarning)
    if is_spec and from_sample and not specification.var:
        warn("A spec has no sample to start from, and ignores startMethod.", IgnoredArgumentWarning)


def _read_symmetric(given: Any, what: str, names: list[str]) -> Floats:
    size = len(names)
    matrix = read_matrix(given, what, size, size, names)
    if isinstance(given, pd.DataFrame) and set(map(str, given.index)) >= set(names):
        matrix = matrix[places_of(names, given.index, what, "the series") or slice(None)]
    if len(matrix) != size or np.abs(matrix - matrix.T).max() > _ASYMMETRY:
        raise DataError(f"{what} must be a symmetric matrix of {size} rows and columns.")
    if what != "Nbar" and np.linalg.eigvalsh(matrix)[0] <= 0:
        raise DataError(f"{what} must be positive definite, as a correlation matrix is.")
    return matrix


def _margin_start(
    specification: DCCSpecification,
    i: int,
    spec: uGARCHspec,
    pasts: dict[str, Any],
    given: dict[str, Any],
) -> MarginStart:
    unused = ["prereturns", "mexsimdata"] * bool(specification.var) + ["prerealized"] * (
        not needs_realized_measure(spec)
    )
    lags, arguments = spec._specification.lags, {}
    for name in _PRESAMPLE_ARGUMENTS:
        if name in pasts and name not in unused and lags:
            arguments[name] = pasts[name][-lags:, i]
    for name in ("mexsimdata", "vexsimdata"):
        if name in given and name not in unused:
            if not isinstance(given[name], list | tuple) or len(given[name]) != specification.size:
                raise DataError(
                    f"{name} must be a list with an entry for each of the "
                    f"{specification.size} series."
                )
            arguments[name] = given[name][i]
    return MarginStart(spec, arguments)


def _var_start(
    known: dict[str, Any], prereturns: Floats | None, from_sample: bool
) -> tuple[Floats, Floats]:
    lag, coefficients, data = known["VAR"]
    past = read_matrix(
        data if prereturns is None or not from_sample else prereturns,
        "prereturns",
        data.shape[1],
        lag,
    )
    return np.asarray(coefficients), past[-lag:] if from_sample else 0 * past[-lag:]
