"""R's class `htest`, the result of a test."""

import pandas as pd

from pyrugarch._rlang.objects import RObject
from pyrugarch._rlang.printing import format_htest


class HTest(RObject, r_class="htest"):
    """The result of a test: `statistic`, `parameter`, `p_value`, `method` and `data_name`."""

    def _show(self) -> str:
        return format_htest(
            self["method"],
            self["data.name"],
            self["statistic"].to_dict(),
            self["parameter"].to_dict(),
            self["p.value"],
            alternative=self._slots.get("alternative"),
        )


def new_htest(
    method: str,
    data_name: str,
    statistic: dict[str, float],
    parameter: dict[str, float],
    p_value: float,
    alternative: str | None = None,
) -> HTest:
    """The slots of a test, in R's order."""
    return HTest(
        {
            "statistic": pd.Series(statistic, dtype=float),
            "parameter": pd.Series(parameter, dtype=float),
            **({} if alternative is None else {"alternative": alternative}),
            "p.value": p_value,
            "method": method,
            "data.name": data_name,
        }
    )
