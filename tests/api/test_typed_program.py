"""The types that the checkers find in typed_program.py are those of its values."""

import runpy
import typing
from pathlib import Path

import pandas as pd
import pytest

from tests.api.declared_slots import has_type, subscripted_pandas

PROGRAM = Path(__file__).with_name("typed_program.py")


@pytest.mark.filterwarnings("ignore::pyrugarch.PyrugarchWarning")
def test_the_program_runs_and_its_types_are_true(monkeypatch):
    checked = []

    def assert_type(value, hint):
        with subscripted_pandas():
            hint = eval(hint, {"pd": pd}) if isinstance(hint, str) else hint
        assert has_type(value, hint)
        checked.append(hint)

    monkeypatch.setattr(typing, "assert_type", assert_type)
    runpy.run_path(str(PROGRAM))
    assert len(checked) == PROGRAM.read_text().count("assert_type(")
