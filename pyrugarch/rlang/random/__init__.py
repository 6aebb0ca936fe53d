"""R's default random stream, draw for draw.

Python code calls the functions with R's names. Kernels take the state that `stream()` yields
and call the scalar subroutines, such as `normal(state)`, which Python cannot call itself.
"""

from pyrugarch.rlang.random.beta_variates import beta
from pyrugarch.rlang.random.gamma_variates import chi_square, exponential, gamma, student_t
from pyrugarch.rlang.random.normal_variates import normal, normal_quantile
from pyrugarch.rlang.random.sampling import sample
from pyrugarch.rlang.random.streams import set_seed, stream
from pyrugarch.rlang.random.truncated import rtruncnorm
from pyrugarch.rlang.random.twister import index_below, uniform
from pyrugarch.rlang.random.vectors import rbeta, rchisq, rexp, rgamma, rnorm, rt, runif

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
