"""What a new process meets."""

import os
import re
import shutil
from importlib import import_module
from pathlib import Path

import pytest

import pyrugarch
from tests.new_process import DRAW, run


def test_importing_leaves_the_slow_libraries_and_numpys_seed_alone():
    program = """
import sys, numpy
before = numpy.random.get_state()[1].copy()
from pyrugarch import *
set_seed(1)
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


@pytest.mark.parametrize("part", pyrugarch._exports.PARTS)
def test_any_part_can_be_imported_first(part):
    assert not run(f"from pyrugarch.{part} import *").stderr


def test_one_notice_while_compiling_and_none_from_the_cache(tmp_path):
    program = "import pyrugarch as p; p.set_seed(1); print(p.rnorm(1), p.runif(1))"
    first, second = (run(program, NUMBA_CACHE_DIR=str(tmp_path)) for _ in range(2))
    assert re.fullmatch(r"pyrugarch: compiling .*\n", first.stderr)
    assert (second.stderr, second.stdout) == ("", first.stdout)


@pytest.fixture
def installed(tmp_path):
    """A copy of the package with no kernels yet, and a way to run a draw from it."""
    package = tmp_path / "site" / "pyrugarch"
    ignored = shutil.ignore_patterns("__pycache__")
    shutil.copytree(Path(pyrugarch.__file__).parent, package, ignore=ignored)

    def draw(cache):
        program = f"import sys; sys.path.insert(0, {str(package.parent)!r}); {DRAW}"
        return run(program, NUMBA_CACHE_DIR="", PYRUGARCH_CACHE=str(cache))

    return package, draw


def test_an_install_that_cannot_be_written_uses_the_users_cache(installed, tmp_path):
    package, draw = installed
    # Permissions would not stop root; a file in the folder's place does.
    (package / "_support" / "jit" / "__pycache__").touch()
    first, second = (draw(tmp_path / "cache") for _ in range(2))
    assert (bool(first.stderr), second.stderr, second.stdout) == (True, "", first.stdout)
    assert draw(os.devnull).stdout == first.stdout


def test_compiled_kernels_survive_new_file_times_but_not_new_source(installed):
    package, draw = installed
    draw(os.devnull)
    for source in package.rglob("*.py"):
        source.touch()
    assert not draw(os.devnull).stderr
    with (package / "_numerics" / "random" / "twister.py").open("a") as source:
        source.write("# changed")
    assert "compiling" in draw(os.devnull).stderr


@pytest.mark.parametrize(
    ("package", "parts"),
    [
        (pyrugarch, "rugarch fgarch tseries rmgarch mgarchbekk beyond interop errors"),
        (pyrugarch.rugarch, "arfima backtests distributions refits"),
    ],
)
def test_a_package_exports_all_that_its_parts_do(package, parts):
    for part in (import_module(f"{package.__name__}.{name}") for name in parts.split()):
        assert set(part.__all__) <= set(package.__all__)
        assert all(getattr(package, name) is getattr(part, name) for name in part.__all__)


def test_every_public_name_is_documented():
    assert [name for name in pyrugarch.__all__ if not getattr(pyrugarch, name).__doc__] == []


def test_after_precompiling_no_class_compiles():
    assert "Everything is compiled" in run("from pyrugarch.precompile import main; main()").stdout
    program = "from tests.specimens import *; [str(make()) for make in EVERY_SPECIMEN.values()]"
    assert "compiling" not in run(program, PYTHONPATH=str(Path(__file__).parents[2])).stderr
