"""`ugarchspec`."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from pyrugarch._rlang.arguments import r_function
from pyrugarch._rlang.lists import RList
from pyrugarch._rlang.model_arguments import NamedNumbers
from pyrugarch._support.choices import DistributionName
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
    distribution_model: DistributionName = "norm",
    start_pars: NamedNumbers = RList(),
    fixed_pars: NamedNumbers = RList(),
) -> "uGARCHspec":
    """Specify a GARCH model of one series: its mean, its variance and its distribution.

    The spec holds no data. Pass it to `ugarchfit` to estimate it. With `L` the lag operator,
    the return `r` and the standardised shock `z` follow

        (1 - ar(L)) (1 - L)**d (r[t] - m[t]) = (1 + ma(L)) eps[t],   eps[t] = sigma[t] z[t]
        m[t] = mu + archm sigma[t]**archpow + mxreg . x[t]
        sigma[t]**2 = omega + vxreg . v[t] + alpha(L) eps[t]**2 + beta(L) sigma[t]**2

    The last line is that of sGARCH; each other model has its own.

    Parameters
    ----------
    variance_model : dict
        The variance equation. A key that is left out keeps its default.

        - `model`: "sGARCH" (standard), "iGARCH" (integrated), "eGARCH" (exponential),
          "gjrGARCH" (falls count more than rises), "apARCH" (asymmetric power), "fGARCH"
          (Hentschel's family), "csGARCH" (long-run and short-run components), "fiGARCH" (long
          memory), "realGARCH" (with a realized measure) or "mcsGARCH" (intraday).
        - `garchOrder`: the number of alphas, and then of betas.
        - `submodel`: for fGARCH, one of "GARCH", "TGARCH", "AVGARCH", "NGARCH", "NAGARCH",
          "APARCH", "GJRGARCH" and "ALLGARCH".
        - `external_regressors`: `v`, with a row for each observation.
        - `variance_targeting`: True sets omega so that the long-run variance is that of the
          residuals. A number is the long-run variance to aim at.
    mean_model : dict
        The mean equation. A key that is left out keeps its default, so the mean is an ARMA(1,1)
        unless you say otherwise.

        - `armaOrder`: the number of AR lags, and then of MA lags.
        - `include_mean`: whether there is a constant `mu`.
        - `archm` and `archpow`: whether sigma enters the mean, and to which power.
        - `arfima`: whether to estimate the fractional difference `d`.
        - `external_regressors`: `x`, with a row for each observation.
        - `archex`: how many of the last columns of `x` to multiply by sigma.
    {rugarch: distribution_model, start_pars, fixed_pars}

    Returns
    -------
    uGARCHspec
        The model. `setfixed`, `setstart` and `setbounds` give changed copies of it.

    References
    ----------
    {references: Bollerslev1986, Nelson1991, Glosten1993, Ding1993, Hentschel1995}
    {references: Baillie1996, LeeEngle1999, EngleSokalska2012, Hansen2012}

    Examples
    --------
    {examples: import}
    >>> spec = ugarchspec(dict(model="gjrGARCH"), dict(armaOrder=(0, 0)), "std")
    >>> spec.model.pars.query("Estimate == 1").index.tolist()
    ['mu', 'omega', 'alpha1', 'beta1', 'gamma1', 'shape']
    """
    distribution = "norm" if distribution_model is None else distribution_model
    s = read_specification(variance_model, mean_model, distribution)
    fixed = read_values(fixed_pars, s, "fixed_pars", s.layout.included)
    start = read_values(start_pars, s, "start_pars", s.layout.included)
    return spec_of(replace(s, fixed=fixed, start=start) if fixed or start else s)
