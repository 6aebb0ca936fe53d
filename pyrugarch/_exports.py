"""Finding a public name in the sub-package that exports it, and loading no more than that."""

import importlib
from typing import Any

# Each part loads when one of its names, or a later part's, is first asked for.
PARTS = (
    *("errors", "datasets", "_numerics.random", "rugarch", "fgarch", "tseries"),
    *("rmgarch", "mgarchbekk", "beyond", "interop"),
)


def exported(name: str) -> Any:
    """The function or class that users know as `pyrugarch.<name>`."""
    for part in PARTS:
        module = importlib.import_module(f"pyrugarch.{part}")
        if name in module.__all__:
            return getattr(module, name)
    raise AttributeError(f"module 'pyrugarch' has no attribute {name!r}")


def load_everything() -> None:
    for part in PARTS:
        importlib.import_module(f"pyrugarch.{part}")
