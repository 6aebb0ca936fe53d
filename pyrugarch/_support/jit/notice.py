"""The line that explains a pause for compiling."""

import sys
from functools import cache
from types import FunctionType

# By the start of a module's path. `{}` is the next name in the path.
_SUBJECTS = {
    "_engine.variance.constant": "the ARFIMA model",
    "_engine.variance": "the variance model {}",
    "_engine.distributions": "the distribution of the shocks",
    "_engine.multivariate": "the multivariate models",
    "_optimize": "the solver {}",
    "_numerics.random": "the random numbers",
    "fgarch": "fGarch's models",
    "tseries": "tseries' models",
    "": "the shared routines",
}


def announce(function: FunctionType) -> None:
    path = function.__module__.removeprefix("pyrugarch.")
    start = next(start for start in _SUBJECTS if path.startswith(start))
    _say(_SUBJECTS[start].format(path[len(start) + 1 :].partition(".")[0]))


@cache
def _say(subject: str) -> None:
    if sys.stderr:
        print(f"pyrugarch: compiling {subject} (first use only) ...", file=sys.stderr, flush=True)
