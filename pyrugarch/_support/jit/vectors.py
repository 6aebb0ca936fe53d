"""Teaches numba the vector types of `lanes`, as LLVM vectors.

Everything here is lowered straight to instructions, so it adds next to nothing to compile time.
LLVM splits a vector over as many registers as the processor needs.
"""

import operator
from collections.abc import Callable
from typing import Any, TypeVar

from llvmlite import ir
from numba import types
from numba.extending import lower_builtin, models, register_model, type_callable

from pyrugarch._support.jit.symbols import declared

LANES = 8

Function = TypeVar("Function", bound=Callable[..., Any])

DOUBLES = ir.VectorType(ir.DoubleType(), LANES)
INTEGERS = ir.VectorType(ir.IntType(64), LANES)


class _LanesType(types.Type):  # type: ignore[misc]
    pass


class _MaskType(types.Type):  # type: ignore[misc]
    pass


class _RowsType(types.Type):  # type: ignore[misc]
    pass


lanes, mask, rows = _LanesType("Lanes"), _MaskType("Mask"), _RowsType("Rows")

register_model(_LanesType)(lambda manager, kind: models.PrimitiveModel(manager, kind, DOUBLES))
# A mask is kept as wide as its lanes, because vectors of single bits have no settled layout.
register_model(_MaskType)(lambda manager, kind: models.PrimitiveModel(manager, kind, INTEGERS))
register_model(_RowsType)(
    lambda manager, kind: models.StructModel(
        manager, kind, [("data", types.CPointer(types.float64)), ("length", types.intp)]
    )
)


def _fits(given: Any, wanted: Any) -> bool:
    if wanted is lanes:
        return given == lanes or isinstance(given, types.Float | types.Integer)
    if wanted in (types.intp, types.float64):
        return isinstance(given, types.Integer if wanted is types.intp else types.Number)
    if wanted is types.Array:
        return isinstance(given, types.Array) and given.layout == "C"
    return bool(given == wanted)


def _converted(context: Any, builder: Any, value: Any, given: Any, wanted: Any) -> Any:
    if wanted is types.Array:
        return context.make_array(given)(context, builder, value)
    if wanted is lanes and given != lanes:
        return splat(builder, context.cast(builder, value, given, types.float64))
    return context.cast(builder, value, given, wanted)


def lower(function: Any, result: Any, arguments: tuple[Any, ...], emit: Callable[..., Any]) -> None:
    """Compile calls of `function` to `emit(builder, *values)`; a number passes for lanes."""
    is_ours = getattr(function, "__module__", "").startswith("pyrugarch")

    def accepts(given: tuple[Any, ...]) -> bool:
        involves_vectors = is_ours or any(kind in (lanes, mask, rows) for kind in given)
        return involves_vectors and all(map(_fits, given, arguments))

    typers = {
        1: lambda a: result if accepts((a,)) else None,
        2: lambda a, b: result if accepts((a, b)) else None,
        3: lambda a, b, c: result if accepts((a, b, c)) else None,
    }
    type_callable(function)(lambda context: typers[len(arguments)])

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        converted = zip(values, signature.args, arguments, strict=True)
        value = emit(builder, *(_converted(context, builder, *each) for each in converted))
        return context.get_dummy_value() if result is types.none else value

    for pattern in _patterns(arguments, is_ours):
        lower_builtin(function, *pattern)(generate)


def _patterns(arguments: tuple[Any, ...], is_ours: bool) -> list[tuple[Any, ...]]:
    if is_ours:
        return [(types.Any,) * len(arguments)]
    if arguments == (lanes, lanes):
        return [(lanes, lanes), (lanes, types.Number), (types.Number, lanes)]
    return [(arguments[0], *[types.Any] * (len(arguments) - 1))]


def lowered(
    result: Any, *arguments: Any, emit: Callable[..., Any]
) -> Callable[[Function], Function]:
    """Give a function its compiled meaning; its body remains what the interpreter runs."""

    def register(function: Function) -> Function:
        lower(function, result, arguments, emit)
        return function

    return register


def splat(builder: Any, number: Any) -> Any:
    first = builder.insert_element(DOUBLES(ir.Undefined), number, ir.IntType(32)(0))
    return builder.shuffle_vector(first, first, ir.VectorType(ir.IntType(32), LANES)(None))


def call_llvm(name: str) -> Callable[..., Any]:
    def emit(builder: Any, x: Any) -> Any:
        return builder.call(declared(builder, f"{name}.v{LANES}f64", DOUBLES, [DOUBLES]), [x])

    return emit


def bits_of(builder: Any, value: Any) -> Any:
    """One bit for each lane of a mask."""
    return builder.icmp_signed("<", value, INTEGERS(None))


def make_rows(builder: Any, data: Any, length: Any) -> Any:
    empty = ir.LiteralStructType([data.type, length.type])(ir.Undefined)
    return builder.insert_value(builder.insert_value(empty, data, 0), length, 1)


def row_address(builder: Any, table: Any, index: Any) -> Any:
    offset = builder.mul(index, index.type(LANES))
    return builder.gep(builder.extract_value(table, 0), [offset], inbounds=True)


def _row_pointer(builder: Any, table: Any, index: Any) -> Any:
    return builder.bitcast(row_address(builder, table, index), DOUBLES.as_pointer())


def _arithmetic(instruction: str) -> Callable[..., Any]:
    return lambda builder, a, b: getattr(builder, instruction)(a, b, flags=("contract",))


def _comparison(symbol: str) -> Callable[..., Any]:
    def emit(builder: Any, a: Any, b: Any) -> Any:
        compare = builder.fcmp_unordered if symbol == "!=" else builder.fcmp_ordered
        return builder.sext(compare(symbol, a, b), INTEGERS)

    return emit


for _name, _instruction in {"add": "fadd", "sub": "fsub", "mul": "fmul", "truediv": "fdiv"}.items():
    for _operator in (getattr(operator, _name), getattr(operator, f"i{_name}")):
        lower(_operator, lanes, (lanes, lanes), _arithmetic(_instruction))

for _name, _symbol in {
    "lt": "<",
    "le": "<=",
    "gt": ">",
    "ge": ">=",
    "eq": "==",
    "ne": "!=",
}.items():
    lower(getattr(operator, _name), mask, (lanes, lanes), _comparison(_symbol))

lower(operator.neg, lanes, (lanes,), lambda builder, x: builder.fneg(x))
lower(abs, lanes, (lanes,), call_llvm("llvm.fabs"))
lower(operator.and_, mask, (mask, mask), lambda builder, a, b: builder.and_(a, b))
lower(operator.or_, mask, (mask, mask), lambda builder, a, b: builder.or_(a, b))
lower(operator.invert, mask, (mask,), lambda builder, a: builder.not_(a))
lower(len, types.intp, (rows,), lambda builder, table: builder.extract_value(table, 1))
lower(
    operator.getitem,
    lanes,
    (rows, types.intp),
    lambda builder, table, i: builder.load(_row_pointer(builder, table, i), align=8),
)
lower(
    operator.setitem,
    types.none,
    (rows, types.intp, lanes),
    lambda builder, table, i, x: builder.store(x, _row_pointer(builder, table, i), align=8),
)
