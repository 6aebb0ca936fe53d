"""`arfimaspec` and its class."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from types import MappingProxyType
from typing import Any, TypedDict, TypeVar, cast

from numpy.typing import ArrayLike

from pyrugarch._rlang.arguments import as_positive, match_options, r_function
from pyrugarch._rlang.lists import RList
from pyrugarch._rlang.model_arguments import NamedNumbers
from pyrugarch._rlang.objects import RObject
from pyrugarch._support.choices import DistributionName
from pyrugarch._univariate.models.registry import NO_GARCH
from pyrugarch.errors import ArgumentError
from pyrugarch.rugarch.arfima import text
from pyrugarch.rugarch.results.spec import spec_of, uGARCHspec
from pyrugarch.rugarch.spec_options import read_specification, read_values

Holder = TypeVar("Holder", bound=RObject)


class ArfimaOptions(TypedDict, total=False):
    """The keys of `mean_model`."""

    armaOrder: Sequence[int]
    include_mean: bool
    arfima: bool
    external_regressors: ArrayLike | None


_MEAN_DEFAULTS: Mapping[str, Any] = MappingProxyType(
    ArfimaOptions(armaOrder=(1, 1), include_mean=True, arfima=False, external_regressors=None)
)


@r_function
def arfimaspec(
    mean_model: ArfimaOptions | Mapping[str, Any] | None = _MEAN_DEFAULTS,
    distribution_model: DistributionName = "norm",
    start_pars: NamedNumbers = RList(),
    fixed_pars: NamedNumbers = RList(),
) -> "ARFIMAspec":
    """Specify a model of the mean of a series whose variance is constant.

    With `L` the lag operator and `z` the standardised shock,

        (1 - ar(L)) (1 - L)**d (r[t] - mu - mxreg . x[t]) = (1 + ma(L)) sigma z[t]

    A `d` above 0 gives the series long memory: its autocorrelations die out slowly.

    Parameters
    ----------
    mean_model : dict
        The equation. A key that is left out keeps its default.

        - `armaOrder`: the number of AR lags, and then of MA lags.
        - `include_mean`: whether there is a constant `mu`.
        - `arfima`: whether to estimate `d`. The parameter has the name "arfima" too.
        - `external_regressors`: `x`, with a row for each observation.
    {rugarch: distribution_model, start_pars, fixed_pars}

    Returns
    -------
    ARFIMAspec
        The model, for `arfimafit`.

    References
    ----------
    {references: Hosking1981}

    Examples
    --------
    {examples: import}
    >>> spec = arfimaspec(dict(armaOrder=(1, 0), arfima=True), "std")
    >>> spec.model.pars.query("Estimate == 1").index.tolist()
    ['mu', 'ar1', 'arfima', 'sigma', 'shape']
    """
    mean = match_options(mean_model, _MEAN_DEFAULTS, "mean_model")
    distribution = "norm" if distribution_model is None else distribution_model
    s = replace(read_specification({"garchOrder": (0, 0)}, mean, distribution), model=NO_GARCH)
    fixed = read_values(fixed_pars, s, "fixed_pars", s.layout.included)
    start = read_values(start_pars, s, "start_pars", s.layout.included)
    return cast(ARFIMAspec, spec_of(replace(s, fixed=fixed, start=start)))


def require(given: object, caller: str, *kinds: type[Holder]) -> Holder:
    """`given`, if it is of one of the classes that `caller` takes."""
    if not isinstance(given, kinds):
        wanted = " or ".join(kind.r_class for kind in kinds)
        raise ArgumentError(f"{caller}() takes an {wanted}, and got {type(given).__name__}.")
    return given


class ARFIMAspec(uGARCHspec, r_class="ARFIMAspec"):
    """A model of the mean, without data. Its slot is `model`."""

    def __init__(self, slots: Mapping[str, Any], extras: Mapping[str, Any] | None = None) -> None:
        as_positive((slots["model"].get("fixed.pars") or {}).get("sigma", 1), "A fixed sigma")
        super().__init__(slots, extras)

    def _show(self) -> str:
        return text.spec(self._specification)
