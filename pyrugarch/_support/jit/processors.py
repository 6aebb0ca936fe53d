"""The instruction sets that kernels are compiled for.

There are only a few, so that machine code made on one computer can run on another.
"""

import os
from functools import cache

_V3 = "avx avx2 bmi bmi2 cx16 f16c fma lzcnt movbe popcnt sahf sse3 sse4.1 sse4.2 ssse3 xsave"
_X86_LEVELS = {
    "x86-64": "",
    "x86-64-v3": _V3,
    "x86-64-v4": f"{_V3} avx512bw avx512cd avx512dq avx512f avx512vl",
}
_FORMER_NAMES = {"generic": "x86-64", "haswell": "x86-64-v3"}


@cache
def architecture() -> str:
    from llvmlite import binding

    return binding.get_process_triple().partition("-")[0]


def instruction_sets() -> list[str]:
    """All those of this architecture, by LLVM's names, from the oldest."""
    return list(_X86_LEVELS) if architecture() == "x86_64" else ["generic"]


@cache
def instruction_set() -> str:
    """The newest that this processor can run, or an older one that the user has asked for."""
    usable = [name for name in instruction_sets() if _can_run(name)]
    former = _FORMER_NAMES.get(os.environ.get("NUMBA_CPU_NAME", ""))
    wish = os.environ.get("PYRUGARCH_CPU")
    if wish and wish not in instruction_sets():
        raise ValueError(f"PYRUGARCH_CPU is {wish!r}, and must be one of {instruction_sets()}.")
    return next((name for name in (wish, former) if name in usable), None) or usable[-1]


def _can_run(name: str) -> bool:
    from llvmlite import binding

    needed = _X86_LEVELS.get(name, "").split()
    try:
        return not needed or all(map(binding.get_host_cpu_features().get, needed))
    except RuntimeError:
        return False
