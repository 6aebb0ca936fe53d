"""Parameters that let the variance fall below zero, and what is said when it does.

rugarch's bounds and constraints allow such parameters. Its likelihood then takes the size of the
variance, and its filters, forecasts and paths give NaN.
"""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from pyrugarch._engine.arch_weights import first_negative_weight
from pyrugarch._engine.likelihood import Filtered
from pyrugarch._support.inputs.tables import is_positional, label_text
from pyrugarch._support.typing import Floats, Ints
from pyrugarch._univariate.fixed_model import FixedModel
from pyrugarch.errors import NegativeVarianceWarning, warn


def negative_times(fixed_model: FixedModel, filtered: Filtered) -> Ints:
    """The positions at which the variance is below zero."""
    is_variance = not fixed_model.specification.model.is_logarithmic
    return np.flatnonzero((filtered.series["h"] < 0) & is_variance)


def without_negative_variance(fixed_model: FixedModel, filtered: Filtered) -> Filtered:
    """With a sigma of NaN wherever the variance is below zero."""
    if not len(times := negative_times(fixed_model, filtered)):
        return filtered
    sigma = filtered.series["sigma"].copy()
    sigma[times] = np.nan
    return replace(filtered, series=filtered.series | {"sigma": sigma})


def cause_of_negative_variance(fixed_model: FixedModel) -> str | None:
    """None if the variance stays positive whatever the shocks."""
    s, p = fixed_model.specification, fixed_model.parameters
    if s.model.is_logarithmic:
        return None
    for shock, (arch, garch) in s.model.shock_weights(p, fixed_model.truncation).items():
        if found := first_negative_weight(arch, garch):
            return f"{shock} has a weight of {found[1]:.3g} at lag {found[0]}"
    least = p.first("omega")
    if s.variance_regressors is not None:
        least += float((s.variance_regressors.values @ p["vxreg"]).min())
    if least < 0:
        return f"omega{' with the regressors' * len(p['vxreg'][:1])} comes to {least:.3g}"
    return None


def remedy(fixed_model: FixedModel) -> str:
    s, values = fixed_model.specification, fixed_model.parameters.values
    names = [n for block in ("alpha", "beta", "gamma", "vxreg") for n in s.layout.names_in(block)]
    negative = [name for name in names if values[s.layout.row_of[name]] < 0]
    if not negative or not s.model.is_positive_within_bounds:
        return 'Refit with model="eGARCH", whose variance is always positive, or with fewer lags.'
    pairs = ", ".join(f"{name}=(0, {100 if name[0] == 'v' else 1})" for name in negative)
    return (
        f'Refit with setbounds(spec, dict({pairs})), or with model="eGARCH", whose variance is '
        "always positive."
    )


def warn_of_estimates(fixed_model: FixedModel, filtered: Filtered, index: "pd.Index[Any]") -> None:
    if len(times := negative_times(fixed_model, filtered)):
        effect = "As in R, the fit takes its size for the variance, so its estimates mean little."
        warn_of_negative_variance(fixed_model, index, times, effect)
    elif cause := cause_of_negative_variance(fixed_model):
        warn(
            f"These estimates allow a negative variance: {cause}. The sample has none, but after a "
            f"large enough shock, forecasts and paths will be NaN. {remedy(fixed_model)}",
            NegativeVarianceWarning,
        )


def warn_of_negative_variance(
    fixed_model: FixedModel, index: "pd.Index[Any]", times: Ints, effect: str
) -> None:
    more = f", and at {len(times) - 1} later times" * (len(times) > 1)
    _warn(fixed_model, f"The variance is negative at {_label(index, times[0])}{more}", effect)


def warn_of_forecasts(fixed_model: FixedModel, sigma: pd.DataFrame) -> None:
    """`sigma` has a column for each origin."""
    origins = np.flatnonzero(np.isnan(sigma.to_numpy()).any(axis=0))
    if len(origins) and not fixed_model.specification.model.is_logarithmic:
        more = f", and from {len(origins) - 1} later origins" * (len(origins) > 1)
        event = f"The variance is negative in the forecast from {_label(sigma.columns, origins[0])}"
        _warn(fixed_model, event + more, "As in R, its sigma is NaN.")


def warn_of_paths(fixed_model: FixedModel, sigma: Floats) -> None:
    """`sigma` has a row for each path, and a column for each step."""
    is_lost = np.isnan(sigma[:, -1])
    has_regressors = fixed_model.specification.variance_regressors is not None
    if not is_lost.any() or fixed_model.specification.model.is_logarithmic:
        return
    if has_regressors or cause_of_negative_variance(fixed_model):
        step = int(np.isnan(sigma).any(axis=0).argmax()) + 1
        event = f"The variance turns negative in {is_lost.sum()} of {len(sigma)} paths"
        _warn(fixed_model, f"{event}, first at step {step}", "As in R, they are NaN from there on.")


def _warn(fixed_model: FixedModel, event: str, effect: str) -> None:
    cause = cause_of_negative_variance(fixed_model)
    reason = f", because {cause}" if cause else ""
    warn(f"{event}{reason}. {effect} {remedy(fixed_model)}", NegativeVarianceWarning)


def _label(index: "pd.Index[Any]", position: Any) -> str:
    return f"{'position ' * is_positional(index)}{label_text(index[int(position)])}"
