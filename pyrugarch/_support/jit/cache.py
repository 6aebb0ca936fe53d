"""Machine code on disk: a file for each kernel, signature and instruction set.

A file's name is a digest of all that decides its code, so a file for another processor or another
release is never found. Python's and LLVM's versions are no part of it: the code needs neither.
"""

import ctypes
import hashlib
import os
import sys
from contextlib import suppress
from enum import EnumType
from functools import cache
from pathlib import Path
from types import BuiltinFunctionType, FunctionType, ModuleType

import numpy as np

from pyrugarch._support.folders import cache_folder
from pyrugarch._support.jit.foreign import Symbol
from pyrugarch._support.jit.processors import architecture
from pyrugarch._support.jit.subroutines import as_subroutine, named_by, source_of

_HERE = Path(__file__).parent
SHIPPED = _HERE / "machine_code"
_INSTALLED = _HERE / "__pycache__" / "kernels"
_SEAL_BYTES = hashlib.sha256().digest_size


def folders() -> list[Path]:
    """Kernels are saved in the first of these that can be written."""
    if chosen := os.environ.get("PYRUGARCH_KERNELS") or os.environ.get("NUMBA_CACHE_DIR"):
        return [Path(chosen, "pyrugarch")]
    return [_INSTALLED, cache_folder() / "kernels"]


def _digest(*parts: object) -> str:
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:12]


@cache
def _text_digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()


# Read at import, as the kernels' sources are.
_COMPILER = [path.read_bytes() for path in (*_HERE.glob("*.py"), *_HERE.glob("compiler/*.py"))]


@cache
def _compiler_digest() -> str:
    return hashlib.sha256(b"".join(sorted(_COMPILER))).hexdigest()


def _described(value: object, reached: list[FunctionType]) -> object:
    """What of a global goes into the machine code. A subroutine is its place in `reached`."""
    if function := as_subroutine(value):
        if function not in reached:
            reached.append(function)
        return reached.index(function)
    if isinstance(value, tuple):
        return getattr(value, "_fields", ()), [_described(item, reached) for item in value]
    if isinstance(value, np.ndarray):
        return value.dtype.descr, value.shape, value.tobytes()
    if isinstance(value, EnumType):
        return repr(dict(value.__members__))
    if isinstance(value, type) and hasattr(value, "_fields"):
        return value._fields, _floats_of(value)
    if isinstance(value, Symbol):
        return value.name, ctypes.sizeof(value.returns), value.returns is ctypes.c_double
    if isinstance(value, np.dtype):
        return value.descr
    if isinstance(value, type | FunctionType | BuiltinFunctionType | ModuleType | np.ufunc):
        return value.__name__, isinstance(value, np.ufunc)
    if isinstance(value, float):
        return value.hex()
    return repr(value) if isinstance(value, int | str | None) else ...


def _floats_of(owner: object) -> list[str]:
    """The names annotated `float`, for which integers are converted."""
    return [name for name, hint in owner.__annotations__.items() if hint is float]


def _source_digest(kernel: FunctionType) -> str:
    """Of every file and constant that goes into `kernel`. A global may change between two calls."""
    reached, parts = [kernel], []
    for function in reached:
        named = {name: _described(value, reached) for name, value in named_by(function).items()}
        text = _text_digest(source_of(function))
        parts.append((text, function.__code__.co_firstlineno, named, _floats_of(function)))
    return _digest(parts)


def name_of(function: FunctionType, variant: object) -> str:
    """Short, because Windows limits the length of a path."""
    own = function.__qualname__.rpartition(".")[2]
    # Closures made in two files from one part are two kernels, and not editions of one.
    homes = function.__module__, function.__globals__["__name__"]
    title = f"{own.lstrip('_')[:12]}-{_digest(homes, own)[:8]}"
    edition = _digest(_compiler_digest(), _source_digest(function))
    system = sys.platform, architecture(), object.__basicsize__
    return f"{title}-{edition}-{_digest(variant, system)}.obj"


def read(name: str) -> bytes | None:
    """What was written under `name`, unless it is missing or damaged."""
    for folder in (SHIPPED, *folders()):
        with suppress(OSError):
            sealed = (folder / name).read_bytes()
            content = sealed[_SEAL_BYTES:]
            if sealed[:_SEAL_BYTES] == _seal(name, content):
                return content
    return None


def write(name: str, content: bytes) -> None:
    """With no writable folder at all, each process compiles afresh."""
    for folder in folders():
        with suppress(OSError):
            _write(folder / name, _seal(name, content) + content)
            if folder == _INSTALLED:
                _drop_other_editions(name)
            return


def _drop_other_editions(name: str) -> None:
    title, edition, _ = name.rsplit("-", 2)
    for path in _INSTALLED.glob(f"{title}-*"):
        if not path.name.startswith(f"{title}-{edition}"):
            path.unlink(missing_ok=True)


def _seal(name: str, content: bytes) -> bytes:
    """It covers the name too, so that one kernel's file cannot pass for another's."""
    return hashlib.sha256(name.encode() + content).digest()


def _write(path: Path, content: bytes) -> None:
    """Readers see the whole file or none."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_suffix(f".{os.urandom(4).hex()}")
    try:
        draft.write_bytes(content)
        os.replace(draft, path)
    finally:
        draft.unlink(missing_ok=True)
