import bz2
import gzip
import lzma
import pickle
import struct

import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import pyrugarch as p
from parity.cases.saved_objects import FOLDER
from parity.examples import RETURNS

pytestmark = pytest.mark.filterwarnings("ignore::pyrugarch.errors.PyrugarchWarning")

NAMES = sorted(path.stem for path in FOLDER.glob("*.rds"))
HEADER = b"X\n" + struct.pack(">3i", 2, 0x40202, 0x20300)


def opened(name):
    return p.readRDS(FOLDER / f"{name}.rds")


def unpacked(name):
    return lzma.decompress((FOLDER / f"{name}.rds").read_bytes())


def opened_from(content, folder):
    (folder / "saved.rds").write_bytes(content)
    return p.readRDS(folder / "saved.rds")


@pytest.mark.parametrize("name", NAMES)
def test_what_r_saved_pickles(name):
    assert repr(pickle.loads(pickle.dumps(opened(name)))) == repr(opened(name))


@pytest.mark.parametrize("name", ["eGARCH", "sGARCH", "filter", "garchFit", "garch", "arma"])
def test_what_r_saved_plots(name):
    import matplotlib.pyplot as plt

    figure = p.plot(opened(name), which=1)
    assert figure.axes[0].lines
    plt.close(figure)


@pytest.mark.parametrize("pack", [bytes, gzip.compress, bz2.compress])
def test_every_compression(pack, tmp_path):
    assert repr(opened_from(pack(unpacked("fiGARCH")), tmp_path)) == repr(opened("fiGARCH"))


def test_dates_are_kept_and_made_up_ones_dropped():
    assert opened("eGARCH").sigma().index[0] == pd.Timestamp("1984-01-04")
    assert opened("sGARCH").sigma().index.equals(pd.RangeIndex(250))


def test_a_fit_is_carried_to_new_data():
    fit = opened("eGARCH")
    filtered = p.ugarchfilter(p.setfixed(p.getspec(fit), p.coef(fit)), RETURNS, n_old=260)
    assert filtered.sigma().tolist()[:260] == pytest.approx(fit.sigma().tolist(), rel=1e-9)


def test_fgarch_objects_update():
    assert p.update(opened("garchFit")).fit.llh == pytest.approx(
        opened("garchFit").fit.llh, abs=0.01
    )
    assert p.update(opened("garchSpec")).coef().equals(opened("garchSpec").coef())


def test_tseries_does_not_save_the_data():
    with pytest.raises(p.DataError, match="newdata"):
        p.predict(opened("garch"))


@settings(derandomize=True, max_examples=40, deadline=None, database=None)
@given(share=st.floats(0, 0.999), packed=st.booleans())
def test_a_truncated_file(share, packed, tmp_path_factory):
    content = gzip.compress(unpacked("garch")) if packed else unpacked("garch")
    with pytest.raises(p.SavedStateError, match="cut short"):
        opened_from(content[: int(share * len(content))], tmp_path_factory.mktemp("cut"))


def test_other_contents(tmp_path):
    with pytest.raises(p.SavedStateError, match=r"class 'real'.*uGARCHfit"):
        opened_from(HEADER + struct.pack(">2id", 14, 1, 0.5), tmp_path)
    with pytest.raises(p.SavedStateError, match=r"save\(\)"):
        opened_from(b"RDX2\n" + HEADER, tmp_path)
    with pytest.raises(p.SavedStateError, match="not as expected"):
        opened_from(unpacked("eGARCH").replace(b"modelinc", b"modelxyz"), tmp_path)
    with pytest.raises(p.SavedStateError, match="No such file"):
        p.readRDS(tmp_path / "absent.rds")


def test_code_in_a_file_stays_text():
    assert opened("garch").call.startswith("garch(x = x, order = c(1, 1), control = garch.control(")
