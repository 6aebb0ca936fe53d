"""A disk cache for kernels that notices changes in the kernels they call.

numba's own cache watches only the file that defines a function, and never finds a closure
over another kernel again. Both would hurt here: kernels call across files, and each variance
model specialises shared loops with its own step.
"""

import os
import pickle
import sys
from collections.abc import Callable, Iterator
from functools import cache
from pathlib import Path
from types import FunctionType
from typing import Any

from numba.core.caching import FunctionCache, IndexDataCacheFile


def _callees(function: FunctionType) -> Iterator[FunctionType]:
    named = [function.__globals__.get(name) for name in function.__code__.co_names]
    captured = [cell.cell_contents for cell in function.__closure__ or ()]
    for value in named + captured:
        callee = getattr(value, "py_func", None)
        if isinstance(callee, FunctionType):
            yield callee


def _source_files(root: FunctionType) -> list[str]:
    reached, pending = {root}, [root]
    while pending:
        new = set(_callees(pending.pop())) - reached
        reached |= new
        pending += new
    compiler_extensions = {str(path) for path in Path(__file__).parent.glob("*.py")}
    return sorted({function.__code__.co_filename for function in reached} | compiler_extensions)


@cache
def _stamp(path: str) -> tuple[float, int]:
    status = os.stat(sys.executable if getattr(sys, "frozen", False) else path)
    return status.st_mtime, status.st_size


class _Index(IndexDataCacheFile):  # type: ignore[misc]
    def _load_index(self) -> dict[Any, str]:
        try:
            return super()._load_index()
        except (ImportError, AttributeError, EOFError, pickle.UnpicklingError):
            # It is cut short, or names a class that an earlier release had. Compile afresh.
            return {}


class KernelCache(FunctionCache):  # type: ignore[misc]
    """Keys machine code by signature, processor and every source file that went into it."""

    def __init__(self, function: Callable[..., Any]) -> None:
        super().__init__(function)
        self._cache_file.__class__ = _Index

    def _index_key(self, signature: Any, codegen: Any) -> tuple[Any, ...]:
        stamps = tuple(_stamp(path) for path in _source_files(self._py_func))
        return signature, codegen.magic_tuple(), stamps
