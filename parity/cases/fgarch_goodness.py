"""The tests of `tsdiag`, which fGarch takes from the R package goftest."""

import numpy as np

from parity.harness import NUMERICAL, case
from pyrugarch._inference.goodness_of_fit import (
    anderson_darling,
    braun_adjusted,
    cramer_von_mises,
)

TESTS = {"ad": anderson_darling, "cvm": cramer_von_mises}
_STEPS = np.arange(1, 201) * 0.6180339887 % 1
SAMPLES = {
    "even": _STEPS,
    "short": _STEPS[:12] ** 1.3,
    "uneven": _STEPS**1.15,
    "far": _STEPS**1.35,
}


# Both sides cut off the series for the Cramer-von Mises distribution, at different terms.
@case("goftest", tolerance=NUMERICAL, name=list(TESTS), levels=SAMPLES, estimated=[False, True])
def uniformity(r, name, levels, estimated):
    def ours(x, estimated):
        return braun_adjusted(TESTS[name], x) if estimated else TESTS[name](x)

    theirs = f"function(x, estimated) unname(unlist({name}.test(x, estimated = estimated)[1:2]))"
    r.set_seed(3)
    return r.twin(python=ours, r=theirs)(levels, estimated)
