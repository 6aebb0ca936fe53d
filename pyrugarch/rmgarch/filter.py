"""`dccfilter`."""

from collections.abc import Mapping
from dataclasses import replace
from types import MappingProxyType
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from pyrugarch._parallel import Cluster
from pyrugarch._rlang.arguments import as_count, is_absent, match_options, r_function
from pyrugarch._rlang.lists import RList
from pyrugarch._support.typing import Floats
from pyrugarch.errors import ArgumentError, IgnoredArgumentWarning, StationarityWarning, warn
from pyrugarch.rmgarch.model.data import DCCData, read_dcc_data
from pyrugarch.rmgarch.model.margins import filter_margin, map_series, standardised_residuals
from pyrugarch.rmgarch.results.filter import DCCfilter
from pyrugarch.rmgarch.results.in_sample import DCCSlotBuilder
from pyrugarch.rmgarch.results.spec import DCCspec, specification_of

_DEFAULTS: Mapping[str, Any] = MappingProxyType({"n_old": None})


@r_function
def dccfilter(
    spec: DCCspec,
    data: ArrayLike,
    out_sample: int = 0,
    filter_control: Mapping[str, Any] | None = _DEFAULTS,
    cluster: Cluster = None,
    varcoef: ArrayLike | None = None,
    realizedVol: ArrayLike | None = None,
) -> "DCCfilter":
    """Find the conditional covariances of several series, from DCC parameters that are known.

    Parameters
    ----------
    spec : DCCspec
        A model with every parameter fixed: the joint ones, and those of each series.
    {many: data}
    {dcc: out_sample}
    filter_control : dict, optional
        With the key `n_old`, the first variances and `Qbar` come from that many first rows
        alone. Give the length of an earlier fit, and it is reproduced although the data now go
        on.
    {common: cluster}
    varcoef : array_like, optional
        For a spec with `VAR=True`, which needs it: the `Bcoef` of `varxfit`.
    {many: realizedVol}

    Returns
    -------
    DCCfilter
        The model run over the data, with `rcor`, `rcov`, `sigma` and `likelihood`.

    Examples
    --------
    {examples: returns}
    >>> pars = dict(mu=0.05, omega=0.03, alpha1=0.06, beta1=0.9)
    >>> margin = ugarchspec(mean_model=dict(armaOrder=(0, 0)), fixed_pars=pars)
    >>> spec = dccspec(multispec([margin] * 2), fixed_pars=dict(dcca1=0.02, dccb1=0.95))
    >>> rcor(dccfilter(spec, returns))[0, 1, -1].round(3).item()
    0.724
    """
    specification = specification_of(spec, "dccfilter")
    point = specification.fixed_values("dccfilter")
    dcc_data = read_dcc_data(specification, data, out_sample, realizedVol)
    if specification.var:
        if is_absent(varcoef):
            raise ArgumentError("The spec has a VAR mean, so dccfilter needs its varcoef.")
        dcc_data = replace(
            dcc_data,
            mean=specification.var.filtered(dcc_data.panel, specification.var.lag, varcoef),
        )
    elif not is_absent(varcoef):
        warn("The spec has no VAR mean, so varcoef is ignored.", IgnoredArgumentWarning)
    n_old = match_options(filter_control, _DEFAULTS, "filter_control")["n_old"]
    known = dcc_data.length if is_absent(n_old) else n_old
    return run_filter(
        dcc_data,
        point,
        as_count(known, "n_old", least=specification.size + 1, limit=dcc_data.length),
        cluster,
    )


def run_filter(data: DCCData, point: Floats, known: int, cluster: Cluster) -> "DCCfilter":
    specification, columns = data.specification, data.columns()
    filters = margins = map_series(filter_margin, known, columns, cluster)
    # For these models, R's correlations come from variances that take no account of n_old.
    if known < data.length and (specification.groups or specification.distribution == "mvlaplace"):
        filters = map_series(filter_margin, None, columns, None)
    builder = DCCSlotBuilder(data, margins, point, is_estimated=False)
    results = builder.coefficient_slots() | builder.series_slots(
        builder.likelihood(filters, known), filters
    )
    results |= builder.target_slots(
        specification.recursion.targets(standardised_residuals(margins)[:known])
    )
    if not np.isfinite(results["llh"]):
        warn(
            "At these parameters some correlation matrices are not positive definite, and the "
            "likelihood is NaN. Keep the joint weights positive, with a sum below 1.",
            StationarityWarning,
        )
    results |= {"dcccoef": results["coef"].to_numpy(), "timer": 0.0, "message": 0}
    slots = {"mfilter": RList(results), "model": builder.model_slot()}
    return DCCfilter(slots, builder.extras())._with_cached(_specification=specification)
