"""Which names R's parser takes as they are."""

import re

_RESERVED = (
    *("if", "else", "repeat", "while", "function", "for", "in", "next", "break"),
    *("TRUE", "FALSE", "NULL", "Inf", "NaN"),
    *("NA", "NA_integer_", "NA_real_", "NA_character_", "NA_complex_"),
)
_FORMULA_NAME = re.compile(r"`[^`]+`|(?<![\w.])[^\W\d][\w.]*")


def is_plain_name(name: str) -> bool:
    return name not in _RESERVED and bool(re.fullmatch(r"[A-Za-z][\w.]*", name, re.ASCII))


def with_names_quoted(formula: str) -> str:
    """Our formulas may name a column that R would read as something else, such as `NA`."""

    def quoted(match: re.Match[str]) -> str:
        name = match[0].strip("`").replace("\\", "\\\\")
        return name if is_plain_name(name) else f"`{name}`"

    return _FORMULA_NAME.sub(quoted, formula)
