import pytest

from pyrugarch import ArgumentError, IgnoredArgumentWarning, coef
from pyrugarch._rlang.arguments import as_count, choose, match_options, r_function
from pyrugarch._rlang.lists import Lazy, RList


@r_function
def sizes(n_ahead=1, n_roll=2, lambda_=3):
    return n_ahead, n_roll, lambda_


def test_dots_keywords_and_unique_prefixes_match():
    assert sizes(**{"n.ahead": 4, "lambda": 6}, n_r=5) == (4, 5, 6)


def test_a_name_given_in_full_leaves_its_prefix_to_the_others():
    assert sizes(n_ahead=4, n=5) == (4, 5, 3)


def test_an_ambiguous_or_repeated_name_is_refused():
    with pytest.raises(ArgumentError, match="any of n_ahead, n_roll"):
        sizes(n=1)
    with pytest.raises(ArgumentError, match="more than one value for 'n_roll'"):
        sizes(n_roll=1, **{"n.roll": 2})


def test_options_keep_their_defaults_for_none_and_warn_of_strangers():
    with pytest.warns(IgnoredArgumentWarning, match="'tool'.*'tol'"):
        options = match_options(
            {"tol": None, "max.it": 5, "tool": 1}, {"tol": 1, "max_it": 2}, "it"
        )
    assert options == {"tol": 1, "max_it": 5}


def test_the_first_of_several_choices_counts():
    assert choose(("b", "a"), ["a", "b"], "letter") == "b"


def test_a_count_may_be_written_as_r_writes_it():
    assert as_count(1e3, "n") == as_count([1000], "n") == 1000


def test_a_lazy_entry_is_computed_once_and_only_when_read():
    calls = []
    entries = RList({"se.coef": Lazy(lambda: calls.append(1) or 7)}) | {"other": 1}
    assert "se_coef" in entries
    assert not calls
    assert (entries.se_coef, entries["se.coef"], entries.se, len(calls)) == (7, 7, 7, 1)


def test_a_missing_entry_names_the_nearest():
    with pytest.raises(AttributeError, match="'sigmaFor'"):
        RList(sigmaFor=1).sigmafor  # noqa: B018


def test_a_generic_says_what_it_takes():
    with pytest.raises(ArgumentError, match=r"coef\(\) takes .*uGARCHfit.*it got list"):
        coef([1.0])
