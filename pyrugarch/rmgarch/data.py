"""A design with its data: what a fit, a filter and a forecast all start from."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from pyrugarch._rlang.arguments import is_absent
from pyrugarch._rlang.lenient_arguments import as_rounded_count
from pyrugarch._rlang.lists import Lazy, RList
from pyrugarch._support.inputs import Observations, read_table, require_length
from pyrugarch._support.inputs.labels import places_of
from pyrugarch._support.inputs.panel import Panel, read_matrix, read_panel, require_full_rank
from pyrugarch._support.typing import Floats
from pyrugarch._univariate.data import in_sample_name, period_of, require_alignment
from pyrugarch.errors import ArgumentError, DataError, IgnoredArgumentWarning, warn
from pyrugarch.rmgarch.margins import MarginData, takes_measure
from pyrugarch.rmgarch.results.model_slot import counts, margins_slot, model_slot
from pyrugarch.rmgarch.specification import DCCSpecification
from pyrugarch.rmgarch.var_mean import VarPart
from pyrugarch.rugarch.results.spec import uGARCHspec

LEAST_OBSERVATIONS = 100


@dataclass(frozen=True)
class DCCData:
    """The first `length` rows are the sample. `mean` is there once a VAR has been run."""

    design: DCCSpecification
    panel: Panel
    length: int
    realized: Floats | None
    mean: VarPart | None = None

    @property
    def held_out(self) -> int:
        return len(self.panel) - self.length

    @property
    def series(self) -> Floats:
        """What the univariate models describe."""
        return self.panel.values if self.mean is None else self.panel.values - self.mean.fitted

    def columns(self, specs: Sequence[uGARCHspec] | None = None) -> list[MarginData]:
        series, index = self.series, self.panel.index

        def measure(i: int, spec: uGARCHspec) -> "pd.Series[float] | None":
            known = self.realized if takes_measure(spec) else None
            return None if known is None else pd.Series(known[:, i], index)

        return [
            MarginData(
                spec,
                pd.Series(series[:, i], index, name=self.panel.names[i]),
                self.held_out,
                measure(i, spec),
            )
            for i, spec in enumerate(specs or self.design.margins)
        ]

    def model_slot(self) -> RList:
        """The spec's, with the data added."""
        design, panel, model = self.design, self.panel, model_slot(self.design)
        data = {
            "data": Lazy(panel.frame),
            "index": panel.index,
            "period": Lazy(lambda: period_of(panel.index)),
            "T": self.length,
            "n.start": self.held_out,
            "asset.names": panel.names,
        }
        more: dict[str, Any] = {"umodel": Lazy(lambda: margins_slot(design, panel.names))}
        if self.mean and design.var:
            chosen = replace(design, var=replace(design.var, lag=self.mean.lag))
            more |= {"modelinc": counts(chosen), "varcoef": self.mean.coefficients}
        return model | {"modeldata": model["modeldata"] | data} | more


def read_dcc_data(
    design: DCCSpecification, data: object, out_sample: object, realizedVol: object
) -> DCCData:
    panel, held_out = read_panel(data), as_rounded_count(out_sample, "out_sample")
    if (width := len(panel.names)) != design.size:
        unmatched = (
            f"column {panel.names[design.size]!r} has no spec"
            if width > design.size
            else f"the columns end with {panel.names[-1]!r}"
        )
        raise DataError(
            f"data has {width} columns and the spec has {design.size} univariate specs: "
            f"{unmatched}. Give multispec one spec for each column."
        )
    # The groups, and the axes of every result, go by the order of the specs.
    if places_of(design.names, panel.names, "data", "the multispec's names"):
        raise DataError(
            f"The columns of data are in another order than the specs. Use data[{design.names}]."
        )
    length, name = max(len(panel) - held_out, 0), in_sample_name(held_out)
    require_length(length, LEAST_OBSERVATIONS, "a DCC model", name)
    require_full_rank(panel.rows(slice(length)), name)
    return DCCData(design, panel, length, _realized(design, panel, realizedVol))


def _realized(design: DCCSpecification, panel: Panel, given: object) -> Floats | None:
    takers = np.flatnonzero([takes_measure(spec) for spec in design.margins])
    if not len(takers):
        if not is_absent(given):
            warn("No spec is realGARCH, so realizedVol is ignored.", IgnoredArgumentWarning)
        return None
    if is_absent(given):
        raise ArgumentError(
            f"Column {panel.names[takers[0]]!r} is realGARCH, which needs realizedVol, with a "
            "column for each series."
        )
    times = Observations(panel.values, panel.index)
    require_alignment(read_table(given, "realizedVol"), times, 0, "realizedVol")
    return read_matrix(given, "realizedVol", design.size, names=panel.names)
