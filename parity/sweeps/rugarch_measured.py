"""realGARCH and mcsGARCH, which need more than returns. What they need is made from the returns."""

import numpy as np
import pandas as pd

from parity.examples import FORMS, sample_for, variance_model

PACKAGE = "rugarch"

_MODELS = ("realGARCH", "mcsGARCH")
_ORDERS = ((1, 1),) * 6 + ((2, 1), (1, 2))
_MEANS = ((1, 1), (0, 0), (0, 0), (1, 0), (0, 1))


def draw(rng):
    model, distribution, order, arma = (
        options[rng.integers(len(options))] for options in (_MODELS, list(FORMS), _ORDERS, _MEANS)
    )
    return model, {"model": model, "order": order, "arma": arma, "distribution": distribution}


def _measure(model, dated):
    if model == "realGARCH":
        return {"realizedVol": np.sqrt(dated.pow(2).ewm(alpha=0.6).mean() + 0.1 * dated.var())}
    daily = dated.pow(2).groupby(dated.index.normalize()).mean()
    return {"DailyVar": daily.ewm(alpha=0.2).mean().shift(fill_value=dated.var())}


def run(r, returns, model, order, arma, distribution):
    dated = pd.Series(returns, sample_for(model, len(returns))[0].index)
    spec = r.ugarchspec(variance_model(model, order), {"armaOrder": arma}, distribution)
    slot = r.ugarchfit(spec, r.nudged(dated), **_measure(model, dated)).fit
    return {name: slot[name] for name in ("LLH", "coef", "se_coef", "robust_se_coef")}
