"""rugarch's ten distributions, from the middle of their bounds to the corners."""

import itertools

import numpy as np

from parity.harness import DRAWS, FIT, NUMERICAL, case, signatures, within
from pyrugarch._engine.distributions import DISTRIBUTIONS, ShapeParameters, density_pointer
from pyrugarch._engine.distributions.base import log_density_at
from pyrugarch._engine.moments import probability_below_zero, shock_moment
from pyrugarch._numerics import random
from pyrugarch._numerics.integrate import integrate
from pyrugarch._univariate.ranges import RANGES
from pyrugarch.datasets import data

signatures("rugarch", "ddist pdist qdist rdist fitdist dskewness dkurtosis")
signatures("rugarch", "ghyptransform qnig qgh distplot skdomain")

NAMES = list(DISTRIBUTIONS)
INTEGRATED = ["nig", "ghyp", "ghst"]


def grid(skew=(1,), shape=(5,), lambda_=(-0.5,)):
    return [
        dict(zip(("skew", "shape", "lambda_"), values, strict=True))
        for values in itertools.product(skew, shape, lambda_)
    ]


WIDE = {
    "norm": grid(),
    "snorm": grid(skew=[0.1, 0.9, 1, 1.7, 10]),
    "std": grid(shape=[2.1, 3, 4, 7.3, 100]),
    "sstd": grid([0.01, 0.8, 1, 30], [2.01, 3.5, 8, 60]),
    "ged": grid(shape=[0.1, 0.7, 1, 2, 50]),
    "sged": grid([0.01, 0.8, 1, 30], [0.1, 1.3, 2.2, 60]),
    "nig": grid([-0.99, -0.3, 0, 0.8], [0.01, 0.4, 3, 25]),
    "ghyp": grid([-0.99, 0, 0.4], [0.25, 2, 25], [-6, -0.5, 1, 2.3, 6]),
    "jsu": grid([-20, -0.4, 0, 3], [0.3, 1, 2.2, 10]),
    "ghst": grid([-80, -1.5, 0, 0.3, 12], [4.1, 6.5, 8.2, 25]),
}
USUAL = {
    "norm": grid(),
    "snorm": grid(skew=[0.7, 1.5]),
    "std": grid(shape=[2.5, 9]),
    "sstd": grid([0.7, 1.5], [3.5, 9]),
    "ged": grid(shape=[0.8, 1.6]),
    "sged": grid([0.7, 1.5], [0.8, 1.6]),
    "nig": grid([-0.6, 0.2], [0.4, 6]),
    "ghyp": grid([-0.6, 0.2], [0.5, 6], [-3, 1]),
    "jsu": grid([-1, 0.4], [0.9, 3]),
    "ghst": grid([-2, 0, 0.4], [4.6, 12]),
}
PLACEMENTS = {"standard": (0, 1), "percent": (0.3, 2), "decimal": (0.001, 0.012)}

# Enough points for the hyperbolic families to fit their polynomials.
MANY_POINTS = np.concatenate([np.sinh(np.linspace(-4, 4, 317)), [-45.0, 0.0, 120.0]])
POINTS = np.array([-4, -2.2, -0.9, -0.1, 0, 0.4, 1.3, 3, 7])
PROBABILITIES = np.array([0.001, 0.01, 0.05, 0.3, 0.8, 0.975, 0.999])
RETURNS = data("dem2gbp")["DEM2GBP"].to_numpy()


def numerical_if_integrated(name, value):
    return within(NUMERICAL, value) if name in INTEGRATED else value


@case("rugarch", name=NAMES)
def densities(r, name):
    return [r.ddist(name, 0.3 + 2 * POINTS, 0.3, 2, **form) for form in WIDE[name]]


LIKELIHOOD_IN_R = """function(name, z, form, kept) {
    pars <- list(omega = 1, alpha1 = 0, beta1 = 0, skew = form[1], shape = form[2],
                 ghlambda = form[3])
    spec <- ugarchspec(mean.model = list(armaOrder = c(0, 0), include.mean = FALSE),
                       distribution.model = name, fixed.pars = pars)
    ugarchfilter(spec, c(0, z))@filter$log.likelihoods[kept + 2]
}"""


def likelihood_terms(r, name, form):
    def in_python(name, z, form, kept):
        return log_density_at(DISTRIBUTIONS[name].log_density, z, ShapeParameters(*form))[kept]

    kept = np.concatenate([np.arange(0, 317, 16), [317, 318, 319]])
    return r.twin(in_python, LIKELIHOOD_IN_R)(name, MANY_POINTS, list(form.values()), kept)


@case("rugarch", name=NAMES)
def likelihood_densities(r, name):
    """With the floor of the normal, ghyp's constant at lambda 1, and ghst's gap at a skew of 0."""
    return [likelihood_terms(r, name, form) for form in WIDE[name]]


@case("rugarch", name=["std", "sstd"], shape=[1.5, 2, 300])
def likelihood_beyond_the_bounds(r, name, shape):
    return likelihood_terms(r, name, *grid([0.8], [shape]))


