"""R's random stream. Each case ends with a uniform, which shows that the stream is in step."""

from math import inf

from parity.harness import DRAWS, case
from pyrugarch._numerics import random


def seeded(r, seed, name, *args, **kwargs):
    r.twin(python=random.set_seed, r="set.seed")(seed)
    draws = r.twin(python=getattr(random, name), r=name)(*args, **kwargs)
    return {"draws": draws, "next": r.twin(python=random.runif, r="runif")(1)}


@case("stats", tolerance=DRAWS, seed=[0, 1, 123, -1, 2**31 - 1, 1 - 2**31, 7.9, -7.9])
def seeding(r, seed):
    return seeded(r, seed, "runif", 5)


CALLS = {
    "uniform": ("runif", 700),
    "uniform_recycled": ("runif", 25, [1, 2, 3], [3, 3.5]),
    "normal": ("rnorm", 4200),
    "normal_recycled": ("rnorm", 25, [1, inf, -3], [0, 2]),
    "normal_sequence_as_n": ("rnorm", [7, 7, 7]),
    "normal_fraction_as_n": ("rnorm", 2.9),
    "exponential": ("rexp", 500, [1, 0.2, inf]),
    "chi_square": ("rchisq", 200, [0, 0.5, 2, 7]),
    "t": ("rt", 500, [0.5, 2.1, 5, 60, inf]),
    "gamma_limits": ("rgamma", 24, [0, 2, inf], [0, 1, 3, inf]),
    "beta_limits": ("rbeta", 48, [0, 2, inf], [0, 0.5, 3, inf]),
}


@case("stats", tolerance=DRAWS, call=CALLS)
def draws(r, call):
    return seeded(r, 42, *call)


@case("stats", tolerance=DRAWS, shape=[0.02, 0.7, 1, 3.686, 3.7, 13.022, 14, 400])
def gamma(r, shape):
    return seeded(r, 7, "rgamma", 300, shape, scale=2.5)


@case("stats", tolerance=DRAWS, a=[0.003, 0.5, 1, 4], b=[0.5, 1.2, 30])
def beta(r, a, b):
    return seeded(r, 8, "rbeta", 100, a, b)


INTERVALS = {
    "whole_line": (-inf, inf),
    "wide": (-3, 2),
    "narrow": (-1, 3),
    "from_the_mean": (1, 2),
    "flat_right": (2, 2.5),
    "near_right": (2, 9),
    "far_right": (4, 7),
    "flat_left": (-3, -2.5),
    "near_left": (-9, 0),
    "far_left": (-9, -2),
    "near_right_tail": (1.5, inf),
    "far_right_tail": (2, inf),
    "near_left_tail": (-inf, 3),
    "far_left_tail": (-inf, -1),
}


@case("truncnorm", tolerance=DRAWS, interval=INTERVALS)
def truncated_normal(r, interval):
    return seeded(r, 10, "rtruncnorm", 40, *interval, mean=1, sd=2)


SAMPLES = {
    "permutation": (50,),
    "values": ([0.5, -1, 7, 2],),
    "strings": (["a", "b", "c"], 10, True),
    "one": (1, 3, True),
    "below_one": (0.5, 3, True),
    "fraction": (5.5, 50, True),
    "fifteen_bits": (2**15, 50, True),
    "sixteen_bits": (2**15 + 1, 50, True),
    "huge": (4e15, 20, True),
    "without_a_pool": (2e7, 200),
    "tied_weights": (30, 200, True, [1, 2, 2] * 10),
    "tied_weights_once_each": (30, 20, False, [1, 0, 2] * 10),
    "last_inversion": (200, 100, True, [1, 2] * 100),
    "first_alias": (201, 100, True, [1, 2, 3] * 67),
    "alias": (600, 300, True, list(range(600))),
}


@case("base", tolerance=DRAWS, arguments=SAMPLES)
def sample(r, arguments):
    return seeded(r, 9, "sample", *arguments)
