"""Translating statements.

A variable keeps the kind of its first value, and a function that of the first value it returns.
"""

import ast
from collections.abc import Callable, Sequence
from types import FunctionType
from typing import Any, NamedTuple

from pyrugarch._support.jit.compiler import arrays, operators
from pyrugarch._support.jit.compiler.arrays import Place
from pyrugarch._support.jit.compiler.expressions import Expressions, Translate
from pyrugarch._support.jit.compiler.frame import (
    HALF,
    NOTHING,
    WORD,
    CompileError,
    Frame,
    Value,
    known,
)
from pyrugarch._support.jit.kinds import INT, NONE, STATIC, Kind, Tuple, as_annotated


class _Loop(NamedTuple):
    """`exits` has the variables that are assigned on each way out."""

    head: Any
    end: Any
    exits: list[set[str]]


class Statements(Expressions):
    """The body of one function. `room` is for its result."""

    def __init__(self, frame: Frame, source: FunctionType, translate: Translate, room: Any) -> None:
        super().__init__(frame, source, translate)
        self._source, self._room = source, room
        self._loops: list[_Loop] = []
        self._line: ast.stmt | None = None
        self.result: Kind | None = None

    def translate_body(self, tree: ast.FunctionDef, arguments: Sequence[Value]) -> None:
        names = (node for node in ast.walk(tree) if isinstance(node, ast.Name))
        assigned = {node.id for node in names if isinstance(node.ctx, ast.Store)}
        for parameter, value in zip(tree.args.args, arguments, strict=True):
            if parameter.arg in assigned:
                self._assign(ast.Name(parameter.arg), value)
            else:
                self.variables[parameter.arg] = value
                self.assigned.add(parameter.arg)
        self._run([*tree.body, ast.Return(None, lineno=tree.end_lineno or 0)])

    def _run(self, statements: Sequence[ast.stmt]) -> None:
        for statement in statements:
            if self.builder.block.is_terminated:
                return
            self._line = statement
            try:
                self.visit(statement)
            except CompileError as error:
                # Not the loops and branches around the line.
                if statement is self._line:
                    error.add_line(self._source, statement.lineno)
                raise

    def _go_to(self, block: Any) -> bool:
        """False if the code has left already."""
        if is_open := not self.builder.block.is_terminated:
            self.builder.branch(block)
        return is_open

    def _join(self, block: Any, paths: list[set[str]]) -> None:
        """Go on at `block`. Each of the `paths` that lead there has assigned some variables."""
        self.builder.position_at_end(block)
        if paths:
            self.assigned = set.intersection(*paths)
        else:
            self.builder.unreachable()

    def visit_Expr(self, node: ast.Expr) -> None:
        self.visit(node.value)

    def visit_Pass(self, node: ast.Pass) -> None:
        pass

    def visit_Assert(self, node: ast.Assert) -> None:
        failed = operators.negation(self.frame, self.condition(node.test))
        self.frame.fail_if(failed, AssertionError)

    def visit_Return(self, node: ast.Return) -> None:
        value = self.visit(node.value) if node.value else NOTHING
        hint = self._source.__annotations__.get("return")
        if hint is not None and not node.value:
            raise CompileError(f"{self._source.__name__} can end without returning a value")
        self.result = self.result or as_annotated(value.kind, hint)
        value = self.frame.convert(value, self.result)
        if value.kind is not NONE:
            self.frame.store(value, self._room)
        self.frame.leave(HALF(0))

    def visit_Assign(self, node: ast.Assign) -> None:
        first, *others = node.targets
        if isinstance(first, ast.Tuple) and isinstance(node.value, ast.Tuple) and not others:
            self._assign_each(first, [*map(self.snapshot, self.values(node.value.elts))])
            return
        value = self.visit(node.value)
        for target in node.targets:
            self._assign(target, value)

    def visit_AnnAssign(self, node: ast.AnnAssign) -> None:
        if node.value:
            self._assign(node.target, self.visit(node.value))

    def visit_AugAssign(self, node: ast.AugAssign) -> None:
        place = self._place(node.target)
        result = operators.binary(self.frame, node.op, self.read(place), self.visit(node.value))
        self.frame.store(self.frame.convert(result, place.kind), place.address)

    def _assign_each(self, targets: ast.Tuple, values: Sequence[Value]) -> None:
        if len(targets.elts) != len(values):
            raise CompileError(f"{len(values)} values go to {len(targets.elts)} names")
        for target, value in zip(targets.elts, values, strict=True):
            self._assign(target, value)

    def _assign(self, target: ast.expr, value: Value) -> None:
        if isinstance(target, ast.Tuple):
            self._assign_each(target, self.frame.items(value))
            return
        if isinstance(target, ast.Name):
            if target.id == "_":
                return
            if target.id not in self.variables:
                self.variables[target.id] = Place(value.kind, self.frame.slot(value.kind))
            self.assigned.add(target.id)
        place = self._place(target)
        self.frame.store(self.frame.convert(value, place.kind), place.address)

    def _place(self, target: ast.expr) -> Place:
        found = None
        if isinstance(target, ast.Attribute | ast.Subscript):
            found = self.locate(target) if self._is_in_variable(target) else None
        elif isinstance(target, ast.Name):
            found = self.variable(target.id)
        if not isinstance(found, Place):
            raise CompileError(f"{ast.unparse(target)} cannot be assigned to")
        return found

    def _is_in_variable(self, target: ast.expr) -> bool:
        """Not in a global, which is a constant."""
        while isinstance(target, ast.Attribute | ast.Subscript):
            target = target.value
        return not isinstance(target, ast.Name) or target.id in self.variables

    def visit_If(self, node: ast.If) -> None:
        build, condition = self.builder, self.condition(node.test)
        if known(condition) is not None:
            self._run(node.body if known(condition) else node.orelse)
            return
        then, otherwise, end = (build.append_basic_block() for _ in range(3))
        build.cbranch(condition, then, otherwise)
        before, paths = self.assigned, []
        for block, body in ((then, node.body), (otherwise, node.orelse)):
            build.position_at_end(block)
            self.assigned = before.copy()
            self._run(body)
            if self._go_to(end):
                paths.append(self.assigned)
        self._join(end, paths)

    def _loop(
        self, node: ast.For | ast.While, goes_on: Callable[[], Any], begin: Callable[[], None]
    ) -> None:
        if node.orelse:
            raise CompileError("a loop cannot have an else")
        build = self.builder
        head, body, end = (build.append_basic_block() for _ in range(3))
        build.branch(head)
        build.position_at_end(head)
        build.cbranch(condition := goes_on(), body, end)
        build.position_at_end(body)
        exits = [] if known(condition) else [self.assigned.copy()]
        begin()
        self._loops.append(_Loop(head, end, exits))
        self._run(node.body)
        self._loops.pop()
        self._go_to(head)
        self._join(end, exits)

    def visit_While(self, node: ast.While) -> None:
        self._loop(node, lambda: self.condition(node.test), lambda: None)

    def visit_For(self, node: ast.For) -> None:
        frame, build, sequence = self.frame, self.builder, None
        if isinstance(node.iter, ast.Call) and self.visit(node.iter.func) == (STATIC, range):
            ends = [frame.integer(value) for value in self.values(node.iter.args)]
            if node.iter.keywords or not 1 <= len(ends) <= 3:
                raise CompileError("range takes one to three arguments, by position")
        else:
            sequence = self.snapshot(self.visit(node.iter))
            if not isinstance(sequence.kind, Tuple):
                raise CompileError("a loop needs a range or a tuple")
            ends = [WORD(len(sequence.kind.items))]
        start, stop, step = (*([WORD(0), *ends] if len(ends) == 1 else ends), WORD(1))[:3]
        if not known(step):
            frame.fail_if(build.icmp_signed("==", step, WORD(0)), ValueError)
        counter = frame.slot(INT)
        build.store(start, counter)

        def goes_on() -> Any:
            below, above = (build.icmp_signed(sign, build.load(counter), stop) for sign in "<>")
            return build.select(build.icmp_signed(">", step, WORD(0)), below, above)

        def begin() -> None:
            index = Value(INT, build.load(counter))
            build.store(build.add(index.llvm, step, flags=("nsw",)), counter)
            item = arrays.subscript(frame, sequence, [index]) if sequence else index
            self._assign(node.target, self.read(item))

        self._loop(node, goes_on, begin)

    def visit_Break(self, node: ast.Break) -> None:
        self._loops[-1].exits.append(self.assigned.copy())
        self._go_to(self._loops[-1].end)

    def visit_Continue(self, node: ast.Continue) -> None:
        self._go_to(self._loops[-1].head)
