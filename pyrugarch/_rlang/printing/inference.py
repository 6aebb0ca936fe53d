"""P-values, coefficient tables and test results as R's stats package prints them."""

import math
from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import ArrayLike

from pyrugarch._rlang.missing import is_na
from pyrugarch._rlang.printing.numbers import format_number, format_numbers
from pyrugarch._rlang.printing.rounding import r_round
from pyrugarch._rlang.printing.tables import Labels, format_matrix, format_vector
from pyrugarch._rlang.printing.text import strwrap
from pyrugarch._support.typing import EPSILON, Floats
from pyrugarch.errors import ArgumentError

_COEFFICIENT_COLUMNS = ("Estimate", "Std. Error", "t value", "Pr(>|t|)")
_STARS = ((0.001, "***"), (0.01, "**"), (0.05, "*"), (0.1, "."), (1, " "))
_LEGEND = "---\nSignif. codes:  0 " + " ".join(
    f"\N{LEFT SINGLE QUOTATION MARK}{stars}\N{RIGHT SINGLE QUOTATION MARK} {level}"
    for level, stars in _STARS
)
_RELATIONS = {"two.sided": "not equal to", "less": "less than", "greater": "greater than"}


def format_pval(
    values: ArrayLike, digits: int = 5, eps: float = EPSILON, na_form: str = "NA"
) -> list[str]:
    """R's `format.pval`: small and large values are formatted apart; below `eps`, a bound."""
    p = np.asarray(values, dtype=np.float64).ravel()
    texts = np.full(p.size, na_form, dtype=object)
    shown = p >= eps
    large = np.log10(np.where(p > 0, p, 1e-50)) >= (-4 if digits > 1 else -3)
    for group in (shown & large, shown & ~large):
        texts[group] = format_numbers(p[group], digits)
    texts[p < eps] = _upper_bound(eps, digits, max(map(len, texts[shown]), default=0))
    return list(texts)


def _upper_bound(eps: float, digits: int, width_of_others: int) -> str:
    digits = max(1, digits - 2)
    if width_of_others and digits + 6 > width_of_others:
        digits = max(1, width_of_others - 7)
    space = "" if digits == 1 and width_of_others <= 6 else " "
    return f"<{space}{format_numbers(eps, digits)[0]}"


def format_coefmat(
    values: ArrayLike,
    row_names: Labels = None,
    column_names: Sequence[str] = _COEFFICIENT_COLUMNS,
    digits: int = 5,
    signif_stars: bool = True,
    signif_legend: bool = True,
    na_print: str = "NA",
) -> str:
    """R's `printCoefmat` for four columns: estimate, standard error, statistic and p-value."""
    table = np.asarray(values, dtype=np.float64)
    if table.ndim != 2 or table.shape[1] != len(_COEFFICIENT_COLUMNS):
        raise ArgumentError(f"A coefficient table has four columns, not the shape {table.shape}.")
    cells = np.empty(table.shape, dtype=object)
    test_digits = max(1, min(5, digits - 1))
    cells[:, :2] = np.reshape(_estimates(table[:, :2].ravel(), digits), (-1, 2))
    cells[:, 2] = format_numbers(r_round(table[:, 2], test_digits), digits)
    cells[:, 3] = format_pval(table[:, 3], test_digits)
    cells[np.isnan(table)] = "NaN"
    cells[is_na(table)] = na_print
    starred = signif_stars and bool(np.any(table[:, 3] < 0.1))
    if starred:
        cells, column_names = np.column_stack([cells, _stars(table[:, 3])]), [*column_names, ""]
    text = format_matrix(cells, row_names, column_names, right=True)
    return f"{text}\n{_LEGEND}" if starred and signif_legend else text


def _estimates(values: Floats, digits: int) -> list[str]:
    """Estimates and errors in one format; any that it would show as zero get another."""
    sizes = np.abs(values[np.isfinite(values)])
    if not sizes.size:
        return [""] * values.size
    smallest = sizes[sizes > 0].min() if sizes.any() else 1.0
    decimals = max(1, digits - 1 - math.floor(math.log10(smallest)))
    texts = np.array(format_numbers(r_round(values, decimals), digits), dtype=object)
    lost = (values != 0) & np.array([text.strip() != "NA" and float(text) == 0 for text in texts])
    texts[lost] = format_numbers(values[lost], max(1, digits - 1))
    return list(texts)


def _stars(p_values: Floats) -> list[str]:
    marks = [next((stars for level, stars in _STARS if p <= level), "") for p in p_values]
    width = max(map(len, marks))
    return [mark.ljust(width) for mark in marks]


def format_htest(
    method: str,
    data_name: str,
    statistic: Mapping[str, float] | None = None,
    parameter: Mapping[str, float] | None = None,
    p_value: float | None = None,
    *,
    alternative: str | None = None,
    null_value: Mapping[str, float] | None = None,
    conf_int: tuple[float, float] | None = None,
    conf_level: float = 0.95,
    estimate: Mapping[str, float] | None = None,
    digits: int = 7,
) -> str:
    """R's print of an `htest`. Its first and last lines are blank, so it ends in a newline."""
    figures = _equations(statistic, digits) + _equations(parameter, digits)
    if p_value is not None:
        (p,) = format_pval(p_value, max(1, digits - 3))
        figures.append(f"p-value {p}" if p.startswith("<") else f"p-value = {p}")
    lines = ["", *strwrap(method, prefix="\t"), "", f"data:  {data_name}"]
    lines += strwrap(", ".join(figures))
    if alternative is not None:
        lines.append(f"alternative hypothesis: {_alternative(alternative, null_value, digits)}")
    if conf_int is not None:
        lines.append(f"{format_number(100.0 * conf_level)} percent confidence interval:")
        lines.append(" " + " ".join(format_numbers(conf_int, digits)))
    if estimate is not None:
        lines += ["sample estimates:", format_vector(list(estimate.values()), estimate, digits)]
    return "\n".join([*lines, ""])


def _equations(named: Mapping[str, float] | None, digits: int) -> list[str]:
    if named is None:
        return []
    texts = format_numbers(list(named.values()), max(1, digits - 2))
    return [f"{name} = {text}" for name, text in zip(named, texts, strict=True)]


def _alternative(alternative: str, null_value: Mapping[str, float] | None, digits: int) -> str:
    if not null_value:
        return alternative
    if len(null_value) > 1:
        table = format_vector(list(null_value.values()), null_value, digits)
        return f"{alternative}\nnull values:\n{table}"
    ((name, value),) = null_value.items()
    return f"true {name} is {_RELATIONS.get(alternative, '')} {format_number(value)}"
