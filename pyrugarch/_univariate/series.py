"""The series over the sample that fits, filters and bootstraps share."""

from typing import Any

from pyrugarch._engine.likelihood import Filtered
from pyrugarch._rlang.lists import Lazy
from pyrugarch._univariate.fixed_model import FixedModel
from pyrugarch._univariate.models.base import policy_of


def series_slots(filtered: Filtered, fixed_model: FixedModel) -> dict[str, Any]:
    """What the `filter` and `fit` slots share."""
    model, sigma = policy_of(fixed_model.specification), filtered.series["sigma"]
    residuals = model.reported_residuals(filtered)
    return {
        "z": Lazy(lambda: residuals / sigma),
        "sigma": sigma,
        "residuals": residuals,
        "LLH": filtered.log_likelihood,
        "persistence": model.persistence_slot(filtered, fixed_model),
        **model.series_slots(filtered, fixed_model),
    }
