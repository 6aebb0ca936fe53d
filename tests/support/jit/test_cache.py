"""The files of compiled kernels."""

import numba
import pytest

from pyrugarch._support.jit.cache import KernelFiles
from tests.new_process import DRAW, run


@pytest.fixture
def files(tmp_path, monkeypatch):
    monkeypatch.setattr(numba.config, "CACHE_DIR", str(tmp_path))
    return KernelFiles(run)


def flipped(content, bit):
    damaged = bytearray(content)
    damaged[bit // 8] ^= 1 << bit % 8
    return bytes(damaged)


def test_every_flipped_bit_and_every_change_of_length_is_seen(files, tmp_path):
    files.write("a.nbc", b"machine code")
    assert files.read("a.nbc") == b"machine code"
    (file,) = tmp_path.rglob("*.nbc")
    sound = file.read_bytes()
    flips = [flipped(sound, bit) for bit in range(8 * len(sound))]
    for damaged in [*flips, *(sound[:end] for end in range(len(sound))), sound + b"\0"]:
        file.write_bytes(damaged)
        assert files.read("a.nbc") is None


def test_one_kernels_file_does_not_pass_for_anothers(files, tmp_path):
    files.write("a.nbc", b"machine code")
    (file,) = tmp_path.rglob("*.nbc")
    file.rename(file.with_name("b.nbc"))
    assert files.read("b.nbc") is None


@pytest.mark.parametrize(
    "damage",
    [lambda content: content[:40], lambda content: flipped(content, 8 * 2000)],
    ids=["cut short", "one bit"],
)
def test_a_damaged_kernel_is_compiled_again_and_mended(tmp_path, damage):
    first = run(DRAW, NUMBA_CACHE_DIR=str(tmp_path))
    for file in list(tmp_path.rglob("*.nbc")):
        file.write_bytes(damage(file.read_bytes()))
    second, third = (run(DRAW, NUMBA_CACHE_DIR=str(tmp_path)) for _ in range(2))
    assert "compiling" in second.stderr
    assert (second.stdout, third.stdout, third.stderr) == (first.stdout, first.stdout, "")


def test_bounds_are_checked_when_asked_whatever_is_in_the_cache(tmp_path):
    # The cell past the end of the coefficients is the program's own.
    program = """
import numpy as np
from pyrugarch.tseries.model.garch_likelihood import fill_variances
try:
    fill_variances(np.ones(9), 0, 1, np.ones(9)[:1], np.ones(9))
except IndexError:
    print("caught")
"""
    runs = [run(program, NUMBA_CACHE_DIR=str(tmp_path), NUMBA_BOUNDSCHECK=on) for on in "010"]
    assert [each.stdout for each in runs] == ["", "caught\n", ""]


@pytest.mark.parametrize(
    "setting",
    ["OPT=1", "OPT=max", "LOOP_VECTORIZE=0", "SLP_VECTORIZE=1", "DEBUGINFO=1", "CPU_NAME=generic"],
)
def test_a_setting_that_changes_machine_code_changes_the_files_name(setting):
    program = """
from pyrugarch._numerics.penalty import penalise
print(penalise._cache._files.name((), penalise.targetctx.codegen()))
"""
    name, value = setting.split("=")
    assert run(program, **{f"NUMBA_{name}": value}).stdout != run(program).stdout


def test_names_are_short_enough_for_windows_and_still_distinct():
    def name_for(ending):
        def function():
            pass

        function.__qualname__ = "first_order_filter_" * 10 + ending
        return KernelFiles(function).name((), numba.njit(function).targetctx.codegen())

    assert len(name_for("a")) <= 52
    assert name_for("a") != name_for("b")
