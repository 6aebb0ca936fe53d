"""R's `model` and `umodel` slots."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from pyrugarch._engine.multivariate.elliptical import ELLIPTICAL
from pyrugarch._engine.parameters import BLOCKS, Layout
from pyrugarch._rlang.lists import Lazy, RList
from pyrugarch._rlang.missing import NA
from pyrugarch._support.typing import Floats
from pyrugarch._univariate.data import period_of
from pyrugarch.rmgarch.model.data import DCCData
from pyrugarch.rmgarch.model.specification import DCCSpecification
from pyrugarch.rugarch.results.in_sample import InSample

_NO_ENTRY = np.array([NA])


def model_slot(specification: DCCSpecification) -> RList:
    var, kind = specification.var, {"aDCC": "ADCC"}.get(specification.model, specification.model)
    lags = [margin._specification.lags for margin in specification.margins]
    slot = {
        "modelinc": modelinc_slot(specification),
        "modeldesc": RList(distribution=specification.distribution, dccmodel=kind, type="2-step"),
        "modeldata": RList(mexdata=var and var.regressors),
        "varmodel": _var_options(specification),
        "pars": Lazy(lambda: parameter_table(specification, specification.starting_point)),
        "start.pars": pd.Series(specification.start) if specification.start else None,
        "fixed.pars": pd.Series(specification.fixed) if specification.fixed else None,
        "maxgarchOrder": max(*lags, var.lag if var else 0),
        "maxdccOrder": specification.recursion.lags,
        "pos.matrix": Lazy(lambda: _positions(specification)),
        "pidx": Lazy(lambda: _row_numbers(specification)),
        "DCC": specification.model,
    }
    if specification.groups:
        groups = np.array(specification.groups)
        slot |= {"sidx": np.eye(groups.max())[groups - 1], "fdccindex": groups}
    return RList(slot)


def model_slot_with_data(data: DCCData) -> RList:
    """The spec's, with the data added."""
    specification, panel, model = data.specification, data.panel, model_slot(data.specification)
    modeldata = {
        "data": Lazy(panel.frame),
        "index": panel.index,
        "period": Lazy(lambda: period_of(panel.index)),
        "T": data.length,
        "n.start": data.held_out,
        "asset.names": panel.names,
    }
    more: dict[str, Any] = {"umodel": Lazy(lambda: margins_slot(specification, panel.names))}
    if data.mean and specification.var:
        chosen = replace(specification, var=replace(specification.var, lag=data.mean.lag))
        more |= {"modelinc": modelinc_slot(chosen), "varcoef": data.mean.coefficients}
    return model | {"modeldata": model["modeldata"] | modeldata} | more


def modelinc_slot(specification: DCCSpecification) -> "pd.Series[int]":
    r, var = specification.recursion, specification.var
    scalar = {"dcca": r.arch_lags, "dccb": r.garch_lags, "dccg": r.asymmetry_lags}
    grouped = {"fdccC": r.group_count, "fdccA": r.arch_lags, "fdccB": r.garch_lags}
    named = {"var": var.lag if var else 0, "mvmxreg": var.regressor_count if var else 0}
    named |= (grouped if specification.groups else scalar) | {
        "mshape": len(specification.blocks["mshape"])
    }
    number = list(ELLIPTICAL).index(specification.distribution) + 1
    return pd.Series([*named.values(), 0, 0, 0, number], [*named, "mskew", "aux", "aux", "aux"])


def _var_options(specification: DCCSpecification) -> RList:
    if not (var := specification.var):
        return RList({"lag.max": 1, "lag.criterion": "HQ"})
    options = {"robust": var.robust, "lag.max": var.lag_max, "lag.criterion": var.criterion}
    return RList(options | {"robust.control": RList(var.robust_control)})


def parameter_table(specification: DCCSpecification, point: Floats) -> pd.DataFrame:
    """R's `pars`, in which a block without parameters keeps a row of zeros."""
    rows = {
        name: (
            level,
            name in specification.fixed,
            1,
            name not in specification.fixed,
            each.lower,
            each.upper,
        )
        for (name, each), level in zip(specification.ranges.items(), point, strict=True)
    }
    names = [name for block, own in specification.blocks.items() for name in own or [block]]
    values = np.array([rows.get(name, (0,) * 6) for name in names], dtype=float)
    return pd.DataFrame(values, names, ["Level", "Fixed", "Include", "Estimate", "LB", "UB"])


def _positions(specification: DCCSpecification) -> pd.DataFrame:
    sizes = np.array([len(block) for block in specification.blocks.values()])
    rows = np.array([sizes.cumsum() - sizes + 1, sizes.cumsum(), sizes > 0]) * (sizes > 0)
    return pd.DataFrame(rows.T, list(specification.blocks), ["start", "stop", "include"])


def _row_numbers(specification: DCCSpecification) -> pd.DataFrame:
    sizes = np.array([max(len(block), 1) for block in specification.blocks.values()])
    ends = {"begin": sizes.cumsum() - sizes + 1, "end": sizes.cumsum()}
    return pd.DataFrame(ends, list(specification.blocks))


def margins_slot(specification: DCCSpecification, names: list[str] | None = None) -> RList:
    """R's `umodel`."""
    models = [margin["model"] for margin in specification.margins]

    def each(*path: str, absent: Any = _NO_ENTRY) -> list[Any]:
        found: list[Any] = models
        for key in path:
            found = [entry[key] for entry in found]
        return [absent if entry is None else entry for entry in found]

    sizes = pd.concat(each("modelinc"), axis=1, keys=names)
    description = RList(
        vmodel=each("modeldesc", "vmodel"),
        vsubmodel=each("modeldesc", "vsubmodel", absent="GARCH"),
        distribution=each("modeldesc", "distribution"),
    )
    return RList(
        {
            "modelinc": sizes.iloc[:-1],
            "modeldesc": description,
            "vt": pd.Series(sizes.iloc[-1].to_numpy(), ["aux"] * specification.size),
            "fixed.pars": each("fixed.pars"),
            "start.pars": each("start.pars"),
            "modeldata": RList({key: each("modeldata", key) for key in ("mexdata", "vexdata")}),
        }
    )


def parameter_matrix(
    specification: DCCSpecification, margins: Sequence[InSample], point: Floats, column: str
) -> pd.DataFrame:
    """A `column` of every table of parameters, side by side: R's `mpars`, `midx` and `eidx`."""
    layouts = [margin._dataset.specification.layout for margin in margins]
    widest = Layout({block: max(layout.size(block) for layout in layouts) for block in BLOCKS})
    tables = [
        *(margin._results["ipars"] for margin in margins),
        parameter_table(specification, point),
    ]
    rows = pd.Index([*widest.names, *tables[-1].index])
    values = np.zeros((len(rows), len(tables)))
    for place, table in enumerate(tables):
        included = table.loc[table["Include"] == 1, column]
        if place < len(margins) and column != "Level":
            constants = margins[place]._dataset.specification.model.constants
            included = included.drop(list(constants), errors="ignore")
        values[rows.get_indexer(included.index), place] = included
    return pd.DataFrame(
        values, rows, [*(f"Asset{i + 1}" for i in range(specification.size)), "Joint"]
    )
