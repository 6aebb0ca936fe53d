"""`ugarchspec`."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from pyrugarch._rlang.arguments import r_function
from pyrugarch._rlang.lists import RList
from pyrugarch.rugarch.results.spec import spec_of, uGARCHspec
from pyrugarch.rugarch.spec_options import (
    MEAN_DEFAULTS,
    VARIANCE_DEFAULTS,
    MeanOptions,
    VarianceOptions,
    read_specification,
    read_values,
)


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
