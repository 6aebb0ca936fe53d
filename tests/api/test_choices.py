"""The choices that type checkers are told of are those that the functions accept."""

import ast
import inspect
import re
import textwrap
from typing import get_args

import pytest

import pyrugarch as p
from pyrugarch import choices
from tests.api.test_usage import public_functions
from tests.specimens import EVERY_SPECIMEN, PAIR, X, garch_spec

UNKNOWN = "?"
# Those whose validation reads the keys of a table, each with a call that lists the keys.
REFUSED = {
    "ModelName": lambda: p.ugarchspec({"model": UNKNOWN}),
    "SubmodelName": lambda: p.ugarchspec({"model": "fGARCH", "submodel": UNKNOWN}),
    "DistributionName": lambda: p.ugarchspec(distribution_model=UNKNOWN),
    "SolverName": lambda: p.ugarchfit(garch_spec(), X, solver=UNKNOWN),
    "SimulatedSeries": lambda: EVERY_SPECIMEN["uGARCHpath"]().as_data_frame(which=UNKNOWN),
    "OrderCriterion": lambda: p.autoarfima(X, criterion=UNKNOWN),
    "DirectionTestName": lambda: p.DACTest(X, X, test=UNKNOWN),
    "BlockBootstrap": lambda: p.mcsTest(PAIR, 0.05, boot=UNKNOWN),
    "PlottedDistribution": lambda: p.distplot(UNKNOWN),
    "DomainDistribution": lambda: p.skdomain(UNKNOWN),
    "OptimMethod": lambda: p.arma(X, (1, 0), method=UNKNOWN),
    "MultivariateOptimMethod": lambda: p.BEKK(PAIR, method=UNKNOWN),
    "JointDistribution": lambda: p.dccspec(p.multispec([garch_spec()] * 2), distribution=UNKNOWN),
    "ReturnsUnit": lambda: EVERY_SPECIMEN["uGARCHfilter"]().VaR(returns=UNKNOWN),
    "DataName": lambda: p.data(UNKNOWN),
}
FREE_TEXT = {"formula", "series", "title", "description", "xlab", "ylab", "tz", "file", "save_wdir"}
NAMES_OR_TIMES = {"parm", "interval"}


@pytest.mark.filterwarnings("ignore::pyrugarch.BoundaryWarning")
@pytest.mark.parametrize("name", REFUSED)
def test_a_literal_has_the_keys_of_its_table(name):
    with pytest.raises(p.ArgumentError) as refusal:
        REFUSED[name]()
    listed = re.search(r"The choices are (.*?')\.", str(refusal.value))[1]
    assert set(re.findall("'(.*?)'", listed)) == set(get_args(getattr(choices, name)))


def _takes_any_text(function):
    """The arguments whose annotation, as it is written, has `str` among its alternatives."""
    definition = ast.parse(textwrap.dedent(inspect.getsource(function))).body[0]
    for argument in [*definition.args.args, *definition.args.kwonlyargs]:
        written = ast.unparse(argument.annotation).strip("'") if argument.annotation else ""
        if {"str", "Sequence[str]"} & set(written.split(" | ")):
            yield argument.arg


def test_no_choice_is_typed_as_any_text():
    loose = {name for each in public_functions().values() for name in _takes_any_text(each)}
    assert loose == FREE_TEXT | NAMES_OR_TIMES
