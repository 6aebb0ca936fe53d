"""Every public function and method documents its arguments and its result, and no others."""

import inspect
import re
from pathlib import Path

import pytest

import pyrugarch as p
from pyrugarch._rlang import generics
from pyrugarch._rlang.docstrings import PLACEHOLDER, filled_in, shared_texts
from pyrugarch._rlang.docstrings.arguments import ARGUMENTS
from tests.api.snapshot import result_classes
from tests.api.test_usage import public_functions

SECTIONS = ["Parameters", "Returns", "Notes", "References", "Examples"]
FUNCTIONS = {each: name for name, each in public_functions().items()}
CLASSES = list(result_classes(p).values())
GENERICS = [each for each in FUNCTIONS if each.__module__ == generics.__name__]


def sections_of(function):
    _, *parts = re.split(r"^(\w+)\n-{3,}\n", inspect.getdoc(function), flags=re.MULTILINE)
    return dict(zip(parts[::2], parts[1::2], strict=True))


def entries_in(section):
    """Each heading that has an indented description, and that description."""
    return re.findall(r"^(\S.*)\n((?:    .*\n?|\n(?=    ))+)", section, flags=re.MULTILINE)


def documented(function):
    entries = entries_in(sections_of(function).get("Parameters", ""))
    return [name.lstrip("*") for head, _ in entries for name in head.split(" : ")[0].split(", ")]


def arguments_of(function):
    return [name for name in inspect.signature(function).parameters if name != "self"]


def methods_of(generic):
    """By class. An ARFIMA class that only inherits the method of its GARCH twin is left out."""
    methods = {kind: getattr(kind, generic.__name__, None) for kind in CLASSES}
    return {
        kind: method
        for kind, method in methods.items()
        if method and not any(methods.get(base) is method for base in kind.__mro__[1:])
    }


def test_every_function_has_the_sections_of_numpydoc():
    def is_whole(sections):
        is_ordered = list(sections) == [name for name in SECTIONS if name in sections]
        has_result = entries_in(sections.get("Returns", ""))
        return is_ordered and has_result and ">>> " in sections.get("Examples", "")

    assert [name for each, name in FUNCTIONS.items() if not is_whole(sections_of(each))] == []


def test_the_entries_are_the_arguments_in_their_order():
    wrong = {
        name: {"arguments": arguments_of(each), "entries": documented(each)}
        for each, name in FUNCTIONS.items()
        if each not in GENERICS and documented(each) != arguments_of(each)
    }
    assert wrong == {}


@pytest.mark.parametrize("generic", GENERICS, ids=FUNCTIONS.get)
def test_a_generic_documents_each_of_its_methods(generic):
    methods = methods_of(generic)
    arguments = {name for method in methods.values() for name in arguments_of(method)}
    assert sorted(documented(generic)) == sorted({"object", *arguments})

    shown = {}
    for _, text in entries_in(sections_of(generic)["Returns"]):
        usage, names = re.match(r"`(.+?)` of an? (.+?)\. ", " ".join(text.split())).groups()
        shown |= dict.fromkeys(re.split(", | or ", names), usage)
    assert shown == {
        kind.__name__: generic.__name__ + str(inspect.signature(method)).replace("self", "object")
        for kind, method in methods.items()
    }


def test_no_placeholder_is_left():
    left = re.compile(r"^ *\{\w+:", re.MULTILINE)
    assert [name for each, name in FUNCTIONS.items() if left.search(each.__doc__)] == []


def test_every_shared_text_is_used():
    source = "".join(path.read_text("utf-8") for path in Path(p.__file__).parent.rglob("*.py"))
    found = re.findall(r"\n +" + PLACEHOLDER.pattern, source)
    used = {(group, name) for group, names in found for name in names.split(", ")}
    groups = [*ARGUMENTS, "references", "examples"]
    assert used == {(group, name) for group in groups for name in shared_texts(group)}


@pytest.mark.parametrize("margin", ["", " " * 8])
def test_a_shared_text_takes_the_margin_of_its_placeholder(margin):
    """From Python 3.13, the compiler strips a docstring's margin."""
    filled = filled_in(f"Summary.\n\n{margin}{{simulation: n_sim, m_sim}}\n")
    assert filled.splitlines()[2:] == [
        f"{margin}n_sim : int",
        f"{margin}    The number of periods in each path.",
        f"{margin}m_sim : int",
        f"{margin}    The number of paths.",
    ]
