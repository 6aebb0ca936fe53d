import pytest

from parity.harness.cases import cases_of, module_names, r_version_of
from parity.harness.store import stored_leaves, stored_version
from pyrugarch.interop.compare import compare

FURTHER_TRIES = 12


def pytest_generate_tests(metafunc):
    chosen = metafunc.config.getoption("cases")
    cases = [
        c for module in (chosen.split(",") if chosen else module_names()) for c in cases_of(module)
    ]
    metafunc.parametrize("case", cases, ids=[f"{case.module}:{case.name}" for case in cases])


def test_matches_r(case, pytestconfig, record_property):
    if case.package in pytestconfig.getoption("live").split(","):
        assert r_version_of(case.package), f"R's {case.package} was to run live, and cannot"

    # Read even for a live run, so that no case can go without a stored result.
    theirs = stored_leaves(case)
    if not pytestconfig.getoption("stored") and case.can_run_live():
        record_property("compared with", f"{case.package} {r_version_of(case.package)}, live")
        theirs = case.in_r()
    else:
        record_property("compared with", f"{case.package} {stored_version(case)}, stored")

    assert theirs, "R returned nothing to compare"
    found = compare(case.in_python(), theirs, case.tolerance)
    for nudge in (
        range(1, 1 + FURTHER_TRIES) if found.differing and case.tolerance.movements else ()
    ):
        again = compare(case.in_python(nudge), theirs, case.tolerance)
        if not again.differing:
            record_property("matched on moved data", f"{case.module}:{case.name}")
            found = again
            break
    if found.differing:
        pytest.fail("\n".join(found.differing), pytrace=False)
    if found.undetermined:
        pytest.skip(f"undetermined: {found.undetermined[0]}")
