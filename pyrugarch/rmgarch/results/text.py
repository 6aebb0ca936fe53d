"""rmgarch's printed text for each class, less the final newline."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from pyrugarch._inference.specification_tests import information_criteria
from pyrugarch._rlang.printing import format_matrix, format_number, r_round
from pyrugarch._support.typing import Floats
from pyrugarch.rmgarch.model.specification import DCCSpecification
from pyrugarch.rmgarch.results.model_slot import modelinc_slot

Slot = Mapping[str, Any]

_RULE = "-" * 35


def spec(specification: DCCSpecification) -> str:
    size, own = specification.size, modelinc_slot(specification)
    # R's count takes a VAR's constant once for each lag, and the power of archm for a parameter.
    margins = sum(margin["model"]["modelinc"].iloc[:18].sum() for margin in specification.margins)
    var = own["var"] * (size * size + size + own["mvmxreg"])
    fields = {
        **_model_fields(specification),
        "Estimation": "2-step",
        "Distribution": specification.distribution,
        "No. Parameters": format_number(own.iloc[2:7].sum() + margins + var + _pairs(size)),
        "No. Series": size,
    }
    return "\n".join([*_banner("       DCC GARCH Spec         "), *_fields(fields, 15), ""])


def fit(specification: DCCSpecification, model: Slot, results: Slot) -> str:
    lines = _heading("          DCC GARCH Fit          ", specification)
    if results["convergence"]:
        message = results["message"] or ""
        return "\n".join([*lines, "", "Convergence Problem:", f"Solver Message: {message}", ""])
    total = sum(_parameter_counts(model, results))
    lines += _sample_lines(model, results, "No. ", total)
    lines += ["Optimal Parameters", _RULE, _table(results["matcoef"], 6, 5), ""]
    lines += ["Information Criteria", "-" * 21, _table(criteria(model, results), None, 5), ""]
    return "\n".join([*lines, *_elapsed(results)])


def filter(specification: DCCSpecification, model: Slot, results: Slot) -> str:
    lines = _heading("          DCC GARCH Filter          ", specification)
    lines += _sample_lines(model, results, "No. of ", sum(_parameter_counts(model, results)[1:]))
    lines += ["Parameters", "-" * 38, _table(results["matcoef"].iloc[:, :1], 6, 5), ""]
    return "\n".join([*lines, *_elapsed(results)])


def forecast(specification: DCCSpecification, model: Slot, R: Floats) -> str:
    lines = _heading("       DCC GARCH Forecast        ", specification)
    lines += _fields({"Horizon": model["n.ahead"], "Roll Steps": model["n.roll"]})
    lines += [_RULE, "", "0-roll forecast: "]
    if R.shape[2] <= 5:
        return "\n".join([*lines, *array(R, 4), "", ""])
    dots = [" ".join("." * len(R))] * 2
    lines += ["", "First 2 Correlation Forecasts", *array(R[..., :2], 4), *dots]
    return "\n".join([*lines, "", "Last 2 Correlation Forecasts", *array(R[..., -2:], 4), "", ""])


def simulation(specification: DCCSpecification) -> str:
    """R looks for the sizes in the wrong slot, and so leaves them blank."""
    labels = {"Model": "Model\t\t", "No.Groups": "No.Groups\t"}
    lines = [*_banner("      DCC GARCH Simulation       "), "", "Distribution\t\t:"]
    lines += [f"{labels[name]}:  {value}" for name, value in _model_fields(specification).items()]
    sizes = ["Simulation Horizon\t: ", "Burn In\t\t\t\t: ", "No. of Simulations\t: "]
    return "\n".join([*lines, *sizes, ""])


def roll(specification: DCCSpecification, model: Slot, estimates: pd.DataFrame) -> str:
    shown = estimates.iloc[:, [0, 1, -2, -1]] if estimates.shape[1] > 4 else estimates
    lines = [
        *_banner("                    DCC GARCH Roll                 "),
        *("", f"Distribution\t\t: {specification.distribution}"),
        f"Simulation Horizon\t: {model['forecast.length']}",
        f"Refits\t\t\t\t: {model['n.refits']}",
        f"Window\t\t\t\t: {model['refit.window']}",
        f"No.Assets\t\t\t: {specification.size}",
        *("", "Optimal Parameters Across Rolls (First 2, Last 2)", "-" * 51),
    ]
    return "\n".join([*lines, _table(shown, 4, 7), ""])


def criteria(model: Slot, results: Slot) -> pd.DataFrame:
    count = sum(_parameter_counts(model, results))
    return pd.DataFrame({"": information_criteria(results["llh"], model["modeldata"]["T"], count)})


def array(matrices: Floats, digits: int) -> list[str]:
    """The lines of R's `print` of an array of three axes."""
    slices = enumerate(np.moveaxis(matrices, -1, 0), 1)
    return [
        line for k, m in slices for line in (f", , {k}", "", format_matrix(m, digits=digits), "")
    ]


def _pairs(size: int) -> int:
    return size * (size - 1) // 2


def _parameter_counts(model: Slot, results: Slot) -> list[int]:
    var, size = model["varcoef"].size if "varcoef" in model else 0, len(results["Qbar"])
    return [var, len(results["garchnames"]), len(results["dccnames"]), _pairs(size)]


def _banner(title: str) -> list[str]:
    return ["", f"*{'-' * len(title)}*", f"*{title}*", f"*{'-' * len(title)}*"]


def _fields(values: Slot, width: int = 21) -> list[str]:
    return [f"{name:{width}}:  {value}" for name, value in values.items()]


def _model_fields(specification: DCCSpecification) -> dict[str, Any]:
    name = {"Model": f"{specification.model}({specification.order[0]},{specification.order[1]})"}
    return (
        name | {"No.Groups": specification.recursion.group_count} if specification.groups else name
    )


def _heading(title: str, specification: DCCSpecification) -> list[str]:
    fields = {"Distribution": specification.distribution, **_model_fields(specification)}
    return [*_banner(title), "", *_fields(fields)]


def _sample_lines(model: Slot, results: Slot, number_of: str, total: int) -> list[str]:
    length, parts = model["modeldata"]["T"], "+".join(map(str, _parameter_counts(model, results)))
    fields = {
        f"{number_of}Series": len(results["Qbar"]),
        f"{number_of}Obs.": length,
        "Log-Likelihood": format_number(results["llh"]),
        "Av.Log-Likelihood": f"{format_number(r_round(results['llh'] / length, 2))} ",
    }
    first = _fields({f"{number_of}Parameters": total})
    return [*first, f"[VAR GARCH DCC UncQ] : [{parts}]", *_fields(fields), ""]


def _table(table: pd.DataFrame, decimals: int | None, digits: int) -> str:
    values = table.to_numpy() if decimals is None else r_round(table.to_numpy(), decimals)
    return format_matrix(values, list(table.index), list(table.columns), digits)


def _elapsed(results: Slot) -> list[str]:
    return ["", f"Elapsed time : {format_number(results['timer'])} ", ""]
