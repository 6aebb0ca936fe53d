"""Texts that several docstrings share, each written once.

A line of a docstring such as `{rugarch: data, out_sample}` stands for those entries of the group
`rugarch`. `with_usage` fills them in, for every public function and every method of a result.
"""

import functools
import re

from pyrugarch._rlang.docstrings.arguments import ARGUMENTS
from pyrugarch._rlang.docstrings.examples import EXAMPLES
from pyrugarch._rlang.docstrings.references import REFERENCES

# It opens with a fixed character, which makes the search quick.
PLACEHOLDER = re.compile(r"\{(\w+): ([\w, *]+)\}(?=\n)")


def filled_in(docstring: str) -> str:
    """`docstring`, with the shared texts in place of their placeholders."""
    return PLACEHOLDER.sub(_replacement, docstring)


def _replacement(found: re.Match[str]) -> str:
    texts = shared_texts(found[1])
    text = "\n".join([texts[name] for name in found[2].split(", ")])
    margin = found.start() - found.string.rfind("\n", 0, found.start()) - 1
    return text.replace("\n", "\n" + " " * margin)


@functools.cache
def shared_texts(group: str) -> dict[str, str]:
    """The entries of `group`, by name."""
    if group == "references":
        return {name: "- " + text.replace("\n", "\n  ") for name, text in REFERENCES.items()}
    if group == "examples":
        return EXAMPLES
    entries = re.split(r"\n(?=\S)", ARGUMENTS[group].strip())
    return {entry.split(maxsplit=1)[0]: entry for entry in entries}
