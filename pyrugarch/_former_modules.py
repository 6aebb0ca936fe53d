"""Modules that no longer exist, and that programs or pickles may still name.

A pickle of a function or class holds the module in which it was defined. Importing one of these
gives a stand-in, which looks each name up where it is now.
"""

import pkgutil
from collections.abc import Sequence
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

_FORMER = frozenset((
    "beyond.exact", "beyond.stationary", "fgarch.diagnosis", "fgarch.residual_tests",
    "fgarch.result", "mgarchbekk.result", "rlang", "rlang.generics", "rlang.printed_list",
    "rlang.random", "rlang.random.sampling", "rlang.random.streams", "rlang.random.vectors",
    "rlang.show", "rmgarch.constancy", "rmgarch.stacks", "rugarch.arfima.ahead",
    "rugarch.arfima.validation", "rugarch.distributions.pictures", "rugarch.distributions.shapes",
    "rugarch.long_run", "rugarch.refits", "rugarch.refits.boot", "rugarch.refits.boot_result",
    "rugarch.refits.distribution", "rugarch.refits.distribution_result", "rugarch.refits.multi",
    "rugarch.refits.multi_filters", "rugarch.refits.multi_results", "rugarch.refits.roll",
    "rugarch.refits.roll_result", "tseries.arma_result", "tseries.garch_result",
    "mgarchbekk.process", "tseries.garch_options", "tseries.htest",
))  # fmt: skip
_REFITS = (
    "multifilter", "multifit", "multiforecast", "multispec", "report", "resume", "uGARCHboot",
    "uGARCHdistribution", "uGARCHmultifilter", "uGARCHmultifit", "uGARCHmultiforecast",
    "uGARCHmultispec", "uGARCHroll", "ugarchboot", "ugarchdistribution", "ugarchroll",
)  # fmt: skip
# Classes of results that the package does not export.
_UNEXPORTED = {
    "Arma": "tseries.results.arma:Arma",
    "ArmaSummary": "tseries.results.arma:ArmaSummary",
    "Garch": "tseries.results.garch:Garch",
    "GarchControl": "tseries.control:GarchControl",
    "GarchSummary": "tseries.results.garch:GarchSummary",
    "HTest": "tseries.results.htest:HTest",
    "LogLik": "tseries.results.garch:LogLik",
    "PrintedList": "_rlang.printed_list:PrintedList",
    "Verdict": "rugarch.results.roll:RollConvergence",
    "Windows": "rugarch.results.parameter_distribution:DistributionWindows",
    "summary_fGARCH": "fgarch.results.summary:summary_fGARCH",
    "tsdiag_fGARCH": "fgarch.results.tsdiag:tsdiag_fGARCH",
}


class _StandIn(ModuleType):
    def __getattr__(self, name: str) -> Any:
        if name == "__all__" and self.__name__.endswith(".refits"):
            return _REFITS
        if name.startswith("_"):
            raise AttributeError(name)
        where = f".{_UNEXPORTED[name]}" if name in _UNEXPORTED else f":{name}"
        return pkgutil.resolve_name(f"pyrugarch{where}")


class FormerModules:
    """A finder and loader for `sys.meta_path`, where it comes last."""

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        package, _, rest = name.partition(".")
        if package != "pyrugarch" or rest not in _FORMER:
            return None
        return ModuleSpec(name, self, is_package=True)  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> ModuleType:
        return _StandIn(spec.name)

    def exec_module(self, module: ModuleType) -> None:
        """A stand-in has no code."""
