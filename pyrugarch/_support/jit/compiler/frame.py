"""A function under construction: its values, its memory and its ways to fail."""

from collections.abc import Sequence
from functools import cache
from types import FunctionType
from typing import Any, NamedTuple

from llvmlite import ir

from pyrugarch._support.jit.foreign import ERRORS
from pyrugarch._support.jit.kinds import (
    BOOL,
    FLOAT,
    INT,
    LANES,
    MASK,
    NONE,
    PACKED,
    ROWS,
    VECTOR,
    Array,
    Kind,
    Record,
    Tuple,
    words_of,
)
from pyrugarch._support.jit.subroutines import source_of

BIT, HALF, WORD, DOUBLE = ir.IntType(1), ir.IntType(32), ir.IntType(64), ir.DoubleType()
BYTES, WORDS = ir.IntType(8).as_pointer(), WORD.as_pointer()
DOUBLES, INTEGERS = ir.VectorType(DOUBLE, LANES), ir.VectorType(WORD, LANES)

_TYPES: dict[Kind, Any] = {
    NONE: ir.LiteralStructType([]),
    BOOL: BIT,
    INT: WORD,
    FLOAT: DOUBLE,
    VECTOR: DOUBLES,
    # As wide as its lanes, because vectors of single bits have no settled layout.
    MASK: INTEGERS,
    ROWS: ir.LiteralStructType([DOUBLE.as_pointer(), WORD]),
    PACKED: WORDS,
}
_NUMBERS = (BOOL, INT, FLOAT, VECTOR)

_ADVICE: dict[Kind, str] = {
    MASK: ". A comparison of Lanes has an answer for each lane: use where(condition, a, b)",
    ROWS: ". A block or a series needs an index, as in c.delta[0]",
}
_ON_LANES = (
    ". Start a sum of Lanes at broadcast(0.0). Take broadcast and sqrt from jit.lanes, and exp, "
    "log and power from jit.lane_math"
)


class CompileError(Exception):
    """A kernel uses something that cannot be compiled."""

    def add_line(self, function: FunctionType, number: int) -> None:
        """As in a traceback, the innermost line comes last."""
        text = source_of(function).splitlines()[number - 1].strip()
        note = f'  File "{function.__code__.co_filename}", line {number}\n    {text}'
        self.__notes__ = [note, *getattr(self, "__notes__", [])]


class Value(NamedTuple):
    """`llvm` is the address of a tuple or a record, and the Python object of a static value."""

    kind: Kind
    llvm: Any


NOTHING = Value(NONE, _TYPES[NONE](None))


@cache
def llvm_type(kind: Kind) -> Any:
    if isinstance(kind, Array):
        return ir.LiteralStructType([element_pointer(kind), *[WORD] * (words_of(kind) - 1)])
    if isinstance(kind, Tuple | Record):
        return WORDS
    if kind not in _TYPES:
        raise CompileError(f"{kind!r} cannot be a variable or an argument")
    return _TYPES[kind]


def element_pointer(kind: Array) -> Any:
    return WORDS if isinstance(kind.element, Record) else _TYPES[kind.element].as_pointer()


def constant(number: float) -> Value:
    kind = BOOL if isinstance(number, bool) else INT if isinstance(number, int) else FLOAT
    if kind is INT and not -(2**63) <= number < 2**63:
        raise CompileError(f"{number} does not fit in 64 bits")
    return Value(kind, _TYPES[kind](float(number) if kind is FLOAT else int(number)))


def known(value: Any) -> Any:
    """The number, if LLVM's `value` is a constant; otherwise None."""
    return value.constant if isinstance(value, ir.Constant) else None


def common_kind(a: Kind, b: Kind) -> Kind:
    """The kind that can hold both."""
    if a == b:
        return a
    if a in _NUMBERS and b in _NUMBERS:
        return max(a, b, key=_NUMBERS.index)
    if isinstance(a, Tuple) and isinstance(b, Tuple) and len(a.items) == len(b.items):
        if a.names and b.names and a.names != b.names:
            raise CompileError(f"the fields {a.names} and {b.names} do not go together")
        return Tuple(tuple(map(common_kind, a.items, b.items)), a.names)
    advice = "".join(text for kind, text in _ADVICE.items() if kind in (a, b))
    raise CompileError(f"{a!r} and {b!r} do not go together{advice}")


