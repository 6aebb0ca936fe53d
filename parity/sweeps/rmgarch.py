"""DCC, aDCC and FDCC on 2 to 10 columns.

R's standard errors take minutes on many columns, so they are compared on up to three.
"""

from parity.examples import variance_model

PACKAGE = "rmgarch"

_LENGTHS = (500, 750)
_MOST_COLUMNS, _MOST_WITH_ERRORS = 10, 3
_JOINT = (
    *(("DCC", name) for name in ("mvnorm", "mvnorm", "mvnorm", "mvt", "mvt", "mvlaplace")),
    *(("aDCC", name) for name in ("mvnorm", "mvt", "mvlaplace")),
    ("FDCC", "mvnorm"),
)
_VARIANCES = ("sGARCH", "sGARCH", "sGARCH", "gjrGARCH", "eGARCH")
_MEANS = ((0, 0), (0, 0), (0, 0), (1, 0), (1, 1))


def window(returns, rng, units):
    count = rng.integers(2, min(_MOST_COLUMNS, returns.shape[1]) + 1)
    columns = rng.choice(returns.columns, count, replace=False).tolist()
    length, unit = int(rng.choice(_LENGTHS)), str(rng.choice(list(units)))
    start = int(rng.integers(len(returns) - length))
    values = returns[columns].to_numpy()[start : start + length] * units[unit]
    return values, unit, f"{' '.join(columns)}[{start}:{start + length}] in {unit}"


def draw(rng):
    (model, distribution), variance, arma = (
        options[rng.integers(len(options))] for options in (_JOINT, _VARIANCES, _MEANS)
    )
    return model, {"model": model, "distribution": distribution, "variance": variance, "arma": arma}


def run(r, returns, model, distribution, variance, arma):
    count = returns.shape[1]
    margin = r.ugarchspec(variance_model(variance), {"armaOrder": arma})
    groups = {"groups": [1 + 2 * i // count for i in range(count)]} if model == "FDCC" else {}
    spec = r.dccspec(
        r.multispec([margin] * count), model=model, distribution=distribution, **groups
    )
    control = {"eval_se": count <= _MOST_WITH_ERRORS, "scale": False}
    slot = r.dccfit(spec, r.nudged(returns), fit_control=control).mfit
    return {"LLH": slot["llh"], "matcoef": slot["matcoef"]}
