"""The spellings of a formula that R reads. `parity/cases/spellings.py` has R's fits of them."""

import pytest

from pyrugarch import ArgumentError, IgnoredArgumentWarning, coef, garchFit
from pyrugarch.fgarch.formulas import parse_formula


def test_the_textbooks_spelling():
    fit = garchFit("~ 1 + garch(1, 1)", "dem2gbp", trace=False)
    assert coef(fit)["alpha1"] == pytest.approx(0.1531339, rel=1e-4)
    assert fit.formula == "data ~ 1 + garch(1, 1)"


@pytest.mark.parametrize("formula", ["~ 0 + garch(1, 1)", "~ garch(1, 1) - 1", "~ -1 + garch(1)"])
def test_a_formula_cannot_drop_the_mean(formula, recwarn):
    assert "mu" not in coef(garchFit(formula, "dem2gbp", include_mean=False, trace=False))
    assert not [each for each in recwarn if each.category is IgnoredArgumentWarning]
    with pytest.warns(IgnoredArgumentWarning, match="include_mean=False"):
        assert "mu" in coef(garchFit(formula, "dem2gbp", trace=False))


@pytest.mark.parametrize("left", ["d$r", 'd[, "r"]', "r[1:100]", "diff(log(p), lag = 2)"])
def test_any_left_hand_side_is_read_but_not_worked_out(left):
    text = f"{left} ~ garch(1, 1)"
    assert parse_formula(text).text == text
    with pytest.raises(ArgumentError, match="Give that series as the data"):
        garchFit(text, {"r": [1.0, 2.0], "p": [3.0, 4.0]})


@pytest.mark.parametrize(
    ("formula", "message"),
    [
        ("~ 1", "no variance term"),
        ("~ garch(1, 1) - garch(1, 1)", "no variance term"),
        ("~ 2 + garch(1, 1)", "Unknown mean term"),
        ("~ garch(1, 1):arma(1, 0)", r"joined by \+"),
        ("~ arma(1, 0) * garch(1, 1)", r"joined by \+"),
        ("~ arma(1, 0, 1) + garch(1, 1)", "one or two whole numbers"),
        ("~ garch(p = 1, q = 1)", "one or two whole numbers"),
        ("~ garch(1, )", "one or two whole numbers"),
        ("~ ar(1) + ma(1) + garch(1, 1)", r"arma\(p, 0\)"),
        ("x$ ~ garch(1, 1)", "expected a name"),
    ],
)
def test_what_r_refuses_or_misreads(formula, message):
    with pytest.raises(ArgumentError, match=message):
        parse_formula(formula)
