"""The manual's page of slots names every slot of every kind of result."""

import re
from collections.abc import Mapping
from pathlib import Path

import pytest

from pyrugarch._rlang.arguments import python_name
from tests.api.slot_variants import VARIANTS
from tests.specimens import EVERY_SPECIMEN

PAGE = (Path(__file__).parents[1] / "docs/slots.md").read_text()
# Lists whose keys are parameters or arguments, which have their own pages.
OPEN_ENDED = {"fixed.pars", "start.pars", "control", "robust.control"}

pytestmark = pytest.mark.filterwarnings("ignore::pyrugarch.PyrugarchWarning")


def documented(r_class):
    """The names in backticks, in the sections whose comment lists the class."""
    names = set()
    for section in re.split(r"^#+ ", PAGE, flags=re.MULTILINE):
        classes = re.search(r"<!-- classes:(.*?)-->", section, re.DOTALL)
        if classes and r_class.replace(" ", "_") in classes[1].split():
            names.update(re.findall(r"\w+", " ".join(re.findall(r"`([^`]+)`", section))))
    return names


def names_in(slots):
    for name, value in slots.items():
        if not name.isdigit():
            yield python_name(name)
        if isinstance(value, Mapping) and name not in OPEN_ENDED:
            yield from names_in(value)


def undocumented(result, r_class):
    slots = result if isinstance(result, Mapping) else result._slots
    return set(names_in(slots)) - documented(r_class)


@pytest.mark.parametrize("r_class", EVERY_SPECIMEN)
def test_each_class(r_class):
    assert undocumented(EVERY_SPECIMEN[r_class](), r_class) == set()


@pytest.mark.parametrize("results", VARIANTS)
def test_the_slots_that_a_model_or_an_option_adds(results):
    missing = {
        (each.r_class, name) for each in results() for name in undocumented(each, each.r_class)
    }
    assert missing == set()
