"""`horizon_risk`: the risk of holding a position for several periods."""

from dataclasses import replace
from typing import Any, cast, get_args

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from pyrugarch._engine.mean import continue_arma, fractional_difference
from pyrugarch._engine.parameters import Parameters
from pyrugarch._rlang.arguments import as_count, choose, elements, r_function
from pyrugarch._rlang.printing import as_character
from pyrugarch._support.choices import HorizonMethod, ReturnsUnit
from pyrugarch._support.typing import Floats
from pyrugarch._univariate.fixed_model import FixedModel
from pyrugarch._univariate.forecast_context import step_labels
from pyrugarch._univariate.simulation import SimulationRequest, simulate
from pyrugarch.errors import ArgumentError, DataWarning, warn
from pyrugarch.rugarch.forecast import ugarchforecast
from pyrugarch.rugarch.results.fit import uGARCHfit
from pyrugarch.rugarch.results.forecast import uGARCHforecast
from pyrugarch.rugarch.results.model_slot import specification_in
from pyrugarch.rugarch.results.risk import Position, read_p_loss, read_position, sample_of
from pyrugarch.rugarch.results.simulation import Simulated

_STEPS, _PATHS = 10, 100_000
_FEW_IN_TAIL = 10


@r_function
def horizon_risk(
    object: uGARCHfit | uGARCHforecast | Simulated,
    n_ahead: int | None = None,
    p_loss: ArrayLike = (0.01, 0.05),
    *,
    method: HorizonMethod | None = None,
    m_sim: int | None = None,
    rseed: int | None = None,
    value: float = 1.0,
    returns: ReturnsUnit = "simple",
) -> pd.DataFrame:
    """The value at risk and expected shortfall of holding a position for several periods.

    They are those of the sum of the next 1, 2, ..., `n_ahead` returns. R has no such function.

    Parameters
    ----------
    object : uGARCHfit, uGARCHforecast, uGARCHsim or uGARCHpath
        A fit. To supply future regressors or your own shocks, give a forecast or a simulation
        that you made from it. Of a forecast, the first origin counts.
    n_ahead : int, optional
        The longest holding period: by default 10 for a fit, and otherwise all that `object`
        has.
    p_loss : float or sequence of float
        The probabilities of a loss beyond the value at risk. For the 99% VaR, give 0.01.
    method : {"variance", "simulation"}, optional
        For a fit. "variance", the default, gives the sum its exact variance, but the
        distribution of one shock. "simulation" finds the whole distribution from paths that go
        on from the sample.
    m_sim : int, optional
        For "simulation": the number of paths, 100,000 by default.
    rseed : int, optional
        For "simulation": their seed.
    {risk: value, returns}

    Returns
    -------
    DataFrame
        A row for each holding period, and columns such as `VaR(1%)` and `ES(1%)`. A loss is
        positive.

    Examples
    --------
    {examples: fit}
    >>> horizon_risk(fit, 10, 0.01).loc["T+10"].round(1).to_dict()
    {'VaR(1%)': 3.1, 'ES(1%)': 3.5}
    """
    position = read_position(value, returns)
    position.require_bounded()
    levels = [read_p_loss(each) for each in elements(p_loss)]
    if not levels:
        raise ArgumentError("p_loss is empty. Give at least one probability, as in 0.01.")
    steps = None if n_ahead is None else as_count(n_ahead, "n_ahead", least=1)
    source = _source(object, steps, method, m_sim, rseed)
    sample = cast(Floats, source) if isinstance(object, Simulated) else sample_of(object)
    position.check_unit(sample, specification_in(object["model"]))
    if isinstance(source, uGARCHforecast):
        figures = _by_variance(source, steps, position, levels)
    else:
        figures = _by_paths(position.loss(source[:steps].cumsum(axis=0)), levels)
    titles = [f"{kind}({as_character(100 * p)}%)" for kind in ("VaR", "ES") for p in levels]
    return pd.DataFrame(np.transpose(figures), step_labels(len(figures[0])), titles)


