"""`verify`: a result beside R's own."""

import html
import importlib
import re
import textwrap
from collections.abc import Iterator
from contextlib import suppress
from types import ModuleType
from typing import Any

import numpy as np
import pandas as pd

from pyrugarch._numerics.random.seeds import r_random_seed
from pyrugarch._rlang import generics
from pyrugarch._rlang.arguments import python_name
from pyrugarch._rlang.origins import calls_in, map_arguments, origin_of
from pyrugarch._rlang.usage import with_usage
from pyrugarch._support.typing import Floats
from pyrugarch.errors import PyrugarchError, RUnavailableError
from pyrugarch.interop import false_maxima
from pyrugarch.interop.compare import AGREES, DIFFERS, error_limits_at, verdicts, with_movement
from pyrugarch.interop.flatten import Leaf, Leaves, flatten
from pyrugarch.interop.quantities import INCIDENTAL, likelihood_of, quantities_of, read
from pyrugarch.interop.tolerances import EXACT, FIT, NUDGES, NUMERICAL, Tolerance
from pyrugarch.interop.translation import DATA_ARGUMENTS, RCall, calls_behind, named_arguments

_ESTIMATING = re.compile(
    r".*([fF]it|roll|boot|distribution)|fitdist|garch|arma|BEKK|autoarfima|arfimacv|reduce|update"
    r"|resume|VaRDurTest|BerkowitzTest|DCCtest"
)
_INTEGRATING = ("quantile", "pit", "gof", "VaR", "ES", "predict", "HLTest")
_FALSE_MAXIMUM = "false maximum"
_COLUMNS = ["python", "R", "difference", "tolerance", "agrees", "numbers", "position", "verdict"]


class Verification(pd.DataFrame):
    """A DataFrame from `verify`, which is true if every row agrees: `assert verify(fit)`.

    If a fit went on from R's false maximum, `note` says so, and `kept` is the table for the same
    calls with `keep_false_maximum=True`.
    """

    _metadata = ["note", "kept"]  # noqa: RUF012
    note: str = ""
    kept: "Verification | None" = None

    def __bool__(self) -> bool:  # type: ignore[misc, override]
        return bool(len(self) and self["agrees"].all())

    def __repr__(self) -> str:
        table = self.to_string(float_format="{:.7g}".format)
        return f"{table}\n\n{textwrap.fill(self.note, 100)}" if self.note else table

    def _repr_html_(self) -> str:
        table = self.to_html(float_format="{:.7g}".format)
        return f"{table}<p>{html.escape(self.note)}</p>" if self.note else table


@with_usage
def verify(result: object) -> Verification:
    """Repeat in R the calls that made a result, and compare the two.

    It needs R, the R package, and `pip install "rpy2>=3.5.17"`.

    Parameters
    ----------
    result : spec or result
        A spec, fit, filter, forecast, simulation or roll.

    Returns
    -------
    Verification
        A DataFrame with a row for each quantity: the values in `python` and `R`, their
        `difference`, the `tolerance`, whether it `agrees`, and the `verdict`. Of a long vector,
        it shows the worst of its `numbers`, and that one's `position`. The table is true if
        every row agrees.

    Notes
    -----
    Without a solver the tolerance is a relative 1e-9, or 1e-4 where R integrates numerically.

    With a solver it is 0.01 for the log-likelihood. For the rest it is a relative 1e-3, plus
    ten times as far as R's own value moves when the data change in their last digit. R runs
    four times to measure that. This excuses at most 10% of a value. Past that, R does not
    reproduce itself: the `verdict` is "undetermined", and `agrees` is false.

    Where R's solver stops at a false maximum and our fit went on, the table is false, and a
    note below it gives both log-likelihoods. The calls are then made again with
    `keep_false_maximum=True`. Rows that then no longer differ have the verdict "false maximum".

    Examples
    --------
    {examples: garchFit}
    >>> assert verify(fit)  # doctest: +SKIP
    """
    calls = calls_behind(result, "verify")
    bridge = _bridge(calls)
    tolerance, quantities = _tolerance(calls), quantities_of(result)
    runs = [_in_r(bridge, calls, nudge=0)]
    runs += _nudged_runs(bridge, calls) if tolerance.movements else []
    theirs, *moved = (_r_leaves(bridge, run[-1], quantities) for run in runs)
    theirs = with_movement(theirs, moved)
    table = _table(_our_leaves(result, quantities), theirs, tolerance)
    if not table and tolerance.movements:
        accounts, kept = _false_maxima(bridge, result, runs)
        if accounts:
            _explain(table, accounts, _table(_our_leaves(kept, quantities), theirs, tolerance))
    return table


