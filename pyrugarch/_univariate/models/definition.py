"""Catching the mistakes in a new model that would otherwise give wrong numbers in silence."""

from typing import Any

from pyrugarch._support.jit.subroutines import as_subroutine, named_by
from pyrugarch._univariate.models.base import GarchModel

_EXTRA_BLOCKS = ("gamma", "eta1", "eta2", "delta", "lambda", "xi")


def _names_in(*functions: Any) -> set[str]:
    """The attributes and globals that they use, or that the subroutines which they call do."""
    reached = list(functions)
    for function in reached:
        reached += {*map(as_subroutine, named_by(function).values())} - {None, *reached}
    return {name.rstrip("_") for function in reached for name in function.__code__.co_names}


def checked_definition(kind: type[GarchModel]) -> type[GarchModel]:
    """`kind`, if its class and its equation fit together."""
    equation = kind.variance
    if "persistence" not in _names_in(equation.precompute):
        raise TypeError(f"The precompute of {kind.name} must call set_persistence.")
    named = _names_in(equation.precompute, equation.step)
    # Submodels share one equation, and each has only some of its blocks.
    models = [kind(submodel) for submodel in kind.submodels] or [kind()]
    declared = {block for model in models for block in (*model.extra_blocks(1), *model.constants)}
    if unknown := sorted(declared.difference(_EXTRA_BLOCKS)):
        raise TypeError(f"{kind.name} has a block {unknown[0]!r}. Choose from {_EXTRA_BLOCKS}.")
    if undeclared := sorted(named.intersection(_EXTRA_BLOCKS) - declared):
        raise TypeError(f"{kind.name} reads {undeclared[0]!r}, which its extra_blocks must list.")
    return kind
