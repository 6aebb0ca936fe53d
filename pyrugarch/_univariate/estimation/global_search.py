"""The solvers that rugarch lacks: global, genetic and annealing, set up with their controls."""

from collections.abc import Callable, Mapping
from dataclasses import asdict, dataclass
from functools import partial
from typing import Any

import numpy as np

from pyrugarch._engine.distributions.normal import LOG_FLOOR
from pyrugarch._engine.likelihood import Filtered, Likelihood
from pyrugarch._numerics.random import runif
from pyrugarch._optimize.global_search import (
    AnnealingControl,
    ConstrainedProblem,
    GeneticControl,
    Population,
    anneal,
    evolve,
    local_optima,
    multistart,
)
from pyrugarch._rlang.arguments import as_count, as_flag, as_number, as_positive, is_absent
from pyrugarch._support.advice.quoting import quoted
from pyrugarch._support.typing import Floats, Ints
from pyrugarch._univariate.estimation.start_sampler import StartSampler
from pyrugarch._univariate.estimation.task import OptimisationTask
from pyrugarch.errors import ArgumentError

Options = Mapping[str, Any]

_STOCHASTIC = {"rseed": None, "polish": False, "trace": 0}
GLOBAL_DEFAULTS: Options = {"n_starts": None, "trace": 0}
GENETIC_DEFAULTS: Options = asdict(GeneticControl()) | _STOCHASTIC
ANNEALING_DEFAULTS: Options = asdict(AnnealingControl()) | _STOCHASTIC

_STARTS, _STARTS_WITH_RIDGE = 32, 90
# Longer samples than this have fewer optima, and get fewer starts.
_SHORT, _LEAST_SHARE = 500, 1 / 3
_MOST_POINTS, _MOST_STAGES, _MOST_MOVES = 100_000, 1_000_000, 1000
_SEEDS = 2**31
# At exactly 0, rugarch's constraints on fiGARCH say nothing.
_NEARLY_ZERO = 1e-12
# A normal shock this large has a density far below the floor.
_FAR = 20.0


@dataclass(frozen=True)
class SearchResult:
    """Feasible points, best first, and the values on the way to them. There may be none."""

    best: Population
    values: Floats


def search_globally(
    task: OptimisationTask,
    options: Options,
    default: Floats | None,
    more_starts: Floats | None = None,
) -> SearchResult:
    """`default` is where the default solver ended, if it converged."""
    sampler = _start_sampler(task)
    length = len(_univariate(task).filtered(task.start).terms)
    share = min(max((_SHORT / length) ** 0.5, _LEAST_SHARE), 1)
    count = round(share * (_STARTS_WITH_RIDGE if sampler.parts() else _STARTS))
    if options["n_starts"] is not None:
        count = as_count(options["n_starts"], "n_starts", least=1, limit=_MOST_POINTS)
    known = np.array([task.start] if default is None else [task.start, default])
    starts = known if more_starts is None else np.vstack([known, more_starts])
    found = multistart(
        sampler.constrained, sampler.points, sampler.parts(), count, starts, task.scales
    )
    if default is not None:
        # It may be a rounding error past a constraint, and stands all the same.
        values = task.likelihood.negative_values(known[1:])
        if not (found.values <= values).any() and np.isfinite(values).all():
            found = Population(known[1:], values).joined(found)
    return SearchResult(found, found.values)


def local_minimum(task: OptimisationTask, point: Floats) -> float:
    """Where a descent from `point` ends."""
    return float(
        local_optima(_start_sampler(task).constrained, point[np.newaxis], task.scales).values[0]
    )


def search_genetically(task: OptimisationTask, options: Options) -> SearchResult:
    population = as_count(options["population"], "population", least=2, limit=_MOST_POINTS)
    control = GeneticControl(
        population=population,
        generations=as_count(options["generations"], "generations", least=1, limit=_MOST_STAGES),
        elites=as_count(options["elites"], "elites", limit=population - 1),
        crossover_fraction=_share(options, "crossover_fraction"),
        crossover_ratio=as_positive(options["crossover_ratio"], "crossover_ratio"),
        mutation_scale=as_positive(options["mutation_scale"], "mutation_scale"),
        mutation_shrink=_share(options, "mutation_shrink"),
    )
    return _search_at_random(task, options, evolve, control, population)


