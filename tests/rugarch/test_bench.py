import re

import numpy as np
import pytest

from pyrugarch import ArgumentError, data, ugarchbench, ugarchfit, ugarchspec
from pyrugarch.datasets.local_files import local_file


def rows(text, name):
    """The numbers on each line that starts with `name`."""
    found = re.findall(rf"^{name} +(\S.*)$", text, re.MULTILINE)
    return [[float(word) for word in line.split()] for line in found]


def test_the_published_suite_prints_our_own_fits_of_shipped_data(capsys, monkeypatch):
    monkeypatch.setattr("pyrugarch.datasets.catalogue._read_released", None)
    assert ugarchbench("published") == "published"
    expected = []
    for model in ("sGARCH", "eGARCH"):
        fit = ugarchfit(ugarchspec({"model": model}, {"armaOrder": (0, 0)}), data("dem2gbp"))
        expected += [fit.coef(), fit.fit.se_coef]
    for printed, values in zip(rows(capsys.readouterr().out, "rugarch"), expected, strict=True):
        np.testing.assert_allclose(printed, values, rtol=1e-6)


def test_the_published_estimates_are_met_to_two_digits_or_more(capsys):
    ugarchbench("published")
    digits = rows(capsys.readouterr().out, "(?:mu|omega|alpha|beta|gamma)")
    assert len(digits) == 9
    assert min(of_estimate for of_estimate, _ in digits) > 2


@pytest.mark.skipif(not local_file("dji30ret", "rugarch"), reason="dji30ret is not installed")
@pytest.mark.filterwarnings("ignore::pyrugarch.errors.StandardErrorWarning")
def test_the_default_suite_reaches_rs_likelihoods_on_alcoa(capsys):
    assert ugarchbench() == ("commercial", "published")
    text = capsys.readouterr().out
    likelihoods = re.findall(r"LogLikelihood:\n.*\n +(\d+)", text)
    # As printed by rugarch 1.5-6.
    assert likelihoods == ["14001", "14002", "14002", "14009", "14000"]


def test_an_unknown_suite_is_refused_with_the_nearest(capsys):
    with pytest.raises(ArgumentError, match="nearest valid name is 'published'"):
        ugarchbench("pub")
    assert not capsys.readouterr().out
