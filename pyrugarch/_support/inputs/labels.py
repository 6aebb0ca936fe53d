"""Matching the labels of two inputs: names decide the order, and dates must agree."""

import re
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
import pandas as pd

from pyrugarch._support.inputs.dates import find_dates
from pyrugarch._support.inputs.tables import Table, is_positional, label_text
from pyrugarch.errors import DataError, DataWarning, warn

_NAMES_SHOWN = 8


def names_in(labels: "Iterable[Any] | None") -> list[str] | None:
    """None if there are no labels, or only the numbers that pandas gives to unnamed columns."""
    names = [] if labels is None else [str(label) for label in labels]
    return None if names == [str(i) for i in range(len(names))] else names


def places_of(
    wanted: "Iterable[Any] | None", given: "Iterable[Any] | None", what: str, owner: str
) -> list[int] | None:
    """The position of each name of `wanted` in `given`, or None to match them by position.

    `what` is the input that has the labels `given`, and `owner` says whose names are wanted.
    """
    ours, theirs = names_in(wanted), names_in(given)
    if ours is None or theirs is None or ours == theirs:
        return None
    if len(set(ours)) == len(ours) and all(theirs.count(name) == 1 for name in ours):
        return [theirs.index(name) for name in ours]
    if (
        len(ours) != len(theirs)
        or len(ours) == 1
        or _are_default_names(ours)
        or _are_default_names(theirs)
    ):
        return None
    found = f"{what} has the names {_listed(theirs)}, and {owner} are {_listed(ours)}."
    remedy = "Give them the same names, or pass .to_numpy() to match by position."
    if any(name != other and name in theirs for name, other in zip(ours, theirs, strict=True)):
        raise DataError(f"{found} {remedy}")
    warn(f"{found} They are matched in that order. {remedy}", DataWarning)
    return None


def with_columns(table: Table, wanted: "Iterable[Any] | None", what: str, owner: str) -> Table:
    """`table` with the columns `wanted`, in their order; see `places_of`."""
    places = places_of(wanted, table.columns, what, owner)
    if places is None or table.columns is None:
        return table
    return Table(np.ascontiguousarray(table.values[:, places]), table.index, table.columns[places])


def in_order_of(wanted: Sequence[str] | None, given: Any, what: str, owner: str) -> Any:
    """A Series with an entry for each of `wanted`, in their order. Anything else is left alone."""
    if wanted is None or not isinstance(given, pd.Series) or len(given) != len(wanted):
        return given
    places = places_of(wanted, given.index, what, owner)
    return given if places is None else given.iloc[places]


def first_difference(one: "pd.Index[Any]", other: "pd.Index[Any]") -> int | None:
    """The first position with unlike labels. One date in two spellings or zones is alike."""
    length = min(len(one), len(other))
    if one[:length].equals(other[:length]):
        return None
    ours, theirs = find_dates(one), find_dates(other)
    pairs = zip(map(label_text, one), map(label_text, other), strict=False)
    differences = [next((i for i, (a, b) in enumerate(pairs) if a != b), length)]
    if ours and theirs:
        for a, b in ((a, b) for a in ours.readings for b in theirs.readings):
            differences.append(int(np.append(a[:length] != b[:length], True).argmax()))
    return None if max(differences) == length else max(differences)


def warn_of_other_rows(
    one: "pd.Index[Any] | None", other: "pd.Index[Any] | None", names: str
) -> None:
    """For two inputs whose rows are paired by position; `names` names both."""
    if one is None or other is None or one.equals(other) or not _are_comparable(one, other):
        return
    if (place := first_difference(one, other)) is not None:
        warn(
            f"The {'dates' if find_dates(one) else 'labels'} of {names} differ, first at "
            f"{label_text(one[place])} and {label_text(other[place])}. Values are paired in the "
            "order given. Align them, or pass one as an array if that is meant.",
            DataWarning,
        )


def _are_comparable(one: "pd.Index[Any]", other: "pd.Index[Any]") -> bool:
    """Dates say nothing of T+1, T+2, ..., nor does anything of the numbers of unlabelled rows."""
    if is_positional(one) or is_positional(other):
        return False
    if any(are_dates := [find_dates(labels) is not None for labels in (one, other)]):
        return all(are_dates)
    return {one.dtype.kind, other.dtype.kind} <= set("iuf") or not set(one).isdisjoint(other)


def _are_default_names(names: list[str]) -> bool:
    """Such are the names that R gives to columns without any."""
    return all(re.fullmatch(r"(Asset_|exo|V|X)\d+", name) for name in names)


def _listed(names: list[str]) -> str:
    return ", ".join(map(repr, names[:_NAMES_SHOWN])) + ", ..." * (len(names) > _NAMES_SHOWN)
