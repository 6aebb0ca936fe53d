"""The manual's page of slots names every slot of every kind of result."""

import re
from collections.abc import Mapping
from pathlib import Path

import pytest

import pyrugarch as p
from parity.examples import later_days, sample_for, variance_model
from pyrugarch._rlang.arguments import python_name
from tests.specimens import EVERY_SPECIMEN, FLAT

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


@pytest.mark.parametrize("model", ["csGARCH", "fiGARCH", "realGARCH", "mcsGARCH", "TGARCH"])
def test_the_slots_that_a_model_adds(model):
    returns, own = sample_for(model, 400)
    later = later_days(returns, 2) if model == "mcsGARCH" else {}
    fit = p.ugarchfit(p.ugarchspec(variance_model(model), FLAT), returns, **own)
    forecast = p.ugarchforecast(fit, n_ahead=2, **later)
    paths = p.ugarchsim(fit, 3, rseed=1, startMethod="sample", **later)
    for result in (fit, forecast, paths):
        assert undocumented(result, result.r_class) == set()
