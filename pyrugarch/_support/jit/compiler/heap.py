"""The memory of `np.empty`.

A function's arrays are chained in a list, and freed when it returns. One that returns an array adds
to its caller's list instead. So an array made in a loop lasts until its function ends.
"""

from typing import Any

import numpy as np
from llvmlite import ir

from pyrugarch._support.jit.compiler.arrays import array_at, element_words
from pyrugarch._support.jit.compiler.frame import BYTES, WORD, WORDS, Frame, Value, known
from pyrugarch._support.jit.kinds import FLOAT, Array, Tuple, element_kind

_CACHE_LINE = 64
_MOST_WORDS = 2**56


def empty(frame: Frame, shape: Value, dtype: Value | None = None) -> Value:
    lengths = frame.items(shape) if isinstance(shape.kind, Tuple) else [shape]
    sizes = [frame.integer(length) for length in lengths]
    kind = Array(FLOAT if dtype is None else element_kind(np.dtype(dtype.llvm)), len(sizes))
    words = _product(frame, WORD(element_words(kind)), *sizes)
    address = frame.builder.call(_allocate(frame), [frame.own_heap(), words])
    frame.fail_if(frame.builder.icmp_unsigned("==", address, BYTES(None)), MemoryError)
    return array_at(frame, kind, address, sizes)


def _product(frame: Frame, *factors: Any) -> Any:
    """Too large to allocate, if it overflows or a factor is negative."""
    product, *others = [factor for factor in factors if known(factor) != 1] or [WORD(1)]
    for factor in others:
        outcome = frame.builder.umul_with_overflow(product, factor)
        low, overflows = (frame.builder.extract_value(outcome, k) for k in range(2))
        product = frame.builder.select(overflows, WORD(-1), low)
    return product


def _helper(frame: Frame, name: str, result: Any, *arguments: Any) -> tuple[Any, Any]:
    """The function, and a builder for its body unless it has one."""
    function = frame.declared(name, result, arguments)
    if function.blocks:
        return function, None
    function.linkage = "internal"
    function.attributes.add("noinline")
    return function, ir.IRBuilder(function.append_basic_block())


def _allocate(frame: Frame) -> Any:
    """A block starts with the address of the one before. Its array starts on a cache line."""
    function, build = _helper(frame, "allocate", BYTES, WORDS, WORD)
    if build:
        function.return_value.add_attribute("noalias")
        heap, words = function.args
        with build.if_then(build.icmp_unsigned(">", words, WORD(_MOST_WORDS))):
            build.ret(BYTES(None))
        size = build.add(build.mul(words, WORD(8)), WORD(2 * _CACHE_LINE))
        block = build.call(frame.declared("malloc", BYTES, [WORD]), [size])
        with build.if_then(build.icmp_unsigned("==", block, BYTES(None))):
            build.ret(block)
        build.store(build.load(heap), build.bitcast(block, WORDS))
        build.store(start := build.ptrtoint(block, WORD), heap)
        skipped = build.sub(WORD(_CACHE_LINE), build.urem(start, WORD(_CACHE_LINE)))
        build.ret(build.gep(block, [skipped]))
    return function


def free_list(frame: Frame, first: Any) -> None:
    function, build = _helper(frame, "free_list", ir.VoidType(), WORD)
    if build:
        (start,) = function.args
        with build.if_then(build.icmp_unsigned("!=", start, WORD(0))):
            following = build.load(build.inttoptr(start, WORDS))
            free = frame.declared("free", ir.VoidType(), [BYTES])
            build.call(free, [build.inttoptr(start, BYTES)])
            # LLVM turns this into a loop.
            build.call(function, [following], tail=True)
        build.ret_void()
    frame.builder.call(function, [first])
