"""The warnings of many tasks, given once for each kind."""

import re
from collections.abc import Iterable
from typing import Any, NamedTuple
from warnings import WarningMessage

from pyrugarch.errors import warn

# Messages that differ only in their figures are of one kind.
_FIGURE = re.compile(r"(?<![A-Za-z\d])[-+]?\d[\d.,]*(e[-+]?\d+)?")


class _Tally(NamedTuple):
    position: int
    order: int
    message: str
    tasks: int


class Notices:
    """For each kind of warning: its first message, and how many tasks gave it."""

    def __init__(self) -> None:
        self._kinds: dict[tuple[Any, str], _Tally] = {}

    def note(self, position: int, caught: Iterable[WarningMessage]) -> None:
        """All the warnings of one task."""
        own: dict[tuple[Any, str], _Tally] = {}
        for order, each in enumerate(caught):
            message = str(each.message)
            kind = each.category, _FIGURE.sub("#", message)
            own.setdefault(kind, _Tally(position, order, message, 1))
        self._add(own)

    def merge(self, other: "Notices") -> None:
        self._add(other._kinds)

    def _add(self, kinds: dict[tuple[Any, str], _Tally]) -> None:
        for kind, tally in kinds.items():
            if known := self._kinds.get(kind):
                tally = min(known, tally)._replace(tasks=known.tasks + tally.tasks)
            self._kinds[kind] = tally

    def give(self, description: str, total: int) -> None:
        """In the order of the tasks, whatever the order in which they ran."""
        for (category, _), tally in sorted(self._kinds.items(), key=lambda entry: entry[1]):
            where = (
                f" [{description}: in {tally.tasks:,} of {total:,}, first in number "
                f"{tally.position + 1}]"
            )
            warn(tally.message + (where if total > 1 else ""), category)