def _table(ours: Leaves, theirs: Leaves, tolerance: Tolerance) -> Verification:
    rows = {
        label: row
        for path, expected in theirs.items()
        if not expected.is_text
        for label, row in _rows(path, ours.get(path), expected, tolerance)
    }
    return Verification(list(rows.values()), pd.Index(list(rows), name="quantity"), _COLUMNS)


def _false_maxima(
    bridge: ModuleType, result: object, runs: list[list[Any]]
) -> tuple[list[str], Any]:
    """An account of each call that went on from one; and the result, had none gone on."""
    origin = origin_of(result)
    assert origin is not None
    origins = calls_in(origin)
    outcomes = false_maxima.rerun(origins, keep=False)
    if not any(outcome.has_warned for outcome in outcomes):
        return [], result
    stopped, accounts = false_maxima.rerun(origins, keep=True), []
    for call, ours, kept, *theirs in zip(origins, outcomes, stopped, *runs, strict=True):
        if ours.has_warned and not call.arguments.get(false_maxima.KEYWORD):
            figures = _log_likelihoods(bridge, ours.result, kept.result, theirs)
            accounts.append(false_maxima.describe(call.function, *figures))
    return list(dict.fromkeys(accounts)), stopped[-1].result


def _log_likelihoods(bridge: ModuleType, ours: Any, kept: Any, theirs: list[Any]) -> list[Floats]:
    if (place := likelihood_of(ours)) is None:
        return [np.empty(0)] * 3
    quantity, sign = place
    sides = [_our_leaves(each, [quantity]) for each in (ours, kept)]
    sides += [_r_leaves(bridge, each, [quantity]) for each in theirs]
    return [
        sign * np.array([x for item in side.values() for x in item.values.ravel()])
        for side in sides
    ]


def _explain(table: Verification, accounts: list[str], kept: Verification) -> None:
    own, then = table["verdict"], kept["verdict"].reindex(table.index, fill_value=DIFFERS)
    is_explained = (own != AGREES) & (then == AGREES) | (own == DIFFERS) & (then != DIFFERS)
    table["verdict"] = own.mask(is_explained, _FALSE_MAXIMUM)
    counts = ", ".join(f"{word}: {n}" for word, n in kept["verdict"].value_counts().items())
    check = f"The table `.kept` compares the result of {false_maxima.KEYWORD}=True with R's"
    table.note = f"{' '.join(accounts)} {check} ({counts})."
    table.kept = kept


def _bridge(calls: list[RCall]) -> ModuleType:
    try:
        importlib.import_module("rpy2")
    except ImportError:
        raise RUnavailableError(
            'verify() needs R and rpy2. Install R, and then run: pip install "rpy2>=3.5.17". '
            'With an R older than 4.4, use "rpy2==3.5.17".'
        ) from None
    try:
        bridge = importlib.import_module("pyrugarch.interop.r_side")
    except (ImportError, OSError, RuntimeError, ValueError, AttributeError) as error:
        raise RUnavailableError(
            f"verify() needs R, and rpy2 cannot start it ({error}). Install R from "
            "https://cran.r-project.org, or set R_HOME to where it is. With an R older than 4.4, "
            'run: pip install "rpy2==3.5.17".'
        ) from error
    for package in dict.fromkeys(call.package for call in calls):
        if package and not bridge.installed_version(package):
            raise RUnavailableError(
                f'verify() needs the R package {package}. In R, run: install.packages("{package}")'
            )
    return bridge


def _tolerance(calls: list[RCall]) -> Tolerance:
    if any(_ESTIMATING.fullmatch(call.function) for call in calls):
        return FIT
    return NUMERICAL if calls[-1].function in _INTEGRATING else EXACT


