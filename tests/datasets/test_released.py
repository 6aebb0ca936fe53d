"""Data that are not shipped, with made-up files and a loopback server in CRAN's place."""

import gzip
import hashlib
import io
import struct
import tarfile
import threading
from concurrent.futures import ThreadPoolExecutor
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pandas as pd
import pytest

from pyrugarch.datasets import catalogue, data, download, local_files
from pyrugarch.datasets.releases import Release
from pyrugarch.errors import DataError, PyrugarchWarning

CURRENT = "/src/contrib/demo_1.0.tar.gz"
ARCHIVED = "/src/contrib/Archive/demo/demo_1.0.tar.gz"


# Objects in R's serialisation format, as big-endian words.
def words(*numbers):
    return b"".join(number.to_bytes(4, signed=True) for number in numbers)


def text(value):
    return words(0x40009, len(value)) + value.encode()


def pairs(entries):
    tagged = (words(0x402, 1) + text(name) + value for name, value in entries.items())
    return b"".join(tagged) + words(254)


def vector(kind, items, attributes=None):
    head = words(kind | (0x300 if attributes else 0), len(items))
    return head + b"".join(items) + (pairs(attributes) if attributes else b"")


def strings(*values):
    return vector(16, list(map(text, values)))


def doubles(*values, attributes=None):
    return vector(14, [struct.pack(">d", value) for value in values], attributes)


def integers(*values):
    return vector(13, list(map(words, values)))


def frame(row_names):
    attributes = {"names": strings("ret"), "row.names": row_names, "class": strings("data.frame")}
    return vector(19, [doubles(0.5, -0.25)], attributes)


def rda(name, value):
    return gzip.compress(b"RDX2\nX\n" + words(2, 0x40202, 0x20300) + pairs({name: value}))


XTS = {
    "dim": integers(2, 2),
    "dimnames": vector(19, [words(254), strings("ret", "vol")]),
    "index": doubles(86400, 3 * 86400),
    "class": strings("xts", "zoo"),
}
FILES = {
    "dated": rda("dated", frame(strings("2001-02-03", "2001-02-05"))),
    "plain": rda("plain", frame(integers(1, 2))),
    "series": rda("series", doubles(1, 2, 3, 4, attributes=XTS)),
}
DATED = pd.DataFrame({"ret": [0.5, -0.25]}, index=pd.to_datetime(["2001-02-03", "2001-02-05"]))


def tarball(files):
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode="w:gz") as archive:
        for name, content in files.items():
            member = tarfile.TarInfo(f"demo/data/{name}.rda")
            member.size = len(content)
            archive.addfile(member, io.BytesIO(content))
    return packed.getvalue()


class Mirror(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.requests.append(self.path)
        if self.server.silent:
            self.server.closing.wait(10)
        elif self.path in self.server.files:
            self.send_response(200)
            self.end_headers()
            self.wfile.write(self.server.files[self.path])
        else:
            self.send_error(404)

    def log_message(self, *arguments):
        pass


@pytest.fixture(autouse=True)
def cran(monkeypatch, tmp_path):
    """A computer without R or a cache, whose only CRAN is this server."""
    server = ThreadingHTTPServer(("127.0.0.1", 0), Mirror)
    server.files, server.requests = {CURRENT: tarball(FILES)}, []
    server.silent, server.closing = False, threading.Event()
    for variable in ("PYRUGARCH_DATA", "R_LIBS", "R_LIBS_USER", "R_LIBS_SITE", "R_HOME"):
        monkeypatch.delenv(variable, raising=False)
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.setenv("PYRUGARCH_CRAN", f"http://127.0.0.1:{server.server_port}/")
    monkeypatch.setenv("PYRUGARCH_CACHE", str(tmp_path / "cache"))
    monkeypatch.setattr(local_files, "_USUAL_LIBRARIES", ())
    checksums = {name: hashlib.sha256(content).hexdigest() for name, content in FILES.items()}
    monkeypatch.setattr(catalogue, "RELEASES", [Release("demo", "1.0", checksums)])
    threading.Thread(target=server.serve_forever, args=[0.005]).start()
    yield server
    server.closing.set()
    server.shutdown()
    server.server_close()


def put(folder, content=FILES["dated"]):
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "dated.rda").write_bytes(content)


def cached(tmp_path):
    return {path.name: path.read_bytes() for path in (tmp_path / "cache").glob("*")}


@pytest.mark.filterwarnings("error")
def test_tables_come_on_dates_where_r_has_them():
    pd.testing.assert_frame_equal(data("dated"), DATED)
    pd.testing.assert_frame_equal(data("plain"), DATED.reset_index(drop=True))
    days = pd.to_datetime(["1970-01-02", "1970-01-04"])
    expected = pd.DataFrame({"ret": [1.0, 2.0], "vol": [3.0, 4.0]}, index=days)
    pd.testing.assert_frame_equal(data("series"), expected)


