"""Pickles as each format wrote them. `python -m tests.saved.archive` records a new format."""

import contextlib
import io
import lzma
import pickle
import warnings
from collections.abc import Mapping
from pathlib import Path

import numpy as np
import pandas as pd

from pyrugarch._rlang.objects import RObject
from pyrugarch._rlang.pickling import FORMAT_VERSION
from tests.specimens import EVERY_SPECIMEN


def path_of(version):
    return Path(__file__).with_name(f"format_{version}.pkl.xz")


def records_of(version):
    """By class: the object's pickle, its printed text and its inventory."""
    return pickle.loads(lzma.decompress(path_of(version).read_bytes()))


def inventory(value, path=""):
    """Each slot's shape, with the sum of its numbers if it has any."""
    if isinstance(value, RObject):
        value = value._slots
    if isinstance(value, Mapping | list | tuple):
        entries = value.items() if isinstance(value, Mapping) else enumerate(value)
        return {
            k: v for name, each in entries for k, v in inventory(each, f"{path}/{name}").items()
        }
    numbers = np.asarray(
        value.select_dtypes("number") if isinstance(value, pd.DataFrame) else value
    )
    total = float(numbers[np.isfinite(numbers)].sum()) if numbers.dtype.kind in "fiub" else 0.0
    return {path: (np.shape(value), total)}


def main():
    with warnings.catch_warnings(), contextlib.redirect_stdout(io.StringIO()):
        warnings.simplefilter("ignore")
        made = {name: make() for name, make in EVERY_SPECIMEN.items()}
        records = {name: (pickle.dumps(x), str(x), inventory(x)) for name, x in made.items()}
    # "x": what a release wrote is never written again.
    with path_of(FORMAT_VERSION).open("xb") as file:
        file.write(lzma.compress(pickle.dumps(records)))


if __name__ == "__main__":
    main()
