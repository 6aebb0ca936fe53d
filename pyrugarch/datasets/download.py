"""Data files from a package's source release on CRAN, checked and cached."""

import hashlib
import io
import os
import sys
import tarfile
import time
import uuid
import zlib
from contextlib import suppress
from http.client import HTTPException
from pathlib import Path
from urllib.request import urlopen

from pyrugarch._support.folders import cache_folder
from pyrugarch.datasets.releases import Release
from pyrugarch.errors import DataError, PyrugarchWarning, warn

_CRAN = "https://cloud.r-project.org"
_MOST_BYTES = 100 * 2**20  # of the archive, packed or unpacked
_SILENCE_SECONDS = 15.0
_TOTAL_SECONDS = 300.0

_FAILURES = (OSError, EOFError, ValueError, HTTPException, tarfile.TarError, zlib.error)


def released_file(name: str, release: Release) -> bytes:
    """The content of the data set's `.rda` file, from the cache or else from CRAN."""
    with suppress(OSError):
        content = (cache_folder() / f"{name}.rda").read_bytes()
        if _is_intact(content, name, release):
            return content
    files = _download(name, release)
    _keep(files)
    return files[name]


def _is_intact(content: bytes, name: str, release: Release) -> bool:
    return hashlib.sha256(content).hexdigest() == release.checksums[name]


def _addresses(release: Release) -> list[str]:
    """A release moves to the archive when the next one appears."""
    sources = f"{(os.environ.get('PYRUGARCH_CRAN') or _CRAN).rstrip('/')}/src/contrib"
    archive = f"{release.package}_{release.version}.tar.gz"
    return [f"{sources}/{archive}", f"{sources}/Archive/{release.package}/{archive}"]


def _download(name: str, release: Release) -> dict[str, bytes]:
    print(f"pyrugarch: downloading {release.package}'s data (first use only) ...", file=sys.stderr)
    failures = []
    for address in _addresses(release):
        try:
            files = _intact_files(_fetch(address), release)
        except _FAILURES as error:
            failures.append(f"{address}: {error}")
            continue
        if name in files:
            return files
        failures.append(f"{address}: it has no {name}.rda with the expected checksum")
    raise DataError(
        f"The data set {name!r} belongs to the R package {release.package}. It was not found on "
        "this computer, and could not be downloaded:\n  " + "\n  ".join(failures) + "\n"
        f"Try again online, install {release.package} in R, or copy data/{name}.rda from that "
        "package into a folder and name the folder in the environment variable PYRUGARCH_DATA."
    )


def _fetch(address: str) -> io.BytesIO:
    deadline = time.monotonic() + _TOTAL_SECONDS
    archive = io.BytesIO()
    with urlopen(address, timeout=_SILENCE_SECONDS) as response:
        while chunk := response.read1(2**16):
            archive.write(chunk)
            _check_size(archive.tell())
            if time.monotonic() > deadline:
                raise TimeoutError(f"not finished after {_TOTAL_SECONDS:g} seconds")
    archive.seek(0)
    return archive


def _check_size(size: int) -> None:
    if size > _MOST_BYTES:
        raise ValueError(f"larger than the limit of {_MOST_BYTES:,} bytes")


def _intact_files(archive: io.BytesIO, release: Release) -> dict[str, bytes]:
    """The data files are read into memory; no name in the archive is ever used as a path."""
    wanted = {f"{release.package}/data/{name}.rda": name for name in release.checksums}
    files = {}
    with tarfile.open(fileobj=archive, mode="r:gz") as members:
        for member in members:
            _check_size(member.offset_data + member.size)
            if member.name in wanted and member.isfile() and (file := members.extractfile(member)):
                files[wanted[member.name]] = file.read()
    return {name: content for name, content in files.items() if _is_intact(content, name, release)}


def _keep(files: dict[str, bytes]) -> None:
    folder = cache_folder()
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for name, content in files.items():
            _write_atomically(folder / f"{name}.rda", content)
    except OSError as error:
        message = (
            f"The download cannot be kept ({error}). Set PYRUGARCH_CACHE to a writable folder."
        )
        warn(message, PyrugarchWarning)


def _write_atomically(path: Path, content: bytes) -> None:
    partial = path.with_name(f"{path.name}.{uuid.uuid4().hex}.part")
    try:
        partial.write_bytes(content)
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)
