"""The slots that type checkers are told of are those that results have, with the same types."""

import inspect
import warnings
from collections import defaultdict
from typing import Any, get_args, get_origin

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest

import pyrugarch as p
from pyrugarch._rlang.arguments import python_name
from pyrugarch._rlang.objects import RObject
from pyrugarch._rlang.printed_list import PrintedList
from pyrugarch._rlang.slot_types import Rarely, Slots
from pyrugarch._support.typing import Floats
from pyrugarch.rugarch.results.slot_types import DistributionWindow
from tests.api.declared_slots import alternatives, declared, has_type, is_declared_list
from tests.api.slot_variants import VARIANTS, calls_that_return_lists
from tests.api.snapshot import result_classes
from tests.specimens import EVERY_SPECIMEN


def _entries(value, hint):
    """Each entry at any depth: the class that should declare it, its name and its value."""
    for option in alternatives(hint):
        if get_origin(option) is list and isinstance(value, list):
            for item in value:
                yield from _entries(item, get_args(option)[0])
        elif is_declared_list(option) and has_type(value, option):
            yield from _entries_of(option, value)
    if isinstance(value, RObject) and not isinstance(value, PrintedList):
        yield from _entries_of(type(value), value._slots)


def _entries_of(kind, slots):
    for key in slots:
        if key.isdigit():
            yield from _entries(slots[key], DistributionWindow)
        else:
            yield kind, python_name(key), slots[key]
            yield from _entries(slots[key], declared(kind).get(python_name(key), Any))


@pytest.fixture(scope="module")
def found():
    """The values that were seen, by class and name."""
    values = defaultdict(list)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", p.PyrugarchWarning)
        results = [(make(), Any) for make in EVERY_SPECIMEN.values()]
        results += [(each, Any) for variants in VARIANTS for each in variants()]
        for function, *arguments in calls_that_return_lists():
            kind = function.__annotations__["return"]
            kind = next(each for each in _lists() if kind in (each, each.__name__))
            results.append((function(*arguments), kind))
        for result in results:
            for kind, name, value in _entries(*result):
                values[kind, name].append(value)
    plt.close("all")
    return values


def _lists(base=Slots):
    return [each for kind in base.__subclasses__() for each in (kind, *_lists(kind))]


def _label(kind, name):
    return f"{kind.__name__}.{name}"


def test_every_real_slot_is_declared(found):
    """A slot that is a method too, or that warns when it is read, is declared as a descriptor."""
    unknown = [
        _label(kind, name)
        for kind, name in found
        if name not in declared(kind) and not (issubclass(kind, RObject) and hasattr(kind, name))
    ]
    assert unknown == []


def test_every_value_has_its_declared_type(found):
    wrong = {
        f"{_label(kind, name)} is {type(value).__name__}"
        for (kind, name), values in found.items()
        if Rarely not in alternatives(hint := declared(kind).get(name, Any))
        for value in values
        if not has_type(value, hint)
    }
    assert sorted(wrong) == []


def test_every_declared_slot_is_met_with_its_type(found):
    """A class may lack a slot that it inherits, so long as some heir of the declarer has it."""
    unmet = {
        _label(owner, name)
        for kind in [*result_classes(p).values(), *_lists()]
        for owner in kind.__mro__
        for name in inspect.get_annotations(owner).keys() & declared(kind).keys()
        if not any(
            has_type(value, declared(owner)[name])
            for (heir, seen), values in found.items()
            if seen == name and owner in heir.__mro__
            for value in values
        )
    }
    assert sorted(unmet) == []


@pytest.mark.parametrize(
    ("value", "hint"),
    [
        (1, float),
        (True, int),
        (None, float | Rarely),
        (np.arange(2), Floats),
        (pd.Series([1.0]), Floats),
        ([1.0, "a"], list[float]),
    ],
)
def test_a_wrong_type_is_noticed(value, hint):
    assert not has_type(value, hint)
