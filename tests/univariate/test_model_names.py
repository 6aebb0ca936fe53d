"""Outside a model's own file and the registry, no code decides anything by a model's name."""

import ast
from pathlib import Path

import pytest

import pyrugarch
from pyrugarch._univariate.models.registry import MODELS, NO_GARCH

PACKAGE = Path(pyrugarch.__file__).parent
FOLDER = "pyrugarch._univariate.models"
NAMES = {*MODELS, *(name for kind in MODELS.values() for name in kind.submodels)}
CLASSES = {kind.__name__ for kind in (*MODELS.values(), type(NO_GARCH))}
# fGARCH is also the class of fGarch's fits, and tables of classes have it as a key.
KEYS = MODELS.keys() - {"fGARCH"}


def holds_name(node, collections):
    if isinstance(node, ast.Tuple | ast.List | ast.Set):
        return any(holds_name(item, collections) for item in node.elts)
    if isinstance(node, ast.Name):
        return node.id in collections
    return isinstance(node, ast.Constant) and node.value in NAMES


def is_model_name(node):
    return ast.unparse(node).endswith(("model.name", "model.submodel", "['vmodel']"))


def decides_by_name(node, collections):
    match node:
        case ast.Compare(left=left, comparators=others):
            sides = [left, *others]
            is_literal = any(isinstance(side, ast.Constant) and side.value for side in sides)
            return (
                any(holds_name(side, collections) for side in sides)
                or any(ast.unparse(side).startswith("NO_GARCH") for side in sides)
                or (is_literal and any(map(is_model_name, sides)))
            )
        case ast.Subscript(slice=key, value=table):
            is_type = ast.unparse(table) == "Literal"
            return not is_type and (holds_name(key, collections) or is_model_name(key))
        case ast.Dict(keys=keys):
            return any(isinstance(key, ast.Constant) and key.value in KEYS for key in keys)
        case ast.MatchValue(value=value):
            return holds_name(value, collections)
        case ast.Call(func=ast.Attribute(value=owner, attr=method), args=arguments):
            is_lookup = method == "get" and any(map(is_model_name, arguments[:1]))
            return is_lookup or (method in ("startswith", "endswith") and is_model_name(owner))
        case ast.ImportFrom(module=str(module), names=names):
            return module.startswith(FOLDER) and any(each.name in CLASSES for each in names)
    return False


def decisions_in(source):
    tree = ast.parse(source)
    collections = {
        ast.unparse(node.targets[0])
        for node in ast.walk(tree)
        if isinstance(node, ast.Assign)
        and holds_name(node.value, set())
        and all(holds_name(item, set()) for item in getattr(node.value, "elts", ()))
    }
    return [ast.unparse(node) for node in ast.walk(tree) if decides_by_name(node, collections)]


def test_no_code_decides_by_a_models_name():
    own = PACKAGE / "_univariate" / "models"
    found = {
        str(path.relative_to(PACKAGE)): decisions
        for path in PACKAGE.rglob("*.py")
        if (path.parent != own or path.name == "base.py")
        and (decisions := decisions_in(path.read_text(encoding="utf-8")))
    }
    assert not found, "Let the model declare this, in ModelTraits."


@pytest.mark.parametrize(
    "source",
    [
        'kind == "csGARCH"',
        's.model.name != "constant"',
        "s.model.name != NO_GARCH.name",
        'name in ("eGARCH", "TGARCH")',
        'SOME = "gjrGARCH", "apARCH"\nname in SOME',
        'table = {"realGARCH": 1}',
        "FORMS[model.name]",
        "FORMS.get(model.name)",
        'MODELS["csGARCH"]',
        'model.name.startswith("real")',
        'match name:\n case "iGARCH": pass',
        f"from {FOLDER}.egarch import Egarch",
    ],
)
def test_each_way_to_decide_is_noticed(source):
    assert decisions_in(source)


@pytest.mark.parametrize(
    "source", ['def f(model="sGARCH"): pass', "print(model.name)", "a.model.name == b.model.name"]
)
def test_defaults_labels_and_sameness_are_allowed(source):
    assert not decisions_in(source)
