"""What a new process meets."""

import compileall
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
        "llvmlite",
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


def test_a_line_says_what_is_compiling_and_none_comes_from_the_cache(tmp_path):
    program = "import pyrugarch as p; p.set_seed(1); print(p.rnorm(1), p.runif(1))"
    first, second = (run(program, PYRUGARCH_KERNELS=str(tmp_path)) for _ in range(2))
    assert re.fullmatch(r"(pyrugarch: compiling .*\n)+", first.stderr)
    assert first.stderr.count("the random numbers") == 1
    assert (second.stderr, second.stdout) == ("", first.stdout)


@pytest.fixture
def installed(tmp_path):
    """A copy of the package with no kernels yet, and a way to run a draw from it."""
    package = tmp_path / "site" / "pyrugarch"
    ignored = shutil.ignore_patterns("__pycache__")
    shutil.copytree(Path(pyrugarch.__file__).parent, package, ignore=ignored)

    def draw(cache):
        program = f"import sys; sys.path.insert(0, {str(package.parent)!r}); {DRAW}"
        return run(program, PYRUGARCH_KERNELS="", NUMBA_CACHE_DIR="", PYRUGARCH_CACHE=str(cache))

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


def test_shipped_kernels_are_found_wherever_the_cache_is(installed, tmp_path):
    package, draw = installed
    first, jit = draw(os.devnull), package / "_support" / "jit"
    (jit / "__pycache__" / "kernels").rename(jit / "machine_code")
    second = draw(tmp_path / "cache")
    assert (second.stderr, second.stdout) == ("", first.stdout)


def test_without_its_source_files_the_package_is_slow_and_says_so(installed):
    package, draw = installed
    expected = draw(os.devnull).stdout
    compileall.compile_dir(package, quiet=1, legacy=True)
    for source in package.rglob("*.py"):
        source.unlink()
    done = draw(os.devnull)
    assert (done.stdout, "source files" in done.stderr) == (expected, True)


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


PRECOMPILE = """
import gc
from pyrugarch._support.jit.cache import name_of
from pyrugarch._support.jit.kernels import Kernel
from pyrugarch._support.jit.loading import LOADED
from pyrugarch._support.jit.subroutines import as_subroutine, named_by
from pyrugarch.precompile import main
main()
used = [request.function for request in LOADED]
for function in used:
    used += {*map(as_subroutine, named_by(function).values())} - {None, *used}
kernels = [each.__wrapped__ for each in gc.get_objects() if type(each) is Kernel]
names = [name_of(function, None).rsplit("-", 2)[:2] for function, *_ in LOADED]
assert len(dict(names)) == len({*map(tuple, names)}), "Two kernels would drop each other's files."
print([(each.__module__, each.__qualname__) for each in kernels if each not in used])
"""


def test_precompiling_leaves_out_no_kernel_and_then_no_class_compiles():
    *_, verdict, left_out = run(PRECOMPILE).stdout.splitlines()
    assert ("Everything is compiled" in verdict, left_out) == (True, "[]")
    program = "from tests.specimens import *; [str(make()) for make in EVERY_SPECIMEN.values()]"
    assert "compiling" not in run(program, PYTHONPATH=str(Path(__file__).parents[2])).stderr
