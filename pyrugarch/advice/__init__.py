"""What to tell a user who gave a name that is not known: the right one, its home, or nothing."""

from pyrugarch.advice.suggestions import attribute_advice, method_advice, suggestion

__all__ = ["attribute_advice", "method_advice", "suggestion"]
