"""How near forecasts came to the returns that followed."""

import numpy as np
import pandas as pd

from pyrugarch._rlang.lists import RList
from pyrugarch._support.typing import Floats
from pyrugarch.errors import ArgumentError

_FEWEST = 5
MEAN_LOSSES = ["MSE", "MAE", "DAC"]


def forecast_performance(
    forecasts: pd.DataFrame, realised: "pd.Series[float]", summary: bool
) -> pd.DataFrame | RList:
    """`forecasts` has a column for each origin; `realised` starts one step after the first."""
    steps, origins = forecasts.shape
    compared = min(len(realised), origins if steps == 1 else steps)
    if compared < _FEWEST - (steps > 1):
        raise ArgumentError(
            f"fpm() has {compared} forecast(s) to compare with held-out returns, and needs "
            f"{_FEWEST}. Raise out_sample, and n_ahead or n_roll."
        )
    values = forecasts.to_numpy()
    if steps == 1:
        losses = forecast_losses(values[0], realised)
        return pd.DataFrame([losses.mean().to_numpy()], ["1"], MEAN_LOSSES) if summary else losses
    by_origin = [forecast_losses(values[:, i], realised.iloc[i:]) for i in range(origins)]
    if not summary:
        return RList({f"roll-{i}": losses for i, losses in enumerate(by_origin)})
    means = [
        [*each.mean(), len(each)] if len(realised) - i >= _FEWEST else [np.nan] * 4
        for i, each in enumerate(by_origin)
    ]
    return pd.DataFrame(np.transpose(means), [*MEAN_LOSSES, "N"], forecasts.columns)


def forecast_losses(forecasts: Floats, realised: "pd.Series[float]") -> pd.DataFrame:
    count = min(len(forecasts), len(realised))
    expected, actual = forecasts[:count], realised.to_numpy()[:count]
    columns = {
        "SE": (expected - actual) ** 2,
        "AE": np.abs(expected - actual),
        "DAC": (np.sign(expected) == np.sign(actual)).astype(int),
    }
    return pd.DataFrame(columns, realised.index[:count])
