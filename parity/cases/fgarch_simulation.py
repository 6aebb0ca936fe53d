"""`garchSpec` and `garchSim`."""

import numpy as np

from parity.harness import DRAWS, case

MODELS = {
    "default": {},
    "arch": {"alpha": (0.2, 0.4), "beta": 0},
    "garch": {"omega": 0.01, "alpha": (0.12, 0.04), "beta": (0.3, 0.2, 0.25)},
    "ar": {"mu": 0.05, "ar": (0.5, 0, -0.3), "omega": 0.1},
    "ma": {"ma": 0.4},
    "arma": {"ar": 0.5, "ma": (0.3, -0.3), "mu": -1e-4},
    "aparch": {"gamma": 0.3, "delta": 1.4, "omega": 0.02},
    "one-gamma": {"alpha": (0.1, 0.05), "gamma": -0.2},
    "power": {"delta": 1, "alpha": 0.3, "beta": 0},
}


def path(r, spec, **options):
    """R dates the rows by today's date."""
    values = r.twin(python=lambda x: x, r="function(x) `rownames<-`(as.matrix(x), NULL)")
    return values(r.garchSim(spec, **options))


@case("fGarch", tolerance=DRAWS)
def documented_path(r):
    r.set_seed(123)
    return path(r, r.garchSpec({"omega": 0.01, "alpha": 0.1, "beta": 0.8}), n=3)


@case("fGarch", tolerance=DRAWS, ignore=["call"], model=MODELS)
def models(r, model):
    r.set_seed(7)
    spec = r.garchSpec(model=model)
    simulated = path(r, spec, n=30, n_start=3, extended=True)
    return {"spec": spec, "text": r.printed(spec), "coef": r.coef(spec), "path": simulated}


@case(
    "fGarch",
    tolerance=DRAWS,
    cond_dist=["norm", "ged", "std", "snorm", "sged", "sstd"],
    form={"default": {}, "given": {"skew": 1.3, "shape": 2.7}},
)
def distributions(r, cond_dist, form):
    spec = r.garchSpec(form, cond_dist=cond_dist, rseed=42)
    paths = [path(r, spec, n=20, extended=True), path(r, spec, n=5)]
    return {"text": r.printed(spec), "coef": r.coef(spec), "paths": paths}


@case(
    "fGarch",
    tolerance=DRAWS,
    presample={"rows": 6, "matrix": np.array([[0.5, 0.2, 1], [-1, 0.3, -2], [2, 0.1, 0.4]])},
    n_start=[0, 1],
)
def presample(r, presample, n_start):
    r.set_seed(1)
    spec = r.garchSpec(MODELS["arma"], presample=presample)
    return {"text": r.printed(spec), "path": path(r, spec, n=10, n_start=n_start)}


@case("fGarch", tolerance=DRAWS)
def updated(r):
    spec = r.update(r.garchSpec(cond_dist="std", rseed=1), rseed=2)
    return {"spec": spec, "path": path(r, spec, n=5)}
