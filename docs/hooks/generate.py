"""MkDocs hooks: the output of the tutorials, the API reference and the table of parity cases."""

import base64
import importlib
import inspect
import io
import sys
from collections import Counter
from pathlib import Path

import matplotlib

sys.path.insert(0, str(Path(__file__).parents[2]))

from docs.hooks.blocks import blocks_of, run
from parity.harness.cases import cases_of, module_names
from parity.harness.store import stored_leaves, stored_version

_PACKAGES = "rugarch fgarch tseries rmgarch mgarchbekk beyond interop errors".split()  # noqa: SIM905


def on_page_markdown(markdown, page, **_):
    if page.file.src_uri.startswith("tutorials/"):
        return _with_output(markdown)
    for mark, make in {"<!-- cases -->": _cases, "<!-- reference -->": _reference}.items():
        markdown = markdown.replace(mark, make()) if mark in markdown else markdown
    return markdown


def _with_output(markdown):
    matplotlib.use("Agg")
    parts, done, namespace = [], 0, {}
    for block in blocks_of(markdown, "python"):
        printed, figures = run(block.code, namespace)
        parts += [markdown[done : block.end], *map(_picture, figures)]
        parts += [f"\n```text\n{printed.strip(chr(10))}\n```\n"] if printed.strip() else []
        done = block.end
    return "".join([*parts, markdown[done:]])


def _picture(figure):
    figure.savefig(png := io.BytesIO(), format="png", dpi=80)
    return f"\n![plot](data:image/png;base64,{base64.b64encode(png.getvalue()).decode()})\n"


def _cases():
    lines = [
        "| cases of | R package | cases | of them signatures | values compared |",
        "|---" * 5 + "|",
    ]
    total = Counter()
    for module in module_names():
        cases = cases_of(module)
        packages = sorted({f"{case.package} {stored_version(case)}" for case in cases})
        counts = Counter(
            cases=len(cases),
            signatures=sum(case.name.startswith("signature") for case in cases),
            values=sum(leaf.values.size for c in cases for leaf in stored_leaves(c).values()),
        )
        total.update(counts)
        lines.append(f"| `{module}` | {', '.join(packages)} | {_cells(counts)} |")
    return "\n".join([*lines, f"| all | | {_cells(total)} |"])


def _cells(counts):
    return " | ".join(f"{counts[name]:,}" for name in ("cases", "signatures", "values"))


def _reference():
    everything = importlib.import_module("pyrugarch")
    groups = {name: importlib.import_module(f"pyrugarch.{name}").__all__ for name in _PACKAGES}
    lines, seen = [], {"data"}
    for title, names in [*groups.items(), ("data and random numbers", everything.__all__)]:
        seen -= {"data"} if title not in groups else set()
        lines.append(f"## {title}\n")
        for name in sorted(set(names) - seen, key=str.lower):
            lines += _entry(f"### {name}", name, getattr(everything, name))
        seen |= set(names)
    return "\n".join(lines)


def _entry(heading, name, value):
    if not inspect.isclass(value):
        return [heading, _as_text(f"{name}{_signature(value)}", value)]
    methods = [
        f"\n\n.{key}{_signature(method, skip=1)}\n    {inspect.getdoc(method).splitlines()[0]}"
        for key, method in inspect.getmembers(value, inspect.isfunction)
        if not key.startswith("_") and method.__module__.startswith("pyrugarch") and method.__doc__
    ]
    return [heading, f"```text\n{inspect.getdoc(value)}{''.join(methods)}\n```\n"]


def _signature(function, skip=0):
    parameters = list(inspect.signature(function).parameters.values())[skip:]
    return inspect.Signature([each.replace(annotation=each.empty) for each in parameters])


def _as_text(call, function):
    """Docstrings are written for `help`, with equations laid out in plain text."""
    return f"`{call}`\n\n```text\n{inspect.getdoc(function)}\n```\n"
