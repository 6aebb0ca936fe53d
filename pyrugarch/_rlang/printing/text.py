"""Strings on R's console: their width, their quotes, and paragraphs."""

import re
import sys
import unicodedata

WIDTH = 80

_ESCAPES = str.maketrans({"\\": r"\\", "\n": r"\n", "\t": r"\t", "\r": r"\r"})
_PLAIN_QUOTES = dict.fromkeys("\N{LEFT SINGLE QUOTATION MARK}\N{RIGHT SINGLE QUOTATION MARK}", "'")
_SENTENCE_END = re.compile(r"[.?!][)\"']?$")


def width_of(text: str) -> int:
    """The columns that `text` takes on a terminal."""
    if text.isascii() and text.isprintable():
        return len(text)
    return sum(map(_character_width, text))


def _character_width(character: str) -> int:
    if unicodedata.category(character) in ("Cc", "Cf", "Me", "Mn"):
        return 0
    return 2 if unicodedata.east_asian_width(character) in "WF" else 1


def pad(text: str, width: int, *, right: bool) -> str:
    """`text` at the right or the left of a field."""
    spaces = " " * (width - width_of(text))
    return spaces + text if right else text + spaces


def encode(text: str | None, quote: bool = False) -> str:
    """A string as `print` shows it; `None` is R's missing string."""
    if text is None:
        return "NA" if quote else "<NA>"
    escaped = text.translate(_ESCAPES)
    return '"' + escaped.replace('"', r"\"") + '"' if quote else escaped


def printable(text: str) -> str:
    """`text` with R's stand-ins for the characters that standard output cannot take."""
    encoding = getattr(sys.stdout, "encoding", None)
    if text.isascii() or not isinstance(encoding, str):
        return text
    return "".join(c if c.encode(encoding, "ignore") else _ascii_substitute(c) for c in text)


def _ascii_substitute(character: str) -> str:
    code = ord(character)
    return _PLAIN_QUOTES.get(character, f"<U+{code:0{4 if code <= 0xFFFF else 8}X}>")


def strwrap(
    text: str, width: float = 0.9 * WIDTH, indent: int = 0, exdent: int = 0, prefix: str = ""
) -> list[str]:
    """The lines of `text`, each shorter than `width`; a blank line parts paragraphs."""
    lines: list[str] = []
    for paragraph in re.split(r"\n[ \t\n]*\n", text.rstrip("\n")):
        lines += [*_fill(paragraph, width, prefix + " " * indent, prefix + " " * exdent), prefix]
    return lines[:-1]


def _fill(paragraph: str, width: float, first_margin: str, margin: str) -> list[str]:
    lines: list[str] = []
    space = ""
    for word, following in re.findall(r"([^ \t\n]+)([ \t\n]*)", paragraph):
        if lines and width_of(lines[-1] + space + word) + 1 <= width:
            lines[-1] += space + word
        else:
            lines.append((margin if lines else first_margin) + word)
        space = "  " if len(following) > 1 and _SENTENCE_END.search(word) else " "
    return lines or [""]
