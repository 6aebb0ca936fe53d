import bz2
import gzip
import lzma
import pickle
import struct
import sys
import warnings
from pathlib import Path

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


def zstd_compress(content):
    if sys.version_info >= (3, 14):
        from compression import zstd
    else:
        from backports import zstd
    return zstd.compress(content)


@pytest.mark.parametrize("pack", [bytes, gzip.compress, bz2.compress, zstd_compress])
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


KINDS = Path(__file__).with_name("saved")


def times_of(name, **options):
    return p.residuals(p.readRDS(KINDS / f"{name}.rds", **options)).index


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "name", ["Berlin", "London", "New_York", "Auckland", "POSIXlt", "timeDate"]
)
def test_dates_are_those_that_r_showed_in_any_time_zone(name):
    assert list(times_of(name).tz_localize(None)) == list(pd.date_range("2019-03-01", periods=120))


@pytest.mark.parametrize(
    ("name", "first"), [("hours", "2019-03-01 09:30"), ("closes", "2019-03-04 17:30")]
)
def test_times_of_day_need_their_zone(name, first):
    with pytest.warns(p.DataWarning, match='time zone.*tz="Europe/Berlin"'):
        times_of(name)
    with warnings.catch_warnings(action="error"):
        assert times_of(name, tz="Europe/Berlin")[0] == pd.Timestamp(first, tz="Europe/Berlin")
    with pytest.raises(p.ArgumentError, match="tz must name a time zone"):
        times_of(name, tz="Berlin")


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("months", pd.period_range("2000-02", periods=120, freq="M")),
        ("quarters", pd.period_range("1980Q2", periods=120, freq="Q")),
        ("counted", pd.RangeIndex(120)),
        ("fGarch_months", pd.period_range("2000-02", periods=120, freq="M")),
        ("fGarch_hours", pd.date_range("2019-03-01 09:30", periods=120, freq="30min")),
    ],
)
def test_each_class_of_time_is_kept(name, expected):
    assert times_of(name).equals(expected)
    saved = p.readRDS(KINDS / f"{name}.rds")
    assert p.residuals(pickle.loads(pickle.dumps(saved))).index.equals(expected)


@pytest.mark.parametrize("name", ["binary", "version_2", "ascii", "hexadecimal", "native"])
def test_every_format(name):
    fit, binary = (p.readRDS(KINDS / f"{each}.rds") for each in (name, "binary"))
    assert fit.title == 'a\\? "b"\t\u00e4'
    assert p.volatility(fit).tolist() == pytest.approx(p.volatility(binary).tolist(), rel=1e-15)


def test_a_text_file_with_windows_line_ends_or_cut_short(tmp_path):
    text = lzma.decompress((KINDS / "ascii.rds").read_bytes())
    assert len(p.coef(opened_from(text.replace(b"\n", b"\r\n"), tmp_path))) == 4
    with pytest.raises(p.SavedStateError, match="cut short"):
        opened_from(text[:-2], tmp_path)


def test_the_code_opens_the_same_file():
    path = KINDS / "hours.rds"
    code = p.to_r_code(p.readRDS(path, tz="Europe/Berlin"))
    assert "hours.rds" in code
    assert "tz =" not in code
