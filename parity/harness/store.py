"""R's results on disk, for machines without R: one compressed JSON file a module of cases."""

import json
import lzma
from functools import cache
from pathlib import Path

import numpy as np

from pyrugarch.interop.flatten import Leaf

FOLDER = Path(__file__).parents[1] / "stored"


def _path(module):
    return FOLDER / f"{module}.json.xz"


def save(module, versions, results):
    cases = {
        name: {path: _to_json(item) for path, item in leaves.items()}
        for name, leaves in results.items()
    }
    text = json.dumps({"versions": versions, "cases": cases}, separators=(",", ":"))
    _path(module).write_bytes(lzma.compress(text.encode()))


def _to_json(item):
    entry = {"values": item.values.tolist(), "labels": item.labels}
    if item.movement is not None:
        entry["movement"] = [float(f"{value:.2g}") for value in item.movement]
    return entry


@cache
def _stored(module):
    if not _path(module).exists():
        return {"versions": {}, "cases": {}}
    return json.loads(lzma.decompress(_path(module).read_bytes()))


def stored_version(case):
    return _stored(case.module)["versions"].get(case.package)


def stored_leaves(case):
    entries = _stored(case.module)["cases"].get(case.name)
    if entries is None:
        raise LookupError(f"No stored result: run `python -m parity.regenerate {case.module}`.")
    return {path: _from_json(entry) for path, entry in entries.items()}


def _from_json(entry):
    movement = np.array(entry["movement"]) if "movement" in entry else None
    return Leaf(np.array(entry["values"]), tuple(entry["labels"]), movement=movement)
