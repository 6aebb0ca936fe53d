"""What any release pickled opens whole, and goes on working."""

import pickle
import pickletools

import pytest
from numpy.testing import assert_allclose

import pyrugarch as p
from pyrugarch._rlang.objects import CLASSES
from pyrugarch._rlang.pickling import FORMAT_VERSION
from tests.saved.archive import inventory, records_of
from tests.specimens import EVERY_SPECIMEN

pytestmark = pytest.mark.filterwarnings("ignore::pyrugarch.errors.PyrugarchWarning")

RECORDS = {version: records_of(version) for version in range(1, FORMAT_VERSION + 1)}
EVERY_RECORD = pytest.mark.parametrize(
    ("version", "name"), [(version, name) for version in RECORDS for name in RECORDS[version]]
)


def opened(version, name):
    return pickle.loads(RECORDS[version][name][0])


def test_every_class_has_a_specimen():
    p._exports.load_everything()
    ours = {name for name, kind in CLASSES.items() if kind.__module__.startswith("pyrugarch.")}
    assert ours == set(EVERY_SPECIMEN)


@EVERY_RECORD
def test_it_opens_whole(version, name):
    _, text, slots = RECORDS[version][name]
    value = opened(version, name)
    assert value.r_class == name
    assert str(value) == text
    found = inventory(value)
    for path, (shape, total) in slots.items():
        assert found[path] == (shape, pytest.approx(total)), path


@EVERY_RECORD
def test_a_pickle_calls_nothing_but_restore(version, name):
    operations = [each.name for each, *_ in pickletools.genops(RECORDS[version][name][0])]
    assert operations.count("STACK_GLOBAL") == 1


@pytest.mark.parametrize("version", RECORDS)
@pytest.mark.parametrize(
    ("source", "go_on", "result", "read"),
    [
        (
            "uGARCHfit",
            lambda x: p.ugarchforecast(x, n_ahead=3, n_roll=1),
            "uGARCHforecast",
            p.sigma,
        ),
        ("uGARCHfit", lambda x: p.ugarchsim(x, 5, m_sim=2, rseed=[1, 2]), "uGARCHsim", p.fitted),
        ("ARFIMAfit", lambda x: p.arfimaforecast(x, None, 3, 1), "ARFIMAforecast", p.fitted),
        ("uGARCHmultifit", lambda x: p.multiforecast(x, n_ahead=3), "uGARCHmultiforecast", p.sigma),
        ("DCCfit", lambda x: p.dccforecast(x, 3), "DCCforecast", lambda x: x.mforecast.H),
        ("BEKK", lambda x: p.forecastBEKK(x, 3), "BEKKforecast", p.rcov),
        ("garch", p.summary, "summary.garch", lambda x: x["coef"]),
        ("fGARCH", p.summary, "summary_fGARCH", lambda x: x["stat_tests"]),
    ],
)
def test_a_saved_fit_gives_what_it_gave(version, source, go_on, result, read):
    assert_allclose(read(go_on(opened(version, source))), read(opened(version, result)), rtol=1e-9)


def test_a_later_format_asks_for_an_upgrade():
    restore, (_, tree) = p.ugarchspec().__reduce__()
    with pytest.raises(p.SavedStateError, match="Upgrade pyrugarch"):
        restore(FORMAT_VERSION + 1, tree)
