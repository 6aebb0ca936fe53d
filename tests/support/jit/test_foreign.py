"""The C library that machine code is linked with."""

import ctypes
import math
import sys

import pytest
from llvmlite import binding

from pyrugarch._support.jit import kernel


@kernel
def exponential(x):
    return math.exp(x)


@pytest.mark.skipif(sys.platform != "win32", reason="other systems have one C library")
@pytest.mark.parametrize("name", ["malloc", "free", "exp", "log", "pow"])
def test_windows_uses_the_library_of_python_though_an_older_one_is_loaded(name):
    older, pythons = ctypes.cdll.msvcrt, ctypes.cdll.ucrtbase
    assert exponential(1.0) == math.e
    found = binding.address_of_symbol(name)
    assert found != ctypes.cast(older[name], ctypes.c_void_p).value
    assert found == ctypes.cast(pythons[name], ctypes.c_void_p).value
