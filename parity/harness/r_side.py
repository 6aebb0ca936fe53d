"""R's side of a case: the package's own bridge, and what only the suite needs of R."""

import re
import tempfile
from functools import cache
from pathlib import Path

from pyrugarch._rlang.arguments import python_name
from pyrugarch.interop import r_side
from pyrugarch.interop.r_side import RValue, caller, from_source, installed_version, to_r
from pyrugarch.interop.translation import RFormula, r_name

__all__ = ["RSide", "installed_version", "rounds_as_reference_blas"]

_HELPERS = from_source(Path(__file__).with_name("helpers.R").read_text())
from_source("options(width = 80, useFancyQuotes = TRUE); Sys.setenv(TZ = 'UTC'); pdf(NULL)")

_FORMULA = re.compile(r"[\w.\s]*~[\w.\s,+()]*")


@cache
def rounds_as_reference_blas():
    return bool(_HELPERS["rounds_as_reference_blas"]()[0])


def _marked(value):
    return RFormula(value) if isinstance(value, str) and _FORMULA.fullmatch(value) else value


def _taking_formulas(call):
    """R needs no keyword to keep its false maxima."""

    def translated(*args, keep_false_maximum=False, **kwargs):
        return call(*map(_marked, args), **{name: _marked(value) for name, value in kwargs.items()})

    return translated


class RSide(r_side.RSide):
    def __getattr__(self, name):
        return _taking_formulas(super().__getattr__(name))

    def printed(self, value):
        """What printing `value` shows."""
        return _HELPERS["printed"](to_r(value))[0]

    def output(self, action):
        """What calling `action` prints."""
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "output")
            from_source("sink")(str(path))
            try:
                action()
            finally:
                from_source("sink")()
            return path.read_text()

    def twin(self, python, r):
        """A function without a public name: `python` on our side, the source `r` on this one."""
        return _taking_formulas(caller(from_source(r), "f"))

    def prepared(self, name, **keywords):
        """A call whose arguments are in R already, so that timing it times R alone."""
        bind = "function(f, values) function() { suppressWarnings(do.call(f, values)); NULL }"
        return from_source(bind)(
            self._function(name), to_r({k: _marked(v) for k, v in keywords.items()})
        )

    def formals(self, name, r_class=None):
        """The names and defaults of a function's arguments, or of its method for a class."""
        function = _HELPERS["method_of"](r_name(name), r_class) if r_class else self._function(name)
        described = RValue(_HELPERS["describe_formals"](function, bool(r_class)))
        names = " ".join(map(python_name, described["names"].sexp))
        return {"names": names, "defaults": described["defaults"]}
