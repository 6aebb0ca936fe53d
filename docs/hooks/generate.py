"""MkDocs hooks: the output of the tutorials, and the table of parity cases."""

import base64
import io
import sys
from collections import Counter
from pathlib import Path

import matplotlib

sys.path.insert(0, str(Path(__file__).parents[2]))

from docs.hooks.blocks import blocks_of, run
from parity.harness.cases import cases_of, module_names
from parity.harness.store import stored_leaves, stored_version

_CASES = "<!-- cases -->"


def on_page_markdown(markdown, page, **_):
    if page.file.src_uri.startswith("tutorials/"):
        return _with_output(markdown)
    return markdown.replace(_CASES, _cases()) if _CASES in markdown else markdown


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
