"""The code of the README and the manual runs, a page at a time and in order."""

import re
import shlex
import tomllib
from pathlib import Path

import pytest

from docs.hooks.blocks import blocks_of, run
from parity.harness.cases import r_version_of
from pyrugarch import __version__, errors

ROOT = Path(__file__).parents[1]
PAGES = {
    str(path.relative_to(ROOT)): path.read_text()
    for path in [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
}
PYPROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())
OUTPUT = re.compile(r"^<!-- output -->\n```text\n(.*?)^```", re.MULTILINE | re.DOTALL)
NUMBER = re.compile(r"-?\d+\.\d+(?:e-\d+)?")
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
        printed = "".join(run(block.code, namespace)[0] for block in blocks)
        for shown in OUTPUT.findall(PAGES[page]):
            for line in filter(str.strip, shown.splitlines()):
                assert any(reads_alike(line, each) for each in printed.splitlines()), line


def reads_alike(shown, printed):
    """The last digits of a fit vary with the processor."""
    words, numbers = NUMBER.sub("#", shown).split(), NUMBER.findall(shown)
    return words == NUMBER.sub("#", printed).split() and [*map(float, numbers)] == pytest.approx(
        [*map(float, NUMBER.findall(printed))], rel=0.02, abs=0.011
    )


def run_in_r(code, folder):
    from pyrugarch.interop.r_side import RSide, from_source

    home = from_source("setwd")(str(folder))
    try:
        with RSide().unobtrusive():
            from_source(f"local({{\n{code}\n}})")
    finally:
        from_source("setwd")(home)


def test_the_first_command_of_the_readme_prints_a_fit():
    command = re.search(r'python -P -c (".*")', PAGES["README.md"])[1]
    printed, _ = run(shlex.split(command)[0], {})
    assert "LogLikelihood : -1103.89" in printed


@pytest.mark.parametrize("name", errors.__all__)
def test_each_warning_and_error_is_explained(name):
    assert f"\n| `{name}` |" in PAGES["docs/failures.md"]


def links_of(markdown):
    return re.findall(r"\]\(([^)]+)\)", markdown)


def test_the_readme_links_to_files_that_exist():
    files = [link.partition("#")[0] for link in links_of(PAGES["README.md"])]
    assert [file for file in files if not (ROOT / file).exists()] == []


def test_the_description_for_pypi_has_no_relative_link():
    text = PAGES["README.md"]
    for rule in PYPROJECT["tool"]["hatch"]["metadata"]["hooks"]["fancy-pypi-readme"][
        "substitutions"
    ]:
        text = re.sub(rule["pattern"], rule["replacement"], text)
    assert [link for link in links_of(text) if not link.startswith("https:")] == []
    assert "Porting from R (`docs/porting.md`)" in text


def test_the_version_is_the_same_everywhere():
    assert PYPROJECT["project"]["version"] == __version__
    assert f"\nversion: {__version__}\n" in (ROOT / "CITATION.cff").read_text()
    assert set(re.findall(r"Version (\d\S*\d)", PAGES["docs/citing.md"])) == {__version__}
    assert f"\n## {__version__}" in PAGES["docs/changelog.md"]
