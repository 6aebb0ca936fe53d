"""The returns of a fit, filter or forecast, with all that must line up with them."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from pyrugarch._engine.process import Sample
from pyrugarch._rlang.lenient_arguments import as_rounded_count
from pyrugarch._rlang.lists import Lazy, RList
from pyrugarch._support.inputs import Observations, Table, require_length
from pyrugarch._support.inputs.labels import first_difference
from pyrugarch._support.inputs.order import check_date_order
from pyrugarch._support.inputs.tables import is_positional, label_text
from pyrugarch._support.typing import Floats
from pyrugarch._univariate.specification import Specification
from pyrugarch.errors import DataError


@dataclass(frozen=True)
class Dataset:
    """The first `length` observations are in the sample; the regressors cover just those.

    `measure` is the model's outside variance at each observation, if it takes one.
    """

    specification: Specification
    observations: Observations
    length: int
    mean_regressors: Floats
    variance_regressors: Floats
    measure: Floats

    @property
    def returns(self) -> Floats:
        return self.observations.values[: self.length]

    @cached_property
    def mean(self) -> float:
        return float(self.returns.sum()) / self.length

    @cached_property
    def variance(self) -> float:
        centred = self.returns - self.mean
        return float(np.square(centred).sum()) / (self.length - 1)

    @property
    def index(self) -> "pd.Index[Any]":
        return self.observations.index[: self.length]

    @property
    def held_out(self) -> int:
        return len(self.observations) - self.length

    def sample(self) -> Sample:
        in_sample = self.measure[: self.length]
        measure, slots = self.specification.model.engine_measure(in_sample, self.observations)
        return Sample(self.returns, self.mean_regressors, self.variance_regressors, measure, slots)

    def described(self, model: RList) -> RList:
        """R's `model` slot, with the data added."""
        index = self.observations.index
        data = {
            "T": self.length,
            "data": self.observations.values,
            "index": index,
            "period": Lazy(lambda: period_of(index)),
        }
        own = self.specification.model.measure_slots(self.measure, index)
        return model | {"modeldata": model["modeldata"] | data | own, "n.start": self.held_out}


def read_dataset(
    specification: Specification,
    observations: Observations,
    out_sample: object,
    own_arguments: Mapping[str, Any],
) -> Dataset:
    count, held_out = len(observations), as_rounded_count(out_sample, "out_sample")
    if held_out >= count:
        raise DataError(f"out_sample is {held_out}, and data has only {count} observations.")
    purpose = f"a model of {specification.lags} lags"
    require_length(count - held_out, specification.lags + 1, purpose, in_sample_name(held_out))
    for owner in ("mean", "variance"):
        if table := getattr(specification, f"{owner}_regressors"):
            require_alignment(
                table, observations, held_out, f"external_regressors of {owner}_model"
            )
    measure = specification.model.read_measure(observations, own_arguments)
    return dataset_of(specification, observations, count - held_out, measure)


def dataset_in(specification: Specification, model: RList) -> Dataset:
    """The inverse of `Dataset.described`."""
    data = model["modeldata"]
    observations = Observations(data["data"], data["index"])
    return dataset_of(specification, observations, data["T"], specification.model.measure_in(model))


def in_sample_name(held_out: int) -> str:
    return f"data less out_sample ({held_out})" if held_out else "data"


def dataset_of(
    s: Specification, observations: Observations, length: int, measure: Floats
) -> Dataset:
    mean, variance = (
        np.empty((length, 0)) if table is None else table.values[:length]
        for table in (s.mean_regressors, s.variance_regressors)
    )
    return Dataset(s, observations, length, mean, variance, measure)


def require_alignment(table: Table, observations: Observations, spare: int, what: str) -> None:
    """`table` has a row for each observation, or for all but the last `spare`."""
    rows, count = len(table.values), len(observations)
    if rows not in (count, count - spare):
        raise DataError(f"{what} has {rows} rows, and data has {count}. They must be the same.")
    if table.index is None or is_positional(table.index):
        return
    if is_positional(observations.index):
        check_date_order(table.index, what)
    elif (position := first_difference(table.index, observations.index)) is not None:
        theirs, ours = label_text(table.index[position]), label_text(observations.index[position])
        raise DataError(
            f"{what} is not on the index of data: at position {position} it has {theirs}, "
            f"and data has {ours}. Align them, or pass .to_numpy() to match by position."
        )


def period_of(index: "pd.Index[Any]") -> Any:
    """The usual gap between observations; 1 if they have no times."""
    return pd.Series(index).diff().median() if isinstance(index, pd.DatetimeIndex) else 1
