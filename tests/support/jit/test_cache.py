"""The files of compiled kernels."""

import importlib
import math
import sys

import numpy as np
import pytest

from pyrugarch._support.jit import cache as files
from pyrugarch._support.jit import inlined
from pyrugarch._support.jit.processors import instruction_set, instruction_sets
from tests.new_process import DRAW, run


@pytest.fixture(autouse=True)
def _own_folder(tmp_path, monkeypatch):
    monkeypatch.setenv("PYRUGARCH_KERNELS", str(tmp_path))


def flipped(content, bit):
    damaged = bytearray(content)
    damaged[bit // 8] ^= 1 << bit % 8
    return bytes(damaged)


def test_every_flipped_bit_and_every_change_of_length_is_seen(tmp_path):
    files.write("a.obj", b"machine code")
    assert files.read("a.obj") == b"machine code"
    (file,) = tmp_path.rglob("*.obj")
    sound = file.read_bytes()
    flips = [flipped(sound, bit) for bit in range(8 * len(sound))]
    for damaged in [*flips, *(sound[:end] for end in range(len(sound))), sound + b"\0"]:
        file.write_bytes(damaged)
        assert files.read("a.obj") is None


def test_one_kernels_file_does_not_pass_for_anothers(tmp_path):
    files.write("a.obj", b"machine code")
    (file,) = tmp_path.rglob("*.obj")
    file.rename(file.with_name("b.obj"))
    assert files.read("b.obj") is None


@pytest.mark.parametrize(
    "damage",
    [lambda content: content[:40], lambda content: flipped(content, 8 * 500)],
    ids=["cut short", "one bit"],
)
def test_a_damaged_kernel_is_compiled_again_and_mended(tmp_path, damage):
    first = run(DRAW)
    for file in list(tmp_path.rglob("*.obj")):
        file.write_bytes(damage(file.read_bytes()))
    second, third = (run(DRAW) for _ in range(2))
    assert "compiling" in second.stderr
    assert (second.stdout, third.stdout, third.stderr) == (first.stdout, first.stdout, "")


def test_a_name_follows_every_constant_and_subroutine_however_deep():
    def name_for(depth, factor):
        @inlined
        def inner(x):
            return x * factor

        @inlined
        def outer(x):
            return inner(x) * depth

        return files.name_of(outer, "a signature")

    assert name_for(1, 2.0) == name_for(1, 2.0)
    assert len({name_for(1, 2.0), name_for(2, 2.0), name_for(1, 2), name_for(1, (2.0,))}) == 4


def test_a_name_follows_a_choice_of_function_or_of_type():
    def name_for(choice):
        return files.name_of(inlined(lambda: choice), ())

    choices = math.sin, math.floor, np.floor, math, np, np.int64, np.float64, "i8", "f8", None
    choices += np.zeros(1), np.zeros(1, np.int64)
    assert len(set(map(name_for, choices))) == len(choices)


MODULE = """
from pyrugarch._support.jit import kernel
SCALE = 1
@kernel
def scaled(x):
    return x * SCALE * {}
"""


def test_a_changed_global_or_a_reloaded_file_never_meets_old_code(tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(tmp_path)
    (file := tmp_path / "edited.py").write_text(MODULE.format(2))
    module = importlib.import_module("edited")
    assert module.scaled(1) == 2
    module.SCALE = 5
    assert module.scaled(1.0) == 10
    assert importlib.reload(module).scaled(1.0) == 2
    file.write_text(MODULE.format(30))
    assert importlib.reload(module).scaled(1) == 30
    del sys.modules["edited"]


def test_names_are_short_enough_for_windows_and_still_distinct():
    def name_for(ending):
        @inlined
        def function():
            pass

        function.__qualname__ = "first_order_filter_" * 10 + ending
        return files.name_of(function, ())

    assert len(name_for("a")) <= 52
    assert name_for("a") != name_for("b")


FILTER = """
from pyrugarch import *
pars = dict(mu=0.01, omega=-0.1, alpha1=-0.03, beta1=0.9, gamma1=0.3)
spec = ugarchspec(dict(model="eGARCH"), dict(armaOrder=(0, 0)), fixed_pars=pars)
print(likelihood(ugarchfilter(spec, data("dem2gbp"))))
"""


def test_each_instruction_set_has_its_own_files_and_the_same_result():
    usable = instruction_sets()[: instruction_sets().index(instruction_set()) + 1]
    runs = [run(FILTER, PYRUGARCH_CPU=name) for name in usable]
    assert all("compiling the variance model egarch" in each.stderr for each in runs)
    interpreted = float(run(FILTER, PYRUGARCH_INTERPRET="1").stdout)
    assert [float(each.stdout) for each in runs] == [pytest.approx(interpreted, 1e-13)] * len(runs)


CHOICE = """
from llvmlite import binding
features = dict(binding.get_host_cpu_features(), {lacks}=False)
binding.get_host_cpu_features = lambda: features
from pyrugarch._support.jit.processors import instruction_set
print(instruction_set())
"""


@pytest.mark.skipif(instruction_set() not in ("x86-64-v3", "x86-64-v4"), reason="needs AVX2")
@pytest.mark.parametrize(
    ("lacks", "setting", "expected"),
    [
        ("avx512vl", {}, "x86-64-v3"),
        ("fma", {}, "x86-64"),
        ("avx512f", {"PYRUGARCH_CPU": "x86-64-v4"}, "x86-64-v3"),
        ("nothing", {"NUMBA_CPU_NAME": "haswell"}, "x86-64-v3"),
    ],
)
def test_code_is_never_for_instructions_that_the_processor_lacks(lacks, setting, expected):
    assert run(CHOICE.format(lacks=lacks), **setting).stdout.strip() == expected


def test_the_former_name_of_the_folders_setting_still_works(tmp_path):
    run(DRAW, PYRUGARCH_KERNELS="", NUMBA_CACHE_DIR=str(tmp_path / "old"))
    assert list((tmp_path / "old").rglob("*.obj"))