class Frame:
    """Every function returns a status. `result` has room for its value, `heap` for its arrays."""

    def __init__(self, function: Any) -> None:
        self.module = function.module
        self.prologue = ir.IRBuilder(function.append_basic_block())
        self.builder = ir.IRBuilder(function.append_basic_block())
        self.first_block = self.builder.block
        self.exit = function.append_basic_block()
        self.status = self.prologue.alloca(HALF)
        self.heap = self.prologue.alloca(WORDS)
        self.can_fail = self.allocates = False

    def declared(self, name: str, result: Any, arguments: Sequence[Any]) -> Any:
        if name not in self.module.globals:
            ir.Function(self.module, ir.FunctionType(result, arguments), name)
        return self.module.globals[name]

    def call(self, name: str, result: Any, *arguments: Any) -> Any:
        """Of the C library, or of LLVM's own functions."""
        function = self.declared(name, result, [argument.type for argument in arguments])
        return self.builder.call(function, arguments)

    def leave(self, status: Any) -> None:
        self.builder.store(status, self.status)
        self.builder.branch(self.exit)

    def fail_if(self, condition: Any, status: Any) -> None:
        """`status` is LLVM's value, or one of `ERRORS`."""
        self.can_fail = True
        with self.builder.if_then(condition, likely=False):
            self.leave(HALF(ERRORS.index(status)) if isinstance(status, type) else status)

    def check(self, status: Any) -> None:
        self.fail_if(self.builder.icmp_signed("!=", status, HALF(0)), status)

    def own_heap(self) -> Any:
        """The start of the list of arrays that are freed together."""
        self.allocates = True
        return self.builder.load(self.heap)

    def slot(self, kind: Kind) -> Any:
        """Room for one value, for the life of the function."""
        if isinstance(kind, Tuple):
            room = self.prologue.alloca(ir.ArrayType(WORD, words_of(kind)))
            return self.prologue.bitcast(room, WORDS)
        return self.prologue.alloca(WORD if kind is BOOL else llvm_type(kind))

    def load(self, kind: Kind, address: Any) -> Value:
        """A tuple is left where it is."""
        build = self.builder
        if isinstance(kind, Tuple):
            return Value(kind, address)
        if kind is BOOL:
            return Value(kind, build.trunc(build.load(address), BIT))
        typed = build.bitcast(address, llvm_type(kind).as_pointer())
        return Value(kind, build.load(typed, align=8))

    def store(self, value: Value, address: Any) -> None:
        build = self.builder
        if isinstance(value.kind, Tuple):
            ends = [build.bitcast(end, BYTES) for end in (address, value.llvm)]
            copy = self.module.declare_intrinsic("llvm.memcpy", [BYTES, BYTES, WORD])
            build.call(copy, [*ends, WORD(8 * words_of(value.kind)), BIT(0)])
        else:
            item = build.zext(value.llvm, WORD) if value.kind is BOOL else value.llvm
            build.store(item, build.bitcast(address, item.type.as_pointer()), align=8)

    def copied(self, value: Value) -> Any:
        """The address of a copy."""
        address = self.slot(value.kind)
        self.store(value, address)
        return self.builder.bitcast(address, WORDS)

    def word_at(self, address: Any, offset: Any) -> Any:
        offset = WORD(offset) if isinstance(offset, int) else offset
        return address if known(offset) == 0 else self.builder.gep(address, [offset], inbounds=True)

    def new_tuple(self, items: Sequence[Value], names: tuple[str, ...] = ()) -> Value:
        kind = Tuple(tuple(item.kind for item in items), names)
        address, offset = self.slot(kind), 0
        for item in items:
            self.store(item, self.word_at(address, offset))
            offset += words_of(item.kind)
        return Value(kind, address)

    def item(self, value: Value, place: int) -> Value:
        assert isinstance(value.kind, Tuple)
        offset = sum(map(words_of, value.kind.items[:place]))
        return self.load(value.kind.items[place], self.word_at(value.llvm, offset))

    def items(self, value: Value) -> list[Value]:
        if not isinstance(value.kind, Tuple):
            raise CompileError(f"{value.kind!r} cannot be unpacked")
        return [self.item(value, place) for place in range(len(value.kind.items))]

    def convert(self, value: Value, kind: Kind) -> Value:
        """Only ever to a wider kind."""
        if value.kind == kind:
            return value
        if common_kind(kind, value.kind) != kind:
            advice = _ON_LANES if value.kind is VECTOR else ""
            raise CompileError(f"{value.kind!r} does not fit in {kind!r}{advice}")
        if isinstance(kind, Tuple):
            return self.new_tuple(
                list(map(self.convert, self.items(value), kind.items)), kind.names
            )
        if kind is VECTOR:
            return Value(kind, self._in_every_lane(self.convert(value, FLOAT).llvm))
        if (number := known(value.llvm)) is not None:
            return constant(int(number) if kind is INT else float(number))
        whole = self.builder.zext(value.llvm, WORD)
        return Value(kind, whole if kind is INT else self.builder.sitofp(whole, DOUBLE))

    def _in_every_lane(self, number: Any) -> Any:
        if isinstance(number, ir.Constant):
            return DOUBLES([number] * LANES)
        first = self.builder.insert_element(DOUBLES(ir.Undefined), number, HALF(0))
        return self.builder.shuffle_vector(first, first, ir.VectorType(HALF, LANES)(None))

    def integer(self, value: Value) -> Any:
        return self.convert(value, INT).llvm

    def real(self, value: Value) -> Any:
        return self.convert(value, FLOAT).llvm

    def truth(self, value: Value) -> Any:
        if value.kind is BOOL:
            return value.llvm
        if value.kind is INT:
            return self.builder.icmp_signed("!=", value.llvm, WORD(0))
        return self.builder.fcmp_unordered("!=", self.real(value), DOUBLE(0))

    def structure(self, kind: Kind, *fields: Any) -> Value:
        result = llvm_type(kind)(ir.Undefined)
        for place, field in enumerate(fields):
            result = self.builder.insert_value(result, field, place)
        return Value(kind, result)
