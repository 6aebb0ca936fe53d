"""Rules of the layout that the import contracts in `pyproject.toml` cannot state."""

import ast
from collections import defaultdict
from graphlib import TopologicalSorter
from pathlib import Path

import grimp

import pyrugarch

PACKAGE = Path(pyrugarch.__file__).parent


def test_no_modules_import_each_other_in_a_circle():
    """The contracts compare siblings, so they miss a circle through a folder's `__init__.py`.

    Imports inside functions and under `TYPE_CHECKING` count. A `CycleError` lists the circle.
    """
    graph = grimp.build_graph("pyrugarch", cache_dir=None)
    imports = {name: graph.find_modules_directly_imported_by(name) for name in graph.modules}
    TopologicalSorter(imports).prepare()


def test_no_two_classes_share_a_name():
    """A search for a class finds one definition. Case and a leading underscore do not count."""
    places = defaultdict(list)
    for file in PACKAGE.rglob("*.py"):
        for node in ast.walk(ast.parse(file.read_bytes())):
            if isinstance(node, ast.ClassDef):
                name = node.name.lstrip("_").lower()
                places[name].append(f"{file.relative_to(PACKAGE)}:{node.lineno}")
    assert {name: found for name, found in places.items() if len(found) > 1} == {}
