"""Advice on reading numbers that a file spells as text, such as "84,381.2" or "-0.39%"."""

import json
import re
import unicodedata
from collections.abc import Sequence
from functools import partial

_MINUS = "[(\N{MINUS SIGN}\N{EN DASH}]"
_GROUPING = "'\N{RIGHT SINGLE QUOTATION MARK}"
_MOST_GAP_MARKS = 5

_code = partial(json.dumps, ensure_ascii=False)


def reads_as_number(item: object) -> bool:
    try:
        float(item)  # type: ignore[arg-type]
    except (TypeError, ValueError, OverflowError):
        return False
    return True


def conversion_advice(texts: Sequence[str], has_numbers: bool, subject: str = "x") -> str:
    """Sentences on how to convert a column that holds `texts`, and perhaps numbers too.

    `subject` is the code for the column. The advice is tried on the texts before it is given.
    """
    numerals = [text for text in texts if re.search(r"\d", text)]
    gaps = sorted(set(texts) - set(numerals))
    if not (numerals or has_numbers):
        return "Pass only the columns that hold numbers."
    thousands, decimal = _separators(numerals)
    symbols = sorted({c for text in numerals for c in text if _is_unit_or_separator(c)})
    steps = [(_MINUS, "-")] if re.search(_MINUS, "".join(numerals)) else []
    steps += [(f"[{thousands}{''.join(symbols)}]", "")] if thousands or symbols else []
    steps += [(",", ".")] if decimal == "," else []
    if unread := [text for text in numerals if not reads_as_number(_replaced(text, steps))]:
        return f"No rule reads {unread[0]!r} as a number: correct such values, or drop them."

    if "%" in symbols and (has_numbers or any(map(_lacks_percent, numerals))):
        return (
            'Only some values end in "%", so the others may be fractions. Bring all to one unit in '
            "the file, and read it again."
        )

    code = subject + "".join(f".replace({_code(a)}, {_code(b)}, regex=True)" for a, b in steps)
    code = f'pd.to_numeric({code}, errors="coerce").dropna()' if gaps else f"{code}.astype(float)"
    advice = f"With the column as a pandas Series x, use {code}."
    options = _csv_options(thousands, decimal, gaps)
    if options and not (symbols or (_MINUS, "-") in steps or len(gaps) > _MOST_GAP_MARKS):
        advice += f" Or read the file with pd.read_csv(..., {options}){'.dropna()' * bool(gaps)}."
    return advice + " The numbers are then in percent." * ("%" in symbols)


def _lacks_percent(text: str) -> bool:
    """Zero is the same in any unit."""
    return "%" not in text and bool(re.search("[1-9]", text))


def _is_unit_or_separator(character: str) -> bool:
    return character in f"%){_GROUPING}" or unicodedata.category(character) in ("Sc", "Zs")


def _separators(numerals: list[str]) -> tuple[str, str]:
    """The mark between thousands, if there is one, and the decimal mark."""
    marks = [re.sub(r"[^.,]", "", text) for text in numerals]
    if both := next((each for each in marks if len(set(each)) == 2), None):
        return both[0], both[-1]
    if ".." in " ".join(marks):
        return ".", ","
    with_comma = [text for text in numerals if "," in text]
    is_grouped = partial(re.fullmatch, r"\D*[1-9]\d{0,2}(,\d\d)*(,\d{3})+\D*")
    if not all(map(is_grouped, with_comma)):
        return "." * ("." in marks and _dots_separate_thousands(numerals)), ","
    return "," * bool(with_comma), "."


def _dots_separate_thousands(numerals: list[str]) -> bool:
    dotted = (text for text in numerals if "." in text)
    return all(re.fullmatch(r"\D*[1-9]\d{0,2}\.\d{3}\D*", text) for text in dotted)


def _replaced(text: str, steps: list[tuple[str, str]]) -> str:
    for pattern, replacement in steps:
        text = re.sub(pattern, replacement, text)
    return text


def _csv_options(thousands: str, decimal: str, gaps: list[str]) -> str:
    options = {"thousands": thousands, "decimal": decimal.strip("."), "na_values": gaps}
    return ", ".join(f"{name}={_code(value)}" for name, value in options.items() if value)
