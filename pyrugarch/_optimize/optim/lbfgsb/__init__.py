"""The method "L-BFGS-B" of R's `optim`: limited-memory BFGS within bounds.

Byrd, Lu, Nocedal and Zhu (1995), A limited memory algorithm for bound constrained optimization.
R has the method as first published, which cuts a step short at the first bound that it meets.
SciPy has the 2011 revision, which projects the step instead, and so takes another path.
"""

from pyrugarch._optimize.optim.lbfgsb.iteration import (
    LbfgsbControl,
    LbfgsbResult,
    lbfgsb,
    lbfgsb_trace,
)

__all__ = ["LbfgsbControl", "LbfgsbResult", "lbfgsb", "lbfgsb_trace"]
