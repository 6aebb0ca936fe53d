"""The warnings of many tasks, emitted once for each kind."""

import re
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple
from warnings import WarningMessage

from pyrugarch._support.advice.quoting import listed
from pyrugarch.errors import warn

# Messages that differ only in their figures are of one kind.
_FIGURE = re.compile(r"(?<![A-Za-z\d])[-+]?\d[\d.,]*(e[-+]?\d+)?")
_MOST_NAMED = 30


class _Occurrences(NamedTuple):
    position: int
    order: int
    message: str
    positions: list[int]


class WarningLog:
    """For each kind of warning: its first message, and the tasks that gave it."""

    def __init__(self) -> None:
        self._kinds: dict[tuple[Any, str], _Occurrences] = {}

    def record(self, position: int, caught: Iterable[WarningMessage]) -> None:
        """All the warnings of one task."""
        own: dict[tuple[Any, str], _Occurrences] = {}
        for order, each in enumerate(caught):
            message = str(each.message)
            kind = each.category, _FIGURE.sub("#", message)
            own.setdefault(kind, _Occurrences(position, order, message, [position]))
        self._add(own)

    def merge(self, other: "WarningLog") -> None:
        self._add(other._kinds)

    def _add(self, kinds: dict[tuple[Any, str], _Occurrences]) -> None:
        for kind, occurrences in kinds.items():
            if known := self._kinds.get(kind):
                known.positions.extend(occurrences.positions)
                occurrences = min(known, occurrences)._replace(positions=known.positions)
            self._kinds[kind] = occurrences

    def emit(self, description: str, total: int, names: Sequence[str] | None = None) -> None:
        """In the order of the tasks, whatever the order in which they ran."""
        for (category, _), occurrences in sorted(self._kinds.items(), key=lambda entry: entry[1]):
            count = f"{description}: in {len(occurrences.positions):,} of {total:,}"
            if names is not None:
                where = f" [{count}, {_named(sorted(occurrences.positions), names)}]"
            else:
                where = (
                    f" [{count}, first in number {occurrences.position + 1}]" if total > 1 else ""
                )
            warn(occurrences.message + where, category)


def _named(positions: list[int], names: Sequence[str]) -> str:
    """The figures in the message are those of the first."""
    first, *others = (names[position] for position in positions)
    return f"here {first}; also {listed(others, _MOST_NAMED)}" if others else first
