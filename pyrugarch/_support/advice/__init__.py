"""What to tell a user who gave a name that is not known: the right one, its home, or nothing."""

from pyrugarch._support.advice.suggestions import (
    are_synonyms,
    attribute_advice,
    method_advice,
    suggestion,
)

__all__ = ["are_synonyms", "attribute_advice", "method_advice", "suggestion"]
