"""Machine code on disk, a file for each kernel, signature and processor.

numba's own cache will not do. It watches only the file that defines a function, never finds a
closure over another kernel again, cannot read a folder that it cannot write to, has an index that
processes compiling at the same time can garble, and runs a damaged file without checking it.
"""

import hashlib
import os
import sys
import uuid
from collections.abc import Iterator
from contextlib import suppress
from functools import cache, cached_property
from pathlib import Path
from types import FunctionType
from typing import Any

import llvmlite
import numba
import numpy as np

from pyrugarch._support.folders import cache_folder
from pyrugarch._support.jit.internals import CAN_CALL_BY_ADDRESS, CAN_LINK_ONLY

_HERE = Path(__file__).parent
_INSTALLED = _HERE / "__pycache__" / "kernels"
_SEAL_BYTES = hashlib.sha256().digest_size

# The settings of numba that change the code that it makes for a given processor.
_SWITCHES = (
    "BOUNDSCHECK",
    "DEBUG_JIT",
    "DEBUG_NRT",
    "DEBUG_NRT_STACK_LIMIT",
    "DEBUGINFO_DEFAULT",
    "DISABLE_INTEL_SVML",
    "ENABLE_PROFILING",
    "EXTEND_VARIABLE_LIFETIMES",
    "FULL_TRACEBACKS",
    "LLVM_REFPRUNE_FLAGS",
    "LLVM_REFPRUNE_PASS",
    "LOOP_VECTORIZE",
    "OPT",
    "SLP_VECTORIZE",
    "USE_LEGACY_TYPE_SYSTEM",
    "USING_SVML",
)


def folders() -> list[Path]:
    """Kernels are read from any of these, and saved in the first that can be written."""
    if chosen := numba.config.CACHE_DIR:
        return [Path(chosen, "pyrugarch")]
    return [_INSTALLED, cache_folder() / "kernels"]


def can_save() -> bool:
    for folder in folders():
        with suppress(OSError):
            folder.mkdir(parents=True, exist_ok=True)
            if os.access(folder, os.W_OK):
                return True
    return False


def _digest(*parts: object) -> str:
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:12]


@cache
def _file_digest(path: str) -> str:
    """A function typed at a prompt has no file, and so is never found again."""
    try:
        return hashlib.sha256(Path(path).read_bytes()).hexdigest()
    except OSError:
        return uuid.uuid4().hex


@cache
def _compiler_digest() -> str:
    sources = [_file_digest(str(path)) for path in sorted(_HERE.glob("*.py"))]
    return _digest(sources, CAN_LINK_ONLY, CAN_CALL_BY_ADDRESS)


def _named_by(function: FunctionType) -> Iterator[object]:
    yield from (function.__globals__.get(name) for name in function.__code__.co_names)
    yield from (cell.cell_contents for cell in function.__closure__ or ())


def _source_digest(root: FunctionType) -> str:
    """Of every file and constant that goes into `root`."""
    reached, pending, parts = {root}, [root], {_compiler_digest()}
    while pending:
        function = pending.pop()
        parts.add(_file_digest(function.__code__.co_filename))
        for value in _named_by(function):
            callee = getattr(value, "py_func", None)
            if isinstance(callee, FunctionType) and callee not in reached:
                reached.add(callee)
                pending.append(callee)
            elif isinstance(value, int | float | np.dtype):
                parts.add(repr(value))
            elif isinstance(value, np.ndarray):
                parts.add(_digest(value.tobytes()))
    return _digest(sorted(parts))


def _setting(codegen: Any) -> tuple[object, ...]:
    """All but the source that decides the machine code. `magic_tuple` describes the processor."""
    versions = numba.__version__, llvmlite.__version__, np.__version__, sys.implementation.cache_tag
    switches = [getattr(numba.config, name, None) for name in _SWITCHES]
    return versions, codegen.magic_tuple(), switches


class KernelFiles:
    """The files of one kernel. Their names are short, because Windows limits a path's length."""

    def __init__(self, function: Any) -> None:
        self._function = function
        name = function.__qualname__.rpartition(".")[2]
        self._title = f"{name.lstrip('_')[:12]}-{_digest(function.__module__, name)[:8]}"

    @cached_property
    def _edition(self) -> str:
        return f"{self._title}-{_source_digest(self._function)}"

    def name(self, signature: Any, codegen: Any) -> str:
        return f"{self._edition}-{_digest(tuple(signature), _setting(codegen))}.nbc"

    def read(self, name: str) -> bytes | None:
        """What was written under `name`, unless it is missing or damaged."""
        for folder in folders():
            with suppress(OSError):
                sealed = (folder / name).read_bytes()
                content = sealed[_SEAL_BYTES:]
                if sealed[:_SEAL_BYTES] == _seal(name, content):
                    return content
        return None

    def write(self, name: str, content: bytes) -> None:
        """With no writable folder at all, each process compiles afresh."""
        for folder in folders():
            with suppress(OSError):
                _write(folder / name, _seal(name, content) + content)
                if folder == _INSTALLED:
                    self._drop_other_editions()
                return

    def _drop_other_editions(self) -> None:
        for path in _INSTALLED.glob(f"{self._title}-*.nbc"):
            if not path.name.startswith(self._edition):
                path.unlink(missing_ok=True)


def _seal(name: str, content: bytes) -> bytes:
    """It covers the name too, so that one kernel's file cannot pass for another's."""
    return hashlib.sha256(name.encode() + content).digest()


def _write(path: Path, content: bytes) -> None:
    """Readers see the whole file or none."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_suffix(f".{uuid.uuid4().hex[:8]}")
    try:
        draft.write_bytes(content)
        os.replace(draft, path)
    finally:
        draft.unlink(missing_ok=True)
