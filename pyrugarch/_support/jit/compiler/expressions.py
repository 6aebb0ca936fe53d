"""Translating expressions."""

import ast
import builtins
import math
from collections.abc import Callable, Iterator, Sequence
from enum import EnumType
from functools import reduce
from types import FunctionType
from typing import Any, NamedTuple

import numpy as np

from pyrugarch._support.jit.compiler import arrays, functions, operators, outside, vectors
from pyrugarch._support.jit.compiler.arrays import Place, Slice
from pyrugarch._support.jit.compiler.frame import (
    BIT,
    NOTHING,
    WORDS,
    CompileError,
    Frame,
    Value,
    common_kind,
    constant,
    known,
)
from pyrugarch._support.jit.foreign import Symbol
from pyrugarch._support.jit.kinds import BOOL, NONE, STATIC, Kind, Tuple, as_annotated, holds_array
from pyrugarch._support.jit.subroutines import as_subroutine, named_by, parameters_of

_FUNCTIONS = functions.FUNCTIONS | vectors.FUNCTIONS | outside.FUNCTIONS


class Translated(NamedTuple):
    """LLVM's `function` takes room for its result, the caller's heap, and then its arguments."""

    function: Any
    result: Kind
    can_fail: bool


Translate = Callable[[FunctionType, tuple[Kind, ...]], Translated]


