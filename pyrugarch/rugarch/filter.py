"""`ugarchfilter`."""

import pandas as pd
from numpy.typing import ArrayLike

from pyrugarch._rlang.arguments import as_count, is_absent, r_function
from pyrugarch._rlang.lenient_arguments import rounded_up
from pyrugarch._support.choices import RecInit
from pyrugarch._univariate.data import read_dataset
from pyrugarch._univariate.estimation.controls import read_rec_init, read_truncation
from pyrugarch._univariate.fixed_model import DEFAULT_TRUNCATION
from pyrugarch.errors import ArgumentError
from pyrugarch.rugarch.results.filter import filter_of, uGARCHfilter
from pyrugarch.rugarch.results.spec import specification_of, uGARCHspec


@r_function
def ugarchfilter(
    spec: uGARCHspec,
    data: ArrayLike,
    out_sample: int = 0,
    n_old: int | None = None,
    rec_init: RecInit = "all",
    trunclag: int = DEFAULT_TRUNCATION,
    *,
    realizedVol: ArrayLike | None = None,
    DailyVar: "pd.Series[float] | pd.DataFrame | None" = None,
) -> "uGARCHfilter":
    """Find the conditional means and variances of a series, from parameters that are known.

    Nothing is estimated. Use it to apply the estimates of one sample to another.

    Parameters
    ----------
    spec : uGARCHspec
        A model with every parameter fixed, such as `setfixed(getspec(fit), coef(fit))`.
    {rugarch: data, out_sample, n_old, rec_init, trunclag, realizedVol, DailyVar}

    Returns
    -------
    uGARCHfilter
        The model run over the data. It has `sigma`, `fitted`, `residuals` and `likelihood`, as
        a fit has, but no standard errors.

    Examples
    --------
    {examples: fixed}
    >>> round(likelihood(ugarchfilter(spec, data("dem2gbp"))), 1)
    -1109.7
    """
    s = specification_of(spec, "ugarchfilter").without_implied()
    s.fixed_parameters("ugarchfilter")
    own = s.model.accepted(realizedVol=realizedVol, DailyVar=DailyVar)
    dataset = read_dataset(s, s.model.read_data(data), rounded_up(out_sample), own)
    old = dataset.length if is_absent(n_old) else as_count(n_old, "n_old", least=1)
    if old > dataset.length:
        raise ArgumentError(f"n_old is {old}, and only {dataset.length} observations are filtered.")
    return filter_of(dataset, read_rec_init(rec_init, old), read_truncation(trunclag))
