"""The package's errors and warnings."""

import sys
import warnings
from types import FrameType

__all__ = [
    "ArgumentError",
    "BoundaryWarning",
    "ConvergenceError",
    "ConvergenceWarning",
    "DataError",
    "DataWarning",
    "FalseMaximumWarning",
    "ForecastWarning",
    "IgnoredArgumentWarning",
    "KnownFaultWarning",
    "MissingRegressorWarning",
    "MomentWarning",
    "NegativeVarianceWarning",
    "PValueWarning",
    "PyrugarchError",
    "PyrugarchWarning",
    "RUnavailableError",
    "SavedStateError",
    "StandardErrorWarning",
    "StationarityWarning",
]

# These can stand between the user's line and ours, as in `table.apply(garch)`, or among our frames.
_LIBRARIES = frozenset(
    {"pyrugarch", "numpy", "scipy", "pandas", "matplotlib", "tqdm"}
    | {"collections", "_collections_abc", "contextlib", "copy", "functools", "pprint", "reprlib"}
)


class PyrugarchError(Exception):
    """The base of every error that the package raises on purpose."""


class DataError(PyrugarchError, ValueError):
    """The data or the regressors cannot be used."""


class ArgumentError(PyrugarchError, ValueError):
    """An argument has a value that the function cannot take."""


class ConvergenceError(PyrugarchError, RuntimeError):
    """The request needs estimates, and the solver found none."""


class SavedStateError(PyrugarchError, ValueError):
    """A saved object cannot be opened by this release."""


class RUnavailableError(PyrugarchError, RuntimeError):
    """R, rpy2 or an R package is missing, or R failed at the call that it was to repeat."""


class PyrugarchWarning(UserWarning):
    """The base of every warning that the package gives."""


class IgnoredArgumentWarning(PyrugarchWarning):
    """A name or value was dropped, as R drops it."""


class DataWarning(PyrugarchWarning):
    """The data can be used, but are probably not what was meant."""


class MissingRegressorWarning(PyrugarchWarning):
    """Future values of regressors were not given, and are taken as zero."""


class KnownFaultWarning(PyrugarchWarning):
    """The result is R's, and R is known to get this case wrong."""


class ConvergenceWarning(PyrugarchWarning):
    """The solver failed, or stopped short of an optimum."""


class FalseMaximumWarning(ConvergenceWarning):
    """R's solver stops far from the maximum, such as below a model of constant variance."""


class NegativeVarianceWarning(PyrugarchWarning):
    """The parameters give a variance below zero, or would after a large enough shock."""


class BoundaryWarning(PyrugarchWarning):
    """An estimate ended on one of its bounds."""


class StandardErrorWarning(PyrugarchWarning):
    """Standard errors are missing or not to be trusted."""


class StationarityWarning(PyrugarchWarning):
    """The parameters describe a process without a finite variance."""


class MomentWarning(PyrugarchWarning):
    """A skewness or kurtosis is R's number, which is not that of the distribution."""


class ForecastWarning(PyrugarchWarning):
    """A forecast is R's, and is not the one that the fitted model implies."""


class PValueWarning(PyrugarchWarning):
    """A p-value is only a bound, or means nothing."""


def warn(message: str, category: type[PyrugarchWarning]) -> None:
    """Warn, pointing at the line of the user's code that called into the package."""
    frame: FrameType = sys._getframe()
    level = 1
    while frame.f_back is not None and _is_library(frame):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, category, stacklevel=level)


def _is_library(frame: FrameType) -> bool:
    return str(frame.f_globals.get("__name__")).partition(".")[0] in _LIBRARIES
