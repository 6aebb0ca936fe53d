"""Where each option belongs, for one that was given somewhere else."""

from collections.abc import Collection, Iterator

# The options of each argument that takes a dict.
OPTIONS = {
    "variance_model": "model garchOrder submodel external_regressors variance_targeting",
    "mean_model": "armaOrder include_mean archm archpow arfima external_regressors archex",
    "fit_control": "stationarity fixed_se scale rec_init trunclag eval_se",
    "solver_control": "tol trace rho outer_iter inner_iter n_restarts",
    "numderiv_control": "grad_eps grad_d grad_zero_tol hess_eps hess_d hess_zero_tol",
    "external_forecasts": "mregfor vregfor",
    "custom_dist": "distfit",
    "filter_control": "n_old",
    "spd_options": "upper lower kernel",
    "robust_control": "gamma delta nc ns",
}
# The arguments that are most often given to the step before or after their own.
ARGUMENTS = {
    "ugarchspec": "variance_model mean_model distribution_model start_pars fixed_pars",
    "arfimaspec": "mean_model distribution_model start_pars fixed_pars",
    "dccspec": "model dccOrder distribution VAR lag start_pars fixed_pars",
    "garchSpec": "model cond_dist presample rseed",
    "ugarchfit": "data out_sample solver solver_control fit_control",
    "arfimafit": "data out_sample solver solver_control fit_control",
    "dccfit": "data out_sample solver solver_control fit_control",
    "ugarchforecast": "n_ahead n_roll external_forecasts",
    "arfimaforecast": "n_ahead n_roll external_forecasts",
    "dccforecast": "n_ahead n_roll external_forecasts",
}
# By the beginning of a function's name: the spec, fit and forecast that go with it.
_STEPS = {
    ("ugarch", "multi"): ("ugarchspec", "ugarchfit", "ugarchforecast"),
    ("arfima",): ("arfimaspec", "arfimafit", "arfimaforecast"),
    ("dcc",): ("dccspec", "dccfit", "dccforecast"),
    ("garchSim",): ("garchSpec",),
}
# For a name in the wrong dict: the dicts beside it, and a function that takes them all.
_NEIGHBOURS = {
    ("variance_model", "mean_model"): "ugarchspec",
    ("fit_control", "solver_control", "numderiv_control"): "ugarchfit",
}


def places_for_options(owner: str, choices: Collection[str]) -> Iterator[dict[str, list[str]]]:
    """The names that `owner` lacks, each with the ways to give it, from the nearest home outwards.

    `owner` is a function whose arguments are `choices`, or a dict whose options they are.
    """
    yield _options(choices, "{}")
    for dicts, function in _NEIGHBOURS.items():
        if owner.startswith(dicts):
            yield _options([name for name in dicts if not owner.startswith(name)], "{}")
            yield _arguments(function)
    steps = next((names for start, names in _STEPS.items() if owner.startswith(start)), ())
    for function in steps:
        if function != owner:
            yield _arguments(function)
            yield _options(ARGUMENTS[function].split(), f"{function}({{}})")
    if steps[:1] == ("dccspec",):
        yield _options(ARGUMENTS["ugarchspec"].split(), "ugarchspec({})")


def _arguments(function: str) -> dict[str, list[str]]:
    return {name: [f"{function}({name}=...)"] for name in ARGUMENTS[function].split()}


def _options(arguments: Collection[str], call: str) -> dict[str, list[str]]:
    found: dict[str, list[str]] = {}
    for argument in arguments:
        for name in OPTIONS.get(argument, "").split():
            found.setdefault(name, []).append(call.format(f"{argument}=dict({name}=...)"))
    return found
