"""What tells editors and type checkers the names and types in an R list."""

from collections.abc import Mapping
from typing import Any, TypeAlias

# `float | Rarely` is checked and completed as a float, with no test of its type asked for first.
# It marks a value that some models or options make another thing, such as None.
Rarely: TypeAlias = Any


class Slots(Mapping[str, Any]):
    """The declaration of a list: a subclass annotates each entry under its Python name.

    It has no instances, since the value is an `RList` or a `PrintedList`. The types are those of
    a result that converged.
    """
