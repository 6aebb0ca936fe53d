"""rugarch's printed text for a roll and its reports, less the final newline."""

from typing import Any, Protocol

import pandas as pd

from pyrugarch._rlang.printing import (
    as_character,
    format_data_frame,
    format_number,
    r_round,
    signif,
)
from pyrugarch.rugarch.backtests import VaRTest
from pyrugarch.rugarch.results.text import banner, count_text, origin_text, variance_name

FAILED = "\nObject contains non-converged estimation windows. Use resume method to re-estimate."
_ROWS_SHOWN = 6
_UNITS = {"days": 86_400, "hours": 3600, "mins": 60, "secs": 1}


class PrintedRoll(Protocol):
    """The slots of a roll, and the measures that its report prints."""

    def __getitem__(self, name: str) -> Any: ...

    def fpm(self) -> pd.DataFrame: ...


def roll(result: PrintedRoll) -> str:
    s = result["model"]["spec"]._specification
    lines = [
        *banner("              GARCH Roll             "),
        *counts(result),
        f"GARCH Model\t\t: {variance_name(s)}",
        *(["", f"fGARCH SubModel\t: {s.model.submodel}"] if s.model.submodel else []),
        f"Distribution\t: {s.distribution} ",
    ]
    return "\n".join([*lines, *densities(result)])


def counts(result: PrintedRoll) -> list[str]:
    return [
        f"No.Refits\t\t: {result['model']['n.refits']}",
        f"Refit Horizon\t: {count_text(result['model']['refit.every'])}",
        f"No.Forecasts\t: {len(result['forecast']['density'])}",
    ]


def densities(result: PrintedRoll) -> list[str]:
    """The first and last forecasts, and the time taken."""
    model, density = result["model"], result["forecast"]["density"]
    rows, first = range(len(density)), int(model["n.start"])

    def shown(some: range) -> str:
        columns = {name: r_round(each.to_numpy()[some], 4) for name, each in density.items()}
        return format_data_frame(
            columns, [origin_text(model["index"], first + i + 1) for i in some]
        )

    return [
        *("", "Forecast Density:", shown(rows[:_ROWS_SHOWN])),
        *("", "." * 26, shown(rows[-_ROWS_SHOWN:])),
        *("", f"Elapsed: {_duration(model['elapsed'])}"),
    ]


def _duration(seconds: float) -> str:
    unit = next((name for name, size in _UNITS.items() if seconds >= size), "secs")
    return f"{format_number(seconds / _UNITS[unit])} {unit}"


def performance(result: PrintedRoll) -> str:
    model = result["model"]["spec"]._specification.model
    lines = [
        *("", "GARCH Roll Mean Forecast Performance Measures", "-" * 45),
        f"Model\t\t: {model.name}",
        *([f"SubModel : {model.submodel}"] if model.submodel else []),
        f"No.Refits\t: {result['model']['n.refits']}",
        f"No.Forecasts: {len(result['forecast']['density'])}",
    ]
    return "\n".join([*lines, "", measures(result), "", ""])


def measures(result: PrintedRoll) -> str:
    means = result.fpm()["Stats"]
    return format_data_frame({"Stats": signif(means.to_numpy(), 4)}, means.index)


def backtest(
    model: str, rate: float, actual: "pd.Series[float]", VaR: "pd.Series[float]", confidence: float
) -> str:
    test, length = VaRTest(rate, actual.to_numpy(), VaR.to_numpy(), confidence), len(actual)
    exceeded = test["actual.exceed"]

    def verdict(name: str, p_value: float) -> list[str]:
        return [
            f"LR.{name} Statistic:\t{_rounded(test[f'{name}.LRstat'], 3)}",
            f"LR.{name} Critical:\t\t{_rounded(test[f'{name}.critical'], 3)}",
            f"LR.{name} p-value:\t\t{_rounded(test[f'{name}.LRp'], 3)}",
            f"Reject Null:\t\t{'YES' if p_value < 1 - confidence else 'NO'}",
        ]

    lines = [
        *("VaR Backtest Report", "=" * 43, f"Model:\t\t\t\t{model}"),
        *(f"Backtest Length:\t{length}", "Data:\t\t\t\t", "", "=" * 42),
        f"alpha:\t\t\t\t{_rounded(100 * rate, 1)}%",
        f"Expected Exceed:\t{_rounded(rate * length, 1)}",
        f"Actual VaR Exceed:\t{exceeded}",
        f"Actual %:\t\t\t{_rounded(100 * exceeded / length, 1)}%",
        *("", "Unconditional Coverage (Kupiec)", "Null-Hypothesis:\tCorrect Exceedances"),
        # R decides this one on the rounded p-value.
        *verdict("uc", r_round(test["uc.LRp"], 3)),
        *("", "Conditional Coverage (Christoffersen)"),
        *("Null-Hypothesis:\tCorrect Exceedances and", "\t\t\t\t\tIndependence of Failures"),
        *verdict("cc", test["cc.LRp"]),
    ]
    return "\n".join(lines)


def _rounded(value: float, digits: int) -> str:
    return as_character(r_round(value, digits))