@case("rugarch", name=NAMES, placement=PLACEMENTS)
def probabilities_and_quantiles(r, name, placement):
    mu, sigma = placement
    results = [
        {
            "p": r.pdist(name, mu + sigma * POINTS[1:], mu, sigma, **form),
            "q": r.qdist(name, PROBABILITIES, mu, sigma, **form),
        }
        for form in USUAL[name]
    ]
    return numerical_if_integrated(name, results)


@case("rugarch", name=["snorm", "std", "sstd", "ged", "sged", "jsu", "ghyp"])
def quantiles_at_the_bounds(r, name):
    results = [r.qdist(name, PROBABILITIES, **form) for form in WIDE[name]]
    return numerical_if_integrated(name, results)


@case("rugarch", name=["snorm", "std", "sstd", "jsu", *INTEGRATED])
def probabilities_at_the_bounds(r, name):
    results = [r.pdist(name, [-0.3, 0.05, 0.6, 2], **form) for form in WIDE[name]]
    return numerical_if_integrated(name, results)


@case("rugarch", name=[name for name in NAMES if name != "ghyp"])
def quantiles_at_the_ends(r, name):
    return r.qdist(name, [0, 1], **USUAL[name][0])


def seeded_draws(r, *args, **kwargs):
    r.twin(random.set_seed, "set.seed")(7)
    return {"draws": r.rdist(*args, **kwargs), "next": r.twin(random.runif, "runif")(1)}


@case("rugarch", tolerance=DRAWS, name=NAMES)
def draws(r, name):
    return [seeded_draws(r, name, 40, 0.3, 2, **form) for form in USUAL[name]]


@case("rugarch", name=NAMES)
def draws_at_the_bounds(r, name):
    """Standardising cancels digits here, so these are held to the tolerance of exact results."""
    return [seeded_draws(r, name, 10, **form) for form in WIDE[name]]


RECYCLED = {
    "full": {"mu": [0, 1, -1, 2], "sigma": [1, 2, 3, 0.5], "shape": [4.5, 5, 6, 9]},
    "short_placement": {"mu": [0, 1], "sigma": [1, 2, 3], "shape": 5},
    "short_form": {"mu": 1, "sigma": 2, "shape": [4.5, 7]},
    "long_placement": {"mu": np.arange(8) / 4, "sigma": 2, "shape": 5},
    "long_form": {"mu": 0, "sigma": [1, 2], "shape": [4.5, 5, 6, 7, 8, 9]},
}


@case("rugarch", name=NAMES, vectors=RECYCLED)
def recycling(r, name, vectors):
    values, arguments = [0.1, 0.3, 0.6, 0.95], {"skew": 0.6, **vectors}
    return {
        "d": r.ddist(name, values, **arguments),
        "p": numerical_if_integrated(name, r.pdist(name, values, **arguments)),
        "q": numerical_if_integrated(name, r.qdist(name, values, **arguments)),
        "r": seeded_draws(r, name, 4, **arguments),
    }


@case("rugarch", name=["norm", "std", "nig"])
def matrices(r, name):
    matrix = np.array([[0.1, 0.2, 0.3], [0.5, 0.7, 0.9]])
    return [
        r.ddist(name, matrix, skew=0.3),
        r.pdist(name, matrix, skew=0.3),
        r.qdist(name, matrix, skew=0.3),
        r.qdist(name, 0.05, matrix, matrix, skew=0.3),
    ]


@case("rugarch", name=NAMES)
def skewness_and_kurtosis(r, name):
    forms = {key: [form[key] for form in WIDE[name]] for key in WIDE[name][0]}
    return {"skewness": r.dskewness(name, **forms), "kurtosis": r.dkurtosis(name, **forms)}


@case("rugarch")
def moments_of_several_distributions(r):
    names = ["norm", "sstd", "nig", "jsu"]
    return [r.dskewness(names, [0.5, 0.8], 6), r.dkurtosis(names, 0.5, [5, 6, 7, 8, 9, 10, 11, 12])]


MOMENTS_IN_R = """function(name, form) {
    moment <- function(rotation, shift, power)
        rugarch:::fgarchKappa(0, power, rotation, shift, 0, form[3], form[2], form[1], name)
    c(rugarch:::pneg(form[3], form[2], form[1], name),
      rugarch:::egarchKappa(form[3], form[2], form[1], name),
      rugarch:::aparchKappa(0.3, 1.4, form[3], form[2], form[1], name),
      moment(0, 0, 2), moment(-1, 0, 0.3), moment(0.5, -0.8, 1), moment(-0.2, 2.5, 1.9))
}"""


def moments_in_python(name, form):
    known = (density_pointer(DISTRIBUTIONS[name]), *map(float, form))
    terms = [(0, 0, 1), (0.3, 0, 1.4), (0, 0, 2), (-1, 0, 0.3), (0.5, -0.8, 1), (-0.2, 2.5, 1.9)]
    moments = [shock_moment(*known, *map(float, term)) for term in terms]
    return [probability_below_zero(*known), *moments]


@case("rugarch", name=NAMES)
def shock_moments(r, name):
    """To nine digits, which takes the very intervals and extrapolations of R's integral."""
    moments = r.twin(moments_in_python, MOMENTS_IN_R)
    return [moments(name, list(form.values())) for form in USUAL[name]]


