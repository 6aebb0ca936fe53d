"""Data sets by name."""

from importlib.resources import files

import numpy as np
import pandas as pd

from pyrugarch._rlang.arguments import choose
from pyrugarch._rlang.usage import with_usage
from pyrugarch._support.choices import DataName
from pyrugarch.datasets.local_files import local_file
from pyrugarch.datasets.releases import RELEASES, Release
from pyrugarch.errors import DataError

SHIPPED = ("dem2gbp", "sp500dge", "EuStockMarkets")

# The first and last of R's `time(EuStockMarkets)`, in years of 260 trading days.
_EU_STOCK_MARKETS_SPAN = (1991.4961538461539, 1998.646153846154)


@with_usage
def data(name: DataName) -> pd.DataFrame:
    """Load one of R's example data sets.

    Parameters
    ----------
    name : str
        Three sets come with the package:

        - "dem2gbp": daily DEM/GBP returns, in percent.
        - "sp500dge": daily S&P 500 returns.
        - "EuStockMarkets": daily closing prices of the DAX, SMI, CAC and FTSE.

        "dmbp", "sp500ret", "dji30ret", "spyreal" and "dji30retw" belong to rugarch and rmgarch.
        They are read from the folder that the environment variable PYRUGARCH_DATA names, or
        from the installed R package. Failing both, they are downloaded from CRAN once.

    Returns
    -------
    DataFrame
        A fresh copy, with R's column names.

    References
    ----------
    {references: BollerslevGhysels1996}

    Examples
    --------
    {examples: import}
    >>> data("dem2gbp").shape
    (1974, 1)
    """
    releases = {known: release for release in RELEASES for known in release.checksums}
    known = choose(name, [*SHIPPED, *releases], "data set")
    return _read_shipped(known) if known in SHIPPED else _read_released(known, releases[known])


def _read_shipped(name: str) -> pd.DataFrame:
    with (files("pyrugarch.datasets") / f"{name}.csv").open(encoding="ascii") as file:
        # NumPy's parser is exact; the default one of pandas 2 can miss the last digit.
        columns = file.readline().strip().split(",")
        frame = pd.DataFrame(np.loadtxt(file, delimiter=",", ndmin=2), columns=columns)
    if name == "EuStockMarkets":
        frame.index = pd.Index(np.linspace(*_EU_STOCK_MARKETS_SPAN, len(frame)))
    return frame


def _read_released(name: str, release: Release) -> pd.DataFrame:
    # rdata and the network modules are slow to import.
    from pyrugarch.datasets.download import released_file
    from pyrugarch.datasets.rda import read_rda

    path = local_file(name, release.package)
    if path is None:
        return read_rda(released_file(name, release), name, f"{release.package}'s {name}.rda")
    try:
        return read_rda(path.read_bytes(), name, str(path))
    except OSError as error:
        raise DataError(f"{path} cannot be read: {error.strerror}.") from error
