"""The rivals. Each function returns a call to time, or None if its package is not installed."""

import importlib.metadata

import pyrugarch
from parity.harness.cases import r_version_of

R_PACKAGES = ("rugarch", "fGarch", "tseries", "rmgarch", "mgarchBEKK")
PYTHON_PACKAGES = ("arch", "scivol")


def version_of(package):
    if package in R_PACKAGES:
        return r_version_of(package)
    try:
        return importlib.metadata.version(package)
    except importlib.metadata.PackageNotFoundError:
        return None


def here_and_in_r(package, name, arguments, read=lambda result: result):
    """The same call on both sides, with the keywords `arguments(r)`.

    R computes everything at once; `read` asks for what we might otherwise put off.
    """
    function, keywords = getattr(pyrugarch, name), arguments(pyrugarch)
    runs = {"ours": lambda: read(function(**keywords)), "R": None}
    if version_of(package):
        from parity.harness.r_side import RSide

        runs["R"] = RSide().prepared(name, **arguments(RSide()))
    return runs


def arch_fit(returns, **model):
    if not version_of("arch"):
        return None
    from arch import arch_model

    return lambda: arch_model(returns, **model).fit(disp="off").std_err


def scivol_fit(returns, *components):
    """Components are pairs of a class name and its orders.

    Its robust errors come with another estimator, so it is timed with its plain, cheaper ones.
    """
    if not version_of("scivol"):
        return None
    import scivol

    first, *others = (getattr(scivol, name)(*orders) for name, *orders in components)
    spec = sum(others, start=first)
    return lambda: spec.fit(returns).std_errors
