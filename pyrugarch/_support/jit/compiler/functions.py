"""The functions of Python, `math` and NumPy that kernels may call."""

import ast
import math
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from pyrugarch._support.jit.compiler import heap
from pyrugarch._support.jit.compiler.arrays import shape_of
from pyrugarch._support.jit.compiler.frame import BIT, DOUBLE, DOUBLES, WORD, Frame, Value, constant
from pyrugarch._support.jit.compiler.operators import alike, compare
from pyrugarch._support.jit.compiler.outside import symbol_address
from pyrugarch._support.jit.kinds import BOOL, FLOAT, INT, LANES, ROWS, STATIC, VECTOR, Tuple


def _len(frame: Frame, x: Value) -> Value:
    if isinstance(x.kind, Tuple):
        return constant(len(x.kind.items))
    length = frame.builder.extract_value(x.llvm, 1) if x.kind is ROWS else shape_of(frame, x)[0]
    return Value(INT, length)


def _abs(frame: Frame, x: Value) -> Value:
    if x.kind is VECTOR:
        return Value(VECTOR, frame.call(f"llvm.fabs.v{LANES}f64", DOUBLES, x.llvm))
    if x.kind is FLOAT:
        return Value(FLOAT, frame.call("llvm.fabs.f64", DOUBLE, x.llvm))
    return Value(INT, frame.call("llvm.abs.i64", WORD, frame.integer(x), BIT(0)))


def _extreme(beats: ast.cmpop, frame: Frame, best: Value, second: Value, *others: Value) -> Value:
    """As in Python, a NaN wins only if it comes first."""
    for rival in (second, *others):
        kind, old, new = alike(frame, best, rival)
        wins = frame.truth(compare(frame, beats, rival, best))
        best = Value(kind, frame.builder.select(wins, new, old))
    return best


def _int(frame: Frame, x: Value) -> Value:
    if x.kind is STATIC:
        return symbol_address(frame, x.llvm)
    if x.kind is FLOAT:
        return Value(INT, frame.call("llvm.fptosi.sat.i64.f64", WORD, x.llvm))
    return frame.convert(x, INT)


def _of_c(name: str, frame: Frame, *arguments: Value) -> Value:
    return Value(FLOAT, frame.call(name, DOUBLE, *map(frame.real, arguments)))


def _of_one(name: str) -> Callable[[Frame, Value], Value]:
    return lambda frame, x: _of_c(name, frame, x)


def _of_two(name: str) -> Callable[[Frame, Value, Value], Value]:
    return lambda frame, x, y: _of_c(name, frame, x, y)


def _is_nan(frame: Frame, x: Value) -> Value:
    return Value(BOOL, frame.builder.fcmp_unordered("uno", frame.real(x), DOUBLE(0)))


def _is_finite(frame: Frame, x: Value) -> Value:
    return compare(frame, ast.Lt(), _abs(frame, frame.convert(x, FLOAT)), constant(math.inf))


_KNOWN_TO_LLVM = ("sqrt", "exp", "log", "sin", "cos")
_OF_C = ("expm1", "log1p", "tanh", "lgamma", "erf", "erfc")

FUNCTIONS: dict[Any, Callable[..., Value]] = {
    len: _len,
    abs: _abs,
    min: partial(_extreme, ast.Lt()),
    max: partial(_extreme, ast.Gt()),
    int: _int,
    float: lambda frame, x: frame.convert(x, FLOAT),
    bool: lambda frame, x: Value(BOOL, frame.truth(x)),
    np.empty: heap.empty,
    math.isnan: _is_nan,
    math.isfinite: _is_finite,
    math.floor: lambda frame, x: _int(frame, _of_c("llvm.floor.f64", frame, x)),
    math.ceil: lambda frame, x: _int(frame, _of_c("llvm.ceil.f64", frame, x)),
    np.floor: _of_one("llvm.floor.f64"),
    math.gamma: _of_one("tgamma"),
    math.pow: _of_two("llvm.pow.f64"),
    math.copysign: _of_two("llvm.copysign.f64"),
    math.hypot: _of_two("hypot"),
    **{getattr(math, name): _of_one(name) for name in _OF_C},
    **{
        getattr(m, name): _of_one(f"llvm.{name}.f64") for name in _KNOWN_TO_LLVM for m in (math, np)
    },
}
