"""rugarch's ten variance models, each as often as another, with all ten distributions.

What realGARCH and mcsGARCH need beside the returns is made from the returns.
"""

import numpy as np
import pandas as pd

from parity.examples import FORMS, MODELS, SUBMODELS, sample_for
from parity.sweeps import rugarch

PACKAGE = rugarch.PACKAGE

_MODELS = [*(model for model in MODELS if model not in SUBMODELS), "fGARCH"]


def draw(rng):
    model = str(rng.choice(_MODELS))
    _, choices = rugarch.draw(rng, SUBMODELS if model == "fGARCH" else [model], list(FORMS))
    if model in ("realGARCH", "mcsGARCH"):
        # R cannot fit these with a premium for risk.
        choices["mean"] = choices["mean"] | {"archm": False}
    return model, choices


def _measure(model, dated):
    if model == "realGARCH":
        return {"realizedVol": np.sqrt(dated.pow(2).ewm(alpha=0.6).mean() + 0.1 * dated.var())}
    daily = dated.pow(2).groupby(dated.index.normalize()).mean()
    return {"DailyVar": daily.ewm(alpha=0.2).mean().shift(fill_value=dated.var())}


def run(r, returns, variance, mean, distribution):
    model, own = variance["model"], {}
    if model in ("realGARCH", "mcsGARCH"):
        returns = pd.Series(returns, sample_for(model, len(returns))[0].index)
        own = _measure(model, returns)
    return rugarch.run(r, returns, variance, mean, distribution, **own)
