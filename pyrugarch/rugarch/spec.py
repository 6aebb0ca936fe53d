"""`ugarchspec` and its class."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

from pyrugarch.errors import ArgumentError
from pyrugarch.rlang.arguments import r_function
from pyrugarch.rlang.lists import RList
from pyrugarch.rugarch import text
from pyrugarch.rugarch.calibration import Calibration
from pyrugarch.rugarch.long_run import LongRun
from pyrugarch.rugarch.model_slot import model_slot, specification_in
from pyrugarch.rugarch.spec_options import (
    MEAN_DEFAULTS,
    VARIANCE_DEFAULTS,
    MeanOptions,
    VarianceOptions,
    lower_cased,
    read_bounds,
    read_specification,
    read_values,
)
from pyrugarch.rugarch.specification import Specification


@r_function
def ugarchspec(
    variance_model: VarianceOptions | Mapping[str, Any] | None = VARIANCE_DEFAULTS,
    mean_model: MeanOptions | Mapping[str, Any] | None = MEAN_DEFAULTS,
    distribution_model: str = "norm",
    start_pars: Mapping[str, float] | None = RList(),
    fixed_pars: Mapping[str, float] | None = RList(),
) -> "uGARCHspec":
    """Specify a univariate GARCH model, as rugarch's `ugarchspec`.

        (1 - ar(L)) (1 - L)**d (r[t] - m[t]) = (1 + ma(L)) eps[t],   eps[t] = sigma[t] z[t]
        m[t] = mu + archm sigma[t]**archpow + mxreg . x[t]
        sigma[t]**2 = omega + vxreg . v[t] + alpha(L) eps[t]**2 + beta(L) sigma[t]**2   (sGARCH)

    `variance_model` may set:
        model: sGARCH, iGARCH, eGARCH, gjrGARCH, apARCH, fGARCH, csGARCH, fiGARCH, realGARCH or
            mcsGARCH.
        garchOrder: the numbers of alphas and of betas.
        submodel: for fGARCH: GARCH, TGARCH, AVGARCH, NGARCH, NAGARCH, APARCH, GJRGARCH, ALLGARCH.
        external_regressors: `v`, with a row for each observation.
        variance_targeting: True to set omega from the sample's variance, or the variance to aim at.
    `mean_model` may set armaOrder, include_mean, archm, archpow, arfima (to estimate `d`),
        external_regressors (`x`) and archex (how many of the last of `x` to multiply by sigma).
    `distribution_model` is that of `z`: norm, snorm, std, sstd, ged, sged, nig, ghyp, jsu or ghst.
    `start_pars` and `fixed_pars` map names such as "alpha1" to values.

    >>> spec = ugarchspec(dict(model="gjrGARCH"), dict(armaOrder=(0, 0)), "std")
    >>> spec.model.pars.query("Estimate == 1").index.tolist()
    ['mu', 'omega', 'alpha1', 'beta1', 'gamma1', 'shape']
    """
    distribution = "norm" if distribution_model is None else distribution_model
    s = read_specification(variance_model, mean_model, distribution)
    fixed = read_values(fixed_pars, s, "fixed_pars", s.layout.included)
    start = read_values(start_pars, s, "start_pars", s.layout.included)
    return spec_of(replace(s, fixed=fixed, start=start) if fixed or start else s)


def spec_of(specification: Specification) -> "uGARCHspec":
    kind = specification.model.own_class(uGARCHspec)
    return kind({"model": model_slot(specification)})._knowing(_specification=specification)


def specification_of(spec: object, caller: str) -> Specification:
    if not isinstance(spec, uGARCHspec):
        raise ArgumentError(
            f"{caller}() takes a spec from ugarchspec() first, and got {type(spec).__name__}."
        )
    return spec._specification


class uGARCHspec(LongRun, r_class="uGARCHspec"):
    """A model without data. Its slot is `model`."""

    @cached_property
    def _specification(self) -> Specification:
        # The spec of a fit has R's slots, which show no bounds.
        s, kept = specification_in(self["model"]), self._extras.get("bounds")
        return replace(s, bounds={name: tuple(pair) for name, pair in kept.items()}) if kept else s

    @cached_property
    def _calibration(self) -> Calibration:
        s = self._specification
        return Calibration(s, s.complete_parameters("A persistence or moment"))

    def _show(self) -> str:
        return text.spec(self._specification)

    @r_function
    def setfixed(self, value: Mapping[str, float]) -> "uGARCHspec":
        """A copy with these parameters fixed, and no others: R's `setfixed(spec) <- value`."""
        s = self._specification
        fixed = read_values(lower_cased(value, "setfixed"), s, "setfixed", s.settable)
        return spec_of(replace(s, fixed=fixed))

    @r_function
    def setstart(self, value: Mapping[str, float]) -> "uGARCHspec":
        """A copy with these starting values, and no others: R's `setstart(spec) <- value`."""
        s = self._specification
        start = read_values(lower_cased(value, "setstart"), s, "setstart", s.settable)
        return spec_of(replace(s, start=start))

    @r_function
    def setbounds(self, value: Mapping[str, Sequence[float | None]]) -> "uGARCHspec":
        """A copy with these (lower, upper) bounds too: R's `setbounds(spec) <- value`."""
        s = self._specification
        bounds = read_bounds(lower_cased(value, "setbounds"), s)
        return spec_of(replace(s, bounds={**s.bounds, **bounds}))