class Expressions(ast.NodeVisitor):
    """`visit` gives the `Value` of an expression. `translate` gives the code of a subroutine."""

    def __init__(self, frame: Frame, source: FunctionType, translate: Translate) -> None:
        self.frame, self.builder, self._translate = frame, frame.builder, translate
        self.variables: dict[str, Value | Place] = {}
        self.assigned: set[str] = set()
        """The variables that have a value on every path to this point."""
        self._locals = source.__code__.co_varnames
        self._globals = vars(builtins) | named_by(source)

    def generic_visit(self, node: ast.AST) -> Any:
        raise CompileError(f"kernels cannot use {type(node).__name__}")

    def read(self, found: Value | Place) -> Value:
        return self.frame.load(*found) if isinstance(found, Place) else found

    def variable(self, name: str) -> Value | Place:
        if name not in self.assigned:
            raise CompileError(f"{name} may have no value here")
        return self.variables[name]

    def visit_Constant(self, node: ast.Constant) -> Value:
        return self._from_python(node.value)

    def visit_Name(self, node: ast.Name) -> Value:
        if node.id in self.variables:
            return self.read(self.variable(node.id))
        if node.id in self._locals or node.id not in self._globals:
            raise CompileError(f"{node.id} has no value here")
        return self._from_python(self._globals[node.id])

    def _from_python(self, value: Any) -> Value:
        """Globals are constants: the code has the value that they had when it was compiled."""
        if value is None:
            return NOTHING
        if isinstance(value, int | float):
            return constant(value)
        if isinstance(value, np.ndarray):
            return arrays.constant_array(self.frame, value)
        if isinstance(value, tuple):
            items = [self._from_python(item) for item in value]
            return self.frame.new_tuple(items, getattr(value, "_fields", ()))
        return Value(STATIC, value)

    def values(self, nodes: Sequence[ast.expr]) -> list[Value]:
        values: list[Value] = []
        for node in nodes:
            if isinstance(node, ast.Starred):
                values += self.frame.items(self.visit(node.value))
            else:
                values.append(self.visit(node))
        return values

    def visit_Tuple(self, node: ast.Tuple) -> Value:
        return self.frame.new_tuple(self.values(node.elts))

    def locate(self, node: ast.Attribute | ast.Subscript) -> Value | Place:
        whole = self.visit(node.value)
        if isinstance(node, ast.Subscript):
            parts = node.slice.elts if isinstance(node.slice, ast.Tuple) else [node.slice]
            return arrays.subscript(self.frame, whole, [self.visit(part) for part in parts])
        if whole.kind is not STATIC:
            return arrays.attribute(self.frame, whole, node.attr)
        # The cache would not notice a change in any other.
        if whole.llvm not in (math, np) and not isinstance(whole.llvm, EnumType):
            raise CompileError(f"import {node.attr} by its own name")
        return self._from_python(getattr(whole.llvm, node.attr))

    def visit_Attribute(self, node: ast.Attribute) -> Value:
        return self.read(self.locate(node))

    def visit_Subscript(self, node: ast.Subscript) -> Value:
        return self.read(self.locate(node))

    def visit_Slice(self, node: ast.Slice) -> Slice:
        if node.step:
            raise CompileError("a slice cannot have a step")
        return Slice(*(self.visit(end) if end else None for end in (node.lower, node.upper)))

    def visit_BinOp(self, node: ast.BinOp) -> Value:
        return operators.binary(self.frame, node.op, self.visit(node.left), self.visit(node.right))

    def visit_UnaryOp(self, node: ast.UnaryOp) -> Value:
        if isinstance(node.op, ast.Not):
            return Value(BOOL, operators.negation(self.frame, self.condition(node.operand)))
        return operators.unary(self.frame, node.op, self.visit(node.operand))

    def condition(self, node: ast.expr) -> Any:
        """Whether the expression is true."""
        if isinstance(node, ast.BoolOp):
            return self._short_circuit(
                map(self.condition, node.values), isinstance(node.op, ast.Or)
            )
        return self.frame.truth(self.visit(node))

    def visit_BoolOp(self, node: ast.BoolOp) -> Value:
        # On other operands, Python's result would be one of them.
        operands = (self.frame.convert(self.visit(each), BOOL).llvm for each in node.values)
        return Value(BOOL, self._short_circuit(operands, isinstance(node.op, ast.Or)))

    def _short_circuit(self, conditions: Iterator[Any], decisive: bool) -> Any:
        """`or` if a true condition is `decisive`, else `and`. Each is translated when asked for."""
        build, deciding, end, otherwise = self.builder, [], None, not decisive
        for condition in conditions:
            if known(condition) is None:
                end, onward = end or build.append_basic_block(), build.append_basic_block()
                deciding.append(build.block)
                build.cbranch(condition, *((end, onward) if decisive else (onward, end)))
                build.position_at_end(onward)
            elif known(condition) == decisive:
                otherwise = decisive
                break
        if end is None:
            return BIT(int(otherwise))
        last = build.block
        build.branch(end)
        build.position_at_end(end)
        result = build.phi(BIT)
        result.add_incoming(BIT(int(otherwise)), last)
        for block in deciding:
            result.add_incoming(BIT(int(decisive)), block)
        return result

    def visit_Compare(self, node: ast.Compare) -> Value:
        if len(node.ops) == 1:
            left, right = self.visit(node.left), self.visit(node.comparators[0])
            return self._compare(node.ops[0], left, right)

        def links() -> Iterator[Any]:
            left = self.visit(node.left)
            for operator, right in zip(node.ops, map(self.visit, node.comparators), strict=True):
                yield self.frame.truth(self._compare(operator, left, right))
                left = right

        return Value(BOOL, self._short_circuit(links(), decisive=False))

    def _compare(self, operator: ast.cmpop, left: Value, right: Value) -> Value:
        frame = self.frame
        if isinstance(operator, ast.Is | ast.IsNot):
            frame.convert(right, NONE)
            return constant((left.kind is NONE) == isinstance(operator, ast.Is))
        if isinstance(operator, ast.In | ast.NotIn):
            matches = (operators.compare(frame, ast.Eq(), left, x) for x in frame.items(right))
            found = reduce(self.builder.or_, map(frame.truth, matches))
            return Value(BOOL, found if isinstance(operator, ast.In) else self.builder.not_(found))
        return operators.compare(frame, operator, left, right)

    def visit_IfExp(self, node: ast.IfExp) -> Value:
        frame, build, condition = self.frame, self.builder, self.condition(node.test)
        if known(condition) is not None:
            return self.visit(node.body if known(condition) else node.orelse)
        blocks = [build.append_basic_block() for _ in range(3)]
        build.cbranch(condition, *blocks[:2])
        branches = []
        for block, branch in zip(blocks, (node.body, node.orelse), strict=False):
            build.position_at_end(block)
            branches.append((self.visit(branch), build.block))
        kind = common_kind(*(value.kind for value, _ in branches))
        address = frame.slot(kind)
        for value, block in branches:
            build.position_at_end(block)
            frame.store(frame.convert(value, kind), address)
            build.branch(blocks[2])
        build.position_at_end(blocks[2])
        return frame.load(kind, address)

    def visit_Call(self, node: ast.Call) -> Value:
        called = self.visit(node.func)
        if node.keywords or called.kind is not STATIC:
            raise CompileError("a call needs a global function, and arguments by position")
        target, arguments = called.llvm, self.values(node.args)
        if function := as_subroutine(target):
            names = parameters_of(function)
            return self._call(function, self._as_annotated(arguments, function, names))
        if isinstance(target, type) and (fields := getattr(target, "_fields", None)):
            return self.frame.new_tuple(self._as_annotated(arguments, target, fields), fields)
        if isinstance(target, Symbol):
            return outside.call_symbol(self.frame, target, *arguments)
        if target not in _FUNCTIONS:
            advice = ", unless it is marked @inlined" * isinstance(target, FunctionType)
            raise CompileError(f"kernels cannot call {ast.unparse(node.func)}{advice}")
        return _FUNCTIONS[target](self.frame, *arguments)

    def _as_annotated(self, values: list[Value], owner: Any, names: Sequence[str]) -> list[Value]:
        if len(values) != len(names):
            raise CompileError(f"{owner.__name__} takes {len(names)} arguments")
        hints = map(owner.__annotations__.get, names)
        kinds = map(as_annotated, (value.kind for value in values), hints)
        return list(map(self.frame.convert, values, kinds))

    def _call(self, function: FunctionType, arguments: list[Value]) -> Value:
        frame = self.frame
        callee = self._translate(function, tuple(value.kind for value in arguments))
        result = WORDS(None)
        if callee.result is not NONE:
            result = self.builder.bitcast(frame.slot(callee.result), WORDS)
        heap = frame.own_heap() if holds_array(callee.result) else WORDS(None)
        status = self.builder.call(callee.function, [result, heap, *(x.llvm for x in arguments)])
        if callee.can_fail:
            frame.check(status)
        return NOTHING if callee.result is NONE else frame.load(callee.result, result)

    def snapshot(self, value: Value) -> Value:
        """`value`, safe from an assignment to the variable that holds it."""
        is_in_memory = isinstance(value.kind, Tuple)
        return Value(value.kind, self.frame.copied(value)) if is_in_memory else value
