"""Python's operators on numbers and lanes.

Floats follow IEEE, as in R: dividing by zero gives an infinity. Integers have 64 bits.
"""

import ast
from typing import Any

from pyrugarch._support.jit.compiler.frame import (
    BIT,
    DOUBLE,
    INTEGERS,
    WORD,
    CompileError,
    Frame,
    Value,
    common_kind,
    constant,
    known,
)
from pyrugarch._support.jit.kinds import BOOL, FLOAT, INT, MASK, VECTOR, Kind

_ON_FLOATS = {ast.Add: "fadd", ast.Sub: "fsub", ast.Mult: "fmul", ast.Div: "fdiv"}
_ON_INTEGERS = {ast.Add: "add", ast.Sub: "sub", ast.Mult: "mul"}
_ON_BITS = {ast.BitAnd: "and_", ast.BitOr: "or_", ast.BitXor: "xor"}
_SHIFTS = {ast.LShift: "shl", ast.RShift: "ashr"}
_SYMBOLS = {ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">=", ast.Eq: "==", ast.NotEq: "!="}


def alike(frame: Frame, a: Value, b: Value, least: Kind = BOOL) -> tuple[Kind, Any, Any]:
    """Both as the wider of their kinds, and at least as `least`."""
    kind = common_kind(a.kind, b.kind)
    kind = kind if kind is MASK else common_kind(kind, least)
    return kind, frame.convert(a, kind).llvm, frame.convert(b, kind).llvm


def binary(frame: Frame, operator: ast.operator, a: Value, b: Value) -> Value:
    build, op = frame.builder, type(operator)
    least = BOOL if op in _ON_BITS else FLOAT if op is ast.Div else INT
    kind, x, y = alike(frame, a, b, least)
    if kind in (BOOL, INT, MASK) and op in _ON_BITS:
        result = getattr(build, _ON_BITS[op])(x, y)
    elif kind in (FLOAT, VECTOR) and op in _ON_FLOATS:
        # A product and a sum may be fused on lanes. Scalars round as they do in R.
        result = getattr(build, _ON_FLOATS[op])(x, y, flags=("contract",) * (kind is VECTOR))
    elif kind is INT and op in _ON_INTEGERS:
        result = getattr(build, _ON_INTEGERS[op])(x, y, flags=("nsw",))
    elif kind is INT and op in _SHIFTS:
        # LLVM leaves any other undefined.
        if known(y) not in range(64):
            frame.fail_if(build.icmp_unsigned(">=", y, WORD(64)), ValueError)
        result = getattr(build, _SHIFTS[op])(x, y)
    elif kind is INT and op in (ast.FloorDiv, ast.Mod):
        result = _floor_division(frame, x, y)[op is ast.Mod]
    elif kind is FLOAT and op is ast.Mod:
        result = _modulo(frame, x, y)
    elif kind is FLOAT and op is ast.Pow:
        result = frame.call("llvm.pow.f64", DOUBLE, x, y)
    elif kind is VECTOR and op is ast.Pow:
        raise CompileError("Lanes have no **. Write x * x, or use power from jit.lane_math")
    else:
        raise CompileError(f"{op.__name__} is not defined for {a.kind!r} and {b.kind!r}")
    return Value(kind, result)


def _floor_division(frame: Frame, x: Any, y: Any) -> tuple[Any, Any]:
    """The quotient and the remainder. The processor's division rounds towards zero."""
    build = frame.builder
    if not known(y):
        frame.fail_if(build.icmp_signed("==", y, WORD(0)), ZeroDivisionError)
    remainder = build.srem(x, y)
    is_over = build.and_(
        build.icmp_signed("!=", remainder, WORD(0)),
        build.icmp_signed("<", build.xor(x, y), WORD(0)),
    )
    quotient = build.sub(build.sdiv(x, y), build.zext(is_over, WORD))
    return quotient, build.select(is_over, build.add(remainder, y), remainder)


def _modulo(frame: Frame, x: Any, y: Any) -> Any:
    build, zero = frame.builder, DOUBLE(0)
    remainder = build.frem(x, y)
    differs = build.xor(build.fcmp_ordered("<", remainder, zero), build.fcmp_ordered("<", y, zero))
    is_over = build.and_(build.fcmp_ordered("!=", remainder, zero), differs)
    result = build.select(is_over, build.fadd(remainder, y), remainder)
    return frame.call("llvm.copysign.f64", DOUBLE, result, y)


def negation(frame: Frame, condition: Any) -> Any:
    is_true = known(condition)
    return frame.builder.not_(condition) if is_true is None else BIT(int(not is_true))


def unary(frame: Frame, operator: ast.unaryop, a: Value) -> Value:
    if isinstance(operator, ast.Invert) and a.kind in (INT, MASK):
        return Value(a.kind, frame.builder.not_(a.llvm))
    if not isinstance(operator, ast.USub) or a.kind not in (INT, FLOAT, VECTOR):
        raise CompileError(f"{type(operator).__name__} is not defined for {a.kind!r}")
    if a.kind is not VECTOR and (number := known(a.llvm)) is not None:
        return constant(-number)
    return Value(a.kind, (frame.builder.neg if a.kind is INT else frame.builder.fneg)(a.llvm))


def compare(frame: Frame, operator: ast.cmpop, a: Value, b: Value) -> Value:
    build, symbol = frame.builder, _SYMBOLS[type(operator)]
    kind, x, y = alike(frame, a, b, INT)
    if kind is INT:
        return Value(BOOL, build.icmp_signed(symbol, x, y))
    if kind is MASK:
        raise CompileError("masks cannot be compared")
    holds = (build.fcmp_unordered if symbol == "!=" else build.fcmp_ordered)(symbol, x, y)
    return Value(BOOL, holds) if kind is FLOAT else Value(MASK, build.sext(holds, INTEGERS))
