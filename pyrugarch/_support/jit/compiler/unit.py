"""One kernel with all that it calls, from Python's source to object code."""

import ast
import gc
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from types import FunctionType
from typing import Any

from llvmlite import binding, ir

from pyrugarch._support.jit.compiler.expressions import Translated
from pyrugarch._support.jit.compiler.frame import (
    HALF,
    WORD,
    WORDS,
    CompileError,
    Frame,
    Value,
    llvm_type,
)
from pyrugarch._support.jit.compiler.heap import free_list
from pyrugarch._support.jit.compiler.outside import ENTRY
from pyrugarch._support.jit.compiler.statements import Statements
from pyrugarch._support.jit.kinds import NONE, PACKED, Kind, Tuple, holds_array, words_of
from pyrugarch._support.jit.subroutines import Placement, source_of
from pyrugarch._support.jit.target import target_machine


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Translating makes many objects, and collecting among them would add a tenth to its time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


@_collector_paused()
def compile_kernel(
    function: FunctionType,
    signature: tuple[Kind, ...],
    name: str,
    instruction_set: str,
    for_c: bool,
) -> tuple[Kind, bytes]:
    """The kind of the result, and object code in which the kernel is called `name`."""
    unit = _Unit()
    try:
        kernel = unit.translate(function, signature)
    except CompileError as error:
        # Its notes have the kernel's lines, which the compiler's own would bury.
        raise error.with_traceback(None) from None
    (_export_for_c if for_c else _export)(unit.module, name, kernel, signature)
    return kernel.result, _object_code(unit.module, instruction_set)


@cache
def _definitions(source: str) -> dict[int, ast.FunctionDef]:
    """By their first lines, which are those of their decorators."""
    found = (node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.FunctionDef))
    return {min([node.lineno, *(d.lineno for d in node.decorator_list)]): node for node in found}


class _Unit:
    def __init__(self) -> None:
        self.module = ir.Module(context=ir.Context())
        self._done: dict[tuple[FunctionType, tuple[Kind, ...]], Translated | None] = {}

    def translate(self, source: FunctionType, signature: tuple[Kind, ...]) -> Translated:
        if (source, signature) not in self._done:
            self._done[source, signature] = None
            self._done[source, signature] = self._translate(source, signature)
        if (translated := self._done[source, signature]) is None:
            raise CompileError(f"{source.__name__} cannot call itself")
        return translated

    def _translate(self, source: FunctionType, signature: tuple[Kind, ...]) -> Translated:
        code = source.__code__
        tree = _definitions(source_of(source)).get(code.co_firstlineno)
        if tree is None or tree.name != code.co_name:
            raise CompileError(f"the source of {source.__name__} is not in a file")
        function = self._declare(source, signature)
        room, callers_heap, *arguments = function.args
        frame = Frame(function)
        body = Statements(frame, source, self.translate, room)
        body.translate_body(tree, list(map(Value, signature, arguments)))
        result = body.result or NONE
        _finish(frame, callers_heap if holds_array(result) else None)
        return Translated(function, result, frame.can_fail)

    def _declare(self, source: Any, signature: tuple[Kind, ...]) -> Any:
        takes = ir.FunctionType(HALF, [WORDS, WORDS, *map(llvm_type, signature)])
        function = ir.Function(self.module, takes, f"{source.__name__}.{len(self._done)}")
        function.linkage = "internal"
        for attribute in ("nounwind", *source.placement.value):
            function.attributes.add(attribute)
        for kind, argument in zip(signature, function.args[2:], strict=True):
            # A tuple never changes, so its items can be read once, before a loop.
            if isinstance(kind, Tuple) and source.placement is not Placement.INLINED:
                argument.add_attribute("noalias")
                argument.attributes.dereferenceable = 8 * words_of(kind)
        return function


def _finish(frame: Frame, callers_heap: Any) -> None:
    """Add what the function does first and last."""
    own_heap = frame.prologue.alloca(WORD)
    frame.prologue.store(WORD(0), own_heap)
    frame.prologue.store(callers_heap or own_heap, frame.heap)
    frame.prologue.branch(frame.first_block)
    frame.builder.position_at_end(frame.exit)
    if frame.allocates and not callers_heap:
        free_list(frame, frame.builder.load(own_heap))
    frame.builder.ret(frame.builder.load(frame.status))


def _export(module: Any, name: str, kernel: Translated, signature: tuple[Kind, ...]) -> None:
    function = ir.Function(module, ENTRY, name)
    function.attributes.add("nounwind")
    frame, (addresses, out) = Frame(function), function.args
    build = frame.builder
    places = frame.items(Value(Tuple((PACKED,) * len(signature)), addresses))
    arguments = [frame.load(kind, at.llvm).llvm for kind, at in zip(signature, places, strict=True)]
    frame.leave(build.call(kernel.function, [build.gep(out, [WORD(1)]), out, *arguments]))
    _finish(frame, None)


def _export_for_c(module: Any, name: str, kernel: Translated, signature: tuple[Kind, ...]) -> None:
    """It returns 0 if it fails."""
    function = ir.Function(module, ir.FunctionType(WORD, [WORD] * len(signature)), name)
    function.attributes.add("nounwind")
    build = ir.IRBuilder(function.append_basic_block())
    build.store(WORD(0), result := build.alloca(WORD))
    build.call(kernel.function, [result, WORDS(None), *function.args])
    build.ret(build.load(result))


def _object_code(module: Any, instruction_set: str) -> bytes:
    machine = target_machine(instruction_set)
    module.triple, module.data_layout = machine.triple, str(machine.target_data)
    options = binding.create_pipeline_tuning_options(speed_level=2)
    options.loop_vectorization, options.slp_vectorization = True, False
    # After an error, the garbage collector could free the context before its module, and crash.
    with (
        binding.create_context() as context,
        binding.parse_assembly(str(module), context) as parsed,
    ):
        parsed.verify()
        passes = binding.create_pass_builder(machine, options)
        passes.getModulePassManager().run(parsed, passes)
        return machine.emit_object(parsed)
