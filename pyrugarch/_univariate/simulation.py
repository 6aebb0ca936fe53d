"""The one simulation behind `ugarchsim` and `ugarchpath`."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from pyrugarch._engine.mean import continue_arma, mean_level, stationary_fractional_noise
from pyrugarch._engine.projection import project_variance
from pyrugarch._numerics.random import stream
from pyrugarch._rlang.arguments import as_count
from pyrugarch._rlang.missing import NA
from pyrugarch._support import limits
from pyrugarch._support.typing import Floats
from pyrugarch._univariate.fixed_model import FixedModel
from pyrugarch._univariate.future_regressors import regressor_names, simulated_regressors
from pyrugarch._univariate.models.base import policy_of
from pyrugarch._univariate.negative_variance import warn_of_paths
from pyrugarch._univariate.presample import FitHistory, SimulationStart, read_presample
from pyrugarch._univariate.shocks import draw_shocks, read_seeds
from pyrugarch.errors import IgnoredArgumentWarning, KnownFaultWarning, warn


@dataclass(frozen=True)
class SimulationRequest:
    """The arguments that `ugarchsim` and `ugarchpath` share, as the user gave them."""

    n_sim: object
    n_start: object
    m_sim: object = 1
    presigma: object = None
    prereturns: object = None
    preresiduals: object = None
    rseed: object = None
    custom_dist: object = None
    mexsimdata: object = None
    vexsimdata: object = None
    own_arguments: Mapping[str, object] = field(default_factory=dict)


class Paths(NamedTuple):
    """R's matrices by name, and the `seed` slot."""

    series: dict[str, Any]
    seed: Any


class _Presample(NamedTuple):
    sigma: Floats
    eps: Floats
    z: Floats
    returns: Floats


def simulate(
    fixed_model: FixedModel,
    history: FitHistory | None,
    from_sample: bool,
    request: SimulationRequest,
) -> Paths:
    sim_start = _simulation_start(fixed_model, history, from_sample, request)
    model, process = policy_of(fixed_model.specification), fixed_model.process
    sizes = sim_start.paths, sim_start.steps
    s = fixed_model.specification
    mean_names, names = map(regressor_names, (s.mean_regressors, s.variance_regressors))
    mean_future = simulated_regressors(request.mexsimdata, mean_names, *sizes, "mexsimdata")
    future = simulated_regressors(request.vexsimdata, names, *sizes, "vexsimdata")
    presample = _presample(sim_start, request)
    # Other threads wait, so that a seed gives its own draws.
    with stream():
        z = np.hstack(
            [
                np.tile(presample.z, (sim_start.paths, 1)),
                draw_shocks(sim_start, request.custom_dist),
            ]
        )
        given = {"sigma": presample.sigma[np.newaxis], "eps": presample.eps[np.newaxis], "z": z}
        given = model.initial_series(sim_start, given)
    with np.errstate(all="ignore"):
        series = project_variance(process, fixed_model.parameters, given, future, sizes)
        matrices = {
            "sigmaSim": sim_start.kept(series["sigma"]),
            "seriesSim": _returns(sim_start, presample, series, mean_future),
            "residSim": sim_start.kept(series["eps"]),
        }
        matrices |= model.simulated_slots(sim_start, series)
    warn_of_paths(fixed_model, series["sigma"][:, -sim_start.steps :])
    return Paths(matrices, np.array(sim_start.seeds) if sim_start.seeds else np.array([NA]))


def _simulation_start(
    fixed_model: FixedModel,
    history: FitHistory | None,
    from_sample: bool,
    request: SimulationRequest,
) -> SimulationStart:
    s = fixed_model.specification
    kept, burn_in = as_count(request.n_sim, "n_sim", least=1), as_count(request.n_start, "n_start")
    paths = as_count(request.m_sim, "m_sim", least=1)
    if s.arfima and burn_in < s.arma_order[1]:
        burn_in = s.arma_order[1]
        warn(
            f"An ARFIMA mean needs an n_start of its MA order or more; as in R, it is {burn_in}.",
            IgnoredArgumentWarning,
        )
    memory = fixed_model.process.truncation + fixed_model.process.lags
    as_count((memory + kept + burn_in) * paths, "(n_sim + n_start) times m_sim", limit=limits.CELLS)
    seeds, own = read_seeds(request.rseed, paths), s.model.accepted(**request.own_arguments)
    return SimulationStart(
        fixed_model, history, from_sample, kept + burn_in, burn_in, paths, seeds, own
    )


