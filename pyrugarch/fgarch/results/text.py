"""R's text for a fit."""

from pyrugarch._rlang.lists import RList
from pyrugarch._rlang.printing import format_coefmat, format_number, format_numbers, format_vector


def fit_text(slots: RList, data_set: str | None) -> str:
    """`data_set` is the name, if the data were given by one."""
    fit = slots.fit
    par, table, distribution = fit.par, fit.matcoef, fit.params.cond_dist
    data_name = "data" if data_set is None else f'[1] "{data_set}"'
    normalized = format_number(-fit.value / len(slots.residuals))
    sections = {
        "Title": f" {slots.title} ",
        "Call": f" {slots.call} ",
        "Mean and Variance Equation": f" {slots.formula}\n [data = {data_name}]",
        "Conditional Distribution": f" {distribution} ",
        "Coefficient(s)": format_vector(format_numbers(par, 5), par.index, print_gap=2),
        "Std. Errors": " robust " if distribution == "QMLE" else " based on Hessian ",
        "Error Analysis": format_coefmat(table, table.index, list(table.columns), digits=4),
        "Log Likelihood": f" {format_number(-fit.value)}    normalized:  {normalized} ",
        "Description": f" {slots.description} ",
    }
    return "".join(f"\n{heading}:\n{text}\n" for heading, text in sections.items())
