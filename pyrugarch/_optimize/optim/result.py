"""The list that R's `optim` returns."""

from functools import partial
from typing import Any, NamedTuple, TypeAlias

import pandas as pd

from pyrugarch._optimize.optim.bfgs import Optimum
from pyrugarch._optimize.optim.lbfgsb import LbfgsbResult
from pyrugarch._optimize.optim.nelder_mead import NelderMeadResult
from pyrugarch._rlang.lists import Lazy, RList
from pyrugarch._rlang.missing import NA
from pyrugarch._support.typing import Floats

MethodResult: TypeAlias = Optimum | LbfgsbResult | NelderMeadResult


class OptimResult(NamedTuple):
    """`counts` are the calls of the function and of its gradient."""

    par: Floats
    value: float
    counts: tuple[int, int]
    convergence: int
    message: str | None
    hessian: Floats

    def as_list(self) -> RList:
        return RList(par=self.par, value=self.value, **status_entries(self), hessian=self.hessian)


def status_entries(found: MethodResult | OptimResult) -> dict[str, Any]:
    """The entries that tell how the search went. A method that takes no gradients counts NA."""
    counts = counts_entry(found.counts[0], found.counts[1] or NA)
    return {"counts": counts, "convergence": found.convergence, "message": found.message}


def counts_entry(function: float, gradient: float) -> Lazy:
    return Lazy(partial(pd.Series, [function, gradient], ["function", "gradient"]))
