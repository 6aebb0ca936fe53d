"""What counts as agreeing with R, and how `verify` explains a fit that is not R's."""

import numpy as np
import pandas as pd
import pytest

import pyrugarch as p
from parity.examples import RETURNS
from parity.harness.cases import r_version_of
from parity.sweeps import agreement, rugarch
from pyrugarch._rlang.origins import calls_in, origin_of
from pyrugarch._rlang.stream_state import STATE
from pyrugarch.interop.compare import compare, with_movement
from pyrugarch.interop.false_maxima import rerun
from pyrugarch.interop.flatten import flatten
from pyrugarch.interop.quantities import INCIDENTAL, quantities_of, read
from pyrugarch.interop.tolerances import EXACT, FIT
from tests.specimens import EVERY_SPECIMEN, SPECIMENS

pytestmark = pytest.mark.filterwarnings("ignore::pyrugarch.errors.PyrugarchWarning")

ARCH = p.ugarchspec({"garchOrder": (1, 0)}, {"armaOrder": (0, 0)})
GARCH = p.ugarchspec(mean_model={"armaOrder": (0, 0)})
PAIR = pd.DataFrame({"a": np.roll(RETURNS, 500), "b": RETURNS})


def require(package):
    if not r_version_of(package):
        pytest.skip(f"needs R, rpy2 and the R package {package}")


@pytest.mark.parametrize(
    ("ours", "moved", "differing", "undetermined"),
    [
        (1.05, 1.01, 0, 0),
        (1.05, 1.001, 1, 0),
        (1.2, 1.05, 0, 1),
        (2.5, 1.5, 0, 1),
        (1.05, 1.5, 0, 1),
        (1.0005, 1.5, 0, 0),
        (7, 1.5, 1, 0),
    ],
)
def test_the_allowance_for_noise_has_a_ceiling(ours, moved, differing, undetermined):
    theirs = with_movement(flatten({"se": 1.0}), [flatten({"se": moved})])
    found = compare(flatten({"se": ours}), theirs, FIT)
    assert tuple(map(len, found)) == (differing, undetermined)
    assert agreement.Verdict(*found).same_throughout == (not differing and not undetermined)


def test_verify_does_not_count_the_undetermined_as_agreeing(monkeypatch):
    require("tseries")
    monkeypatch.setattr("pyrugarch.interop.r_side.nudged", lambda x, nudge: x * (1 + nudge))
    fit = p.garch(RETURNS, trace=False)
    changed = type(fit)(fit._slots | {"coef": fit["coef"] * [2, 1, 1]}, fit._extras)
    table = p.verify(changed._with_cached(_origin=fit._origin))
    assert not table
    assert table.query("not agrees")["verdict"].to_dict() == {"coef a0": "undetermined"}


@pytest.mark.parametrize("keep", [False, True])
def test_r_does_not_get_our_keyword(keep):
    assert "keep" not in p.to_r_code(p.ugarchfit(ARCH, RETURNS, keep_false_maximum=keep))


def test_a_false_maximum_is_explained():
    require("rugarch")
    kept = p.ugarchfit(ARCH, RETURNS, keep_false_maximum=True)
    table = p.verify(p.ugarchfit(ARCH, RETURNS))
    assert not table
    assert "differs" not in {*table["verdict"], *table.kept["verdict"]}
    assert table.loc["LLH", "verdict"] == "false maximum"
    for words in (f"{table.loc['LLH', 'R']:.2f}", "-1206.57", "keep_false_maximum=True"):
        assert words in table.note
        assert words in " ".join(repr(table).split())
    assert table.kept.loc["LLH", "python"] == p.likelihood(kept)
    assert table.kept.equals(p.verify(kept))
    assert not p.verify(kept).note


@pytest.mark.parametrize(
    ("package", "make", "words"),
    [
        ("rugarch", lambda: p.ugarchforecast(p.ugarchfit(ARCH, RETURNS)), "In ugarchfit(), R's"),
        ("rugarch", lambda: p.multifit(p.multispec([GARCH, ARCH]), PAIR), "1 of the 2 fits"),
        ("rugarch", lambda: p.ugarchroll(ARCH, RETURNS, 1, 4, refit_every=2), "of ugarchroll()"),
        ("rmgarch", lambda: p.dccfit(p.dccspec(p.multispec([GARCH, ARCH])), PAIR), "In dccfit()"),
    ],
)
def test_a_false_maximum_inside_a_result_is_explained(package, make, words):
    require(package)
    table = p.verify(make())
    assert not table
    assert words in table.note
    assert "Ours went on to the maximum, -" in table.note


@pytest.mark.parametrize(("order", "is_false"), [((1, 0), True), ((1, 1), False)])
def test_a_sweep_stops_where_r_does_and_counts_false_maxima(order, is_false, monkeypatch):
    choices = {"variance": {"garchOrder": order}, "mean": {"armaOrder": (0, 0)}}
    spec = p.ugarchspec(*choices.values())
    kept = flatten({"LLH": p.likelihood(p.ugarchfit(spec, RETURNS, keep_false_maximum=True))})
    monkeypatch.setattr(agreement, "_r_runs", lambda case: (kept, kept))
    ours, _ = agreement.judge(rugarch, choices | {"distribution": "norm"}, RETURNS, None)
    assert ours.same_likelihood
    assert ours.is_false_maximum == is_false


@pytest.mark.parametrize("name", [name for each in SPECIMENS.values() for name in each])
def test_the_calls_behind_any_result_can_be_made_again(name):
    result = EVERY_SPECIMEN[name]()
    before = STATE.copy()
    again = rerun(calls_in(origin_of(result)), keep=False)[-1].result
    assert np.array_equal(STATE, before)
    ours, repeat = (
        flatten([read(p, each, quantity) for quantity in quantities_of(result)], INCIDENTAL)
        for each in (result, again)
    )
    assert compare(repeat, ours, EXACT) == ([], [])
