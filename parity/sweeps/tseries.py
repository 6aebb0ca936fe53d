"""tseries' `garch`, over its usual orders and both gradients."""

PACKAGE = "tseries"

_ORDERS = [(1, 1), (1, 1), (1, 1), (0, 1), (0, 4), (1, 2), (2, 1), (2, 2)]


def draw(rng):
    p, q = _ORDERS[rng.integers(len(_ORDERS))]
    grad = "numerical" if rng.random() < 0.25 else "analytical"
    return f"GARCH({p},{q})", {"order": (p, q), "grad": grad}


def run(r, returns, order, grad):
    fit = r.garch(r.nudged(returns), order, trace=False, grad=grad)
    return {"LLH": r.logLik(fit), "coef": r.coef(fit), "vcov": r.vcov(fit), "sigma": r.fitted(fit)}
