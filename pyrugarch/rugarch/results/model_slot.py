"""R's `model` slot, which every spec and result has, to and from a `Specification`."""

from collections.abc import Collection, Mapping
from typing import Any

import numpy as np
import pandas as pd

from pyrugarch._engine.parameters import BLOCKS, Layout
from pyrugarch._rlang.lists import Lazy, RList
from pyrugarch._rlang.missing import NA
from pyrugarch._support.inputs import Table, read_table
from pyrugarch._support.typing import Floats
from pyrugarch._univariate.models.registry import stored_model
from pyrugarch._univariate.specification import Specification

_DISTRIBUTION_NUMBERS = "norm snorm std sstd ged sged nig ghyp jsu ghst".split()  # noqa: SIM905


def model_slot(specification: Specification) -> RList:
    s, layout = specification, specification.layout
    description = {
        "distribution": s.distribution,
        "distno": _DISTRIBUTION_NUMBERS.index(s.distribution) + 1,
        "vmodel": s.model.name,
        "vsubmodel": s.model.submodel,
    }
    regressors = {"vexdata": _shown(s.variance_regressors), "mexdata": _shown(s.mean_regressors)}
    return RList(
        {
            "modelinc": Lazy(lambda: pd.Series(_counts(s), _titles(layout, 3))),
            "modeldesc": RList(description),
            "modeldata": RList(regressors),
            "pars": Lazy(lambda: parameter_table(s, s.values(s.fixed))),
            "start.pars": RList(s.start) if s.start else None,
            "fixed.pars": RList(s.fixed) if s.fixed else None,
            "maxOrder": s.lags,
            "pos.matrix": Lazy(lambda: _positions(_counts(s)[:-1], layout)),
            "fmodel": s.model.family_slot(),
            "pidx": Lazy(lambda: _row_numbers(layout)),
        }
    )


def parameter_table(
    specification: Specification,
    levels: Floats,
    bounds: Mapping[str, tuple[float, float]] | None = None,
    *,
    also_fixed: Collection[str] = (),
    also_included: Collection[str] = (),
) -> pd.DataFrame:
    """R's `pars` and `ipars`."""
    s, names = specification, specification.layout.names
    limits = s.bounds if bounds is None else bounds
    flags = {
        "Fixed": {*s.without_implied().fixed, *also_fixed},
        "Include": {*s.layout.included, *s.model.constants, *also_included},
        "Estimate": set(s.free),
    }
    rows = [
        (level, *(name in marked for marked in flags.values()), *limits.get(name, (NA, NA)))
        for name, level in zip(names, levels, strict=True)
    ]
    return pd.DataFrame(np.array(rows), names, ["Level", *flags, "LB", "UB"])


def specification_in(model: RList) -> Specification:
    counts, description, table = model["modelinc"], model["modeldesc"], model["pars"]
    archex, _, target = counts["aux"]
    bounded = table.loc[table[["LB", "UB"]].notna().any(axis=1), ["LB", "UB"]]
    variance = stored_model(description["vmodel"], description["vsubmodel"])
    return Specification(
        model=variance,
        garch_order=(int(counts["alpha"]), int(counts["beta"])),
        distribution=description["distribution"],
        arma_order=(int(counts["ar"]), int(counts["ma"])),
        include_mean=bool(counts["mu"]),
        in_mean_power=int(counts["archm"]),
        arfima=bool(counts["arfima"]),
        scaled_regressors=int(archex),
        targeting=not counts[variance.labels.get("omega", "omega")],
        target=target,
        mean_regressors=_table(model["modeldata"]["mexdata"]),
        variance_regressors=_table(model["modeldata"]["vexdata"]),
        fixed=dict(model["fixed.pars"] or {}),
        start=dict(model["start.pars"] or {}),
        bounds={name: (lower, upper) for name, lower, upper in bounded.itertuples()},
    )


def _counts(s: Specification) -> list[float]:
    sizes = {block: s.layout.size(block) for block in BLOCKS} | {"archm": s.in_mean_power}
    number = _DISTRIBUTION_NUMBERS.index(s.distribution) + 1
    return [*sizes.values(), s.scaled_regressors, number, s.target]


def _titles(layout: Layout, spare: int = 0) -> list[str]:
    return [*map(layout.label, BLOCKS), *["aux"] * spare]


def _positions(counts: list[float], layout: Layout) -> pd.DataFrame:
    sizes = np.array(counts)
    stops = np.cumsum(sizes)
    columns = (
        np.column_stack([stops - sizes + 1, stops, np.ones(len(sizes))]) * (sizes > 0)[:, None]
    )
    return pd.DataFrame(columns.astype(int), _titles(layout, 2), ["start", "stop", "include"])


def _row_numbers(layout: Layout) -> pd.DataFrame:
    rows = [(start + 1, start + max(layout.size(b), 1)) for b, start in layout.starts.items()]
    return pd.DataFrame(rows, _titles(layout), ["begin", "end"])


def _shown(table: Table | None) -> Any:
    if table is None or table.index is None:
        return None if table is None else table.values
    return Lazy(lambda: pd.DataFrame(table.values, table.index, table.columns))


def _table(stored: Any) -> Table | None:
    return None if stored is None else read_table(stored, "external_regressors")
