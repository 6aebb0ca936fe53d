"""The mistakes that someone who adds a model is likely to make."""

from dataclasses import replace

import pytest

import pyrugarch as r
from pyrugarch._engine.variance.terms import no_state
from pyrugarch._univariate.models.definition import checked_definition
from pyrugarch._univariate.models.gjrgarch import GjrGarch
from pyrugarch._univariate.models.sgarch import Sgarch


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"extra_blocks": lambda *_: {}}, "reads 'gamma'"),
        ({"extra_blocks": lambda *_: {"gamma": 1, "theta": 1}}, "'theta'. Choose from"),
        ({"variance": replace(GjrGarch.variance, precompute=no_state)}, "set_persistence"),
    ],
)
def test_a_class_that_does_not_fit_its_equation_is_refused(changes, message):
    with pytest.raises(TypeError, match=message):
        checked_definition(type("New", (GjrGarch,), changes))


def test_a_block_without_a_range_is_named(monkeypatch):
    monkeypatch.setattr(GjrGarch, "ranges", Sgarch.ranges)
    with pytest.raises(TypeError, match="gjrGARCH give no start and bounds for gamma1"):
        r.ugarchfit(r.ugarchspec({"model": "gjrGARCH"}), r.data("dem2gbp"))
