"""rugarch's printed text for each ARFIMA class, less the final newline."""

from dataclasses import replace

import numpy as np

from pyrugarch._inference import chi_square
from pyrugarch._inference.arch_lm import arch_lm_statistic
from pyrugarch._inference.portmanteau import box_statistic
from pyrugarch._rlang.missing import NA
from pyrugarch._rlang.printing import format_data_frame, format_matrix, format_number, format_vector
from pyrugarch._support.typing import Floats
from pyrugarch._univariate.specification import Specification
from pyrugarch.rugarch.results import text
from pyrugarch.rugarch.results.filter import uGARCHfilter
from pyrugarch.rugarch.results.fit import uGARCHfit
from pyrugarch.rugarch.results.forecast import uGARCHforecast
from pyrugarch.rugarch.results.in_sample import InSample
from pyrugarch.rugarch.results.simulation import Simulated

_RULE, _FILTER_RULE = "-" * 36, "-" * 39
_ARCH_LAGS = 2, 5, 10
_NO_CORRELATION = "", "H0 : No serial correlation", ""


def spec(s: Specification) -> str:
    lines = [
        *text.banner("       ARFIMA Model Spec          "),
        *("Conditional Mean Dynamics", _RULE),
        f"Mean Model\t\t\t: {text.mean_name(s)}",
        f"Include Mean\t\t: {text.logical_text(s.include_mean)} ",
        *text.regressor_lines(s.layout.size("mxreg")),
    ]
    return "\n".join([*lines, *text.distribution(s)])


def fit(result: uGARCHfit) -> str:
    heading = _heading("          ARFIMA Model Fit        ", result._dataset.specification)
    return text.fit_with(result["fit"], heading, lambda: _fit_tests(result))


def _fit_tests(result: uGARCHfit) -> list[str]:
    z, terms = _finite_shocks(result), sum(result._dataset.specification.arma_order)
    with np.errstate(all="ignore"):
        return [
            *_criteria(result, _RULE),
            *("Weighted Ljung-Box Test on Standardized Residuals", _RULE),
            *(text.ljung_box_text(z, terms, terms), *_NO_CORRELATION),
            *("Weighted Ljung-Box Test on Standardized Squared Residuals", _RULE),
            *(text.ljung_box_text(z**2, 0, 0), "", ""),
            *_arch_tests(z, _RULE),
            *text.nyblom_lines(result.nyblom()),
        ]


def filter(result: uGARCHfilter) -> str:
    s, z = result._dataset.specification, _finite_shocks(result)
    with np.errstate(all="ignore"):
        lines = [
            *_heading("          ARFIMA Model Filter        ", s),
            *(
                "Filter Parameters",
                _FILTER_RULE,
                text.table_text(result.coef().to_frame(""), 5),
                "",
            ),
            *_criteria(result, _FILTER_RULE),
            *("Q-Statistics on Standardized Residuals", _FILTER_RULE),
            *(_box_tests(z, sum(s.arma_order)), *_NO_CORRELATION),
            *("Q-Statistics on Standardized Squared Residuals", _FILTER_RULE),
            *(_box_tests(z**2, sum(s.arma_order)), ""),
            *_arch_tests(z, _FILTER_RULE),
        ]
    return "\n".join([*lines, ""])


def forecast(result: uGARCHforecast) -> str:
    slot = result["forecast"]
    first = slot["seriesFor"].iloc[:, 0]
    lines = [
        *(*text.banner("        ARFIMA Model Forecast     "), ""),
        f"Horizon: {text.count_text(slot['n.ahead'])}",
        f"Roll Steps: {text.count_text(slot['n.roll'])}",
        f"Out of Sample: {text.count_text(min(slot['n.ahead'], slot['n.start']))}",
        *("", "0-roll forecast: "),
        # R drops the name of a lone value.
        format_vector(first.to_numpy(), first.index if len(first) > 1 else None, 4),
    ]
    return "\n".join([*lines, "", ""])


def simulation(result: Simulated) -> str:
    data = result["model"]["modeldata"]
    actual = {"Actual": [0.0, *text.path_ranges(data["data"][: data["T"]])]}
    lines = text.banner("       ARFIMA Model Simulation       ")
    return "\n".join([*lines, _path_table(result, actual), "", ""])


def path(result: Simulated) -> str:
    lines = text.banner("        ARFIMA Model Path Simulation     ")
    lines[1] = "*--------.........------------------------*"
    return "\n".join([*lines, "", _path_table(result, {}), "", ""])


def _heading(title: str, s: Specification) -> list[str]:
    model = f"Mean Model\t: {text.mean_name(s)}", f"Distribution\t: {s.distribution} "
    return [*text.banner(title), *model, ""]


def _finite_shocks(result: InSample) -> Floats:
    return np.nan_to_num(result._shocks, posinf=0.0, neginf=0.0)


def _criteria(result: InSample, rule: str) -> list[str]:
    return [
        *(f"LogLikelihood : {format_number(result.likelihood())} ", ""),
        *("Information Criteria", rule, text.table_text(result.infocriteria(), 5), ""),
    ]


def _box_tests(x: Floats, terms: int) -> str:
    lags = {"Lag[1]": (1, 1)} | {f"Lag[p+q+{k}][{terms + k}]": (terms + k, k) for k in (1, 5)}
    statistics = [(box_statistic(x, lag, ljung=True), degrees) for lag, degrees in lags.values()]
    rows = [(statistic, chi_square.p_value(statistic, k)) for statistic, k in statistics]
    return format_matrix(rows, list(lags), ["statistic", "p-value"], 4)


def _arch_tests(z: Floats, rule: str) -> list[str]:
    statistics = {lags: arch_lm_statistic(z, lags) for lags in _ARCH_LAGS}
    rows = [(value, lags, chi_square.p_value(value, lags)) for lags, value in statistics.items()]
    names = [f"ARCH Lag[{lags}]" for lags in _ARCH_LAGS]
    table = format_matrix(rows, names, ["Statistic", "DoF", "P-Value"], 4)
    return ["ARCH LM Tests", rule, table, ""]


def _path_table(result: Simulated, more: dict[str, list[float]]) -> str:
    series = result[result._results_slot]["seriesSim"]
    paths = np.column_stack([np.resize(result["seed"], series.shape[1]), *text.path_ranges(series)])
    rows = {f"sim{number}": row for number, row in enumerate(paths, 1)}
    rows["Mean(All)"] = [0.0, *paths[:, 1:].mean(axis=0)]
    mean = replace(result._fixed_model, length=None).unconditional_mean
    rows |= {**more, "Unconditional": [0.0, mean, NA, NA]}
    titles = ["Seed", "Series.Mean", "Series.Min", "Series.Max"]
    columns = dict(zip(titles, np.transpose(list(rows.values())), strict=True))
    sizes = f"Horizon:  {len(series)}\nSimulations: {len(paths)}"
    return f"{sizes}\n{format_data_frame(columns, list(rows), 3)}"
