"""Draws the README's picture from the README's code: `python -m docs.hooks.readme_figure`."""

from pathlib import Path

from docs.hooks.blocks import blocks_of, run

ROOT = Path(__file__).parents[2]

if __name__ == "__main__":
    example = blocks_of((ROOT / "README.md").read_text(), "python")[0]
    _, (figure,) = run(example.code, {})
    figure.set_size_inches(8, 3.2)
    figure.savefig(ROOT / "docs/images/fit.png", dpi=90)
