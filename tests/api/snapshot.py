"""The public API as plain data. `python -m tests.api.snapshot` adds what is new to the record."""

import importlib
import inspect
import json
from pathlib import Path

RECORD = Path(__file__).with_name("snapshot.json")
PACKAGES = [
    f"pyrugarch{suffix}"
    for suffix in (
        *("", ".errors", ".datasets", ".beyond", ".interop", ".fgarch", ".tseries", ".rmgarch"),
        *(".mgarchbekk", ".rugarch", ".rugarch.arfima", ".rugarch.backtests"),
        *(".rugarch.distributions", ".rugarch.refits"),
    )
]


def parameters_of(function):
    """Each as its name, its kind and the text of its default."""
    parameters = inspect.signature(function).parameters.values()
    return [f"{each.name} {each.kind.name} {_default(each)}".strip() for each in parameters]


def _default(parameter):
    if parameter.default is parameter.empty:
        return ""
    if isinstance(parameter.default, tuple):
        return repr(tuple(parameter.default))
    is_list = hasattr(parameter.default, "items")
    return repr(dict(parameter.default) if is_list else parameter.default)


def methods_of(kind):
    members = {name: getattr(kind, name, None) for name in dir(kind) if name[0] != "_"}
    return {
        name: parameters_of(member)
        for name, member in members.items()
        if inspect.isfunction(member) and member.__module__.startswith("pyrugarch")
    }


def current():
    names = {name: sorted(importlib.import_module(name).__all__) for name in PACKAGES}
    root = importlib.import_module("pyrugarch")
    public = {name: getattr(root, name) for name in names["pyrugarch"]}
    results = result_classes(root)
    callables = {name: parameters_of(f) for name, f in public.items() if inspect.isfunction(f)}
    for r_class, kind in results.items():
        callables |= {f"{r_class}.{name}": found for name, found in methods_of(kind).items()}
    pickled = {
        f"{each.__module__}:{each.__name__}" for each in [*public.values(), *results.values()]
    }
    return {"names": names, "callables": callables, "pickled as": sorted(pickled)}


def result_classes(root):
    """By their names in pickles."""
    base = next(kind for kind in root.uGARCHfit.__mro__ if kind.__name__ == "RObject")
    classes = inspect.getmodule(base).CLASSES
    return {name: kind for name, kind in classes.items() if kind.__module__.startswith("pyrugarch")}


if __name__ == "__main__":
    record = current()
    if RECORD.exists():
        earlier = json.loads(RECORD.read_text())
        record["pickled as"] = sorted({*record["pickled as"], *earlier["pickled as"]})
    RECORD.write_text(json.dumps(record, indent=1, sort_keys=True) + "\n")
