"""R's GARCH packages in Python, with R's arguments and R's numbers."""

from pyrugarch import fgarch, rugarch, tseries
from pyrugarch.fgarch import *  # noqa: F403
from pyrugarch.rugarch import *  # noqa: F403
from pyrugarch.tseries import *  # noqa: F403

__all__ = []
__all__ += rugarch.__all__
__all__ += fgarch.__all__
__all__ += tseries.__all__