def _presample(sim_start: SimulationStart, request: SimulationRequest) -> _Presample:
    model, lags = policy_of(sim_start.fixed_model.specification), sim_start.lags
    sigma = read_presample(request.presigma, lags, "presigma", positive=True)
    if sigma is None:
        sigma = model.presigma(sim_start)
    eps = read_presample(request.preresiduals, lags, "preresiduals")
    if eps is None:
        eps = model.preresiduals(sim_start, sigma)
    returns = read_presample(request.prereturns, lags, "prereturns")
    if returns is None:
        returns = _prereturns(sim_start, sigma)
    # After a fit, rugarch's past shocks take no account of preresiduals.
    z = (
        sim_start.last("z")
        if sim_start.from_sample
        else np.zeros(lags)
        if sim_start.history
        else eps / sigma
    )
    return _Presample(sigma, eps, z, returns)


def _prereturns(sim_start: SimulationStart, sigma: Floats) -> Floats:
    fixed_model = sim_start.fixed_model
    if sim_start.history and sim_start.from_sample:
        returns = sim_start.history.dataset.returns
        return returns[len(returns) - sim_start.lags :]
    if np.isfinite(mean := fixed_model.unconditional_mean):
        return np.full(sim_start.lags, mean)
    # Without an unconditional variance, the premium for risk starts from the first sigma.
    return mean_level(
        fixed_model.process, fixed_model.parameters, sigma, _past_regressors(sim_start)
    )


def _past_regressors(sim_start: SimulationStart) -> Floats:
    table = sim_start.fixed_model.specification.mean_regressors
    if table is None:
        return np.empty((sim_start.lags, 0))
    values = np.pad(
        table.values[: sim_start.fixed_model.length], ((sim_start.lags, 0), (0, 0)), "edge"
    )
    return values[len(values) - sim_start.lags :]


def _returns(
    sim_start: SimulationStart, presample: _Presample, series: dict[str, Floats], future: Floats
) -> Floats:
    process, parameters = sim_start.fixed_model.process, sim_start.fixed_model.parameters
    lags, length = sim_start.lags, sim_start.lags + sim_start.steps
    sigma, eps = series["sigma"][:, -length:], series["eps"][:, -length:]
    before = np.broadcast_to(_past_regressors(sim_start), (len(future), lags, future.shape[2]))
    level = mean_level(process, parameters, sigma, np.concatenate([before, future], axis=1))
    if len(parameters["arfima"]):
        return _long_memory_returns(sim_start, level, eps[:, lags:])
    eps[:, :lags] = presample.eps
    eps = policy_of(sim_start.fixed_model.specification).driving_residuals(sim_start, eps)
    if not len(parameters["ar"]) + len(parameters["ma"]):
        return sim_start.kept(eps + level)
    deviations = continue_arma(parameters, presample.returns - level[:, :lags], eps)
    return sim_start.kept(np.add(deviations, level, out=deviations))


def _long_memory_returns(sim_start: SimulationStart, level: Floats, eps: Floats) -> Floats:
    parameters, lags = sim_start.fixed_model.parameters, sim_start.lags
    order = len(parameters["ma"])
    noise = stationary_fractional_noise(
        np.pad(eps, ((0, 0), (0, order))), parameters.first("arfima")
    )
    noise = np.pad(noise, ((0, 0), (lags - order, 0)))
    deviations = continue_arma(parameters, np.zeros((1, lags)), noise)[:, lags:]
    if not order:
        return sim_start.kept(deviations + level[:, lags:])
    warn(
        "As in R, the returns of an ARFIMA mean with MA terms keep their burn-in, and so do not "
        "line up with sigmaSim and residSim. To pair them, filter the returns with ugarchfilter.",
        KnownFaultWarning,
    )
    return (deviations + level[:, : sim_start.steps])[:, : sim_start.steps - sim_start.burn_in].T
