"""What a new process meets."""

import os
import re
import subprocess
import sys

import pyrugarch


def run(program, **variables):
    command = [sys.executable, "-c", program]
    return subprocess.run(
        command, env=os.environ | variables, capture_output=True, text=True, check=True
    )


def test_importing_leaves_the_slow_libraries_and_numpys_seed_alone():
    program = """
import sys, numpy
before = numpy.random.get_state()[1].copy()
import pyrugarch
pyrugarch.set_seed(1)
assert (numpy.random.get_state()[1] == before).all()
print(*sys.modules)
"""
    slow = {
        "matplotlib",
        "scipy.stats",
        "scipy.optimize",
        "scipy.special",
        "nlopt",
        "rdata",
        "rpy2",
    }
    assert not slow & set(run(program).stdout.split())


def test_one_notice_while_compiling_and_none_from_the_cache(tmp_path):
    program = "import pyrugarch as p; p.set_seed(1); print(p.rnorm(1), p.runif(1))"
    first, second = (run(program, NUMBA_CACHE_DIR=str(tmp_path)) for _ in range(2))
    assert re.fullmatch(r"pyrugarch: compiling .*\n", first.stderr)
    assert (second.stderr, second.stdout) == ("", first.stdout)


def test_a_damaged_cache_is_compiled_again(tmp_path):
    program = "import pyrugarch as p; p.set_seed(1); print(p.runif(1))"
    first = run(program, NUMBA_CACHE_DIR=str(tmp_path))
    indexes = list(tmp_path.rglob("*.nbi"))
    assert indexes
    for index in indexes:
        index.write_bytes(index.read_bytes()[:40])
    assert run(program, NUMBA_CACHE_DIR=str(tmp_path)).stdout == first.stdout


def test_every_public_name_is_documented():
    assert [name for name in pyrugarch.__all__ if not getattr(pyrugarch, name).__doc__] == []
