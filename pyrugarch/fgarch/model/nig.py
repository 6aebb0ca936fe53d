"""fGarch's "snig": the normal inverse Gaussian, whose density rugarch cuts off in the far tail."""

import math
from dataclasses import replace

from pyrugarch._engine.distributions.base import SHAPE, SKEW, density_from
from pyrugarch._engine.distributions.hyperbolic import fill_log_density, standardised_lanes
from pyrugarch._engine.distributions.nig import LAMBDA, NIG
from pyrugarch._support.jit import kernel
from pyrugarch._support.jit.lanes import broadcast, rows
from pyrugarch._support.typing import Floats

_LOG_ROOT_HALF_PI = 0.5 * math.log(0.5 * math.pi)


@kernel
def _log_density(z: Floats, form: Floats, out: Floats) -> None:
    rho, zeta = rows(form)[SKEW], rows(form)[SHAPE]
    natural = standardised_lanes(rho, zeta, 1.0 / zeta, (1.0 + 1.0 / zeta) / zeta)
    fill_log_density(z, out, natural, broadcast(LAMBDA), zeta - _LOG_ROOT_HALF_PI, math.inf)


SNIG = replace(NIG, name="snig", log_density=_log_density, density=density_from(_log_density))
