"""The result of `garchSpec`."""

from typing import Any

import numpy as np
import pandas as pd

from pyrugarch._rlang.objects import RObject
from pyrugarch._rlang.printing import format_data_frame, format_number
from pyrugarch.fgarch.calls import call_again
from pyrugarch.fgarch.model.innovations import SHAPE_RANGES, SKEW_RANGES
from pyrugarch.fgarch.results.slot_types import GarchSpecModel

PRESAMPLE_COLUMNS = ["z", "h", "y"]


class fGARCHSPEC(RObject, r_class="fGARCHSPEC"):
    """Slots: `call`, `formula`, `model`, `presample`, `distribution` and `rseed`."""

    call: str
    formula: str
    model: GarchSpecModel
    presample: pd.DataFrame
    distribution: str
    rseed: float

    def coef(self) -> "pd.Series[float]":
        """The parameters of the model.

        Returns
        -------
        Series
            The values, by name. As in R, a lag is numbered only where there are several.

        Examples
        --------
        {examples: import}
        >>> garchSpec().coef()[["alpha", "beta"]].to_dict()
        {'alpha': 0.1, 'beta': 0.8}
        """
        named = {}
        for name, values in self.model.items():
            vector = np.ravel([] if values is None else values)
            for lag, value in enumerate(vector, 1):
                named[name if len(vector) == 1 else f"{name}{lag}"] = value
        return pd.Series(named, dtype=float)

    def update(self, *unnamed: Any, **changes: Any) -> "fGARCHSPEC":
        """Specify the model again, with some arguments changed.

        Parameters
        ----------
        {garchFit: *unnamed}
        **changes : dict
            Arguments of `garchSpec`, by name. The others stay as they were.

        Returns
        -------
        fGARCHSPEC
            The new spec, from `garchSpec`.

        Examples
        --------
        {examples: import}
        >>> garchSpec().update(cond_dist="std").distribution
        'std'
        """
        return call_again("garchSpec", self._extras.arguments, unnamed, changes)

    def _show(self) -> str:
        lines = ["", "Formula: ", f" ~ {self.formula[1:]}", "Model:", *self._model_lines()]
        lines += ["Distribution: ", f" {self.distribution}", *self._distribution_lines()]
        if self.rseed != 0:
            lines += ["Random Seed: ", f" {format_number(self.rseed)}"]
        columns = {name: self.presample[name].to_numpy() for name in PRESAMPLE_COLUMNS}
        times = np.arange(1.0 - len(self.presample), 1.0)
        return "\n".join([*lines, "Presample: ", format_data_frame({"time": times, **columns})])

    def _model_lines(self) -> list[str]:
        silent = dict.fromkeys(("ar", "ma", "mu", "omega", "alpha", "gamma", "beta"), 0)
        return [
            f" {name + ':':<6} {' '.join(map(format_number, np.ravel(self.model[name])))}"
            for name, usual in (silent | {"delta": 2}).items()
            if np.any(self.model[name] != usual)
        ]

    def _distribution_lines(self) -> list[str]:
        skewed, shaped = self.distribution in SKEW_RANGES, self.distribution in SHAPE_RANGES
        shown = [f" nu = {format_number(self.model['shape'])}"] if shaped else []
        shown += [f" xi = {format_number(self.model['skew'])}"] if skewed else []
        return [f"Distributional Parameter{'s' * skewed}: ", " ".join(shown)] if shown else []
