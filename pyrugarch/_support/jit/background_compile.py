"""Compiling a kernel on a second core, while this process compiles others.

numba compiles in one thread at a time, so the work goes to a helper process, which leaves the
machine code in the cache. If it fails, the kernel compiles here on its first call, as any other.
"""

import importlib
import multiprocessing
import os
import pickle
import subprocess
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import numba

from pyrugarch._support.jit.cache import can_save
from pyrugarch._support.jit.internals import CAN_CACHE
from pyrugarch._support.jit.notice import show_compile_notice

_LONGEST_WAIT_SECONDS = 60

_considered: set[Callable[..., Any]] = set()


@contextmanager
def compiled_in_background(
    target: Callable[..., Any], example_arguments: Callable[[], tuple[Any, ...]]
) -> Iterator[None]:
    """Compile the kernel `target` during the block, if this is its first use on the machine."""
    is_first_use = CAN_CACHE and target not in _considered
    helper = _start(target, example_arguments()) if is_first_use else None
    try:
        yield
        if helper:
            with suppress(subprocess.TimeoutExpired):
                helper.wait(_LONGEST_WAIT_SECONDS)
    finally:
        if helper:
            helper.kill()
            helper.wait()


def _start(target: Any, arguments: tuple[Any, ...]) -> "subprocess.Popen[bytes] | None":
    _considered.add(target)
    signature = tuple(numba.typeof(argument) for argument in arguments)
    if target._cache.holds(signature, target.targetctx) or not _can_have_helper():
        return None
    show_compile_notice()
    order = pickle.dumps((target.__module__, target.__name__, signature)).hex()
    settings = {
        "PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path)),
        "NUMBA_CACHE_DIR": numba.config.CACHE_DIR,
    }
    try:
        return subprocess.Popen(
            [sys.executable, "-P", "-c", f"from {__name__} import _serve; _serve()", order],
            env=os.environ | settings,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
        )
    except OSError:
        return None


def _can_have_helper() -> bool:
    # In a frozen or embedded Python, the executable is the user's application.
    program = Path(sys.executable or "").name.lower()
    is_python = program.startswith("python") and not getattr(sys, "frozen", False)
    # A worker's siblings have the other cores.
    is_worker = multiprocessing.parent_process() is not None
    return is_python and not is_worker and _usable_cores() > 1 and can_save()


def _usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _serve() -> None:
    module, name, signature = pickle.loads(bytes.fromhex(sys.argv[1]))
    getattr(importlib.import_module(module), name).compile(signature)
