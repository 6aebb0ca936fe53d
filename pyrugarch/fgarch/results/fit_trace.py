"""What `garchFit` prints with `trace=True`: R's layout, and our own iterations and times."""

from pyrugarch._rlang.printing import format_data_frame, format_matrix, format_number, format_vector
from pyrugarch.fgarch.formulas import Formula
from pyrugarch.fgarch.model.estimation import AparchEstimate

_HESSIAN_TITLES = {"ropt": "R-optimhess", "rcd": "Central"}


def trace_text(
    estimation: AparchEstimate, formula: Formula, algorithm: str, hessian: str, seconds: float
) -> str:
    lines = [*_series_lines(estimation, formula), "", *_parameter_lines(estimation)]
    lines += ["", "", "--- START OF TRACE ---", f"Selected Algorithm: {algorithm} "]
    for stage in estimation.stages:
        lines += ["", f"R coded {stage.title} Solver: ", "", *stage.trace().splitlines()]
    lines += _closing_lines(estimation, hessian)
    return "\n".join([*lines, "", "", "Time to Estimate Parameters:", f" {_duration(seconds)}"])


def _series_lines(estimation: AparchEstimate, formula: Formula) -> list[str]:
    model = estimation.model
    u, v, p, q = model.order
    facts = {
        "ARMA Model": "arma",
        "Formula Mean": f"~ {formula.mean_text}",
        "GARCH Model": model.variance_model,
        "Formula Variance": f"~ {formula.variance_text}",
        "ARMA Order": f"{u} {v}",
        "Max ARMA Order": max(u, v),
        "GARCH Order": f"{p} {q}",
        "Max GARCH Order": max(p, q),
        "Maximum Order": max(model.order),
        "Conditional Dist": model.cond_dist,
        "h.start": max(model.order) + 1,
        "llh.start": 1,
        "Length of Series": len(estimation.series),
        "Recursion Init": model.init_rec,
        "Series Scale": format_number(estimation.scale),
    }
    return ["", "Series Initialization:", *(f" {k + ':':<27}{v}" for k, v in facts.items())]


def _parameter_lines(estimation: AparchEstimate) -> list[str]:
    model, parameters = estimation.model, estimation.parameters
    columns = {"U": parameters.lower, "V": parameters.upper, "params": parameters.start}
    persistence = model.persistence(parameters.start)
    return [
        "Parameter Initialization:",
        " Initial Parameters:          $params",
        " Limits of Transformations:   $U, $V",
        " Which Parameters are Fixed?  $includes",
        " Parameter Matrix:",
        format_data_frame(
            {**columns, "includes": parameters.included},
            [f"    {name}" for name in parameters.names],
        ),
        " Index List of Parameters to be Optimized:",
        format_vector(parameters.free + 1, parameters.free_names),
        f" Persistence:                  {format_number(persistence)} ",
    ]


def _closing_lines(estimation: AparchEstimate, hessian: str) -> list[str]:
    value, names = estimation.paths.value, estimation.parameters.free_names
    per_observation = format_number(value / len(estimation.series))
    return [
        "",
        "Final Estimate of the Negative LLH:",
        f" LLH:  {format_number(value)}    norm LLH:  {per_observation} ",
        format_vector(estimation.par, names),
        "",
        f"{_HESSIAN_TITLES[hessian]} Difference Approximated Hessian Matrix:",
        format_matrix(estimation.hessian, names, names),
        'attr(,"time")',
        _duration(estimation.hessian_seconds),
        "",
        "--- END OF TRACE ---",
    ]


def _duration(seconds: float) -> str:
    return f"Time difference of {format_number(seconds)} secs"
