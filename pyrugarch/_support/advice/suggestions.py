"""The sentence that ends a message about an unknown name. A doubtful guess is not made."""

from collections.abc import Collection, Iterable, Mapping
from functools import cache

from pyrugarch._support.advice.misplaced_options import places_for_options
from pyrugarch._support.advice.spelling import misspelt, normalised
from pyrugarch._support.advice.synonyms import ATTRIBUTES, FUNCTIONS, REMARKS, SYNONYMS


def suggestion(name: object, choices: Iterable[str], owner: str = "") -> str:
    """Advice on `name`, which is none of `choices`, with a space before it; or no text at all.

    `owner` is the function or the dict of options that was given the name.

    >>> suggestion("skewt", ["std", "sstd"]), suggestion("cauchy", ["std", "sstd"])
    (" The nearest valid name is 'sstd'.", '')
    """
    if not isinstance(name, str):
        return ""
    known = list(choices)
    own = {choice: _nearest(choice) for choice in known}
    elsewhere = [
        {option: f" It belongs in {' or '.join(ways)}." for option, ways in home.items()}
        for home in (places_for_options(owner, known) if owner else ())
    ]
    apt = [(words, remark) for sign, words, remark in REMARKS if sign in own]
    remarks = {word: f" {remark}" for words, remark in apt for word in words.split()}
    synonyms = _synonyms().get(normalised(name), [])
    searches = [([name], own), ([name], remarks), *(([name], home) for home in elsewhere[:1])]
    # rugarch numbers the lags of alpha and beta, and garchSpec takes them all under one name.
    numbered = [f"{name}1", name.rstrip("0123456789")]
    searches += [([*numbered, *synonyms], own), *(([name, *synonyms], home) for home in elsewhere)]
    for words, table in searches:
        if advice := _looked_up(words, table):
            return advice
    if synonyms:
        return ""
    for table in (own, *elsewhere):
        if meant := misspelt(name, table):
            return table[meant]
    return ""


def are_synonyms(name: str, other: str) -> bool:
    return other in _synonyms().get(normalised(name), ())


def _nearest(choice: str) -> str:
    return f" The nearest valid name is {choice!r}."


def _looked_up(words: list[str], table: Mapping[str, str]) -> str | None:
    by_plain_name = {normalised(name): advice for name, advice in table.items()}
    return next(
        (by_plain_name[each] for each in map(normalised, words) if each in by_plain_name), None
    )


@cache
def _synonyms() -> dict[str, list[str]]:
    found: dict[str, list[str]] = {}
    for line in SYNONYMS:
        for name in line.split():
            found.setdefault(normalised(name), []).extend(line.split())
    return found


def method_advice(name: str, r_class: str, methods: Collection[str]) -> str:
    """What does the work of `name` for `x`, an object of this class with these `methods`."""
    uses = [(names, use) for kind, names, use in FUNCTIONS if kind == r_class]
    uses += [(names, use) for names, method, use in ATTRIBUTES if method in methods]
    found = (use for names, use in uses if normalised(name) in map(normalised, names.split()))
    return next((f" If x is the {r_class}, use {use}." for use in found), "")


def attribute_advice(name: str, own: Iterable[str], inner: Mapping[str, Collection[str]]) -> str:
    """For an object with the attributes `own`, some of which are lists with the entries `inner`."""
    for slot, entries in inner.items():
        if name in entries:
            return f" It is in the slot {slot!r}: write .{slot}.{name}."
    known = list(own)
    meant = next((each for each in known if normalised(each) == normalised(name)), None)
    meant = meant or misspelt(name, known)
    return _nearest(meant) if meant else ""
