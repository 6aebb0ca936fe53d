"""The classes that `multispec`, `multifit`, `multifilter` and `multiforecast` give for ARFIMA."""

import pandas as pd

from pyrugarch._univariate.specification import Specification
from pyrugarch.rugarch.results import text
from pyrugarch.rugarch.results.multi import (
    uGARCHmultifilter,
    uGARCHmultifit,
    uGARCHmultiforecast,
    uGARCHmultispec,
)
from pyrugarch.rugarch.results.multi_text import Table, parameters

_RULE = "-" * 31


class ARFIMAmultispec(uGARCHmultispec, r_class="ARFIMAmultispec"):
    """Its slots are `spec`, a list, and `type`."""

    def _show(self) -> str:
        lines = [
            *(*text.banner("        ARFIMA Multi-Spec        "), ""),
            f"Multiple Specifications\t: {len(self['spec'])}",
            f"Multi-Spec Type\t\t\t: {self['type']}",
        ]
        return "\n".join([*lines, ""])


class ARFIMAmultifit(uGARCHmultifit, r_class="ARFIMAmultifit"):
    """Its slots are `fit`, a list, and `desc`."""

    def _show(self) -> str:
        fits, s = self._members, self._members[0]._dataset.specification
        lines = [*text.banner("       ARFIMA Multi-Fit         "), "", f"No. Assets :{len(fits)}"]
        if self["desc"]["type"] == "equal":
            lines += _common_spec(s, "AR(FI)MA Model  :", "Exogenous Regressors :")
            lines += [f"Conditional Distribution: {s.distribution}", ""]
        if failed := [str(number) for number, fit in enumerate(fits, 1) if fit.convergence()]:
            # R has these two the wrong way round.
            lines += [f"No. of non converged fits:  {' '.join(failed)} ", ""]
            return "\n".join([*lines, f"Non converged fits:  {len(failed)} ", "", ""])
        return "\n".join([*lines, *_estimates(self, "Fit")])


class ARFIMAmultifilter(uGARCHmultifilter, r_class="ARFIMAmultifilter"):
    """Its slots are `filter`, a list, and `desc`."""

    def coef(self) -> Table:
        """The parameters of each filter.

        Returns
        -------
        DataFrame or list of Series
            The fixed values, with a column for each series. They are a list if the models differ.

        Examples
        --------
        {examples: arfima}
        >>> multifilter(multispec([spec] * 2), [[1, 2], [3, 5], [4, 4]]).coef().shape
        (3, 2)
        """
        is_equal = self["desc"]["type"] == "equal"
        return super().coef() if is_equal else [each.coef() for each in self._members]

    def _show(self) -> str:
        s, edge = self._members[0]._dataset.specification, f"*{'-' * 32}*"
        lines = ["", edge, "*       ARFIMA Multi-Filter         *", edge]
        lines += ["", f"No. Assets :{len(self._members)}"]
        if self["desc"]["type"] == "equal":
            lines += _common_spec(s, "AR(FI)MA Model :", "Exogenous Regressors in mean equation:")
            lines += [f"Conditional Distribution:  {s.distribution} ", ""]
        return "\n".join([*lines, *_estimates(self, "Filter")])


class ARFIMAmultiforecast(uGARCHmultiforecast, r_class="ARFIMAmultiforecast"):
    """Its slots are `forecast`, a list, and `desc`."""

    def _show(self) -> str:
        lines = text.banner("       ARFIMA Multi-Forecast      ")
        return "\n".join([*lines, "", f"No. Assets :{len(self['forecast'])}", "-" * 26, "", ""])


def _common_spec(s: Specification, orders: str, regressors: str) -> list[str]:
    count = s.layout.size("mxreg")
    return [
        *("Multi-Spec Type : Equal", "", "Model Spec", _RULE, ""),
        f"Include Mean\t:  {text.logical_text(s.include_mean)}",
        f"{orders} ({s.arma_order[0]},{1 if s.arfima else 'd'},{s.arma_order[1]})",
        f"{regressors} {f' {count}' if count else 'none'}",
    ]


def _estimates(result: ARFIMAmultifit | ARFIMAmultifilter, kind: str) -> list[str]:
    values = result.coef()
    if not isinstance(values, pd.DataFrame):
        heading = f"ARFIMA Model {kind}", _RULE, "", "Model Fit", _RULE, ""
        return [*heading, parameters(values, None), "", ""]
    values.loc["Log-Lik"] = result.likelihood()
    # R makes a data frame of a matrix, and so names its columns.
    names = result["desc"]["asset.names"] or [f"V{k + 1}" for k in range(values.shape[1])]
    return [f"Model {kind}", _RULE, "", parameters(values, names), "", "", ""]
