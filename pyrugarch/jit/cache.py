"""Machine code on disk, a file for each kernel, signature and processor.

numba's own cache will not do. It watches only the file that defines a function, never finds a
closure over another kernel again, cannot read a folder that it cannot write to, and has an index
that processes compiling at the same time can garble.
"""

import hashlib
import os
import pickle
import sys
import uuid
from collections.abc import Iterator
from contextlib import suppress
from functools import cache, cached_property
from pathlib import Path
from types import FunctionType
from typing import Any

import numba
import numpy as np
from numba.core.caching import NullCache
from numba.core.compiler import CompileResult
from numba.core.serialize import dumps

from pyrugarch.folders import cache_folder

_HERE = Path(__file__).parent
_INSTALLED = _HERE / "__pycache__" / "kernels"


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
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:16]


@cache
def _file_digest(path: str) -> str:
    """A function typed at a prompt has no file, and so is never found again."""
    try:
        return hashlib.sha256(Path(path).read_bytes()).hexdigest()
    except OSError:
        return uuid.uuid4().hex


@cache
def _compiler_digest() -> str:
    return _digest([_file_digest(str(path)) for path in sorted(_HERE.glob("*.py"))])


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


class KernelCache(NullCache):  # type: ignore[misc]
    """numba's dispatcher calls `load_overload` and `save_overload`."""

    def __init__(self, function: Any) -> None:
        self._function = function
        self._title = f"{function.__module__}.{function.__qualname__.rpartition('.')[2]}"

    @cached_property
    def _edition(self) -> str:
        return f"{self._title}-{_source_digest(self._function)}"

    def _name(self, signature: Any, codegen: Any) -> str:
        setting = numba.__version__, sys.implementation.cache_tag, codegen.magic_tuple()
        return f"{self._edition}-{_digest(tuple(signature), setting)}.nbc"

    def holds(self, signature: Any, target_context: Any) -> bool:
        name = self._name(signature, target_context.codegen())
        return any(os.path.isfile(folder / name) for folder in folders())

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        target_context.refresh()
        for folder in folders():
            # A file may be missing, cut short, or name a class that only an earlier release had.
            with suppress(OSError, EOFError, ImportError, AttributeError, pickle.UnpicklingError):
                content = (folder / self._name(sig, target_context.codegen())).read_bytes()
                signature, code = pickle.loads(content)
                if signature == tuple(sig):
                    return CompileResult._rebuild(target_context, *code)
        return None

    def save_overload(self, sig: Any, data: Any) -> None:
        """With no writable folder at all, each process compiles afresh."""
        if data.library.has_dynamic_globals:
            return
        for folder in folders():
            with suppress(OSError):
                _write(folder / self._name(sig, data.codegen), dumps((tuple(sig), data._reduce())))
                if folder == _INSTALLED:
                    self._drop_other_editions()
                return

    def _drop_other_editions(self) -> None:
        for path in _INSTALLED.glob(f"{self._title}-*.nbc"):
            if not path.name.startswith(self._edition):
                path.unlink(missing_ok=True)


def _write(path: Path, content: bytes) -> None:
    """Readers see the whole file or none."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_suffix(f".{uuid.uuid4().hex[:8]}")
    try:
        draft.write_bytes(content)
        os.replace(draft, path)
    finally:
        draft.unlink(missing_ok=True)
