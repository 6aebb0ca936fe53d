"""R's default random stream, draw for draw.

Python code calls the functions with R's names. Kernels take the state that `stream()` yields
and call the scalar subroutines, such as `normal(state)`, which Python cannot call itself.
"""

from pyrugarch._numerics.random.beta_variates import beta
from pyrugarch._numerics.random.gamma_variates import chi_square, exponential, gamma, student_t
from pyrugarch._numerics.random.normal_variates import normal, normal_quantile
from pyrugarch._numerics.random.sampling import sample
from pyrugarch._numerics.random.streams import set_seed, stream
from pyrugarch._numerics.random.truncated import rtruncnorm
from pyrugarch._numerics.random.twister import index_below, uniform
from pyrugarch._numerics.random.vectors import rbeta, rchisq, rexp, rgamma, rnorm, rt, runif
from pyrugarch._rlang.usage import with_usage

for _public in (rchisq, rexp, rgamma, rnorm, rt, runif, sample, set_seed):
    with_usage(_public)

__all__ = [
    "beta",
    "chi_square",
    "exponential",
    "gamma",
    "index_below",
    "normal",
    "normal_quantile",
    "rbeta",
    "rchisq",
    "rexp",
    "rgamma",
    "rnorm",
    "rt",
    "rtruncnorm",
    "runif",
    "sample",
    "set_seed",
    "stream",
    "student_t",
    "uniform",
]
