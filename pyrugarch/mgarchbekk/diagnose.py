"""`diagnoseBEKK`."""

from typing import TYPE_CHECKING

from pyrugarch._plotting import panels
from pyrugarch._rlang.arguments import r_function
from pyrugarch.mgarchbekk.plots import plot_residuals
from pyrugarch.mgarchbekk.results.fit import BEKKfit, require_fit

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@r_function
def diagnoseBEKK(estimation: BEKKfit, *, ax: panels.Target = None) -> "Figure":
    """Print the figures of a BEKK fit, and draw its residuals.

    Parameters
    ----------
    {bekk: estimation}
    {common: ax}

    Returns
    -------
    {common: Figure}

    Examples
    --------
    {examples: BEKK}
    >>> figure = diagnoseBEKK(fit)  # doctest: +ELLIPSIS +NORMALIZE_WHITESPACE
    Number of estimated series : 3718
    ...
    """
    require_fit(estimation, "diagnoseBEKK")
    print(estimation)
    return plot_residuals(estimation["eps"], estimation["residuals"], ax)