def search_by_annealing(task: OptimisationTask, options: Options) -> SearchResult:
    control = AnnealingControl(
        chains=as_count(options["chains"], "chains", least=2, limit=_MOST_POINTS),
        temperature=as_positive(options["temperature"], "temperature"),
        final_temperature=as_positive(options["final_temperature"], "final_temperature"),
        cooling=as_number(options["cooling"], "cooling"),
        moves=as_count(options["moves"], "moves", least=1, limit=_MOST_MOVES),
    )
    if not 0 < control.cooling < 1:
        raise ArgumentError(f"cooling must lie between 0 and 1, not {quoted(control.cooling)}.")
    if control.final_temperature > control.temperature:
        raise ArgumentError(
            f"final_temperature ({control.final_temperature:g}) must not be above temperature "
            f"({control.temperature:g})."
        )
    as_count(control.stages, "The number of temperatures", limit=_MOST_STAGES)
    return _search_at_random(task, options, anneal, control, control.chains)


def _search_at_random(
    task: OptimisationTask,
    options: Options,
    method: Callable[..., Any],
    control: object,
    size: int,
) -> SearchResult:
    sampler, polishes = _start_sampler(task), as_flag(options["polish"], "polish")
    seed = runif(1)[0] * _SEEDS if is_absent(options["rseed"]) else options["rseed"]
    rng = np.random.default_rng(int(as_number(seed, "rseed")) % (2 * _SEEDS))
    drawn = sampler.points(rng.random((size, len(task.names))))
    points, values = sampler.constrained.evaluate(np.vstack([task.start, drawn]))
    if not len(feasible := np.flatnonzero(np.isfinite(values))):
        return SearchResult(Population(points[:0], values[:0]), values[:0])
    chosen = np.resize(feasible, size)
    found, history = method(
        sampler.constrained, Population(points[chosen], values[chosen]), control, rng
    )
    if polishes:
        found = local_optima(sampler.constrained, found.points[:1], task.scales).joined(found)
    return SearchResult(sampler.constrained.feasible_ranked(found), history)


def _univariate(task: OptimisationTask) -> Likelihood:
    assert isinstance(task.likelihood, Likelihood), "Only univariate models have a region."
    return task.likelihood


def _start_sampler(task: OptimisationTask) -> StartSampler:
    limits = np.array(task.constraint_bounds or [(), ()], dtype=float).reshape(2, -1)
    is_weight = [name.startswith(("alpha", "beta", "delta")) for name in task.names]
    lower = np.where((task.lower == 0) & is_weight, _NEARLY_ZERO, task.lower)
    is_true_optimum = partial(_is_true_optimum, _univariate(task))
    constrained = ConstrainedProblem(
        task.likelihood.objective(), lower, task.upper, limits, is_true_optimum
    )
    return StartSampler(constrained, task.names, task.start, task.scales)


def _is_true_optimum(likelihood: Likelihood, point: Floats) -> bool:
    """rugarch's likelihood has false peaks where it carries on regardless.

    It takes the size of a negative variance, and puts a floor under a density that underflows.
    """
    filtered = likelihood.filtered(point)
    h, sigma, z = (filtered.series[name] for name in ("h", "sigma", "z"))
    if not np.isfinite(z).all():
        return False
    with np.errstate(all="ignore"):
        # h may be negative only if it is the log of the variance.
        is_positive = np.allclose(h[h < 0], 2 * np.log(sigma[h < 0]))
    return is_positive and not len(floored_times(filtered))


def floored_times(filtered: Filtered) -> Ints:
    """The positions whose density underflows, and has rugarch's floor in its place."""
    far = np.flatnonzero(np.abs(filtered.series["z"]) > _FAR)
    if not len(far):
        return far
    log_density = filtered.terms[far] + np.log(filtered.series["sigma"][far])
    if "measure_density" in filtered.series:
        log_density -= filtered.series["measure_density"][far]
    return far[np.abs(log_density - LOG_FLOOR) < 1]


def _share(options: Options, name: str) -> float:
    if not 0 <= (share := as_number(options[name], name)) <= 1:
        raise ArgumentError(f"{name} must be from 0 to 1, not {quoted(options[name])}.")
    return share
