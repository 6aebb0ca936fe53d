"""Slips of the keyboard."""

import re
from collections.abc import Collection

_SHORTEST, _LONG, _LONGEST = 3, 8, 60


def normalised(name: str) -> str:
    """`name` without case or punctuation, so that `n.ahead`, `nAhead` and `n_ahead` are one."""
    return re.sub(r"[\W_]", "", name).lower() or name


def misspelt(name: str, choices: Collection[str]) -> str | None:
    """The one choice that `name` begins, or that it misses by a letter (two, if it is long)."""
    typed = normalised(name)
    if not _SHORTEST <= len(typed) <= _LONGEST:
        return None
    # beta2 is another parameter than beta1, and no slip for it.
    digits = re.findall(r"\d", typed)
    rivals = [each for each in choices if not digits or re.findall(r"\d", each) == digits]
    reordered = [each for each in rivals if _words(each) == _words(name)]
    begun = [each for each in rivals if normalised(each).startswith(typed)]
    slips = {each: _edit_distance(typed, normalised(each)) for each in rivals}
    allowed = 0 if len(typed) == _SHORTEST else 1 if len(typed) < _LONG else 2
    fewest = min([allowed, *slips.values()])
    found = reordered or begun or [each for each in rivals if slips[each] == fewest]
    return found[0] if len(found) == 1 else None


def _words(name: str) -> list[str]:
    return sorted(word.lower() for word in re.findall(r"[A-Z]?[a-z]+|[A-Z]+|\d+", name))


def _edit_distance(a: str, b: str) -> int:
    """Letters added, dropped, changed or swapped with a neighbour: Damerau's distance."""
    rows = [list(range(len(b) + 1))]
    for i in range(1, len(a) + 1):
        row = [i]
        for j in range(1, len(b) + 1):
            costs = [rows[-1][j] + 1, row[-1] + 1, rows[-1][j - 1] + (a[i - 1] != b[j - 1])]
            if i > 1 and j > 1 and a[i - 2 : i] == b[j - 2 : j][::-1]:
                costs.append(rows[-2][j - 2] + 1)
            row.append(min(costs))
        rows.append(row)
    return rows[-1][-1]
