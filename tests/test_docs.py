"""The code of the README and the manual runs, a page at a time and in order."""

import re
import shlex
from pathlib import Path

import pytest

from docs.hooks.blocks import blocks_of, run
from parity.harness.cases import r_version_of

ROOT = Path(__file__).parents[1]
PAGES = {
    str(path.relative_to(ROOT)): path.read_text()
    for path in [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
}
# A block that needs an R package runs in a test of its own, after the blocks that need none.
RUNS = sorted(
    {
        (page, language, block.needs or "")
        for page, text in PAGES.items()
        for language in ("python", "r")
        for block in blocks_of(text, language)
    }
)


@pytest.mark.parametrize(("page", "language", "package"), RUNS)
def test_the_code_runs(page, language, package, tmp_path, monkeypatch):
    assert language == "python" or package, "An R block must name its package in a comment."
    if package and not r_version_of(package):
        pytest.skip(f"needs R, rpy2 and the R package {package}")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("MPLBACKEND", "Agg")
    blocks = [b for b in blocks_of(PAGES[page], language) if b.needs in (None, package)]
    if language == "r":
        run_in_r("\n".join(block.code for block in blocks), tmp_path)
    else:
        namespace = {}
        for block in blocks:
            run(block.code, namespace)


def run_in_r(code, folder):
    from pyrugarch.interop.r_side import RSide, from_source

    home = from_source("setwd")(str(folder))
    try:
        with RSide().unobtrusive():
            from_source(f"local({{\n{code}\n}})")
    finally:
        from_source("setwd")(home)


def test_the_first_command_of_the_readme_prints_a_fit():
    command = re.search(r'python -c (".*")', PAGES["README.md"])[1]
    printed, _ = run(shlex.split(command)[0], {})
    assert "LogLikelihood : -1103.89" in printed
