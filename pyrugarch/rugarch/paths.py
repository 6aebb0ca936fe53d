"""The one simulation behind `ugarchsim` and `ugarchpath`."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from pyrugarch.arrays import Floats
from pyrugarch.engine.mean import continue_arma, mean_level, stationary_fractional_noise
from pyrugarch.engine.projection import project_variance
from pyrugarch.errors import IgnoredArgumentWarning, KnownFaultWarning, warn
from pyrugarch.rlang.arguments import as_count
from pyrugarch.rlang.missing import NA
from pyrugarch.rlang.random import stream
from pyrugarch.rugarch import limits
from pyrugarch.rugarch.calibration import Calibration
from pyrugarch.rugarch.future_regressors import regressor_names, simulated_regressors
from pyrugarch.rugarch.negative_variance import warn_of_paths
from pyrugarch.rugarch.outlook import History, Launch
from pyrugarch.rugarch.presample import read_presample
from pyrugarch.rugarch.shocks import draw_shocks, read_seeds


@dataclass(frozen=True)
class Request:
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


class _Past(NamedTuple):
    sigma: Floats
    eps: Floats
    z: Floats
    returns: Floats


def simulate(
    calibration: Calibration, history: History | None, from_sample: bool, request: Request
) -> Paths:
    launch = _launch(calibration, history, from_sample, request)
    model, process = calibration.specification.model, calibration.process
    sizes = launch.paths, launch.steps
    s = calibration.specification
    mean_names, names = map(regressor_names, (s.mean_regressors, s.variance_regressors))
    mean_future = simulated_regressors(request.mexsimdata, mean_names, *sizes, "mexsimdata")
    future = simulated_regressors(request.vexsimdata, names, *sizes, "vexsimdata")
    past = _past(launch, request)
    # Other threads wait, so that a seed gives its own draws.
    with stream():
        z = np.hstack(
            [np.tile(past.z, (launch.paths, 1)), draw_shocks(launch, request.custom_dist)]
        )
        given = {"sigma": past.sigma[np.newaxis], "eps": past.eps[np.newaxis], "z": z}
        given = model.launched(launch, given)
    with np.errstate(all="ignore"):
        series = project_variance(process, calibration.parameters, given, future, sizes)
        matrices = {
            "sigmaSim": launch.kept(series["sigma"]),
            "seriesSim": _returns(launch, past, series, mean_future),
            "residSim": launch.kept(series["eps"]),
        }
        matrices |= model.simulated_slots(launch, series)
    warn_of_paths(calibration, series["sigma"][:, -launch.steps :])
    return Paths(matrices, np.array(launch.seeds) if launch.seeds else np.array([NA]))


def _launch(
    calibration: Calibration, history: History | None, from_sample: bool, request: Request
) -> Launch:
    s = calibration.specification
    kept, burn_in = as_count(request.n_sim, "n_sim", least=1), as_count(request.n_start, "n_start")
    paths = as_count(request.m_sim, "m_sim", least=1)
    if s.arfima and burn_in < s.arma_order[1]:
        burn_in = s.arma_order[1]
        warn(
            f"An ARFIMA mean needs an n_start of its MA order or more; as in R, it is {burn_in}.",
            IgnoredArgumentWarning,
        )
    memory = calibration.process.truncation + calibration.process.lags
    as_count((memory + kept + burn_in) * paths, "(n_sim + n_start) times m_sim", limit=limits.CELLS)
    seeds, own = read_seeds(request.rseed, paths), s.model.accepted(**request.own_arguments)
    return Launch(calibration, history, from_sample, kept + burn_in, burn_in, paths, seeds, own)


def _past(launch: Launch, request: Request) -> _Past:
    model, lags = launch.calibration.specification.model, launch.lags
    sigma = read_presample(request.presigma, lags, "presigma", positive=True)
    if sigma is None:
        sigma = model.presigma(launch)
    eps = read_presample(request.preresiduals, lags, "preresiduals")
    if eps is None:
        eps = model.preresiduals(launch, sigma)
    returns = read_presample(request.prereturns, lags, "prereturns")
    if returns is None:
        returns = _prereturns(launch, sigma)
    # After a fit, rugarch's past shocks take no account of preresiduals.
    z = (
        launch.last("z")
        if launch.from_sample
        else np.zeros(lags)
        if launch.history
        else eps / sigma
    )
    return _Past(sigma, eps, z, returns)


def _prereturns(launch: Launch, sigma: Floats) -> Floats:
    calibration = launch.calibration
    if launch.history and launch.from_sample:
        returns = launch.history.dataset.returns
        return returns[len(returns) - launch.lags :]
    if np.isfinite(mean := calibration.unconditional_mean):
        return np.full(launch.lags, mean)
    # Without an unconditional variance, the premium for risk starts from the first sigma.
    return mean_level(calibration.process, calibration.parameters, sigma, _past_regressors(launch))


def _past_regressors(launch: Launch) -> Floats:
    table = launch.calibration.specification.mean_regressors
    if table is None:
        return np.empty((launch.lags, 0))
    values = np.pad(table.values[: launch.calibration.length], ((launch.lags, 0), (0, 0)), "edge")
    return values[len(values) - launch.lags :]


def _returns(launch: Launch, past: _Past, series: dict[str, Floats], future: Floats) -> Floats:
    process, parameters = launch.calibration.process, launch.calibration.parameters
    lags, length = launch.lags, launch.lags + launch.steps
    sigma, eps = series["sigma"][:, -length:], series["eps"][:, -length:]
    before = np.broadcast_to(_past_regressors(launch), (len(future), lags, future.shape[2]))
    level = mean_level(process, parameters, sigma, np.concatenate([before, future], axis=1))
    if len(parameters["arfima"]):
        return _long_memory_returns(launch, level, eps[:, lags:])
    eps[:, :lags] = past.eps
    eps = launch.calibration.specification.model.driving_residuals(launch, eps)
    deviations = continue_arma(parameters, past.returns - level[:, :lags], eps)
    return launch.kept(np.add(deviations, level, out=deviations))


def _long_memory_returns(launch: Launch, level: Floats, eps: Floats) -> Floats:
    parameters, lags = launch.calibration.parameters, launch.lags
    order = len(parameters["ma"])
    noise = stationary_fractional_noise(
        np.pad(eps, ((0, 0), (0, order))), parameters.first("arfima")
    )
    noise = np.pad(noise, ((0, 0), (lags - order, 0)))
    deviations = continue_arma(parameters, np.zeros((1, lags)), noise)[:, lags:]
    if not order:
        return launch.kept(deviations + level[:, lags:])
    warn(
        "As in R, the returns of an ARFIMA mean with MA terms keep their burn-in, and so do not "
        "line up with sigmaSim and residSim. To pair them, filter the returns with ugarchfilter.",
        KnownFaultWarning,
    )
    return (deviations + level[:, : launch.steps])[:, : launch.steps - launch.burn_in].T
