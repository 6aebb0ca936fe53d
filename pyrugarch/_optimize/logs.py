"""The log of a compiled solver's iterations, which grows as it must."""

import numpy as np

from pyrugarch._numerics.blas import copy_into
from pyrugarch._support.jit import linked
from pyrugarch._support.typing import Floats


@linked
def with_room(log: Floats, row: int) -> Floats:
    """`log`, or a longer copy if it ends before `row`."""
    if row < len(log):
        return log
    longer = np.empty((2 * row, log.shape[1]))
    for i in range(len(log)):
        copy_into(longer[i], log[i])
    return longer
