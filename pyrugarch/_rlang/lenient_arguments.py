"""Spellings that R's packages take though their manuals do not say so, and read as meant."""

import math
from collections.abc import Collection, Mapping
from typing import Any

from pyrugarch._rlang.arguments import (
    as_count,
    as_number,
    choose,
    first_of,
    named_values,
    python_name,
)
from pyrugarch._support.advice import are_synonyms
from pyrugarch.errors import IgnoredArgumentWarning, warn


def choose_or(
    value: object, choices: Collection[str], what: str, *, otherwise: str, prefix: bool = False
) -> str:
    """`choose`, where R tests for the other choices and takes any other text for `otherwise`.

    Only text that plainly means `otherwise` passes: its beginning in any case, or a synonym.

    >>> choose_or("Rolling", ["recursive", "moving"], "window", otherwise="moving")
    'moving'
    """
    text = first_of(value)
    if isinstance(text, str) and text not in choices:
        begun = [choice for choice in choices if choice.lower().startswith(text.lower())]
        if (text and begun == [otherwise]) or are_synonyms(text, otherwise):
            return otherwise
    return choose(value, choices, what, prefix=prefix)


def lower_cased(value: object) -> object:
    """R's `tolower(value[1])`."""
    text = first_of(value)
    return text.lower() if isinstance(text, str) else text


def as_rounded_count(value: object, what: str) -> int:
    """A count that R rounds, so that a share of the sample such as `0.1 * len(x)` will do."""
    number = as_number(value, what)
    # A fraction of 1 is meant as a share, which R would turn into no observations, or one.
    return as_count(round(number) if number > 1 else value, what)


def rounded_up(value: object) -> object:
    """R's filters do not round `out.sample`: they drop the fraction of the length that is left."""
    return math.ceil(value) if isinstance(value, float) and 1 < value < math.inf else value


def as_truncated_count(
    value: object, what: str, *, least: int = 0, limit: int | None = None
) -> int:
    """A count whose fraction R drops."""
    number = as_number(value, what)
    return as_count(int(number) if number > 1 else value, what, least=least, limit=limit)


def match_partial_names(given: object, options: Mapping[str, Any], what: str) -> dict[str, Any]:
    """R reads options with `$`, which takes `garchOrders` for a `garchOrder` that is not there."""
    entries = named_values(given, what)
    unknown = [key for key in entries if python_name(key) not in options]
    for option in [each for each in options if each not in map(python_name, entries)]:
        longer = [key for key in unknown if python_name(key).startswith(option)]
        if len(longer) == 1:
            entries[option] = entries.pop(longer[0])
            warn(
                f"{what} has no option {longer[0]!r}. As in R, it is taken for {option!r}.",
                IgnoredArgumentWarning,
            )
    return entries
