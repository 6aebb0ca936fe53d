"""The four commonest variance models, with ARMA or ARCH-in-mean and six distributions."""

from parity.examples import variance_model

PACKAGE = "rugarch"

MODELS = ("sGARCH", "iGARCH", "eGARCH", "gjrGARCH")
DISTRIBUTIONS = ("norm", "std", "ged", "snorm", "sstd", "sged")
_ORDERS = ((1, 1),) * 6 + ((2, 1), (1, 2))
_MEANS = (
    *({"armaOrder": order} for order in ((1, 1), (1, 1), (0, 0), (0, 0), (1, 0), (0, 1))),
    {"armaOrder": (0, 0), "include_mean": False},
    {"armaOrder": (0, 0), "archm": True},
)


def draw(rng, models=MODELS, distributions=DISTRIBUTIONS):
    model, distribution, order, mean = (
        options[rng.integers(len(options))] for options in (models, distributions, _ORDERS, _MEANS)
    )
    return model, {
        "variance": variance_model(model, order),
        "mean": mean,
        "distribution": distribution,
    }


def run(r, returns, variance, mean, distribution, **own):
    slot = r.ugarchfit(r.ugarchspec(variance, mean, distribution), r.nudged(returns), **own).fit
    return {name: slot[name] for name in ("LLH", "coef", "se_coef", "robust_se_coef")}
