"""Printing where standard output is not UTF-8, as in a pipe on Windows."""

import contextlib
import io

import pytest

import pyrugarch as p
from tests.specimens import EVERY_SPECIMEN

NIKKEI = "\N{CJK UNIFIED IDEOGRAPH-65E5}\N{LATIN SMALL LETTER E WITH ACUTE}\N{GRINNING FACE}"


def printed(action, encoding):
    stream = io.TextIOWrapper(io.BytesIO(), encoding=encoding, newline="\n")
    with contextlib.redirect_stdout(stream):
        action()
    stream.seek(0)
    return stream.read()


@pytest.mark.parametrize("name", EVERY_SPECIMEN)
def test_every_class_prints_in_ascii(name):
    assert printed(lambda: print(EVERY_SPECIMEN[name]()), "ascii")


@pytest.mark.parametrize(
    ("encoding", "stars"),
    [
        # R prints the first with LC_ALL=C.
        ("ascii", "'***'"),
        ("latin-1", "'***'"),
        ("cp437", "'***'"),
        ("cp1252", "\N{LEFT SINGLE QUOTATION MARK}***\N{RIGHT SINGLE QUOTATION MARK}"),
        ("utf-8", "\N{LEFT SINGLE QUOTATION MARK}***\N{RIGHT SINGLE QUOTATION MARK}"),
    ],
)
def test_the_legend_has_curly_quotes_only_where_they_can_be_written(encoding, stars):
    summary = p.summary(p.garch(p.data("dem2gbp"), trace=False))
    assert f"Signif. codes:  0 {stars} 0.001" in printed(lambda: print(summary), encoding)


@pytest.mark.parametrize(
    ("encoding", "shown"),
    [
        ("ascii", "<U+65E5><U+00E9><U+0001F600>"),
        ("cp1252", "<U+65E5>\N{LATIN SMALL LETTER E WITH ACUTE}<U+0001F600>"),
        ("utf-8", NIKKEI),
    ],
)
def test_the_users_own_text_gets_rs_stand_ins(encoding, shown):
    table = p.data("dem2gbp").set_axis([NIKKEI], axis=1)
    assert shown in printed(lambda: print(p.garchFit(data=table, title=NIKKEI)), encoding)
