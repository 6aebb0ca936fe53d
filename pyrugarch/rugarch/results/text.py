"""rugarch's printed text for each class, less the final newline."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any, Protocol

import numpy as np
import pandas as pd

from pyrugarch._inference.portmanteau import weighted_li_mak, weighted_ljung_box
from pyrugarch._rlang.lists import RList
from pyrugarch._rlang.missing import NA
from pyrugarch._rlang.printing import format_data_frame, format_matrix, format_number, r_round
from pyrugarch._support.inputs.dates import holds_dates
from pyrugarch._support.inputs.tables import label_text
from pyrugarch._support.typing import Floats
from pyrugarch._univariate.fixed_model import FixedModel
from pyrugarch._univariate.specification import Specification
from pyrugarch.rugarch.results.slot_types import NyblomTest

_RULE, _FILTER_RULE = "-" * 36, "-" * 39
_PEARSON_GROUPS = 20, 30, 40, 50


class ResidualTests(Protocol):
    """The tests that a fit and a filter print, which are not among their slots."""

    def infocriteria(self) -> pd.DataFrame: ...

    def signbias(self) -> pd.DataFrame: ...

    def gof(self, groups: Sequence[int]) -> pd.DataFrame: ...


def spec(s: Specification) -> str:
    size = s.layout.size
    lines = [
        *banner("       GARCH Model Spec          "),
        *("", "Conditional Variance Dynamics \t", _RULE),
        f"GARCH Model\t\t: {variance_name(s)}",
        *_submodel(s),
        f"Variance Targeting\t: {logical_text(s.targeting)} ",
        *regressor_lines(size("vxreg")),
        *("", "Conditional Mean Dynamics", _RULE),
        f"Mean Model\t\t: {mean_name(s)}",
        f"Include Mean\t\t: {logical_text(s.include_mean)} ",
        f"GARCH-in-Mean\t\t: {logical_text(s.in_mean_power)} ",
        *regressor_lines(size("mxreg")),
    ]
    return "\n".join([*lines, *distribution(s)])


def distribution(s: Specification) -> list[str]:
    size = s.layout.size
    return [
        *("", "Conditional Distribution", _RULE),
        f"Distribution\t:  {s.distribution} ",
        f"Includes Skew\t:  {logical_text(size('skew'))} ",
        f"Includes Shape\t:  {logical_text(size('shape'))} ",
        f"Includes Lambda\t:  {logical_text(size('ghlambda'))} ",
        "",
    ]


def fit(
    s: Specification, slot: RList, tests: ResidualTests, nyblom: Callable[[], NyblomTest]
) -> str:
    def test_lines() -> list[str]:
        serial = _serial_tests(s, slot, tests, _RULE)
        return [*serial, *nyblom_lines(nyblom()), *_shape_tests(tests, _RULE)]

    return fit_with(slot, _heading("          GARCH Model Fit        ", s), test_lines)


def fit_with(slot: RList, heading: list[str], test_lines: Callable[[], list[str]]) -> str:
    """`test_lines` is called only for a fit that converged."""
    lines = list(heading)
    if slot["convergence"]:
        message = f"{slot['message']} " if slot["message"] else ""
        return "\n".join([*lines, "Convergence Problem:", f"Solver Message: {message}", ""])
    plain, robust = (
        table_text(slot[n].apply(r_round, digits=6), 5) for n in ("matcoef", "robust.matcoef")
    )
    lines += ["Optimal Parameters", _RULE, plain, "", "Robust Standard Errors:", robust, ""]
    lines += [f" {slot['hessian.message']}"] if slot["hessian.message"] else []
    lines += test_lines()
    return "\n".join([*lines, "", f"Elapsed time : {format_number(slot['timer'])} ", ""])


def filter(s: Specification, slot: RList, coef: "pd.Series[float]", tests: ResidualTests) -> str:
    lines = _heading("          GARCH Model Filter        ", s)
    lines += ["Filter Parameters", _FILTER_RULE, table_text(coef.to_frame(""), 5), ""]
    lines += [*_serial_tests(s, slot, tests, _FILTER_RULE), "", *_shape_tests(tests, _FILTER_RULE)]
    return "\n".join(lines)


def forecast(s: Specification, slots: RList) -> str:
    slot, data = slots["forecast"], slots["model"]["modeldata"]
    columns = {title: slot[name].iloc[:, 0] for title, name in s.model.forecast_columns.items()}
    origin = origin_text(data["index"], slot["N"] - slot["n.start"])
    lines = [
        *banner("       GARCH Model Forecast         "),
        f"Model: {s.model.name}",
        *([f"fGARCH Sub-Model: {s.model.submodel}", ""] if s.model.submodel else []),
        f"Horizon: {count_text(slot['n.ahead'])}",
        f"Roll Steps: {count_text(slot['n.roll'])}",
        f"Out of Sample: {count_text(min(slot['n.ahead'], slot['n.start']))}",
        "",
        # R's forecast from a spec does not know where its sample ends.
        f"0-roll forecast [T0={origin if 'T' in data else ''}]:",
        table_text(pd.DataFrame(columns), 4),
    ]
    return "\n".join([*lines, "", ""])


def simulation(fixed_model: FixedModel, slots: RList) -> str:
    data, s = slots["model"]["modeldata"], fixed_model.specification
    lines = banner("       GARCH Model Simulation       ")
    lines += [f"Model : {s.model.name}{''.join(f'{line}{chr(10)}' for line in _submodel(s))}"]
    actual = [0.0, *path_ranges(data["sigma"] ** 2), *path_ranges(data["data"][: data["T"]])]
    table = _path_table(fixed_model, slots["simulation"], slots["seed"], {"Actual": actual}, 0.0)
    return "\n".join([*lines, table, "", ""])


def path(fixed_model: FixedModel, slots: RList) -> str:
    model = fixed_model.specification.model
    lines = [*banner("     GARCH Model Path Simulation    "), f"Model: {model.name}"]
    lines += [f"fGARCH Sub-Model: {model.submodel}", ""] if model.submodel else []
    return "\n".join(
        [*lines, _path_table(fixed_model, slots["path"], slots["seed"], {}, NA), "", ""]
    )


def banner(title: str) -> list[str]:
    edge = f"*{'-' * len(title)}*"
    return ["", edge, f"*{title}*", edge]


def _heading(title: str, s: Specification) -> list[str]:
    return [
        *banner(title),
        *("", "Conditional Variance Dynamics \t", "-" * (len(title) + 2)),
        f"GARCH Model\t: {variance_name(s)}",
        *_submodel(s),
        f"Mean Model\t: {mean_name(s)}",
        f"Distribution\t: {s.distribution} ",
        "",
    ]


def variance_name(s: Specification) -> str:
    return f"{s.model.name}({s.garch_order[0]},{s.garch_order[1]})"


def mean_name(s: Specification) -> str:
    return f"ARFIMA({s.arma_order[0]},{'d' if s.arfima else 0},{s.arma_order[1]})"


def _submodel(s: Specification) -> list[str]:
    return [f"fGARCH Sub-Model\t: {s.model.submodel}"] if s.model.submodel else []


def submodel_lines(description: RList) -> list[str]:
    """From the `modeldesc` of a bootstrap or a parameter distribution."""
    submodel = description.get("vsubmodel")
    return [f"fGARCH SubModel : {submodel}"] if submodel else []


def regressor_lines(count: int) -> list[str]:
    return [f"Exogenous Regressor Dimension: {count}"] if count else []


def logical_text(value: object) -> str:
    return "TRUE" if value else "FALSE"


def count_text(value: int) -> str:
    return format_number(float(value), 15)


def table_text(table: pd.DataFrame, digits: int) -> str:
    return format_matrix(table.to_numpy(float), list(table.index), list(table.columns), digits)


def _serial_tests(s: Specification, slot: RList, tests: ResidualTests, rule: str) -> list[str]:
    z = np.nan_to_num(slot["residuals"] / slot["sigma"], posinf=0.0, neginf=0.0)
    arma, garch = sum(s.arma_order), sum(s.garch_order)
    with np.errstate(all="ignore"):
        arch = {f"ARCH Lag[{garch + k}]": weighted_li_mak(z, garch + k, garch) for k in (1, 3, 5)}
        rows = [(*test, test.p_value) for test in arch.values()]
        return [
            *(f"LogLikelihood : {format_number(slot['LLH'])} ", ""),
            *("Information Criteria", rule, table_text(tests.infocriteria(), 5), ""),
            *("Weighted Ljung-Box Test on Standardized Residuals", rule),
            *(ljung_box_text(z, arma, arma), f"d.o.f={arma}", "H0 : No serial correlation", ""),
            *("Weighted Ljung-Box Test on Standardized Squared Residuals", rule),
            *(ljung_box_text(z**2, garch, 0), f"d.o.f={garch}", ""),
            *("Weighted ARCH LM Tests", rule),
            format_matrix(rows, list(arch), ["Statistic", "Shape", "Scale", "P-Value"], 4),
            "",
        ]


def ljung_box_text(x: Floats, terms: int, fitted: int) -> str:
    middle, far = max(2, 3 * terms - 1), max(5, 5 * terms - 1)
    tests = {
        "Lag[1]": weighted_ljung_box(x, 1, 0),
        f"Lag[2*(p+q)+(p+q)-1][{middle}]": weighted_ljung_box(x, middle, fitted),
        f"Lag[4*(p+q)+(p+q)-1][{far}]": weighted_ljung_box(x, far, fitted),
    }
    rows = [(test.statistic, test.p_value) for test in tests.values()]
    return format_matrix(rows, list(tests), ["statistic", "p-value"], 4)


def nyblom_lines(test: NyblomTest) -> list[str]:
    has_joint = not isinstance(test["JointCritical"], str)
    joint = format_number(r_round(test["JointStat"], 4))
    return [
        *("Nyblom stability test", _RULE),
        f"Joint Statistic:  {joint if has_joint else 'no.parameters>20 (not available)'}",
        f"Individual Statistics:{table_text(test['IndividualStat'], 4)}",
        *("", "Asymptotic Critical Values (10% 5% 1%)"),
        *([f"Joint Statistic:     \t {_rounded(test['JointCritical'], 3)}"] if has_joint else []),
        f"Individual Statistic:\t {_rounded(test['IndividualCritical'], 2)}",
        "",
    ]


def _rounded(values: Any, digits: int) -> str:
    return " ".join(format_number(r_round(value, digits)) for value in values)


def _shape_tests(tests: ResidualTests, rule: str) -> list[str]:
    bias = tests.signbias()
    columns = {str(name): column.tolist() for name, column in bias.items()}
    return [
        *("Sign Bias Test", rule, format_data_frame(columns, list(bias.index), 4), "", ""),
        *(
            "Adjusted Pearson Goodness-of-Fit Test:",
            rule,
            table_text(tests.gof(_PEARSON_GROUPS), 4),
        ),
        "",
    ]


def origin_text(index: "pd.Index[Any]", length: int) -> str:
    """R dates observations without dates from 2 January 1970."""
    if holds_dates(index):
        return label_text(index[length - 1])
    return str(np.datetime64(length, "D"))


def path_ranges(values: Floats) -> list[Any]:
    return [values.mean(axis=0), values.min(axis=0), values.max(axis=0)]


def _path_table(
    fixed_model: FixedModel,
    slot: RList,
    seeds: Floats,
    more: dict[str, list[float]],
    last_seed: float,
) -> str:
    fixed_model = replace(fixed_model, length=None)
    figures = [*path_ranges(slot["sigmaSim"] ** 2), *path_ranges(slot["seriesSim"])]
    paths = np.column_stack([np.resize(seeds, len(figures[0])), *figures])
    variance, mean = fixed_model.unconditional_variance, fixed_model.unconditional_mean
    rows = {f"sim{number}": row for number, row in enumerate(paths, 1)}
    rows["Mean(All)"] = [0.0, *paths[:, 1:].mean(axis=0)]
    rows |= {**more, "Unconditional": [last_seed, variance, NA, NA, mean, NA, NA]}
    titles = [f"{name}.{kind}" for name in ("Sigma2", "Series") for kind in ("Mean", "Min", "Max")]
    columns = dict(zip(["Seed", *titles], np.transpose(list(rows.values())), strict=True))
    sizes = f"Horizon:  {len(slot['sigmaSim'])}\nSimulations: {len(paths)}"
    return f"{sizes}\n{format_data_frame(columns, list(rows), 3)}"