def test_one_download_serves_the_whole_package(cran, tmp_path):
    for name in FILES:
        data(name)
    assert cran.requests == [CURRENT]
    assert cached(tmp_path) == {f"{name}.rda": content for name, content in FILES.items()}


def test_an_old_release_is_found_in_the_archive(cran):
    cran.files = {ARCHIVED: tarball(FILES)}
    assert data("dated").equals(DATED)
    assert cran.requests == [CURRENT, ARCHIVED]


def test_the_named_folder_comes_first(cran, tmp_path, monkeypatch):
    put(tmp_path / "mine")
    put(tmp_path / "library/demo/data", b"not this one")
    monkeypatch.setenv("PYRUGARCH_DATA", str(tmp_path / "mine"))
    monkeypatch.setenv("R_LIBS", str(tmp_path / "library"))
    assert data("dated").equals(DATED)
    assert not cran.requests


@pytest.mark.parametrize(
    ("variable", "value"),
    [
        ("R_LIBS", "4.2/library"),
        ("R_LIBS_SITE", "4.2/library"),
        ("R_LIBS_USER", "%v/library"),
        ("R_HOME", "4.2"),
    ],
)
def test_an_installed_r_package_is_used(cran, tmp_path, monkeypatch, variable, value):
    put(tmp_path / "R [x]/4.2/library/demo/data")
    monkeypatch.setenv("PYRUGARCH_DATA", str(tmp_path / "lacks it"))
    monkeypatch.setenv(variable, str(tmp_path / "R [x]" / value))
    assert data("dated").equals(DATED)
    assert not cran.requests


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (FILES["dated"][:40], "cannot be read as an R data file"),
        (FILES["plain"], "holds no data frame or xts series called 'dated'"),
        (rda("dated", doubles(1)), "holds no data frame"),
    ],
    ids=["cut short", "another name", "a vector"],
)
def test_a_bad_local_file_is_named(tmp_path, monkeypatch, content, message):
    put(tmp_path, content)
    monkeypatch.setenv("PYRUGARCH_DATA", str(tmp_path))
    with pytest.raises(DataError, match=rf"dated\.rda {message}"):
        data("dated")


def test_a_damaged_cache_is_replaced(tmp_path):
    put(tmp_path / "cache", b"damaged")
    assert data("dated").equals(DATED)
    assert cached(tmp_path)["dated.rda"] == FILES["dated"]


def test_a_cache_that_cannot_be_written_does_not_lose_the_data(tmp_path):
    (tmp_path / "cache").write_text("a file in the folder's place")
    with pytest.warns(PyrugarchWarning, match="PYRUGARCH_CACHE"):
        assert data("dated").equals(DATED)


def test_threads_can_download_at_once(tmp_path):
    with ThreadPoolExecutor(4) as pool:
        assert all(table.equals(DATED) for table in pool.map(data, ["dated"] * 4))
    assert len(cached(tmp_path)) == len(FILES)


@pytest.mark.parametrize(
    ("served", "message"),
    [
        (tarball({"dated": FILES["plain"]}), "expected checksum"),
        (tarball({}), "it has no dated.rda"),
        (b"<html>Please log in</html>", "not a gzip file"),
        (tarball(FILES)[:150], "ended before"),
        (bytes(30_000), "larger than the limit"),
        (tarball({"dated": bytes(30_000)}), "larger than the limit"),
    ],
    ids=["altered", "empty", "a web page", "cut short", "too large", "too large unpacked"],
)
def test_a_bad_download_is_refused_and_not_kept(cran, tmp_path, monkeypatch, served, message):
    monkeypatch.setattr(download, "_MOST_BYTES", 20_000)
    cran.files = {CURRENT: served}
    with pytest.raises(DataError, match=message):
        data("dated")
    assert not cached(tmp_path)


def test_without_an_answer_the_error_says_what_to_do(cran, monkeypatch):
    monkeypatch.setattr(download, "_SILENCE_SECONDS", 0.05)
    cran.silent = True
    with pytest.raises(DataError, match=r"(?s)timed out.*install demo in R.*PYRUGARCH_DATA"):
        data("dated")


def test_a_slow_download_is_given_up(monkeypatch):
    monkeypatch.setattr(download, "_TOTAL_SECONDS", -1)
    with pytest.raises(DataError, match="not finished after"):
        data("dated")


def test_the_cache_is_in_the_users_cache_folder(tmp_path, monkeypatch):
    monkeypatch.delenv("PYRUGARCH_CACHE")
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    monkeypatch.setenv("LOCALAPPDATA", str(tmp_path))
    data("dated")
    assert (tmp_path / "pyrugarch/dated.rda").is_file()
