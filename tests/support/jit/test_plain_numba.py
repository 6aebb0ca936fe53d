"""A release of numba that has moved one of its private parts."""

import pytest

from tests.new_process import run

# The parts are away only while we import them, because numba itself still needs them.
WITHOUT = """
import numba.core.caching, pytest
with pytest.MonkeyPatch.context() as patch:
    for part in {parts}:
        patch.delattr("numba.core." + part)
    from pyrugarch._support.jit import internals
print(*(name for name, value in vars(internals).items() if value is False))
"""

DRAW = "from pyrugarch import *; set_seed(1); print(rnorm(1)[0])"

FITS = """
from pyrugarch import *
from pyrugarch._optimize.optim.nelder_mead import nelder_mead
from pyrugarch._numerics.objective import python_objective
print(likelihood(ugarchfit(ugarchspec(mean_model=dict(armaOrder=(0, 0))), data("dem2gbp"))))
with python_objective(lambda v: (v[0] - 2) ** 2 + v[1] ** 2 + 5) as objective:
    print(nelder_mead(objective, [1.0, 1.0]).value)
"""

GAINS = {
    "codegen.JITCodeLibrary": "CAN_LINK_ONLY",
    "codegen.CPUCodeLibrary._finalize_final_module": "CAN_LINK_ONLY",
    "caching.NullCache": "CAN_CACHE",
    "compiler.CompileResult._rebuild": "CAN_CACHE",
    "funcdesc.FunctionDescriptor.llvm_func_name": "CAN_CALL_BY_ADDRESS",
    "event.register": "HAS_EVENTS",
}


def lost_and_numbers(parts, work, cache):
    done = run(WITHOUT.format(parts=parts) + work, NUMBA_CACHE_DIR=str(cache))
    lost, *numbers = done.stdout.splitlines()
    return set(lost.split()) - {"INTERPRETED"}, list(map(float, numbers))


def test_the_numba_that_is_installed_has_them_all(tmp_path):
    assert lost_and_numbers([], "", tmp_path) == (set(), [])


@pytest.mark.parametrize("part", GAINS)
def test_only_the_gain_that_needs_the_part_is_lost(part, tmp_path):
    # R: set.seed(1); rnorm(1)
    draw = pytest.approx(-0.6264538107)
    assert lost_and_numbers([part], DRAW, tmp_path) == ({GAINS[part]}, [draw])


def test_a_fit_needs_none_of_them(tmp_path):
    lost, numbers = lost_and_numbers(list(GAINS), FITS, tmp_path)
    assert lost == set(GAINS.values())
    assert numbers == pytest.approx([-1106.586581, 5], abs=1e-5)
