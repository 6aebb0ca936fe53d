"""`garchFit` with its default solver, over the usual models and every compiled distribution."""

PACKAGE = "fGarch"

FORMULAS = {
    "~ garch(1, 1)": 0.35,
    "~ arma(1, 0) + garch(1, 1)": 0.15,
    "~ arma(1, 1) + garch(1, 1)": 0.1,
    "~ garch(2, 1)": 0.08,
    "~ garch(1, 2)": 0.07,
    "~ garch(2, 0)": 0.05,
    "~ aparch(1, 1)": 0.15,
    "~ arma(0, 1) + aparch(1, 1)": 0.05,
}
DISTRIBUTIONS = {
    "norm": 0.35,
    "std": 0.2,
    "sstd": 0.1,
    "ged": 0.1,
    "sged": 0.1,
    "snorm": 0.1,
    "QMLE": 0.05,
}


def _pick(rng, shares):
    return str(rng.choice(list(shares), p=list(shares.values())))


def draw(rng):
    formula = _pick(rng, FORMULAS)
    choices = {"cond_dist": _pick(rng, DISTRIBUTIONS), "include_mean": bool(rng.random() < 0.85)}
    return formula, {"formula": formula, **choices}


def run(r, returns, **choices):
    fit = r.garchFit(data=r.nudged(returns), trace=False, **choices).fit
    return {
        "LLH": r.twin(python=float, r="as.vector")(fit.llh),
        "coef": fit.coef,
        "se": fit.se_coef,
    }
