"""`simulateBEKK`."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from pyrugarch._engine.multivariate.bekk import Bekk, BekkOrders
from pyrugarch._engine.multivariate.matrices import correlation_of, standard_deviations
from pyrugarch._numerics.random import rnorm
from pyrugarch._rlang.arguments import as_count, is_absent, r_function
from pyrugarch._rlang.lists import Lazy
from pyrugarch._support import limits
from pyrugarch._support.typing import Floats
from pyrugarch.errors import StationarityWarning, warn
from pyrugarch.mgarchbekk.arguments import presample, read_orders, read_parameters
from pyrugarch.mgarchbekk.results import text
from pyrugarch.mgarchbekk.results.base import shared_slots
from pyrugarch.mgarchbekk.results.simulation import BEKKsim
from pyrugarch.mgarchbekk.stationarity import stationarityBEKK

_BURN_IN = 50
_FILLER = 0.01
# R's parameters for each order, whatever the number of series. The filler makes up the rest.
_C, _A, _B, _G = (1, 0.8, 1), (0.6, -0.4, 0), (0.2, 0.1, -0.1, 0.3), (0.6, -0.2, 0.3, 0.5)
_DEFAULTS = {
    (1, 1): (*_C, 0.5, -0.4, 0, 0.3, 0.4, -0.3, 0.5, 0.8),
    (1, 2): (*_C, *_A, 0.4, *_B, *_G),
    (2, 1): (*_C, *_A, 0.4, *_G, *_B),
    (2, 2): (*_C, *_A, 0.3, *_B, *_G, *_B),
    (0, 1): (*_C, 0.9, 0.3, -0.4, 0.8),
}
_FIRST_ORDER_OF_MORE_SERIES = (
    *(1, 0.2, 1.04, 0.3, 0.01, 0.9),
    *(0.3, -0.02, -0.01, 0.01, 0.4, -0.06, 0.02, 0.3, 0.5),
    *(0.2, 0.01, -0.1, -0.03, 0.3, -0.06, 0.7, 0.01, 0.5),
)


@r_function
def simulateBEKK(
    series_count: int, T: int, order: Sequence[int] = (1, 1), params: ArrayLike | None = None
) -> "BEKKsim":
    """Simulate several series from a BEKK model with normal shocks.

    The equation is that of `BEKK`. After `set_seed` the paths are R's. As in R, the names of
    the result's slots are printed.

    Parameters
    ----------
    series_count : int
        The number of series, 2 or more.
    T : int
        The length of each.
    {bekk: order}
    params : array_like, optional
        The upper triangle of `C`, then each `A` and each `G`, all by columns. By default, R's
        example values.

    Returns
    -------
    BEKKsim
        The simulation. `eps` is a list with an array for each series, and `sd` and `cor` have
        their conditional standard deviations and correlations.

    References
    ----------
    {references: EngleKroner1995}

    Examples
    --------
    {examples: import}
    >>> set_seed(1)
    >>> len(simulateBEKK(2, 500).eps[0])  # doctest: +ELLIPSIS
    Class attributes are accessible through following names:
    ...
    500
    """
    orders = read_orders(as_count(series_count, "series_count", least=2), order)
    length = as_count(T, "T", least=1, limit=limits.CELLS // orders.size**2)
    values = _default_parameters(orders) if is_absent(params) else read_parameters(params, orders)
    model, unit = Bekk(orders, orders.matrices(values)), np.eye(orders.size)
    noise = rnorm(orders.size * (_BURN_IN + length))
    with np.errstate(all="ignore"):
        eps, H = model.simulated(noise.reshape(-1, orders.size), presample(orders, unit, 0 * unit))
    eps, H, shared = eps[_BURN_IN:], H[_BURN_IN : len(eps)], shared_slots(model, "true.params")
    slots = {
        "length": length,
        "series.count": orders.size,
        "order": shared.pop("order"),
        "params": values,
        **shared,
        # R cuts its matrix of draws as if it were one series.
        "white.noise": noise[_BURN_IN : _BURN_IN + length],
        "eps": list(eps.T),
        "cor": Lazy(lambda: list(map(list, np.moveaxis(correlation_of(H), 0, -1)))),
        "sd": list(standard_deviations(H).T),
    }
    print(f"{text.NAMES_FOLLOW}{' '.join(slots)} ")
    result = BEKKsim(slots)
    if (radius := stationarityBEKK(result)["spectral.radius"]) >= 1:
        warn(
            f"These params are not stationary (their spectral radius is {radius:.4g}), so the "
            "series have no finite variance. Make A or G smaller.",
            StationarityWarning,
        )
    return result


def _default_parameters(orders: BekkOrders) -> Floats:
    known = _DEFAULTS.get((orders.garch, orders.arch), ())
    if orders.garch == orders.arch == 1 and orders.size > 2:
        known = _FIRST_ORDER_OF_MORE_SERIES
    return np.append(known, [_FILLER] * (orders.parameter_count - len(known)))
