"""The order, parameters and presample that `BEKK` and `simulateBEKK` both take."""

from pyrugarch._engine.multivariate.bekk import BekkOrders
from pyrugarch._rlang.arguments import as_count
from pyrugarch._rlang.model_arguments import read_lag_orders
from pyrugarch._support.advice.quoting import quoted
from pyrugarch._support.inputs import read_table
from pyrugarch._support.typing import Floats
from pyrugarch.errors import ArgumentError

# The Hessian alone takes four times the square of this many likelihoods.
_MOST_PARAMETERS = 2000


def read_orders(size: int, order: object) -> BekkOrders:
    orders = BekkOrders(size, *read_lag_orders(order, "order"))
    if orders.arch < 1:
        raise ArgumentError(
            f"order is (GARCH, ARCH), and needs an ARCH lag; it is {quoted(order)}."
        )
    as_count(orders.parameter_count, "The number of BEKK's parameters", limit=_MOST_PARAMETERS)
    return orders


def read_parameters(given: object, orders: BekkOrders) -> Floats:
    values = read_table(given, "params").values.ravel()
    if len(values) != orders.parameter_count:
        raise ArgumentError(
            f"params has {len(values)} values, and BEKK({orders.garch},{orders.arch}) of "
            f"{orders.size} series has {orders.parameter_count}: the upper triangle of C, then "
            "each A and each G, all by columns."
        )
    return values


def presample(orders: BekkOrders, earlier: Floats, latest: Floats) -> list[Floats]:
    """The covariances before the first that the recursion gives. R starts each of its own way."""
    return [earlier] * (orders.lags - 1) + [latest]
