"""The ways in which a bootstrap draws shocks like the standardised residuals."""

from collections.abc import Callable, Mapping, Sequence
from types import MappingProxyType
from typing import Any, get_args

import numpy as np

from pyrugarch._engine import semiparametric
from pyrugarch._numerics.random import rnorm, runif, sample, set_seed, stream
from pyrugarch._rlang.arguments import as_number, choose, is_absent, match_options, named_values
from pyrugarch._rlang.model_arguments import read_level
from pyrugarch._support.choices import BootSampling
from pyrugarch._support.typing import Floats
from pyrugarch.errors import ArgumentError, DataError, IgnoredArgumentWarning, warn

Sampler = Callable[[int], Floats]

SAMPLINGS = get_args(BootSampling)
SPD_DEFAULTS: Mapping[str, Any] = MappingProxyType(
    {"upper": 0.9, "lower": 0.1, "type": "pwm", "kernel": "normal"}
)
_KERNELS = ("normal", "box", "epanech", "biweight", "triweight")
_ESTIMATORS = {"pwm": semiparametric.pareto_by_moments, "mle": semiparametric.pareto_by_likelihood}
_FEWEST_IN_A_TAIL = 3
_SEEDS_BELOW = 65_000


def choose_in_any_case(value: Any, choices: Sequence[str], what: str) -> str:
    lowered = [each.lower() if isinstance(each, str) else each for each in np.ravel(value).tolist()]
    return choose(lowered, [choice.lower() for choice in choices], what)


def read_boot_seeds(rseed: Any, count: int, rule: str) -> list[int]:
    """`rule` says how `count` comes about."""
    given = np.asarray(rseed, dtype=object).ravel().tolist()
    if not given or is_absent(given[0]):
        return runif(count, 0, _SEEDS_BELOW).astype(int).tolist()
    if len(given) < count:
        raise ArgumentError(
            f"rseed has {len(given)} seed(s), and needs one for each path: {rule}, or {count}. "
            "To repeat a run from one seed, call set_seed first and leave rseed out."
        )
    return [int(as_number(seed, "rseed")) for seed in given]


def draw_paths(sampler: Sampler, steps: int, seeds: Sequence[int]) -> Floats:
    """A column of shocks from each seed."""
    shocks = np.empty((len(seeds), steps))
    with stream():
        for path, seed in zip(shocks, seeds, strict=True):
            set_seed(seed)
            path[:] = sampler(steps)
    return shocks.T


def sampler_of(z: Floats, sampling: object, spd_options: object) -> Sampler:
    kind = choose_in_any_case(sampling, SAMPLINGS, "sampling")
    if kind == "raw":
        return lambda count: sample(z, count, replace=True)
    if kind == "spd":
        distribution = _semi_parametric(np.sort(z), spd_options)
        return lambda count: distribution.quantile(runif(count))
    if np.ptp(np.quantile(z, [0.25, 0.75])) == 0:
        raise DataError('Half of the residuals are equal, so no kernel fits. Use sampling="raw".')
    bandwidth, chances = semiparametric.plug_in_bandwidth(z), np.ones(len(z))
    return lambda count: sample(z, count, True, chances) + bandwidth * rnorm(count)


def _semi_parametric(z: Floats, given: object) -> semiparametric.ParetoTailed:
    """`z` is sorted. The kernel shapes spd's density, which plays no part in its draws."""
    options, count = match_options(given, SPD_DEFAULTS, "spd_options"), len(z)
    choose(options["kernel"], _KERNELS, "kernel of spd_options", prefix=True)
    estimator = _ESTIMATORS[
        choose(options["type"], _ESTIMATORS, "type of spd_options", prefix=True)
    ]
    lower, upper = (read_level(options[end], f"{end} of spd_options") for end in ("lower", "upper"))
    if "upper" not in named_values(given, "spd_options") and lower != SPD_DEFAULTS["lower"]:
        warn("As in R, spd_options ignores lower without upper. Give both.", IgnoredArgumentWarning)
        lower = SPD_DEFAULTS["lower"]
    low, high = z[max(int(count * lower) - 1, 0)], z[count - int(count * (1 - upper)) - 1]
    tails = low - z[z < low], z[z > high] - high
    if low >= high or min(map(len, tails)) < _FEWEST_IN_A_TAIL:
        raise ArgumentError(
            f"spd_options has lower={lower:g} and upper={upper:g}. Of the {count} residuals they "
            f"must leave some between them, and {_FEWEST_IN_A_TAIL} or more beyond each."
        )
    inside, levels = (low <= z) & (z <= high), (np.arange(count) + 0.5) / count
    return semiparametric.ParetoTailed(levels[inside], z[inside], *map(estimator, tails))
