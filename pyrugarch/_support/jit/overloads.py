"""What numba's dispatcher saves its compiled functions in, and loads them from."""

import pickle
from typing import Any

from numba.core.caching import NullCache
from numba.core.compiler import CompileResult
from numba.core.serialize import dumps

from pyrugarch._support.jit.cache import KernelFiles


class KernelCache(NullCache):  # type: ignore[misc]
    """The dispatcher calls `load_overload` and `save_overload`."""

    def __init__(self, function: Any) -> None:
        self._files = KernelFiles(function)

    def holds(self, signature: Any, target_context: Any) -> bool:
        return self._read(signature, target_context) is not None

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        target_context.refresh()
        if (content := self._read(sig, target_context)) is None:
            return None
        try:
            signature, code = pickle.loads(content)
            return (
                CompileResult._rebuild(target_context, *code) if signature == tuple(sig) else None
            )
        except (ImportError, AttributeError):
            # The file names a class that only an earlier release had.
            return None

    def save_overload(self, sig: Any, data: Any) -> None:
        if not data.library.has_dynamic_globals:
            name = self._files.name(sig, data.library.codegen)
            self._files.write(name, dumps((tuple(sig), data._reduce())))

    def _read(self, signature: Any, target_context: Any) -> bytes | None:
        return self._files.read(self._files.name(signature, target_context.codegen()))
