"""R's NA: a NaN that carries the number 1954 in its low 32 bits.

Everything in NumPy and pandas sees a plain NaN; only printing tells the two apart.
"""

from typing import overload

import numpy as np
from numpy.typing import ArrayLike

from pyrugarch._support.typing import Bools

_PAYLOAD = 1954

# The quiet form, which R's NA takes after any arithmetic, and which raises no FPU flag.
NA = float(np.uint64(0x7FF8000000000000 | _PAYLOAD).view(np.float64))


@overload
def is_na(x: float) -> bool: ...
@overload
def is_na(x: ArrayLike) -> Bools: ...
def is_na(x: ArrayLike) -> bool | Bools:
    """Which elements are NA; unlike R's `is.na`, it is false for any other NaN."""
    values = np.asarray(x, dtype=np.float64)
    found: Bools = np.isnan(values) & (values.view(np.uint64) & np.uint64(0xFFFFFFFF) == _PAYLOAD)
    return found if values.ndim else bool(found)
