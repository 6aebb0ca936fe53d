"""The code blocks of a page. The tests run them all; the build shows what the tutorials' give."""

import contextlib
import io
import re
import warnings
from typing import NamedTuple

_BLOCK = re.compile(
    r"^(?:<!-- needs R: (\w+) -->\n)?```(\w+)\n(.*?)^```\n", re.MULTILINE | re.DOTALL
)


class Block(NamedTuple):
    """`needs` is the R package named in a comment above the block."""

    needs: str | None
    language: str
    code: str
    end: int


def blocks_of(markdown, language):
    found = (Block(*match.groups(), match.end()) for match in _BLOCK.finditer(markdown))
    return [block for block in found if block.language == language]


def run(code, namespace):
    """What the Python `code` prints, and the figures that it draws."""
    from matplotlib import pyplot

    from pyrugarch import PyrugarchWarning

    with contextlib.redirect_stdout(io.StringIO()) as output, warnings.catch_warnings():
        warnings.simplefilter("ignore", PyrugarchWarning)
        exec(compile(code, "<docs>", "exec"), namespace)
    figures = [pyplot.figure(number) for number in pyplot.get_fignums()]
    pyplot.close("all")
    return output.getvalue(), figures
