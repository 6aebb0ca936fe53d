"""The helper process that compiles a kernel into the cache, and what happens without one."""

import os
import re

import pytest

from pyrugarch._support.jit.background_compile import _usable_cores
from tests.new_process import run

needs_two_cores = pytest.mark.skipif(_usable_cores() < 2, reason="a helper needs a second core")

SMALL_KERNEL = """
import shutil, subprocess, sys
import numpy as np
from pyrugarch._support.jit import compiled_in_background
from pyrugarch._numerics.penalty import finite_or_penalty as target

helpers, start = [], subprocess.Popen
subprocess.Popen = lambda *a, **k: helpers.append(start(*a, **k)) or helpers[-1]
arguments = 2.5, np.ones(1)
{before}
try:
    with compiled_in_background(target, lambda: arguments):
        {during}
except KeyboardInterrupt:
    pass
assert target(*arguments) == 2.5
assert all(helper.returncode is not None for helper in helpers)
print(len(helpers), len(target.stats.cache_hits))
"""


def helpers_and_cache_hits(cache, before="", during="pass"):
    done = run(SMALL_KERNEL.format(before=before, during=during), NUMBA_CACHE_DIR=str(cache))
    return tuple(map(int, done.stdout.split()))


@needs_two_cores
def test_the_first_fit_finds_its_solver_compiled(tmp_path):
    program = """
from pyrugarch import data, ugarchfit, ugarchspec
from pyrugarch._optimize.solnp.minor import minimise_merit
fit = ugarchfit(ugarchspec(mean_model=dict(armaOrder=(0, 0))), data("dem2gbp"))
print(fit.convergence(), *map(len, minimise_merit.stats[1:]))
"""
    done = run(program, NUMBA_CACHE_DIR=str(tmp_path))
    convergence, hits, misses = map(int, done.stdout.split())
    assert (convergence, hits, misses) == (0, 1, 0)
    assert re.fullmatch(r"pyrugarch: compiling .*\n", done.stderr)


@needs_two_cores
def test_only_the_first_use_starts_a_helper(tmp_path):
    assert [helpers_and_cache_hits(tmp_path) for _ in range(2)] == [(1, 1), (0, 1)]


@pytest.mark.parametrize(
    "before",
    [
        "sys.frozen = True",
        "sys.executable = shutil.which('true')",
        "sys.executable = None",
        "sys.executable += '-missing'",
    ],
)
def test_without_an_interpreter_to_start_the_kernel_compiles_here(tmp_path, before):
    assert helpers_and_cache_hits(tmp_path, before) == (0, 0)


def test_no_helper_starts_if_its_work_could_not_be_saved():
    assert helpers_and_cache_hits(os.devnull) == (0, 0)


@needs_two_cores
@pytest.mark.parametrize("during", ["helpers[0].kill()", "raise KeyboardInterrupt"])
def test_a_helper_that_is_cut_short_is_gone_and_the_kernel_compiles_here(tmp_path, during):
    assert helpers_and_cache_hits(tmp_path, during=during) == (1, 0)
