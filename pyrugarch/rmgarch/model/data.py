"""A specification with its data: what a fit, a filter and a forecast all start from."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from pyrugarch._multivariate.dcc.model import LEAST_OBSERVATIONS
from pyrugarch._rlang.arguments import is_absent
from pyrugarch._rlang.lenient_arguments import as_rounded_count
from pyrugarch._support.inputs import Observations, read_table, require_length
from pyrugarch._support.inputs.labels import places_of
from pyrugarch._support.inputs.panel import Panel, read_matrix, read_panel, require_full_rank
from pyrugarch._support.typing import Floats
from pyrugarch._univariate.data import in_sample_name, require_alignment
from pyrugarch.errors import ArgumentError, DataError, IgnoredArgumentWarning, warn
from pyrugarch.rmgarch.model.margins import MarginData, needs_realized_measure
from pyrugarch.rmgarch.model.specification import DCCSpecification
from pyrugarch.rmgarch.model.var_mean import FittedVarMean
from pyrugarch.rugarch.results.spec import uGARCHspec


@dataclass(frozen=True)
class DCCData:
    """The first `length` rows are the sample. `mean` is there once a VAR has been run."""

    specification: DCCSpecification
    panel: Panel
    length: int
    realized: Floats | None
    mean: FittedVarMean | None = None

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
            known = self.realized if needs_realized_measure(spec) else None
            return None if known is None else pd.Series(known[:, i], index)

        return [
            MarginData(
                spec,
                pd.Series(series[:, i], index, name=self.panel.names[i]),
                self.held_out,
                measure(i, spec),
            )
            for i, spec in enumerate(specs or self.specification.margins)
        ]


def read_dcc_data(
    specification: DCCSpecification, data: object, out_sample: object, realizedVol: object
) -> DCCData:
    panel, held_out = read_panel(data), as_rounded_count(out_sample, "out_sample")
    if (width := len(panel.names)) != specification.size:
        unmatched = (
            f"column {panel.names[specification.size]!r} has no spec"
            if width > specification.size
            else f"the columns end with {panel.names[-1]!r}"
        )
        raise DataError(
            f"data has {width} columns and the spec has {specification.size} univariate specs: "
            f"{unmatched}. Give multispec one spec for each column."
        )
    # The groups, and the axes of every result, go by the order of the specs.
    if places_of(specification.names, panel.names, "data", "the multispec's names"):
        raise DataError(
            "The columns of data are in another order than the specs. "
            f"Use data[{specification.names}]."
        )
    length, name = max(len(panel) - held_out, 0), in_sample_name(held_out)
    require_length(length, LEAST_OBSERVATIONS, "a DCC model", name)
    require_full_rank(panel.rows(slice(length)), name)
    return DCCData(specification, panel, length, _realized(specification, panel, realizedVol))


def _realized(specification: DCCSpecification, panel: Panel, given: object) -> Floats | None:
    real_garch = np.flatnonzero([needs_realized_measure(spec) for spec in specification.margins])
    if not len(real_garch):
        if not is_absent(given):
            warn("No spec is realGARCH, so realizedVol is ignored.", IgnoredArgumentWarning)
        return None
    if is_absent(given):
        raise ArgumentError(
            f"Column {panel.names[real_garch[0]]!r} is realGARCH, which needs realizedVol, with a "
            "column for each series."
        )
    times = Observations(panel.values, panel.index)
    require_alignment(read_table(given, "realizedVol"), times, 0, "realizedVol")
    return read_matrix(given, "realizedVol", specification.size, names=panel.names)