def _source(
    given: object, steps: int | None, method: object, m_sim: int | None, rseed: int | None
) -> uGARCHforecast | Floats:
    """A forecast, or paths of returns in columns."""
    if not isinstance(given, uGARCHfit | uGARCHforecast | Simulated):
        raise ArgumentError(
            "horizon_risk() takes a fit, forecast or simulation of rugarch; it got "
            f"{type(given).__name__}."
        )
    usual = "simulation" if isinstance(given, Simulated) else "variance"
    chosen = usual if method is None else choose(method, get_args(HorizonMethod), "method")
    if isinstance(given, uGARCHfit) and chosen == "simulation":
        return _paths(given, steps or _STEPS, _PATHS if m_sim is None else m_sim, rseed)
    if chosen != usual:
        raise ArgumentError(f"method={chosen!r} needs the fit, and not its {given.r_class}.")
    if m_sim is not None or rseed is not None:
        raise ArgumentError('m_sim and rseed go with a fit and method="simulation".')
    if isinstance(given, uGARCHfit):
        return ugarchforecast(given, n_ahead=steps or _STEPS)
    as_count(steps or 1, f"n_ahead, for this {given.r_class},", limit=len(given.fitted()))
    return given if isinstance(given, uGARCHforecast) else given.fitted().to_numpy()


def _paths(fit: uGARCHfit, steps: int, count: int, rseed: int | None) -> Floats:
    fixed_model, request = fit._fixed_model, SimulationRequest(steps, 0, count, rseed=rseed)
    s = fixed_model.specification
    if not s.arfima:
        return simulate(fixed_model, fit._history, True, request).series["seriesSim"]
    # rugarch's long-memory paths forget the sample, so only their residuals will do.
    short = replace(s, arfima=False)
    parameters = Parameters(short.layout, fixed_model.parameters.values)
    calm = replace(fixed_model, specification=short, parameters=parameters)
    shocks = simulate(calm, fit._history, True, request).series["residSim"]
    expected = ugarchforecast(fit, n_ahead=steps).fitted().to_numpy()
    return expected + _responses(fixed_model, shocks.T).T


def _responses(fixed_model: FixedModel, shocks: Floats) -> Floats:
    """What `shocks`, a row for each path, add to the returns through the mean equation."""
    parameters, lags = fixed_model.parameters, fixed_model.process.lags
    moved = continue_arma(parameters, np.zeros((1, lags)), np.pad(shocks, ((0, 0), (lags, 0))))
    return fractional_difference(moved[:, lags:], -parameters.first("arfima"))


def _by_variance(
    forecast: uGARCHforecast, steps: int | None, position: Position, levels: list[float]
) -> list[Floats]:
    fixed_model = forecast._fixed_model
    mean, sigma = (table.to_numpy()[:steps, 0] for table in (forecast.fitted(), forecast.sigma()))
    weights = _responses(fixed_model, np.eye(1, len(sigma)))[0].cumsum()
    spread = np.sqrt(np.convolve(weights**2, sigma**2)[: len(sigma)])
    measures: Any = position.value_at_risk, position.shortfall
    return [measure(fixed_model, p, mean.cumsum(), spread) for measure in measures for p in levels]


def _by_paths(losses: Floats, levels: list[float]) -> list[Floats]:
    if (in_tail := min(levels) * losses.shape[1]) < _FEW_IN_TAIL:
        warn(
            f"Only about {in_tail:.2g} of the {losses.shape[1]} paths lie beyond the VaR at "
            f"{min(levels):g}, so the figures are mostly noise. Raise m_sim.",
            DataWarning,
        )
    edges = list(np.quantile(losses, 1 - np.array(levels), axis=1))
    return edges + [
        edge + np.maximum(losses.T - edge, 0).mean(axis=0) / p
        for edge, p in zip(edges, levels, strict=True)
    ]