def _leaves(r: Any, result: Any, quantities: list[str], failure: type[Exception]) -> Leaves:
    leaves: Leaves = {}
    for quantity in quantities:
        # A fit that did not converge has little but that fact.
        with suppress(KeyError, failure):
            name = python_name(quantity.removesuffix("()").rpartition("/")[2])
            leaves |= flatten(read(r, result, quantity), INCIDENTAL, name)
    return leaves


def _our_leaves(result: Any, quantities: list[str]) -> Leaves:
    return {} if result is None else _leaves(generics, result, quantities, PyrugarchError)


def _r_leaves(bridge: ModuleType, result: Any, quantities: list[str]) -> Leaves:
    r = bridge.RSide()
    with r.unobtrusive():
        return _leaves(r, result, quantities, bridge.RRuntimeError)


def _in_r(bridge: ModuleType, calls: list[RCall], nudge: int) -> list[Any]:
    """R's result of each call."""
    r, results = bridge.RSide(nudge), dict[int, Any]()
    with r.unobtrusive():
        for call in calls:
            try:
                results[id(call)] = _repeat(r, call, results)
            except bridge.RRuntimeError as error:
                message = f"R's own {call.function}() fails on this call: {str(error).strip()}"
                raise RUnavailableError(message) from None
    return list(results.values())


def _nudged_runs(bridge: ModuleType, calls: list[RCall]) -> Iterator[list[Any]]:
    for nudge in range(1, 1 + NUDGES):
        with suppress(RUnavailableError):
            yield _in_r(bridge, calls, nudge)


def _repeat(r: Any, call: RCall, results: dict[int, Any]) -> Any:
    def in_r(value: Any) -> Any:
        return map_arguments(value, RCall, lambda earlier: results[id(earlier)])

    arguments = [
        (name, r.nudged(value) if name in DATA_ARGUMENTS and _is_data(value) else in_r(value))
        for name, value in named_arguments(call)
    ]
    if call.stream is not None:
        r.set_stream(r_random_seed(np.frombuffer(call.stream, np.int64)))
    named = {name: value for name, value in arguments if name}
    return getattr(r, call.function)(*(value for name, value in arguments if not name), **named)


def _is_data(value: object) -> bool:
    return isinstance(value, np.ndarray | pd.Series | pd.DataFrame)


def _rows(
    path: str, ours: Leaf | None, theirs: Leaf, tolerance: Tolerance
) -> Iterator[tuple[str, list[Any]]]:
    """A row for each of a few named numbers, or else one for the worst."""
    expected, allowance = theirs.values.ravel(), error_limits_at(path, theirs, tolerance)
    if theirs.movement is not None:
        # Unlike the suite, say so when R's own log-likelihood moves far enough to explain a miss.
        noise = tolerance.movements * theirs.movement
        allowance = allowance._replace(undetermined=np.maximum(allowance.undetermined, noise))
    is_comparable = ours is not None and not ours.is_text and ours.values.size == expected.size
    found = ours.values.ravel() if ours and is_comparable else np.full(expected.size, np.nan)
    words = np.where(is_comparable, verdicts(found, expected, allowance), DIFFERS)
    allowed, severity = allowance.agreeing, (words != AGREES).astype(int) + (words == DIFFERS)
    with np.errstate(all="ignore"):
        gaps = found - expected
        worst = int(np.lexsort((np.nan_to_num(np.abs(gaps) / allowed), severity))[-1])

    def row(count: int, i: int) -> list[Any]:
        return [found[i], expected[i], gaps[i], allowed[i], words[i] == AGREES, count, i, words[i]]

    names = _names(ours if is_comparable else None, theirs)
    if names is None:
        yield path or "result", row(expected.size, worst)
    else:
        yield from ((f"{path} {name}".strip(), row(1, i)) for i, name in enumerate(names))


def _names(ours: Leaf | None, theirs: Leaf) -> list[str] | None:
    for labels in (theirs.labels[0], ours.labels[0] if ours else None):
        is_named = labels and len(set(labels)) == theirs.values.size
        if labels and is_named and all(label[:1].isalpha() for label in labels):
            return None if labels[0].startswith("T+") else labels
    return None
