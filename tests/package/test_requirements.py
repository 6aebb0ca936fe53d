"""What an install takes on each platform, and what works without nlopt."""

import sys
import tomllib
from pathlib import Path

import pytest
from packaging.requirements import Requirement

import pyrugarch as p
from pyrugarch import precompile

PROJECT = tomllib.loads((Path(__file__).parents[2] / "pyproject.toml").read_text())["project"]


def required(name, python, platform, machine):
    system = {"python_version": python, "sys_platform": platform, "platform_machine": machine}
    return [
        each.specifier
        for each in map(Requirement, PROJECT["dependencies"])
        if each.name == name and (each.marker is None or each.marker.evaluate(system))
    ]


@pytest.mark.parametrize(
    ("python", "platform", "machine", "has_wheel"),
    [
        ("3.11", "linux", "x86_64", True),
        ("3.14", "linux", "aarch64", True),
        ("3.14", "darwin", "arm64", True),
        ("3.14", "win32", "AMD64", True),
        ("3.15", "linux", "x86_64", False),
        ("3.15", "darwin", "arm64", False),
        ("3.15", "win32", "AMD64", False),
        ("3.12", "darwin", "x86_64", False),
        ("3.14", "win32", "ARM64", False),
    ],
)
def test_nlopt_is_required_just_where_it_has_a_wheel(python, platform, machine, has_wheel):
    assert bool(required("nlopt", python, platform, machine)) == has_wheel


def test_an_intel_mac_gets_an_llvmlite_that_has_a_wheel():
    allowed = required("llvmlite", "3.13", "darwin", "x86_64")
    assert [all(v in each for each in allowed) for v in ("0.45.1", "0.46.0")] == [True, False]


@pytest.fixture
def without_nlopt(monkeypatch):
    monkeypatch.setitem(sys.modules, "nlopt", None)


SPEC = p.ugarchspec(mean_model={"armaOrder": (0, 0)})
USES = {
    "ugarchfit": lambda x, **how: p.ugarchfit(SPEC, x, **how),
    "arfimafit": lambda x, **how: p.arfimafit(p.arfimaspec(), x, **how),
    "ugarchroll": lambda x, **how: p.ugarchroll(SPEC, x, forecast_length=50, **how),
    "multifit": lambda x, **how: p.multifit(p.multispec([SPEC]), x, **how),
}


@pytest.mark.parametrize("use", USES)
@pytest.mark.usefixtures("without_nlopt")
def test_without_nlopt_its_solver_names_a_remedy_that_works(use):
    x = p.data("dem2gbp")
    with pytest.raises(p.ArgumentError, match=r'pip install "nlopt.*solver="hybrid"'):
        USES[use](x, solver="nloptr")
    USES[use](x, solver="hybrid")


@pytest.mark.filterwarnings("ignore")
@pytest.mark.usefixtures("without_nlopt")
def test_precompiling_does_without_nlopt():
    dict(precompile.jobs())["means and solvers"]()