@case("rugarch", tolerance=NUMERICAL, name=NAMES)
def shock_moments_at_the_bounds(r, name):
    moments = r.twin(moments_in_python, MOMENTS_IN_R)
    return [moments(name, list(form.values())) for form in WIDE[name]]


INTEGRALS = {
    "smooth": (np.cos, "cos(x)", 0, 20),
    "backwards": (np.exp, "exp(x)", 2, -1),
    "singular": (lambda x: np.log(x) / np.sqrt(x), "log(x) / sqrt(x)", 0, 1),
    "kink": (lambda x: np.abs(x - 0.3) ** 0.2, "abs(x - 0.3)^0.2", -1, 1),
    "slow_tail": (lambda x: 1 / ((x + 1) * np.sqrt(x)), "1 / ((x + 1) * sqrt(x))", 0, np.inf),
    "left_tail": (lambda x: np.exp(x) * x**2, "exp(x) * x^2", -np.inf, 1.5),
    "whole_line": (lambda x: 1 / (1 + (x - 3) ** 2), "1 / (1 + (x - 3)^2)", -np.inf, np.inf),
    "divergent": (lambda x: x**-1.5, "x^-1.5", 0, 1),
    "oscillating": (lambda x: np.abs(np.sin(x)), "abs(sin(x))", 0, 700),
}


@case("stats", integral=INTEGRALS)
def quadrature(r, integral):
    function, source, lower, upper = integral

    def in_python(lower, upper):
        value, _, intervals, message = integrate(function, lower, upper)
        return {"value": value, "subdivisions": intervals, "message": message}

    in_r = f"""function(lower, upper) integrate(function(x) {source}, lower, upper,
        stop.on.error = FALSE)[c("value", "subdivisions", "message")]"""
    return r.twin(in_python, in_r)(lower, upper)


@case("rugarch", name=NAMES[1:])
def starts_and_bounds(r, name):
    in_r = """function(name) {
        b <- rugarch:::.DistributionBounds(name)
        own <- Filter(function(p) b[[paste0("include.", p)]], c("skew", "shape", "ghlambda"))
        sapply(own, function(p) unname(unlist(b[paste0(p, c("", ".LB", ".UB"))])), simplify = FALSE)
    }"""
    return r.twin(RANGES.get, in_r)(name)


@case("rugarch")
def usual_parameters(r):
    return [
        r.ghyptransform(),
        r.ghyptransform(0.1, 2, -0.7, 0.3, 2.5),
        r.ghyptransform([0, 1, 2], [1, 2, 3], 0.2, 4, -3),
        r.ghyptransform([0, 1], [1, 2], [0.2, -0.4], [4, 0.5], [1, -0.5]),
    ]


USUAL_PARAMETERS = {
    "default": {},
    "skewed": {"alpha": 2, "beta": -1.2, "delta": 0.7, "mu": 0.4},
    "wide": {"alpha": 0.2, "beta": 0.05, "delta": 4, "mu": -3},
    "vectors": {"alpha": [1, 2, 3, 4, 5, 6, 7], "beta": 0.5, "mu": [1, 2]},
}


@case("rugarch", tolerance=NUMERICAL, parameters=USUAL_PARAMETERS)
def hyperbolic_quantiles(r, parameters):
    ghyp = [r.qgh(PROBABILITIES, **parameters, lambda_=index) for index in (-2.5, 1)]
    return {"nig": r.qnig(PROBABILITIES, **parameters), "ghyp": ghyp}


SAMPLES = {"percent": RETURNS[:600], "moved": 5 * RETURNS[900:1300] + 1}


@case("rugarch", tolerance=FIT, name=NAMES, sample=SAMPLES)
def fits(r, name, sample):
    fit = r.fitdist(name, r.nudged(sample), control={"trace": 0})
    last = r.twin(lambda values: values[-1], "function(values) tail(values, 1)")
    return {"pars": fit.pars, "LLH": last(fit["values"]), "convergence": fit.convergence}


@case("rugarch", tolerance=FIT, ignore=["elapsed", "nfuneval"], name=["std", "ghst"])
def fit_stopped_early(r, name):
    """The count of evaluations differs, as a line search here looks ahead."""
    control = {"outer_iter": 1, "inner_iter": 3, "delta": 1e-6, "trace": 1}
    return {
        "fit": r.fitdist(name, r.nudged(RETURNS[:300]), {**control, "trace": 0}),
        "trace": r.output(lambda: r.fitdist(name, r.nudged(RETURNS[:300]), control)),
    }


DOMAINS = {
    "nig": ("nig", 30, 6),
    "nig_below_five": ("nig", 4, 3),
    "hyp": ("hyp", 8, 4),
    "ghyp": ("ghyp", 15, 5, -1),
    "jsu": ("jsu", 100, 5),
    "sstd": ("sstd", 20, 6),
    "one_point": ("nig", 10, 1),
}


@case("rugarch", tolerance=NUMERICAL, arguments=DOMAINS)
def domains(r, arguments):
    return r.skdomain(*arguments, plot=False)
