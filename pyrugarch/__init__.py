"""R's GARCH packages in Python, with R's arguments and R's numbers."""

from pyrugarch import beyond, errors, fgarch, interop, mgarchbekk, rmgarch, rugarch, tseries
from pyrugarch.beyond import *  # noqa: F403
from pyrugarch.datasets import data
from pyrugarch.errors import *  # noqa: F403
from pyrugarch.fgarch import *  # noqa: F403
from pyrugarch.interop import *  # noqa: F403
from pyrugarch.mgarchbekk import *  # noqa: F403
from pyrugarch.rlang.random import rchisq, rexp, rgamma, rnorm, rt, runif, sample, set_seed
from pyrugarch.rmgarch import *  # noqa: F403
from pyrugarch.rugarch import *  # noqa: F403
from pyrugarch.tseries import *  # noqa: F403

__version__ = "0.1.0"

__all__ = ["data", "rchisq", "rexp", "rgamma", "rnorm", "rt", "runif", "sample", "set_seed"]
__all__ += errors.__all__
__all__ += rugarch.__all__
__all__ += fgarch.__all__
__all__ += tseries.__all__
__all__ += rmgarch.__all__
__all__ += mgarchbekk.__all__
__all__ += beyond.__all__
__all__ += interop.__all__
