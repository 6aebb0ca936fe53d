"""What `help()`, `inspect.signature` and IPython's `?` show reads like R's usage line."""

import inspect
import pydoc
import re

import pytest

import pyrugarch as p
from tests.api.snapshot import result_classes

_INTERNALS = re.compile(r"mappingproxy|numpy\.|typing\.|collections\.|pyrugarch\.|array\(|<|->")


def public_functions():
    """Every function, and every method of a result, by name."""
    found = {name: getattr(p, name) for name in p.__all__}
    for r_class, kind in result_classes(p).items():
        found |= {f"{r_class}.{name}": getattr(kind, name) for name in dir(kind) if name[0] != "_"}
    return {
        name: each
        for name, each in found.items()
        if inspect.isfunction(each) and each.__module__.startswith("pyrugarch")
    }


SIGNATURES = {name: inspect.signature(each) for name, each in public_functions().items()}


def test_no_signature_shows_internals():
    assert [name for name, each in SIGNATURES.items() if _INTERNALS.search(str(each))] == []


def test_no_signature_shows_annotations():
    annotated = [
        name
        for name, each in SIGNATURES.items()
        if any(argument.annotation is not argument.empty for argument in each.parameters.values())
    ]
    assert annotated == []


def test_signatures_are_short():
    """garchFitControl has 38 arguments, as in R."""
    assert [name for name, each in SIGNATURES.items() if len(str(each)) > 600] == [
        "garchFitControl"
    ]


def test_help_opens_with_the_usage_line():
    shown = "".join(pydoc.plain(pydoc.render_doc(p.ugarchfit)).split())
    assert "ugarchfit(spec,data,out_sample=0,solver='solnp',solver_control={}," in shown


def test_help_of_every_function_opens_with_its_signature():
    def opens_well(name, function):
        shown = pydoc.plain(pydoc.render_doc(function)).split("\n", 2)[2]
        usage = f"{function.__name__}{SIGNATURES[name]}"
        return "".join(shown.split()).startswith("".join(usage.split()))

    assert [name for name, each in public_functions().items() if not opens_well(name, each)] == []
    others = [getattr(p, name) for name in p.__all__ if name not in SIGNATURES]
    assert all(map(inspect.isclass, others))


def test_a_shown_default_is_a_copy():
    shown = SIGNATURES["ugarchspec"].parameters["variance_model"].default
    with pytest.MonkeyPatch.context() as patch:
        patch.setitem(shown, "model", "eGARCH")
        assert p.ugarchspec().model.modeldesc.vmodel == "sGARCH"
