"""The quadratic equation that the dogleg and the central differences both solve."""

import numpy as np

from pyrugarch._support.jit import linked


@linked
def positive_root(a: float, b: float, c: float) -> float:
    """The t > 0 with `a t**2 + 2 b t = c`, in the form that does not cancel for a positive b."""
    # NumPy's root gives NaN, not an exception, when interpreted too.
    root: float = np.sqrt(b * b + a * c)
    return c / (b + root)
