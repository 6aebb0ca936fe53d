"""Declaring cases, and running one on either side."""

import importlib
import itertools
import pkgutil
import re
import sys
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, partial

import parity.cases
from parity.harness.python_side import PythonSide
from pyrugarch.errors import PyrugarchWarning
from pyrugarch.interop.compare import with_movement
from pyrugarch.interop.flatten import flatten
from pyrugarch.interop.tolerances import EXACT, NUDGES, Tolerance


@dataclass(frozen=True)
class Case:
    module: str
    name: str
    package: str
    run: Callable
    tolerance: Tolerance = EXACT
    ignore: tuple = ()
    since: str = "0"
    keep_false_maximum: bool = False
    until: str | None = None
    reference_blas: bool = False

    @property
    def title(self):
        return f"{self.module}:{self.name}"

    def in_python(self, nudge=0):
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", PyrugarchWarning)
            return flatten(self.run(PythonSide(nudge, self.keep_false_maximum)), self.ignore)

    def in_r(self):
        leaves = self.in_r_once(nudge=0)
        if not self.tolerance.movements:
            return leaves
        return with_movement(leaves, [self.in_r_once(nudge + 1) for nudge in range(NUDGES)])

    def in_r_once(self, nudge):
        from parity.harness.r_side import RSide

        return flatten(self.run(RSide(nudge)), self.ignore)

    def can_run_live(self):
        version = r_version_of(self.package)
        if version is None or _as_numbers(version) < _as_numbers(self.since):
            return False
        if self.until and _as_numbers(version) > _as_numbers(self.until):
            return False
        return not self.reference_blas or _r_side().rounds_as_reference_blas()


def _as_numbers(version):
    return [int(part) for part in re.findall(r"\d+", version)]


@cache
def _r_side():
    try:
        return importlib.import_module("parity.harness.r_side")
    except (ImportError, OSError, RuntimeError, ValueError, AttributeError):
        # rpy2 is absent, finds no R, or is too new for the R that it finds.
        return None


def r_version_of(package):
    """The installed version of an R package; None without it, without R or without rpy2."""
    return _r_side() and _r_side().installed_version(package)


_declared = []


def case(
    package, *, tolerance=EXACT, ignore=(), since="0", until=None, reference_blas=False, **grid
):
    """Declare `function(r, **choices)` a case, once for each combination of the `grid`.

    An axis of the grid is a list of values, or a dict of them by name.
    """

    def declare(function):
        module = function.__module__.rpartition(".")[2]
        axes = [a if isinstance(a, dict) else {str(v): v for v in a} for a in grid.values()]
        for names in itertools.product(*axes):
            choices = {key: axis[name] for key, axis, name in zip(grid, axes, names, strict=True)}
            name = "-".join([function.__name__, *names])
            run = partial(function, **choices)
            terms = {"since": since, "until": until, "reference_blas": reference_blas}
            _declared.append(Case(module, name, package, run, tolerance, tuple(ignore), **terms))
        return function

    return declare


def signatures(package, names, *, of=None, since="0"):
    """Declare cases for the arguments of functions, or of their methods for the R class `of`."""
    module = sys._getframe(1).f_globals["__name__"].rpartition(".")[2]
    for name in names.split():
        run = partial(lambda r, name: r.formals(name, of), name=name)
        title = "-".join(filter(None, ["signature", of, name]))
        _declared.append(Case(module, title, package, run, since=since))


def module_names():
    return [module.name for module in pkgutil.iter_modules(parity.cases.__path__)]


def cases_of(module):
    importlib.import_module(f"parity.cases.{module}")
    return [declared for declared in _declared if declared.module == module]
