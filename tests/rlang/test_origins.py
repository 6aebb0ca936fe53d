"""A result may rest on any number of earlier calls."""

import copy
import pickle
import sys

import pytest

import pyrugarch as p
from parity.examples import RETURNS

pytestmark = pytest.mark.filterwarnings("ignore::pyrugarch.errors.PyrugarchWarning")

ROUNDS = 2 * sys.getrecursionlimit()
FLAT = {"armaOrder": (0, 0)}


@pytest.fixture(scope="module")
def restarted():
    spec = p.ugarchspec(mean_model=FLAT)
    for i in range(ROUNDS):
        spec = p.setstart(spec, {"mu": i / 1e6})
    return spec


@pytest.mark.parametrize("copied", [copy.deepcopy, lambda x: pickle.loads(pickle.dumps(x))])
def test_a_long_chain_is_copied_and_written_whole(restarted, copied):
    fit = p.ugarchfit(restarted, RETURNS[:300])
    code = p.to_r_code(fit)
    assert code.count("setstart(") == ROUNDS
    assert p.to_r_code(copied(fit)) == code
    assert p.coef(copied(fit)).equals(p.coef(fit))


def test_a_long_chain_reaches_workers(restarted):
    specs, data = p.multispec([restarted] * 2), RETURNS[:600].reshape(2, -1).T
    assert p.coef(p.multifit(specs, data, cluster=2)).equals(p.coef(p.multifit(specs, data)))


def test_a_call_that_is_used_twice_is_saved_once(restarted):
    specs = p.multispec([restarted] * 2)
    assert p.to_r_code(pickle.loads(pickle.dumps(specs))).count("setstart(") == ROUNDS


def test_a_chain_through_fits():
    spec = p.ugarchspec(mean_model=FLAT)
    for _ in range(200):
        fit = p.ugarchfit(spec, RETURNS[:200])
        spec = p.setstart(p.getspec(fit), p.coef(fit))
    assert p.to_r_code(pickle.loads(pickle.dumps(fit))) == p.to_r_code(fit)
