"""The fields of a date that is written as text."""

import datetime
import re
import unicodedata
from functools import cache
from typing import NamedTuple

# The first letters of each month in English, German, French, Spanish, Italian, Dutch, Portuguese.
_MONTH_NAMES = (
    "jan ene gen",
    "feb fev",
    "mar mrz mrt maa",
    "apr avr abr",
    "may mai mag mei",
    "jun juin giu",
    "jul juil lug",
    "aug aou ago",
    "sep set",
    "oct okt ott out",
    "nov",
    "dec dez dic",
)
_MONTHS = {name: i for i, names in enumerate(_MONTH_NAMES, 1) for name in names.split()}
_ZONE_HOURS = {"est": -5, "edt": -4, "cst": -6, "cdt": -5, "mst": -7, "mdt": -6, "pst": -8}
_ZONE_HOURS |= {"pdt": -7, "bst": 1, "cet": 1, "cest": 2, "eet": 2, "eest": 3}

_WEEKDAY = r"^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+"
_TIME = (
    r"(?:,?\s+|t)(?:(\d\d?)[:.h](\d\d)(?:[:.](\d\d(?:[.,]\d+)?))?|(\d\d)(\d\d)(\d\d)(?=z?$))"
    r"\s*(?:([ap])\.?m\.?)?\s*([a-z]{1,4})?\s*(?:([+-])(\d\d?):?(\d\d)?)?$"
)
_MARK = r"\s?[-/._ ]\s?"
_NAME = r"[-/.\s]*(?:de )?(?P<name>[a-z]{3,10})[-/.,\s]*(?:de )?"
_DAY = r"(?P<day>\d\d?)(?:st|nd|rd|th)?"
_YEAR = r"'?(?P<year>\d{4}|\d\d)"
_LONG_YEAR = r"(?P<year>(?:1[6-9]|2[01])\d\d)"
_LAYOUTS = (
    rf"(?P<either>\d\d?){_MARK}(?P<other>\d\d?){_MARK}{_YEAR}\.?",
    rf"{_LONG_YEAR}{_MARK}(?P<month>\d\d?){_MARK}(?P<day>\d\d?)\.?",
    rf"x?{_LONG_YEAR}\.?(?P<month>\d\d)\.?(?P<day>\d\d)",
    rf"{_LONG_YEAR}[年년]\s?(?P<month>\d\d?)[月월]\s?(?:(?P<day>\d\d?)[日일])?",
    rf"{_DAY}{_NAME}{_YEAR}",
    rf"{_NAME}{_DAY}[-/.,\s]+{_YEAR}",
    rf"{_LONG_YEAR}{_NAME}(?:{_DAY})?",
    rf"{_NAME}{_YEAR}",
    rf"{_LONG_YEAR}(?:[-/m]|[.:]?(?=\d\d))(?P<month>\d\d?)",
    rf"(?P<month>\d\d?)[-/.]{_LONG_YEAR}",
    rf"{_LONG_YEAR}[-/:. ]?q(?P<quarter>[1-4])",
    rf"q(?P<quarter>[1-4])[-/ ]?{_YEAR}",
    rf"(?P<quarter>[1-4])q[-/ ]?{_YEAR}",
    rf"{_LONG_YEAR}[-/ ]?w(?P<week>\d\d?)",
)
# Spellings whose time is not last, or has no marks, and what each is turned into.
_REWRITES = (
    (r"^([a-z]+ \d\d?) (\d\d?:[\d:]+(?: [a-z]{1,4})?) (\d{4})$", r"\1 \3 \2"),
    (r"^(\d{8})[ t_]?(\d\d)(\d\d)$", r"\1 \2:\3"),
    (r"^(\d{8})(\d{6})$", r"\1 \2"),
)


class DateFields(NamedTuple):
    """A date's fields. If `is_swappable`, `month` and `day` may be each other's.

    `year` has as many digits as were written, and `offset` is the seconds ahead of UTC.
    """

    year: int
    month: int
    day: int
    is_swappable: bool
    seconds: float = 0.0
    offset: int = 0


def parse_date_fields(text: str) -> DateFields | None:
    """None if `text` is not laid out as a date."""
    weekday, time, _ = _patterns()
    text = weekday.sub("", _plain(text))
    if date := _date_in(text):
        return date
    for pattern, replacement in _REWRITES:
        text = re.sub(pattern, replacement, text)
    clock = time.search(text)
    date = _date_in(text[: clock.start()]) if clock else None
    return None if date is None or clock is None else _with_time(date, clock)


@cache
def _patterns() -> tuple[re.Pattern[str], re.Pattern[str], list[re.Pattern[str]]]:
    return re.compile(_WEEKDAY), re.compile(_TIME), [re.compile(each) for each in _LAYOUTS]


def _plain(text: str) -> str:
    """In lower case, without accents, quotes, or spaces of other widths."""
    if not text.isascii():
        letters = unicodedata.normalize("NFKD", text)
        bare = "".join(c for c in letters if unicodedata.category(c) not in ("Mn", "Cf"))
        text = unicodedata.normalize("NFC", bare)
    return " ".join(text.lower().split()).strip("'\"")


def _date_in(text: str) -> DateFields | None:
    for layout in _patterns()[2]:
        if match := layout.fullmatch(text):
            return _date_of(match.groupdict())
    return None


def _date_of(fields: dict[str, str]) -> DateFields | None:
    year, day = int(fields["year"]), int(fields.get("day") or 1)
    if "either" in fields:
        return DateFields(year, int(fields["either"]), int(fields["other"]), True)
    if "quarter" in fields:
        return DateFields(year, 3 * int(fields["quarter"]) - 2, day, False)
    if "week" in fields:
        first = datetime.date.fromisocalendar(year, 1, 1)
        monday = first + datetime.timedelta(weeks=int(fields["week"]) - 1)
        return DateFields(monday.year, monday.month, monday.day, False)
    if "name" in fields:
        month = _MONTHS.get(fields["name"][:4]) or _MONTHS.get(fields["name"][:3])
        return None if month is None else DateFields(year, month, day, False)
    return DateFields(year, int(fields["month"]), day, False)


def _with_time(date: DateFields, clock: re.Match[str]) -> DateFields | None:
    hours, minutes = int(clock[1] or clock[4]), int(clock[2] or clock[5])
    seconds = float((clock[3] or clock[6] or "0").replace(",", "."))
    if hours > 24 or minutes > 59 or seconds >= 61:
        return None
    if clock[7]:
        hours = hours % 12 + 12 * (clock[7] == "p")
    offset = 3600 * _ZONE_HOURS.get(clock[8], 0)
    if clock[9]:
        offset = int(f"{clock[9]}1") * (3600 * int(clock[10]) + 60 * int(clock[11] or 0))
    return date._replace(seconds=3600 * hours + 60 * minutes + seconds, offset=offset)
