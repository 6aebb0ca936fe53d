"""pyrugarch, behind the interface that a case is written against."""

import contextlib
import inspect
import io
from collections.abc import Mapping
from functools import partial

import pyrugarch
from pyrugarch._rlang.objects import CLASSES
from pyrugarch.interop.false_maxima import takes_keyword
from pyrugarch.interop.ulp_perturbation import nudged

pyrugarch._exports.load_everything()  # Cases look up classes by their names in R.


class PythonSide:
    def __init__(self, nudge=0, keep_false_maximum=False):
        self._nudge, self._keeps = nudge, keep_false_maximum

    def __getattr__(self, name):
        found = getattr(pyrugarch, name)
        keeps = self._keeps and inspect.isfunction(found) and takes_keyword(found)
        return partial(found, keep_false_maximum=True) if keeps else found

    def nudged(self, data):
        return nudged(data, self._nudge)

    def printed(self, value):
        return f"{value}\n"

    def output(self, action):
        with contextlib.redirect_stdout(io.StringIO()) as stream:
            action()
        return stream.getvalue()

    def twin(self, python, r):
        return python

    def formals(self, name, r_class=None):
        function = getattr(CLASSES[r_class] if r_class else pyrugarch, name)
        arguments = [
            argument
            for argument in inspect.signature(function).parameters.values()
            if argument.kind is argument.POSITIONAL_OR_KEYWORD
        ][1 if r_class else 0 :]
        defaults = {a.name: _default(a.default) for a in arguments if a.default is not a.empty}
        return {"names": " ".join(a.name for a in arguments), "defaults": defaults}


def _default(value):
    if isinstance(value, Mapping):
        return {name: _default(entry) for name, entry in value.items()} or "list()"
    if isinstance(value, str) and "~" in value:
        return value.replace(" ", "")
    return "NULL" if value is None else value
