"""fGarch's distributions, their moments, and their fits to independent draws."""

import numpy as np

from parity.harness import DRAWS, FIT, case, signatures
from pyrugarch.datasets import data

RETURNS = np.ravel(data("dem2gbp"))
FAMILIES = ["ged", "sged", "snorm", "std", "sstd"]
POINTS = np.array([-np.inf, -30, -4.2, -1, -0.1, 0, 0.3, 1.7, 6, 45, np.inf, np.nan])
LEVELS = np.array([0, 1e-6, 0.01, 0.3, 0.45, 0.5, 0.62, 0.95, 0.999999, 1, 1.1, np.nan])

FORMS = {
    "default": {},
    "given": {"mean": 0.3, "sd": 2.5, "nu": 2.6, "xi": 0.7},
    "recycled": {"mean": (-1, 1), "sd": (1, 2, 0.5), "nu": (2.2, 30, 4, 8), "xi": (0.3, 4)},
}

signatures("fGarch", " ".join(kind + family for kind in "dpqr" for family in FAMILIES))
signatures("fGarch", " ".join(f"{family}Fit" for family in FAMILIES))


def applicable(family, form):
    lacking = {"ged": "xi", "std": "xi", "snorm": "nu"}.get(family)
    return {name: value for name, value in form.items() if name != lacking}


@case("fGarch", family=FAMILIES, form=FORMS)
def curves(r, family, form):
    d, p, q = (getattr(r, kind + family) for kind in "dpq")
    form = applicable(family, form)
    return {
        "density": d(POINTS, **form),
        "log": d(POINTS[2:9], log=True, **form),
        # R takes the tails of the GED as differences from one half, which leaves no digits.
        "cdf": p(np.maximum(POINTS / 30, -1.2) + 0.8, **form),
        "quantile": q(LEVELS, **form),
    }


@case("fGarch")
def parameters_in_one_vector(r):
    return [r.dstd(POINTS, (0.1, 2, 6)), r.dsged(POINTS, (0.1, 2, 1.2, 0.8))]


@case("fGarch")
def parameters_out_of_range(r):
    return [r.dstd(0.5, nu=(1.5, 3)), r.qsstd(0.1, nu=(1, 5)), r.psged(0.2, nu=(-1.5, 1))]


@case("fGarch", tolerance=DRAWS, family=FAMILIES, form=FORMS)
def draws(r, family, form):
    r.set_seed(11)
    return [getattr(r, f"r{family}")(n, **applicable(family, form)) for n in (24, 12)]


@case("fGarch", cond_dist=["norm", "ged", "std", "snorm", "sged", "sstd", "snig"])
def kappa(r, cond_dist):
    form = {"skew": 0.8, "shape": 4.5}
    terms = {"garch": (0, 2), "threshold": (0.4, 1), "power": (-0.7, 1.45)}
    plain = r.twin(python=float, r="as.vector")
    return {name: plain(r.garchKappa(cond_dist, *pair, **form)) for name, pair in terms.items()}


@case("fGarch")
def absolute_moments(r):
    powers = (0.5, 1, 2, 3, 4)
    return [
        r.absMoments(powers, "dnorm"),
        r.absMoments(powers, "ged", nu=1.3),
        r.absMoments(powers, "dstd", nu=6),
        r.absMoments(powers, "dsnorm", xi=1.2),
    ]


# Rounding decides the gradient at the end, and R's own verdict changes with it.
@case("fGarch", tolerance=FIT, ignore=["gradient", "message"], family=FAMILIES, unit=[1, 0.01])
def fits(r, family, unit):
    return getattr(r, f"{family}Fit")(r.nudged(RETURNS * unit))


@case("fGarch", tolerance=FIT)
def fit_controls(r):
    x = r.nudged(RETURNS)
    fits = [
        r.stdFit(x, control={"iter_max": 4}),
        r.sstdFit(x, hessian=True, iterlim=6),
        r.sstdFit(x, typsize=(0.1, 0.5, 4, 1), fscale=100, stepmax=2, ndigit=10, iterlim=5),
    ]
    return {"fits": fits, "texts": [r.printed(fit) for fit in fits]}
