"""A program that was written against an earlier release keeps working."""

import importlib
import json
import pickle

import pytest

from tests.api import snapshot

RECORD = json.loads(snapshot.RECORD.read_text())


@pytest.fixture(scope="module")
def current():
    return snapshot.current()


@pytest.mark.parametrize("package", RECORD["names"])
def test_no_name_is_lost(package):
    namespace = {}
    exec(f"from {package} import *", namespace)
    assert set(RECORD["names"][package]) <= namespace.keys()


def _still_takes(old, new):
    """Old positions and names mean what they did, and whatever is new is optional."""
    old, new = ([each.split(" ", 2) for each in parameters] for parameters in (old, new))
    positional = [each for each in old if each[1].startswith("POSITIONAL")]
    added = [each for each in new if each not in old]
    is_optional = all(len(each) == 3 or each[1].startswith("VAR") for each in added)
    return new[: len(positional)] == positional and all(e in new for e in old) and is_optional


def test_every_call_still_binds(current):
    now = current["callables"]
    changed = [
        name
        for name, old in RECORD["callables"].items()
        if not _still_takes(old, now.get(name, []))
    ]
    assert changed == []
    assert RECORD["callables"].keys() <= now.keys()


def test_what_was_pickled_by_name_still_opens():
    for reference in RECORD["pickled as"]:
        module, name = reference.split(":")
        found = pickle.loads(f"c{module}\n{name}\n.".encode())
        assert found is getattr(importlib.import_module(found.__module__), found.__name__)


def test_the_record_is_whole(current):
    """If this fails, run `python -m tests.api.snapshot`."""
    assert current["names"] == RECORD["names"]
    assert current["callables"].keys() == RECORD["callables"].keys()
