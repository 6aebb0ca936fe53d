"""SOLNP's controls and its result, as rugarch shows them."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from pyrugarch._optimize.solnp import SolnpControl, SolnpResult
from pyrugarch._rlang.arguments import as_count, as_number, as_positive
from pyrugarch._rlang.lists import Lazy, RList
from pyrugarch._support.jit.lanes import LANES


def solnp_defaults(has_controls: bool) -> dict[str, Any]:
    """Giving any control at all lowers rugarch's limit on minor iterations."""
    limits = {"outer_iter": 50, "inner_iter": 1000 if has_controls else 1800}
    return {"rho": 1, **limits, "delta": 1e-8, "tol": 1e-8, "trace": 0}


def solnp_control(options: Mapping[str, Any]) -> SolnpControl:
    return SolnpControl(
        rho=as_number(options["rho"], "rho"),
        outer_iter=as_count(options["outer_iter"], "outer_iter", least=1),
        inner_iter=as_count(options["inner_iter"], "inner_iter", least=1),
        delta=as_positive(options["delta"], "delta"),
        tol=as_positive(options["tol"], "tol"),
        lookahead=LANES,
    )


def solnp_list(run: SolnpResult, names: Sequence[str], seconds: float) -> RList:
    constraints = len(run.slacks)
    return RList(
        {
            "pars": Lazy(lambda: pd.Series(run.pars, list(names))),
            "convergence": run.convergence,
            "values": run.values,
            "lagrange": run.lagrange if constraints else 0.0,
            "hessian": run.hessian,
            "ineqx0": run.slacks if constraints else None,
            "nfuneval": run.evaluations,
            "outer.iter": len(run.values) - 1,
            "elapsed": seconds,
            "vscale": np.ones(1 + constraints + len(names)),
        }
    )
